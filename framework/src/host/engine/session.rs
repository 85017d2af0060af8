//! Running a search on one task: its budget and its best load.

use std::sync::Arc;
use std::time::Instant;

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::sabi_types::RRef;
use abi_stable::std_types::{ROption, RSliceMut, RStr};

use super::batch::{Batch, JobFunction, Workers};
use super::findings::{Found, Records};
use super::limits::{Limits, OnBatch, Outcome, Start, budget};
use super::shared_catalog::SharedCatalog;
use super::worker::Worker;
use super::{Engine, Layout, bound};
use crate::abi::{BUDGET_EXTENSION, Extension, RawJobs_TO, RawRun, RawRun_TO, RawWorkshop};
use crate::host::PackError;
use crate::{Budget, Catalog, Load, Piece, Random, Run, Slot, Task};

/// Sums of worth differ by rounding.
const WORTH_TOLERANCE: f64 = 1e-14;

struct Session<'a> {
    engine: &'a Engine,
    shared: Arc<SharedCatalog<'a>>,
    workers: Workers<'a>,
    random: Random,
    most_worth: f64,
    best: Option<Load>,
    /// The highest of a load with an excess.
    best_promise: f64,
    iterations: u64,
    /// The iterations when `best` was found.
    last_gain: u64,
    began: Instant,
    /// What the search was last told, if it has asked.
    told: Option<Budget>,
    is_interrupted: bool,
    is_rushed: bool,
    is_cut_short: bool,
    on_batch: OnBatch<'a>,
}

impl Engine {
    /// Searches a task that is not yet settled.
    pub fn search(
        &self,
        task: Task,
        limits: Limits,
        start: Option<Start>,
        on_batch: OnBatch,
    ) -> Result<Outcome, PackError> {
        let task = self.settle(task)?;
        let mut search = self.factory.searches(&task)?.remove(0);
        let mut session = Session::open(self, &task, limits, search.pieces(), start, on_batch)?;
        search.search(&mut Run {
            host: RawRun_TO::from_ptr(&mut session, TD_Opaque),
        });
        drop(search);
        let outcome = session.finish();
        self.factory.check().map(|()| outcome)
    }
}

impl<'a> Session<'a> {
    /// The task is settled.
    pub fn open(
        engine: &'a Engine,
        task: &Task,
        limits: Limits,
        pieces: usize,
        start: Option<Start>,
        on_batch: OnBatch<'a>,
    ) -> Result<Self, PackError> {
        let (mut random, began) = (Random::new(limits.seed), Instant::now());
        let carried = start.map_or(&[][..], |start| &start.layout.pieces);
        let (shared, mut worker, indexes) =
            open_catalog(engine, task, limits, pieces, random.seed(), carried)?;
        let best = start.map(|start| {
            (worker.checker).carry_over(&start.layout.moves, &mut indexes.into_iter())
        });
        let mut session = Self {
            engine,
            shared,
            workers: Workers::of(worker),
            random,
            most_worth: bound::most_worth(task),
            best,
            best_promise: 0.0,
            iterations: 0,
            last_gain: 0,
            began,
            told: None,
            is_interrupted: false,
            is_rushed: false,
            is_cut_short: false,
            on_batch,
        };
        if start.is_some_and(|start| start.is_unfinished) {
            session.complete_best();
        }
        Ok(session)
    }

    /// One greedy pass from the best load's moves, or from none. It runs even after Ctrl-C.
    fn complete_best(&mut self) {
        let records = self.records();
        let seed = self.random.seed();
        if let Some(worker) = &mut self.workers.by_thread[0] {
            worker.begin_job(0, seed, records);
            worker.is_interrupted = false;
            let genes = worker.draw();
            let mut load = worker.start(genes[..].into());
            for step in self.best.iter().flat_map(|best| &best.moves) {
                worker.place(&mut load, step);
            }
            worker.complete(&mut load);
            self.is_interrupted |= worker.is_interrupted;
        }
        self.gather();
    }

    fn is_optimal(&self) -> bool {
        self.best
            .as_ref()
            .is_some_and(|best| best.worth >= self.most_worth * (1.0 - WORTH_TOLERANCE))
    }

    /// The iterations that can still count.
    fn iterations_left(&self) -> u64 {
        let limits = &self.shared.limits;
        let most = match self.best {
            Some(_) => limits.iterations.min(limits.effort),
            None => limits.iterations,
        };
        most.saturating_sub(self.iterations)
    }

    fn is_over(&mut self) -> bool {
        let limits = &self.shared.limits;
        let enough = self.last_gain.saturating_add(limits.patience);
        if self.is_optimal()
            || self.iterations_left() == 0
            || (self.best.is_some() && self.iterations >= enough)
        {
            return true;
        }
        self.is_interrupted |= self.shared.must_stop(self.best.is_some());
        self.is_interrupted
    }

    fn records(&self) -> Records {
        Records {
            worth: self.best.as_ref().map(|best| best.worth),
            promise: self.best_promise,
        }
    }

    fn run_batch(&mut self, count: usize, job: JobFunction<'a, '_>) -> bool {
        let (records, seed) = (self.records(), self.random.seed());
        let batch = Batch::new(
            &self.shared,
            count,
            job,
            seed,
            records,
            self.iterations_left(),
        );
        let is_done = self.workers.run(self.engine, batch);
        self.is_interrupted |= !is_done || self.shared.factory.has_failed();
        self.gather() == count && !self.is_interrupted
    }

