//! The size of a carton.

use moapack_framework::model::{Decimal, LengthUnit};

use super::reader::Table;
use super::report::Report;
use crate::list::cell::{self, Length};
use crate::list::columns::Column;
use crate::list::finding::Result;
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::text::{fold, sole};
use crate::list::vocabulary::{length_factor, length_unit};

/// A unit, and how many of it one step is: 10 cm for decimetres.
type Scale = (LengthUnit, i64);

/// The size column in which a row has no figure, or only 0.
pub fn missing<'t>(table: &'t Table, row: &Row) -> Option<&'t Column> {
    table
        .size_columns()
        .find(|column| !table.cell(row, table.source(row, column)).is_measure())
}

/// Asks about each cell that cannot be read.
pub fn size(table: &Table, row: &Row, report: &mut Report) -> Option<[Length; 3]> {
    let row_scale = report.or_ask(row_scale(table, row))?;
    let mut size = [(Decimal::ZERO, None); 3];
    let mut is_read = true;
    for column in table.size_columns() {
        let source = table.source(row, column);
        let heading = &source.heading;
        let scale = (table
            .settings
            .length_unit_of(&column.role)
            .map(|unit| (unit, 1)))
        .or(row_scale)
        .or(heading
            .length_unit
            .map(|unit| (unit, heading.length_factor.unwrap_or(1))));
        let sides = report.or_ask(sides(table, row, source, &column.role, scale));
        is_read &= sides.is_some();
        for (place, side) in sides.into_iter().flatten() {
            size[place] = side;
            if matches!(table.cell(row, source), Cell::Formatted(_))
                && scale.is_some_and(|(unit, _)| side.1 != Some(unit))
            {
                report.warn(table.fault(
                    row,
                    source,
                    "has that unit in its number format, which holds over the column's",
                ));
            }
        }
    }
    let unit = sole(size.iter().filter_map(|(_, unit)| *unit));
    is_read.then(|| size.map(|(number, own)| (number, own.or(unit))))
}

fn row_scale(table: &Table, row: &Row) -> Result<Option<Scale>> {
    let scale = table.filled(row, &Role::LengthUnit).map(|column| {
        let name = fold(&table.cell(row, column).text()).into_owned();
        let scale = length_unit(&name).map(|unit| (unit, length_factor(&name)));
        scale.ok_or_else(|| table.fault(row, column, "is not a unit of length (mm, cm, m, in, ft)"))
    });
    scale.transpose()
}

/// The sides in one cell, each with its place among length, width and height.
fn sides(
    table: &Table,
    row: &Row,
    column: &Column,
    role: &Role,
    scale: Option<Scale>,
) -> Result<Vec<(usize, Length)>> {
    let mut sides = match role {
        Role::Side(place) => vec![(*place, table.parse(row, column, cell::length)?)],
        _ => {
            let (sides, places) = table.parse(row, column, cell::size)?;
            let places = places.unwrap_or_else(|| column.heading.side_order());
            places.into_iter().zip(sides).collect()
        }
    };
    let scale = scale.or(table.length_unit.map(|unit| (unit, table.length_factor)));
    for (_, (number, unit)) in &mut sides {
        if let Some((common, factor)) = scale.filter(|_| unit.is_none()) {
            (*number, *unit) = (*number * factor, Some(common));
        }
        // Whatever the other cells suggest, "1,100" hardly means 1.1 mm.
        let is_tiny = *unit == Some(LengthUnit::Millimetre)
            && *number < 10.into()
            && *number != cell::round(*number, 0);
        if is_tiny && table.needs_mark(row, column) {
            return Err(table.ask_for_mark(row, column));
        }
        if *number <= Decimal::ZERO {
            return Err(table.fault(row, column, "must be more than 0"));
        }
    }
    Ok(sides)
}
