//! The columns that say how a box may be handled.

use moapack_framework::model::{Attribute, Orientation, Orientations};

use super::counts::count;
use super::handling::{Remark, Rule, restrict};
use super::line::Line;
use super::reader::Table;
use super::report::Report;
use super::weights::weight_in;
use crate::list::cell;
use crate::list::columns::Column;
use crate::list::finding::Result;
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::text::{fold, words};
use crate::list::vocabulary::{
    Hint, Idea, Phrase, Reply, clauses, hints_at, instruction, is_in_unknown_script, reply,
};

/// Each rule that is a yes or a no, with the words for it.
pub const FLAGS: [(Role, Idea); 6] = [
    (Role::Stackable, Idea::Stackable),
    (Role::Fragile, Idea::Fragile),
    (Role::Upright, Idea::Upright),
    (Role::Tiltable, Idea::Tiltable),
    (Role::FloorOnly, Idea::Floor),
    (Role::Required, Idea::Required),
];

/// A mixed carton keeps the rules of all its contents.
pub fn apply(table: &Table, line: &mut Line, report: &mut Report) {
    let is_rule = |column: &&Column| {
        (column.role.is_rule() && column.role != Role::Stop)
            || matches!(
                column.role,
                Role::Value | Role::Remarks | Role::Attribute(_) | Role::Attributes
            )
    };
    for position in 0..=line.contents.len() {
        let row = position
            .checked_sub(1)
            .map_or(line.row, |position| line.contents[position]);
        for column in table.columns.used.iter().filter(is_rule) {
            let is_of_carton = position == 0 || column.role != Role::Value;
            if !table.cell(row, column).is_blank() && is_of_carton {
                match apply_cell(table, row, column, line, report) {
                    Ok(()) => {}
                    Err(question) if !question.answers.is_empty() => report.ask(question),
                    Err(fault) => {
                        let ignore = [column.answer(&Role::Ignored)];
                        match could_be_in_other_words(table.cell(row, column), column) {
                            true => report.warn(fault.offer(
                                "it is not applied; mend it, or leave the column out with",
                                ignore,
                            )),
                            false => report
                                .ask(fault.offer("mend it, or leave the column out with", ignore)),
                        }
                    }
                }
            }
        }
    }
    if is_pallet(table, line.row)
        && line.item.orientations == Orientations::ANY
        && !says_how_it_turns(table, line.row)
    {
        restrict(line, Orientations::UPRIGHT);
        report.note(line.row, "kept upright, as pallets are");
    }
    for row in line.rows() {
        check_turning(table, row, line, report);
        for role in [Role::Name, Role::Code] {
            check_name(table, row, &role, line, report);
        }
    }
}

/// Whether the table, or a cell such as "PLT" or "Pallet 3", says that a row is of pallets.
fn is_pallet(table: &Table, row: &Row) -> bool {
    const LONGEST_LABEL: usize = 20;
    let is_so = |column: &Column| {
        let Cell::Text(text) = table.cell(row, column) else {
            return false;
        };
        let is_label = matches!(column.role, Role::Name | Role::Code);
        if is_label && column.heading.has(Idea::Pallet) {
            return table
                .columns
                .first(&[
                    Role::Cartons,
                    Role::Quantity,
                    Role::Pieces,
                    Role::CartonNumbers,
                ])
                .is_none();
        }
        // "Pallet 3" in a column of its own says where the cartons are.
        let is_place = !is_label && !column.role.is_count() && text.contains(char::is_numeric);
        text.len() <= LONGEST_LABEL
            && !is_place
            && (column.role.is_count() || !table.cell(row, column).is_numeric())
            && {
                let words = Phrase::new(&text.replace(char::is_numeric, " "));
                words.has(Idea::Pallet)
                    && words.is_only(&[Idea::Pallet, Idea::Plural, Idea::Number])
            }
    };
    table.columns.is_of_pallets || table.columns.all().any(is_so)
}

pub fn says_how_it_turns(table: &Table, row: &Row) -> bool {
    [Role::Orientations, Role::Upright, Role::Tiltable]
        .iter()
        .any(|role| table.filled(row, role).is_some())
}

/// Whether a word that is not understood is likelier another program's or language's than a slip:
/// "yaw_only" under "rotation_mode", but not "maybe" under "Stackable".
fn could_be_in_other_words(cell: &Cell, column: &Column) -> bool {
    let heading = &column.heading;
    let is_phrase = heading.text.is_ascii() && words(&heading.text).contains(' ');
    let has_open_wording = is_phrase
        && matches!(
            column.role,
            Role::Orientations | Role::Layers | Role::Tiltable
        );
    !column.is_chosen
        && !cell.is_figure()
        && orientations(&cell.text(), column).is_none()
        && (heading.is_in_later_language || has_open_wording)
}