    /// Takes over the threads' finds, as far as one thread would have come within the limit. An
    /// interrupted batch could not be repeated, so it counts only if there is nothing else. Returns the
    /// number of jobs done, or 0 if the limit cut them short.
    fn gather(&mut self) -> usize {
        let (mut jobs, mut finds) = (Vec::new(), Vec::new());
        for worker in self.workers.by_thread.iter_mut().flatten() {
            jobs.append(&mut worker.findings.jobs);
            finds.append(&mut worker.findings.finds);
            self.best_promise = self.best_promise.max(worker.findings.best_promise);
        }
        if self.is_interrupted && self.best.is_some() {
            return 0;
        }
        let sum_before = |end: usize| -> u64 {
            let earlier = jobs.iter().filter(|(job, _)| *job < end);
            earlier.map(|(_, iterations)| iterations).sum()
        };
        let (done, limit) = (sum_before(usize::MAX), self.iterations_left());
        finds.retain(|found| done <= limit || sum_before(found.job) + found.iterations <= limit);
        self.iterations += done.min(limit);
        let by_worth = |a: &Found, b: &Found| {
            a.load
                .worth
                .total_cmp(&b.load.worth)
                .then(b.job.cmp(&a.job))
        };
        if let Some(found) = finds.into_iter().max_by(by_worth) {
            (self.is_rushed, self.is_cut_short) = (self.is_interrupted, found.is_cut_short);
            (self.best, self.last_gain) = (Some(found.load), self.iterations);
        }
        if let Some(best) = &self.best {
            (self.on_batch)(self.iterations, best, &self.shared.catalog);
        }
        if done <= limit { jobs.len() } else { 0 }
    }

    fn budget(&self) -> Budget {
        let limits = &self.shared.limits;
        let all = limits.iterations.min(limits.effort);
        budget(
            self.iterations,
            all,
            limits.deadline.map(|end| self.began..end),
        )
    }

    pub fn finish(mut self) -> Outcome {
        let has_given_up = self.best.is_none() && !self.is_interrupted;
        if self.best.is_none() {
            self.complete_best();
        }
        Outcome {
            layout: (self.best.as_ref())
                .map(|best| Layout::of(best, &self.shared.catalog))
                .unwrap_or_default(),
            iterations: self.iterations,
            is_optimal: self.is_optimal(),
            is_interrupted: self.is_interrupted,
            is_rushed: self.is_rushed,
            is_cut_short: self.is_cut_short,
            is_stand_in: has_given_up && self.best.as_ref().is_some_and(|best| best.worth > 0.0),
            has_read_budget: self.told.is_some(),
        }
    }
}

/// A new catalog with its first worker, and the new indexes of the `carried` pieces.
fn open_catalog<'a>(
    engine: &'a Engine,
    task: &Task,
    limits: Limits,
    pieces: usize,
    seed: u64,
    carried: &[Piece],
) -> Result<(Arc<SharedCatalog<'a>>, Worker<'a>, Vec<u32>), PackError> {
    let (shared, indexes) = SharedCatalog::open(engine, task, limits, pieces, seed, carried)?;
    Worker::new(&shared).map(|worker| (shared, worker, indexes))
}

impl RawRun for Session<'_> {
    fn catalog(&self) -> &Catalog {
        &self.shared.catalog
    }

    fn best(&self) -> ROption<&Load> {
        self.best.as_ref().into()
    }

    fn iterations(&self) -> u64 {
        self.iterations
    }

    fn seed(&mut self) -> u64 {
        self.random.seed()
    }

    fn batch(&mut self, count: usize, jobs: RawJobs_TO<'_, RRef<'_, ()>>) -> bool {
        let shared = Arc::clone(&self.shared);
        !self.is_over()
            && self.run_batch(count, &|worker, index| {
                worker.lend(&shared.catalog, |workshop| jobs.run(workshop, index))
            })
    }

    fn rebuild(&mut self, pieces: usize, mut loads: RSliceMut<'_, Load>) -> bool {
        let old = Arc::clone(&self.shared);
        if loads.iter().any(|load| load.catalog != old.catalog.id) {
            old.factory.blame(
                Slot::Search,
                0,
                "handed over an invalid load: it is not from this run's catalog",
            );
        }
        if self.is_over() || old.factory.has_failed() {
            return false;
        }
        if pieces.min(old.pieces) >= old.limits.pieces {
            return true;
        }
        let moves = loads.iter().chain(&self.best).flat_map(|load| &load.moves);
        let carried: Vec<Piece> = moves
            .map(|step| old.catalog.pieces[step.piece()].clone())
            .collect();
        match open_catalog(
            self.engine,
            &old.catalog.task,
            old.limits,
            pieces,
            self.random.seed(),
            &carried,
        ) {
            Ok((shared, mut worker, indexes)) => {
                let mut indexes = indexes.into_iter();
                for load in loads.iter_mut().chain(&mut self.best) {
                    let Load {
                        moves,
                        spaces,
                        candidate,
                        cursor,
                        ..
                    } = std::mem::take(load);
                    *load = Load {
                        spaces,
                        candidate,
                        cursor,
                        ..worker.checker.carry_over(&moves, &mut indexes)
                    };
                }
                (self.shared, self.workers) = (shared, Workers::of(worker));
            }
            Err(error) => old.factory.fail(error),
        }
        !self.is_over()
    }

    fn extension(&mut self, name: RStr<'_>) -> Extension {
        if name.as_str() != BUDGET_EXTENSION {
            return std::ptr::null();
        }
        let budget = self.budget();
        std::ptr::from_ref(self.told.insert(budget)).cast()
    }
}
