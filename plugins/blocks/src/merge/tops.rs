//! What can be built on: tops of one height joined, and the overhang around them.

use moapack_framework::{Cuboid, Length, Turn};

/// Joining stops here, as the rectangles of a ragged level can grow with the square of its tops.
const MOST_RECTANGLES: usize = 24;

/// Extends `tops`, which holds the last move's top, to the maximal rectangles of that top and its
/// neighbours on the same level.
pub(super) fn join_neighbours(turn: &Turn, tops: &mut Vec<Cuboid>) {
    let (new, moves) = (tops[0], turn.load().moves());
    let on_level = || {
        moves[..moves.len() - 1]
            .iter()
            .filter(|step| step.cuboid().max[2] == new.max[2])
    };
    if !on_level().any(|step| (0..2).any(|axis| bridge(step.cuboid(), &new, axis).is_some())) {
        return;
    }
    let others: Vec<Cuboid> = on_level().map(|step| step.top(turn.catalog())).collect();
    let mut next = 0;
    while next < tops.len() && tops.len() < MOST_RECTANGLES {
        for other in 0..others.len() + next {
            let other = others
                .get(other)
                .copied()
                .unwrap_or_else(|| tops[other - others.len()]);
            for axis in 0..2 {
                // A rectangle that leaves out the new top is a space already.
                if let Some(joined) = bridge(&tops[next], &other, axis)
                    && !tops.iter().any(|known| known.contains(&joined))
                {
                    tops.push(joined);
                }
            }
        }
        next += 1;
    }
    let found = tops.clone();
    tops.retain(|top| {
        top.shared_footprint(&new) > 0
            && !found
                .iter()
                .any(|other| other != top && other.contains(top))
    });
}

/// The rectangle that runs through both along an axis, where they touch or overlap.
#[inline]
fn bridge(a: &Cuboid, b: &Cuboid, axis: usize) -> Option<Cuboid> {
    let across = 1 - axis;
    let meets =
        a.min[axis] <= b.max[axis] && b.min[axis] <= a.max[axis] && a.overlap(b, across) > 0;
    meets.then(|| {
        let mut joined = *a;
        (joined.min[axis], joined.max[axis]) =
            (a.min[axis].min(b.min[axis]), a.max[axis].max(b.max[axis]));
        (joined.min[across], joined.max[across]) = (
            a.min[across].max(b.min[across]),
            a.max[across].min(b.max[across]),
        );
        joined
    })
}

/// A space grown towards the middle of the room, so that its outer corner stays supported.
pub(super) fn with_overhang(space: &Cuboid, overhang: Length, room: &Cuboid) -> Cuboid {
    let mut grown = *space;
    for axis in 0..2 {
        if space.min[axis] <= room.max[axis] - space.max[axis] {
            grown.max[axis] = room.max[axis].min(space.max[axis] + overhang);
        } else {
            grown.min[axis] = room.min[axis].max(space.min[axis] - overhang);
        }
    }
    grown
}
