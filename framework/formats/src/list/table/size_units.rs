//! Holds the unit of the sizes against the stated volumes, the weights and what fits a container.

use moapack_framework::model::{LengthUnit, WeightUnit};

use super::density::{AIR, STEEL, is_ordinary};
use super::line::{Line, is_true_of_most};
use super::reader::Table;
use super::report::Report;
use super::volumes::{UNITS, Volumes, sides_in, volume_in};
use crate::list::answer::Answer;
use crate::list::cell::kilograms;
use crate::list::columns::Column;
use crate::list::finding::{Code, Finding, mention};
use crate::list::role::Role;
use crate::list::text::{listed, sole};

/// A side outside this range, in metres, suggests a wrong unit or separator.
const USUAL_SIDES: std::ops::RangeInclusive<f64> = 0.002..=20.0;
/// In metres: a box whose second side is longer fits no standard container.
const WIDEST_CARGO: f64 = 2.7;
/// In metres: a list has some box that is longer.
const SMALLEST_CARGO: f64 = 0.1;
fn spelt(unit: LengthUnit) -> &'static str {
    if unit == LengthUnit::Inch {
        "inches"
    } else {
        unit.name()
    }
}

/// The unit of all sizes, if they have the same or none.
fn common_unit(lines: &[Line]) -> Option<Option<LengthUnit>> {
    sole(
        lines
            .iter()
            .filter_map(|line| line.size)
            .flatten()
            .map(|(_, unit)| unit),
    )
}

/// Gives sizes without a unit the one that the stated volumes prove.
pub fn infer(table: &Table, lines: &mut [Line], report: &mut Report) {
    let Some(volumes) =
        Volumes::of(table).filter(|volumes| volumes.is_certain && common_unit(lines) == Some(None))
    else {
        return;
    };
    if let Some(unit) = volumes.unit(lines).filter(|unit| could_be_in(lines, *unit)) {
        lines
            .iter_mut()
            .flat_map(|line| &mut line.size)
            .flatten()
            .for_each(|side| side.1 = Some(unit));
        report.notes.add(Finding::new(format_args!(
            "the sizes have no unit, and are in {}, as {} shows",
            spelt(unit),
            volumes.column.name()
        )));
    }
}

/// Whether the cargo would be of a usual size in this unit.
fn could_be_in(lines: &[Line], unit: LengthUnit) -> bool {
    let longest = lines
        .iter()
        .filter_map(|line| Some(sides_in(line, unit)?[0]))
        .fold(0.0, f64::max);
    longest >= SMALLEST_CARGO
        && is_true_of_most(lines, |line| Some(sides_in(line, unit)?[1] <= WIDEST_CARGO))
}

fn density_in(line: &Line, unit: LengthUnit) -> Option<f64> {
    Some(kilograms(line.weight?) / volume_in(line, unit)?).filter(|density| *density > 0.0)
}

/// Every unit, with those first in which the cargo is of a usual size and weight.
fn likeliest_units(lines: &[Line]) -> [LengthUnit; 5] {
    let mut units = UNITS;
    let is_imperial = lines
        .iter()
        .any(|line| matches!(line.weight, Some((_, Some(WeightUnit::Pound)))));
    units.sort_by_cached_key(|unit| {
        let is_of_usual_weight =
            is_true_of_most(lines, |line| density_in(line, *unit).map(is_ordinary));
        (
            !could_be_in(lines, *unit),
            !is_of_usual_weight,
            is_imperial && *unit != LengthUnit::Inch,
        )
    });
    units
}

/// Asks for the units that the containers have and the cargo lacks.
pub fn ask_for_missing(
    lines: &[Line],
    needs_length_unit: bool,
    needs_weight_unit: bool,
    report: &mut Report,
) {
    let unit = common_unit(lines);
    if needs_length_unit && unit == Some(None) {
        let question = Finding::new("the cargo's sizes have no unit, but the container's have")
            .coded(Code::NoUnit);
        report.ask(question.offer(
            "name the cargo's with",
            likeliest_units(lines).map(Answer::Unit),
        ));
    }
    let weights = lines
        .iter()
        .filter_map(|line| line.weight)
        .filter(|weight| kilograms(*weight) > 0.0);
    if needs_weight_unit && sole(weights.map(|(_, unit)| unit)) == Some(None) {
        let mut units = [
            WeightUnit::Kilogram,
            WeightUnit::Pound,
            WeightUnit::Gram,
            WeightUnit::Tonne,
        ];
        let is_imperial = matches!(unit, Some(Some(LengthUnit::Inch | LengthUnit::Foot)));
        units.sort_by_cached_key(|weight_unit| {
            let scale = weight_unit.micrograms() as f64 / 1e9;
            let is_usual = is_true_of_most(lines, |line| {
                Some(is_ordinary(
                    scale * kilograms(line.weight?) / line.cubic_metres()?,
                ))
            });
            (!is_usual, is_imperial && *weight_unit != WeightUnit::Pound)
        });
        let question = Finding::new("the cargo's weights have no unit, but the payload has")
            .coded(Code::NoUnit);
        report.ask(question.offer("name the cargo's with", units.map(Answer::WeightUnit)));
    }
}

