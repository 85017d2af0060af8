//! The pallets that have names, which options pick and reports draw.

use super::{Decimal, LengthUnit, WeightUnit};

const METRIC: (LengthUnit, WeightUnit) = (LengthUnit::Millimetre, WeightUnit::Kilogram);

/// Typical figures; a wooden pallet's weight varies with its make and its moisture.
#[derive(Clone, Copy, Debug)]
pub struct StandardPallet {
    /// As an option names it.
    pub name: &'static str,
    /// For people.
    pub title: &'static str,
    /// Of the figures below.
    pub units: (LengthUnit, WeightUnit),
    /// Its length and width.
    pub sides: [i64; 2],
    /// Its height when empty.
    pub deck: Decimal,
    /// Its weight when empty.
    pub tare: i64,
    /// The load with which it may be moved.
    pub payload: i64,
}

impl StandardPallet {
    /// EUR (EPAL 1), EPAL 3 and GMA.
    pub const ALL: [Self; 3] = [
        Self {
            name: "eur-pallet",
            title: "Euro pallet",
            units: METRIC,
            sides: [1_200, 800],
            deck: tenths(1_440),
            tare: 25,
            payload: 1_500,
        },
        Self {
            name: "epal3-pallet",
            title: "Industrial pallet",
            units: METRIC,
            sides: [1_200, 1_000],
            deck: tenths(1_440),
            tare: 30,
            payload: 1_500,
        },
        Self {
            name: "gma-pallet",
            title: "US pallet (GMA)",
            units: (LengthUnit::Inch, WeightUnit::Pound),
            sides: [48, 40],
            deck: tenths(55),
            tare: 50,
            payload: 2_500,
        },
    ];
}

const fn tenths(count: i128) -> Decimal {
    Decimal::from_billionths(count * 100_000_000)
}
