//! Numbers with units, and conversion between the units.

use moapack_framework::host::limits::MAX_WEIGHT;
use moapack_framework::model::{Decimal, LengthUnit, WeightUnit};

use crate::finding::{Code, Finding, Mention, mention};

/// A conversion that is not exact is rounded down to thousandths; finer steps would gain nothing.
const INEXACT_STEP_BILLIONTHS: i128 = 1_000_000;
/// Beyond every limit on lengths, weights and costs, and small enough to convert without overflow.
const LARGEST: i64 = 10 * MAX_WEIGHT;

pub trait Unit: Copy + 'static {
    const KNOWN: &[Self];
    /// The option that names it for numbers without one.
    const OPTION: &str;
    fn symbol(self) -> &'static str;
    fn size(self) -> i64;

    fn named(word: &str) -> Result<Self, String> {
        let mut known = Self::KNOWN.iter().copied();
        let symbols = Vec::from_iter(known.clone().map(Self::symbol)).join(", ");
        let found = known.find(|unit| unit.symbol().eq_ignore_ascii_case(word));
        found.ok_or_else(|| format!("\"{word}\" is no unit here; choose from {symbols}"))
    }
}

impl Unit for LengthUnit {
    const OPTION: &str = "unit";
    const KNOWN: &[Self] = &Self::ALL;
    fn symbol(self) -> &'static str {
        self.name()
    }
    fn size(self) -> i64 {
        self.micrometres()
    }
}

impl Unit for WeightUnit {
    const OPTION: &str = "weight-unit";
    const KNOWN: &[Self] = &Self::ALL;
    fn symbol(self) -> &'static str {
        self.name()
    }
    fn size(self) -> i64 {
        self.micrograms()
    }
}

/// `bare`, such as "cargo's sizes", cannot be compared with the numbers of an option.
pub fn no_unit<U: Unit>(option: Mention, bare: &str, others: &str) -> Finding {
    let symbols = Vec::from_iter(U::KNOWN.iter().map(|unit| unit.symbol()));
    let owner = bare.split(' ').next().unwrap_or_default();
    Finding::about(
        option,
        format_args!(": the {bare} have no unit, but {others}"),
    )
    .coded(Code::NoUnit)
    .remedy(
        &format!("name the {owner} with"),
        [mention(U::OPTION, symbols.join("|"))],
    )
}

/// The unit of length that an option names.
pub fn length_unit(word: &str) -> Result<LengthUnit, String> {
    Unit::named(word)
}

/// The unit of weight that an option names.
pub fn weight_unit(word: &str) -> Result<WeightUnit, String> {
    Unit::named(word)
}

/// A number that is not negative.
pub fn amount(text: &str) -> Result<Decimal, String> {
    match text.parse::<Decimal>() {
        Err(cause) => Err(format!("\"{text}\" {cause}")),
        Ok(number) if number < Decimal::ZERO => Err(format!("{text} is negative")),
        Ok(number) if number > LARGEST.into() => Err(format!("{text} is too large")),
        Ok(number) => Ok(number),
    }
}

/// Reads `0.05` or `5%`.
pub fn share(text: &str) -> Result<Decimal, String> {
    let number = match text.strip_suffix('%') {
        Some(percent) => Decimal::from_billionths(amount(percent.trim_end())?.billionths() / 100),
        None => amount(text)?,
    };
    (number <= Decimal::ONE).then_some(number).ok_or(format!(
        "{text} is no share from 0 to 1, such as 0.05 or 5%"
    ))
}

/// A number and its unit. Without one, it is in the cargo's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure<U> {
    pub number: Decimal,
    pub unit: Option<U>,
}

impl<U: Unit> Measure<U> {
    pub fn new(number: i64, unit: U) -> Self {
        Self {
            number: number.into(),
            unit: Some(unit),
        }
    }

    /// Reads `2.4`, `2.4m` or `2.4 m`.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let digits = text.trim_end_matches(char::is_alphabetic);
        let number = amount(if digits.is_empty() {
            text
        } else {
            digits.trim_end()
        })?;
        let symbol = Some(&text[digits.len()..]).filter(|symbol| !symbol.is_empty());
        Ok(Self {
            number,
            unit: symbol.map(U::named).transpose()?,
        })
    }

    /// The same for a number that may be negative.
    pub fn parse_signed(text: &str) -> Result<Self, String> {
        match text.trim().strip_prefix('-') {
            Some(rest) => Self::parse(rest).map(Self::negated),
            None => Self::parse(text),
        }
    }

    fn negated(self) -> Self {
        let number = self.number * -1;
        Self { number, ..self }
    }

    /// Like [`within`](Self::within), but never less than it truly is.
    pub fn covering(self, cargo: Option<U>) -> Option<Decimal> {
        Some(self.negated().within(cargo)? * -1)
    }

    /// The number in the cargo's unit, never more than it truly is. None if only the cargo lacks a unit.
    pub fn within(self, cargo: Option<U>) -> Option<Decimal> {
        let Some(unit) = self.unit else {
            return Some(self.number);
        };
        let (scaled, divisor) = (
            self.number.billionths() * i128::from(unit.size()),
            i128::from(cargo?.size()),
        );
        let step = if scaled % divisor == 0 {
            1
        } else {
            INEXACT_STEP_BILLIONTHS
        };
        Some(Decimal::from_billionths(
            scaled.div_euclid(divisor * step) * step,
        ))
    }
}
