//! What a run has spent and may spend, and whether its iterations can repeat it.
//!
//! The clock only ever ends a phase, and a batch that it cuts short is dropped. So the iterations
//! of a timed run repeat its plan, unless something here says otherwise.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::manifest::Manifest;
use crate::host::RunContext;
use crate::host::engine::{Limits, budget};
use crate::model::RunRecord;
use crate::{Budget, Random, Shipment};

/// Kept for ordering, verifying and writing the plan.
const CLOSING_TIME: Duration = Duration::from_millis(1);
const CLOSING_TIME_PER_BOX: Duration = Duration::from_micros(6);
/// A slow recipe may take this much longer for its first plan.
pub(in crate::host) const GRACE: Duration = Duration::from_secs(2);
/// About what a small job takes with the usual patience. Each such span that is given adds as much.
const USUAL_TIME: Duration = Duration::from_millis(25);
/// Asking this often whether the run is over counts as an iteration, so that any loop reaches the limit.
const CHECKS_PER_ITERATION: u64 = 1024;
/// A first plan is past excuse once its searches have loaded the cargo this many times.
const MOST_FIRST_LOADINGS: u64 = 50;

pub(super) struct Spending<'a> {
    pub context: &'a RunContext,
    /// For all searches, if there is a limit.
    time: Option<Duration>,
    /// When even the first plan is cut short.
    last_call: Option<Instant>,
    /// The share of the time that is kept for an extension, and the most seconds.
    pub kept: (f64, f64),
    /// The searches' seeds, and the planner's.
    pub random: [Random; 2],
    pub iterations: u64,
    limit: u64,
    /// The iterations of the search proper, once an extension has begun.
    recorded: Option<u64>,
    pub has_plan: bool,
    /// The boxes that a first plan may still load, and the empty loads that it may get.
    first_plan_allowance: [u64; 2],
    /// Whether the clock or the user has ended this phase.
    is_late: bool,
    /// Whether the first plan was left unfinished.
    pub is_cut_short: bool,
    checks_since_spending: u64,
    /// Whether the best plan has changed after a check that the last iteration would fail.
    is_past_last_iteration: bool,
    pub has_read_budget: bool,
    pub is_repeatable: bool,
}

impl<'a> Spending<'a> {
    pub fn new(manifest: &Manifest, context: &'a RunContext) -> Self {
        let (shipment, problem) = (&manifest.shipment, manifest.scale.problem);
        // Each row is written too, whether it is loaded or not.
        let entries = most_boxes(shipment) + problem.items.len() as u32;
        let last_call =
            (context.time).and_then(|time| context.start.checked_add(time.checked_add(GRACE)?));
        let closing = CLOSING_TIME + CLOSING_TIME_PER_BOX * entries;
        let pairs = (shipment.items().len() * shipment.containers.len()) as u64;
        Self {
            context,
            time: last_call
                .and(context.time)
                .map(|time| time.saturating_sub(closing)),
            last_call,
            kept: (0.0, 0.0),
            random: streams(context.seed),
            iterations: 0,
            limit: context.iterations.unwrap_or(u64::MAX).max(1),
            recorded: None,
            has_plan: false,
            first_plan_allowance: [problem.boxes(), pairs].map(|count| MOST_FIRST_LOADINGS * count),
            is_late: false,
            is_cut_short: false,
            checks_since_spending: 0,
            is_past_last_iteration: false,
            has_read_budget: false,
            is_repeatable: true,
        }
    }

    /// When this phase ends.
    fn deadline(&self) -> Option<Instant> {
        let (time, (share, most)) = (self.time?, self.kept);
        let kept = (time.as_secs_f64() * share.clamp(0.0, 1.0)).min(most);
        let kept = Duration::try_from_secs_f64(kept).unwrap_or_default();
        Some(self.context.start + time.saturating_sub(kept))
    }

    pub fn is_extension(&self) -> bool {
        self.recorded.is_some()
    }

    /// Whether searches go on past the limits, for want of a plan.
    pub fn is_first_plan(&self) -> bool {
        !self.has_plan && !self.first_plan_allowance.contains(&0)
    }

    fn is_past(&self, end: Option<Instant>) -> bool {
        // However late it is, a run makes one search.
        self.iterations > 0
            && (self.context.stop.load(Ordering::Relaxed)
                || end.is_some_and(|end| Instant::now() >= end))
    }

