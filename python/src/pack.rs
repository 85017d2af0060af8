//! One run.

use std::sync::Arc;
use std::time::{Duration, Instant};

use moapack_standard::framework::host::Progress;
use moapack_standard::{PackOptions, PlanFormat, open_recipe};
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
) -> PyResult<Plan> {
    let spent = Duration::try_from_secs_f64(job.spent).unwrap_or_default();
    let start = Instant::now().checked_sub(spent);
    let problem = Arc::clone(&job.problem.get().0);
    let (warnings, recipe, endings) = (job.warnings, job.recipe, job.endings);
    let keep = job.keep.map(|plan| Arc::clone(&plan.get().0));
    let watch = choice.watch(observer);
    Arc::clone(&watch).run(py, move || {
        let mut options = PackOptions::default();
        limits.0.limit(&mut options);
        if let Some(name) = recipe {
            options.recipe = open_recipe(&name).map_err(raise)?;
        }
        let changes = choice.options.0.changes();
        options.recipe = changes.apply(&options.recipe).map_err(raise)?;
        options.threads = choice.threads(limits.0.threads);
        choice.extend(&mut options.registry, &watch)?;
        (options.start, options.keep) = (start, keep);
        options.reserve_for = Vec::from_iter(
            endings
                .iter()
                .filter_map(|it| PlanFormat::of_ending(&it[1..])),
        );
        options.stop = Arc::clone(&watch.stop);
        options.on_progress = Some(Arc::new(move |now: Progress| {
            watch.report(Some(Status::Run(now.iterations, now.fill, now.containers)));
        }));
        let mut plan = moapack_standard::pack(&problem, &options).map_err(raise)?;
        plan.warnings = warnings;
        Ok(Plan(Arc::new(plan)))
    })
}
