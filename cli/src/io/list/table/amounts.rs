//! How many cartons a row stands for, and what each weighs.

use moapack_framework::host::limits::MAX_BOXES;
use moapack_framework::model::Decimal;

use super::cargo::Line;
use super::notes::{Doubt, Notes};
use super::reader::Table;
use crate::io::list::cell::{self, Fault, Weight, convert, divide, fold, round};
use crate::io::list::header::vocabulary::Idea;
use crate::io::list::header::{Column, Heading, Role};
use crate::io::list::message::Result;
use crate::io::list::sheet::{Cell, Row};

/// The decimal places kept of a weight that does not divide evenly.
const WEIGHT_PLACES: u32 = 6;
/// Lists round their figures, so two agree if they are within this share.
const ROUNDING_SHARE: f64 = 0.02;

pub fn nearly_equal(one: f64, other: f64) -> bool {
    (one - other).abs() <= ROUNDING_SHARE * one.max(other)
}

/// A whole number, and the words after it, as in "120 CTNS".
pub fn count(table: &Table, row: &Row, column: &Column) -> Result<(u32, Heading)> {
    let (number, words) = table.parse(row, column, |text, mark| {
        let text = fold(text);
        let (number, rest) = cell::number_and_rest(&text, mark)?;
        let words = if rest.is_empty() {
            Heading::default()
        } else {
            Heading::new(rest)
        };
        let counted = [
            Idea::Carton,
            Idea::Pallet,
            Idea::Piece,
            Idea::Plural,
            Idea::Per,
            Idea::Each,
            Idea::Unit,
        ];
        let is_count = rest.is_empty()
            || rest == "件"
            || (words.is_known() && words.is_only(&counted) && !words.has_unit());
        if is_count {
            Ok((number, words))
        } else {
            Err(Fault::NotANumber)
        }
    })?;
    let number = round(table.not_negative(row, column, number)?, WEIGHT_PLACES);
    if number != round(number, 0) {
        return Err(table.fault(row, column, "is not a whole number"));
    }
    match u32::try_from(number.billionths() / Decimal::ONE.billionths()) {
        Ok(whole) => Ok((whole, words)),
        Err(_) => Err(table.fault(
            row,
            column,
            format!("is too large: the limit is {MAX_BOXES} boxes"),
        )),
    }
}

/// Whether the row only lists more contents of the cartons in the row above.
pub fn shares_cartons(table: &Table, row: &Row, previous: Option<&Line>) -> Result<bool> {
    let columns = &table.columns;
    let is_merged = |column: &Column| table.merged_from(row, column).is_some();
    let has_same_numbers =
        columns
            .get(&Role::CartonNumbers)
            .zip(previous)
            .is_some_and(|(column, previous)| {
                !previous.carton_numbers.is_blank()
                    && *table.cell(row, column) == previous.carton_numbers
            });
    let counters = [Role::Cartons, Role::Quantity, Role::Pieces];
    let counter = counters.iter().find_map(|role| columns.get(role));
    let has_own_count = table
        .filled(row, &Role::Cartons)
        .is_some_and(|column| !is_merged(column));
    if !(counter.is_some_and(is_merged) || (has_same_numbers && !has_own_count)) {
        return Ok(false);
    }
    let measures = columns
        .used
        .iter()
        .filter(|column| column.role.is_size() || column.role.is_weight());
    for column in measures.filter(|column| !row.cell(column.index).is_blank()) {
        let above = previous.and_then(|line| table.sheet.row(line.row));
        if column.role == Role::LineWeight
            || above.is_none_or(|above| table.cell(above, column) != row.cell(column.index))
        {
            return Err(table.fault(row, column, "stands in a row that shares its cartons with the row above: give the cartons one row, with their whole weight"));
        }
    }
    Ok(true)
}