    pub fn is_over(&mut self) -> bool {
        if self.is_late || self.iterations >= self.limit {
            return true;
        }
        if self.is_past(self.deadline()) {
            self.interrupt();
            return true;
        }
        self.checks_since_spending += 1;
        if self.checks_since_spending == CHECKS_PER_ITERATION {
            self.spend(1);
        }
        false
    }

    /// The limits of the next search, unless none may begin.
    pub fn limits(&mut self, effort: u64) -> Option<Limits> {
        let (effort, left) = (effort.max(1), self.limit.saturating_sub(self.iterations));
        let (mut iterations, mut last_call) = (left, self.deadline());
        if self.is_first_plan() {
            if self.is_past(self.last_call) {
                (self.is_cut_short, self.is_repeatable) = (true, false);
                return None;
            }
            // A run with a higher limit must make the same first plan.
            if self.iterations == 0 || effort == u64::MAX {
                iterations = effort.min(left.max(1));
                self.is_repeatable &= left > 0;
            } else {
                iterations = effort;
            }
            last_call = self.last_call;
        } else if self.is_over() {
            return None;
        }
        Some(Limits {
            seed: self.random[0].seed(),
            effort,
            iterations,
            patience: u64::MAX,
            pieces: usize::MAX,
            deadline: self.deadline(),
            last_call,
        })
    }

    /// Notes that the clock or the user has ended this phase.
    pub fn interrupt(&mut self) {
        self.is_late = true;
        self.is_repeatable &= !self.is_extension() && !self.is_past_last_iteration;
    }

    /// Counts a search that loaded this many boxes.
    pub fn spend_on_search(&mut self, iterations: u64, boxes: u32) {
        // A search after one that was cut off would not have the same start again.
        self.is_repeatable &= !self.is_late;
        self.spend(iterations.max(1));
        let allowance = &mut self.first_plan_allowance[usize::from(boxes == 0)];
        *allowance = allowance.saturating_sub(boxes.max(1).into());
    }

    pub fn spend(&mut self, iterations: u64) {
        if iterations > 0 {
            self.iterations = self.iterations.saturating_add(iterations);
            (self.checks_since_spending, self.is_past_last_iteration) = (0, false);
        }
    }

    pub fn note_new_best(&mut self) {
        self.is_past_last_iteration |= self.checks_since_spending > 0;
        self.is_repeatable &= !(self.is_late && self.is_past_last_iteration);
    }

    pub fn extend(&mut self, iterations: u64) {
        self.recorded.get_or_insert(self.iterations);
        self.limit = self.iterations.saturating_add(iterations);
        self.random = streams(self.context.seed.wrapping_add(self.iterations));
        (self.kept, self.is_late, self.checks_since_spending) = ((0.0, 0.0), false, 0);
    }

    pub fn budget(&mut self) -> Budget {
        self.has_read_budget = true;
        budget(
            self.iterations,
            self.limit,
            self.deadline().map(|end| self.context.start..end),
        )
    }

    pub fn has_patience(&mut self, idle: u64, usual: u64) -> bool {
        let given = self
            .context
            .time
            .filter(|_| !self.context.is_time_a_ceiling);
        let times = given.map_or(1.0, |time| time.div_duration_f64(USUAL_TIME));
        let is_by_the_clock = idle > usual && idle as f64 <= usual as f64 * times;
        self.is_repeatable &= !is_by_the_clock;
        idle <= usual || is_by_the_clock
    }

    pub fn record(&self) -> RunRecord {
        let done = self.recorded.unwrap_or(self.iterations);
        // A part that steered by its budget needs the same one again.
        let given = self.context.iterations.filter(|_| self.has_read_budget);
        let is_by_the_clock = self.has_read_budget && self.context.time.is_some();
        RunRecord {
            iterations: given.filter(|_| !is_by_the_clock).unwrap_or(done),
            repeatable: self.is_repeatable && !is_by_the_clock,
            ..RunRecord::default()
        }
    }
}

fn streams(seed: u64) -> [Random; 2] {
    [seed, !seed].map(Random::new)
}

/// No plan has more boxes.
fn most_boxes(shipment: &Shipment) -> u32 {
    let containers = shipment.containers.iter();
    let mut room: f64 = containers
        .map(|one| one.volume * f64::from(one.stock))
        .sum();
    let smallest_first = shipment.items().iter().rev().map(|item| {
        let boxes = (item.quantity + item.extra()).min((room / item.volume()) as u32);
        room -= item.volume() * f64::from(boxes);
        boxes
    });
    smallest_first.sum()
}
