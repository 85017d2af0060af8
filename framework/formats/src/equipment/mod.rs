//! What `--container` and `--pallet` name: standard equipment, a fleet's, or a size of the user's own.

mod description;
mod fleet;
pub(crate) mod measure;
mod pallet;
mod parse;
mod standard;

use moapack_framework::model::{
    Container, Decimal, Item, LengthUnit, Pallet, Stock, Units, WeightUnit,
};

pub use fleet::Fleet;
pub use measure::{length_unit, weight_unit};
pub use pallet::PalletEquipment;
pub use parse::stock;
pub use standard::STANDARD;

use crate::Result;
use crate::finding::{Finding, Mention, mention};
use description::{Description, MissingUnit};
use measure::{Measure, no_unit};

/// A load height that is given without a unit and falls outside this was meant in another unit.
const LIKELY_PALLET_HEIGHTS_MM: std::ops::RangeInclusive<i64> = 300..=3_000;

/// The option that names it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Purpose {
    Container,
    Pallet,
}

impl Purpose {
    fn option(self) -> &'static str {
        match self {
            Self::Container => "container",
            Self::Pallet => "pallet",
        }
    }
}

/// A container as `--container` names it, before it is put into the cargo's units. Parse one from
/// `40hc`, `eur-pallet:1500mm` or `600x240x200cm,payload=3.5t,count=2`, or [pick](Fleet::pick) it.
#[derive(Clone, Debug, PartialEq)]
pub struct Equipment {
    /// The option as it was typed.
    typed: String,
    purpose: Purpose,
    description: Description,
    /// What `count=` gave.
    count: Option<Stock>,
    /// How its fleet was read.
    pub(crate) note: Option<Finding>,
}

impl Equipment {
    fn new(typed: &str, purpose: Purpose, description: Description) -> Self {
        Self {
            typed: typed.to_owned(),
            purpose,
            description,
            count: None,
            note: None,
        }
    }

    /// The option and its value, for a message.
    pub(crate) fn place(&self) -> Mention {
        mention(self.purpose.option(), &self.typed)
    }

    /// Whether a cost was given.
    pub(crate) fn has_cost(&self) -> bool {
        self.description.cost.is_some()
    }

    pub(crate) fn has_length_unit(&self) -> bool {
        self.description
            .lengths()
            .any(|length| length.unit.is_some())
    }

    pub(crate) fn has_weight_unit(&self) -> bool {
        self.description
            .weights()
            .any(|weight| weight.unit.is_some())
    }

    /// Says which of the cargo's units were taken for numbers that were typed without one.
    pub(crate) fn assumed_units(&self, units: Units) -> Option<Finding> {
        let is_bare = self
            .description
            .lengths()
            .any(|length| length.unit.is_none());
        let length = units.length.filter(|_| is_bare).map(LengthUnit::name);
        let is_bare = self
            .description
            .weights()
            .any(|weight| weight.unit.is_none());
        let weight = units.weight.filter(|_| is_bare).map(WeightUnit::name);
        let names: Vec<&str> = length.into_iter().chain(weight).collect();
        (!names.is_empty()).then(|| {
            Finding::about(
                self.place(),
                format_args!(" is read in {}, like the cargo", names.join(" and ")),
            )
        })
    }

    /// The container in the cargo's units, never larger or stronger than it really is.
    ///
    /// Cargo that weighs nothing and has no weight unit takes the container's.
    #[doc(hidden)]
    pub fn container(
        &self,
        items: &[Item],
        units: &mut Units,
        count: Option<Stock>,
    ) -> Result<Container> {
        Ok(self.fitted(items, units, count)?.room)
    }

    fn fitted(&self, items: &[Item], units: &mut Units, count: Option<Stock>) -> Result<Pallet> {
        if items.iter().all(|item| item.weight == Decimal::ZERO) {
            units.weight =
                (units.weight).or(self.description.weights().find_map(|weight| weight.unit));
        }
        let owner = format!("the {}'s have", self.purpose.option());
        let mut fitted =
            self.description
                .within(*units)
                .map_err(|missing| match (missing, self.purpose) {
                    (MissingUnit::Length, _) => {
                        no_unit::<LengthUnit>(self.place(), "cargo's sizes", &owner)
                    }
                    (_, Purpose::Pallet) => {
                        no_unit::<WeightUnit>(self.place(), "cargo's weights", &owner)
                    }
                    _ => no_unit::<WeightUnit>(self.place(), "cargo's weights", "the payload has"),
                })?;
        let container = &mut fitted.room;
        if let Some(unit) = units
            .length
            .filter(|_| self.has_unlikely_height(units.length))
        {
            return Err(Finding::about(self.place(), format_args!(": the height would be {} {}, the cargo's unit; give it a unit, as in eur-pallet:1500mm",
                container.size[2],
                unit.name()
            )).into());
        }
        container.count = self.count.or(count).unwrap_or(container.count);
        Ok(fitted)
    }

    /// Only a pallet has a height without a unit beside sides with one.
    fn has_unlikely_height(&self, cargo: Option<LengthUnit>) -> bool {
        let [length, _, height] = self.description.size;
        let in_millimetres = Measure {
            unit: cargo,
            ..height
        }
        .within(Some(LengthUnit::Millimetre));
        let likely = Decimal::from(*LIKELY_PALLET_HEIGHTS_MM.start())
            ..=Decimal::from(*LIKELY_PALLET_HEIGHTS_MM.end());
        length.unit.is_some()
            && height.unit.is_none()
            && in_millimetres.is_some_and(|height| !likely.contains(&height))
    }
}

#[cfg(test)]
mod tests;
