//! The `guillotine` rule, the paper's C3: the load comes apart by cuts that each go right through.
//!
//! Cuts run between pieces, and then between the grids of each piece. Whatever is left of such a
//! load still comes apart, so a move is checked by cutting only the part that holds it.

use std::hash::{DefaultHasher, Hash, Hasher};

use moapack_framework::{
    Constraint, Cuboid, Grid, Length, List, Move, Options, Part, Piece, PieceSet, Task, Turn,
};

pub struct Guillotine {
    is_used: bool,
    group: Vec<Cuboid>,
    near: Near,
}

/// What is known about the moves into one space of one load.
#[derive(Default)]
struct Near {
    /// The load's fingerprint, and the space.
    key: Option<(i64, Cuboid)>,
    /// The pieces that no cut parts from the whole space. Only they can refuse a move into it.
    pieces: Vec<Cuboid>,
    /// Why moves were refused.
    refused: Vec<Bridge>,
}

impl Part for Guillotine {
    const NAME: &str = "guillotine";
    const ABOUT: &str = "The load comes apart by cuts that each go right through";
    const PROVIDES: &[&str] = &["guillotine"];

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self {
            is_used: task.guillotine(),
            group: Vec::new(),
            near: Near::default(),
        })
    }
}

impl Constraint for Guillotine {
    fn allows_piece(&self, _: &Task, piece: &Piece) -> bool {
        let (grids, mut group) = (piece.grids(), Vec::new());
        // Any two cuboids come apart.
        !self.is_used
            || (2..grids.len()).all(|index| {
                group.clear();
                group.extend(grids[..index].iter().map(Grid::cuboid));
                cut_free(&grids[index].cuboid(), &mut group)
            })
    }

    fn watches_loads(&self) -> bool {
        self.is_used
    }

    fn narrow(&mut self, turn: &Turn, space: &Cuboid, _: &mut PieceSet) {
        let near = &mut self.near;
        near.key = Some((fingerprint(turn.notes()), *space));
        near.refused.clear();
        near.pieces.clear();
        (near.pieces).extend(turn.load().moves().iter().map(Move::cuboid));
        cut_free(space, &mut near.pieces);
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let (place, near) = (step.cuboid(), &mut self.near);
        self.group.clear();
        let is_near = |(load, space): (i64, Cuboid)| {
            load == fingerprint(turn.notes()) && space.contains(place)
        };
        if !near.key.is_some_and(is_near) {
            (self.group).extend(turn.load().moves().iter().map(Move::cuboid));
            return cut_free(place, &mut self.group);
        }
        if near
            .refused
            .iter()
            .rev()
            .any(|bridge| bridge.is_made_by(place))
        {
            return false;
        }
        self.group.extend(&near.pieces);
        let is_free = cut_free(place, &mut self.group);
        if !is_free {
            near.refused.push(Bridge::of(&mut self.group));
        }
        is_free
    }

    fn note(&mut self, _: &Turn, step: &Move, notes: &mut List<i64>) {
        let mut hasher = DefaultHasher::new();
        (fingerprint(notes), step.cuboid().min, step.cuboid().max).hash(&mut hasher);
        notes.clear();
        notes.push(hasher.finish() as i64);
    }
}

fn fingerprint(notes: &[i64]) -> i64 {
    notes.first().copied().unwrap_or(0)
}

/// The places that cannot be cut free of some pieces: along each axis, those that start before one
/// length and end after another.
struct Bridge([(Length, Length); 3]);

impl Bridge {
    /// A place holds these pieces together if it overlaps their first and last chain on each axis.
    fn of(stuck: &mut [Cuboid]) -> Self {
        Self([0, 1, 2].map(|axis| {
            stuck.sort_unstable_by_key(|piece| piece.min[axis]);
            let (mut first_end, mut last_start, mut reach) =
                (None, stuck[0].min[axis], stuck[0].max[axis]);
            for piece in &stuck[1..] {
                if piece.min[axis] >= reach {
                    first_end.get_or_insert(reach);
                    last_start = piece.min[axis];
                }
                reach = reach.max(piece.max[axis]);
            }
            (first_end.unwrap_or(reach), last_start)
        }))
    }

    fn is_made_by(&self, place: &Cuboid) -> bool {
        (0..3).all(|axis| place.min[axis] < self.0[axis].0 && place.max[axis] > self.0[axis].1)
    }
}

/// Cuts away from `group` all that can be parted from `own`. Returns whether that was all of it.
fn cut_free(own: &Cuboid, group: &mut Vec<Cuboid>) -> bool {
    let (mut axis, mut axes_without_cut) = (0, 0);
    while !group.is_empty() && axes_without_cut < 3 {
        let chained = gather_chain(own, group, axis);
        axes_without_cut = if chained < group.len() {
            1
        } else {
            axes_without_cut + 1
        };
        group.truncate(chained);
        axis = (axis + 1) % 3;
    }
    group.is_empty()
}

/// Moves to the front the cuboids that no cut across `axis` parts from `own`, and counts them.
fn gather_chain(own: &Cuboid, group: &mut [Cuboid], axis: usize) -> usize {
    let (mut low, mut high, mut chained) = (own.min[axis], own.max[axis], 0);
    loop {
        let (before, unchained) = ((low, high), chained..group.len());
        for index in unchained {
            let (min, max) = (group[index].min[axis], group[index].max[axis]);
            if (min < high) & (low < max) {
                (low, high) = (low.min(min), high.max(max));
                group.swap(chained, index);
                chained += 1;
            }
        }
        if (low, high) == before {
            return chained;
        }
    }
}
