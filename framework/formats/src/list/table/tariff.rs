//! A carrier's prices by weight.

use moapack_framework::model::Decimal;

use super::reader::Table;
use crate::list::cell::{self, Weight};
use crate::list::columns::{Column, Columns};
use crate::list::finding::{Finding, Result, refuse};
use crate::list::header::Header;
use crate::list::options::Settings;
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row, Sheet};
use crate::list::text::listed;
use crate::list::vocabulary::{Hint, Idea, Phrase};

fn has_digit(cell: &Cell) -> bool {
    cell.text().contains(char::is_numeric)
}

fn is_band(row: &Row) -> bool {
    row.cells.iter().filter(|cell| has_digit(cell)).count() >= 2
        && row.cells.iter().any(Cell::is_figure)
}

/// Each band's greatest weight and its price, and a note on how they were read.
pub fn read_tariff(sheet: &Sheet) -> Result<(Vec<(Weight, Decimal)>, Finding)> {
    let Some(whole) = sheet.rows.iter().position(is_band) else {
        refuse!("no row has a weight and a price, as under the header \"Up to (kg),Price\"")
    };
    // A band that lacks one of its figures is at fault, and must not pass for the header.
    let is_part_of_band = |row: &&Row| row.cells.iter().any(Cell::is_figure);
    let above = sheet.rows[..whole].iter().skip(1).rev();
    let first = whole - above.take_while(is_part_of_band).count();
    let has_header = first > 0 && sheet.rows[first - 1].filled().count() > 1;
    let (header, settings) = (
        Header::over(sheet, first - usize::from(has_header)..first),
        Settings::default(),
    );
    // Any role that is a weight lets its numbers settle the decimal mark.
    let columns = Columns::by_headings(sheet, &header, |heading| {
        if is_lower_end(heading) {
            Role::Ignored
        } else {
            Role::CartonWeight
        }
    });
    let table = Table::new(sheet, &header, columns, &settings);
    let figures = Vec::from_iter(
        table
            .columns
            .used
            .iter()
            .filter(|column| has_digit(sheet.rows[whole].cell(column.index))),
    );
    let [mut weight, mut price] = figures[..] else {
        refuse!(
            "it must have two columns of figures, a band's greatest weight and its price, but has {}",
            listed(figures.iter().map(|column| column.name()))
        )
    };
    let is_price = |column: &Column| column.heading.has_any(&[Idea::Price, Idea::Currency]);
    let is_weight = |column: &Column| {
        !is_price(column)
            && (column.heading.has(Idea::Weight) || column.heading.weight_unit.is_some())
    };
    if is_price(weight) || is_weight(price) {
        std::mem::swap(&mut weight, &mut price);
    }
    if price.heading.weight_unit.is_some() {
        return Err(price.finding(
            "is a price by weight, but each band needs the price of a whole parcel",
            "",
            &[],
        ));
    }
    let mut bands = Vec::new();
    for (index, row) in sheet
        .rows
        .iter()
        .enumerate()
        .skip(first)
        .filter(|(_, row)| row.cells.iter().any(has_digit))
    {
        header.check_width(sheet, index)?;
        let read = |text: &str, mark| {
            cell::upper_weight(text, mark)
                .map_or_else(|| cell::weight(without_limit_words(text), mark), Ok)
        };
        let (number, unit) = table.parse(row, weight, read)?;
        bands.push((
            (number, unit.or(weight.heading.weight_unit)),
            table.parse(row, price, cell::price)?,
        ));
    }
    Ok((
        bands,
        Finding::new(format_args!(
            "read the greatest weights from {} and the prices from {}",
            weight.name(),
            price.name()
        )),
    ))
}

fn is_lower_end(heading: &Phrase) -> bool {
    heading.hints_at(Hint::From) && !heading.has_any(&[Idea::Most, Idea::Price, Idea::Currency])
}

/// "2 kg" of "up to 2 kg".
fn without_limit_words(text: &str) -> &str {
    let (words, rest) = text.split_at(
        text.find(|letter: char| letter.is_ascii_digit())
            .unwrap_or(0),
    );
    if Phrase::new(words).has(Idea::Most) || ["<=", "≤", "bis"].contains(&words.trim()) {
        rest
    } else {
        text
    }
}
