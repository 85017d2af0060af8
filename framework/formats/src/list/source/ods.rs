//! OpenDocument sheets. A few bytes can repeat a cell a billion times, so each copy is counted.
//!
//! calamine gives neither the text that a number is shown as, nor what is hidden or merged.

use quick_xml::events::BytesStart;

use super::archive::{Archive, Node, attribute, number};
use super::formulas::Formulas;
use super::number_format::shown_as;
use super::ods_styles::Styles;
use super::workbook::{annotate, check_sheets, empty_sheet, encrypted};
use crate::list::finding::Result;
use crate::list::limits::{MAX_CELLS_HELD_WHOLE, MAX_COLUMNS, MAX_ROWS};
use crate::list::sheet::{Budget, Cell, Layout, Merge, Sheet, check_extent};

const LONGEST_STYLE_NAME: usize = 200;

pub fn read(mut archive: Archive) -> Result<Vec<Sheet>> {
    if let Some(manifest) = archive.find("manifest.xml") {
        archive.walk(manifest, |node| match node {
            Node::Start("encryption-data", _) => Err(encrypted("ods")),
            _ => Ok(()),
        })?;
    }
    let mut reader = Reader {
        budget: Budget::of_cells(MAX_CELLS_HELD_WHOLE),
        ..Reader::default()
    };
    if let Some(styles) = archive.find("styles.xml") {
        archive.walk(styles, |node| reader.styles.see(&node, &mut reader.budget))?;
    }
    if let Some(content) = archive.find("content.xml") {
        archive.walk(content, |node| reader.see(node))?;
    }
    Ok(reader.sheets)
}

#[derive(Default)]
struct Reader {
    sheets: Vec<Sheet>,
    budget: Budget,
    styles: Styles,
    /// How many comments and drawings are open. Their text is not the cell's.
    asides: usize,
    /// The open paragraph of such a one.
    aside: String,
    table: Table,
    cell: Option<OpenCell>,
}

#[derive(Default)]
struct Table {
    sheet: Sheet,
    layout: Layout,
    formulas: Formulas,
    columns_declared: usize,
    /// The style of each column's cells, and of the open row's.
    column_styles: Vec<String>,
    row_style: Option<String>,
    rows_above: usize,
    row_repeats: usize,
    columns_passed: usize,
    /// The filled cells of the open row, with their columns.
    row: Vec<(usize, Cell)>,
}

struct OpenCell {
    /// What its attributes give, unless it is text.
    value: Option<Cell>,
    style: Option<String>,
    is_formula: bool,
    is_text: bool,
    columns: std::ops::Range<usize>,
    /// As it is shown.
    text: String,
    is_in_paragraph: bool,
}

impl Reader {
    fn see(&mut self, node: Node) -> Result<()> {
        self.styles.see(&node, &mut self.budget)?;
        let table = &mut self.table;
        match node {
            Node::Start("annotation" | "frame" | "shapes" | "custom-shape", _) => self.asides += 1,
            Node::End("annotation" | "frame" | "shapes" | "custom-shape") => {
                self.asides = self.asides.saturating_sub(1)
            }
            Node::Start("p", _) if self.asides > 0 => self.aside.clear(),
            Node::Text(text) if self.asides > 0 => self.aside.push_str(text),
            Node::End("p") if self.asides > 0 => {
                annotate(&mut table.sheet, &std::mem::take(&mut self.aside))
            }
            _ if self.asides > 0 => {}
            Node::Start("table", element) => {
                let [name, style] =
                    ["name", "style-name"].map(|key| attribute(element, key).unwrap_or_default());
                *table = Table {
                    sheet: empty_sheet("ods", &name, self.styles.hides(&style)),
                    ..Table::default()
                };
            }
            Node::End("table") => {
                let Table {
                    mut sheet,
                    layout,
                    formulas,
                    ..
                } = std::mem::take(table);
                formulas.settle(&mut sheet, false);
                sheet.set_layout(layout);
                self.sheets.push(sheet);
                check_sheets(self.sheets.len())?;
            }
            Node::Start("table-column", element) => table.declare_columns(element),
            Node::Start("table-row", element) => table.open_row(element),
            Node::End("table-row") => table.close_row(&mut self.budget)?,
            Node::Start("table-cell" | "covered-table-cell", element) => {
                self.cell = Some(table.open_cell(element, &mut self.budget)?)
            }
            Node::End("table-cell" | "covered-table-cell") => {
                self.cell
                    .take()
                    .map_or(Ok(()), |cell| table.close_cell(cell, &self.styles))?;
            }
            other => {
                if let Some(cell) = &mut self.cell {
                    cell.see(other, &mut self.budget)?;
                }
            }
        }
        Ok(())
    }
}

impl Table {
    fn declare_columns(&mut self, element: &BytesStart) {
        let first = self.columns_declared;
        self.columns_declared = first.saturating_add(count(element, "number-columns-repeated"));
        let style = attribute(element, "default-cell-style-name")
            .filter(|name| name.len() < LONGEST_STYLE_NAME);
        self.column_styles.resize(
            self.columns_declared.min(MAX_COLUMNS),
            style.unwrap_or_default().into(),
        );
        if is_hidden(element) && first < MAX_COLUMNS {
            self.layout
                .hidden_columns
                .push([first, self.columns_declared - 1]);
        }
    }

