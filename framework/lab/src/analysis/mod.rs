//! From the records of a study to its figures. Fills and shares are in per cent from here on.

mod best_known;
mod curve;
mod grid;
mod measure;
mod pairs;
mod score;
mod table;
#[cfg(test)]
mod tests;

use moapack_framework::text::{counted, printable, quoted, suggestion};
use serde::Serialize;

pub use best_known::BestKnown;
pub use curve::Curve;
pub use measure::Measure;
pub use pairs::{Gap, Pair};
pub use table::Row;

use super::record::{Budget, Record, VariantRecord};
use crate::{Error, Result};
use grid::Grid;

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
    /// What the table of classes by variants, the profile and the gaps are about.
    pub measure: Measure,
    /// In the order of the study.
    pub variants: Vec<VariantRecord>,
    /// Each variant on each class.
    pub classes: Vec<Row>,
    /// Each variant on all instances, the best first.
    pub overall: Vec<Row>,
    /// Each variant against each other, or against the baseline.
    pub pairs: Vec<Pair>,
    /// Each variant's mean fill against seconds.
    pub curves: Vec<Curve>,
    /// The same against iterations.
    pub iteration_curves: Vec<Curve>,
    /// For each gap to the best variant of an instance, the share of the instances within that gap.
    pub profile: Vec<Curve>,
    /// Failures, missing runs and overruns.
    pub notes: Vec<String>,
}

impl Analysis {
    /// With a `baseline`, the others are tested against that variant and not against each other.
    pub fn of(records: &[Record], baseline: Option<&str>) -> Result<Self> {
        Self::with_best_known(records, baseline, None)
    }

    /// The same, with each row's [gap](Row::gap) to the best known values.
    pub fn with_best_known(
        records: &[Record],
        baseline: Option<&str>,
        best_known: Option<&BestKnown>,
    ) -> Result<Self> {
        let grid = Grid::new(records)?;
        let names = || grid.variants.iter().map(|variant| variant.name.as_str());
        let baseline = baseline.map(|name| find_variant(name, names()));
        let ranking = table::ranking(&grid);
        let mut notes = grid.notes.clone();
        notes.extend((0..ranking.len()).flat_map(|variant| troubles(&grid, variant)));
        let measure = Measure::of(&grid);
        let reference = best_known.map(|known| known.reference(&grid, measure, &mut notes));
        Ok(Self {
            measure,
            version: VERSION,
            budget: grid.budget,
            instances: grid.lines.len(),
            seeds: grid.seeds(),
            by_fill: grid.by_fill,
            figure: grid.figure.map(|figure| printable(&figure.name)),
            classes: table::by_class(&grid, &ranking, reference.as_ref()),
            overall: table::overall(&grid, &ranking, reference.as_ref()),
            pairs: pairs::compare(&grid, &ranking, baseline.transpose()?),
            curves: curve::SECONDS.curves(&grid),
            iteration_curves: curve::ITERATIONS.curves(&grid),
            profile: curve::profile(&grid, measure),
            variants: grid.variants,
            notes,
        })
    }
}

/// The position of the variant that has this name, or else of the only one whose name contains it.
pub fn find_variant<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Result<usize> {
    let known: Vec<&str> = known.collect();
    // A whole word goes first, so that `scored` is not ambiguous beside `scored-2`.
    let tests: [&dyn Fn(&str) -> bool; 3] = [
        &|one| one == name,
        &|one| one.split([' ', '=']).any(|word| word == name),
        &|one| one.contains(name),
    ];
    let matching = |test: &dyn Fn(&str) -> bool| {
        Vec::from_iter((0..known.len()).filter(|&at| test(known[at])))
    };
    let cause = match tests
        .into_iter()
        .map(matching)
        .find(|found| !found.is_empty())
        .as_deref()
    {
        Some(&[only]) => return Ok(only),
        Some(several) => {
            let names = Vec::from_iter(several.iter().map(|&at| quoted(known[at])));
            format!("fits several variants: {}", names.join(", "))
        }
        None => format!("is no variant: {}", suggestion(name, known.iter().copied())),
    };
    Err(Error::input(format!("--baseline {name:?} {cause}")))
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
