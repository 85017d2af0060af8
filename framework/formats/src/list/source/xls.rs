//! Excel's older xls. calamine reads the values, once a survey of the records has bounded them.

use std::collections::{BTreeMap, HashMap};
use std::io::{Cursor, Read};

use calamine::{Data, Range, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions};

use super::formulas::Formulas;
use super::number_format::{NumberFormat, date};
use super::workbook::guarded;
use super::workbook::{check_sheets, damaged, empty_sheet, encrypted};
use super::xls_records::{Position, SheetSurvey, survey};
use crate::list::finding::{Finding, Result, past_limit, refuse};
use crate::list::limits::MAX_CELLS_HELD_WHOLE;
use crate::list::sheet::{Budget, Cell, Merge, Sheet};

pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let survey = survey(&workbook_stream(bytes)?)?;
    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS_HELD_WHOLE;
    let mut workbook = match guarded(|| Xls::new_with_options(Cursor::new(bytes), options))? {
        Err(XlsError::CellLimitExceeded { .. }) => {
            past_limit!("the file has too many cells: the limit is {MAX_CELLS_HELD_WHOLE}")
        }
        other => other.map_err(damaged)?,
    };
    let entries = workbook.sheets_metadata().to_vec();
    check_sheets(entries.len())?;
    let mut budget = Budget::of_cells(MAX_CELLS_HELD_WHOLE);
    let mut surveys = survey.sheets.into_iter();
    let mut sheets = Vec::new();
    for entry in entries {
        let mut own = surveys.next().unwrap_or_default();
        if entry.typ != SheetType::WorkSheet {
            continue;
        }
        let mut sheet = empty_sheet("xls", &entry.name, entry.visible != SheetVisible::Visible);
        let range = workbook.worksheet_range(&entry.name).map_err(damaged)?;
        let filled = fill(&mut sheet, &range, &own, &survey.formats, &mut budget);
        filled.map_err(|error| sheet.name_in(error))?;
        let merged = workbook
            .merge_cells_by_sheet_name(&entry.name)
            .map_err(damaged)?;
        own.layout.merges.extend(merged.iter().map(|area| Merge {
            rows: [area.start.0, area.end.0].map(|row| row as usize + 1),
            columns: [area.start.1, area.end.1].map(|column| column as usize),
        }));
        sheet.set_layout(own.layout);
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.exists("EncryptedPackage") {
        return Err(encrypted("xlsx"));
    }
    let Some(name) = ["Workbook", "Book"]
        .into_iter()
        .find(|name| file.is_stream(name))
    else {
        refuse!(
            "this Office file holds no workbook; it may be a Word document or a mail: save the list as xlsx or CSV"
        );
    };
    let mut content = Vec::new();
    let stream = file.open_stream(name).map_err(damaged)?;
    stream
        .take(bytes.len() as u64)
        .read_to_end(&mut content)
        .map_err(damaged)?;
    Ok(content)
}

fn fill(
    sheet: &mut Sheet,
    range: &Range<Data>,
    survey: &SheetSurvey,
    formats: &HashMap<usize, NumberFormat>,
    budget: &mut Budget,
) -> Result<()> {
    let (top, left) = range.start().unwrap_or_default();
    let mut cells: BTreeMap<Position, Cell> = BTreeMap::new();
    for (row, column, data) in range.used_cells() {
        let position = (top as usize + row, left as usize + column);
        let format = survey
            .styles
            .get(&position)
            .and_then(|style| formats.get(style));
        cells.insert(position, cell_of(data, format));
    }
    let mut formulas = Formulas::default();
    for position in &survey.formulas {
        let cell = match cells.remove(position).filter(|result| !result.is_empty()) {
            Some(result) => formulas.cell(position.1, result),
            None => Formulas::empty_text(),
        };
        cells.insert(*position, cell);
    }
    for ((row, column), cell) in cells {
        sheet.put(row + 1, column, cell, budget)?;
    }
    formulas.settle(sheet, survey.asks_to_calculate);
    Ok(())
}

fn cell_of(data: &Data, format: Option<&NumberFormat>) -> Cell {
    let number = |number| format.map_or(Cell::Number(number), |format| format.cell(number, false));
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(whole) => number(*whole as f64),
        Data::Float(float) => number(*float),
        Data::String(text) => Cell::from_text(text),
        Data::Bool(truth) => Cell::from_text(&truth.to_string()),
        // calamine takes the g of 0.0 kg for an era.
        Data::DateTime(day) => match number(day.as_f64()) {
            measure @ Cell::Formatted(_) => measure,
            _ => date(*day),
        },
        Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::Date(text.as_str().into()),
        Data::Error(error) => Cell::Error(error.to_string().into()),
    }
}
