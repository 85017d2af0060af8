//! A run with the command's defaults.

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use moapack_framework::host::trace::Trace;
use moapack_framework::host::{Hang, Packer, Progress, Recipe, Registry, RunContext};
use moapack_framework::model::{Plan, Problem};

use super::error::Result;
use super::reserve::time_to_write;
use super::write::PlanFormat;
use crate::{DEFAULT_RECIPE, recipe, registry};

/// The seed of a run that names none, here and in the command.
pub const DEFAULT_SEED: u64 = 1;
const DEFAULT_TIME: Duration = Duration::from_secs(3);

/// How to pack. The defaults are those of `moapack pack`, so both give the same plan.
#[derive(Clone)]
#[non_exhaustive]
pub struct PackOptions {
    /// The parts to choose from; the shipped ones at first.
    pub registry: Registry,
    /// The choice among them; the default recipe at first.
    pub recipe: Recipe,
    /// The wall-clock limit. With neither this nor `iterations`, it is 3 s, and a small job ends
    /// much sooner. A time that is given makes it search longer.
    pub time: Option<Duration>,
    /// The loads to try. Without `time`, the plan depends on the seed alone.
    pub iterations: Option<u64>,
    /// All chance follows from it.
    pub seed: u64,
    /// The threads to search on, if not one for each core. They change the speed only.
    pub threads: Option<NonZero<usize>>,
    /// The plan's [name](Plan::name).
    pub name: Option<String>,
    /// An earlier plan to start from: see [`Packer::pack_keeping`].
    pub keep: Option<Arc<Plan>>,
    /// When the clock started, if before the call.
    pub start: Option<Instant>,
    /// The formats that the caller will write within `time`. The search ends that much sooner.
    pub reserve_for: Vec<PlanFormat>,
    /// Set it to end the run with the best plan so far. Clones of the options share it.
    pub stop: Arc<AtomicBool>,
    /// Called often, on the calling thread.
    pub on_progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    /// Called now and then with the best plan so far. See [`RunContext::on_plan`].
    pub on_plan: Option<Arc<dyn Fn(Plan) + Send + Sync>>,
    /// Called with the run's trace. See [`RunContext::on_trace`].
    pub on_trace: Option<Arc<dyn Fn(Trace) + Send + Sync>>,
    /// See [`RunContext::on_hang`].
    pub on_hang: Option<Arc<dyn Fn(Hang) + Send + Sync>>,
}

impl Default for PackOptions {
    fn default() -> Self {
        Self {
            registry: registry(),
            recipe: recipe(DEFAULT_RECIPE).expect("the default recipe is shipped"),
            time: None,
            iterations: None,
            seed: DEFAULT_SEED,
            threads: None,
            name: None,
            keep: None,
            start: None,
            reserve_for: Vec::new(),
            stop: Arc::default(),
            on_progress: None,
            on_plan: None,
            on_trace: None,
            on_hang: None,
        }
    }
}

impl PackOptions {
    /// The defaults, with this time limit.
    pub fn with_time(time: Duration) -> Self {
        let time = Some(time);
        Self {
            time,
            ..Self::default()
        }
    }

    /// The defaults, with this many iterations and no time limit.
    pub fn with_iterations(iterations: u64) -> Self {
        let iterations = Some(iterations);
        Self {
            iterations,
            ..Self::default()
        }
    }

    /// The time limit in force, given or not.
    pub fn time_limit(&self) -> Option<Duration> {
        time_limit(self.time, self.iterations)
    }

    pub(super) fn context(&self, problem: &Problem) -> RunContext {
        let reserve = time_to_write(problem, &self.reserve_for);
        let mut context = RunContext::with_iterations(0);
        context.start = self.start.unwrap_or(context.start);
        context.time = self.time_limit().map(|time| time.saturating_sub(reserve));
        context.is_time_a_ceiling = self.time.is_none();
        context.iterations = self.iterations;
        context.seed = self.seed;
        context.threads = self.threads.unwrap_or(context.threads);
        context.stop = Arc::clone(&self.stop);
        context.on_progress.clone_from(&self.on_progress);
        context.on_plan.clone_from(&self.on_plan);
        context.on_trace = self.on_trace.clone().map(|on_trace| {
            let recipe = self.recipe.name().to_owned();
            Arc::new(move |mut trace: Trace| {
                trace.recipe.clone_from(&recipe);
                on_trace(trace);
            }) as _
        });
        context.on_hang.clone_from(&self.on_hang);
        context
    }
}

pub(super) fn time_limit(time: Option<Duration>, iterations: Option<u64>) -> Option<Duration> {
    time.or(iterations.is_none().then_some(DEFAULT_TIME))
}

/// Loads the cargo. The plan has been verified. Cargo that is left over is no error, though
/// [`check_required`](crate::check_required) makes it one for required items.
pub fn pack(problem: &Problem, options: &PackOptions) -> Result<Plan> {
    let context = options.context(problem);
    let packer = Packer::new(&options.registry, &options.recipe)?;
    let mut plan = match &options.keep {
        Some(earlier) => packer.pack_keeping(problem, earlier, &context)?,
        None => packer.pack(problem, &context)?,
    };
    plan.name = options
        .name
        .clone()
        .or_else(|| options.keep.as_ref()?.name.clone());
    Ok(plan)
}
