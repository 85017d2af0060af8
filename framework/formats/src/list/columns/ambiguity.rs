//! Asks about a set of columns that could be read in more than one way.

use super::column::{Column, find};
use super::selection::rank;
use crate::list::answer::Answer;
use crate::list::finding::{Finding, Result, mention};
use crate::list::options::Settings;
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::vocabulary::Hint;
use crate::list::vocabulary::Idea::*;

/// `rows` are the first of cargo.
pub fn check_counts(all: &[Column], rows: &[&Row], body: &[Row]) -> Result<()> {
    let [cartons, pieces, quantity, per_carton, numbers] = [
        Role::Cartons,
        Role::Pieces,
        Role::Quantity,
        Role::PerCarton,
        Role::CartonNumbers,
    ]
    .map(|role| find(all, &role));
    if let (Some(pieces), Some(quantity), None) = (pieces, quantity, cartons) {
        let cause = format!(
            "either {} or {} could count the boxes",
            quantity.name(),
            pieces.name()
        );
        let question = Finding::new(cause).at_columns([quantity.index, pieces.index]);
        return Err(question.offer(
            "pick one with",
            [quantity, pieces].map(|column| column.answer(&Role::Cartons)),
        ));
    }
    let amount = pieces.or(quantity);
    let size = all
        .iter()
        .find(|column| column.role.is_size() && !column.is_chosen);
    let is_packed = per_carton.is_some() || (cartons.is_some() && amount.is_some());
    if let Some(size) = size.filter(|size| rank(size).1 < 0 && is_packed) {
        let cause = "is not the size of a carton, and cartons are what is loaded";
        let own = mention("column", format!("{}=HEADER", size.role.key()));
        return Err(size
            .finding(
                cause,
                "if it is the carton's after all, use",
                std::slice::from_ref(&size.role),
            )
            .remedy("name the carton's with", [own]));
    }
    let is_empty = |column: &Column| body.iter().all(|row| !row.cell(column.index).is_figure());
    match (cartons, amount) {
        (Some(cartons), Some(amount))
            if per_carton.is_none()
                && numbers.is_none()
                && !cartons.is_chosen
                && is_empty(cartons) =>
        {
            let cause = format!("may count pieces, as {} is empty", cartons.name());
            return Err(amount.finding(cause, "if it counts the boxes, use", &[Role::Cartons]));
        }
        (Some(_), _) => return Ok(()),
        (None, _) => {}
    }
    let is_one = |column: &Column| {
        body.iter()
            .map(|row| row.cell(column.index))
            .all(|cell| !cell.is_numeric() || cell.value() == Some(1.0))
    };
    let has_ranges = |column: &Column| {
        column.sample(rows).any(|cell| {
            cell.text().contains(['-', '~', '–', '～']) || matches!(cell, Cell::Date(_))
        })
    };
    let is_carton_size = size.is_some_and(|size| size.heading.has_any(&[Carton, Pallet]));
    Err(match (amount, per_carton, numbers) {
        (Some(amount), None, Some(numbers))
            if amount.role == Role::Quantity
                && !has_ranges(numbers)
                && !numbers.is_chosen
                && !numbers.is_inferred
                && !is_one(amount) =>
        {
            let cause = format!(
                "{} could count cartons, or the pieces in the one carton of {}",
                amount.name(),
                numbers.name()
            );
            let answers = [
                numbers.answer(&Role::CartonNumbers),
                amount.answer(&Role::Cartons),
            ];
            Finding::new(cause)
                .at_columns([amount.index, numbers.index])
                .offer("say which with", answers)
        }
        (Some(amount), None, None)
            if amount.role == Role::Pieces && is_carton_size && !is_one(amount) =>
        {
            amount
                .finding(
                    "counts pieces, and nothing says how many go in a carton",
                    "if each has its own, use",
                    &[Role::Cartons],
                )
                .remedy(
                    "name that with",
                    [mention("column", "pieces_per_carton=HEADER")],
                )
        }
        (Some(amount), Some(each), None) if could_count_cartons(each, amount) => each.finding(
            "could count the cartons, or the pieces in each",
            "say which with",
            &[Role::Cartons, Role::PerCarton],
        ),
        (None, Some(per_carton), None) => {
            let cause = format!(
                "{} gives the pieces in a carton, but nothing gives the cartons or the pieces",
                per_carton.name()
            );
            match all.iter().find(|column| could_be_count(column, rows)) {
                Some(column) => Finding::new(cause).at_columns([column.index]).offer(
                    "use",
                    [Role::Cartons, Role::Pieces].map(|role| column.answer(&role)),
                ),
                None => Finding::new(cause)
                    .remedy(
                        "name them with",
                        ["quantity=HEADER", "pieces=HEADER"].map(|pair| mention("column", pair)),
                    )
                    .at_columns([per_carton.index]),
            }
        }
        (None, None, None) => match all
            .iter()
            .find(|column| could_be_count(column, rows) && may_say_count(column, all))
        {
            Some(column) => column.finding(
                "could be the quantity, which no heading names; without one, each row is one box",
                "use",
                &[Role::Cartons, Role::Ignored],
            ),
            None => return Ok(()),
        },
        _ => return Ok(()),
    })
}

