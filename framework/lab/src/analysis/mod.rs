//! From the records of a study to its figures. Fills and shares are in per cent from here on.

mod curve;
mod grid;
mod pairs;
mod score;
mod table;
#[cfg(test)]
mod tests;

use moapack_framework::text::suggestion;
use serde::Serialize;

pub use curve::Curve;
pub use pairs::{Gap, Pair};
pub use table::Row;

use super::record::{Budget, Record, VariantRecord};
use crate::{Error, Result};
use grid::Grid;
use moapack_framework::text::{counted, printable};

const VERSION: u32 = 1;
/// A run that takes its budget times the factor, and the seconds, has had more than its share.
const OVERRUN: (f64, f64) = (1.1, 0.05);

/// All that a report shows; its JSON form is this very structure.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Analysis {
    /// Of the JSON form.
    pub version: u32,
    /// What each run could spend.
    pub budget: Budget,
    /// The number of instances that every variant has a result for.
    pub instances: usize,
    /// The seeds of those results.
    pub seeds: Vec<u64>,
    /// Whether fill alone ranks the plans of every instance.
    pub by_fill: bool,
    /// The name of the objective's figure, if all plans have the same one. They then rank by it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub figure: Option<String>,
    /// In the order of the study.
    pub variants: Vec<VariantRecord>,
    /// Each variant on each class.
    pub classes: Vec<Row>,
    /// Each variant on all instances, the best first.
    pub overall: Vec<Row>,
    /// Each variant against each other, or against the baseline.
    pub pairs: Vec<Pair>,
    /// Each variant's fill against time.
    pub curves: Vec<Curve>,
    /// Failures, missing runs and overruns.
    pub notes: Vec<String>,
}

impl Analysis {
    /// With a `baseline`, the others are tested against that variant and not against each other.
    pub fn of(records: &[Record], baseline: Option<&str>) -> Result<Self> {
        let grid = Grid::new(records)?;
        let names = || grid.variants.iter().map(|variant| variant.name.as_str());
        let baseline = baseline.map(|name| find_variant(name, names()));
        let ranking = table::ranking(&grid);
        let mut notes = grid.notes.clone();
        notes.extend((0..ranking.len()).flat_map(|variant| troubles(&grid, variant)));
        Ok(Self {
            version: VERSION,
            budget: grid.budget,
            instances: grid.lines.len(),
            seeds: grid.seeds(),
            by_fill: grid.by_fill,
            figure: grid.figure.map(|figure| printable(&figure.name)),
            classes: table::by_class(&grid, &ranking),
            overall: table::overall(&grid, &ranking),
            pairs: pairs::compare(&grid, &ranking, baseline.transpose()?),
            curves: curve::curves(&grid),
            variants: grid.variants,
            notes,
        })
    }
}

/// The position of the variant that `--baseline` names.
pub fn find_variant<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Result<usize> {
    let known: Vec<&str> = known.collect();
    known.iter().position(|one| *one == name).ok_or_else(|| {
        let hint = suggestion(name, known.iter().copied());
        Error::input(format!("--baseline {name:?} is no variant: {hint}"))
    })
}

fn troubles(grid: &Grid, variant: usize) -> Vec<String> {
    let name = &grid.variants[variant].name;
    let runs: Vec<&Record> = grid.runs(variant).map(|run| run.record).collect();
    let all = counted(runs.len(), "run");
    let failed = (runs.iter()).filter_map(|run| Some((run, run.outcome.error()?)));
    let failed: Vec<_> = failed.collect();
    let mut notes = Vec::from_iter(failed.first().map(|(run, error)| {
        format!(
            "{name} failed in {} of {all}, which count as loading nothing; first on {}, seed {}: {error}",
            failed.len(),
            run.instance.name,
            run.seed
        )
    }));
    if let Some(budget) = grid.budget.seconds {
        let times = runs.iter().filter_map(|run| run.outcome.measures());
        let times = times.map(|measures| measures.seconds);
        let late: Vec<f64> = (times.filter(|&it| it > budget * OVERRUN.0 + OVERRUN.1)).collect();
        notes.extend(late.iter().copied().reduce(f64::max).map(|longest| {
            let count = late.len();
            format!("{name} overran the time in {count} of {all}, and took up to {longest:.2} s")
        }));
    }
    notes
}
