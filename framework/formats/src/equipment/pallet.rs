//! The value of `--pallet`.

use std::str::FromStr;

use moapack_framework::model::{Item, Pallet, Units};

use super::{Equipment, Purpose};
use crate::{Error, Finding, Result};

/// A pallet as `--pallet` names it, before it is put into the cargo's units. Parse one from
/// `eur-pallet:1600mm,overhang=20mm` or `110x110x150cm,deck=13cm,tare=18kg`, or
/// [pick](crate::Fleet::pick_pallet) it. The height is that of the load, without the deck.
///
/// ```
/// let mut options = moapack_formats::ReadOptions::default();
/// options.pallets.push("gma-pallet:60in,max_load=1200lb".parse()?);
/// # Ok::<(), moapack_formats::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PalletEquipment(pub(crate) Equipment);

impl FromStr for PalletEquipment {
    type Err = Error;

    fn from_str(typed: &str) -> Result<Self> {
        let parsed = Equipment::parse(typed, Purpose::Pallet, &[]);
        parsed.map(Self)
    }
}

impl PalletEquipment {
    /// The pallet in the cargo's units.
    #[doc(hidden)]
    pub fn pallet(&self, items: &[Item], units: &mut Units) -> Result<Pallet> {
        self.0.fitted(items, units, None)
    }

    /// A forgotten deck would give pallets that do not pass the door.
    pub(crate) fn missing_deck(&self) -> Option<Finding> {
        let height = self.0.description.deck.and_then(|deck| deck.height);
        height.is_none().then(|| {
            Finding::about(
                self.0.place(),
                " has no deck=, so the pallet adds nothing to the height of its load",
            )
        })
    }
}
