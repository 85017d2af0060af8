//! The volumes that a table states, and those that its sizes would give in each unit.

use moapack_framework::model::LengthUnit;

use super::line::{Line, is_true_of_most};
use super::reader::Table;
use crate::list::cell::{self, nearly_equal};
use crate::list::columns::Column;
use crate::list::role::Role;
use crate::list::text::{fold, sole, words};
use crate::list::vocabulary::Idea;

/// Volumes are often given to two places.
const VOLUME_ROUNDING: f64 = 0.01;
/// From the commonest to the rarest.
pub const UNITS: [LengthUnit; 5] = [
    LengthUnit::Centimetre,
    LengthUnit::Millimetre,
    LengthUnit::Metre,
    LengthUnit::Inch,
    LengthUnit::Foot,
];

/// The volumes that a table states, of a carton or of its line.
pub struct Volumes<'t> {
    table: &'t Table<'t>,
    pub column: &'t Column,
    cubic_metres: f64,
    /// Whether the heading gives that unit, and it is not just the usual one.
    is_certain: bool,
}

impl<'t> Volumes<'t> {
    pub fn of(table: &'t Table<'t>) -> Option<Self> {
        const CUBIC_FOOT: f64 = 0.028_316_846_592;
        // "Measurement" is a volume where other columns give the size.
        let is_measurement = |column: &&Column| {
            column.offered == Role::Size
                && !column.is_chosen
                && column.heading.is_only(&[Idea::Size, Idea::Total])
                && !column.heading.has_unit()
        };
        let column = table
            .columns
            .get(&Role::Volume)
            .or_else(|| table.columns.ignored.iter().find(is_measurement))?;
        let mut is_certain = true;
        let text = words(&column.heading.text).replace(' ', "");
        let has = |names: &[&str]| names.iter().any(|name| text.contains(name));
        let cubic_metres = match column.heading.length_unit {
            _ if has(&["cm3", "dm3", "mm3", "см3", "дм3"]) => return None,
            _ if has(&["cuft", "cft", "ft3"]) => CUBIC_FOOT,
            Some(LengthUnit::Foot) => CUBIC_FOOT,
            _ if has(&["cbm", "m3", "м3", "立方米", "方数"]) || column.is_chosen => 1.0,
            Some(LengthUnit::Metre) => 1.0,
            None if column.heading.is_plain() && column.heading.sides().is_empty() => {
                is_certain = false;
                1.0
            }
            _ => return None,
        };
        Some(Self {
            table,
            column,
            cubic_metres,
            is_certain,
        })
    }

    fn stated(&self, line: &Line) -> Option<f64> {
        let cell = self.table.cell(line.row, self.column);
        let read = || {
            self.table
                .parse(line.row, self.column, |text, mark| {
                    Ok(cell::number_and_rest(&fold(text), mark)?.0)
                })
                .ok()
        };
        let number = (cell.is_numeric()
            && !cell.is_size()
            && line
                .contents
                .iter()
                .all(|row| row.cell(self.column.index).is_blank()))
        .then(read)??;
        Some(number.to_f64() * self.cubic_metres).filter(|volume| *volume > 0.0)
    }

    /// The unit in which the sizes give the stated volumes, give or take a third.
    pub fn unit(&self, lines: &[Line]) -> Option<LengthUnit> {
        let fits = |line: &Line, unit| {
            let (stated, volume) = (
                self.stated(line)?,
                line.size?
                    .map(|(side, _)| cell::metres(side, unit))
                    .iter()
                    .product::<f64>(),
            );
            Some(
                [1.0, line.cartons()]
                    .iter()
                    .any(|count| (0.75..1.34).contains(&(stated / (volume * count)))),
            )
        };
        sole(
            UNITS
                .into_iter()
                .filter(|unit| is_true_of_most(lines, |line| fits(line, *unit))),
        )
    }

    /// Whether it is the volume of all the cartons, where there are several.
    pub fn is_of_line(&self, line: &Line) -> Option<bool> {
        let (stated, volume) = (self.stated(line)?, line.cubic_metres()?);
        (line.item.quantity > 1).then(|| nearly_equal(stated, volume * line.cartons()))
    }

    /// Whether it is neither a carton's nor the line's. If its unit is not certain, it must also be
    /// that of fewer whole cartons, as where pieces are counted.
    pub fn contradicts(&self, line: &Line) -> bool {
        let Some((stated, volume)) = self.stated(line).zip(line.cubic_metres()) else {
            return false;
        };
        let fits = |count: f64| {
            nearly_equal(stated, volume * count)
                || (stated - volume * count).abs() <= VOLUME_ROUNDING * count.mul_add(0.5, 0.5)
        };
        let is_right = fits(line.cartons()) || (fits(1.0) && !self.column.heading.has(Idea::Total));
        let fewer = (stated / volume).round();
        let is_of_fewer = nearly_equal(stated, fewer * volume) && line.cartons() % fewer == 0.0;
        !is_right && (self.is_certain || is_of_fewer)
    }
}
