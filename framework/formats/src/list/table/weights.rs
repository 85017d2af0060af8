//! What one carton weighs.

use moapack_framework::model::Decimal;

use super::counts::count;
use super::line::Line;
use super::reader::{Table, UNCOMPUTED};
use super::report::Report;
use crate::list::cell::{self, DecimalMark, Fault, Weight, convert, divide, nearly_equal, round};
use crate::list::columns::Column;
use crate::list::finding::{Finding, Result};
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::text::fold;
use crate::list::vocabulary::{Idea, Phrase, weight_unit};

/// The decimal places kept of a weight that does not divide evenly.
const WEIGHT_PLACES: u32 = 6;
/// In billionths. It leaves room to convert between units.
const LARGEST_WEIGHT: i128 = 10i128.pow(21);

/// A weight cell, in the unit that it, its heading, its row or its table gives.
pub fn weight_in(table: &Table, row: &Row, column: &Column) -> Result<Weight> {
    let (number, unit) = table.parse(row, column, |text, mark| {
        match fold(text).rsplit_once('/') {
            Some((weight, per))
                if column.role != Role::LineWeight && Phrase::new(per).has(Idea::Carton) =>
            {
                cell::weight(weight, mark)
            }
            _ => cell::weight(text, mark)
                .or_else(|fault| cell::upper_weight(text, mark).ok_or(fault)),
        }
    })?;
    let row_unit = table.filled(row, &Role::WeightUnit).map(|units| {
        let unit = weight_unit(&fold(&table.cell(row, units).text()));
        unit.ok_or_else(|| table.fault(row, units, "is not a unit of weight (g, kg, t, lb)"))
    });
    let unit = unit
        .or(table.weight_unit_of(column))
        .or(row_unit.transpose()?)
        .or(table.weight_unit);
    Ok((table.not_negative(row, column, number)?, unit))
}

/// Whether the cell itself says that it is a carton's, as "12 kg/ctn" does.
fn is_per_carton(cell: &Cell) -> bool {
    let is_text = matches!(cell, Cell::Text(_) | Cell::Formatted(_));
    is_text && cell.text().contains('/') && Phrase::new(&cell.text()).has(Idea::Carton)
}

/// The weight of one of a line's cartons.
pub fn weight(table: &Table, line: &Line, report: &mut Report) -> Result<Option<Weight>> {
    let filled = |role: &Role| line.rows().find_map(|row| table.filled(row, role));
    let each = [Role::CartonWeight, Role::BareWeight, Role::PieceWeight]
        .iter()
        .find_map(filled);
    let total = filled(&Role::LineWeight);
    let weight = match (each, total) {
        (None, None) => None,
        (None, Some(total)) => Some(share(table, line, total, report)?),
        (Some(each), None) => Some(of_one_carton(table, line, each, report)?),
        (Some(each), Some(total)) => Some(match share(table, line, total, report) {
            Ok(shared) if shared.0 > Decimal::ZERO => reconcile(table, line, each, shared, report)?,
            _ => of_one_carton(table, line, each, report)?,
        }),
    };
    if weight.is_none_or(|(number, _)| number == Decimal::ZERO)
        && let Some(column) = each.or(total).or_else(|| table.columns.weight())
    {
        let warning = match table.cell(line.row, column) {
            Cell::ZeroResult => table.fault(
                line.row,
                column,
                "may stand in for a result that was never calculated, so the boxes weigh nothing",
            ),
            _ => Finding::in_row(
                line.row.number,
                format_args!("no weight is given under {}, so 0 is used", column.name()),
            )
            .at_columns([column.index]),
        };
        report.warn(warning);
    }
    Ok(weight)
}

/// A row's own weight cell.
fn stated(table: &Table, row: &Row, column: &Column, report: &mut Report) -> Result<Weight> {
    let weight = weight_in(table, row, column)?;
    match table.cell(row, column) {
        Cell::ZeroResult if !lacks_input(table, row, column) => {
            return Err(table.fault(row, column, UNCOMPUTED));
        }
        Cell::Formatted(_)
            if table
                .weight_unit_of(column)
                .is_some_and(|unit| weight.1 != Some(unit)) =>
        {
            report.warn(table.fault(
                row,
                column,
                "has that unit in its number format, which holds over the column's",
            ));
        }
        Cell::Text(text) if cell::upper_weight(text, Some(DecimalMark::Point)).is_some() => {
            report.warn(table.fault(row, column, "is a range, of which the upper end is used"))
        }
        _ => {}
    }
    Ok(weight)
}