/// In "Qty/ctns", or in "Qty/ctn" beside "Qty/pcs", the slash may only bring in the unit.
fn could_count_cartons(each: &Column, amount: &Column) -> bool {
    let text = each.heading.text.to_lowercase();
    let is_plural = each.heading.has(Plural) && !text.contains("colis");
    !each.is_chosen
        && text.contains('/')
        && !each.heading.has(Piece)
        && (is_plural || amount.heading.has(Per))
}

/// Whether a heading speaks of a number, or is in a language that is not known. In a known one, a
/// quantity would have a known word.
fn may_say_count(column: &Column, all: &[Column]) -> bool {
    let is_unknown = |size: &Column| {
        size.role.is_size() && (size.heading.text.is_empty() || size.heading.unknown_words > 0)
    };
    column.heading.has_any(&[Count, Plural, Number])
        || column.heading.hints_at(Hint::Count)
        || all.iter().any(is_unknown)
}

/// Whether an unread column holds whole numbers that neither number the rows nor are codes.
pub fn could_be_count(column: &Column, rows: &[&Row]) -> bool {
    const LEAST_CODE: f64 = 100_000.0;
    let heading = &column.heading;
    let is_explained = || {
        heading.has_any(&[Foreign, Price, Currency, Size, Weight, Volume, Code, Id])
            || heading.has_unit()
            || !heading.sides().is_empty()
            || [Hint::Handling, Hint::Aside, Hint::Sequence]
                .into_iter()
                .any(|hint| heading.hints_at(hint))
    };
    column.role == Role::Ignored
        && !column.is_chosen
        && column.whole_numbers(rows).is_some_and(|numbers| {
            let counts_from_one = numbers[0] == 1.0 && column.rows_counted_up(rows) > 0;
            !counts_from_one
                && numbers
                    .iter()
                    .any(|number| (1.0..LEAST_CODE).contains(number))
        })
        && !column.is_serial(rows)
        && (heading.has_any(&[Count, Plural]) || !is_explained())
}

pub fn check_units(all: &[Column], settings: &Settings) -> Result<()> {
    let has_odd_unit = |column: &&Column| {
        let role = &column.role;
        (role.is_size() || role.is_weight() || *role == Role::MaxLoad)
            && column.heading.has(OddUnit)
            && settings.length_unit_of(role).is_none()
            && settings.weight_unit_of(role).is_none()
    };
    let Some(column) = all.iter().find(has_odd_unit) else {
        return Ok(());
    };
    let cause = format!(
        "the unit of {} is none of mm, cm, dm, m, in, ft, yd, g, kg, t and lb, so convert the column",
        column.name()
    );
    let is_tons = !column.role.is_size() && column.heading.text.to_lowercase().contains("ton");
    let tonnes = is_tons.then(|| Answer::column_unit(column.role.key(), "t"));
    Err(Finding::new(cause)
        .at_columns([column.index])
        .offer("if these are metric tonnes, use", tonnes))
}
