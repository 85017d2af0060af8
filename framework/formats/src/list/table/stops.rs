//! Delivery stops, as numbers or as names.

use std::collections::HashMap;

use super::counts::count;
use super::line::Line;
use super::reader::Table;
use super::report::Report;
use crate::list::finding::Finding;
use crate::list::role::Role;
use crate::list::text::{listed, one_line, quoted, sole, words};

/// Names are numbered in the order in which they first appear. "Stop 2" keeps its number.
pub fn apply(table: &Table, lines: &mut [Line], report: &mut Report) {
    let Some(column) = table.columns.get(&Role::Stop) else {
        return;
    };
    let mut lines = Vec::from_iter(
        lines
            .iter_mut()
            .filter(|line| !table.cell(line.row, column).is_blank()),
    );
    let text = |line: &Line| one_line(&table.cell(line.row, column).text());
    let split = |name: &str| {
        let (word, number) = name.split_at(name.find(|letter: char| letter.is_ascii_digit())?);
        Some((
            words(word),
            number.parse::<u32>().ok().filter(|stop| *stop > 0)?,
        ))
    };
    let is_labelled = sole(lines.iter().map(|line| Some(split(&text(line))?.0)))
        .is_some_and(|word| word.is_some());
    let is_named = !lines
        .iter()
        .any(|line| table.cell(line.row, column).value().is_some());
    let (mut numbers, mut names) = (HashMap::new(), Vec::new());
    for line in &mut lines {
        let name = text(line);
        let stop = match split(&name).filter(|_| is_labelled) {
            Some((_, stop)) => Ok(stop),
            None if is_named => table.parse(line.row, column, |_, _| Ok(())).map(|()| {
                *numbers.entry(name.to_lowercase()).or_insert_with(|| {
                    names.push(format!("{} {}", names.len() + 1, quoted(&name)));
                    names.len() as u32
                })
            }),
            None => count(table, line.row, column).and_then(|(stop, _)| match stop {
                0 => Err(table.fault(line.row, column, "is no stop, as the first is 1")),
                _ => Ok(stop),
            }),
        };
        let ignore = |fault: Finding| {
            fault.offer(
                "mend it, or leave the column out with",
                [column.answer(&Role::Ignored)],
            )
        };
        line.item.stop = report.or_ask(stop.map_err(ignore)).unwrap_or(1);
    }
    if !names.is_empty() {
        let cause = format_args!(
            "has names, which are numbered in the order of their first rows: {}",
            listed(names)
        );
        report.notes.add(column.finding(cause, "", &[]));
    }
}
