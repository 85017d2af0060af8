mod cartons;
mod edits;
mod evidence;
mod files;
mod headers;
mod languages;
mod packingsolver;
mod properties;
mod questions;
mod random_lists;
mod readings;
mod rows;
mod shipping;
mod statements;
mod text_files;
mod unread;
mod workbooks;

use moapack_framework::model::{Item, LengthUnit, Orientations, WeightUnit};

use super::*;

/// Such as `cm kg: Lamp 50x40x30 10 7.5; Fan 60x40x20 4 6`.
fn summary(list: &PackingList) -> String {
    let item = |item: &Item| {
        let [length, width, height] = item.size;
        let load = item
            .max_load
            .map(|load| format!(" carries {load}"))
            .unwrap_or_default();
        let turning = match item.orientations {
            Orientations::ANY => "",
            Orientations::UPRIGHT => " upright",
            _ => " restricted",
        };
        format!(
            "{} {length}x{width}x{height} {} {}{load}{turning}",
            item.id, item.quantity, item.weight
        )
    };
    let items: Vec<String> = list.items.iter().map(item).collect();
    let length = list.units.length.map_or("-", LengthUnit::name);
    let weight = list.units.weight.map_or("-", WeightUnit::name);
    format!("{length} {weight}: {}", items.join("; "))
}

fn outcome(bytes: impl AsRef<[u8]>, options: &ListOptions) -> String {
    let lines = |lead: &str, findings: &[Finding]| -> String {
        findings
            .iter()
            .map(|finding| format!("\n{lead}: {finding}"))
            .collect()
    };
    match read(bytes.as_ref(), options) {
        Ok(list) => format!(
            "{}.\n{}{}",
            summary(&list),
            Vec::from_iter(list.notes.iter().map(Finding::to_string)).join("\n"),
            lines("warning", &list.warnings)
        ),
        Err(refusal) => lines("refused", &refusal.questions).trim_start().to_owned(),
    }
}

fn with(answers: impl IntoIterator<Item = Answer>) -> ListOptions {
    ListOptions {
        answers: answers.into_iter().collect(),
        ..ListOptions::default()
    }
}

fn with_columns(columns: &[&str]) -> ListOptions {
    with(column_answers(columns).unwrap())
}

/// Each outcome must hold the expected pieces, which `...` parts. The piece `quiet` allows no warning.
#[track_caller]
fn check_with<B: AsRef<[u8]>>(options: &ListOptions, cases: &[(B, &str)]) {
    let mut failures = String::new();
    for (bytes, expected) in cases {
        let found = outcome(bytes, options);
        let is_refusal = |text: &str| text.starts_with("refused");
        if is_refusal(&found) != is_refusal(expected)
            || !expected.split(" ... ").all(|piece| {
                if piece == "quiet" {
                    !found.contains("\nwarning")
                } else {
                    found.contains(piece)
                }
            })
        {
            let start = &bytes.as_ref()[..bytes.as_ref().len().min(300)];
            let shown = std::str::from_utf8(start).unwrap_or("(not UTF-8)");
            failures += &format!("\n{shown}\n  expected {expected}\n  found {found}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[track_caller]
fn check<B: AsRef<[u8]>>(cases: &[(B, &str)]) {
    check_with(&ListOptions::default(), cases);
}
