//! A type of box.

use std::collections::BTreeMap;

use super::container::volume;
use super::keys::{FaultKind, Form, Quantity::*, Rounding::*, SIDE, table};
use super::{Attribute, Decimal, Orientations};

/// A type of box.
///
/// ```
/// use moapack_framework::model::{Item, Orientations};
/// let mut kettles = Item::new("kettles", [60, 40, 30], 120);
/// kettles.orientations = Orientations::UPRIGHT;
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Item {
    /// Its name, unique among the items.
    pub id: String,
    /// Length, width and height.
    pub size: [Decimal; 3],
    /// How many boxes there are.
    pub quantity: u32,
    /// The weight of one box.
    pub weight: Decimal,
    /// How a box may be turned.
    pub orientations: Orientations,
    /// The weight that a box may carry; 0 means nothing on top.
    pub max_load: Option<Decimal>,
    /// Whether a box must stand on the floor.
    pub floor_only: bool,
    /// Its place in the unloading order, 1 first.
    pub stop: u32,
    /// The value of one box; its volume if not given.
    pub value: Option<Decimal>,
    /// Whether it is loaded before anything that is not required.
    pub required: bool,
    /// All boxes of a group travel in one container, or none of them is loaded.
    pub group: Option<String>,
    /// The ids of the container types that it may travel in; any, if not given.
    pub containers: Option<Vec<String>>,
    /// Its name in [`Problem::apart`](super::Problem::apart).
    pub class: Option<String>,
    /// Whether it goes into the container without a pallet.
    pub loose: bool,
    /// Free keys for plugins.
    pub attributes: BTreeMap<String, Attribute>,
}

impl Item {
    /// Weightless boxes under no rule of their own.
    pub fn new(id: impl Into<String>, size: [impl Into<Decimal>; 3], quantity: u32) -> Self {
        Self {
            id: id.into(),
            size: size.map(Into::into),
            quantity,
            weight: Decimal::ZERO,
            orientations: Orientations::ANY,
            max_load: None,
            floor_only: false,
            stop: 1,
            value: None,
            required: false,
            group: None,
            containers: None,
            class: None,
            loose: false,
            attributes: BTreeMap::new(),
        }
    }

    /// The volume of one box, for figures that need not be exact.
    pub fn volume(&self) -> f64 {
        volume(self.size)
    }

    /// The value of one box, stated or not.
    pub fn worth(&self) -> f64 {
        self.value.map_or(self.volume(), Decimal::to_f64)
    }

    /// Whether one box is no larger than a room, in an allowed orientation.
    pub fn fits(&self, room: [Decimal; 3]) -> bool {
        let mut extents = self.orientations.iter().map(|turn| turn.apply(self.size));
        extents.any(|size| (0..3).all(|axis| size[axis] <= room[axis]))
    }

    /// Whether it has a rule on what may stand on it. A pallet with such a box carries nothing.
    pub fn limits_stacking(&self) -> bool {
        (ITEM.stated(self, |key| key.limits_stacking).next()).is_some()
    }
}

table! {
    /// The keys of an item. Rows merge by their extents, weight and value, and by each key that is not
    /// marked `may_differ`.
    ITEM: Item = Item::new("", [0; 3], 1);

    "id" => id, Form::Name, "Its name" .needed().may_differ();
    "length" => size[0], SIDE, "Of one box" .needed().may_differ();
    "width" => size[1], SIDE, "Of one box" .needed().may_differ();
    "height" => size[2], SIDE, "Of one box" .needed().may_differ();
    "quantity" => quantity, Form::Whole { least: 0 }, "How many boxes there are" .always_written().may_differ();
    "weight" => weight, Form::Number(Weight, Up), "Of one box" .may_differ();
    "orientations" => orientations, Form::Orientations, "How a box may be turned"
        .rule(10, FaultKind::Orientation).may_differ();
    "max_load" => max_load, Form::Number(Weight, Down), "The weight that a box may carry; 0 means nothing on top"
        .rule(160, FaultKind::MaxLoad).limits_stacking();
    "floor_only" => floor_only, Form::Flag, "Whether a box must stand on the floor"
        .rule(110, FaultKind::FloorOnly);
    "stop" => stop, Form::Whole { least: 1 }, "Its place in the unloading order, 1 first"
        .rule(120, FaultKind::Stop)
        .used_if(|problem| problem.items.iter().any(|item| item.stop != problem.items[0].stop));
    "value" => value, Form::Number(Worth, Nearest), "Of one box; its volume if not given"
        .preference(40).may_differ();
    "required" => required, Form::Flag, "Whether it is loaded before anything that is not required"
        .preference(30);
    "group" => group, Form::Name, "All boxes of a group travel in one container, or none is loaded"
        .rule(50, FaultKind::Group).fact("group").not_on_pallets();
    "containers" => containers, Form::ContainerIds, "The ids of the container types that it may travel in"
        .rule(60, FaultKind::ContainerType).fact("container").not_on_pallets();
    "class" => class, Form::Name, "Its name in `rules.apart`" .fact("class");
    "loose" => loose, Form::Flag, "Whether it goes into the container without a pallet" .may_differ().not_on_pallets();
    "attributes" => attributes, Form::Attributes, "Free keys for plugins";
}
