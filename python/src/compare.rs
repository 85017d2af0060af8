//! A study and its report.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;

use moapack_standard::formats::instances::Instance;
use moapack_standard::lab::{
    Analysis, BestKnown, Event, Format, Plot, Record, Report, Study, Variants, find_variant,
};
use moapack_standard::{DEFAULT_RECIPE, DEFAULT_SEED, Source, open_recipes, registry};
use pyo3::prelude::*;

use crate::choice::Choice;
use crate::error::{raise, refuse};
use crate::options::Options;
use crate::read::Problem;
use crate::watch::{Status, Watch};

/// What a study takes besides its parts and limits.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Setup {
    /// Each with its class and its name.
    instances: Vec<(String, String, Py<Problem>)>,
    /// On how they were read.
    notes: Vec<String>,
    recipes: Vec<String>,
    sweeps: Vec<String>,
    last_seed: u64,
    jobs: Option<NonZero<usize>>,
    results: Option<PathBuf>,
    retry_failed: bool,
    baseline: Option<String>,
    best_known: Option<PathBuf>,
    /// This module's file.
    code: PathBuf,
}

/// The runs of a study, and their figures.
#[pyclass(frozen, module = "moapack._native")]
pub struct Comparison {
    records: Vec<Record>,
    analysis: Analysis,
}

#[pymethods]
impl Comparison {
    /// As JSON.
    fn records(&self) -> String {
        serde_json::to_string(&self.records).expect("records are plain data")
    }

    /// The report by the ending of its file, and each plot by its name.
    fn files(&self) -> BTreeMap<String, String> {
        let report = Report::new(&self.analysis);
        let formats = Format::BY_ENDING
            .iter()
            .map(|&(ending, format)| (format!(".{ending}"), report.render(format)));
        let plots = Plot::BY_NAME
            .iter()
            .map(|&(name, plot)| (name.to_owned(), report.plot(plot)));
        formats.chain(plots).collect()
    }
}

#[pyfunction]
pub fn compare(
    py: Python,
    setup: Setup,
    choice: Choice,
    limits: Options,
    observer: Option<Py<PyAny>>,
) -> PyResult<Comparison> {
    let watch = choice.watch(observer);
    Arc::clone(&watch).run(py, move || {
        let (baseline, mut notes) = (setup.baseline.clone(), setup.notes.clone());
        let best_known = setup
            .best_known
            .as_ref()
            .map(Source::open)
            .transpose()
            .map_err(raise)?;
        let best_known = best_known
            .as_ref()
            .map(BestKnown::read)
            .transpose()
            .map_err(raise)?;
        let study = study(setup, choice, limits, &watch)?;
        notes.extend_from_slice(study.variants.notes());
        let (mut done, mut all) = (0, 0);
        let records = study.run_with(|event| {
            match event {
                Event::Note(note) => return notes.push(note.to_owned()),
                Event::Started(runs) => all = runs,
                Event::Finished(_) => done += 1,
                _ => {}
            }
            watch.report(Some(Status::Study(done, all)));
        });
        let records = records.map_err(raise)?;
        let mut analysis =
            Analysis::with_best_known(&records, baseline.as_deref(), best_known.as_ref())
                .map_err(raise)?;
        analysis.notes.extend(notes);
        Ok(Comparison { records, analysis })
    })
}

fn study(setup: Setup, mut choice: Choice, limits: Options, watch: &Arc<Watch>) -> PyResult<Study> {
    let (mut registry, mut budget) = (registry(), limits.0.budget());
    budget.threads = choice.threads(limits.0.threads).unwrap_or(budget.threads);
    let jobs = choice.threads(setup.jobs);

    choice.extend(&mut registry, watch)?;
    let recipes = match &setup.recipes[..] {
        [] => open_recipes(&[DEFAULT_RECIPE]),
        named => open_recipes(named),
    };
    let sweeps = (setup.sweeps.iter()).map(|it| it.parse().map_err(|cause| refuse("sweep", cause)));
    let (recipes, sweeps) = (
        recipes.map_err(raise)?,
        sweeps.collect::<PyResult<Vec<_>>>()?,
    );
    let variants = Variants::swept(&registry, &recipes, &choice.options.0.changes(), &sweeps);
    let variants = variants.map_err(raise)?;
    if let Some(name) = &setup.baseline {
        find_variant(name, variants.names()).map_err(|cause| refuse("baseline", cause))?;
    }

    let instances = (setup.instances.into_iter())
        .map(|(class, name, problem)| Instance::new(class, name, (*problem.get().0).clone()));
    let mut study = Study::new(variants, instances.collect(), budget);
    study.seeds = limits.0.seed.unwrap_or(DEFAULT_SEED)..=setup.last_seed;
    study.jobs = jobs.unwrap_or(study.jobs);
    (study.results, study.retry_failed) = (setup.results, setup.retry_failed);
    study.code = Some(setup.code);
    study.stop = Arc::clone(&watch.stop);
    let watch = Arc::clone(watch);
    study.on_progress = Some(Arc::new(move |_| watch.report(None)));
    Ok(study)
}