/// Refuses a unit that the stated volumes contradict, and warns of one that is only unlikely.
pub fn check(table: &Table, lines: &[Line], report: &mut Report) {
    let volumes = Volumes::of(table);
    let is_chosen = table.has_chosen_length_unit();
    if let Some(Some(unit)) = common_unit(lines).filter(|_| !is_chosen)
        && doubt_unit(table, lines, unit, volumes.as_ref(), report)
    {
        return;
    }
    for line in lines {
        let Some(sides) = line.metres() else { continue };
        let row = line.row.number;
        if !is_chosen && !sides.iter().all(|side| USUAL_SIDES.contains(side)) {
            report.warn(
                Finding::in_row(row, "a side is under 2 mm or over 20 m")
                    .remedy("check the unit and", [mention("decimal", "")]),
            );
        }
        let density = line.weight.map_or(0.0, kilograms) / sides.iter().product::<f64>();
        if !is_chosen && density > 0.0 && !(AIR..=STEEL).contains(&density) {
            let weight = table.columns.weight();
            let cause = format!(
                "a carton is {}; check its size, and its weight under {}",
                if density < AIR {
                    "lighter than air"
                } else {
                    "denser than steel"
                },
                weight.map(Column::name).unwrap_or_default()
            );
            report.warn(Finding::in_row(row, cause).at_columns(weight.map(|column| column.index)));
        }
        if let Some(volumes) = volumes.as_ref().filter(|volumes| {
            volumes.differs(line) == Some(true) && (volumes.is_certain || volumes.is_of_fewer(line))
        }) {
            let cause = format_args!(
                "the stated volume does not match the size and the cartons, under {}",
                volumes.column.name()
            );
            let warning = Finding::in_row(row, cause).at_columns([volumes.column.index]);
            report.warn(warning.offer("mend it, or use", [volumes.column.answer(&Role::Ignored)]));
        }
    }
}

/// Returns whether the whole table speaks against its unit.
fn doubt_unit(
    table: &Table,
    lines: &[Line],
    unit: LengthUnit,
    volumes: Option<&Volumes>,
    report: &mut Report,
) -> bool {
    let mut headings: Vec<String> = table.size_columns().map(Column::name).collect();
    headings.dedup();
    let finding = |cause: String| {
        let cause = format!(
            "the sizes under {} are in {}, but {cause}",
            listed(headings.clone()),
            spelt(unit)
        );
        Finding::new(cause).at_columns(table.size_columns().map(|column| column.index))
    };
    let in_unit = |unit: LengthUnit| Answer::column_unit(Role::Size.key(), unit.name());
    let has_own_unit = |line: &Line| {
        table.size_columns().any(|column| {
            table
                .cell(line.row, column)
                .text()
                .ends_with(|last: char| !last.is_ascii_digit())
        })
    };
    let can_be_overruled = !lines.first().is_some_and(has_own_unit);
    let answers = |others: Vec<Answer>| {
        others
            .into_iter()
            .filter(|_| can_be_overruled)
            .chain([in_unit(unit)])
            .collect::<Vec<_>>()
    };
    let weighs_nothing_in =
        |unit| is_true_of_most(lines, |line| Some(density_in(line, unit)? < AIR));
    if let Some(volumes) = volumes
        && let Some(other) = volumes.unit(lines)
    {
        if other == unit || !could_be_in(lines, other) || weighs_nothing_in(other) {
            return false;
        }
        let cause = format!(
            "the volumes (CBM) under {} are those of sizes in {}",
            volumes.column.name(),
            spelt(other)
        );
        let question = finding(cause)
            .at_columns([volumes.column.index])
            .offer("say which holds with", answers(vec![in_unit(other)]));
        // Where the sizes and the weights agree, the volume's formula is as likely to be wrong.
        let is_borne_out = could_be_in(lines, unit)
            && is_true_of_most(lines, |line| density_in(line, unit).map(is_ordinary));
        if is_borne_out || !volumes.is_certain {
            report.warn(question)
        } else {
            report.ask(question)
        }
        return true;
    }
    let is_too_dense = is_true_of_most(lines, |line| {
        density_in(line, unit).map(|each| each > STEEL && !is_ordinary(each / line.cartons()))
    });
    let weight = table.columns.weight();
    let weighed = |what: &str| {
        format!(
            "with the weights under {} the cargo is {what}",
            weight.map(Column::name).unwrap_or_default()
        )
    };
    let (cause, weight_unit) = match () {
        () if is_too_dense => (weighed("denser than steel"), Some(WeightUnit::Gram)),
        () if weighs_nothing_in(unit) => (weighed("lighter than air"), Some(WeightUnit::Tonne)),
        () if could_be_in(lines, unit) => return false,
        () if is_true_of_most(lines, |line| Some(line.metres()?[1] > WIDEST_CARGO)) => {
            ("then the boxes fit no standard container".to_owned(), None)
        }
        () if is_true_of_most(lines, |line| density_in(line, unit).map(is_ordinary)) => {
            return false;
        }
        () => ("then no box is 10 cm long".to_owned(), None),
    };
    let size = Some(likeliest_units(lines)[0])
        .filter(|other| *other != unit && could_be_in(lines, *other))
        .map(in_unit);
    let weight = weight_unit.map(|unit| Answer::column_unit(Role::CartonWeight.key(), unit.name()));
    report.warn(finding(cause).offer(
        "say which unit holds with",
        answers(size.into_iter().chain(weight).collect()),
    ));
    true
}
