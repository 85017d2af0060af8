//! Sharing the loaded boxes anew among containers, for whatever the objective and the constraints prefer.
//!
//! An iterated local search. It keeps a change that lowers the constraints' violation, or at none,
//! that the objective likes no less. When changes stop paying, it goes back and makes a few at random.

mod changes;
mod fits;

use std::cmp::Ordering;

use moapack_framework::{Allocation, Pattern};

use super::{Improver, LEAST_EFFORT, Turn};
use crate::loading::Loading;
use crate::searcher::Searcher;
use crate::selection::log_uniform;
use changes::Change;
use fits::Effort;
pub use fits::{Fit, Fits};

// Set by judgement, and tried on generated parcels and vans.
/// For an objective of which nothing is known, and for prices or a plan to mend.
const PRIORS: [f64; 2] = [1.0, 3.0];
/// It goes back after this many changes without gain for each item in each load.
const PATIENCE: usize = 8;
/// To mend a plan, a search gets up to the work so far divided by this.
const MENDING_DIVISOR: u64 = 20;
const MOST_RANDOM_CHANGES: usize = 3;
/// So many changes count as an iteration, besides the searches that they take.
const CHANGES_PER_ITERATION: u64 = 16;

#[derive(Default)]
pub struct Reshare {
    fits: Fits,
    /// The plan that it works on, with its violation.
    current: Option<(Allocation, f64)>,
    /// The loads of the plan that it goes back to, by their ids.
    origin: Vec<u64>,
    /// The changes tried since the last gain, and those still to be kept whatever they give.
    idle: usize,
    random_changes: usize,
    changes: u64,
}

impl Improver for Reshare {
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        let is_needed = searcher.objected.is_some()
            || (searcher.guidance.has_prices && !searcher.best.loads.is_empty());
        let may_help =
            is_needed || !(searcher.planning.ends_at_bound() || searcher.best.loads.is_empty());
        PRIORS[usize::from(is_needed)] * f64::from(may_help && !searcher.shipment.is_single())
    }

    fn turn(&mut self, searcher: &mut Searcher, turn: Turn) -> Option<()> {
        let until = searcher.work + turn.work;
        while searcher.work < until && self.prior(searcher) > 0.0 {
            searcher.go_on()?;
            searcher.spend(1);
            for _ in 0..CHANGES_PER_ITERATION {
                self.try_change(searcher)?;
            }
        }
        Some(())
    }
}

impl Reshare {
    fn try_change(&mut self, searcher: &mut Searcher) -> Option<()> {
        let (plan, violation) = self.current(searcher);
        let is_random = self.random_changes > 0;
        self.changes += 1;
        self.idle += 1;
        let change = Change::draw(searcher.shipment, plan.patterns(), &mut searcher.random);
        let must_save = !is_random && violation == 0.0;
        // The loads of a plan to mend are often full, and a greedy search cannot fit them again.
        let most = if violation > 0.0 {
            searcher.work / MENDING_DIVISOR
        } else {
            0
        };
        let effort = Effort {
            least: LEAST_EFFORT
                .max(log_uniform(&mut searcher.random, 1.0, most.max(1) as f64) as u64),
            changes: self.changes,
        };
        let Some(loads) = self
            .fits
            .apply(searcher, plan.patterns(), &change, must_save, effort)?
        else {
            return Some(());
        };
        let new = Allocation::new(searcher.shipment, &loads);
        let own = searcher.planning.violation(&new);
        // A plan is mended only to beat the best, and an allowed one stays allowed.
        let is_of_use = match violation > 0.0 {
            true => searcher.is_worth_mending(&new),
            false => own == 0.0,
        };
        if !is_of_use {
            return Some(());
        }
        let order = match violation.total_cmp(&own) {
            // An objection without a grade gives no direction, so any plan of as much merit will do.
            Ordering::Equal if own > 0.0 => new.merit().compare(&plan.merit()),
            Ordering::Equal => searcher.planning.compare(&new, &plan),
            by_violation => by_violation,
        };
        if order.is_gt() {
            self.idle = 0;
        }
        if is_random || order.is_ge() {
            if own == 0.0 {
                searcher.consider(&Loading::of(&new));
            } else if order.is_gt() {
                searcher.note_objection(new.clone());
            }
            self.random_changes -= usize::from(is_random);
            self.current = Some((new, own));
        }
        Some(())
    }

    /// It goes back to the plan to mend, or else the best, when that has changed or it has run out of patience.
    fn current(&mut self, searcher: &mut Searcher) -> (Allocation, f64) {
        let (origin, violation) = match &searcher.objected {
            Some((plan, violation)) => (plan, *violation),
            None => (searcher.planning.best(), 0.0),
        };
        let ids = || origin.patterns().iter().map(Pattern::id);
        let entries: usize = origin
            .patterns()
            .iter()
            .map(|load| load.contents().len())
            .sum();
        let is_same = ids().eq(self.origin.iter().copied());
        if let Some(current) = self
            .current
            .as_ref()
            .filter(|_| is_same && self.idle <= PATIENCE * entries)
        {
            return current.clone();
        }
        self.origin = ids().collect();
        self.random_changes = if is_same {
            1 + searcher.random.below(MOST_RANDOM_CHANGES)
        } else {
            0
        };
        self.idle = 0;
        self.current.insert((origin.clone(), violation)).clone()
    }
}
