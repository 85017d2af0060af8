//! A run as its planner sees it.

use std::cell::Cell;

use abi_stable::std_types::{ROption, RSlice, RStr};

use super::assemble;
use super::manifest::Manifest;
use super::patterns::Patterns;
use super::ranking::Ranking;
use super::shortage::Shortage;
use super::spending::Spending;
use super::watchdog::Watchdog;
use crate::abi::{CRUSHING_EXTENSION, Extension, PINS_EXTENSION, Pins, RawPlanning, lend_guide};
use crate::host::engine::{BoxByBox, Engine};
use crate::host::observer::Observer;
use crate::host::packer::Role;
use crate::host::{PackError, Progress};
use crate::model::{Plan, Reason, RunRecord};
use crate::{Allocation, AnySlot, Budget, Count, Cuboid, Draft, Grid, Lot, Pattern, Request, Task};

/// A search that gives up on a task is helped out with a greedy pass, but not one that has never
/// done anything: that would credit it with the host's work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SearchState {
    Untried,
    Working,
    Idle,
}

/// Completes a plan's record and checks it.
pub(super) type Check<'a> = &'a dyn Fn(Plan) -> Result<Plan, PackError>;

pub(super) struct Session<'a> {
    pub engine: &'a Engine,
    pub manifest: &'a Manifest<'a>,
    pub ranking: Ranking<'a>,
    pub spending: Spending<'a>,
    pub patterns: Patterns,
    pub watchdog: &'a Watchdog,
    pub observer: Option<Observer>,
    pub check: Check<'a>,
    pub search_state: SearchState,
    /// Of the best plan.
    pub progress: Progress,
    /// The planner sets it.
    pub avoids_crushing: Cell<bool>,
    /// The planner sets them for its next request.
    pub pins: Pins,
    /// For each container type, once a draft of it is wanted.
    builders: Vec<Option<BoxByBox<'a>>>,
}

impl<'a> Session<'a> {
    pub fn new(
        engine: &'a Engine,
        manifest: &'a Manifest,
        ranking: Ranking<'a>,
        spending: Spending<'a>,
        watchdog: &'a Watchdog,
        check: Check<'a>,
    ) -> Self {
        Self {
            observer: Observer::of(spending.context),
            check,
            engine,
            manifest,
            ranking,
            spending,
            patterns: Patterns::new(),
            watchdog,
            search_state: SearchState::Untried,
            progress: Progress::default(),
            avoids_crushing: Cell::new(false),
            pins: Pins::default(),
            builders: manifest.containers.iter().map(|_| None).collect(),
        }
    }

    pub fn into_plan(mut self, role: Role) -> Result<Plan, PackError> {
        let figure = (role == Role::Only)
            .then(|| self.ranking.figure())
            .flatten();
        let best = &self.ranking.best;
        let mut shortage = Shortage::new(self.manifest, best);
        shortage.common = if self.search_state == SearchState::Idle {
            Some(Reason::from_text("the search completed no load"))
        } else if self.spending.is_cut_short {
            Some(Reason::Stopped)
        } else {
            self.ranking.objection.clone().map(Reason::Other)
        };
        let mut plan = assemble::plan(self.manifest, best, &shortage)?;
        plan.run = Some(RunRecord {
            figure,
            ..self.spending.record()
        });
        Ok(plan)
    }

    /// Ends the run because of what the planner did.
    #[cold]
    pub fn blame<T>(&self, deed: &str) -> Option<T> {
        self.engine.factory.blame(AnySlot::Planner, 0, deed);
        None
    }

    /// Whether a fault, an idle search or the bound has ended the run.
    pub fn is_settled(&self) -> bool {
        self.engine.factory.has_failed()
            || self.search_state == SearchState::Idle
            || (self.ranking.is_at_bound
                && self.ranking.ends_at_bound
                && !self.spending.is_extension())
    }

    #[inline]
    fn builder(&mut self, container: usize) -> Option<&mut BoxByBox<'a>> {
        match self.builders.get(container) {
            Some(Some(_)) => {}
            Some(None) => {
                let lots = Lot::all(&self.manifest.shipment.most_boxes());
                let made = BoxByBox::new(self.engine, self.manifest.task(container, &lots));
                self.builders[container] =
                    made.map_err(|error| self.engine.factory.fail(error)).ok();
            }
            None => {
                return self.blame(&format!(
                    "named container type {container}, which is out of range"
                ));
            }
        }
        self.builders[container].as_mut()
    }

    #[inline]
    fn builder_of(&mut self, draft: &Draft) -> Option<&mut BoxByBox<'a>> {
        if !self.builder(draft.container)?.owns(&draft.load) {
            return self.blame("handed over a draft that is not of this run");
        }
        self.builders[draft.container].as_mut()
    }

    fn finished(&mut self, draft: &Draft) -> Option<Pattern> {
        let shipment = &self.manifest.shipment;
        let layout = self.builder_of(draft)?.finish(&draft.load)?;
        let groups = draft
            .boxes
            .iter()
            .filter_map(|grid| shipment.group_of(grid.item));
        let mut members = groups.flat_map(|group| &shipment.groups[group]);
        members.all(|&item| draft.load.stock[item] == 0).then(|| {
            self.ranking
                .priced(self.patterns.make(shipment, draft.container, layout, false))
        })
    }

    fn check_plan(&self, patterns: &[Pattern]) -> Option<()> {
        let shipment = &self.manifest.shipment;
        if !patterns.iter().all(|pattern| self.patterns.owns(pattern)) {
            return self.blame("handed in a pattern that is not of this run");
        }
        let mut stock = shipment.stock();
        for pattern in patterns.iter().filter(|pattern| pattern.boxes() > 0) {
            let (id, stock) = (
                shipment.containers[pattern.container()].id(),
                &mut stock[pattern.container()],
            );
            let more = || self.blame(&format!("used more of container {id:?} than there are"));
            *stock = stock.checked_sub(1).or_else(more)?;
        }
        let mut left = shipment.most_boxes();
        for &Count { item, boxes } in patterns.iter().flat_map(Pattern::contents) {
            let id = shipment.items()[item].id();
            let more = || self.blame(&format!("loaded more of item {id:?} than there are"));
            left[item].boxes = left[item].boxes.checked_sub(boxes).or_else(more)?;
        }
        Some(())
    }

    pub fn report(&mut self, progress: Progress) {
        if let Some(report) = &self.spending.context.on_progress {
            report(progress);
        }
        if let Some(observer) = &mut self.observer {
            let (best, iterations) = (&self.ranking.best, progress.iterations);
            observer.show_news(|| interim_plan(self.manifest, best, iterations, self.check));
        }
    }

    fn report_best(&mut self) {
        self.report(Progress {
            iterations: self.spending.iterations,
            ..self.progress
        });
    }
}