/// Whether a formula could really give 0, as the weight that it would be made of is left empty.
fn lacks_input(table: &Table, row: &Row, formula: &Column) -> bool {
    let others = table
        .columns
        .all()
        .filter(|column| column.index != formula.index && column.offered.is_weight());
    let cells: Vec<&Cell> = others
        .map(|column| row.cell(column.index))
        .filter(|cell| **cell != Cell::ZeroResult)
        .collect();
    !cells.is_empty() && !cells.iter().any(|cell| cell.is_measure())
}

/// Adds up a figure over the line's first row and its rows of contents that have one.
fn sum(
    table: &Table,
    line: &Line,
    column: &Column,
    mut of_row: impl FnMut(&Row) -> Result<Weight>,
) -> Result<Weight> {
    let first = Some(line.row).filter(|row| !table.cell(row, column).is_blank());
    let others = line
        .contents
        .iter()
        .copied()
        .filter(|row| !row.cell(column.index).is_blank());
    let mut total: Option<Weight> = None;
    for row in first.into_iter().chain(others) {
        let weight = of_row(row)?;
        let (number, unit) = total.map_or(weight, |(sum, unit)| {
            (sum + in_unit_of(weight, (sum, unit)), unit.or(weight.1))
        });
        if number.billionths() > LARGEST_WEIGHT {
            return Err(table.fault(row, column, Fault::TooLarge));
        }
        total = Some((number, unit));
    }
    Ok(total.unwrap_or_default())
}

fn in_unit_of((number, from): Weight, (_, to): Weight) -> Decimal {
    from.zip(to).map_or(number, |(from, to)| {
        convert(number, from.micrograms(), to.micrograms())
    })
}

fn per_carton((number, unit): Weight, cartons: u32) -> Weight {
    (round(divide(number, cartons.into()), WEIGHT_PLACES), unit)
}

/// Whether the rows of contents have weights, and all of them the first row's.
fn is_repeated(table: &Table, line: &Line, column: &Column) -> bool {
    let mut cells = line
        .contents
        .iter()
        .map(|row| row.cell(column.index))
        .filter(|cell| !cell.is_blank())
        .peekable();
    cells.peek().is_some() && cells.all(|cell| cell == table.cell(line.row, column))
}

/// A total weight that is merged over several lines is shared evenly among all their cartons.
pub fn share_merged(table: &Table, lines: &mut [Line], report: &mut Report) {
    let Some(column) = table.columns.get(&Role::LineWeight) else {
        return;
    };
    let origin = |line: &Line| {
        table
            .merged_from(line.row, column)
            .unwrap_or(line.row)
            .number
    };
    for merged in lines
        .chunk_by_mut(|one, next| origin(one) == origin(next))
        .filter(|run| run.len() > 1)
    {
        let cartons = merged
            .iter()
            .fold(0u32, |sum, line| sum.saturating_add(line.item.quantity));
        merged
            .iter_mut()
            .for_each(|line| line.cartons_weighed = cartons);
        report.warn(table.fault(
            merged[0].row,
            column,
            "is merged over several rows, and is shared evenly among their cartons",
        ));
    }
}

/// A carton's share of the line's weight.
fn share(table: &Table, line: &Line, column: &Column, report: &mut Report) -> Result<Weight> {
    if is_repeated(table, line, column) {
        report.warn(table.fault(line.row, column, "stands in each row of a mixed carton, and is added up; if it is the whole carton's, give it once"));
    }
    let total = sum(table, line, column, |row| {
        stated(table, row, column, report)
    })?;
    Ok(per_carton(total, line.cartons_weighed))
}

