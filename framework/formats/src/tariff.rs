//! The values of `--tariff` and `--divisor`.

use std::str::FromStr;

use moapack_framework::model::{Band, Decimal, LengthUnit, Tariff, Units, WeightUnit};

use crate::equipment::measure::{Measure, Unit, amount, no_unit};
use crate::finding::mention;
use crate::{Error, Finding, Fragment, Result, Source, list};

/// A tariff's bands as `--tariff` gives them, each a weight and its price.
///
/// ```
/// let mut options = moapack_formats::ReadOptions::default();
/// options.tariff = Some("1kg=3.90,2kg=4.60".parse()?);
/// options.divisor = Some("5000cm3/kg".parse()?);
/// # Ok::<(), moapack_formats::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Bands(Vec<(Measure<WeightUnit>, Decimal)>, Option<Finding>);

impl FromStr for Bands {
    type Err = Error;

    fn from_str(typed: &str) -> Result<Self> {
        let band = |text: &str| {
            let form =
                format!("\"{text}\" is no band; write WEIGHT=PRICE, as in 1kg=3.90,2kg=4.60");
            let (weight, price) = text.split_once('=').ok_or(form)?;
            Ok((Measure::parse(weight)?, amount(price.trim())?))
        };
        let bands: Result<_, String> = typed.split(',').map(band).collect();
        bands.map(|bands| Self(bands, None)).map_err(Error::input)
    }
}

impl Bands {
    /// Reads a spreadsheet with two columns: each band's greatest weight, and its price.
    pub fn read(source: &Source) -> Result<Self> {
        let (bands, note) = list::read_tariff(source.bytes())
            .map_err(|cause| Error::from(cause).within(source.name()))?;
        let bands = bands
            .into_iter()
            .map(|((number, unit), price)| (Measure { number, unit }, price));
        Ok(Self(
            bands.collect(),
            Some(note.behind(Fragment::File(source.name().to_owned()))),
        ))
    }

    /// How a spreadsheet was read.
    pub(crate) fn note(&self) -> Option<Finding> {
        self.1.clone()
    }

    pub(crate) fn within(&self, units: Units) -> Result<Tariff> {
        let band = |&(weight, price): &(Measure<WeightUnit>, Decimal)| {
            let lacks =
                || no_unit::<WeightUnit>(mention("tariff", ""), "cargo's weights", "these have");
            Ok(Band::new(
                weight.within(units.weight).ok_or_else(lacks)?,
                price,
            ))
        };
        self.0
            .iter()
            .map(band)
            .collect::<Result<_>>()
            .map(Tariff::new)
    }
}

/// The volume that is billed as one unit of weight, as `--divisor` gives it: `5000cm3/kg`, `139in3/lb`,
/// or a number in the cargo's units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Divisor {
    number: Decimal,
    units: Option<(LengthUnit, WeightUnit)>,
}

impl FromStr for Divisor {
    type Err = Error;

    fn from_str(typed: &str) -> Result<Self> {
        let parse = || {
            let Some((volume, weight)) = typed.split_once('/') else {
                return Ok(Self {
                    number: amount(typed.trim())?,
                    units: None,
                });
            };
            let form = || "write it as in 5000cm3/kg or 139in3/lb".to_owned();
            let side = Measure::parse(
                volume
                    .trim_end()
                    .strip_suffix(['3', '³'])
                    .ok_or_else(form)?,
            )?;
            let units = (side.unit.ok_or_else(form)?, Unit::named(weight.trim())?);
            Ok::<_, String>(Self {
                number: side.number,
                units: Some(units),
            })
        };
        parse().map_err(Error::input)
    }
}

impl Divisor {
    /// A bare 5000 is in cubic centimetres wherever it is quoted, so cargo that has units needs them here too.
    pub(crate) fn within(self, cargo: Units) -> Result<Decimal> {
        let place = || mention("divisor", "");
        let Some((length, weight)) = self.units else {
            let advice = Finding::about(place(), " needs its units, since the cargo has some");
            return match cargo.length {
                None => Ok(self.number),
                Some(_) => Err(advice
                    .remedy("write it as in", [mention("divisor", "5000cm3/kg")])
                    .into()),
            };
        };
        let own_length = cargo
            .length
            .ok_or_else(|| no_unit::<LengthUnit>(place(), "cargo's sizes", "this has"))?;
        let own_weight = cargo
            .weight
            .ok_or_else(|| no_unit::<WeightUnit>(place(), "cargo's weights", "this has"))?;
        let ratio = |a: i64, b: i64| a as f64 / b as f64;
        let factor = ratio(length.size(), own_length.size()).powi(3)
            * ratio(own_weight.size(), weight.size());
        // Twelve digits keep a round number round.
        let number = format!("{:.11e}", self.number.to_f64() * factor).parse::<f64>();
        (number
            .ok()
            .and_then(|number| Decimal::try_from(number).ok()))
        .ok_or_else(|| Finding::about(place(), " is too large").into())
    }
}
