//! Turns three layouts into a plain table before it is read: a table of vehicles beside the cargo,
//! codes with a legend, and one size for all rows.

use std::collections::HashMap;

use super::cell;
use super::finding::Finding;
use super::header::{self, is_mostly_words};
use super::options::Settings;
use super::sheet::{Cell, Row, Sheet};
use super::table::{is_total, lists_vehicles};
use super::text::{column_letters, fold, quoted};
use super::vocabulary::{Hint, Idea, Phrase, hints_at};

/// These layouts are looked for in so many rows at the top of a sheet, and at its end.
const ROWS_SEARCHED: usize = 60;

pub fn apply(sheet: &mut Sheet, settings: &Settings) {
    drop_vehicles_beside(sheet, settings);
    spell_out_codes(sheet);
    spread_common_size(sheet, settings);
}

/// Empties cells, and removes the rows that are then empty.
pub fn erase(sheet: &mut Sheet, is_erased: impl Fn(usize, usize) -> bool) {
    for row in &mut sheet.rows {
        let cells = row.cells.iter_mut().enumerate();
        cells
            .filter(|(column, _)| is_erased(row.number, *column))
            .for_each(|(_, cell)| *cell = Cell::Empty);
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
    }
    let mut kept = sheet.rows.iter().map(|row| !row.cells.is_empty());
    sheet.fields.retain(|_| kept.next() == Some(true));
    sheet.rows.retain(|row| !row.cells.is_empty());
}

/// An empty column parts the two tables.
fn drop_vehicles_beside(sheet: &mut Sheet, settings: &Settings) {
    const MOST_GAPS: usize = 8;
    let top = &sheet.rows[..sheet.rows.len().min(ROWS_SEARCHED)];
    let is_empty = |column: usize| top.iter().all(|row| row.cell(column).is_empty());
    let width = top.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let gaps = (1..width).filter(|column| is_empty(*column) && !is_empty(column - 1));
    let part = |gap: usize, is_left: bool| {
        let mut part = sheet.top(ROWS_SEARCHED);
        erase(&mut part, |_, column| (column < gap) != is_left);
        part
    };
    let found = gaps
        .take(MOST_GAPS)
        .flat_map(|gap| [(gap, true), (gap, false)])
        .find_map(|(gap, is_left)| {
            let (vehicles, cargo) = (part(gap, is_left), part(gap, !is_left));
            let has_cargo = header::first(&cargo, &settings.choices).is_ok()
                && lists_vehicles(&cargo, settings).is_none();
            let note = lists_vehicles(&vehicles, settings).filter(|_| has_cargo)?;
            Some((gap, is_left, vehicles.rows.last()?.number, note))
        });
    if let Some((gap, is_left, last_row, note)) = found {
        erase(sheet, |row, column| {
            row <= last_row && (column < gap) == is_left
        });
        sheet.notes.push(note);
    }
}

/// The rows in which a legend or a common size may stand.
fn margins(sheet: &Sheet) -> impl Iterator<Item = (usize, &Row)> {
    let is_near_end = |(index, _): &(usize, &Row)| {
        *index < ROWS_SEARCHED || index + ROWS_SEARCHED >= sheet.rows.len()
    };
    sheet.rows.iter().enumerate().filter(is_near_end)
}

/// Reads "Rotation: 1 = fixed; 2 = upright" into its label and the meaning of each code.
fn legend(text: &str) -> Option<(&str, HashMap<&str, &str>)> {
    let start = text[..text.find('=')?]
        .trim_end()
        .rfind([':', '(', ' '])
        .map_or(0, |at| at + 1);
    let pairs = text[start..]
        .split([';', ',', '/', ')'])
        .filter(|pair| !pair.trim().is_empty());
    let codes = pairs.map(|pair| {
        pair.split_once('=')
            .map(|(code, meaning)| (code.trim(), meaning.trim()))
    });
    let codes: HashMap<&str, &str> = codes.collect::<Option<_>>()?;
    (codes.len() > 1).then(|| (text[..start].trim_end_matches([':', '(', ' ']), codes))
}

