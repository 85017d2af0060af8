//! The functions that read a packing list.

use moapack_framework::model::{Container, Decimal, Problem};

use super::cell::Weight;
use super::finding::{Finding, Result, refuse};
use super::header::heading_cell;
use super::options::{Choice, ListOptions, Settings};
use super::outcome::{PackingList, Refusal};
use super::sheet::{Row, Sheet};
use super::understood::ListSheet;
use super::{edit, packingsolver, readings, rewrite, source, table};

/// Reads text, xlsx, xls, ods or a PackingSolver items file, whichever the bytes hold.
pub fn read(bytes: &[u8], options: &ListOptions) -> std::result::Result<PackingList, Refusal> {
    let settings = Settings::new(&options.answers)?;
    let mut sheets = source::open(bytes, settings.charset.as_deref())?;
    edit::apply(&options.edits, &mut sheets)?;
    read_cargo(sheets, settings, options)
}

pub(super) fn read_cargo(
    mut sheets: Vec<Sheet>,
    settings: Settings,
    options: &ListOptions,
) -> std::result::Result<PackingList, Refusal> {
    for sheet in &mut sheets {
        rewrite::apply(sheet, &settings);
    }
    readings::settle(&sheets, settings, options)
}

/// Whether a cell near the top of any sheet is this heading.
pub fn has_heading(bytes: &[u8], heading: &str) -> bool {
    let (sheets, choice) = (
        source::open(bytes, None).unwrap_or_default(),
        Choice::new("ignore", heading),
    );
    choice.is_ok_and(|choice| {
        sheets
            .iter()
            .any(|sheet| heading_cell(&sheet.rows, &choice).is_some())
    })
}

/// Reads a table of containers. The finding says how.
pub fn read_fleet(bytes: &[u8]) -> Result<(Problem, Finding)> {
    first_readable(bytes, table::read_fleet)
}

/// Reads a tariff's bands, each a weight and its price. The finding says how.
pub fn read_tariff(bytes: &[u8]) -> Result<(Vec<(Weight, Decimal)>, Finding)> {
    first_readable(bytes, table::read_tariff)
}

/// A workbook must have just one sheet that can be read so.
fn first_readable<T>(bytes: &[u8], read: fn(&Sheet) -> Result<T>) -> Result<T> {
    let sheets = source::open(bytes, None)?;
    let filled = sheets
        .iter()
        .filter(|sheet| !sheet.rows.is_empty() && !sheet.hidden);
    let (mut read, faults): (Vec<_>, Vec<_>) = filled
        .map(|sheet| read(sheet).map_err(|fault| sheet.name_in(fault)))
        .partition(Result::is_ok);
    if read.len() > 1 {
        refuse!(
            "{} of its sheets hold such a table: keep one, and hide or delete the others",
            read.len()
        );
    }
    read.pop()
        .or(faults.into_iter().next())
        .unwrap_or_else(|| Err(Finding::new("the file is empty")))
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
