//! The other readings that a table's units and weights allow.

use moapack_framework::model::WeightUnit;

use super::evidence::{Evidence, Topic};
use super::figures::{AIR, Figures, STEEL};
use super::line::Line;
use super::reader::Table;
use super::report::Report;
use super::volumes::{UNITS, Volumes};
use crate::list::answer::Answer;
use crate::list::columns::Column;
use crate::list::finding::{Code, Finding, mention};
use crate::list::options::ListOptions;
use crate::list::outcome::Doubt;
use crate::list::role::Role;
use crate::list::text::{listed, sole};
use crate::list::vocabulary::Idea;

/// From the commonest to the rarest.
const WEIGHT_UNITS: [WeightUnit; 4] = [
    WeightUnit::Kilogram,
    WeightUnit::Pound,
    WeightUnit::Gram,
    WeightUnit::Tonne,
];

/// Asks for the units that the containers have and the cargo lacks.
pub fn ask_for_units(lines: &[Line], options: &ListOptions, report: &mut Report) {
    let question = |cause| Finding::new(cause).coded(Code::NoUnit);
    let sides = lines.iter().filter_map(|line| line.size).flatten();
    if options.needs_length_unit && sole(sides.map(|(_, unit)| unit)) == Some(None) {
        let question = question("the cargo's sizes have no unit, but the container's have");
        report.ask(question.offer("name the cargo's with", UNITS.map(Answer::Unit)));
    }
    let weights = lines.iter().filter(|line| line.kilograms() > 0.0);
    if options.needs_weight_unit
        && sole(weights.filter_map(|line| Some(line.weight?.1))) == Some(None)
    {
        let question = question("the cargo's weights have no unit, but the payload has");
        report.ask(question.offer(
            "name the cargo's with",
            WEIGHT_UNITS.map(Answer::WeightUnit),
        ));
    }
}

/// Asks about what the headings leave open, and raises the doubts that the evidence casts on the rest.
pub fn check(table: &Table, lines: &[Line], figures: &Figures, report: &mut Report) {
    let evidence = Evidence::of(figures);
    report.evidence.add(evidence);
    let weight = table
        .columns
        .sole_weight()
        .filter(|column| !column.is_chosen);
    let is_open = weight.is_some_and(is_open) && lines.iter().any(|line| line.item.quantity > 1);
    if let Some(column) = weight.filter(|_| is_open) {
        let cause =
            "is ambiguous, as it could be the weight of each carton or the total of the line";
        report.ask(column.finding(
            cause,
            "say which with",
            &[Role::CartonWeight, Role::LineWeight],
        ));
    }
    let is_chosen = table.has_chosen_length_unit();
    if let Some(doubt) = doubt_unit(table, figures, evidence).filter(|_| !is_chosen) {
        return report.doubts.push(doubt);
    }
    if let Some(column) = weight.filter(|_| !is_open) {
        report.doubts.extend(doubt_basis(table, column, evidence));
    }
    let volumes = Volumes::of(table);
    for line in lines {
        if !is_chosen {
            check_line(table, line, report);
        }
        if let Some(volumes) = volumes.as_ref().filter(|volumes| volumes.contradicts(line)) {
            let cause = format_args!(
                "the stated volume does not match the size and the cartons, under {}",
                volumes.column.name()
            );
            let warning =
                Finding::in_row(line.row.number, cause).at_columns([volumes.column.index]);
            report.warn(warning.offer("mend it, or use", [volumes.column.answer(&Role::Ignored)]));
        }
    }
}

/// A heading such as "Gross weight" is as often that of a line as that of a carton.
fn is_open(column: &Column) -> bool {
    let heading = &column.heading;
    column.role == Role::BareWeight
        && !column.is_inferred
        && !heading.has_any(&[Idea::Each, Idea::Unit])
        && (heading.has_any(&[Idea::Gross, Idea::Net]) || !heading.is_plain())
}

fn doubt_unit(table: &Table, figures: &Figures, evidence: Evidence) -> Option<Doubt> {
    let (sign, unit) = (evidence.doubt(Topic::Unit)?, figures.length_unit?);
    let mut headings = Vec::from_iter(table.size_columns().map(Column::name));
    headings.dedup();
    let cause = format!(
        "the sizes under {} are read in {}, but then {}",
        listed(headings),
        unit.name(),
        sign.words
    );
    let sizes = UNITS.map(|unit| Answer::column_unit("size", unit.name()));
    let weights = WEIGHT_UNITS.map(|unit| Answer::column_unit("weight", unit.name()));
    Some(Doubt {
        finding: Finding::new(cause).at_columns(table.size_columns().map(|column| column.index)),
        sign,
        rivals: sizes
            .into_iter()
            .chain(weights.into_iter().filter(|_| sign.rules_out()))
            .collect(),
        confirmation: Answer::column_unit("size", unit.name()),
    })
}

fn doubt_basis(table: &Table, column: &Column, evidence: Evidence) -> Option<Doubt> {
    let sign = evidence.doubt(Topic::Basis)?;
    let has = |roles: &[Role]| table.columns.first(roles).is_some();
    let has_pieces = has(&[Role::PerCarton])
        || (has(&[Role::Cartons, Role::CartonNumbers]) && has(&[Role::Pieces, Role::Quantity]));
    let (what, rivals): (_, &[Role]) = match column.role {
        Role::LineWeight => ("the whole line", &[Role::CartonWeight]),
        Role::PieceWeight if has_pieces => return None,
        Role::BareWeight if has_pieces => ("each carton", &[Role::LineWeight, Role::PieceWeight]),
        _ => ("each carton", &[Role::LineWeight]),
    };
    let cause = format_args!("is read as the weight of {what}, but then {}", sign.words);
    Some(Doubt {
        finding: column.finding(cause, "", &[]),
        sign,
        rivals: rivals.iter().map(|role| column.answer(role)).collect(),
        confirmation: column.answer(&column.role),
    })
}

/// Warns of a single line that is out of the ordinary.
fn check_line(table: &Table, line: &Line, report: &mut Report) {
    let Some(sides) = line.metres() else { return };
    if sides[2] < 0.002 || sides[0] > 20.0 {
        let warning = Finding::in_row(line.row.number, "a side is under 2 mm or over 20 m");
        report.warn(warning.remedy("check the unit and", [mention("decimal", "")]));
    }
    let density = line.kilograms() / sides.iter().product::<f64>();
    if let Some(weight) = table
        .columns
        .weight()
        .filter(|_| density > 0.0 && !(AIR..=STEEL).contains(&density))
    {
        let what = if density < AIR {
            "lighter than air"
        } else {
            "denser than steel"
        };
        let cause = format!(
            "a carton is {what}; check its size, and its weight under {}",
            weight.name()
        );
        report.warn(Finding::in_row(line.row.number, cause).at_columns([weight.index]));
    }
}