fn apply_cell(
    table: &Table,
    row: &Row,
    column: &Column,
    line: &mut Line,
    report: &mut Report,
) -> Result<()> {
    let cell = table.cell(row, column);
    let fault = |cause| table.fault(row, column, cause);
    let text = || table.parse(row, column, |text, _| Ok(text.to_owned()));
    if *cell == Cell::ZeroResult {
        report.warn(fault("may stand in for a result that was never calculated"));
    }
    match &column.role {
        Role::MaxLoad | Role::Layers if reply(&cell.text()) == Some(Reply::Any) => {}
        Role::Orientations => {
            if !column.is_chosen && cell.text().eq_ignore_ascii_case("none") {
                report.warn(fault(
                    "is read as no turning at all, but may mean no restriction; write fixed or any",
                ));
            }
            let allowed = orientations(&text()?, column)
                .ok_or_else(|| fault("is not any, upright, fixed or a list such as lwh wlh"))?;
            restrict(line, allowed);
        }
        Role::Turnable => {
            let turns =
                yes_or_no(&text()?, column).ok_or_else(|| fault("is neither yes nor no"))?;
            restrict(
                line,
                if turns {
                    Orientations::UPRIGHT
                } else {
                    Orientations::FIXED
                },
            );
        }
        // A heading such as "Not palletised" does not turn the answer round.
        Role::Loose => match reply(&text()?) {
            Some(Reply::Yes) => line.item.loose = true,
            Some(Reply::No) => {}
            _ => return Err(fault("is neither yes nor no")),
        },
        Role::MaxLoad => Rule::MaxLoad(weight_in(table, row, column)?).apply(line),
        Role::Layers => {
            if cell.value() == Some(0.0) && !(column.is_chosen || column.is_inferred) {
                report.warn(fault(
                    "is read as nothing on top, but may mean no limit; write 1, or leave it empty",
                ));
            }
            match answer(&cell.text(), column, Idea::Stackable).filter(|_| !cell.is_numeric()) {
                Some(holds) => Rule::Flag(Idea::Stackable, holds).apply(line),
                None => Rule::Layers(count(table, row, column)?.0).apply(line),
            }
        }
        Role::Value => {
            let value = table.parse(row, column, |text, mark| {
                cell::number(text.trim_matches(['$', '€', '£', '¥', ' ', '\u{a0}']), mark)
            })?;
            line.item.value = Some(table.not_negative(row, column, value)?);
        }
        Role::Remarks => read_remarks(table, row, column, line, report),
        Role::Attribute(name) => {
            _ = line
                .item
                .attributes
                .entry(name.clone())
                .or_insert(Attribute::Text(text()?))
        }
        Role::Attributes => {
            let pairs = attributes(&cell.text())
                .ok_or_else(|| fault("is neither key=value pairs nor a JSON object"))?;
            line.item.attributes.extend(pairs);
        }
        role => {
            if let Some((_, idea)) = FLAGS.iter().find(|(flag, _)| flag == role) {
                let holds = answer(&text()?, column, *idea)
                    .ok_or_else(|| fault("is neither yes nor no"))?;
                Rule::Flag(*idea, holds).apply(line);
            }
        }
    }
    if line.item.orientations.iter().next().is_none() {
        line.item.orientations = Orientations::ANY;
        return Err(fault(
            "leaves no orientation that the row's other cells allow",
        ));
    }
    Ok(())
}

/// "Yes" under "Not stackable" or "No rotation" gives false.
fn yes_or_no(text: &str, column: &Column) -> Option<bool> {
    let is_negated =
        column.heading.has(Idea::Not) || column.heading.ideas.first() == Some(&Idea::Number);
    match reply(text)? {
        Reply::Yes => Some(!is_negated),
        Reply::No => Some(is_negated),
        Reply::Any | Reply::Fixed => None,
    }
}

/// Whether the rule's idea holds.
fn answer(text: &str, column: &Column, idea: Idea) -> Option<bool> {
    yes_or_no(text, column).or_else(|| {
        Some(
            instruction(&Phrase::new(text))
                .filter(|(stated, _)| *stated == idea)?
                .1,
        )
    })
}

pub fn orientations(text: &str, column: &Column) -> Option<Orientations> {
    match (yes_or_no(text, column), reply(text)) {
        (Some(true), _) | (_, Some(Reply::Any)) => return Some(Orientations::ANY),
        (Some(false), _) | (_, Some(Reply::Fixed)) => return Some(Orientations::FIXED),
        _ => {}
    }
    if matches!(
        instruction(&Phrase::new(text)),
        Some((Idea::Upright, true) | (Idea::Tiltable, false))
    ) {
        return Some(Orientations::UPRIGHT);
    }
    let names = text
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|name| !name.is_empty());
    names
        .map(|name| {
            Orientation::ALL
                .into_iter()
                .find(|one| one.name().eq_ignore_ascii_case(name))
        })
        .collect()
}

