//! Sharing a batch of jobs among the threads.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use super::Engine;
use super::findings::Records;
use super::shared_catalog::SharedCatalog;
use super::worker::Worker;
use crate::Random;

/// Waking other threads pays only for a batch that takes longer than this.
const SOLO_TIME: Duration = Duration::from_micros(50);
/// The caller waits this long for the others before it sleeps. Waking would take so long that they
/// would fall asleep in turn.
const WAKEFUL_TIME: Duration = Duration::from_millis(1);

/// No batch comes near a limit this far off, so the threads need not share a count.
const DISTANT_LIMIT: u64 = 1 << 40;

/// Returns whether it was done.
pub(super) type JobFunction<'a, 'b> = &'b (dyn Fn(&mut Worker<'a>, usize) -> bool + Sync);

/// The jobs of one batch, which the threads take in turn.
pub(super) struct Batch<'a, 'b> {
    shared: &'b Arc<SharedCatalog<'a>>,
    job: JobFunction<'a, 'b>,
    count: usize,
    seed: u64,
    records: Records,
    /// The iterations that can still count, and those of the jobs that are done.
    limit: u64,
    iterations: AtomicU64,
    next: AtomicUsize,
    is_broken: AtomicBool,
}

/// A worker for each thread, made when first needed.
pub(super) struct Workers<'a> {
    pub by_thread: Vec<Option<Worker<'a>>>,
    /// Whether the last batch was worth sharing, so that the next is shared from its start.
    is_busy: bool,
}

impl<'a> Workers<'a> {
    pub fn of(first: Worker<'a>) -> Self {
        Self {
            by_thread: vec![Some(first)],
            is_busy: false,
        }
    }

    /// Returns whether every job within the limit was done.
    pub fn run(&mut self, engine: &Engine, batch: Batch<'a, '_>) -> bool {
        let threads = engine.threads.min(batch.count);
        if threads <= 1 {
            batch.work(&mut self.by_thread[0], None);
        } else {
            let solo_end = Instant::now() + SOLO_TIME;
            if self.is_busy || batch.work(&mut self.by_thread[0], Some(solo_end)) {
                self.share(engine, &batch, threads);
            }
            self.is_busy = Instant::now() > solo_end;
        }
        !batch.is_broken.into_inner()
    }

    fn share(&mut self, engine: &Engine, batch: &Batch<'a, '_>, threads: usize) {
        self.by_thread
            .resize_with(threads.max(self.by_thread.len()), || None);
        let (own, others) = self.by_thread[..threads].split_at_mut(1);
        let Some(pool) = engine.pool() else {
            batch.work(&mut own[0], None);
            return;
        };
        let at_work = &AtomicUsize::new(others.len());
        pool.in_place_scope(|scope| {
            for worker in others {
                scope.spawn(move |_| {
                    batch.work(worker, None);
                    at_work.fetch_sub(1, Ordering::Relaxed);
                });
            }
            batch.work(&mut own[0], None);
            let sleep_at = Instant::now() + WAKEFUL_TIME;
            while at_work.load(Ordering::Relaxed) > 0 && Instant::now() < sleep_at {
                std::thread::yield_now();
            }
        });
    }
}

impl<'a, 'b> Batch<'a, 'b> {
    pub fn new(
        shared: &'b Arc<SharedCatalog<'a>>,
        count: usize,
        job: JobFunction<'a, 'b>,
        seed: u64,
        records: Records,
        limit: u64,
    ) -> Self {
        Self {
            shared,
            job,
            count,
            seed,
            records,
            limit,
            iterations: AtomicU64::new(0),
            next: AtomicUsize::new(0),
            is_broken: AtomicBool::new(false),
        }
    }

    /// Does jobs until there are none, or until `until`. Returns whether some are left.
    fn work(&self, worker: &mut Option<Worker<'a>>, until: Option<Instant>) -> bool {
        let worker = match worker {
            Some(worker) => worker,
            None => match Worker::new(self.shared) {
                Ok(made) => worker.insert(made),
                Err(error) => {
                    self.shared.factory.fail(error);
                    return false;
                }
            },
        };
        while until.is_none_or(|until| Instant::now() < until) {
            // Read first, it holds only the iterations of earlier jobs.
            let is_spent = self.iterations.load(Ordering::Acquire) >= self.limit;
            let index = self.next.fetch_add(1, Ordering::Relaxed);
            if index >= self.count || is_spent || self.is_broken.load(Ordering::Relaxed) {
                return false;
            }
            worker.begin_job(
                index,
                Random::new(self.seed.wrapping_add(index as u64)).seed(),
                self.records,
            );
            worker.is_interrupted |= self.shared.must_stop(worker.findings.has_any());
            let is_done = !worker.is_interrupted && (self.job)(worker, index);
            if !is_done || worker.is_interrupted {
                self.is_broken.store(true, Ordering::Relaxed);
            }
            if self.limit < DISTANT_LIMIT {
                (self.iterations).fetch_add(worker.findings.of_job(), Ordering::Release);
            }
        }
        self.next.load(Ordering::Relaxed) < self.count
    }
}
