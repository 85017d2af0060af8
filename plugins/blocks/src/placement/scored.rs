//! What the scored placement keeps between moves.

use fearless_simd::Level;
use moapack_framework::Length;

use super::contact::Surroundings;
use super::leftover::Leftovers;
use super::strength::Strengths;
use super::weights::Weights;

/// Fitting pieces that wait to be scored: less than a batch, then a whole word, then room for blind writes.
pub(super) type Queue = [u32; 128];

pub struct Scored {
    pub(super) online: Option<Box<crate::height_map::HeightMap>>,
    pub(super) level: Level,
    pub(super) weights: Weights,
    pub(super) reads_genes: bool,
    /// For each axis, whether a piece may go to the far end of the space last chosen.
    pub(super) has_far_corner: [bool; 3],
    pub(super) awkwardness: Vec<f64>,
    /// No box fits over a higher piece, so gaps in its top cost nothing.
    pub(super) highest_carrier: Length,
    pub(super) leftovers: Leftovers,
    pub(super) surroundings: Surroundings,
    pub(super) strengths: Strengths,
    /// For each piece, its size and the bits of its rank; then one that fits nowhere.
    pub(super) records: Vec<[i32; 4]>,
    pub(super) queue: Box<Queue>,
}
