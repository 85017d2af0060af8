//! What one search starts from and may spend, and what it gives back.

use std::ops::Range;
use std::time::Instant;

use super::Layout;
use crate::{Budget, Catalog, Load};

/// Gets the iterations so far, and the best load with its catalog.
pub(in crate::host) type OnBatch<'a> = &'a mut dyn FnMut(u64, &Load, &Catalog);

/// An allowed load of the task's items to begin with.
#[derive(Clone, Copy)]
pub(in crate::host) struct Start<'a> {
    pub layout: &'a Layout,
    /// Whether more boxes may go in as it stands.
    pub is_unfinished: bool,
}

/// What one search may spend.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::host) struct Limits {
    pub seed: u64,
    /// It ends at this count, or else with the first batch that gives a load.
    pub effort: u64,
    /// No load after this many counts. It is at least 1.
    pub iterations: u64,
    /// It also ends after this many iterations without a better load.
    pub patience: u64,
    /// The most pieces that a catalog is asked for.
    pub pieces: usize,
    /// When it ends, once it has a load.
    pub deadline: Option<Instant>,
    /// When even its first load is cut short.
    pub last_call: Option<Instant>,
}

/// What one search found.
pub(in crate::host) struct Outcome {
    pub layout: Layout,
    /// The iterations that count. As the limit, they give the same layout unless it is `is_rushed`.
    pub iterations: u64,
    /// Whether no load can be better.
    pub is_optimal: bool,
    /// Whether the clock or the user ended the search.
    pub is_interrupted: bool,
    /// Whether the layout comes from a batch that was interrupted, as there was no other.
    pub is_rushed: bool,
    /// Whether even that layout was left unfinished.
    pub is_cut_short: bool,
    /// Whether the search ended with no load though boxes fit, so that the layout is a greedy pass of the host.
    pub is_stand_in: bool,
    pub has_read_budget: bool,
}

impl Limits {
    pub(super) fn end(&self, has_load: bool) -> Option<Instant> {
        if has_load {
            self.deadline
        } else {
            self.last_call
        }
    }
}

/// What is left of `all` iterations, which `u64::MAX` leaves open, and of a span of time.
pub(in crate::host) fn budget(done: u64, all: u64, time: Option<Range<Instant>>) -> Budget {
    let mut budget = Budget::UNLIMITED;
    if all != u64::MAX {
        budget.iterations = all.saturating_sub(done);
        budget.share = budget.iterations as f64 / all.max(1) as f64;
    }
    if let Some(Range { start, end }) = time {
        budget.seconds = (end - Instant::now()).as_secs_f64();
        let whole = (end - start).as_secs_f64().max(f64::MIN_POSITIVE);
        budget.share = budget.share.min(budget.seconds / whole);
    }
    budget
}
