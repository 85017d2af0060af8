//! The steps that try to beat the best plan.

mod cover;
pub mod ejection;
mod lone;
mod mixes;
mod refill;
mod repack;
mod reselect;
mod reshare;
mod separation;
mod widen;

use moapack_framework::{Options, Pattern};
use rustc_hash::FxHashSet;

use crate::searcher::Searcher;
pub use cover::Cover;
pub use ejection::{Ejection, Tuning};
pub use lone::Lone;
pub use mixes::Mixes;
pub use refill::Refill;
pub use repack::Repack;
pub use reselect::Reselect;
pub use reshare::{Fit, Fits, Reshare};
pub use separation::Separation;
pub use widen::Widen;

/// The fewest iterations of a search for one load among several.
pub const LEAST_EFFORT: u64 = 4;

pub trait Improver {
    /// How much work the cargo's shape suggests for it, where all the steps that search one
    /// container after another have about 1. It is 0 while the step has nothing to try.
    fn prior(&mut self, searcher: &mut Searcher) -> f64;

    /// Fails when the run should end.
    fn turn(&mut self, searcher: &mut Searcher, turn: Turn) -> Option<()>;
}

#[derive(Clone, Copy)]
pub struct Turn {
    /// About how much to do. A step that does more waits longer for its next turn.
    pub work: u64,
    /// Whether the other steps' share is worth interrupting a search for.
    pub has_rivals: bool,
}

/// The options of the steps that search one container after another.
#[derive(Clone, Copy)]
pub struct Rounds {
    growth_divisor: u64,
    repack_multiple: f64,
}

impl Default for Rounds {
    fn default() -> Self {
        Self {
            growth_divisor: 6,
            repack_multiple: 1.0,
        }
    }
}

impl Rounds {
    pub fn of(options: &Options) -> Self {
        Self {
            growth_divisor: options.integer("rounds") as u64,
            repack_multiple: options.number("repack"),
        }
    }

    /// The iterations for each load of a plan like this, after so much work on such plans.
    fn effort(&self, work: u64, loads: &[Pattern]) -> u64 {
        // A load that is used many times takes one search.
        let searches = FxHashSet::from_iter(loads.iter().map(Pattern::id)).len();
        LEAST_EFFORT.max(work / (self.growth_divisor * searches.max(1) as u64))
    }
}
