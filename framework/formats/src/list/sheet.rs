//! A grid of cells, whatever kind of file it came from.

use std::borrow::Cow;

use super::cell::{self, DecimalMark};
use super::finding::{Finding, Fragment, Result, past_limit, refuse};
use super::limits::{MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_TEXT_BYTES};
use super::text::{fold, is_blank_letter};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Cell {
    #[default]
    Empty,
    Text(Box<str>),
    Number(f64),
    /// A number, and its text with the unit or the leading zeros that its format adds.
    Formatted(Box<(f64, String)>),
    Date(Box<str>),
    /// Such as `#REF!`.
    Error(Box<str>),
    /// A formula that was saved without its result.
    Uncomputed,
    /// A formula that was saved with the result 0, which may only stand in for the real one.
    ZeroResult,
}

impl Cell {
    pub fn from_text(text: &str) -> Self {
        let text = text.trim_matches(is_blank_letter);
        // Exports write ="007" to keep Excel from taking it for a number.
        let guarded = text.strip_prefix("=\"").and_then(|t| t.strip_suffix('"'));
        match guarded.filter(|t| !t.contains('"')).unwrap_or(text) {
            "" => Self::Empty,
            text => Self::Text(text.into()),
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    /// Whether it is empty, or only says that it is.
    pub fn is_blank(&self) -> bool {
        const LONGEST_BLANK: usize = "ｎ／ａ".len();
        match self {
            Self::Text(text) if text.len() <= LONGEST_BLANK => {
                let text = fold(text);
                ["-", "--", "/", "n/a"]
                    .iter()
                    .any(|none| text.eq_ignore_ascii_case(none))
            }
            other => other.is_empty(),
        }
    }

    /// Whether it is a number or begins like one.
    pub fn is_numeric(&self) -> bool {
        match self {
            Self::Text(text) if text.starts_with(|first: char| first.is_ascii_alphanumeric()) => {
                text.as_bytes()[0].is_ascii_digit()
            }
            Self::Text(text) => fold(text)
                .trim_start_matches(['.', ',', '-', '+', '\'', ' '])
                .starts_with(|letter: char| letter.is_ascii_digit()),
            other => matches!(
                other,
                Self::Number(_) | Self::Formatted(_) | Self::ZeroResult
            ),
        }
    }

    /// Whether it is a number, or stands where a number was meant.
    pub fn is_figure(&self) -> bool {
        self.is_numeric() || matches!(self, Self::Date(_) | Self::Error(_) | Self::Uncomputed)
    }

    /// Whether it gives a size or a weight, or was meant to.
    pub fn is_measure(&self) -> bool {
        match self {
            Self::Text(text) => text.contains(|letter: char| letter.is_numeric() && letter != '0'),
            Self::Empty => false,
            other => *other == Self::ZeroResult || other.value() != Some(0.0),
        }
    }

    /// Whether it holds three sides.
    pub fn is_size(&self) -> bool {
        matches!(self, Self::Text(text) if cell::size(text, Some(DecimalMark::Point)).is_ok())
    }

    /// Its number if that is all it holds, for comparing columns. `1,100` is taken as 1100.
    pub fn value(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Formatted(formatted) => Some(formatted.0),
            Self::ZeroResult => Some(0.0),
            Self::Text(text) if self.is_numeric() => {
                Some(cell::number(text, Some(DecimalMark::Point)).ok()?.to_f64())
            }
            _ => None,
        }
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) | Self::Date(text) | Self::Error(text) => Cow::Borrowed(text),
            Self::Number(number) => number.to_string().into(),
            Self::Formatted(formatted) => Cow::Borrowed(&formatted.1),
            Self::Uncomputed => "=...".into(),
            Self::ZeroResult => "0".into(),
        }
    }
}

/// A row that holds something.
#[derive(Clone, Debug)]
pub struct Row {
    /// From 1, as a spreadsheet shows it.
    pub number: usize,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&Cell::Empty)
    }

    /// Whether it has enough figures to give a size.
    pub fn has_size_figures(&self) -> bool {
        self.cells.iter().filter(|cell| cell.is_numeric()).count() >= 3
            || self.cells.iter().any(Cell::is_size)
    }

    pub fn filled(&self) -> impl Iterator<Item = (usize, &Cell)> {
        self.cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }
}

/// Cells merged into one: the first and last row number, and the first and last column.
#[derive(Clone, Copy, Debug)]
pub struct Merge {
    pub rows: [usize; 2],
    pub columns: [usize; 2],
}

/// What a workbook says about a sheet beyond its values.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub merges: Vec<Merge>,
    /// Runs of hidden rows, each as its first and last number.
    pub hidden_rows: Vec<[usize; 2]>,
    /// The same of columns, from 0.
    pub hidden_columns: Vec<[usize; 2]>,
}

