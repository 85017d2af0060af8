//! Running a search on one task: its batches, threads and budget.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::sabi_types::RRef;
use abi_stable::std_types::{ROption, RSliceMut, RStr};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::crew::Crew;
use super::judge::Found;
use super::stock::StockIndex;
use super::workshop::Worker;
use super::{Layout, bound, catalog, setup};
use crate::abi::{Extension, RawJobs_TO, RawRun, RawRun_TO, RawWorkshop};
use crate::host::lineup::Lineup;
use crate::host::{PackError, RunContext};
use crate::{Catalog, Load, Move, Piece, Random, Run, Slot, Task};

/// Waking other threads pays only for a batch that takes longer than this.
const SOLO_TIME: Duration = Duration::from_micros(60);
/// Sums of worth differ by rounding.
const WORTH_TOLERANCE: f64 = 1e-14;

/// What one search may spend.
#[derive(Clone, Copy, Debug)]
pub(in crate::host) struct Budget {
    pub seed: u64,
    /// It ends with the batch that reaches this count.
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
}

/// Searches tasks with one lineup of parts.
pub(in crate::host) struct Engine {
    crew: Crew,
    threads: usize,
    /// The threads beside the caller's, started when first needed.
    pool: OnceLock<Option<ThreadPool>>,
    stop: Arc<AtomicBool>,
}

impl Engine {
    pub fn new(lineup: Lineup, context: &RunContext) -> Self {
        Self {
            crew: Crew::new(lineup),
            threads: context.threads.get(),
            pool: OnceLock::new(),
            stop: Arc::clone(&context.stop),
        }
    }

    /// Lets the constraints settle the task's allowed sizes, reserved space and appeals.
    pub fn settle(&self, mut task: Task) -> Result<Task, PackError> {
        let mut constraints = self.crew.constraints(&task)?;
        setup::settle(&mut task, &mut constraints);
        self.crew.check().map(|()| task)
    }

    /// Searches a task that is not yet settled. `start` is an allowed load of the same items to
    /// begin with. `on_batch` gets the iterations so far and the best load.
    pub fn search(
        &self,
        task: Task,
        budget: Budget,
        start: Option<&Layout>,
        on_batch: &mut dyn FnMut(u64, &Load),
    ) -> Result<Outcome, PackError> {
        let task = self.settle(task)?;
        let mut search = self.crew.searches(&task)?.remove(0);
        let mut random = Random::new(budget.seed);
        let carried = start.map_or(&[][..], |layout| &layout.pieces);
        let (stage, mut worker, indexes) =
            Stage::open(self, &task, budget, search.pieces(), random.seed(), carried)?;
        let best = start.map(|layout| worker.carry_over(&layout.moves, &mut indexes.into_iter()));
        let mut session = Session {
            engine: self,
            stage,
            workers: vec![Some(worker)],
            random,
            most_worth: bound::most_worth(&task),
            best,
            iterations: 0,
            last_gain: 0,
            is_interrupted: false,
            is_rushed: false,
            is_cut_short: false,
            on_batch,
        };
        search.search(&mut Run {
            host: RawRun_TO::from_ptr(&mut session, TD_Opaque),
        });
        drop(search);
        let outcome = session.finish();
        self.crew.check().map(|()| outcome)
    }

    fn pool(&self) -> Option<&ThreadPool> {
        // If the system gives no threads, the caller's does all the work.
        let start = || {
            (self.threads > 1).then(|| {
                ThreadPoolBuilder::new()
                    .num_threads(self.threads - 1)
                    .build()
                    .ok()
            })?
        };
        self.pool.get_or_init(start).as_ref()
    }
}

/// What the threads share while one catalog is in use.
pub(super) struct Stage<'a> {
    pub crew: &'a Crew,
    pub catalog: Catalog,
    pub stock: StockIndex,
    /// The pieces that the catalog was asked for.
    pieces: usize,
    budget: Budget,
    stop: &'a AtomicBool,
}

