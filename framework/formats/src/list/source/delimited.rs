//! Text with a separator between the cells.

use std::borrow::Cow;

use super::spaced;
use crate::list::finding::{Finding, Result, past_limit, refuse};
use crate::list::limits::MAX_COLUMNS;
use crate::list::sheet::{Budget, Cell, Sheet};
use crate::list::vocabulary::Phrase;

/// Of separators that do equally well, the last wins.
const SEPARATORS: [(u8, &str); 4] = [
    (b',', "commas"),
    (b'|', "bars"),
    (b';', "semicolons"),
    (b'\t', "tabs"),
];
const SAMPLE_BYTES: usize = 65_536;
const SAMPLE_RECORDS: usize = 100;
/// Checked before parsing, which keeps eight bytes for each field of a record.
const MAX_LINE_BYTES: usize = 1_000_000;

pub fn read(text: &str, encoding: &str, after_row: &mut dyn FnMut(&mut Sheet)) -> Result<Sheet> {
    // DOS programs end a file with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\u{1a}', '\0']);
    let start = text
        .trim_start()
        .get(..5)
        .unwrap_or_default()
        .to_lowercase();
    if ["<?xml", "<html", "<!doc", "<tabl", "<meta"].contains(&start.as_str()) {
        refuse!("the file is HTML or XML: open it in a spreadsheet and save it as xlsx or CSV");
    }
    if text
        .split(['\n', '\r'])
        .any(|line| line.len() > MAX_LINE_BYTES)
    {
        past_limit!(
            "a line is too long: the limit is {MAX_LINE_BYTES} bytes and {MAX_COLUMNS} columns"
        );
    }
    let (separator, text) = match declared_separator(text) {
        Some(declared) => declared,
        None => match likeliest_separator(text) {
            Some(separator) => (separator, text),
            None => return spaced::read(text, encoding),
        },
    };
    let known = SEPARATORS.iter().find(|(byte, _)| *byte == separator);
    let described = known.map_or_else(
        || format!("{:?}", char::from(separator)),
        |(_, name)| (*name).to_owned(),
    );
    let mut sheet = Sheet {
        origin: format!("{encoding} text with {described}"),
        separator: Some(separator),
        ..Sheet::default()
    };
    let text = match text.contains('"') {
        true => Cow::Owned(without_space_before_quotes(text, separator)),
        false => Cow::Borrowed(text),
    };
    let mut budget = Budget::default();
    let mut reader = reader(text.as_bytes(), separator);
    let mut record = csv::StringRecord::new();
    let (mut number, mut offset) = (0, 0);
    while reader.read_record(&mut record).map_err(Finding::new)? {
        number += 1 + empty_lines_at(text.as_bytes(), offset);
        let start = std::mem::replace(&mut offset, reader.position().byte() as usize);
        if record.iter().all(spaced::is_ruling) && record.as_slice().contains("---") {
            continue;
        }
        for (column, field) in record.iter().enumerate() {
            let quotes = || {
                text.as_bytes()[start..offset]
                    .iter()
                    .filter(|byte| **byte == b'"')
                    .count()
            };
            if holds_rows(field, separator)
                && (quotes() % 2 == 1 || joins_rows(&record, column, separator))
            {
                refuse!(
                    "row {number}: a quotation mark is opened and not closed, so the rows after it run together"
                );
            }
            sheet.put(number, column, Cell::from_text(field), &mut budget)?;
        }
        if sheet.rows.len() > sheet.fields.len() {
            sheet.fields.push(record.len());
            after_row(&mut sheet);
        }
    }
    Ok(sheet)
}

fn reader(bytes: &[u8], separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(bytes)
}

/// Excel's first line `sep=;`, and the text after it.
fn declared_separator(text: &str) -> Option<(u8, &str)> {
    let (line, rest) = text.split_once(['\r', '\n'])?;
    let (key, value) = line.trim_start_matches('"').split_once('=')?;
    let separator = value.bytes().next().filter(u8::is_ascii)?;
    let rest = if text[line.len()..].starts_with("\r\n") {
        &rest[1..]
    } else {
        rest
    };
    key.eq_ignore_ascii_case("sep").then_some((separator, rest))
}