/// From the carton count, or else the carton numbers, or else the pieces.
pub fn cartons(table: &Table, row: &Row, notes: &mut Notes) -> Result<u32> {
    let columns = &table.columns;
    let usable = |role| {
        table
            .filled(row, &role)
            .filter(|column| *table.cell(row, column) != Cell::Uncomputed)
    };
    let amount = usable(Role::Pieces).or(usable(Role::Quantity));
    let per_carton = usable(Role::PerCarton);
    let divided = amount
        .zip(per_carton)
        .map(|(amount, per_carton)| by_pieces(table, row, amount, per_carton));
    let numbered = usable(Role::CartonNumbers).map(|column| by_numbers(table, row, column));
    if let Some(column) = usable(Role::Cartons) {
        let (cartons, _) = count(table, row, column)?;
        if cartons == 0
            && amount
                .is_some_and(|amount| count(table, row, amount).is_ok_and(|(pieces, _)| pieces > 0))
        {
            return Err(table.fault(row, column, "gives no cartons for a row that has pieces; if it is a formula, open the workbook and save it again"));
        }
        if matches!(divided, Some(Ok((other, _))) if other != cartons)
            || matches!(numbered, Some(Ok(other)) if other != cartons && other > 1)
        {
            notes.doubt(Doubt::CountsDiffer, row.number);
        }
        return Ok(cartons);
    }
    match (divided, numbered) {
        (Some(Ok((cartons, _))), Some(Ok(numbered))) if numbered > 1 => {
            if cartons != numbered {
                notes.doubt(Doubt::CountsDiffer, row.number);
            }
            return Ok(numbered);
        }
        (Some(divided), _) => {
            let (cartons, is_even) = divided?;
            if !is_even {
                notes.doubt(Doubt::PartCarton, row.number);
            }
            return Ok(cartons);
        }
        (None, Some(numbered)) => return numbered,
        (None, None) => {}
    }
    if let Some(amount) =
        amount.filter(|amount| count(table, row, amount).is_ok_and(|(number, _)| number == 0))
    {
        return Ok(count(table, row, amount)?.0);
    }
    let needed = [Role::Cartons, Role::CartonNumbers]
        .iter()
        .find_map(|role| columns.get(role));
    let amount_column = columns.get(&Role::Pieces).or(columns.get(&Role::Quantity));
    let Some(column) = needed
        .or(amount.and(columns.get(&Role::PerCarton)))
        .or(amount_column)
    else {
        return Ok(1);
    };
    let (cartons, words) = count(table, row, column)?;
    let is_packed = table
        .size_columns()
        .any(|size| size.heading.has(Idea::Carton));
    if is_packed && cartons > 1 && (words.has(Idea::Piece) || row_unit(table, row).has(Idea::Piece))
    {
        let cause = format!(
            "counts pieces, and nothing says how many go in a carton: use --column quantity={} if each has its own",
            column.name()
        );
        return Err(table.fault(row, column, cause));
    }
    Ok(cartons)
}

fn row_unit(table: &Table, row: &Row) -> Heading {
    let column = table.filled(row, &Role::QuantityUnit);
    column
        .map(|column| Heading::new(&table.cell(row, column).text()))
        .unwrap_or_default()
}

/// The cartons that the pieces need, and whether the last one is full.
fn by_pieces(
    table: &Table,
    row: &Row,
    amount: &Column,
    per_carton: &Column,
) -> Result<(u32, bool)> {
    let (pieces, words) = count(table, row, amount)?;
    if pieces == 0
        || words.has(Idea::Carton)
        || (amount.role == Role::Quantity && row_unit(table, row).has(Idea::Carton))
    {
        return Ok((pieces, true));
    }
    match count(table, row, per_carton)?.0 {
        0 => Err(table.fault(row, per_carton, "must be more than 0")),
        each => Ok((pieces.div_ceil(each), pieces % each == 0)),
    }
}

/// Counts the cartons of "7", "1-20", "A1~A20" or "1-5, 9".
fn by_numbers(table: &Table, row: &Row, column: &Column) -> Result<u32> {
    let text = table.parse(row, column, |text, _| {
        Ok(fold(text)
            .to_lowercase()
            .replace(" to ", "-")
            .replace("--", "-"))
    })?;
    let number = |end: &str| {
        end.trim_matches(|letter: char| !letter.is_ascii_digit())
            .parse::<u32>()
            .ok()
    };
    let run = |run: &str| {
        let run = run.trim_start_matches(|letter: char| !letter.is_ascii_digit());
        let (first, last) = run.split_once(['-', '~', '至']).unwrap_or((run, run));
        number(last)?.checked_sub(number(first)?)?.checked_add(1)
    };
    let total = text
        .split([',', ';', '、'])
        .try_fold(0u32, |total, one| total.checked_add(run(one)?));
    total.ok_or_else(|| table.fault(row, column, "is not a carton number or a range such as 1-20; --column quantity=HEADER names a count instead"))
}

/// A weight cell, in the unit that it, its row, its heading or its table gives.
pub fn weight_in(table: &Table, row: &Row, column: &Column) -> Result<Weight> {
    let (number, unit) = table.parse(row, column, |text, mark| {
        match fold(text).rsplit_once('/') {
            Some((weight, per))
                if column.role != Role::LineWeight && Heading::new(per).has(Idea::Carton) =>
            {
                cell::weight(weight, mark)
            }
            _ => cell::weight(text, mark),
        }
    })?;
    let row_unit = match table.filled(row, &Role::WeightUnit) {
        Some(units) => Some(
            cell::weight_unit(&fold(&table.cell(row, units).text()))
                .ok_or_else(|| table.fault(row, units, "is not a unit of weight (g, kg, t, lb)"))?,
        ),
        None => None,
    };
    let unit = unit
        .or(column.heading.weight_unit)
        .or(row_unit)
        .or(table.weight_unit);
    Ok((table.not_negative(row, column, number)?, unit))
}