impl<'a> Stage<'a> {
    fn open(
        engine: &'a Engine,
        task: &Task,
        budget: Budget,
        pieces: usize,
        seed: u64,
        carried: &[Piece],
    ) -> Result<(Arc<Self>, Worker<'a>, Vec<u32>), PackError> {
        let pieces = pieces.min(budget.pieces);
        let (catalog, indexes) = catalog::build(&engine.crew, task, pieces, seed, carried)?;
        tracing::trace!(pieces = catalog.pieces.len(), "built a catalog");
        let stage = Arc::new(Self {
            crew: &engine.crew,
            stock: StockIndex::new(&catalog),
            catalog,
            pieces,
            budget,
            stop: &engine.stop,
        });
        let worker = Worker::new(&stage)?;
        Ok((stage, worker, indexes))
    }

    pub fn must_stop(&self, has_load: bool) -> bool {
        let limit = if has_load {
            self.budget.deadline
        } else {
            self.budget.last_call
        };
        self.crew.has_failed()
            || self.stop.load(Ordering::Relaxed)
            || limit.is_some_and(|limit| Instant::now() >= limit)
    }
}

impl Worker<'_> {
    /// The finished load of another catalog's moves, whose pieces now have these indexes.
    fn carry_over(&mut self, moves: &[Move], indexes: &mut impl Iterator<Item = u32>) -> Load {
        let mut load = self.bare();
        moves
            .iter()
            .zip(indexes)
            .for_each(|(step, piece)| self.add(&mut load, &Move { piece, ..*step }));
        load
    }
}

struct Session<'a> {
    engine: &'a Engine,
    stage: Arc<Stage<'a>>,
    /// One for each thread, made when first needed.
    workers: Vec<Option<Worker<'a>>>,
    random: Random,
    most_worth: f64,
    best: Option<Load>,
    iterations: u64,
    /// The iterations when `best` was found.
    last_gain: u64,
    is_interrupted: bool,
    is_rushed: bool,
    is_cut_short: bool,
    on_batch: &'a mut dyn FnMut(u64, &Load),
}

/// The jobs of one batch, which the threads take in turn.
struct Batch<'a, 'b> {
    stage: &'b Arc<Stage<'a>>,
    job: &'b (dyn Fn(&mut Worker<'a>, usize) -> bool + Sync),
    count: usize,
    seed: u64,
    best_worth: Option<f64>,
    next: AtomicUsize,
    is_broken: AtomicBool,
}

impl<'a> Batch<'a, '_> {
    /// Does jobs until there are none, or until `until`. Returns whether some are left.
    fn work(&self, worker: &mut Option<Worker<'a>>, until: Option<Instant>) -> bool {
        let worker = match worker {
            Some(worker) => worker,
            None => match Worker::new(self.stage) {
                Ok(made) => worker.insert(made),
                Err(error) => {
                    self.stage.crew.fail(error);
                    return false;
                }
            },
        };
        while until.is_none_or(|until| Instant::now() < until) {
            let index = self.next.fetch_add(1, Ordering::Relaxed);
            if index >= self.count || self.is_broken.load(Ordering::Relaxed) {
                return false;
            }
            worker.begin_job(
                index,
                Random::new(self.seed.wrapping_add(index as u64)).seed(),
                self.best_worth,
            );
            if worker.is_interrupted() || !(self.job)(worker, index) || worker.is_interrupted {
                self.is_broken.store(true, Ordering::Relaxed);
            }
        }
        self.next.load(Ordering::Relaxed) < self.count
    }
}

impl<'a> Session<'a> {
    fn is_optimal(&self) -> bool {
        self.best
            .as_ref()
            .is_some_and(|best| best.worth >= self.most_worth * (1.0 - WORTH_TOLERANCE))
    }

    fn is_over(&mut self) -> bool {
        let budget = &self.stage.budget;
        let limit = budget
            .iterations
            .min(self.last_gain.saturating_add(budget.patience));
        if self.is_optimal() || (self.best.is_some() && self.iterations >= limit) {
            return true;
        }
        self.is_interrupted |= self.stage.must_stop(self.best.is_some());
        self.is_interrupted
    }