/// "Rotatable: yes" may mean no more than turning on the floor.
fn check_turning(table: &Table, row: &Row, line: &Line, report: &mut Report) {
    if let Some(column) = table.filled(row, &Role::Orientations)
        && !column.is_chosen
        && !column.heading.has(Idea::Not)
        && line.item.orientations == Orientations::ANY
        && table
            .columns
            .first(&[Role::Upright, Role::Tiltable])
            .is_none()
        && yes_or_no(&table.cell(row, column).text(), column) == Some(true)
    {
        let cause = "is read as letting a box be tipped on any side, but may only mean turning it on the floor";
        let warning = column.finding(
            cause,
            "say which with",
            &[Role::Turnable, Role::Orientations],
        );
        report.warn(warning.at_rows([row.number]));
    }
}

/// Obeys the phrases of a remark that are plain instructions, and warns of those that may be.
fn read_remarks(table: &Table, row: &Row, column: &Column, line: &mut Line, report: &mut Report) {
    let text = table.cell(row, column).text();
    let text = fold(&text);
    let remark = Remark::read(&text);
    if !remark.rules.is_empty() {
        report.note(row, "a handling instruction is taken from the remarks");
    }
    remark.rules.iter().for_each(|rule| rule.apply(line));
    let is_unread_instruction = remark.rules.is_empty()
        && reply(&text) != Some(Reply::No)
        && (column.heading.hints_at(Hint::Command) || is_in_unknown_script(&text));
    let cause = if remark.has_more || remark.has_command || is_unread_instruction {
        "may be a handling instruction, but is not applied; write it as \"do not stack\", \"this side up\" or \"max 3 layers\""
    } else if remark.rules.is_empty() && cell::weights_in(&text).next().is_some() {
        "gives a weight, which is not added to the carton's"
    } else if cell::has_size_in(&text) {
        "gives a size, which is not loaded; if it is a further box, give it a row"
    } else {
        return;
    };
    report.warn(table.fault(row, column, cause));
}

/// Warns of the like of "Mirrors - fragile", but not of "Stacking chair" or "Upright freezer".
fn check_name(table: &Table, row: &Row, role: &Role, line: &Line, report: &mut Report) {
    let Some(column) = table.filled(row, role) else {
        return;
    };
    let Cell::Text(name) = row.cell(column.index) else {
        return;
    };
    if !hints_at(name, Hint::Handling) {
        return;
    }
    let is_unheeded = |clause: &str| {
        let phrase = Phrase::new(clause);
        let is_denied = |idea| {
            phrase
                .ideas
                .windows(2)
                .any(|pair| pair.contains(&idea) && pair.contains(&Idea::Not))
        };
        let stands = instruction(&phrase) == Some((Idea::Upright, true))
            || (phrase.has(Idea::Upright) && !hints_at(clause, Hint::Kind));
        let forbids = phrase.has(Idea::Not)
            && !phrase.has_any(&[
                Idea::Fragile,
                Idea::Stackable,
                Idea::Tiltable,
                Idea::Upright,
            ])
            && hints_at(clause, Hint::Handling);
        forbids
            || ((phrase.has(Idea::Fragile) && !is_denied(Idea::Fragile)
                || is_denied(Idea::Stackable)
                || phrase.has_any(&[Idea::Layers, Idea::MaxLoad]))
                && line.max_load.is_none()
                && line.item.max_layers.is_none())
            || ((stands || is_denied(Idea::Tiltable))
                && line.item.orientations == Orientations::ANY)
    };
    if clauses(&fold(name)).any(is_unheeded) {
        let warning = table.fault(
            row,
            column,
            "may hold a handling instruction, which is not applied",
        );
        report.warn(warning.offer("obey the plain ones with", [column.answer(&Role::Remarks)]));
    }
}

fn attributes(text: &str) -> Option<Vec<(String, Attribute)>> {
    if text.starts_with('{') {
        let object: serde_json::Map<String, serde_json::Value> = serde_json::from_str(text).ok()?;
        let attribute = |value| match value {
            serde_json::Value::String(text) => Attribute::Text(text),
            other => Attribute::Json(other.to_string()),
        };
        return Some(
            object
                .into_iter()
                .map(|(key, value)| (key, attribute(value)))
                .collect(),
        );
    }
    let pair = |pair: &str| {
        let (key, value) = pair.split_once(['=', ':'])?;
        Some((
            key.trim().to_owned(),
            Attribute::Text(value.trim().to_owned()),
        ))
    };
    text.split([';', ','])
        .filter(|pair| !pair.trim().is_empty())
        .map(pair)
        .collect()
}
