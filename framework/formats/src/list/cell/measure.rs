//! Lengths, sizes and weights, each with the unit that the cell gives.

use moapack_framework::model::{Decimal, LengthUnit, WeightUnit};

use super::fault::Fault;
use super::number::{DecimalMark, divide, number_and_rest};
use crate::list::text::fold;
use crate::list::vocabulary::{Idea, Phrase, length_factor, length_unit, weight_unit};

pub type Length = (Decimal, Option<LengthUnit>);
pub type Weight = (Decimal, Option<WeightUnit>);

pub fn metres(number: Decimal, unit: LengthUnit) -> f64 {
    number.to_f64() * unit.micrometres() as f64 / 1e6
}

/// A weight without a unit is taken for kilograms.
pub fn kilograms((number, unit): Weight) -> f64 {
    number.to_f64() * unit.map_or(1.0, |unit| unit.micrograms() as f64 / 1e9)
}

/// Reads `60`, `60 cm`, `12 3/8"` or `5' 6"`.
pub fn length(text: &str, mark: Option<DecimalMark>) -> Result<Length, Fault> {
    let text = fold(text);
    let (number, rest) = number_and_rest(&text, mark)?;
    if rest.is_empty() {
        return Ok((number, None));
    }
    let (name, inches) = rest.split_at(
        rest.find(|letter: char| letter.is_ascii_digit())
            .unwrap_or(rest.len()),
    );
    match length_unit(name.trim_end_matches(['-', ' '])) {
        Some(unit) if inches.is_empty() => Ok((number * length_factor(name), Some(unit))),
        Some(LengthUnit::Foot) => {
            let (inches, name) = number_and_rest(inches, mark)?;
            let are_inches = name.is_empty() || length_unit(name) == Some(LengthUnit::Inch);
            if !are_inches || inches >= 12.into() || number < Decimal::ZERO {
                return Err(Fault::NotALength);
            }
            Ok((number * 12 + inches, Some(LengthUnit::Inch)))
        }
        _ => Err(Fault::NotALength),
    }
}

/// Reads `12.5` or `12.5 kg`.
pub fn weight(text: &str, mark: Option<DecimalMark>) -> Result<Weight, Fault> {
    let text = fold(text);
    match number_and_rest(&text, mark)? {
        (number, "") => Ok((number, None)),
        (number, name) => Ok((number, Some(weight_unit(name).ok_or(Fault::NotAWeight)?))),
    }
}

/// Reads `3.90`, `$3.90` or `3,90 EUR`.
pub fn price(text: &str, mark: Option<DecimalMark>) -> Result<Decimal, Fault> {
    let text = fold(text);
    let (before, figure) = text.split_at(
        text.find(|letter: char| letter.is_ascii_digit() || "-.".contains(letter))
            .unwrap_or(0),
    );
    let (number, after) = number_and_rest(figure, mark)?;
    let is_currency =
        |word: &str| word.trim().is_empty() || Phrase::new(word).ideas == [Idea::Currency];
    (is_currency(before) && is_currency(after))
        .then_some(number)
        .ok_or(Fault::NotANumber)
}

/// The upper end of `900-1100` or `9 to 11 kg`.
pub fn upper_weight(text: &str, mark: Option<DecimalMark>) -> Option<Weight> {
    let text = fold(text).replace(" to ", "-");
    let (low, high) = text.split_once(['-', '~'])?;
    let (low, high) = (weight(low, mark).ok()?, weight(high, mark).ok()?);
    (low.0 < high.0 && low.1.is_none_or(|unit| Some(unit) == high.1)).then_some(high)
}

/// Whether it is the like of `14 kg`, with its unit.
pub fn is_weight(text: &str) -> bool {
    matches!(weight(text, Some(DecimalMark::Point)), Ok((_, Some(_))))
}

/// The diameter and the other part of `Ø585 x 880`, `880 x dia 585` or `D585 x H880`.
pub fn round_size(text: &str) -> Option<[String; 2]> {
    const MARKS: [&str; 8] = ["ø", "⌀", "∅", "φ", "ф", "dia.", "dia", "d"];
    let text = fold(text).to_lowercase();
    let (first, second) = text
        .split_once(['x', '*'])
        .filter(|(_, rest)| !rest.contains(['x', '*']))?;
    let diameter = |part: &str, other: &str| {
        let (part, (other, side)) = (part.trim(), without_side_letter(other));
        // Beside a width, "D" is a depth.
        let marks = &MARKS[..MARKS.len() - usize::from(side != Some(2))];
        let bare = marks
            .iter()
            .find_map(|mark| part.strip_prefix(mark).or(part.strip_suffix(mark)))?;
        Some([bare.trim().to_owned(), other.to_owned()])
    };
    diameter(first, second).or_else(|| diameter(second, first))
}

