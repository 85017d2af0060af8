//! Units of length and weight.

use super::keys::{Form, table};

/// The units of a problem's numbers. Without one, the numbers are plain.
///
/// ```
/// use moapack_framework::model::Units;
/// assert!(Units::default().length.is_none());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Units {
    /// Of sizes and positions.
    pub length: Option<LengthUnit>,
    /// Of weights, payloads and `max_load`.
    pub weight: Option<WeightUnit>,
}

table! {
    /// The keys of `units`.
    UNITS: Units = Units::default();

    "length" => length, Form::LengthUnit, "Of sizes and positions";
    "weight" => weight, Form::WeightUnit, "Of weights, payloads and loads";
}

/// A unit of length.
///
/// ```
/// use moapack_framework::model::LengthUnit;
/// assert_eq!((LengthUnit::Inch.name(), LengthUnit::Inch.micrometres()), ("in", 25_400));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LengthUnit {
    /// `mm`
    Millimetre,
    /// `cm`
    Centimetre,
    /// `m`
    Metre,
    /// `in`
    Inch,
    /// `ft`
    Foot,
}

impl LengthUnit {
    /// Every unit of length.
    pub const ALL: [Self; 5] = [
        Self::Millimetre,
        Self::Centimetre,
        Self::Metre,
        Self::Inch,
        Self::Foot,
    ];

    /// The name used in files.
    pub fn name(self) -> &'static str {
        ["mm", "cm", "m", "in", "ft"][self as usize]
    }

    /// Its exact size.
    pub fn micrometres(self) -> i64 {
        [1_000, 10_000, 1_000_000, 25_400, 304_800][self as usize]
    }
}

/// A unit of weight.
///
/// ```
/// use moapack_framework::model::WeightUnit;
/// assert_eq!((WeightUnit::Pound.name(), WeightUnit::Pound.micrograms()), ("lb", 453_592_370));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum WeightUnit {
    /// `g`
    Gram,
    /// `kg`
    Kilogram,
    /// `t`
    Tonne,
    /// `lb`
    Pound,
}

impl WeightUnit {
    /// Every unit of weight.
    pub const ALL: [Self; 4] = [Self::Gram, Self::Kilogram, Self::Tonne, Self::Pound];

    /// The name used in files.
    pub fn name(self) -> &'static str {
        ["g", "kg", "t", "lb"][self as usize]
    }

    /// Its exact size.
    pub fn micrograms(self) -> i64 {
        [1_000_000, 1_000_000_000, 1_000_000_000_000, 453_592_370][self as usize]
    }
}
