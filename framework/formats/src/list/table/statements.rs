//! What the text around a table says of its columns, held against how they were read.

use super::reader::Table;
use crate::list::answer::Answer;
use crate::list::cell;
use crate::list::finding::{Finding, mention};
use crate::list::role::Role;
use crate::list::text::words;
use crate::list::vocabulary::Idea::*;
use crate::list::vocabulary::Phrase;

/// Why a folded text casts doubt on the reading, if it does. `boxes` are those that it could count.
pub fn doubt(text: &str, table: &Table, boxes: Option<f64>) -> Option<Finding> {
    let phrase = Phrase::new(text);
    other_order(&phrase, table)
        .or_else(|| weight_of_line(&phrase, table))
        .or_else(|| other_count(text, table, boxes?))
}

/// "Sizes are H x W x L", over a column that does not say so.
fn other_order(phrase: &Phrase, table: &Table) -> Option<Finding> {
    let size = table.columns.get(&Role::Size)?;
    let is_height_moved = phrase.sides().len() == 3 && phrase.side_order()[2] != 2;
    (is_height_moved && size.heading.sides().is_empty() && !size.is_chosen).then(|| {
        let cause = format_args!("gives another order of the sides than length, width and height, as which {} is read; put it in that heading", size.name());
        Finding::new(cause).at_columns([size.index])
    })
}

/// "Weights are per line".
fn weight_of_line(phrase: &Phrase, table: &Table) -> Option<Finding> {
    let weight = table
        .columns
        .get(&Role::BareWeight)
        .filter(|column| !column.is_chosen)?;
    let is_said = [Weight, Per, Total]
        .into_iter()
        .all(|idea| phrase.has(idea))
        && !phrase.has_any(&[Carton, Pallet, Piece]);
    is_said.then(|| {
        let cause = format_args!(
            "may mean that {} is each whole line's, but it is read as each carton's",
            weight.name()
        );
        let answers = [Role::LineWeight, Role::CartonWeight].map(|role| weight.answer(&role));
        Finding::new(cause)
            .at_columns([weight.index])
            .offer("say which with", answers)
    })
}

/// "Packed in 14 cartons" or "Number of packages: 14", where the rows give another number.
fn other_count(text: &str, table: &Table, boxes: f64) -> Option<Finding> {
    let is_cartons = |phrase: &Phrase| phrase.has(Carton) && phrase.has(Plural) && !phrase.has(Per);
    let follows_label = || {
        let label = Phrase::new(&text.replace(char::is_numeric, " "));
        is_cartons(&label) && label.is_only(&[Carton, Plural, Count, Number, Total])
    };
    let precedes_word = |(_, rest): (_, &str)| {
        let rest = words(rest);
        is_cartons(&Phrase::new(rest.split(' ').next().unwrap_or_default()))
    };
    let is_count = cell::numbers_in(text).next().is_some()
        && !Phrase::new(text).has_any(&[Per, Subtotal])
        && (follows_label() || cell::numbers_in(text).any(precedes_word));
    if !is_count || cell::numbers_in(text).any(|(number, _)| number.to_f64() == boxes) {
        return None;
    }
    let amount = table
        .columns
        .first(&[Role::Cartons, Role::Quantity, Role::Pieces]);
    let may_count_pieces = amount
        .filter(|column| column.role != Role::Cartons)
        .map_or(String::new(), |column| {
            format!("; {} may count pieces", column.name())
        });
    Some(Finding::new(format_args!(
        "gives another number of cartons than the {boxes} that are loaded{may_count_pieces}"
    )))
}

/// "All sizes in inches", where an option or a heading says otherwise.
pub fn other_units(table: &Table) -> Vec<Finding> {
    let (settings, stated) = (table.settings, table.stated_units);
    let mut warnings = Vec::new();
    let mut compare = |key: &str, option: Option<&str>, units: Option<[&str; 2]>| {
        if let Some([read, stated]) = units.filter(|[read, stated]| read != stated) {
            let rest = format!(" says {read}, but a remark in the list says {stated}");
            let finding = match option {
                Some(option) => Finding::about(mention(option, ""), rest),
                None => Finding::new(format_args!("a heading{rest}")),
            };
            let answers = [stated, read].map(|unit| Answer::column_unit(key, unit));
            warnings.push(finding.offer("say which holds with", answers));
        }
    };
    if !table.has_chosen_length_unit() {
        let units = table
            .length_unit
            .zip(stated.length)
            .map(|(read, stated)| [read.name(), stated.name()]);
        compare(
            "size",
            (settings.unit == table.length_unit).then_some("unit"),
            units,
        );
    }
    if settings.weight_unit_of(&Role::CartonWeight).is_none() {
        let units = table
            .weight_unit
            .zip(stated.weight)
            .map(|(read, stated)| [read.name(), stated.name()]);
        compare("weight", settings.weight_unit.map(|_| "weight-unit"), units);
    }
    warnings
}
