//! Each variant's figures over a group of instances.

use serde::Serialize;

use super::best_known::Reference;
use super::grid::{Grid, Line};
use super::score::Score;
use crate::record::is_zero;
use crate::statistics::{Summary, summarise};

/// One variant on one class, or on all instances. Every sample is an instance's mean over its seeds.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// The class's name, or `all`.
    pub class: String,
    /// The variant's name.
    pub variant: String,
    /// The number of instances.
    pub instances: usize,
    /// In per cent.
    pub fill: Summary,
    /// The objective's [figure](super::Analysis::figure), over the instances without a failed run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub figure: Option<Summary>,
    /// The mean gap to the [best known](super::BestKnown) values, in per cent of those. It is
    /// negative where the variant is better.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<f64>,
    /// The time of the runs that gave a plan.
    pub seconds: Option<Summary>,
    /// The mean share of the cargo's value that is loaded.
    pub loaded: f64,
    /// Added up over the instances.
    pub containers: f64,
    /// Added up over the instances.
    pub cost: f64,
    /// Added up over the instances.
    #[serde(skip_serializing_if = "is_zero")]
    pub pallets: f64,
    /// Added up over the instances.
    #[serde(skip_serializing_if = "is_zero")]
    pub pallet_cost: f64,
    /// The instances on which it failed or another variant loaded more. With any, its containers
    /// and cost are no match for the others'.
    pub short: usize,
    /// The instances on which it beat every other variant.
    pub wins: usize,
    /// The runs that gave no plan.
    pub failed: usize,
}

/// The variants, best first: by mean fill where that is the objective, and otherwise by how often
/// each beats another on an instance.
pub fn ranking(grid: &Grid) -> Vec<usize> {
    let merit = |variant: usize| -> f64 {
        let on_instance = |line: &Line| match grid.by_fill {
            true => line.cells[variant].mean.fill,
            false => beaten(line, variant) as f64,
        };
        grid.lines.iter().map(on_instance).sum()
    };
    let merits: Vec<f64> = (0..grid.variants.len()).map(merit).collect();
    let mut ranking: Vec<usize> = (0..merits.len()).collect();
    ranking.sort_by(|&a, &b| merits[b].total_cmp(&merits[a]));
    ranking
}

pub fn by_class(grid: &Grid, ranking: &[usize], reference: Option<&Reference>) -> Vec<Row> {
    let classes = (grid.lines).chunk_by(|a, b| a.instance.class == b.instance.class);
    let rows = classes.flat_map(|lines| {
        let class = &lines[0].instance.class;
        (ranking.iter()).map(move |&variant| row(grid, class, lines, variant, reference))
    });
    rows.collect()
}

pub fn overall(grid: &Grid, ranking: &[usize], reference: Option<&Reference>) -> Vec<Row> {
    let rows = ranking.iter();
    (rows.map(|&variant| row(grid, "all", &grid.lines, variant, reference))).collect()
}

/// How many variants this one beats on an instance.
fn beaten(line: &Line, variant: usize) -> usize {
    let (own, cells) = (&line.cells[variant].mean, line.cells.iter());
    cells.filter(|cell| own.lead(&cell.mean) > 0.0).count()
}

fn row(
    grid: &Grid,
    class: &str,
    lines: &[Line],
    variant: usize,
    reference: Option<&Reference>,
) -> Row {
    let cells = || lines.iter().map(|line| &line.cells[variant]);
    let total = |of: fn(&Score) -> f64| cells().map(|cell| of(&cell.mean)).sum::<f64>();
    let count = |test: &dyn Fn(&Line) -> bool| lines.iter().filter(|line| test(line)).count();
    let fills: Vec<f64> = cells().map(|cell| cell.mean.fill).collect();
    let times = cells().filter_map(|cell| {
        let done = cell
            .runs
            .iter()
            .filter_map(|it| it.record.outcome.measures());
        summarise(&Vec::from_iter(done.map(|measures| measures.seconds)))
    });
    let (rivals, runs) = (grid.variants.len() - 1, cells().flat_map(|cell| &cell.runs));
    Row {
        class: class.to_owned(),
        variant: grid.variants[variant].name.clone(),
        instances: lines.len(),
        fill: summarise(&fills).expect("a class has an instance"),
        figure: grid.figure.and_then(|_| {
            let done = cells().filter(|cell| cell.mean.failed == 0.0);
            summarise(&Vec::from_iter(done.map(|cell| cell.mean.figure())))
        }),
        gap: reference.and_then(|reference| reference.mean_gap(lines, variant)),
        seconds: summarise(&Vec::from_iter(times.map(|time| time.mean))),
        loaded: total(|score| score.loaded) / lines.len() as f64,
        containers: total(|score| score.containers),
        cost: total(|score| score.cost),
        pallets: total(|score| score.pallets),
        pallet_cost: total(|score| score.pallet_cost),
        short: count(&|line| line.falls_short(variant)),
        wins: count(&|line| rivals > 0 && beaten(line, variant) == rivals),
        failed: runs.filter(|run| run.score.failed > 0.0).count(),
    }
}