/// The separator that splits some line into the most headings. None if spaces do that better.
fn likeliest_separator(text: &str) -> Option<u8> {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let score = |separator: u8| {
        let (mut most_headings, mut split_records, mut widest) = (0, 0, 0);
        if sample.contains(char::from(separator)) {
            let records = reader(sample.as_bytes(), separator)
                .into_records()
                .take(SAMPLE_RECORDS);
            for record in records.flatten().filter(|record| record.len() > 1) {
                if record.len() > most_headings {
                    let words = record
                        .iter()
                        .filter(|field| field.contains(char::is_alphabetic));
                    most_headings = most_headings
                        .max(words.filter(|field| Phrase::new(field).is_known()).count());
                }
                split_records += 1;
                widest = widest.max(record.len());
            }
        }
        (
            if most_headings > 1 { most_headings } else { 0 },
            split_records,
            widest,
        )
    };
    let scores = SEPARATORS.map(|(byte, _)| (score(byte), byte));
    let ((headings, records, widest), separator) = scores
        .into_iter()
        .max_by_key(|((headings, records, _), _)| (*headings, *records))?;
    // A header alone may have commas, as in "Length,cm".
    let widest = if records == 1 { 1 } else { widest };
    let is_spaced = (headings == 0 || records == 1)
        && spaced::is_table(sample.lines().take(SAMPLE_RECORDS), widest);
    (!is_spaced).then_some(separator)
}

/// Turns `a, "b, c"` into `a,"b, c"`: the parser takes a quote only as a field's first letter.
fn without_space_before_quotes(text: &str, separator: u8) -> String {
    let mut tidy = String::with_capacity(text.len());
    let mut is_quoted = false;
    let mut pieces = text.split('"').peekable();
    let mut has_just_closed = false;
    while let Some(piece) = pieces.next() {
        if pieces.peek().is_none() {
            tidy.push_str(piece);
            break;
        }
        let trimmed = piece.trim_end_matches(' ');
        let begins_field = trimmed.ends_with([char::from(separator), '\n', '\r'])
            || (tidy.is_empty() && trimmed.is_empty());
        let opens = !is_quoted && (begins_field || (has_just_closed && piece.is_empty()));
        tidy.push_str(if opens { trimmed } else { piece });
        tidy.push('"');
        (has_just_closed, is_quoted) = (is_quoted, opens);
    }
    tidy
}

/// The parser skips empty lines, but a spreadsheet counts them as rows.
fn empty_lines_at(bytes: &[u8], offset: usize) -> usize {
    let ends = (offset..bytes.len()).take_while(|at| matches!(bytes[*at], b'\r' | b'\n'));
    ends.filter(|at| !bytes[..=*at].ends_with(b"\r\n")).count()
}

/// Whether a field runs from one stray quotation mark to the next: its first line is then the rest
/// of a row, and its last the start of one, each with numbers where the record has them.
fn joins_rows(record: &csv::StringRecord, column: usize, separator: u8) -> bool {
    let is_number = |field: &str| field.starts_with(|first: char| first.is_ascii_digit());
    let numbers_in = |line: Option<&str>| {
        line.unwrap_or_default()
            .split(char::from(separator))
            .map(is_number)
            .collect::<Vec<_>>()
    };
    let mut lines = record[column].split(['\n', '\r']);
    let (first, last) = (numbers_in(lines.next()), numbers_in(lines.next_back()));
    let own: Vec<bool> = record.iter().map(is_number).collect();
    let is_in_one_column =
        first[1..] == own[column + 1..] && last[..last.len() - 1] == own[..column];
    // If the marks are in two columns, the record has lost or gained cells.
    let is_in_two =
        last.len() != column + 1 && column + first.len() == last.len() + own.len() - column - 1;
    is_in_one_column || is_in_two
}

/// Whether a field has a line that could be a row of cargo.
fn holds_rows(field: &str, separator: u8) -> bool {
    let is_row = |line: &str| {
        let fields = line.split(char::from(separator)).skip(1);
        fields
            .filter(|field| field.starts_with(|letter: char| letter.is_ascii_digit()))
            .count()
            >= 2
    };
    field.contains(['\n', '\r']) && field.split(['\n', '\r']).any(is_row)
}
