//! One worksheet of an xlsx workbook.

use quick_xml::events::BytesStart;

use super::archive::{Archive, Node, attribute, attributes, is_set, number};
use super::formulas::Formulas;
use super::number_format::NumberFormat;
use super::workbook::damaged;
use crate::list::finding::Result;
use crate::list::limits::{MAX_COLUMNS, MAX_ROWS};
use crate::list::sheet::{Budget, Cell, Layout, Merge, Sheet};
use crate::list::text::column_index;

/// What a workbook holds for all of its sheets.
#[derive(Default)]
pub struct Shared {
    pub strings: Vec<Cell>,
    /// By the index of a cell's style.
    pub formats: Vec<NumberFormat>,
    pub counts_from_1904: bool,
    pub asks_to_calculate: bool,
}

pub fn read(
    archive: &mut Archive,
    part: usize,
    shared: &Shared,
    sheet: &mut Sheet,
    budget: &mut Budget,
) -> Result<()> {
    let mut reader = Reader {
        asks_to_calculate: shared.asks_to_calculate,
        ..Reader::default()
    };
    archive.walk(part, |node| {
        match node {
            Node::Start("c", element) => reader.open_cell(element),
            Node::Start("v", _) => reader.is_in_value = true,
            Node::Text(text) if reader.is_in_value => reader.value.push_str(text),
            Node::End("v") => reader.is_in_value = false,
            Node::Start("f", _) => reader.is_formula = true,
            Node::End("c") => {
                let cell = reader.cell(shared)?;
                sheet.put(
                    reader.row,
                    reader.next_column.saturating_sub(1),
                    cell,
                    budget,
                )?;
            }
            Node::Start("row", element) => reader.open_row(element),
            Node::Start("col", element) => reader.see_columns(element),
            Node::Start("mergeCell", element) => {
                budget.spend(1, 0)?;
                reader
                    .layout
                    .merges
                    .extend(attribute(element, "ref").as_deref().and_then(merge));
            }
            Node::Start("sheetCalcPr", element) => {
                reader.asks_to_calculate |= is_set(element, "fullCalcOnLoad")
            }
            other => reader.inline.see(&other),
        }
        Ok(())
    })?;
    reader.formulas.settle(sheet, reader.asks_to_calculate);
    sheet.set_layout(reader.layout);
    Ok(())
}

#[derive(Default)]
struct Reader {
    layout: Layout,
    formulas: Formulas,
    asks_to_calculate: bool,
    row: usize,
    next_column: usize,
    // The cell that is open.
    kind: Kind,
    style: usize,
    is_formula: bool,
    is_in_value: bool,
    value: String,
    inline: RichText,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    Number,
    SharedText,
    Text,
    Boolean,
    Error,
    Date,
}

impl Reader {
    fn open_row(&mut self, element: &BytesStart) {
        self.row = number(element, "r").unwrap_or(self.row.saturating_add(1));
        self.next_column = 0;
        let is_hidden = (element.contains("hidden") && is_set(element, "hidden"))
            || (element.contains("ht=") && number(element, "ht") == Some(0.0));
        if is_hidden && self.layout.hidden_rows.len() < MAX_ROWS {
            self.layout.hidden_rows.push([self.row; 2]);
        }
    }

    fn see_columns(&mut self, element: &BytesStart) {
        let is_hidden = is_set(element, "hidden") || number(element, "width") == Some(0.0);
        if is_hidden && self.layout.hidden_columns.len() < MAX_COLUMNS {
            let ends = ["min", "max"]
                .map(|key| number::<usize>(element, key).unwrap_or(0).saturating_sub(1));
            self.layout.hidden_columns.push(ends);
        }
    }

