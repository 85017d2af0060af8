//! The functions that read a packing list.

use moapack_framework::model::Container;

use super::finding::{Finding, Result, refuse};
use super::options::{ListOptions, Settings};
use super::outcome::{PackingList, Refusal};
use super::sheet::{Row, Sheet};
use super::understood::ListSheet;
use super::{edit, packingsolver, readings, rewrite, source};

/// Reads text, xlsx, xls, ods or a PackingSolver items file, whichever the bytes hold.
pub fn read(bytes: &[u8], options: &ListOptions) -> std::result::Result<PackingList, Refusal> {
    let settings = Settings::new(&options.answers)?;
    let mut sheets = source::open(bytes, settings.charset.as_deref())?;
    edit::apply(&options.edits, &mut sheets)?;
    for sheet in &mut sheets {
        rewrite::apply(sheet, &settings);
    }
    readings::settle(&sheets, settings, options)
}

/// The cells of each sheet's first rows, as the file has them.
pub fn read_sheets(bytes: &[u8], options: &ListOptions) -> Result<Vec<ListSheet>> {
    let settings = Settings::new(&options.answers)?;
    let shown = |sheet: &Sheet| {
        let rows = sheet.rows.iter().take(options.preview_rows);
        let cells = |row: &Row| row.cells.iter().map(|cell| cell.text().into()).collect();
        ListSheet {
            name: sheet.name.clone(),
            last_row: sheet.rows.last().map_or(0, |row| row.number),
            rows: rows.map(|row| (row.number, cells(row))).collect(),
        }
    };
    let sheets = source::open(bytes, settings.charset.as_deref())?;
    Ok(sheets.iter().map(shown).collect())
}

/// Reads a PackingSolver bins file. Its numbers are in the units of the items file.
pub fn read_bins(bytes: &[u8], options: &ListOptions) -> Result<Vec<Container>> {
    let settings = Settings::new(&options.answers)?;
    match source::open(bytes, settings.charset.as_deref())?.first() {
        Some(sheet) => packingsolver::read_bins(sheet, &settings.choices),
        None => refuse!("the workbook has no sheets"),
    }
}
