//! The plan as an Excel workbook.

use moapack_framework::model::Plan;
use moapack_framework::text::printable;
use rust_xlsxwriter::{Color, Format, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::cautions::{cautions, pallet_cautions};
use super::figures::{extras, leftovers};
use super::pallets::LoadedPallet;
use super::rows::{self, Cell, Sheet, sheet};

const HEADER_COLOUR: Color = Color::RGB(0x14_283c);
/// Column widths, in letters. The margin leaves room for the filter's button.
const NARROWEST: usize = 6;
const WIDEST: usize = 50;
const MARGIN: usize = 4;
/// Excel's limit for a cell.
const MOST_LETTERS: usize = 32_767;
/// A row takes over a kilobyte of memory, so longer sheets go through a temporary file.
const MOST_ROWS_IN_MEMORY: usize = 50_000;

/// Why a report could not be made. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// A sheet with one row for each loaded box, one of the containers and one of the leftovers.
/// Where the plan has them, sheets of pallets and their contents, groups and classes,
/// axle loads and things to look at follow.
///
/// A sheet of more than 50,000 rows passes through a temporary file.
pub fn xlsx(plan: &Plan) -> Result<Vec<u8>, Error> {
    guarded(|| workbook(plan))
}

/// The writer panics if its temporary file cannot be written.
pub fn guarded<T>(write: impl FnOnce() -> Result<T, XlsxError>) -> Result<T, Error> {
    let cause = match moapack_framework::host::caught(write) {
        Some(Ok(written)) => return Ok(written),
        Some(Err(cause)) => cause.to_string(),
        None => format!(
            "cannot write to the temporary folder {}; is it full?",
            std::env::temp_dir().display()
        ),
    };
    Err(Error(format!("cannot make the workbook: {cause}")))
}

fn workbook(plan: &Plan) -> Result<Vec<u8>, XlsxError> {
    let (pallets, left) = (LoadedPallet::all(plan), leftovers(plan));
    let reasons = Vec::from_iter(left.iter().map(|left| left.reason.to_string()));
    let mut notes = Vec::new();
    for (number, loaded) in (1usize..).zip(&plan.containers) {
        notes.extend((cautions(plan, loaded).into_iter()).map(|note| (Some(number), note.text)));
    }
    for pallet in &pallets {
        let named = |note| format!("pallet {}: {note}", pallet.number);
        notes.extend(
            (pallet_cautions(pallet).into_iter()).map(|note| (pallet.container, named(note.text))),
        );
    }
    let has_codes = rows::has_codes(plan);
    let leftovers = sheet! {
        for (left, reason) in left.iter().zip(&reasons);
        "item" => &left.item.id,
        "quantity" => left.quantity,
        "reason" => reason,
        "code" if has_codes => left.item.code.as_ref(),
    };
    let extras = sheet! {
        for (item, boxes) in extras(plan).into_iter();
        "item" => &item.id,
        "code" => item.code.as_ref(),
        "extra" => boxes,
    };
    let notes =
        sheet! { for (number, note) in notes.iter(); "container" => *number, "note" => note, };
    let mut book = Workbook::new();
    for (name, is_always_there, mut sheet) in [
        ("Boxes", true, rows::boxes(plan, &pallets, true)),
        ("Containers", true, rows::containers(plan)),
        ("Pallets", false, rows::pallets(plan, &pallets)),
        ("Pallet contents", false, rows::contents(plan, &pallets)),
        ("Left over", true, leftovers),
        ("Extra boxes", false, extras),
        ("Groups and classes", false, rows::cargo(plan)),
        ("Axles", false, rows::axles(plan)),
        ("To look at", false, notes),
    ] {
        let first = Vec::from_iter(sheet.rows.by_ref().take(MOST_ROWS_IN_MEMORY + 1));
        if is_always_there || !first.is_empty() {
            let page = add_sheet(&mut book, name, first.len())?;
            fill(page, &sheet.columns, first.into_iter().chain(sheet.rows))?;
        }
    }
    book.save_to_buffer()
}

pub fn add_sheet<'a>(
    book: &'a mut Workbook,
    name: &str,
    rows: usize,
) -> Result<&'a mut Worksheet, XlsxError> {
    let sheet = match rows > MOST_ROWS_IN_MEMORY {
        true => book.add_worksheet_with_constant_memory()?,
        false => book.add_worksheet(),
    };
    sheet.set_name(name)
}

pub fn fill<'a>(
    sheet: &mut Worksheet,
    columns: &[&str],
    mut rows: impl Iterator<Item = Vec<Cell<'a>>>,
) -> Result<(), XlsxError> {
    let mut writer = RowWriter::begin(sheet, columns)?;
    rows.try_for_each(|cells| writer.add(sheet, cells))?;
    writer.finish(sheet)
}

/// Writes one sheet from the top down.
pub struct RowWriter {
    last_row: u32,
    widths: Vec<usize>,
    percent: Format,
    /// Formatted as text, a name does not turn into a formula when its cell is edited.
    text: Format,
}

impl RowWriter {
    pub fn begin(sheet: &mut Worksheet, columns: &[&str]) -> Result<Self, XlsxError> {
        let header = Format::new()
            .set_bold()
            .set_font_color(Color::White)
            .set_background_color(HEADER_COLOUR);
        sheet.write_row_with_format(0, 0, columns.iter().copied(), &header)?;
        Ok(Self {
            last_row: 0,
            widths: columns.iter().map(|title| title.len()).collect(),
            percent: Format::new().set_num_format("0.00%"),
            text: Format::new().set_num_format("@"),
        })
    }

    pub fn add(&mut self, sheet: &mut Worksheet, cells: Vec<Cell>) -> Result<(), XlsxError> {
        self.last_row += 1;
        let row = self.last_row;
        for ((column, cell), width) in (0..).zip(cells).zip(&mut self.widths) {
            match cell {
                Cell::Text(text) => {
                    let text: String = printable(text).chars().take(MOST_LETTERS).collect();
                    *width = text.width().max(*width);
                    sheet.write_string_with_format(row, column, text, &self.text)?
                }
                Cell::Count(count) => sheet.write_number(row, column, count as f64)?,
                Cell::Number(number) => sheet.write_number(row, column, number.to_f64())?,
                Cell::Share(share) => {
                    sheet.write_number_with_format(row, column, share, &self.percent)?
                }
                Cell::Empty => continue,
            };
        }
        Ok(())
    }

    pub fn finish(self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        sheet.autofilter(0, 0, self.last_row, self.widths.len() as u16 - 1)?;
        for (column, width) in (0..).zip(self.widths) {
            sheet.set_column_width(column, (width.clamp(NARROWEST, WIDEST) + MARGIN) as f64)?;
        }
        sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
        sheet.set_landscape().set_print_fit_to_pages(1, 0);
        Ok(())
    }
}
