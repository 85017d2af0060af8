//! Mean fill against effort, and the performance profile.

use serde::Serialize;

use super::grid::{Cell, Grid, Line, Run};
use super::measure::Measure;
use crate::record::Measures;

const POINTS: u32 = 60;

/// One variant's line in a plot.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Curve {
    /// Its name.
    pub variant: String,
    /// From left to right. The [`Analysis`](super::Analysis) says what they measure.
    pub points: Vec<(f64, f64)>,
}

/// What a run spends.
pub struct Effort {
    /// The smallest step, where a logarithmic axis can start.
    least: f64,
    trace: fn(&Measures) -> &[(f64, f64)],
}

pub const SECONDS: Effort = Effort {
    least: 1e-6,
    trace: |run| &run.trace,
};
pub const ITERATIONS: Effort = Effort {
    least: 1.0,
    trace: |run| &run.iteration_trace,
};

impl Effort {
    /// Each variant's mean fill, from where each of its runs has a plan.
    pub fn curves(&self, grid: &Grid) -> Vec<Curve> {
        let all_runs = (0..grid.variants.len()).flat_map(|variant| grid.runs(variant));
        let end = self
            .greatest(all_runs.filter_map(|run| self.of(run).last()))
            .unwrap_or(self.least);
        each_variant(grid, |variant| {
            let firsts = grid.runs(variant).filter_map(|run| self.of(run).first());
            let efforts = self.greatest(firsts).into_iter().flat_map(|start| {
                let growth = move |step| (end / start).powf(f64::from(step) / f64::from(POINTS));
                (0..POINTS)
                    .map(move |step| start * growth(step))
                    .chain([end])
            });
            let mean_at = |effort: f64| {
                let fills = grid
                    .lines
                    .iter()
                    .map(|line| self.fill_at(&line.cells[variant], effort));
                (effort, fills.sum::<f64>() / grid.lines.len() as f64)
            };
            efforts.map(mean_at).collect()
        })
    }

    fn of<'a>(&self, run: &Run<'a>) -> &'a [(f64, f64)] {
        run.record.outcome.measures().map_or(&[], self.trace)
    }

    fn greatest<'a>(&self, points: impl Iterator<Item = &'a (f64, f64)>) -> Option<f64> {
        points.map(|point| point.0.max(self.least)).reduce(f64::max)
    }

    /// No moment of a run counts for more than its end, which is marked down if it loads less.
    fn fill_at(&self, cell: &Cell, effort: f64) -> f64 {
        let of_run = |run: &Run| {
            let reached = self.of(run).iter().rfind(|point| point.0 <= effort);
            reached.map_or(0.0, |point| run.score.fill.min(100.0 * point.1))
        };
        cell.runs.iter().map(of_run).sum::<f64>() / cell.runs.len() as f64
    }
}

/// The performance profile of Dolan and Moré (2002), with a point at each step. A variant never
/// reaches an instance on which it failed, or saved cost by leaving cargo behind.
pub fn profile(grid: &Grid, measure: Measure) -> Vec<Curve> {
    let gap = |line: &Line, variant: usize| {
        let values = (0..line.cells.len()).filter_map(|other| measure.on(line, other));
        measure.gap(measure.on(line, variant)?, measure.best(values)?)
    };
    each_variant(grid, |variant| {
        let mut gaps = Vec::from_iter(grid.lines.iter().filter_map(|line| gap(line, variant)));
        gaps.sort_by(f64::total_cmp);
        let mut reached = 0;
        let steps = gaps.chunk_by(|a, b| a == b).map(|equal| {
            reached += equal.len();
            (equal[0], 100.0 * reached as f64 / grid.lines.len() as f64)
        });
        steps.collect()
    })
}

fn each_variant(grid: &Grid, points: impl Fn(usize) -> Vec<(f64, f64)>) -> Vec<Curve> {
    let variants = grid.variants.iter().enumerate();
    variants
        .map(|(index, variant)| Curve {
            variant: variant.name.clone(),
            points: points(index),
        })
        .collect()
}