/// Puts a legend's words into the one column on handling that holds nothing but its codes.
fn spell_out_codes(sheet: &mut Sheet) {
    const MOST_LEGENDS: usize = 8;
    let cells = margins(sheet).flat_map(|(_, row)| {
        row.filled()
            .map(|(column, cell)| (row.number, column, cell.text()))
    });
    let cells = cells
        .filter(|(.., text)| text.contains('='))
        .take(MOST_LEGENDS);
    for (number, place, text) in
        Vec::from_iter(cells.map(|(row, column, text)| (row, column, fold(&text).into_owned())))
    {
        let Some((label, codes)) = legend(&text) else {
            continue;
        };
        let subject = Phrase::new(label).ideas;
        let holds_codes = |&(index, column): &(usize, usize)| {
            let heading = sheet.rows[index].cell(column).text();
            let cargo = sheet.rows[index + 1..]
                .iter()
                .filter(|row| row.has_size_figures());
            let mut cells = cargo
                .map(|row| row.cell(column))
                .filter(|cell| !cell.is_blank())
                .peekable();
            hints_at(&heading, Hint::Handling)
                && subject.first().is_none_or(|idea| {
                    Phrase::new(&heading).has(*idea) || !hints_at(label, Hint::Handling)
                })
                && cells.peek().is_some()
                && cells.all(|cell| codes.contains_key(&*cell.text()))
        };
        let headers =
            margins(sheet).filter(|(_, row)| is_mostly_words(row) && row.filled().count() > 2);
        let headings =
            headers.flat_map(|(index, row)| row.filled().map(move |(column, _)| (index, column)));
        let [(index, column)] = Vec::from_iter(headings.filter(holds_codes))[..] else {
            continue;
        };
        for row in &mut sheet.rows[index + 1..] {
            if let Some(meaning) = codes.get(&*row.cell(column).text()) {
                row.cells[column] = Cell::from_text(meaning);
            }
        }
        match sheet.rows[index].number == number {
            true => sheet.rows[index].cells[place] = Cell::from_text(label),
            false => erase(sheet, |row, column| (row, column) == (number, place)),
        }
        let cause = format_args!(
            "the codes in column {} are read by the legend {}",
            column_letters(column),
            quoted(&text)
        );
        sheet.notes.push(Finding::in_row(number, cause));
    }
}

/// Gives a table without sizes a column of the one size that stands beside it, as in "Carton size:
/// 60 x 40 x 35 cm".
fn spread_common_size(sheet: &mut Sheet, settings: &Settings) {
    let statement = |(_, row): (usize, &Row)| {
        let text = Vec::from_iter(
            row.filled()
                .take(3)
                .map(|(_, cell)| fold(&cell.text()).into_owned()),
        )
        .join(" ");
        let (label, size) = text.split_at(text.find(|letter: char| letter.is_ascii_digit())?);
        let label = label.trim_end_matches([':', '=', ' ']);
        let is_size = Phrase::new(label).has(Idea::Size) && !hints_at(label, Hint::Vehicle);
        (is_size && cell::size(size, Some(cell::DecimalMark::Point)).is_ok())
            .then(|| (row.number, label.to_owned(), size.to_owned()))
    };
    let Ok([(number, label, size)]) =
        <[_; 1]>::try_from(Vec::from_iter(margins(sheet).filter_map(statement)))
    else {
        return;
    };
    let has_figure = |row: &Row| row.cells.iter().any(Cell::is_numeric);
    let is_header = |pair: &[Row]| {
        let counts = |(_, cell): (usize, &Cell)| {
            header::role_of(&Phrase::new(&cell.text()), Idea::Carton).is_count()
        };
        !has_figure(&pair[0]) && pair[0].filled().any(counts) && has_figure(&pair[1])
    };
    let Some(index) = sheet
        .rows
        .windows(2)
        .take(ROWS_SEARCHED)
        .position(is_header)
    else {
        return;
    };
    let has_own = header::first(sheet, &settings.choices)
        .is_ok_and(|(header, _)| header.rows.contains(&index));
    if has_own {
        return;
    }
    let width = sheet.width();
    let is_cargo = |row: &Row| {
        row.number != number
            && has_figure(row)
            && row.filled().count() > 1
            && !is_total(row)
            && !row.cell(0).text().ends_with(':')
    };
    for (at, row) in sheet
        .rows
        .iter_mut()
        .enumerate()
        .skip(index)
        .filter(|(at, row)| *at == index || is_cargo(row))
    {
        row.cells.resize(width, Cell::Empty);
        row.cells
            .push(Cell::from_text(if at == index { &label } else { &size }));
    }
    sheet.fields.clear();
    erase(sheet, |row, _| row == number);
    sheet.notes.push(Finding::in_row(
        number,
        format_args!("{} is taken as the size in every row", quoted(&size)),
    ));
}
