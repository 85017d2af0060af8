//! Brings all rows into one unit of length and one of weight.

use moapack_framework::model::{Decimal, LengthUnit, Units, WeightUnit};

use super::line::Line;
use super::report::Report;
use crate::list::answer::Answer;
use crate::list::cell::{convert, round};
use crate::list::finding::{Finding, mention};
use crate::list::options::Settings;
use crate::list::text::sole;

pub fn unify(lines: &mut [Line], settings: &Settings, report: &mut Report) -> Units {
    let sides = lines.iter().flat_map(|line| {
        line.size
            .into_iter()
            .flatten()
            .map(|(_, unit)| (line.row.number, unit))
    });
    let lengths = stated(sides, "size", Answer::Unit, report);
    let loads = lines.iter().flat_map(|line| {
        [line.weight, line.max_load]
            .into_iter()
            .flatten()
            .map(|weight| (line.row.number, weight))
    });
    let loads = loads.filter(|(_, (number, unit))| *number != Decimal::ZERO || unit.is_some());
    let weights = stated(
        loads.map(|(row, (_, unit))| (row, unit)),
        "weight",
        Answer::WeightUnit,
        report,
    );
    // Inches and pounds are exact in millimetres and kilograms, but not the other way round.
    let is_imperial = |unit: &LengthUnit| matches!(unit, LengthUnit::Inch | LengthUnit::Foot);
    let length = match sole(lengths.iter().map(is_imperial)) {
        None if !lengths.is_empty() => Some(LengthUnit::Millimetre),
        _ => lengths
            .iter()
            .copied()
            .min_by_key(|unit| unit.micrometres()),
    };
    let weight = if weights.len() > 1 {
        Some(WeightUnit::Kilogram)
    } else {
        weights.first().copied()
    };
    if !lengths.is_empty() && settings.unit.is_some_and(|unit| !lengths.contains(&unit)) {
        report.warn(unused("unit", "size=UNIT"));
    }
    if !weights.is_empty()
        && settings
            .weight_unit
            .is_some_and(|unit| !weights.contains(&unit))
    {
        report.warn(unused("weight-unit", "weight=UNIT"));
    }
    let in_common_weight = |(number, unit): (Decimal, Option<WeightUnit>)| {
        unit.zip(weight).map_or(number, |(from, to)| {
            convert(number, from.micrograms(), to.micrograms())
        })
    };
    for line in lines {
        for (side, (number, unit)) in line
            .item
            .size
            .iter_mut()
            .zip(line.size.into_iter().flatten())
        {
            let kept = without_excess_places(number, unit);
            if kept != number && (kept - number).to_f64().abs() > 1e-6 * number.to_f64() {
                report.note(line.row, "a side with many decimal places is rounded");
            }
            *side = unit.zip(length).map_or(kept, |(from, to)| {
                convert(kept, from.micrometres(), to.micrometres())
            });
        }
        line.item.weight = line.weight.map(in_common_weight).unwrap_or_default();
        line.item.max_load = line.max_load.map(in_common_weight);
    }
    Units {
        length,
        weight: weight.or(settings.weight_unit),
    }
}

/// The units in use. Either every number has one, or none has.
fn stated<U: Copy + PartialEq>(
    units: impl Iterator<Item = (usize, Option<U>)>,
    what: &str,
    answer: fn(U) -> Answer,
    report: &mut Report,
) -> Vec<U> {
    let (mut distinct, mut bare_rows) = (Vec::new(), Vec::new());
    for (row, unit) in units {
        match unit {
            Some(unit) if !distinct.contains(&unit) => distinct.push(unit),
            Some(_) => {}
            None => bare_rows.push(row),
        }
    }
    if let (Some(first), false) = (bare_rows.first(), distinct.is_empty()) {
        let question = Finding::in_row(
            *first,
            format_args!("a {what} has no unit, though others have one"),
        )
        .at_rows(bare_rows);
        report.ask(question.offer("give it with", distinct.iter().copied().map(answer)));
    }
    distinct
}

/// A formula such as =60/2.54 gives more places than any carton has, and than the packer's grid.
fn without_excess_places(number: Decimal, unit: Option<LengthUnit>) -> Decimal {
    const SIXTY_FOURTH: i128 = 15_625_000;
    if i64::try_from(number.billionths()).is_ok_and(|billionths| billionths % 1_000_000 == 0) {
        return number;
    }
    let places = match unit {
        Some(LengthUnit::Millimetre) => 3,
        Some(LengthUnit::Centimetre | LengthUnit::Inch) => 4,
        Some(LengthUnit::Foot) => 5,
        Some(LengthUnit::Metre) | None => 6,
    };
    let rounded = round(number, places);
    if number.billionths() % SIXTY_FOURTH == 0 || rounded == Decimal::ZERO {
        number
    } else {
        rounded
    }
}

fn unused(option: &str, instead: &str) -> Finding {
    Finding::about(
        mention(option, ""),
        " was not used, since the list gives its own unit",
    )
    .remedy(
        "overrule a heading's with",
        [mention("column-unit", instead)],
    )
}
