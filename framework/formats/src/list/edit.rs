//! Corrections to a list's cells, made before it is read.

use std::collections::BTreeMap;
use std::str::FromStr;

use super::finding::{Finding, Result, refuse};
use super::sheet::{Budget, Cell, Row, Sheet, check_extent};
use super::text::{column_index, column_letters, quoted};
use crate::Error;

/// New text for one cell of a packing list. Parse one from `B7=60 cm`, or from `2!B7=60 cm` for
/// the second of several sheets. `B7=` empties the cell.
///
/// ```
/// use moapack_formats::{ReadOptions, Source, read_source};
///
/// let list = Source::new("order.csv", "name,length,width,height,qty\nlamp,5,4,3,eight")?;
/// let mut options = ReadOptions::default();
/// options.containers.push("50x40x30".parse()?);
/// options.edits.push("E2=8".parse()?);
/// assert_eq!(read_source(&list, &options)?.problem.boxes(), 8);
/// # Ok::<(), moapack_formats::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellEdit {
    /// From 1.
    sheet: Option<usize>,
    /// From 1.
    row: usize,
    /// With 0 for A.
    column: usize,
    text: String,
}

impl FromStr for CellEdit {
    type Err = Error;

    fn from_str(typed: &str) -> crate::Result<Self> {
        Self::parse(typed).ok_or_else(|| {
            Error::input(format_args!(
                "{} must be CELL=TEXT, such as B7=60, or 2!B7=60 for the second sheet",
                quoted(typed)
            ))
        })
    }
}

impl CellEdit {
    fn parse(typed: &str) -> Option<Self> {
        let from_one = |digits: &str| digits.parse().ok().filter(|&number: &usize| number > 0);
        let (place, text) = typed.split_once('=')?;
        let (sheet, cell) = match place.split_once('!') {
            Some((sheet, cell)) => (Some(from_one(sheet)?), cell),
            None => (None, place),
        };
        let (letters, digits) = cell.split_at(cell.find(|one: char| one.is_ascii_digit())?);
        Some(Self {
            sheet,
            row: from_one(digits)?,
            column: column_index(letters)?,
            text: text.to_owned(),
        })
    }

    fn refusal(&self, cause: impl std::fmt::Display) -> Finding {
        let letters = column_letters(self.column);
        Finding::new(cause)
            .after(format_args!("the edit of {letters}{}: ", self.row))
            .at_rows([self.row])
            .at_columns([self.column])
    }
}

/// Of two edits of one cell, the later holds.
pub fn apply(edits: &[CellEdit], sheets: &mut [Sheet]) -> Result<()> {
    let mut by_sheet = BTreeMap::<usize, Vec<&CellEdit>>::new();
    for edit in edits {
        match edit.sheet.or((sheets.len() == 1).then_some(1)) {
            Some(number) if number <= sheets.len() => {
                by_sheet.entry(number).or_default().push(edit)
            }
            Some(number) => refuse!(
                "an edit names sheet {number}, but the file has {}",
                sheets.len()
            ),
            None => {
                return Err(edit.refusal(
                    "the file has several sheets; give the number of one, as in 2!B7=60",
                ));
            }
        }
    }
    let mut budget = Budget::default();
    for (number, edits) in by_sheet {
        edit_sheet(&mut sheets[number - 1], &edits, &mut budget)?;
    }
    Ok(())
}

fn edit_sheet(sheet: &mut Sheet, edits: &[&CellEdit], budget: &mut Budget) -> Result<()> {
    let counts_fields = !sheet.fields.is_empty();
    let fields = std::mem::take(&mut sheet.fields).into_iter();
    let old = sheet.rows.drain(..).zip(fields.chain(std::iter::repeat(0)));
    let mut rows = BTreeMap::from_iter(old.map(|(row, fields)| (row.number, (row.cells, fields))));
    // The last row of each merge, by its first column and row.
    let merges = sheet.layout.merges.iter();
    let merges =
        BTreeMap::from_iter(merges.map(|one| ((one.columns[0], one.rows[0]), one.rows[1])));
    for edit in edits {
        check_extent(edit.row, edit.column + 1)?;
        let cell = Cell::from_text(&edit.text);
        let above = merges
            .range((edit.column, 0)..(edit.column, edit.row))
            .next_back();
        if let Some(((_, first), _)) =
            above.filter(|(_, last)| **last >= edit.row && !cell.is_empty())
        {
            return Err(edit.refusal(format_args!(
                "the cell is merged with that of row {first}, so edit that one"
            )));
        }
        let (cells, _) = rows.entry(edit.row).or_default();
        let width = cells.len().max(edit.column + 1);
        budget.spend(width - cells.len(), edit.text.len())?;
        cells.resize(width, Cell::Empty);
        cells[edit.column] = cell;
    }
    for (number, (mut cells, fields)) in rows {
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if !cells.is_empty() {
            sheet.rows.push(Row { number, cells });
            sheet.fields.extend(counts_fields.then_some(fields));
        }
    }
    Ok(())
}
