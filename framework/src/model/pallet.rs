//! A type of pallet, and what a loaded one is to a container.

use super::keys::{Form, Quantity::*, Rounding::*, table};
use super::{Access, Container, Decimal, Item, PlacedBox, Stock};

const ITEM_PREFIX: &str = "pallet ";

/// A type of pallet.
///
/// ```
/// use moapack_framework::model::Pallet;
/// let mut eur = Pallet::new("eur", [1200, 800, 1500]);
/// (eur.deck, eur.tare) = (144.into(), 25.into());
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pallet {
    /// The room for boxes, with the pallet's id, stock, cost and payload.
    pub room: Container,
    /// Its height when empty.
    pub deck: Decimal,
    /// Its weight when empty.
    pub tare: Decimal,
    /// The weight that a loaded one may carry, if it [carries](Self::carries) at all.
    pub max_load: Decimal,
    /// By how much the deck is smaller than the room on each side. It only shows in drawings.
    pub overhang: Decimal,
}

impl Pallet {
    /// Pallets with this room for boxes: unlimited, loaded from the top, with no deck and no tare.
    pub fn new(id: impl Into<String>, room: [impl Into<Decimal>; 3]) -> Self {
        Self {
            room: Container {
                count: Stock::Unlimited,
                access: Access::Top,
                ..Container::new(id, room)
            },
            deck: Decimal::ZERO,
            tare: Decimal::ZERO,
            max_load: Decimal::ZERO,
            overhang: Decimal::ZERO,
        }
    }

    /// Whether something may stand on a load: its highest boxes cover three quarters of the pallet,
    /// and none of its boxes [limits stacking](Item::limits_stacking). The boxes are of these items.
    pub fn carries(&self, boxes: &[PlacedBox], items: &[Item]) -> bool {
        let area = |size: [Decimal; 3]| size[0].billionths().saturating_mul(size[1].billionths());
        let top = Self::height_of(boxes);
        let highest = boxes.iter().filter(|one| one.at[2] + one.size[2] == top);
        let level = highest.fold(0, |sum: i128, one| sum.saturating_add(area(one.size)));
        level.saturating_mul(4) >= area(self.room.size).saturating_mul(3)
            && !boxes.iter().any(|one| items[one.item].limits_stacking())
    }

    /// From the deck to the top of the highest of these boxes.
    pub fn height_of(boxes: &[PlacedBox]) -> Decimal {
        let tops = boxes.iter().map(|one| one.at[2] + one.size[2]);
        tops.max().unwrap_or_default()
    }

    /// Where a box on such a pallet is in the container, given the pallet's place there. A pallet
    /// that stands crosswise is turned a quarter anticlockwise, seen from above.
    pub fn in_container(&self, own: &PlacedBox, pallet: &PlacedBox) -> PlacedBox {
        let ([x, y, z], [dx, dy, dz]) = (own.at, own.size);
        let [length, width, _] = self.room.size;
        let (at, size) = match pallet.size[0] == length {
            true => ([x, y, z + self.deck], own.size),
            false => ([width - y - dy, x, z + self.deck], [dy, dx, dz]),
        };
        PlacedBox {
            item: own.item,
            at: [0, 1, 2].map(|axis| pallet.at[axis] + at[axis]),
            size,
        }
    }

    /// The id that the pallet at `index` of a first stage has as an item of the second.
    #[cfg(feature = "host")]
    pub(crate) fn item_id(index: usize) -> String {
        format!("{ITEM_PREFIX}{}", index + 1)
    }

    /// The index in a first stage of the pallet whose item has this id.
    pub(crate) fn index_of(id: &str) -> Option<usize> {
        let digits = id.strip_prefix(ITEM_PREFIX)?;
        let number: usize = digits.parse().ok()?;
        number
            .checked_sub(1)
            .filter(|_| !digits.starts_with(['+', '0']))
    }
}

table! {
    /// The keys that a pallet has besides those of a container.
    PALLET: Pallet = Pallet::new("", [0; 3]);

    "deck" => deck, Form::Number(Distance, Refuse), "Its height when empty";
    "tare" => tare, Form::Number(Weight, Up), "Its weight when empty";
    "max_load" => max_load, Form::Number(Weight, Down), "The weight that a loaded one may carry";
    "overhang" => overhang, Form::Number(Distance, Nearest), "By how much the deck is smaller on each side";
}