/// A fault in it is for the end of the run to report.
pub(super) fn interim_plan(
    manifest: &Manifest,
    best: &Allocation,
    iterations: u64,
    check: Check,
) -> Option<Plan> {
    let mut plan = assemble::plan(manifest, best, &Shortage::new(manifest, best)).ok()?;
    plan.run = Some(RunRecord {
        iterations,
        ..RunRecord::default()
    });
    check(plan).ok()
}

impl RawPlanning for Session<'_> {
    fn seed(&mut self) -> u64 {
        self.spending.random[1].seed()
    }

    fn fill(&mut self, request: &Request<'_>, effort: u64) -> ROption<Pattern> {
        self.answer(*request, effort).into()
    }

    fn task(&mut self, container: usize) -> &Task {
        let stand_in = self.manifest.shipment.task();
        self.builder(container)
            .map_or(stand_in, |builder| builder.task())
    }

    fn watches_drafts(&mut self, container: usize) -> bool {
        self.manifest.shipment.keeps_any_apart()
            || self
                .builder(container)
                .is_some_and(|builder| builder.is_watched())
    }

    fn draft(&mut self, container: usize) -> Draft {
        let load = self
            .builder(container)
            .map(|builder| builder.empty().clone());
        Draft {
            container,
            load: load.unwrap_or_default(),
            ..Draft::default()
        }
    }

    fn add(&mut self, draft: &mut Draft, item: usize, place: &Cuboid) -> bool {
        let shipment = &self.manifest.shipment;
        let Some(builder) = self.builder_of(draft) else {
            return false;
        };
        let is_apart = |other: &Grid| shipment.are_apart(item, other.item);
        let is_added = builder.step(item, place).is_some_and(|step| {
            shipment.takes(draft.container, item)
                && !(shipment.keeps_any_apart() && draft.boxes.iter().any(is_apart))
                && builder.add_if_sound(&mut draft.load, &step)
        });
        if is_added {
            draft.boxes.push(Grid {
                item,
                at: place.min,
                size: place.size(),
                counts: [1; 3],
            });
        }
        is_added
    }

    fn excess(&mut self, draft: &Draft) -> f64 {
        self.builder_of(draft)
            .map_or(1.0, |builder| builder.excess(&draft.load))
    }

    fn finish(&mut self, draft: &Draft) -> ROption<Pattern> {
        self.finished(draft).into()
    }

    fn compare(&mut self, a: &Allocation, b: &Allocation) -> i8 {
        self.ranking.compare(a, b)
    }

    fn hand_in(&mut self, patterns: RSlice<'_, Pattern>) -> bool {
        self.spending.has_plan = true;
        if self.engine.factory.has_failed() || self.check_plan(&patterns).is_none() {
            return false;
        }
        let (is_kept, is_whole) = self.ranking.consider(&patterns);
        if is_kept {
            let best = &self.ranking.best;
            let cargo: f64 = best.patterns.iter().map(Pattern::volume).sum();
            self.progress.fill = cargo / best.merit().volume.max(1.0);
            self.progress.containers = best.patterns.len();
            self.spending.note_new_best();
            self.watchdog.publish(best);
            if let Some(observer) = &mut self.observer {
                observer.has_news = true;
            }
            self.report_best();
        }
        is_whole
    }

    fn best(&self) -> &Allocation {
        &self.ranking.best
    }

    fn may_load_all(&mut self) -> bool {
        self.ranking.bound().is_some()
    }

    fn is_at_bound(&mut self) -> bool {
        self.ranking.is_at_bound
    }

    fn ends_at_bound(&self) -> bool {
        self.ranking.ends_at_bound
    }

    fn iterations(&self) -> u64 {
        self.spending.iterations
    }

    fn spend(&mut self, iterations: u64) {
        self.spending.spend(iterations);
        self.report_best();
    }

    fn is_over(&mut self) -> bool {
        self.is_settled() || self.spending.is_over()
    }

    fn budget(&mut self) -> Budget {
        self.spending.budget()
    }

    fn has_patience(&mut self, idle: u64, usual: u64) -> bool {
        self.spending.has_patience(idle, usual)
    }

    fn keep_time(&mut self, share: f64, most_seconds: f64) {
        self.spending.kept = (share, most_seconds);
    }

    fn extend(&mut self, iterations: u64) {
        self.spending.extend(iterations);
    }

    fn extension(&mut self, name: RStr<'_>) -> Extension {
        match name.as_str() {
            CRUSHING_EXTENSION => (&raw const self.avoids_crushing).cast(),
            PINS_EXTENSION => (&raw mut self.pins).cast_const().cast(),
            _ => lend_guide(name, &mut self.ranking),
        }
    }
}
