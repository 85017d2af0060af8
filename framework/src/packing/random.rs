//! Seeded chance.

use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

/// A random generator whose stream is the same in every version and on every machine.
///
/// Parts draw from the one that they are handed, so that a seed repeats a run.
///
/// ```
/// use moapack_framework::Random;
/// let mut random = Random::new(1);
/// assert_eq!([(); 4].map(|_| random.below(10)), [5, 7, 9, 4]);
/// assert_eq!(Random::new(1).unit(), 0.5665615751722809);
/// ```
#[derive(Clone, Debug)]
pub struct Random(SplitMix64);

impl Random {
    /// The stream of this seed.
    #[inline]
    pub fn new(seed: u64) -> Self {
        Self(SplitMix64::seed_from_u64(seed))
    }

    /// A seed for another stream.
    #[inline]
    pub fn seed(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A whole number from 0 to `limit` - 1; 0 if `limit` is 0.
    #[inline]
    pub fn below(&mut self, limit: usize) -> usize {
        ((u128::from(self.seed()) * limit as u128) >> 64) as usize
    }

    /// A number from 0 up to, and not including, 1.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        self.0.random()
    }

    /// Puts the entries in a random order.
    pub fn shuffle<T>(&mut self, entries: &mut [T]) {
        for last in (1..entries.len()).rev() {
            entries.swap(last, self.below(last + 1));
        }
    }
}
