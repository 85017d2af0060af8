//! One run.

use std::sync::Arc;
use std::time::{Duration, Instant};

use moapack_standard::framework::host::{Progress, trace};
use moapack_standard::{PlanFormat, report};
use pyo3::prelude::*;

use crate::choice::Choice;
use crate::error::raise;
use crate::options::Options;
use crate::plan::Plan;
use crate::read::Problem;
use crate::watch::Status;

/// What a run takes besides its parts and limits.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Job {
    problem: Py<Problem>,
    /// The reader's, for the plan's page.
    warnings: Vec<String>,
    recipe: Option<String>,
    keep: Option<Py<Plan>>,
    is_traced: bool,
    /// The seconds of the time that reading took.
    spent: f64,
    /// The endings of the files that are to be written within the time.
    endings: Vec<String>,
}

#[pyfunction]
pub fn pack(
    py: Python,
    job: Job,
    mut choice: Choice,
    limits: Options,
    observer: Option<Py<PyAny>>,
) -> PyResult<(Plan, Option<Trace>)> {
    let spent = Duration::try_from_secs_f64(job.spent).unwrap_or_default();
    let start = Instant::now().checked_sub(spent);
    let problem = Arc::clone(&job.problem.get().0);
    let keep = job.keep.as_ref().map(|plan| Arc::clone(&plan.get().0));
    let watch = choice.watch(observer);
    Arc::clone(&watch).run(py, move || {
        let mut options = choice.pack_options(job.recipe.as_deref(), &limits, &watch)?;
        (options.start, options.keep) = (start, keep);
        options.reserve_for = Vec::from_iter(
            job.endings
                .iter()
                .filter_map(|it| PlanFormat::of_ending(&it[1..])),
        );
        options.on_progress = Some(Arc::new(move |now: Progress| {
            watch.report(Some(Status::Run(now.iterations, now.fill, now.containers)));
        }));
        let packed = match job.is_traced {
            true => moapack_standard::trace(&problem, &options)
                .map(|(plan, trace)| (plan, Some(Trace(trace)))),
            false => moapack_standard::pack(&problem, &options).map(|plan| (plan, None)),
        };
        let (mut plan, trace) = packed.map_err(raise)?;
        plan.warnings = job.warnings;
        Ok((Plan(Arc::new(plan)), trace))
    })
}

/// The moves of a plan's loads, explained.
#[pyclass(frozen, module = "moapack._native")]
pub struct Trace(trace::Trace);

#[pymethods]
impl Trace {
    fn json(&self, against: Option<&Self>) -> String {
        report::trace_json(&self.0, against.map(|other| &other.0))
    }

    fn html(&self, against: Option<&Self>) -> String {
        report::trace_html(&self.0, against.map(|other| &other.0))
    }
}
