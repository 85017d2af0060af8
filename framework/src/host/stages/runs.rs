//! The ordinary runs that make up a run of two stages, as one to the caller.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::allowance::Allowance;
use crate::host::observer::Observer;
use crate::host::packer::Role;
use crate::host::planning::{GRACE, Turns};
use crate::host::{Hang, PackError, Packer, Progress, RunContext};
use crate::model::{Figure, Plan, Problem, RunRecord};

/// Kept for verifying and writing the plan.
const CLOSING_TIME_PER_BOX: Duration = Duration::from_micros(6);

pub(super) struct Runs<'a> {
    packer: &'a Packer,
    pub context: &'a RunContext,
    state: Arc<State>,
    /// With the parts of all runs so far.
    record: Option<RunRecord>,
    boxes: u32,
    /// Those that the runs have chosen.
    pub turns: Turns,
    /// Of the best plan.
    pub figure: Option<Figure>,
}

/// What the caller's observers are told, in place of what one run has found.
#[derive(Default)]
struct State {
    best: Mutex<Option<(Plan, Progress)>>,
    iterations: AtomicU64,
    observer: Option<Mutex<Observer>>,
}

impl State {
    fn best(&self) -> MutexGuard<'_, Option<(Plan, Progress)>> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn show_best(&self, is_new: bool) {
        if let Some(observer) = &self.observer {
            let mut observer = observer.lock().unwrap_or_else(PoisonError::into_inner);
            observer.has_news |= is_new;
            observer.show_news(|| {
                let best = self.best().as_ref().map(|(plan, _)| plan.clone());
                let mut plan = best?;
                let run = plan.run.get_or_insert_default();
                (run.iterations, run.repeatable) = (self.iterations.load(Ordering::Relaxed), false);
                Some(plan)
            });
        }
    }
}

impl<'a> Runs<'a> {
    pub fn new(packer: &'a Packer, context: &'a RunContext) -> Self {
        Self {
            packer,
            context,
            state: Arc::new(State {
                observer: Observer::of(context).map(Mutex::new),
                ..State::default()
            }),
            record: None,
            boxes: 0,
            turns: Turns::default(),
            figure: None,
        }
    }

    /// When the last run should end.
    pub fn end(&self) -> Option<Instant> {
        let time = (self.context.time?).saturating_sub(CLOSING_TIME_PER_BOX * self.boxes);
        self.context.start.checked_add(time)
    }

    pub fn is_stopped(&self) -> bool {
        self.context.stop.load(Ordering::Relaxed)
    }

    /// Half of a first plan's grace is for its second stage.
    pub fn is_cut_short(&self) -> bool {
        let is_late = self.end().is_some_and(|end| end.elapsed() > GRACE / 2);
        self.record.is_some() && (is_late || self.is_stopped())
    }

    pub fn pack(
        &mut self,
        problem: &Problem,
        role: Role,
        allowance: Allowance,
    ) -> Result<Plan, PackError> {
        let (start, mut context) = (Instant::now(), self.observed());
        let (end, iterations) = match allowance {
            Allowance::Each(iterations) => (self.end(), Some(iterations)),
            Allowance::Shared(end, iterations) => (end, iterations),
        };
        // The time of a trial is only a ceiling.
        context.is_time_a_ceiling |= matches!(allowance, Allowance::Each(_));
        (context.start, context.iterations) = (start, iterations.map(|all| all.max(1)));
        context.time = end.map(|end| end.saturating_duration_since(start));
        context.seed = (context.seed).wrapping_add(self.state.iterations.load(Ordering::Relaxed));
        // The runs have one grace between them.
        if let Some(late) = self.end().and_then(|end| start.checked_duration_since(end)) {
            context.start -= late;
        }
        let mut plan = self.packer.pack_as(problem, role, &context)?;
        self.turns.learn(&plan);
        let run = plan.run.take().unwrap_or_default();
        self.state
            .iterations
            .fetch_add(run.iterations, Ordering::Relaxed);
        let parts = &mut self.record.get_or_insert_with(|| run.clone()).parts;
        for part in run.parts {
            if !parts.contains(&part) {
                let last_alike = parts.iter().rposition(|other| other.slot == part.slot);
                parts.insert(last_alike.map_or(parts.len(), |last| last + 1), part);
            }
        }
        Ok(plan)
    }

    fn observed(&self) -> RunContext {
        let mut context = self.context.clone();
        let report = context.on_progress.take();
        if context.on_plan.take().is_some() || report.is_some() {
            let state = Arc::clone(&self.state);
            context.on_progress = Some(Arc::new(move |own: Progress| {
                state.show_best(false);
                let Some(report) = &report else { return };
                let best = state.best().as_ref().map(|(_, best)| *best);
                let iterations = state.iterations.load(Ordering::Relaxed) + own.iterations;
                report(Progress {
                    iterations,
                    ..best.unwrap_or_default()
                });
            }));
        }
        if let Some(give_up) = context.on_hang.take() {
            let state = Arc::clone(&self.state);
            context.on_hang = Some(Arc::new(move |hang: Hang| {
                let best = state.best().take().map(|(plan, _)| plan);
                give_up(Hang { plan: best, ..hang });
            }));
        }
        context
    }

    /// Whether there is a best plan, and this holds of it.
    pub fn is_best(&self, holds: impl FnOnce(&Plan) -> bool) -> bool {
        self.state
            .best()
            .as_ref()
            .is_some_and(|(best, _)| holds(best))
    }

    /// Makes a verified plan the best.
    pub fn keep(&mut self, mut plan: Plan) {
        self.boxes = plan.order().boxes() as u32;
        plan.run = Some(self.record());
        let (fill, containers) = (plan.fill(), plan.containers.len());
        *self.state.best() = Some((
            plan,
            Progress {
                iterations: 0,
                fill,
                containers,
            },
        ));
        self.state.show_best(true);
    }

    pub fn into_best(self) -> Option<Plan> {
        let (mut plan, _) = self.state.best().take()?;
        plan.run = Some(self.record());
        Some(plan)
    }

    /// The clock decides which attempts are made, so only a run without one can be repeated.
    fn record(&self) -> RunRecord {
        let given =
            (self.context.iterations).filter(|_| self.context.time.is_none() && !self.is_stopped());
        RunRecord {
            iterations: given.unwrap_or(self.state.iterations.load(Ordering::Relaxed)),
            repeatable: given.is_some(),
            figure: self.figure.clone(),
            ..self.record.clone().unwrap_or_default()
        }
    }
}
