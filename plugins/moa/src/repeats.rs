//! Telling when a random search has nothing more to try.

use std::collections::HashSet;

use moapack_framework::{Load, Move, Random};

/// After this many known loads in a row, a new one is too unlikely to wait for.
const PATIENCE: usize = 500;
/// A search that finds this many different loads will not run out, so no more are remembered.
const MOST_REMEMBERED: usize = 1 << 16;

/// A number that the same moves give in any order, and other moves almost never.
pub fn fingerprint(load: &Load) -> u64 {
    load.moves().iter().fold(0, add_to_fingerprint)
}

/// The [`fingerprint`] after one more move.
pub fn add_to_fingerprint(fingerprint: u64, step: &Move) -> u64 {
    let mix = |hash: u64, word: u64| Random::new(hash ^ word).seed();
    let corner = step.cuboid().min.into_iter().map(|at| at as u64);
    fingerprint.wrapping_add(corner.fold(mix(0, step.piece() as u64), mix))
}

/// The loads that a search has seen.
#[derive(Default)]
pub struct Repeats {
    seen: HashSet<u64>,
    in_a_row: usize,
}

impl Repeats {
    /// Notes a load by its [`fingerprint`].
    pub fn note(&mut self, fingerprint: u64) {
        if self.seen.len() < MOST_REMEMBERED {
            self.in_a_row = if self.seen.insert(fingerprint) {
                0
            } else {
                self.in_a_row + 1
            };
        }
    }

    /// Whether the search has long found nothing that it had not seen.
    pub fn is_exhausted(&self) -> bool {
        self.in_a_row >= PATIENCE
    }
}
