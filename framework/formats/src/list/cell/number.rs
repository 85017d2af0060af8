//! Numbers as people write them.

use moapack_framework::model::{Decimal, DecimalError};

use super::fault::Fault;
use crate::list::text::fold;

/// What stands between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// 1,100.5
    Point,
    /// 1.100,5
    Comma,
}

/// A whole cell as a number. `mark` settles only what could be read both ways.
pub fn number(text: &str, mark: Option<DecimalMark>) -> Result<Decimal, Fault> {
    match number_and_rest(&fold(text), mark)? {
        (number, "") => Ok(number),
        _ => Err(Fault::NotANumber),
    }
}

/// The number that folded text begins with, and what follows it.
pub fn number_and_rest(text: &str, mark: Option<DecimalMark>) -> Result<(Decimal, &str), Fault> {
    if let Some(number) = plain(text) {
        return Ok((number, ""));
    }
    // A leading apostrophe is how spreadsheets mark a number as text.
    let text = text.trim().trim_start_matches('\'');
    let (digits, rest) = text.split_at(numeral_length(text.as_bytes()));
    // A space after the point is a slip of the typist.
    let digits = &*digits.trim_end().replacen(". ", ".", 1);
    let number = if digits.contains('/') {
        fraction(digits).ok_or(Fault::NotANumber)?
    } else if !digits.contains(['.', ',']) {
        strictly(digits, DecimalMark::Point)?
    } else {
        match (
            strictly(digits, DecimalMark::Point),
            strictly(digits, DecimalMark::Comma),
            mark,
        ) {
            (Ok(number), Err(_), _) | (Err(_), Ok(number), _) => number,
            (Ok(number), _, Some(DecimalMark::Point))
            | (_, Ok(number), Some(DecimalMark::Comma)) => number,
            (Ok(_), Ok(_), None) => return Err(Fault::AmbiguousMark),
            (Err(fault), Err(_), _) => return Err(fault),
        }
    };
    Ok((number, rest.trim()))
}

/// The short way for most numbers: digits, perhaps with a point that cannot be a separator.
fn plain(text: &str) -> Option<Decimal> {
    const MOST_BYTES: usize = 10;
    const GROUP: u32 = 3;
    if text.len() > MOST_BYTES || !text.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let (mut digits, mut places) = (0u64, None);
    for byte in text.bytes() {
        match (byte, places) {
            (b'0'..=b'9', _) => {
                digits = digits * 10 + u64::from(byte - b'0');
                places = places.map(|places| places + 1);
            }
            (b'.', None) => places = Some(0),
            _ => return None,
        }
    }
    let scale = 10u64.pow(Decimal::PLACES - places.unwrap_or(0));
    (places != Some(GROUP))
        .then(|| Decimal::from_billionths(i128::from(digits) * i128::from(scale)))
}

fn numeral_length(bytes: &[u8]) -> usize {
    let digits_from = |at: usize| {
        bytes
            .iter()
            .skip(at)
            .take_while(|byte| byte.is_ascii_digit())
            .count()
    };
    let belongs = |at: usize| match bytes[at] {
        b'0'..=b'9' | b'.' | b',' | b' ' | b'-' | b'+' => true,
        b'/' => digits_from(at + 1) > 0,
        // Otherwise it means feet.
        b'\'' => digits_from(at + 1) == 3,
        b'e' | b'E' => matches!(bytes.get(at + 1), Some(b'+' | b'-')) || digits_from(at + 1) > 0,
        _ => false,
    };
    (0..bytes.len()).take_while(|at| belongs(*at)).count()
}

/// Reads a number that must use `mark`, with any other separator between groups of three.
fn strictly(text: &str, mark: DecimalMark) -> Result<Decimal, Fault> {
    let (point, grouping) = match mark {
        DecimalMark::Point => ('.', [',', ' ', '\'']),
        DecimalMark::Comma => (',', ['.', ' ', '\'']),
    };
    let (whole, decimals) = text.split_once(point).unwrap_or((text, ""));
    let parsed = if mark == DecimalMark::Point && !whole.contains(grouping) {
        text.parse()
    } else {
        if whole.contains(grouping) {
            let mut groups = whole.trim_start_matches(['-', '+']).split(grouping);
            let first = groups.next().unwrap_or_default();
            let is_full =
                |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
            let is_one_kind = grouping.iter().filter(|one| whole.contains(**one)).count() == 1;
            if !(1..=3).contains(&first.len())
                || first.starts_with('0')
                || !groups.all(is_full)
                || !is_one_kind
            {
                return Err(Fault::NotANumber);
            }
        }
        format!("{}.{decimals}", whole.replace(grouping, "")).parse()
    };
    match parsed {
        Ok(number)
        | Err(DecimalError::TooPrecise {
            nearest: number, ..
        }) => {
            // Leaves room to convert between units without overflow.
            const LARGEST: i128 = 10i128.pow(12 + Decimal::PLACES);
            if number.billionths().abs() > LARGEST {
                Err(Fault::TooLarge)
            } else {
                Ok(number)
            }
        }
        Err(DecimalError::TooLarge) => Err(Fault::TooLarge),
        Err(_) => Err(Fault::NotANumber),
    }
}

/// Reads `3/8`, `12 3/8` or `12-3/8`, but not `40/45`, which offers two sizes.
fn fraction(text: &str) -> Option<Decimal> {
    const DENOMINATORS: [u32; 9] = [2, 3, 4, 5, 8, 10, 16, 32, 64];
    let (start, below) = text.split_once('/')?;
    let (whole, above) = start.rsplit_once([' ', '-']).unwrap_or(("0", start));
    let [whole, above, below] =
        [whole.trim_end_matches([' ', '-']), above, below].map(|part| part.parse::<u32>().ok());
    let (whole, above, below) = (whole?, above?, below?);
    (above < below && DENOMINATORS.contains(&below))
        .then(|| Decimal::from(i64::from(whole)) + divide(i64::from(above).into(), below.into()))
}

/// The decimal mark that a cell's numbers prove, if they prove one.
pub fn mark_shown(text: &str) -> Option<DecimalMark> {
    let text = fold(text);
    let runs =
        text.split(|letter: char| !letter.is_ascii_digit() && letter != '.' && letter != ',');
    runs.map(|run| run.trim_matches(['.', ',']))
        .filter(|run| run.contains(['.', ',']))
        .find_map(|run| {
            match (
                strictly(run, DecimalMark::Point),
                strictly(run, DecimalMark::Comma),
            ) {
                (Ok(_), Err(_)) => Some(DecimalMark::Point),
                (Err(_), Ok(_)) => Some(DecimalMark::Comma),
                _ => None,
            }
        })
}

/// Lists round their figures, so two agree if they are this close.
pub fn nearly_equal(one: f64, other: f64) -> bool {
    const ROUNDING_SHARE: f64 = 0.02;
    (one - other).abs() <= ROUNDING_SHARE * one.max(other)
}

/// The nearest quotient that a [`Decimal`] holds, for a number that is not negative.
pub fn divide(number: Decimal, by: i64) -> Decimal {
    let by = i128::from(by);
    Decimal::from_billionths((number.billionths() + by / 2).div_euclid(by))
}

/// The nearest number with so many decimal places.
pub fn round(number: Decimal, places: u32) -> Decimal {
    let step = 10i64.pow(Decimal::PLACES - places);
    divide(number, step) * step
}
