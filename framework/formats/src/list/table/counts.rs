//! How many cartons a row stands for.

use moapack_framework::host::limits::MAX_BOXES;
use moapack_framework::model::Decimal;

use super::reader::Table;
use super::report::Report;
use crate::list::cell::{self, Fault, round};
use crate::list::columns::Column;
use crate::list::finding::{Code, Finding, Result, mention};
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::text::fold;
use crate::list::vocabulary::{Idea, Phrase};

const COUNTS_DIFFER: &str = "the number of cartons does not match the pieces or the carton numbers";
/// A formula may give 119.9999999 for 120.
const PLACES_ABOVE_NOISE: u32 = 6;

/// A whole number, and the words after it, as in "120 CTNS".
pub fn count(table: &Table, row: &Row, column: &Column) -> Result<(u32, Phrase)> {
    if let Cell::Number(number) = table.cell(row, column)
        && f64::from(*number as u32) == *number
    {
        return Ok((*number as u32, Phrase::default()));
    }
    let (number, words) = table.parse(row, column, |text, mark| {
        let text = fold(text);
        let (number, rest) = cell::number_and_rest(&text, mark)?;
        let words = if rest.is_empty() {
            Phrase::default()
        } else {
            Phrase::new(rest)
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
    let number = round(table.not_negative(row, column, number)?, PLACES_ABOVE_NOISE);
    if number != round(number, 0) {
        return Err(table.fault(row, column, "is not a whole number"));
    }
    match u32::try_from(number.billionths() / Decimal::ONE.billionths()) {
        Ok(whole) => Ok((whole, words)),
        Err(_) => Err(table
            .fault(
                row,
                column,
                format!("is too large: the limit is {MAX_BOXES} boxes"),
            )
            .coded(Code::Limit)),
    }
}

/// From the carton count, or else the carton numbers, or else the pieces.
pub fn cartons(table: &Table, row: &Row, report: &mut Report) -> Result<u32> {
    let columns = &table.columns;
    let has_pieces = |role| {
        table
            .filled(row, &role)
            .is_some_and(|column| table.cell(row, column).value() > Some(0.0))
    };
    let can_be_worked_out =
        || has_pieces(Role::PerCarton) && (has_pieces(Role::Pieces) || has_pieces(Role::Quantity));
    let usable = |role| {
        table
            .filled(row, &role)
            .filter(|column| match table.cell(row, column) {
                Cell::Uncomputed => false,
                Cell::ZeroResult => !can_be_worked_out(),
                _ => true,
            })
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
            report.warn(Finding::in_row(row.number, COUNTS_DIFFER));
        }
        return Ok(cartons);
    }
    match (divided, numbered) {
        (Some(Ok((cartons, _))), Some(Ok(numbered))) if numbered > 1 => {
            if cartons != numbered {
                report.warn(Finding::in_row(row.number, COUNTS_DIFFER));
            }
            return Ok(numbered);
        }
        (Some(divided), _) => {
            let (cartons, is_even) = divided?;
            if !is_even {
                report.note(
                    row,
                    "the pieces do not divide evenly, so a part-filled carton is counted",
                );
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
    if is_packed
        && cartons > 1
        && !column.is_chosen
        && (words.has(Idea::Piece) || row_unit(table, row).has(Idea::Piece))
    {
        let question = table.fault(
            row,
            column,
            "counts pieces, and nothing says how many go in a carton",
        );
        return Err(question.offer("if each has its own, use", [column.answer(&Role::Cartons)]));
    }
    Ok(cartons)
}

fn row_unit(table: &Table, row: &Row) -> Phrase {
    let column = table.filled(row, &Role::QuantityUnit);
    column
        .map(|column| Phrase::new(&table.cell(row, column).text()))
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
    // A label such as "Box A" names one carton.
    if column.is_chosen && !text.contains(char::is_numeric) {
        return Ok(1);
    }
    if is_one_of_several(table, row, column) {
        return Ok(1);
    }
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
    total.ok_or_else(|| {
        table
            .fault(
                row,
                column,
                "is not a carton number or a range such as 1-20",
            )
            .remedy(
                "name a count instead with",
                [mention("column", "quantity=HEADER")],
            )
    })
}

/// Whether a carton's number is "2 of 3", or "2/3" next to "1/3" or "3/3". Alone, "1/20" may be a range.
fn is_one_of_several(table: &Table, row: &Row, column: &Column) -> bool {
    let pair = |row: &Row, joint: &str| -> Option<[u32; 2]> {
        let text = fold(&table.cell(row, column).text()).to_lowercase();
        let (number, all) = text.split_once(joint)?;
        Some([number.trim().parse().ok()?, all.trim().parse().ok()?])
    };
    let has_neighbour = |[number, all]: [u32; 2]| {
        let rows = [row.number - 1, row.number + 1]
            .into_iter()
            .filter_map(|number| table.sheet.row(number));
        rows.filter_map(|row| pair(row, "/"))
            .any(|other| other[1] == all && other[0].abs_diff(number) == 1)
    };
    pair(row, " of ").is_some()
        || pair(row, "/").is_some_and(|own| own[0] == own[1] || has_neighbour(own))
}
