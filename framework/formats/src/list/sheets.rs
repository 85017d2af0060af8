//! Which of a workbook's sheets is read.

use moapack_framework::text::suggestion;

use super::answer::Answer;
use super::finding::{Finding, Result, mention, refuse};
use super::header;
use super::options::Settings;
use super::sheet::{Row, Sheet};
use super::text::{is_quotable, listed, quoted};
use super::vocabulary::{Hint, Idea, Phrase, hints_at};

/// The sheet to read, and a warning if that is hidden or another could have been read too.
pub fn choose<'a>(
    sheets: &'a [Sheet],
    settings: &Settings,
) -> Result<(&'a Sheet, Option<Finding>)> {
    if let Some(wanted) = &settings.sheet {
        return Ok((sheet_called(sheets, wanted)?, None));
    }
    let pick = |cause: String, among: &[&Sheet]| {
        Finding::new(cause).offer(
            "pick one with",
            among.iter().map(|sheet| answer(sheets, sheet)),
        )
    };
    let filled: Vec<&Sheet> = sheets
        .iter()
        .filter(|sheet| !sheet.rows.is_empty())
        .collect();
    let holds_list = |sheet: &&Sheet| {
        filled.len() == 1
            || header::first(sheet, &settings.choices).is_ok_and(|(_, has_cargo)| has_cargo)
    };
    let (lists, others): (Vec<&Sheet>, Vec<&Sheet>) = filled.iter().copied().partition(holds_list);
    if lists.is_empty() {
        let Some(likeliest) = preferred(filled.clone(), &[is_visible, is_titled, has_figures])
            .first()
            .copied()
        else {
            refuse!("the file is empty")
        };
        let lead = format!(
            "none of the sheets {} holds a packing list; ",
            names(&filled)
        );
        return match header::first(likeliest, &settings.choices) {
            Ok(_) => Ok((likeliest, None)),
            Err(question) => Err(likeliest
                .name_in(question)
                .after(lead)
                .remedy("pick a sheet with", [mention("sheet", "")])),
        };
    }
    let best = preferred(lists.clone(), &[is_visible, is_titled]);
    let [chosen] = best[..] else {
        return Err(pick(
            format!("the sheets {} each hold a list", names(&best)),
            &best,
        ));
    };
    let unknown: Vec<&Sheet> = others
        .iter()
        .copied()
        .filter(|sheet| is_visible(sheet) && is_titled(sheet) && has_figures(sheet))
        .collect();
    let rivals: Vec<&Sheet> = lists
        .into_iter()
        .filter(|sheet| !std::ptr::eq(*sheet, chosen))
        .chain(unknown.iter().copied())
        .collect();
    let cause = match (chosen.hidden, &unknown[..]) {
        (true, [visible, ..]) => {
            let cause = format!(
                "the sheet {} holds a list but is hidden, and the headings of {} are not understood",
                quoted(chosen.name()),
                quoted(visible.name())
            );
            return Err(pick(cause, &[visible, chosen]));
        }
        (true, []) => format!(
            "the sheet {} is hidden in the workbook, but is read, as no visible one has a list that is understood",
            quoted(chosen.name())
        ),
        (false, _) if rivals.is_empty() => {
            let doubtful: Vec<&Sheet> = others
                .into_iter()
                .filter(|sheet| is_visible(sheet) && could_matter(sheet))
                .collect();
            let cause = format!(
                "not read, but may hold cargo or a handling instruction such as \"do not stack\": sheet {}",
                names(&doubtful)
            );
            let warning = Finding::new(cause).offer("if not, use", [answer(sheets, chosen)]);
            return Ok((chosen, (!doubtful.is_empty()).then_some(warning)));
        }
        (false, _) => format!("not read, but also a list: sheet {}", names(&rivals)),
    };
    Ok((
        chosen,
        Some(pick(cause, &[&[chosen], &rivals[..]].concat())),
    ))
}

/// Narrows the sheets by each test that some of them pass.
fn preferred<'a>(mut sheets: Vec<&'a Sheet>, tests: &[fn(&Sheet) -> bool]) -> Vec<&'a Sheet> {
    for test in tests {
        if sheets.iter().any(|sheet| test(sheet)) {
            sheets.retain(|sheet| test(sheet));
        }
    }
    sheets
}

fn is_visible(sheet: &Sheet) -> bool {
    !sheet.hidden
}

/// Whether its name calls it a packing list.
fn is_titled(sheet: &Sheet) -> bool {
    let name = Phrase::new(sheet.name());
    name.has(Idea::Title) || (name.has(Idea::Outer) && name.is_only(&[Idea::Outer]))
}

fn has_figures(sheet: &Sheet) -> bool {
    sheet.rows.iter().any(|row| row.has_size_figures())
}

/// Whether a sheet that is no list speaks of handling, or has rows of figures and is no invoice.
fn could_matter(sheet: &Sheet) -> bool {
    const ROWS_SEARCHED: usize = 50;
    let top = &sheet.rows[..sheet.rows.len().min(ROWS_SEARCHED)];
    let texts = || {
        top.iter()
            .flat_map(Row::filled)
            .map(|(_, cell)| cell.text())
    };
    let is_priced =
        || texts().any(|text| Phrase::new(&text).has_any(&[Idea::Price, Idea::Currency]));
    texts().any(|text| hints_at(&text, Hint::Handling))
        || (top.iter().any(Row::has_size_figures) && !is_priced())
}

fn names(sheets: &[&Sheet]) -> String {
    listed(sheets.iter().map(|sheet| match sheet.hidden {
        true => format!("{} (hidden)", quoted(sheet.name())),
        false => quoted(sheet.name()),
    }))
}

fn answer(sheets: &[Sheet], sheet: &Sheet) -> Answer {
    let is_meant = sheet_called(sheets, sheet.name()).is_ok_and(|found| std::ptr::eq(found, sheet));
    let number = || {
        sheets
            .iter()
            .take_while(|other| !std::ptr::eq(*other, sheet))
            .count()
            + 1
    };
    Answer::Sheet(
        match is_meant && is_quotable(sheet.name()) && !sheet.name().starts_with('-') {
            true => sheet.name().to_owned(),
            false => number().to_string(),
        },
    )
}

pub fn sheet_called<'a>(sheets: &'a [Sheet], wanted: &str) -> Result<&'a Sheet> {
    if sheets.iter().all(|sheet| sheet.name.is_none()) {
        return Err(Finding::about(
            mention("sheet", ""),
            " is for workbooks, but this is a text file",
        ));
    }
    let plain = |name: &str| name.trim().to_lowercase();
    let by_name = sheets.iter().find(|s| plain(s.name()) == plain(wanted));
    let by_number = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    match by_name.or_else(by_number) {
        Some(sheet) => Ok(sheet),
        None => Err(Finding::about(
            mention("sheet", ""),
            format_args!(
                ": there is no sheet {}; {}",
                quoted(wanted),
                suggestion(wanted, sheets.iter().map(Sheet::name))
            ),
        )),
    }
}