    fn open_cell(&mut self, element: &BytesStart) {
        (self.kind, self.style, self.is_formula) = (Kind::Number, 0, false);
        self.value.clear();
        for (key, found) in attributes(element) {
            match (key, &*found.value) {
                ("r", name) => {
                    (self.row, self.next_column) =
                        position(name).unwrap_or((self.row, self.next_column))
                }
                ("s", index) => self.style = index.parse().unwrap_or(0),
                ("t", "s") => self.kind = Kind::SharedText,
                ("t", "str" | "inlineStr") => self.kind = Kind::Text,
                ("t", "b") => self.kind = Kind::Boolean,
                ("t", "e") => self.kind = Kind::Error,
                ("t", "d") => self.kind = Kind::Date,
                _ => {}
            }
        }
        self.next_column += 1;
    }

    fn cell(&mut self, shared: &Shared) -> Result<Cell> {
        let value = self.value.trim();
        let cell = match self.kind {
            _ if value.is_empty() => self.inline.take(),
            Kind::Number => match (value.parse(), shared.formats.get(self.style)) {
                (Ok(number), Some(format)) => format.cell(number, shared.counts_from_1904),
                (Ok(number), None) => Cell::Number(number),
                (Err(_), _) => Cell::from_text(value),
            },
            Kind::SharedText => {
                let text = value
                    .parse()
                    .ok()
                    .and_then(|index: usize| shared.strings.get(index));
                text.cloned()
                    .ok_or_else(|| damaged("a cell's text is missing"))?
            }
            Kind::Text => text_cell(value),
            Kind::Boolean => Cell::from_text(if ["0", "false"].contains(&value) {
                "false"
            } else {
                "true"
            }),
            Kind::Error => Cell::Error(value.into()),
            Kind::Date => Cell::Date(value.into()),
        };
        Ok(match self.is_formula {
            true if cell.is_empty() && self.kind == Kind::Text => Formulas::empty_text(),
            true => self.formulas.cell(self.next_column.saturating_sub(1), cell),
            false => cell,
        })
    }
}

/// Gathers a text that may come in runs of several fonts.
#[derive(Default)]
pub struct RichText {
    text: String,
    is_in_text: bool,
    /// Japanese text comes with its reading.
    is_phonetic: bool,
}

impl RichText {
    pub fn see(&mut self, node: &Node) {
        match node {
            Node::Start("t", _) => self.is_in_text = true,
            Node::End("t") => self.is_in_text = false,
            Node::Start("rPh", _) => self.is_phonetic = true,
            Node::End("rPh") => self.is_phonetic = false,
            Node::Text(text) if self.is_in_text && !self.is_phonetic => self.text.push_str(text),
            _ => {}
        }
    }

    pub fn take(&mut self) -> Cell {
        let cell = text_cell(&self.text);
        self.text.clear();
        cell
    }
}

/// Excel writes a letter that XML forbids as `_x000D_`.
fn text_cell(text: &str) -> Cell {
    const ESCAPE: usize = "_x000D_".len();
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(start) = rest.find('_') {
        let digits = rest[start..]
            .get(..ESCAPE)
            .and_then(|escape| escape.strip_prefix("_x")?.strip_suffix('_'));
        let letter =
            digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
        plain.push_str(&rest[..start]);
        plain.push(letter.unwrap_or('_'));
        rest = &rest[start + if letter.is_some() { ESCAPE } else { 1 }..];
    }
    match plain.is_empty() {
        true => Cell::from_text(text),
        false => Cell::from_text(&(plain + rest)),
    }
}

/// The row and the column of `B4`.
fn position(name: &str) -> Option<(usize, usize)> {
    let (letters, digits) = name.split_at(name.bytes().position(|byte| byte.is_ascii_digit())?);
    Some((digits.parse().ok()?, column_index(letters)?))
}

/// Reads `B4:D5`.
fn merge(reference: &str) -> Option<Merge> {
    let (first, last) = reference.split_once(':')?;
    let ((top, left), (bottom, right)) = (position(first)?, position(last)?);
    Some(Merge {
        rows: [top, bottom],
        columns: [left, right],
    })
}
