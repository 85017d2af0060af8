//! A table's cargo in metres and kilograms, for the signs to be tested on.

use std::collections::HashMap;

use moapack_framework::model::{LengthUnit, WeightUnit};

use super::line::{Line, is_majority, is_true_of_most, sample};
use super::reader::Table;
use super::totals::WeightTotals;
use super::vehicle;
use super::volumes::Volumes;
use super::weights::{pieces, weight_in};
use crate::list::cell::{kilograms, nearly_equal};
use crate::list::columns::Column;
use crate::list::role::Role;
use crate::list::text::sole;
use crate::list::vocabulary::Idea;

/// Densities are in kilograms per cubic metre.
pub const AIR: f64 = 1.0;
pub const EMPTY_CARTON: f64 = 8.0;
/// Above stone and glass. Only closely packed metal is denser.
pub const HEAVY: f64 = 3_000.0;
pub const STEEL: f64 = 8_000.0;

/// The boxes of one line.
pub struct Carton {
    /// From the longest to the shortest.
    pub sides: [f64; 3],
    count: f64,
    pub density: Option<f64>,
    /// Whether its weight may yet turn out to be the line's.
    is_open: bool,
}

impl Carton {
    /// The least and the greatest density that it may have.
    pub fn densities(&self) -> Option<[f64; 2]> {
        let parts = if self.is_open { self.count } else { 1.0 };
        self.density.map(|density| [density / parts, density])
    }

    pub fn is_within(&self, least: f64, most: f64) -> Option<bool> {
        self.densities()
            .map(|[low, high]| high >= least && low <= most)
    }

    /// Its density, if a carton's weight and the line's differ.
    pub fn telling_density(&self) -> Option<f64> {
        self.density.filter(|_| self.count > 1.0)
    }
}

pub struct Figures<'f> {
    table: &'f Table<'f>,
    lines: &'f [Line<'f>],
    cartons: Vec<Carton>,
    /// The unit of all sizes, and of all weights.
    pub length_unit: Option<LengthUnit>,
    pub weight_unit: Option<WeightUnit>,
    /// The unit in which the sizes give the stated volumes.
    pub volume_unit: Option<LengthUnit>,
    pub has_volumes_of_other_unit: bool,
    pub has_volumes_of_lines: bool,
    pub is_of_vehicles: bool,
    pub totals: WeightTotals,
    /// Whether the only weight does not say of what it is, and is read as a carton's.
    pub is_of_each: bool,
}

impl<'f> Figures<'f> {
    /// Weights without a unit count as kilograms, unless their unit is still to be asked for.
    pub fn of(
        table: &'f Table,
        lines: &'f [Line],
        totals: WeightTotals,
        needs_weight_unit: bool,
    ) -> Self {
        let weight = table.columns.sole_weight();
        let carton = |line: &Line| {
            let known = line
                .weight
                .filter(|(_, unit)| unit.is_some() || !needs_weight_unit);
            Some(Carton {
                sides: line.metres()?,
                count: line.cartons(),
                density: Some(known.map_or(0.0, kilograms) / line.cubic_metres()?)
                    .filter(|density| *density > 0.0),
                is_open: weight.is_some_and(|column| column.role == Role::BareWeight),
            })
        };
        let sides = sample(lines).filter_map(|line| line.size).flatten();
        let length_unit = sole(sides.map(|(_, unit)| unit)).flatten();
        let volumes = Volumes::of(table);
        let volume_unit = volumes.as_ref().and_then(|volumes| volumes.unit(lines));
        Self {
            table,
            lines,
            cartons: sample(lines).filter_map(carton).collect(),
            length_unit,
            weight_unit: sole(sample(lines).filter_map(|line| Some(line.weight?.1))).flatten(),
            volume_unit,
            has_volumes_of_other_unit: length_unit
                .zip(volume_unit)
                .is_some_and(|(own, other)| own != other),
            has_volumes_of_lines: volumes
                .is_some_and(|volumes| is_true_of_most(lines, |line| volumes.is_of_line(line))),
            is_of_vehicles: vehicle::is_lookup(table),
            totals,
            is_of_each: weight.is_some_and(|column| {
                column.is_bare_weight()
                    && matches!(column.role, Role::BareWeight | Role::CartonWeight)
            }),
        }
    }

    pub fn any(&self, test: impl Fn(&Carton) -> bool) -> bool {
        self.cartons.iter().any(test)
    }

    /// Whether most of the cartons for which a test has a result pass it.
    pub fn most(&self, test: impl Fn(&Carton) -> Option<bool>) -> bool {
        is_majority(self.cartons.iter().filter_map(test))
    }

    /// Whether the weights bear the sizes out.
    pub fn is_ordinary(&self) -> bool {
        self.most(|one| one.is_within(EMPTY_CARTON, HEAVY))
    }

    pub fn volume(&self) -> f64 {
        (self
            .lines
            .iter()
            .filter_map(|line| Some(line.cubic_metres()? * line.cartons())))
        .sum()
    }

    /// Whether a total adds up the cartons' weights as they stand, and the cargo could be that light.
    pub fn is_totalled_as_lines(&self) -> bool {
        let is_said = |column: &Column| column.heading.has_any(&[Idea::Each, Idea::Unit]);
        self.is_of_each
            && self.totals.of_cells
            && !self.table.columns.sole_weight().is_some_and(is_said)
            && self.lines.iter().map(Line::kilograms).sum::<f64>() >= EMPTY_CARTON * self.volume()
    }

    /// Whether lines of one size but different counts have weights in proportion, wherever there are such.
    pub fn grows_with_cartons(&self) -> bool {
        let mut firsts = HashMap::new();
        let grows = sample(self.lines).filter_map(|line| {
            let first: &Line = firsts
                .entry(line.size?.map(|(side, _)| side.billionths()))
                .or_insert(line);
            let [one, other] = [first, line].map(|line| line.kilograms() / line.cartons());
            (first.item.quantity != line.item.quantity).then(|| {
                nearly_equal(one, other) && !nearly_equal(first.kilograms(), line.kilograms())
            })
        });
        self.is_of_each && sole(grows) == Some(true)
    }

    /// Whether an unread weight of a carton or a piece, times their number, makes each weight but
    /// for the packaging.
    pub fn is_sum_of_other_weights(&self) -> bool {
        const GROSS_OVER_NET: std::ops::RangeInclusive<f64> = 0.99..=1.5;
        let adds_up = |other: &Column, line: &Line| {
            let count = match other.offered {
                Role::CartonWeight => line.cartons(),
                Role::PieceWeight => {
                    pieces(self.table, line.row, line.item.quantity).unwrap_or(0) as f64
                }
                _ => return false,
            };
            weight_in(self.table, line.row, other).is_ok_and(|each| {
                GROSS_OVER_NET.contains(&(line.kilograms() / (kilograms(each) * count)))
            })
        };
        self.is_of_each
            && self.lines.iter().any(|line| line.item.quantity > 1)
            && (self.table.columns.ignored.iter())
                .any(|other| sample(self.lines).all(|line| adds_up(other, line)))
    }
}
