//! The one number by which a table, a profile or a gap sums up a plan.

use serde::Serialize;

use super::grid::{Grid, Line};
use super::table::Row;

/// What sums up the plans of a study.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Measure {
    /// The fill, in per cent.
    Fill,
    /// The share of the cargo's value that is loaded, in per cent.
    Loaded,
    /// The number of containers.
    Containers,
    /// Their cost.
    Cost,
    /// The objective's figure, of which more is better.
    FigureToMaximise,
    /// The objective's figure, of which less is better.
    FigureToMinimise,
}

impl Measure {
    /// The first criterion of the ranking that tells most instances' plans apart.
    pub(super) fn of(grid: &Grid) -> Self {
        let is_loaded_whole =
            |line: &&Line| line.cells.iter().any(|cell| cell.mean.loaded >= 100.0);
        let mut cells = grid.lines.iter().flat_map(|line| &line.cells);
        match grid.figure {
            Some(figure) if figure.maximise => Self::FigureToMaximise,
            Some(_) => Self::FigureToMinimise,
            None if grid.by_fill => Self::Fill,
            None if 2 * grid.lines.iter().filter(is_loaded_whole).count() < grid.lines.len() => {
                Self::Loaded
            }
            None if cells.any(|cell| cell.mean.cost != cell.mean.containers) => Self::Cost,
            None => Self::Containers,
        }
    }

    /// As in [`Gap::measure`](super::Gap::measure).
    pub fn name(self) -> &'static str {
        match self {
            Self::Fill => "fill",
            Self::Loaded => "loaded",
            Self::Containers => "containers",
            Self::Cost => "cost",
            Self::FigureToMaximise | Self::FigureToMinimise => "figure",
        }
    }

    /// Whether more of it is better.
    pub fn is_maximised(self) -> bool {
        matches!(self, Self::Fill | Self::Loaded | Self::FigureToMaximise)
    }

    /// A variant's value on an instance. It has none if it failed, or seems cheap only because it loaded less.
    pub(super) fn on(self, line: &Line, variant: usize) -> Option<f64> {
        let score = &line.cells[variant].mean;
        let value = match self {
            Self::Fill => score.fill,
            Self::Loaded => score.loaded,
            Self::Containers => score.containers,
            Self::Cost => score.cost,
            Self::FigureToMaximise | Self::FigureToMinimise => score.figure(),
        };
        let counts = score.failed == 0.0 && (self.is_maximised() || !line.falls_short(variant));
        counts.then_some(value)
    }

    /// The mean over a row's instances, or the total of containers or cost.
    pub(crate) fn in_row(self, row: &Row) -> Option<f64> {
        match self {
            Self::Fill => Some(row.fill.mean),
            Self::Loaded => Some(row.loaded),
            Self::Containers => Some(row.containers),
            Self::Cost => Some(row.cost),
            Self::FigureToMaximise | Self::FigureToMinimise => row.figure.map(|figure| figure.mean),
        }
    }

    /// The same, unless it is low because cargo was left behind.
    pub(crate) fn comparable(self, row: &Row) -> Option<f64> {
        self.in_row(row)
            .filter(|_| self.is_maximised() || row.short == 0)
    }

    pub(crate) fn best(self, values: impl Iterator<Item = f64>) -> Option<f64> {
        values.reduce(if self.is_maximised() {
            f64::max
        } else {
            f64::min
        })
    }

    /// By how many per cent of `best` a value is worse than that.
    pub(super) fn gap(self, value: f64, best: f64) -> Option<f64> {
        let worse_by = if self.is_maximised() {
            best - value
        } else {
            value - best
        };
        let gap = if worse_by == 0.0 {
            0.0
        } else {
            100.0 * worse_by / best.abs()
        };
        gap.is_finite().then_some(gap)
    }
}