    fn run_batch(
        &mut self,
        count: usize,
        job: &(dyn Fn(&mut Worker<'a>, usize) -> bool + Sync),
    ) -> bool {
        let best_worth = self.best.as_ref().map(|best| best.worth);
        let (seed, next, is_broken) = (
            self.random.seed(),
            AtomicUsize::new(0),
            AtomicBool::new(false),
        );
        let batch = Batch {
            stage: &self.stage,
            job,
            count,
            seed,
            best_worth,
            next,
            is_broken,
        };
        let threads = self.engine.threads.min(count);
        if batch.work(
            &mut self.workers[0],
            (threads > 1).then(|| Instant::now() + SOLO_TIME),
        ) {
            self.workers
                .resize_with(threads.max(self.workers.len()), || None);
            let (own, others) = self.workers.split_at_mut(1);
            let batch = &batch;
            match self.engine.pool() {
                Some(pool) => pool.in_place_scope(|scope| {
                    others
                        .iter_mut()
                        .take(threads - 1)
                        .for_each(|worker| scope.spawn(move |_| _ = batch.work(worker, None)));
                    batch.work(&mut own[0], None)
                }),
                None => batch.work(&mut own[0], None),
            };
        }
        self.is_interrupted |= batch.is_broken.into_inner() || self.stage.crew.has_failed();
        self.gather();
        !self.is_interrupted
    }

    /// Takes over the threads' finds. An interrupted batch could not be repeated, so it counts only
    /// if there is nothing else.
    fn gather(&mut self) {
        let records: Vec<_> = self
            .workers
            .iter_mut()
            .flatten()
            .map(|worker| std::mem::take(&mut worker.record))
            .collect();
        if self.is_interrupted && self.best.is_some() {
            return;
        }
        self.iterations += records.iter().map(|record| record.iterations).sum::<u64>();
        let finds = records.into_iter().filter_map(|record| record.best);
        if let Some(Found {
            load, is_cut_short, ..
        }) = finds.max_by(|a, b| {
            a.load
                .worth
                .total_cmp(&b.load.worth)
                .then(b.job.cmp(&a.job))
        }) {
            (self.best, self.is_rushed, self.is_cut_short) =
                (Some(load), self.is_interrupted, is_cut_short);
            self.last_gain = self.iterations;
        }
        if let Some(best) = &self.best {
            (self.on_batch)(self.iterations, best);
        }
    }

    fn finish(mut self) -> Outcome {
        if self.best.is_none() {
            // The search ended with no load, so one greedy pass stands in. It runs even after Ctrl-C.
            let seed = self.random.seed();
            if let Some(worker) = &mut self.workers[0] {
                worker.begin_job(0, seed, None);
                worker.is_interrupted = false;
                let genes = worker.draw();
                let mut load = worker.start(genes[..].into());
                worker.complete(&mut load);
                self.is_interrupted |= worker.is_interrupted;
            }
            self.gather();
        }
        Outcome {
            layout: self
                .best
                .as_ref()
                .map(|best| Layout::of(best, &self.stage.catalog))
                .unwrap_or_default(),
            iterations: self.iterations,
            is_optimal: self.is_optimal(),
            is_interrupted: self.is_interrupted,
            is_rushed: self.is_rushed,
            is_cut_short: self.is_cut_short,
        }
    }
}

impl RawRun for Session<'_> {
    fn catalog(&self) -> &Catalog {
        &self.stage.catalog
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
        let stage = Arc::clone(&self.stage);
        !self.is_over()
            && self.run_batch(count, &|worker, index| {
                worker.lend(&stage.catalog, |workshop| jobs.run(workshop, index))
            })
    }

    fn rebuild(&mut self, pieces: usize, mut loads: RSliceMut<'_, Load>) -> bool {
        let old = Arc::clone(&self.stage);
        if loads.iter().any(|load| load.catalog != old.catalog.id) {
            old.crew.blame(
                Slot::Search,
                0,
                "handed over an invalid load: it is not from this run's catalog",
            );
        }
        if self.is_over() || old.crew.has_failed() {
            return false;
        }
        if pieces.min(old.pieces) >= old.budget.pieces {
            return true;
        }
        let moves = loads.iter().chain(&self.best).flat_map(|load| &load.moves);
        let carried: Vec<Piece> = moves
            .map(|step| old.catalog.pieces[step.piece()].clone())
            .collect();
        match Stage::open(
            self.engine,
            &old.catalog.task,
            old.budget,
            pieces,
            self.random.seed(),
            &carried,
        ) {
            Ok((stage, mut worker, indexes)) => {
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
                        ..worker.carry_over(&moves, &mut indexes)
                    };
                }
                (self.stage, self.workers) = (stage, vec![Some(worker)]);
            }
            Err(error) => old.crew.fail(error),
        }
        !self.is_over()
    }

    fn extension(&mut self, _: RStr<'_>) -> Extension {
        std::ptr::null()
    }
}
