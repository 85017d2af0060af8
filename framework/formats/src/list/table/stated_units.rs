//! Units that are given above or below a table, as in "All dimensions in cm" or "Unit of weight: lb".

use moapack_framework::model::{LengthUnit, WeightUnit};

use crate::list::header::Header;
use crate::list::sheet::{Cell, Row, Sheet};
use crate::list::text::{fold, sole, words};
use crate::list::vocabulary::{Idea, Phrase, length_factor, length_unit, weight_unit};

const ROWS_SEARCHED: usize = 15;

#[derive(Clone, Copy, Default)]
pub struct StatedUnits {
    pub length: Option<LengthUnit>,
    pub length_factor: Option<i64>,
    pub weight: Option<WeightUnit>,
}

impl StatedUnits {
    pub fn around(sheet: &Sheet, header: &Header) -> Self {
        let above = sheet.rows[..header.rows.start]
            .iter()
            .rev()
            .take(ROWS_SEARCHED);
        let below = sheet.rows[header.rows.end..]
            .iter()
            .rev()
            .take(ROWS_SEARCHED);
        let worded = below.filter(|row| !row.cells.iter().any(Cell::is_numeric));
        let rows: Vec<Vec<String>> = above
            .filter(|row| !row.has_size_figures())
            .chain(worded)
            .map(texts)
            .collect();
        let from = |tests: fn(&[String]) -> Vec<Phrase>| {
            let phrases: Vec<Phrase> = rows.iter().flat_map(|texts| tests(texts)).collect();
            Self {
                length: sole(phrases.iter().filter_map(|phrase| phrase.length_unit)),
                length_factor: phrases.iter().find_map(|phrase| phrase.length_factor),
                weight: sole(phrases.iter().filter_map(|phrase| phrase.weight_unit)),
            }
        };
        // The plainer statements hold where there are any.
        [whole_remarks, labelled_parts, bare_units]
            .into_iter()
            .map(from)
            .fold(Self::default(), |first, next| Self {
                length: first.length.or(next.length),
                length_factor: if first.length.is_some() { first } else { next }.length_factor,
                weight: first.weight.or(next.weight),
            })
    }
}

fn texts(row: &Row) -> Vec<String> {
    const MOST_CELLS: usize = 20;
    row.filled()
        .take(MOST_CELLS)
        .map(|(_, cell)| fold(&cell.text()).into_owned())
        .collect()
}

fn about_units(text: &str, most_unknown: usize) -> Option<Phrase> {
    let phrase = (!text.contains(char::is_numeric)).then(|| Phrase::new(text))?;
    let is_about = phrase.has_any(&[Idea::Size, Idea::Unit, Idea::Weight])
        || (most_unknown > 1 && phrase.has_any(&[Idea::Length, Idea::Piece]));
    (is_about && phrase.unknown_words <= most_unknown && !phrase.has(Idea::Total)).then_some(phrase)
}

/// A cell, or a row of a label and a value, that says little else.
fn whole_remarks(texts: &[String]) -> Vec<Phrase> {
    if texts
        .iter()
        .any(|text| text.starts_with(|first: char| first.is_ascii_digit()))
    {
        return Vec::new();
    }
    // The last word of "Dimensions in:" is no unit.
    let is_label = |at: usize| {
        texts
            .get(at + 1)
            .is_some_and(|next| is_only_units(next).is_some())
    };
    let whole = (0..texts.len())
        .filter(|at| !is_label(*at))
        .map(|at| &texts[at]);
    let joined = (texts.len() == 2).then(|| texts.join(" "));
    whole
        .chain(&joined)
        .filter_map(|text| about_units(text, 1))
        .collect()
}

/// Any label with the cell after it, and any clause of a longer remark.
fn labelled_parts(texts: &[String]) -> Vec<Phrase> {
    const MOST_UNKNOWN: usize = 4;
    let pairs = texts
        .windows(2)
        .filter(|pair| is_only_units(&pair[1]).is_some())
        .map(|pair| pair.join(" "));
    let clauses = texts
        .iter()
        .filter(|text| !text.ends_with(':') && !text.ends_with(" in"))
        .flat_map(|text| text.split([',', ';', '.', '\n', '。', '、']))
        .flat_map(|text| text.split(" - "))
        .map(str::to_owned);
    let parts: Vec<String> = pairs.chain(clauses).collect();
    // In prose, a last "in" is as likely a word.
    let is_clear = |phrase: &Phrase| phrase.unknown_words <= 1 || has_clear_unit(&phrase.text);
    parts
        .iter()
        .filter_map(|text| about_units(text, MOST_UNKNOWN))
        .filter(is_clear)
        .collect()
}

/// A cell such as "(cm)" or "Inches", whatever its label.
fn bare_units(texts: &[String]) -> Vec<Phrase> {
    let after_labels = texts
        .iter()
        .map(|text| text.rsplit([':', '=']).next().unwrap_or(text));
    let in_brackets = texts
        .iter()
        .filter_map(|text| unit_pair(text.rsplit_once('(')?.1));
    let read = |text: &str| {
        unit_pair(text).or_else(|| is_only_units(text).filter(|_| has_clear_unit(text)))
    };
    after_labels.filter_map(read).chain(in_brackets).collect()
}

/// Reads "in/lb", in which each unit bears out the other.
fn unit_pair(text: &str) -> Option<Phrase> {
    let (length, weight) = text.split_once(['/', ',', '&'])?;
    let mut pair = Phrase::default();
    (pair.length_unit, pair.weight_unit) = (Some(length_unit(length)?), Some(weight_unit(weight)?));
    pair.length_factor = Some(length_factor(length));
    Some(pair)
}

fn is_only_units(text: &str) -> Option<Phrase> {
    Some(Phrase::new(text)).filter(|phrase| phrase.is_known() && phrase.ideas.is_empty())
}

/// Whether it has a unit that could not be an abbreviation of something else.
fn has_clear_unit(text: &str) -> bool {
    let words = words(text);
    let doubtful = [
        "in", "ins", "m", "g", "t", "mt", "gr", "gm", "po", "ft", "м", "г", "т",
    ];
    let clear: Vec<&str> = words
        .split(' ')
        .filter(|word| !doubtful.contains(word))
        .collect();
    Phrase::new(&clear.join(" ")).has_unit()
}
