//! Looks for headers: under a letterhead, and further down.

use super::extent::{header_at, is_mostly_words};
use super::headings::{Header, mark_as_size};
use super::missing::missing_side;
use crate::list::finding::Result;
use crate::list::options::Choice;
use crate::list::sheet::{Cell, Row, Sheet};
use crate::list::text::column_index;
use crate::list::vocabulary::{Idea, Phrase};

/// How many filled rows a letterhead may have.
const MOST_ROWS_ABOVE: usize = 200;

/// The header of each table. One that only stands again, as on each printed page, begins none.
pub fn all(sheet: &Sheet, choices: &[Choice]) -> Result<Vec<Header>> {
    let mut headers = Vec::new();
    let mut header = first(sheet, choices)?.0;
    while let Some(next) = next(sheet, &header, choices) {
        header.end = next.rows.start;
        headers.push(std::mem::replace(&mut header, next));
    }
    headers.push(header);
    Ok(headers)
}

/// The first header that names all three sides, and whether it has cargo under it.
pub fn first(sheet: &Sheet, choices: &[Choice]) -> Result<(Header, bool)> {
    let top = &sheet.rows[..sheet.rows.len().min(MOST_ROWS_ABOVE)];
    let mut nearest: Option<(Header, usize)> = None;
    for header in (0..top.len()).filter_map(|index| header_at(sheet, index, choices)) {
        let sides = header.sides_named(choices);
        if sides >= 3 && has_cargo_below(&header, sheet) {
            return Ok((header, true));
        }
        if nearest.as_ref().is_none_or(|(_, most)| sides > *most) {
            nearest = Some((header, sides));
        }
    }
    if let Some(header) = by_letters(sheet, choices).or_else(|| by_sizes(sheet, top)) {
        return Ok((header, true));
    }
    match nearest {
        Some((header, 3..)) => Ok((header, false)),
        nearest => Err(missing_side(
            sheet,
            top,
            nearest.map(|(header, _)| header),
            choices,
        )),
    }
}

/// The index of the row, and the column, of the first cell near the top that a choice names.
pub fn heading_cell(rows: &[Row], choice: &Choice) -> Option<(usize, usize)> {
    rows.iter()
        .take(MOST_ROWS_ABOVE)
        .enumerate()
        .find_map(|(index, row)| {
            let (column, _) = row.filled().find(|(_, cell)| choice.names(&cell.text()))?;
            Some((index, column))
        })
}

fn next(sheet: &Sheet, header: &Header, choices: &[Choice]) -> Option<Header> {
    let sized = header.size_columns();
    let has_size = |row: &Row| {
        let is_side = |cell: &Cell| cell.is_numeric() || cell.is_size();
        !sized.is_empty() && sized.iter().all(|column| is_side(row.cell(*column)))
    };
    let mut index = header.rows.end;
    while let Some(row) = sheet.rows.get(index) {
        if !has_size(row) && row.filled().nth(1).is_some() {
            if header.is_repeated_at(sheet, index) {
                index += header.rows.len();
                continue;
            }
            let is_table = |other: &Header| {
                other.rows.start >= header.rows.end
                    && other.sides_named(choices) >= 3
                    && has_cargo_below(other, sheet)
            };
            if let Some(other) = header_at(sheet, index, choices).filter(is_table) {
                return Some(other);
            }
        } else if header.rows.len() > 1 && header.is_repeated_at(sheet, index) {
            index += header.rows.len() - 1;
        }
        index += 1;
    }
    None
}

/// With `--column length=C` and the like, the header is whatever stands above the first number.
fn by_letters(sheet: &Sheet, choices: &[Choice]) -> Option<Header> {
    let mut sizes = choices.iter().filter(|choice| choice.role.is_size());
    let column = sizes.find_map(|choice| column_index(&choice.header))?;
    let first = sheet
        .rows
        .iter()
        .position(|row| row.cell(column).is_numeric())?;
    let header = Header::over(sheet, first.saturating_sub(1)..first);
    (header.sides_named(choices) >= 3).then_some(header)
}

/// Whatever its heading, the one column that holds the like of 60 x 40 x 30 gives the size.
fn by_sizes(sheet: &Sheet, top: &[Row]) -> Option<Header> {
    // 1/2/3 is more likely a date.
    let is_size =
        |(_, cell): &(usize, &Cell)| cell.is_size() && cell.text().matches('/').count() != 2;
    let first = top
        .iter()
        .position(|row| row.filled().any(|cell| is_size(&cell)))?;
    let mut sized = top[first].filled().filter(is_size);
    let (column, _) = sized.next().filter(|_| sized.next().is_none())?;
    let has_headings =
        first > 0 && is_mostly_words(&top[first - 1]) && top[first - 1].filled().count() > 1;
    let mut header = Header::over(sheet, first - usize::from(has_headings)..first);
    let heading = (header.headings.get_mut(column))
        .filter(|heading| heading.unknown_words > 0 || heading.text.is_empty())?;
    heading.ideas.retain(|idea| {
        matches!(
            idea,
            Idea::Carton | Idea::Pallet | Idea::Product | Idea::Inner
        )
    });
    mark_as_size(heading);
    Some(header)
}

/// Whether a size column has a number soon below, as a letterhead's "Measurement" has not.
fn has_cargo_below(header: &Header, sheet: &Sheet) -> bool {
    const ROWS_TRIED: usize = 20;
    let sized = header.size_columns();
    for row in sheet.rows[header.rows.end..].iter().take(ROWS_TRIED) {
        let mut headings = row
            .filled()
            .filter(|(_, cell)| Phrase::new(&cell.text()).is_known());
        if is_mostly_words(row) && headings.nth(2).is_some() {
            return false;
        }
        let has_digit = |column: &usize| row.cell(*column).text().contains(char::is_numeric);
        if sized.is_empty() || sized.iter().any(has_digit) {
            return true;
        }
    }
    false
}
