//! Finished loads: how many there were, and which are the best found.

use crate::Load;

/// What one thread has found in a batch.
#[derive(Default)]
pub(super) struct Findings {
    /// Its jobs in order, each with the loads that it completed.
    pub jobs: Vec<(usize, u64)>,
    /// Each is better than the one before. The iteration limit may strike out the last ones.
    pub finds: Vec<Found>,
    /// The best worth before the batch or in this job. Other jobs' finds depend on the threads.
    to_beat: Option<f64>,
    /// The same for the promise of loads with an excess.
    promise_to_beat: f64,
    /// The highest in any of its jobs.
    pub best_promise: f64,
}

/// What the loads of a batch are measured against.
#[derive(Clone, Copy)]
pub(super) struct Records {
    pub worth: Option<f64>,
    /// The highest of a load with an excess.
    pub promise: f64,
}

pub(super) struct Found {
    pub load: Load,
    /// The earlier job wins a tie.
    pub job: usize,
    /// The loads that its job had completed with it.
    pub iterations: u64,
    pub is_cut_short: bool,
}

impl Findings {
    pub fn begin_job(&mut self, job: usize, records: Records) {
        self.jobs.push((job, 0));
        (self.to_beat, self.promise_to_beat) = (records.worth, records.promise);
    }

    /// Returns whether no load with an excess has promised as much.
    pub fn note_promise(&mut self, promise: f64) -> bool {
        let is_record = promise > self.promise_to_beat;
        self.promise_to_beat = self.promise_to_beat.max(promise);
        self.best_promise = self.best_promise.max(promise);
        is_record
    }

    /// The loads that the present job has completed.
    pub fn of_job(&self) -> u64 {
        self.jobs.last().map_or(0, |&(_, iterations)| iterations)
    }

    pub fn has_any(&self) -> bool {
        self.to_beat.is_some() || !self.finds.is_empty()
    }

    pub fn is_beaten_by(&self, load: &Load) -> bool {
        self.to_beat.is_none_or(|worth| load.worth > worth)
    }

    pub fn keep(&mut self, load: &Load, is_cut_short: bool) {
        if self.is_beaten_by(load) {
            self.to_beat = Some(load.worth);
            let (job, iterations) = self.jobs.last().copied().unwrap_or_default();
            if (self.finds.last()).is_none_or(|best| load.worth > best.load.worth) {
                // Of one iteration's finds, only the last can win.
                (self.finds).pop_if(|last| (last.job, last.iterations) == (job, iterations));
                self.finds.push(Found {
                    load: load.clone(),
                    job,
                    iterations,
                    is_cut_short,
                });
            }
        }
    }
}
