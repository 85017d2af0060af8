//! The columns that say with what and in what a box travels.

use std::collections::HashMap;

use moapack_framework::model::keys::{Field, ITEM, Value};

use super::counts::count;
use super::line::Line;
use super::reader::Table;
use super::report::Report;
use crate::list::columns::Column;
use crate::list::role::Role;
use crate::list::text::{fold, one_line, quoted};
use crate::list::vocabulary::{Reply, reply};

const SEPARATORS: [char; 6] = [',', ';', '/', '|', '，', '、'];

/// The rows of a mixed carton must agree, where they say anything.
pub fn apply(table: &Table, line: &mut Line, report: &mut Report) {
    for column in table
        .columns
        .used
        .iter()
        .filter(|one| one.role.is_shipping())
    {
        let mut own = None;
        for row in line
            .rows()
            .filter(|row| !table.cell(row, column).is_blank())
        {
            let text = report.or_ask(table.parse(row, column, |text, _| Ok(one_line(text))));
            if text.is_some_and(|text| *own.get_or_insert_with(|| text.clone()) != text) {
                let cause = "differs from that of the row above, with which it shares its cartons";
                report.ask(table.fault(row, column, cause));
            }
        }
        match column.role {
            Role::Key(name) => {
                (ITEM.find(name).expect("it is an item's key").set)(&mut line.item, own.value())
            }
            Role::Boxes(name) if !table.cell(line.row, column).is_blank() => {
                let boxes = report.or_ask(count(table, line.row, column));
                // A lot of 0 is none.
                if let Some((boxes @ 1.., _)) = boxes {
                    (ITEM.find(name).expect("it is an item's key").set)(
                        &mut line.item,
                        boxes.value(),
                    );
                }
            }
            Role::Boxes(_) => {}
            _ => line.item.containers = own.as_deref().and_then(container_ids),
        }
    }
}

fn container_ids(text: &str) -> Option<Vec<String>> {
    let ids = text
        .split(SEPARATORS)
        .map(str::trim)
        .filter(|id| !id.is_empty());
    (reply(text) != Some(Reply::Any)).then(|| ids.map(String::from).collect())
}

pub fn check(table: &Table, lines: &[Line], report: &mut Report) {
    for column in &table.columns.used {
        if let Role::Key(name) = column.role {
            check_spellings(table, column, name, lines, report);
        }
    }
}

/// Names are taken to the letter, but two that differ so little were likely meant as one.
fn check_spellings(table: &Table, column: &Column, key: &str, lines: &[Line], report: &mut Report) {
    let mut first = HashMap::new();
    for line in lines {
        if let Some(Value::Name(name)) = ITEM.find(key).map(|key| (key.get)(&line.item)) {
            let plain = fold(&name)
                .to_lowercase()
                .trim_end_matches('.')
                .replace(' ', "");
            let other = first.entry(plain).or_insert_with(|| name.clone());
            if *other != name {
                let cause = format!(
                    "is not the {} above; spell them alike if they are one",
                    quoted(other)
                );
                report.warn(table.fault(line.row, column, cause));
            }
        }
    }
}
