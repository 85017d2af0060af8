//! The column that `--column` means, and what to call each column so that it is meant.

use std::collections::HashMap;

use super::headings::Header;
use crate::list::finding::{Finding, Result, mention};
use crate::list::options::Choice;
use crate::list::sheet::Sheet;
use crate::list::text::{column_index, column_letters, is_quotable, quoted, words};
use crate::list::vocabulary::{Phrase, length_unit, weight_unit};

/// A heading goes before a letter, except in the form `C:C`.
pub fn locate(choice: &Choice, sheet: &Sheet, header: &Header) -> Result<Option<usize>> {
    let width = header.headings.len();
    let lettered = column_index(&choice.header).filter(|index| *index < width);
    if choice.header.contains(':') && lettered.is_some() {
        return Ok(lettered);
    }
    let rows = &sheet.rows[header.rows.clone()];
    let heading = |index: usize| &header.headings[index];
    let tests: [&dyn Fn(usize) -> bool; 5] = [
        &|index| heading(index).text == choice.header,
        &|index| choice.names(&heading(index).text),
        &|index| rows.iter().any(|row| choice.names(&row.cell(index).text())),
        &|index| {
            (lettered.is_none() || is_its_side(choice, heading(index)))
                && names_without_unit(choice, heading(index))
        },
        &|index| lettered == Some(index),
    ];
    for test in tests {
        let mut found = (0..width).filter(|index| test(*index));
        match (found.next(), found.next()) {
            (None, _) => {}
            (Some(index), None) => return Ok(Some(index)),
            (Some(first), Some(second)) => {
                let [first, second] = [first, second].map(column_letters);
                return Err(Finding::about(
                    mention("column", choice.role.key()),
                    format_args!(
                        ": columns {first} and {second} are both headed {}; give the letter instead, as {first}:{first} or {second}:{second}",
                        quoted(&choice.header)
                    ),
                ));
            }
        }
    }
    Ok(None)
}

/// Whether `height=H` could mean "H cm". `quantity=B` hardly means "B cm".
fn is_its_side(choice: &Choice, heading: &Phrase) -> bool {
    choice.role.is_size() && heading.length_unit.is_some()
}

/// Whether the heading is the one meant with a unit after it, as in `H_mm`.
pub fn names_without_unit(choice: &Choice, heading: &Phrase) -> bool {
    heading.has_unit()
        && words(&heading.text)
            .rsplit_once(' ')
            .is_some_and(|(start, last)| {
                (length_unit(last).is_some() || weight_unit(last).is_some()) && choice.names(start)
            })
}

/// For each column its heading, or else its letter, in a form that a shell and [`locate`] take.
pub fn names_of_columns(sheet: &Sheet, header: &Header) -> Vec<String> {
    let mut uses: HashMap<&str, usize> = HashMap::new();
    for heading in &header.headings {
        *uses.entry(&heading.text).or_default() += 1;
    }
    let cells = sheet.rows[header.rows.clone()]
        .iter()
        .flat_map(|row| row.filled());
    let spelt: Vec<String> = cells
        .map(|(_, cell)| words(&cell.text()).to_uppercase())
        .collect();
    let could_be_heading = |letters: &str| {
        spelt
            .iter()
            .any(|text| text.split(' ').next() == Some(letters))
    };
    let name = |(index, heading): (usize, &Phrase)| {
        let is_range = heading.text.contains(':') && column_index(&heading.text).is_some();
        match column_letters(index) {
            _ if uses[&*heading.text] == 1 && is_quotable(&heading.text) && !is_range => {
                heading.text.clone()
            }
            letters if letters.len() > 1 || could_be_heading(&letters) => {
                format!("{letters}:{letters}")
            }
            letters => letters,
        }
    };
    header.headings.iter().enumerate().map(name).collect()
}