#[derive(Debug, Default)]
pub struct Sheet {
    /// A text file has none.
    pub name: Option<String>,
    /// How it was opened, for the user.
    pub origin: String,
    pub hidden: bool,
    pub separator: Option<u8>,
    /// For a text file, the number of fields in each of `rows`.
    pub fields: Vec<usize>,
    /// In rising order.
    pub rows: Vec<Row>,
    pub layout: Layout,
    /// Its comments and text boxes that could be handling instructions.
    pub annotations: Vec<String>,
    /// A doubt about how the file was opened.
    pub warning: Option<Finding>,
    /// What was rewritten before it is read.
    pub notes: Vec<Finding>,
}

impl Sheet {
    /// The cells in its longest row.
    pub fn width(&self) -> usize {
        self.rows
            .iter()
            .map(|row| row.cells.len())
            .max()
            .unwrap_or(0)
    }

    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    /// A copy of its first rows.
    pub fn top(&self, rows: usize) -> Self {
        Self {
            name: self.name.clone(),
            hidden: self.hidden,
            separator: self.separator,
            rows: self.rows.iter().take(rows).cloned().collect(),
            layout: Layout {
                merges: self.merges_within(0, rows).to_vec(),
                ..Layout::default()
            },
            ..Self::default()
        }
    }

    pub fn row(&self, number: usize) -> Option<&Row> {
        let found = self.rows.binary_search_by_key(&number, |row| row.number);
        found.ok().map(|index| &self.rows[index])
    }

    pub fn is_row_hidden(&self, number: usize) -> bool {
        let runs = &self.layout.hidden_rows;
        let next = runs.partition_point(|[_, last]| *last < number);
        runs.get(next).is_some_and(|[first, _]| *first <= number)
    }

    pub fn is_column_hidden(&self, column: usize) -> bool {
        let mut runs = self.layout.hidden_columns.iter();
        runs.any(|[first, last]| (*first..=*last).contains(&column))
    }

    /// Adds its name, if it has one, to a finding.
    pub fn name_in(&self, finding: Finding) -> Finding {
        match &self.name {
            Some(name) => finding.behind(Fragment::Sheet(name.clone())),
            None => finding,
        }
    }

    /// The merges that begin in one of these rows.
    pub fn merges_within(&self, first: usize, last: usize) -> &[Merge] {
        let merges = &self.layout.merges;
        let start = merges.partition_point(|merge| merge.rows[0] < first);
        &merges[start
            ..merges
                .partition_point(|merge| merge.rows[0] <= last)
                .max(start)]
    }

    pub fn set_layout(&mut self, mut layout: Layout) {
        layout.merges.sort_by_key(|merge| merge.rows);
        layout.hidden_rows.sort_unstable();
        self.layout = layout;
    }

    /// Stores a cell. Rows must come in order.
    pub fn put(
        &mut self,
        number: usize,
        column: usize,
        cell: Cell,
        budget: &mut Budget,
    ) -> Result<()> {
        if cell.is_empty() {
            return Ok(());
        }
        check_extent(number, column + 1)?;
        match self.rows.last() {
            Some(last) if last.number == number => {}
            Some(last) if last.number > number => {
                refuse!("row {number} is stored out of order: save the file again")
            }
            last => {
                let width = last.map_or(0, |row| row.cells.len());
                // Rows are mostly as wide as the one before, which has been paid for.
                self.rows.push(Row {
                    number,
                    cells: Vec::with_capacity(width),
                });
            }
        }
        let last = self.rows.len() - 1;
        let cells = &mut self.rows[last].cells;
        let bytes = match &cell {
            Cell::Number(_) => 0,
            other => other.text().len(),
        };
        budget.spend((column + 1).saturating_sub(cells.len()), bytes)?;
        if cells.len() <= column {
            cells.resize(column + 1, Cell::Empty);
        }
        cells[column] = cell;
        Ok(())
    }
}

pub fn check_extent(rows: usize, columns: usize) -> Result<()> {
    if rows > MAX_ROWS {
        past_limit!("there is something in row {rows}, but the limit is {MAX_ROWS} rows");
    }
    if columns > MAX_COLUMNS {
        past_limit!(
            "there is something in column {columns}, but the limit is {MAX_COLUMNS} columns"
        );
    }
    Ok(())
}

/// Counts what a file's sheets hold against the limits.
#[derive(Clone)]
pub struct Budget {
    most_cells: usize,
    cells: usize,
    text_bytes: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Self::of_cells(MAX_CELLS)
    }
}

impl Budget {
    pub fn of_cells(most_cells: usize) -> Self {
        Self {
            most_cells,
            cells: 0,
            text_bytes: 0,
        }
    }

    /// Refuses before the work of storing what would not fit.
    pub fn check_room(&self, cells: usize, text_bytes: usize) -> Result<()> {
        self.clone().spend(cells, text_bytes)
    }

    pub fn spend(&mut self, cells: usize, text_bytes: usize) -> Result<()> {
        self.cells = self.cells.saturating_add(cells);
        self.text_bytes = self.text_bytes.saturating_add(text_bytes);
        if self.cells > self.most_cells {
            past_limit!(
                "the file has too many cells: the limit is {}",
                self.most_cells
            );
        }
        if self.text_bytes > MAX_TEXT_BYTES {
            past_limit!(
                "the cells hold too much text: the limit is {} MB",
                MAX_TEXT_BYTES / 1_000_000
            );
        }
        Ok(())
    }
}
