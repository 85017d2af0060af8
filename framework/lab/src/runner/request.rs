//! One run, in whichever process.

use std::borrow::Cow;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use moapack_framework::host::{PackError, Packer, Progress, Recipe, Registry, RunContext};
use moapack_framework::model::Problem;
use serde::{Deserialize, Serialize};

use super::trace::{Trace, in_seconds};
use crate::record::{Budget, Measures, Outcome};

/// All that decides one run.
#[derive(Debug, Serialize, Deserialize)]
pub struct Request<'a> {
    pub recipe: Cow<'a, Recipe>,
    pub problem: Cow<'a, Problem>,
    pub budget: Budget,
    pub seed: u64,
}

impl Request<'_> {
    /// Calls `on_progress` often, as long as the search completes loads.
    pub fn run(
        &self,
        registry: &Registry,
        stop: &Arc<AtomicBool>,
        on_progress: impl Fn(Progress) + Send + Sync + 'static,
    ) -> Outcome {
        match self.measure(registry, stop, on_progress) {
            Ok(measures) => Outcome::Done(measures),
            Err(error @ PackError::Plugin { .. }) => Outcome::Failed {
                error: error.to_string(),
            },
            Err(error) => Outcome::Refused {
                error: error.to_string(),
            },
        }
    }

    fn measure(
        &self,
        registry: &Registry,
        stop: &Arc<AtomicBool>,
        on_progress: impl Fn(Progress) + Send + Sync + 'static,
    ) -> Result<Measures, PackError> {
        let packer = Packer::new(registry, &self.recipe)?;
        let mut context = RunContext::with_iterations(0);
        context.time = self.budget.time();
        context.iterations = self.budget.iterations;
        context.threads = self.budget.threads;
        context.seed = self.seed;
        context.stop = Arc::clone(stop);

        let start = Instant::now();
        let watch = Arc::new(Mutex::new(<[Trace; 2]>::default()));
        let shared = Arc::clone(&watch);
        context.start = start;
        // With pallets, progress gives their fill and not that of the boxes.
        let is_traced = self.problem.pallets.is_empty();
        context.on_progress = Some(Arc::new(move |progress: Progress| {
            if is_traced {
                let [by_time, by_iterations] =
                    &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
                by_time.note(in_seconds(start.elapsed()), progress.fill);
                by_iterations.note(progress.iterations as f64, progress.fill);
            }
            on_progress(progress);
        }));
        let plan = packer.pack(&self.problem, &context)?;
        let mut measures = Measures::of(&plan, in_seconds(start.elapsed()));
        let [by_time, by_iterations] =
            std::mem::take(&mut *watch.lock().unwrap_or_else(PoisonError::into_inner));
        measures.trace = by_time.end(measures.seconds, measures.fill);
        measures.iteration_trace = by_iterations.end(measures.iterations as f64, measures.fill);
        Ok(measures)
    }
}