/// The weight that a column gives for one carton. The contents of a mixed one may each have theirs.
fn of_contents(table: &Table, line: &Line, column: &Column, report: &mut Report) -> Result<Weight> {
    let has_own = line
        .contents
        .iter()
        .any(|row| !row.cell(column.index).is_blank());
    let is_repeated = is_repeated(table, line, column);
    if has_own && is_repeated != (column.role == Role::CartonWeight) {
        let cause = match is_repeated {
            true => {
                "stands in each row of a mixed carton, and is taken once, as the whole carton's"
            }
            false => "differs among the rows of a mixed carton, which are added up",
        };
        report.warn(table.fault(line.row, column, cause));
    }
    match is_repeated {
        true => stated(table, line.row, column, report),
        false => sum(table, line, column, |row| {
            stated(table, row, column, report)
        }),
    }
}

/// Holds a weight against the carton's share of the line's.
fn reconcile(
    table: &Table,
    line: &Line,
    each: &Column,
    shared: Weight,
    report: &mut Report,
) -> Result<Weight> {
    if matches!(
        table.cell(line.row, each),
        Cell::Uncomputed | Cell::ZeroResult
    ) {
        return Ok(shared);
    }
    let stated = of_contents(table, line, each, report)?;
    if nearly_equal(in_unit_of(shared, stated).to_f64(), stated.0.to_f64()) {
        Ok(stated)
    } else if each.role == Role::CartonWeight {
        let cause = format_args!(
            "the line's weight does not match the carton's under {}, which is used",
            each.name()
        );
        report.warn(Finding::in_row(line.row.number, cause).at_columns([each.index]));
        Ok(stated)
    } else {
        report.note(
            line.row,
            "the weight of a carton is worked out from the line's total",
        );
        Ok(shared)
    }
}

/// The pieces in all of a row's cartons.
pub fn pieces(table: &Table, row: &Row, cartons: u32) -> Result<i128> {
    let is_counted = table
        .columns
        .first(&[Role::Cartons, Role::CartonNumbers])
        .is_some();
    let pieces = table
        .filled(row, &Role::Pieces)
        .or(table.filled(row, &Role::Quantity));
    Ok(
        match (
            table.filled(row, &Role::PerCarton),
            pieces.filter(|_| is_counted),
        ) {
            (Some(each), _) => i128::from(count(table, row, each)?.0) * i128::from(cartons),
            (None, Some(pieces)) => count(table, row, pieces)?.0.into(),
            (None, None) => cartons.into(),
        },
    )
}

/// The weight of a carton, where no line total helps.
fn of_one_carton(
    table: &Table,
    line: &Line,
    column: &Column,
    report: &mut Report,
) -> Result<Weight> {
    let cartons = line.item.quantity;
    if column.role == Role::PieceWeight {
        let of_row = |row: &Row| {
            let (number, unit) = stated(table, row, column, report)?;
            let total = number
                .billionths()
                .checked_mul(pieces(table, row, cartons)?);
            let total = total
                .filter(|total| *total < LARGEST_WEIGHT)
                .ok_or_else(|| table.fault(row, column, Fault::TooLarge))?;
            Ok((Decimal::from_billionths(total), unit))
        };
        return Ok(per_carton(sum(table, line, column, of_row)?, cartons));
    }
    let weight = of_contents(table, line, column, report)?;
    let could_be_of_piece = column.role == Role::BareWeight
        && column.heading.has_any(&[Idea::Each, Idea::Unit])
        && !is_per_carton(table.cell(line.row, column))
        && pieces(table, line.row, cartons)? != i128::from(cartons);
    if could_be_of_piece {
        let question = table.fault(
            line.row,
            column,
            "could be the weight of a carton or of a piece",
        );
        let roles = [Role::CartonWeight, Role::PieceWeight];
        let question = question.offer("say which with", roles.map(|role| column.answer(&role)));
        let pieces = table
            .columns
            .first(&[Role::PerCarton, Role::Pieces, Role::Quantity]);
        match pieces.is_some_and(|pieces| pieces.heading.is_in_later_language)
            && !column.heading.is_in_later_language
        {
            true => report.warn(question.after("read as a carton's: ")),
            false => return Err(question),
        }
    }
    Ok(weight)
}
