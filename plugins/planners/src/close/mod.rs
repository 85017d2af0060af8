//! The steps that finish the best plan, each in an extension of the run.

mod compact;
mod gather;
mod interlock;
mod overhangs;
mod part_filled;
mod restack;
mod shrink;
mod steady;
mod top_up;
mod untidy;

use std::time::Duration;

use crate::searcher::Searcher;
pub use compact::Compact;
pub use gather::Gather;
pub use interlock::Interlock;
pub use overhangs::Overhangs;
pub use restack::Restack;
pub use shrink::Shrink;
pub use steady::Steady;
pub use top_up::TopUp;

pub trait Closer {
    /// The time that a timed run keeps for it, judged without a close look at the best plan.
    fn reserve(&self, searcher: &Searcher) -> Reserve;

    fn run(&self, searcher: &mut Searcher);
}

/// A share of the run's time, up to a limit.
#[derive(Clone, Copy)]
pub struct Reserve {
    pub share: f64,
    pub most: Duration,
}

impl Reserve {
    pub const NONE: Self = Self {
        share: 0.0,
        most: Duration::ZERO,
    };

    fn new(share: f64, most: Duration) -> Self {
        match most.is_zero() {
            true => Self::NONE,
            false => Self { share, most },
        }
    }

    fn when(self, is_needed: bool) -> Self {
        if is_needed { self } else { Self::NONE }
    }

    pub fn and(self, other: Self) -> Self {
        Self {
            share: self.share + (1.0 - self.share) * other.share,
            most: self.most.saturating_add(other.most),
        }
    }
}