/// Reads `60*40*30`, `60 x 40 x 30 cm`, `W40 x L60 x H30`, or a [round size](round_size).
///
/// Sides that carry a letter come with their place among length, width and height.
pub fn size(
    text: &str,
    mark: Option<DecimalMark>,
) -> Result<([Length; 3], Option<[usize; 3]>), Fault> {
    let mut text = fold(text);
    if text
        .bytes()
        .any(|byte| !byte.is_ascii() || byte.is_ascii_uppercase() || byte == b'y')
    {
        text = text.to_lowercase().replace(" by ", "x").into();
    }
    let mut parts: Vec<&str> = text.splitn(4, ['x', '*']).collect();
    if parts.len() == 1 {
        parts = text.splitn(4, '/').collect();
    }
    if parts.len() == 2
        && let Some([diameter, axis]) = round_size(&text)
    {
        let ([diameter, _, axis], _) = size(&format!("{diameter}x{diameter}x{axis}"), mark)?;
        return Ok((
            [diameter, diameter, (axis.0, axis.1.or(diameter.1))],
            Some([0, 1, 2]),
        ));
    }
    let parts: [&str; 3] = parts.try_into().map_err(|_| Fault::NotASize)?;
    let parts = parts.map(without_side_letter);
    let mut sides = [(Decimal::ZERO, None); 3];
    for (side, (part, _)) in sides.iter_mut().zip(parts) {
        *side = length(part, mark).map_err(|fault| {
            if fault == Fault::AmbiguousMark {
                fault
            } else {
                Fault::NotASize
            }
        })?;
    }
    if let [(_, first @ None), (_, second @ None), (_, last)] = &mut sides {
        (*first, *second) = (*last, *last);
    }
    let places = match parts.map(|(_, letter)| letter) {
        [None, None, None] | [None, None, Some(2)] | [Some(0), Some(0), Some(2)] => None,
        letters => {
            let missing = (0..3)
                .find(|place| !letters.contains(&Some(*place)))
                .unwrap_or(0);
            let places =
                letters.map(|letter| letter.filter(|place| *place != DEPTH).unwrap_or(missing));
            if !(0..3).all(|place| places.contains(&place)) {
                return Err(Fault::NotASize);
            }
            Some(places)
        }
    };
    Ok((sides, places))
}

/// Depth is whichever side the other two leave.
const DEPTH: usize = 3;

fn without_side_letter(part: &str) -> (&str, Option<usize>) {
    const LETTERS: [(&str, usize); 17] = [
        ("l", 0),
        ("长", 0),
        ("w", 1),
        ("b", 1),
        ("宽", 1),
        ("h", 2),
        ("高", 2),
        ("д", 0),
        ("ш", 1),
        ("в", 2),
        ("長", 0),
        ("寬", 1),
        ("幅", 1),
        ("奥行", DEPTH),
        ("d", DEPTH),
        ("t", DEPTH),
        ("p", DEPTH),
    ];
    let part = part.trim();
    if part
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.')
    {
        return (part, None);
    }
    let bare = part.trim_matches(['(', ')']);
    let labelled = LETTERS.iter().find_map(|(letter, place)| {
        let rest = bare
            .strip_prefix(letter)
            .map(|rest| rest.trim_start_matches([')', ':', '=', ' ']));
        let before = || {
            bare.strip_suffix(letter)
                .filter(|rest| !rest.ends_with(|last: char| last.is_ascii_alphabetic()))
        };
        Some((rest.or_else(before)?.trim_end_matches('('), Some(*place)))
    });
    labelled.unwrap_or((bare, None))
}

/// Converts between units, given as multiples of a common one.
pub fn convert(number: Decimal, from: i64, to: i64) -> Decimal {
    if from == to {
        number
    } else {
        divide(number * from, to)
    }
}

/// Each number in folded prose, in both readings of one such as 1,100, with the text after it.
pub fn numbers_in(text: &str) -> impl Iterator<Item = (Decimal, &str)> {
    const MOST_NUMBERS: usize = 20;
    let is_part = |letter: char| letter.is_ascii_digit() || matches!(letter, '.' | ',');
    let starts = text
        .match_indices(|letter: char| letter.is_ascii_digit())
        .filter(move |(at, _)| !text[..*at].ends_with(is_part));
    starts.take(MOST_NUMBERS).flat_map(move |(start, _)| {
        let rest = &text[start..];
        let digits = rest[..rest.find(|letter| !is_part(letter)).unwrap_or(rest.len())]
            .trim_end_matches(['.', ',']);
        let read = move |mark| {
            number_and_rest(rest, Some(mark)).ok().or_else(|| {
                Some((
                    number_and_rest(digits, Some(mark)).ok()?.0,
                    &rest[digits.len()..],
                ))
            })
        };
        [DecimalMark::Point, DecimalMark::Comma]
            .into_iter()
            .filter_map(read)
    })
}

/// Each number in folded prose that has a unit of weight after it.
pub fn weights_in(text: &str) -> impl Iterator<Item = Weight> {
    numbers_in(text).filter_map(|(number, rest)| {
        let word = rest
            .trim_start()
            .split(|letter: char| !letter.is_alphabetic())
            .next()?;
        Some((number, Some(weight_unit(word)?)))
    })
}

/// Whether folded prose has the like of 120 x 80 x 90 in it.
pub fn has_size_in(text: &str) -> bool {
    numbers_in(text).any(|(_, rest)| {
        let mut parts = rest.splitn(3, ['x', 'X', '*']).map(str::trim);
        parts.next() == Some("")
            && parts
                .next()
                .is_some_and(|side| length(side, Some(DecimalMark::Point)).is_ok())
            && parts
                .next()
                .is_some_and(|side| side.starts_with(char::is_numeric))
    })
}
