//! What a run may spend, and how it is watched and stopped.

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::PackError;
use super::trace::Trace;
use crate::model::Plan;

/// Asking reads several files, which is much for an order that takes a millisecond.
static CORES: std::sync::LazyLock<NonZero<usize>> = std::sync::LazyLock::new(|| {
    std::thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN)
});

/// The seed, limits, threads and observers of a run. It ends at the first limit that it meets.
///
/// ```
/// use moapack_framework::host::RunContext;
/// let mut context = RunContext::with_iterations(500);
/// context.seed = 7;
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct RunContext {
    /// All chance follows from it.
    pub seed: u64,
    /// When the clock started.
    pub start: Instant,
    /// The time from `start` by which the plan is to be verified and returned.
    pub time: Option<Duration>,
    /// Whether `time` is only a ceiling that nobody asked for. A small job then ends as soon as
    /// effort stops paying; otherwise its patience grows with the time.
    pub is_time_a_ceiling: bool,
    /// The loads to complete. A first plan is always finished, even if that takes more.
    pub iterations: Option<u64>,
    /// The number of threads. It changes the speed only.
    pub threads: NonZero<usize>,
    /// Set it, as on Ctrl-C, to end the run with the best plan so far.
    pub stop: Arc<AtomicBool>,
    /// Called often, on the calling thread.
    pub on_progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    /// Called on the calling thread with the best plan so far, verified, when that has changed: at
    /// most four times a second, and so seldom that it takes a twentieth of the run's time. It has
    /// no effect on what a number of iterations gives. The last plan is the run's result alone.
    pub on_plan: Option<Arc<dyn Fn(Plan) + Send + Sync>>,
    /// Called with the [trace](super::trace) of the run once it has ended. The trace takes time of its own.
    pub on_trace: Option<Arc<dyn Fn(Trace) + Send + Sync>>,
    /// Called on another thread if a part of a loaded library still has not returned a few seconds
    /// after the time or a stop. Nothing can end that call, so this should end the process.
    pub on_hang: Option<Arc<dyn Fn(Hang) + Send + Sync>>,
}

/// What a run has to show when a part [hangs](RunContext::on_hang).
///
/// ```
/// # use moapack_framework::host::Hang;
/// fn give_up(hang: Hang) {
///     eprintln!("{}; {} boxes were loaded", hang.error, hang.plan.map_or(0, |plan| plan.placed()));
///     std::process::exit(3);
/// }
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hang {
    /// It names the part.
    pub error: PackError,
    /// The best plan so far, verified.
    pub plan: Option<Plan>,
}

/// How far a run has come.
///
/// ```
/// # use moapack_framework::host::Progress;
/// fn line(progress: Progress) -> String {
///     format!("{:.2}% after {} iterations", 100.0 * progress.fill, progress.iterations)
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The loads completed so far.
    pub iterations: u64,
    /// The fill of the best plan so far, from 0 to 1.
    pub fill: f64,
    /// The containers that it uses.
    pub containers: usize,
}

impl RunContext {
    /// For one of several runs, which gets a share of the time that is left. Nobody sees its plans.
    pub(super) fn part(&self, share: f64) -> Self {
        let time = self
            .time
            .map(|time| time.saturating_sub(self.start.elapsed()).mul_f64(share));
        Self {
            start: Instant::now(),
            time,
            on_plan: None,
            ..self.clone()
        }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
            || self.time.is_some_and(|time| self.start.elapsed() >= time)
    }

    /// A run of this many iterations, with seed 0, on all cores.
    pub fn with_iterations(iterations: u64) -> Self {
        Self {
            seed: 0,
            start: Instant::now(),
            time: None,
            is_time_a_ceiling: false,
            iterations: Some(iterations),
            threads: *CORES,
            stop: Arc::default(),
            on_progress: None,
            on_plan: None,
            on_trace: None,
            on_hang: None,
        }
    }

    /// A run that takes this long from now, with seed 0, on all cores.
    pub fn with_time(time: Duration) -> Self {
        Self {
            time: Some(time),
            iterations: None,
            ..Self::with_iterations(0)
        }
    }
}
