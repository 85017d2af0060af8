//! Section 2.4 and figure 3: merging waste spaces with their neighbours, after each division.

use std::cmp::Reverse;

use moapack_framework::{Cuboid, List, MergeRule, Options, Part, Setting, Task, Turn};

use crate::division::{FRONT_FIRST, MANY_SPACES, RIGHT_FIRST, divide, has_volume, is_waste, slice};

/// Waste waits for a neighbour to merge with. Among many spaces, it is cleared out this often.
const MOVES_PER_CLEARING: usize = 128;
/// A gain under this share is rounding, and could send mergers round in a circle.
const LEAST_GAIN: f64 = 1e-12;

pub struct Split {
    axes: [usize; 3],
    merges_unequal: bool,
    keeps_offcuts: bool,
    /// The spaces whose neighbours are yet to be looked at.
    pending: Vec<Cuboid>,
}

impl Part for Split {
    const NAME: &str = "split";
    const ABOUT: &str = "Front, right and top spaces; waste merges with a neighbour on its level";
    const OPTIONS: &[Setting] = &[
        Setting::choice(
            "corner",
            "front",
            "front|right",
            "Which of the two spaces beside a box takes the corner between them",
        ),
        Setting::choice(
            "unequal",
            "cut",
            "cut|trim|never",
            "Spaces of unequal width merge over their common width and keep the remainders (cut), drop them (trim), or do not merge",
        ),
    ];

    fn new(_: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            axes: if options.text("corner") == "front" {
                FRONT_FIRST
            } else {
                RIGHT_FIRST
            },
            merges_unequal: options.text("unequal") != "never",
            keeps_offcuts: options.text("unequal") == "cut",
            pending: Vec::new(),
        })
    }
}

impl MergeRule for Split {
    fn update(
        &mut self,
        turn: &Turn,
        taken: &Cuboid,
        top: Option<&Cuboid>,
        spaces: &mut List<Cuboid>,
    ) {
        let first_new = divide(turn, taken, top, spaces, |_| self.axes);
        self.pending.extend(&spaces[first_new..]);
        self.find_new_waste(turn, &spaces[..first_new]);
        // The order of the spaces must not matter, or a replay of the same moves could fail.
        self.pending.sort_unstable();
        while let Some(space) = self.pending.pop() {
            self.merge_with_best_neighbour(turn, &space, spaces);
        }
        if spaces.len() > MANY_SPACES
            && turn.load().moves().len().is_multiple_of(MOVES_PER_CLEARING)
        {
            spaces.retain(|space| !is_waste(turn, space));
        }
    }
}

/// Two spaces as one, and what is left of them on either side.
struct Merger {
    merged: Cuboid,
    offcuts: [Cuboid; 4],
}

impl Merger {
    fn spaces(&self) -> impl Iterator<Item = Cuboid> {
        self.offcuts
            .into_iter()
            .filter(has_volume)
            .chain([self.merged])
    }
}

impl Split {
    /// Notes the spaces that turned to waste as the last move used up an item.
    fn find_new_waste(&mut self, turn: &Turn, spaces: &[Cuboid]) {
        let Some(last) = turn.load().moves().last() else {
            return;
        };
        let contents = turn.catalog().pieces()[last.piece()].contents();
        for count in contents
            .iter()
            .filter(|count| turn.load().stock()[count.item] == 0)
        {
            let sizes = turn.task().items()[count.item].sizes();
            let held_it = spaces
                .iter()
                .filter(|space| sizes.iter().any(|&size| space.fits(size)));
            self.pending
                .extend(held_it.filter(|space| is_waste(turn, space)));
        }
    }

    fn merge_with_best_neighbour(
        &mut self,
        turn: &Turn,
        space: &Cuboid,
        spaces: &mut List<Cuboid>,
    ) {
        let usable = |space: &Cuboid| {
            if is_waste(turn, space) {
                0.0
            } else {
                space.volume()
            }
        };
        // Condition 2: the floors are at one height.
        let level = spaces.iter().filter(|other| other.min[2] == space.min[2]);
        let gainful = level.filter_map(|other| {
            let merger = self.merger(space, other)?;
            let before = [usable(space), usable(other)];
            let after: f64 = merger.spaces().map(|part| usable(&part)).sum();
            // Only waste is merged, and by condition 3 only if the usable space grows.
            let gain = after - before[0] - before[1];
            (before.contains(&0.0) && gain > LEAST_GAIN * after).then_some((gain, *other, merger))
        });
        let best = gainful.max_by_key(|&(gain, other, _)| (gain.to_bits(), Reverse(other)));
        // An earlier merger may have used the space up.
        if let Some((_, other, merger)) = best.filter(|_| spaces.contains(space)) {
            spaces.retain(|kept| kept != space && *kept != other);
            spaces.extend(merger.spaces());
            self.pending.extend(merger.spaces());
        }
    }

    /// Condition 1: the two are adjacent, front to back (along x) or left to right (along y).
    fn merger(&self, one: &Cuboid, other: &Cuboid) -> Option<Merger> {
        let along = (0..2).find(|&axis| {
            (one.max[axis] == other.min[axis] || other.max[axis] == one.min[axis])
                && one.overlap(other, 1 - axis) > 0
        })?;
        let (first, mut merged, second) = slice(one, other, 1 - along);
        let (third, _, fourth) = slice(other, one, 1 - along);
        let offcuts = [first, second, third, fourth];
        merged.min[along] = one.min[along].min(other.min[along]);
        merged.max[along] = one.max[along].max(other.max[along]);
        merged.max[2] = one.max[2].min(other.max[2]);
        (self.merges_unequal || !offcuts.iter().any(has_volume)).then(|| Merger {
            merged,
            offcuts: if self.keeps_offcuts {
                offcuts
            } else {
                Default::default()
            },
        })
    }
}