/// The weight of one carton.
pub fn weight(table: &Table, row: &Row, cartons: u32, notes: &mut Notes) -> Result<Option<Weight>> {
    let each = [Role::CartonWeight, Role::BareWeight, Role::PieceWeight]
        .iter()
        .find_map(|role| table.filled(row, role));
    let line = table.filled(row, &Role::LineWeight);
    let share = |column: &Column| {
        if table.merged_from(row, column).is_some() {
            return Err(table.fault(
                row,
                column,
                "is merged over rows with cartons of their own: give each row its weight",
            ));
        }
        let (number, unit) = weight_in(table, row, column)?;
        Ok((round(divide(number, cartons.into()), WEIGHT_PLACES), unit))
    };
    let Some(each) = each else {
        if line.is_none()
            && table
                .columns
                .used
                .iter()
                .any(|column| column.role.is_weight())
        {
            notes.doubt(Doubt::NoWeight, row.number);
        }
        return line.map(share).transpose();
    };
    let stated = weight_in(table, row, each);
    let shared = line
        .map(share)
        .and_then(Result::ok)
        .filter(|(number, _)| *number > Decimal::ZERO);
    if let Some(shared) = shared {
        if *table.cell(row, each) == Cell::Uncomputed {
            return Ok(Some(shared));
        }
        let stated = stated?;
        let in_stated_unit = shared.1.zip(stated.1).map_or(shared.0, |(from, to)| {
            convert(shared.0, from.micrograms(), to.micrograms())
        });
        let agree = nearly_equal(in_stated_unit.to_f64(), stated.0.to_f64());
        if !agree && each.role == Role::CartonWeight {
            notes.doubt(Doubt::WeightsDiffer, row.number);
        } else if !agree {
            notes.doubt(Doubt::WeightFromTotal, row.number);
        }
        return Ok(Some(if agree || each.role == Role::CartonWeight {
            stated
        } else {
            shared
        }));
    }
    of_one_carton(table, row, each, stated?, cartons).map(Some)
}

/// Settles what a weight is the weight of, where no line total helps.
fn of_one_carton(
    table: &Table,
    row: &Row,
    column: &Column,
    (number, unit): Weight,
    cartons: u32,
) -> Result<Weight> {
    let columns = &table.columns;
    let heading = &column.heading;
    let per_carton = table
        .filled(row, &Role::PerCarton)
        .map(|column| count(table, row, column));
    let pieces = columns.get(&Role::Cartons).and(
        table
            .filled(row, &Role::Pieces)
            .or(table.filled(row, &Role::Quantity)),
    );
    let pieces_in_all = || -> Result<i64> {
        Ok(match (pieces, per_carton.clone()) {
            (_, Some(each)) => i64::from(each?.0) * i64::from(cartons),
            (Some(pieces), None) => count(table, row, pieces)?.0.into(),
            (None, None) => cartons.into(),
        })
    };
    let name = column.name();
    let says_each = heading.has_any(&[Idea::Each, Idea::Unit]);
    let cause = match column.role {
        Role::PieceWeight => {
            let total = number
                .billionths()
                .checked_mul(pieces_in_all()?.into())
                .filter(|total| *total < 10i128.pow(21));
            let total = total.ok_or_else(|| table.fault(row, column, Fault::TooLarge))?;
            return Ok((
                round(
                    divide(Decimal::from_billionths(total), cartons.into()),
                    WEIGHT_PLACES,
                ),
                unit,
            ));
        }
        Role::BareWeight
            if table.cell(row, column).text().contains('/')
                && Heading::new(&table.cell(row, column).text()).has(Idea::Carton) =>
        {
            return Ok((number, unit));
        }
        Role::BareWeight if says_each && pieces_in_all()? != i64::from(cartons) => {
            format!(
                "could be the weight of a carton or of a piece: say which with --column weight={name} or --column piece_weight={name}"
            )
        }
        Role::BareWeight
            if !says_each
                && heading.has_any(&[Idea::Gross, Idea::Net])
                && cartons > 1
                && columns.get(&Role::LineWeight).is_none() =>
        {
            let kind = if heading.has(Idea::Gross) {
                "gross"
            } else {
                "net"
            };
            format!(
                "is ambiguous, as it could be the {kind} weight of each carton or the total of the line: say which with --column weight={name} or --column total_weight={name}"
            )
        }
        _ => return Ok((number, unit)),
    };
    Err(table.fault(row, column, cause))
}
