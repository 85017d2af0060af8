//! Reads a list, or else finds all of its questions at once.
//!
//! One question may hide the next: which column is the weight matters only once the sheet is
//! picked. So the list is read again with the likeliest answer taken, until no question has one.

use moapack_framework::model::Container;

use super::finding::{Finding, Result, refuse};
use super::options::{ListOptions, Settings};
use super::outcome::{Attempt, PackingList, Refusal};
use super::sheet::{Row, Sheet};
use super::understood::ListSheet;
use super::{edit, packingsolver, sheets, source, table};

/// Each costs another reading of the rows.
const MOST_ANSWERS_TRIED: usize = 24;

/// Reads text, xlsx, xls, ods or a PackingSolver items file, whichever the bytes hold.
pub fn read(bytes: &[u8], options: &ListOptions) -> std::result::Result<PackingList, Refusal> {
    let mut settings = Settings::new(&options.answers)?;
    let mut sheets = source::open(bytes, settings.charset.as_deref())?;
    edit::apply(&options.edits, &mut sheets)?;
    let mut answered: Vec<Finding> = Vec::new();
    loop {
        let Attempt {
            mut list,
            mut questions,
            skipped,
        } = attempt(&sheets, &settings, options);
        if options.strict {
            questions.append(&mut list.warnings);
        }
        for finding in questions.iter_mut().chain(&mut list.warnings) {
            *finding =
                (finding.clone()).changed(|own| own.answers.retain(|one| settings.admits(one)));
        }
        let next = questions
            .iter()
            .position(|question| !question.answers.is_empty());
        if let Some(next) = next.filter(|_| answered.len() < MOST_ANSWERS_TRIED) {
            settings.take(&questions[next].answers[0])?;
            answered.push(questions.swap_remove(next));
            continue;
        }
        list.warnings.extend(skipped);
        answered.append(&mut questions);
        if answered.is_empty() {
            return Ok(list);
        }
        return Err(Refusal {
            questions: answered,
            warnings: list.warnings,
            tables: list.tables,
        });
    }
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

fn attempt(sheets: &[Sheet], settings: &Settings, options: &ListOptions) -> Attempt {
    let (sheet, warning) = match sheets::choose(sheets, settings) {
        Ok(chosen) => chosen,
        Err(question) => return question.into(),
    };
    let mut attempt = match packingsolver::holds_items(sheet, &settings.choices) {
        true => {
            packingsolver::read_items(sheet, settings).map_or_else(Attempt::from, |list| Attempt {
                list,
                ..Attempt::default()
            })
        }
        false => table::read(sheet, settings, options),
    };
    attempt.questions = attempt
        .questions
        .into_iter()
        .map(|question| sheet.name_in(question))
        .collect();
    let list = &mut attempt.list;
    list.warnings.splice(..0, warning);
    list.warnings
        .extend(sheet.warning.clone().filter(|_| settings.charset.is_none()));
    attempt
}