    fn open_row(&mut self, element: &BytesStart) {
        self.rows_above = self.last_row();
        self.row_repeats = count(element, "number-rows-repeated");
        self.columns_passed = 0;
        self.row_style = attribute(element, "default-cell-style-name").map(String::from);
        self.row.clear();
        if is_hidden(element) && self.rows_above < MAX_ROWS {
            self.layout
                .hidden_rows
                .push([self.rows_above + 1, self.last_row()]);
        }
    }

    fn last_row(&self) -> usize {
        self.rows_above.saturating_add(self.row_repeats)
    }

    fn close_row(&mut self, budget: &mut Budget) -> Result<()> {
        let row = std::mem::take(&mut self.row);
        let Some((last_column, _)) = row.last() else {
            return Ok(());
        };
        let bytes: usize = row.iter().map(|(_, cell)| cell.text().len()).sum();
        budget.check_room(
            (last_column + 1).saturating_mul(self.row_repeats),
            bytes.saturating_mul(self.row_repeats),
        )?;
        for number in self.rows_above + 1..=self.last_row() {
            for (column, cell) in &row {
                self.sheet.put(number, *column, cell.clone(), budget)?;
            }
        }
        Ok(())
    }

    fn open_cell(&mut self, element: &BytesStart, budget: &mut Budget) -> Result<OpenCell> {
        let column = self.columns_passed;
        self.columns_passed = column.saturating_add(count(element, "number-columns-repeated"));
        if element.contains("spanned") {
            budget.spend(1, 0)?;
            let first = self.rows_above.saturating_add(1);
            self.layout.merges.push(Merge {
                rows: [
                    first,
                    self.rows_above
                        .saturating_add(count(element, "number-rows-spanned")),
                ],
                columns: [
                    column,
                    column.saturating_add(count(element, "number-columns-spanned") - 1),
                ],
            });
        }
        let text_of = |key| attribute(element, key);
        let is_error = element.contains("value-type=\"error\"");
        let value = (is_error.then(|| Cell::Error("".into())))
            .or_else(|| number(element, "value").map(Cell::Number))
            .or_else(|| {
                Some(Cell::Date(
                    text_of("date-value")
                        .or_else(|| text_of("time-value"))?
                        .into(),
                ))
            })
            .or_else(|| {
                Some(Cell::from_text(
                    &text_of("boolean-value").or_else(|| text_of("string-value"))?,
                ))
            });
        Ok(OpenCell {
            value,
            style: text_of("style-name").map(String::from),
            is_formula: text_of("formula").is_some(),
            is_text: text_of("value-type").as_deref() == Some("string"),
            columns: column..self.columns_passed,
            text: String::new(),
            is_in_paragraph: false,
        })
    }

    fn close_cell(&mut self, open: OpenCell, styles: &Styles) -> Result<()> {
        let has_paragraph = !open.text.is_empty();
        let result = match open.value {
            Some(Cell::Number(number)) => {
                let inherited = self
                    .row_style
                    .as_ref()
                    .or(self.column_styles.get(open.columns.start));
                let style = open.style.as_ref().or(inherited).map_or("", String::as_str);
                shown_as(number, &open.text, &styles.factors(style))
            }
            Some(Cell::Error(_)) => Cell::Error(open.text.trim().into()),
            Some(value) if !value.is_empty() => value,
            _ => Cell::from_text(&open.text),
        };
        let cell = match open.is_formula {
            true if result.is_empty() && (open.is_text || has_paragraph) => Formulas::empty_text(),
            true => self.formulas.cell(open.columns.start, result),
            false if result.is_empty() => return Ok(()),
            false => result,
        };
        check_extent(self.last_row(), open.columns.end)?;
        Budget::default().check_room(0, cell.text().len().saturating_mul(open.columns.end))?;
        self.row
            .extend(open.columns.map(|column| (column, cell.clone())));
        Ok(())
    }
}

impl OpenCell {
    fn see(&mut self, node: Node, budget: &mut Budget) -> Result<()> {
        match node {
            Node::Start("p", _) => {
                self.text.push('\n');
                self.is_in_paragraph = true;
            }
            Node::End("p") => self.is_in_paragraph = false,
            Node::Start("tab" | "line-break", _) => self.text.push(' '),
            Node::Start("s", element) => {
                let spaces = count(element, "c");
                budget.spend(0, spaces.saturating_mul(self.columns.len()).max(spaces))?;
                self.text.extend(std::iter::repeat_n(' ', spaces));
            }
            Node::Text(text) if self.is_in_paragraph => self.text.push_str(text),
            _ => {}
        }
        Ok(())
    }
}

fn is_hidden(element: &BytesStart) -> bool {
    attribute(element, "visibility").is_some_and(|state| state != "visible")
}

fn count(element: &BytesStart, key: &str) -> usize {
    attribute(element, key).map_or(1, |text| text.parse().unwrap_or(usize::MAX).max(1))
}
