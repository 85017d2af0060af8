//! What a part sees while a move is chosen or made.

use abi_stable::StableAbi;
use abi_stable::std_types::RSlice;

use super::piece_set::members;
use super::{Catalog, Cuboid, Grid, Load, Move, PieceSet, Random, Task};

/// What a placement, a merge rule or a constraint sees while a move is chosen or made.
///
/// ```
/// # use moapack_framework::Turn;
/// fn is_finished(turn: &Turn) -> bool {
///     turn.spaces().iter().all(|space| turn.fitting(space).next().is_none())
/// }
/// ```
#[derive(Clone, Copy, StableAbi)]
#[repr(C)]
pub struct Turn<'a> {
    pub(crate) catalog: &'a Catalog,
    pub(crate) load: &'a Load,
    pub(crate) spaces: RSlice<'a, Cuboid>,
    pub(crate) offered: &'a PieceSet,
    pub(crate) notes: RSlice<'a, i64>,
    pub(crate) seed: u64,
}

impl<'a> Turn<'a> {
    /// The task.
    #[inline]
    pub fn task(&self) -> &'a Task {
        &self.catalog.task
    }

    /// The pieces.
    #[inline]
    pub fn catalog(&self) -> &'a Catalog {
        self.catalog
    }

    /// The load so far.
    #[inline]
    pub fn load(&self) -> &'a Load {
        self.load
    }

    /// The free spaces not yet tried in this turn.
    #[inline]
    pub fn spaces(&self) -> &'a [Cuboid] {
        self.spaces.into()
    }

    /// The pieces to choose from: in stock, next in the encoding's order if it has one, and not
    /// ruled out by a constraint.
    #[inline]
    pub fn offered(&self) -> &'a PieceSet {
        self.offered
    }

    /// The offered pieces that fit a space, best rank first. It skips 64 pieces at a step.
    #[inline]
    pub fn fitting(&self, space: &Cuboid) -> impl Iterator<Item = usize> + use<'a> {
        let (space, offered, sizes) = (*space, self.offered.words(), self.catalog.sizes());
        let [x, y, z] = [0, 1, 2].map(|axis| self.catalog.up_to(axis, space.size()[axis]));
        (x.1.max(y.1).max(z.1)..offered.len())
            .flat_map(move |word| members(word, offered[word] & x.0[word] & y.0[word] & z.0[word]))
            .filter(move |&piece| space.fits(sizes[piece]))
    }

    /// The grids of all boxes loaded so far.
    pub fn grids(&self) -> impl Iterator<Item = Grid> + use<'a> {
        let catalog = self.catalog;
        self.load
            .moves
            .iter()
            .flat_map(move |step| step.grids(catalog))
    }

    /// Whether each box at the bottom of a move would have the task's share of support.
    pub fn is_supported(&self, step: &Move) -> bool {
        let (level, share) = (
            step.cuboid.min[2],
            i128::from(self.task().support_billionths),
        );
        if level == 0 || share == 0 {
            return true;
        }
        let carried_area = |upper: &Cuboid| -> i64 {
            let below = self.load.moves.iter().filter(|lower| {
                lower.cuboid.max[2] == level && lower.cuboid.shared_footprint(upper) > 0
            });
            let tops = below
                .flat_map(|lower| lower.grids(self.catalog))
                .map(|grid| grid.cuboid());
            tops.filter(|top| top.max[2] == level)
                .map(|top| top.shared_footprint(upper))
                .sum()
        };
        let is_enough = |area: i64, upper: &Cuboid| {
            i128::from(area) * 1_000_000_000 >= share * i128::from(upper.shared_footprint(upper))
        };
        let mut lowest = step.grids(self.catalog).filter(|grid| grid.at[2] == level);
        lowest.all(|grid| {
            // A grid's outline mostly settles it for all its boxes.
            let (outline, counts) = (grid.cuboid(), [grid.counts[0], grid.counts[1], 1]);
            let (area, mut soles) = (carried_area(&outline), Grid { counts, ..grid }.boxes());
            is_enough(area, &outline)
                && (counts == [1; 3]
                    || area == outline.shared_footprint(&outline)
                    || soles.all(|sole| is_enough(carried_area(&sole), &sole)))
        })
    }

    /// What the asked constraint has [noted](crate::Constraint::note) on this load.
    #[inline]
    pub fn notes(&self) -> &'a [i64] {
        self.notes.into()
    }

    /// Chance for this call. Take it once: asking again starts the same stream.
    #[inline]
    pub fn random(&self) -> Random {
        Random::new(self.seed)
    }
}
