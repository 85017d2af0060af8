//! The pieces up to any limit on one figure, such as their weight.

use moapack_framework::{Catalog, Cuboid, Piece, PieceSet};

const FEW_KEYS: usize = 64;
const MOST_PREFIXES: usize = 128;
/// Striking out this many pieces costs about as much as intersecting two sets.
const LEAST_SPACING: usize = 16;

/// A key for a number that is not negative: the bits of such numbers are ordered as they are.
#[inline]
pub fn key(number: f64) -> u64 {
    number.to_bits()
}

/// Sets of the pieces with the lowest keys: one for each key if those are few, and else at even steps.
#[derive(Default)]
pub struct PiecesByKey<Key> {
    /// Each piece with its key, rising.
    sorted: Vec<(Key, u32)>,
    /// Runs of `sorted` that together are all of it.
    steps: Vec<Step<Key>>,
    /// Prefix `i` holds the pieces of the first `i` steps.
    prefixes: Vec<PieceSet>,
}

struct Step<Key> {
    lowest: Key,
    highest: Key,
    end: usize,
}

impl<Key: Copy + Ord> PiecesByKey<Key> {
    /// Sorts a catalog's pieces by a figure of each.
    pub fn new(catalog: &Catalog, key: impl FnMut(&Piece) -> Key) -> Self {
        let mut sorted: Vec<(Key, u32)> = catalog.pieces().iter().map(key).zip(0..).collect();
        sorted.sort_unstable();
        let mut runs = Vec::from_iter(sorted.chunk_by(|a, b| a.0 == b.0).take(FEW_KEYS + 1));
        if runs.len() > FEW_KEYS {
            let spacing = sorted.len().div_ceil(MOST_PREFIXES).max(LEAST_SPACING);
            runs = sorted.chunks(spacing).collect();
        }
        let mut set = PieceSet::of(catalog, |_| true);
        let mut prefixes = vec![set.clone()];
        for run in runs.iter().rev() {
            run.iter()
                .for_each(|&(_, piece)| set.remove(piece as usize));
            prefixes.push(set.clone());
        }
        prefixes.reverse();
        let steps = runs.iter().scan(0, |end, run| {
            *end += run.len();
            Some(Step {
                lowest: run[0].0,
                highest: run[run.len() - 1].0,
                end: *end,
            })
        });
        Self {
            steps: steps.collect(),
            sorted,
            prefixes,
        }
    }

    /// Takes the pieces whose key is over `limit` out of a set.
    #[inline]
    pub fn keep_up_to(&self, limit: Key, set: &mut PieceSet) {
        if self.steps.last().is_none_or(|last| last.highest <= limit) {
            return;
        }
        let begun = self.steps.partition_point(|step| step.lowest <= limit);
        set.intersect(&self.prefixes[begun]);
        if let Some(step) = self.steps[..begun]
            .last()
            .filter(|step| step.highest > limit)
        {
            let falling = self.sorted[..step.end].iter().rev();
            for &(_, piece) in falling.take_while(|&&(key, _)| key > limit) {
                set.remove(piece as usize);
            }
        }
    }

    /// Does the same, unless no piece that fits the space would be left.
    #[inline]
    pub fn favour_up_to(&self, limit: Key, catalog: &Catalog, space: &Cuboid, set: &mut PieceSet) {
        if self.steps.last().is_some_and(|last| limit < last.highest) {
            let mut low = set.clone();
            self.keep_up_to(limit, &mut low);
            set.intersect_if_fitting(&low, catalog, space);
        }
    }
}
