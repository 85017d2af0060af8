//! A type of box.

use std::collections::BTreeMap;

use super::container::volume;
use super::keys::{FaultKind, Form, Mark::*, Quantity::*, Rounding::*, SIDE, table};
use super::{Attribute, Decimal, Orientations};

/// The form of an item.
///
/// ```
/// assert_eq!(moapack_framework::model::Shape::Cylinder.name(), "cylinder");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Shape {
    /// A cuboid.
    #[default]
    Box,
    /// Its length and its width are its diameter, and its height is its axis. It counts as its box,
    /// with two exceptions when it stands: it meets another that stands only if their circles do,
    /// and it carries only one that is no wider, on its own axis.
    Cylinder,
}

impl Shape {
    /// Every shape.
    pub const ALL: &[Self] = &[Self::Box, Self::Cylinder];

    /// Its name in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Box => "box",
            Self::Cylinder => "cylinder",
        }
    }
}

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
    /// The article number. It is shown beside the name, and no rule sees it.
    pub code: Option<String>,
    /// Length, width and height.
    pub size: [Decimal; 3],
    /// Its form. In a file, a cylinder stands upright unless it has `orientations`.
    pub shape: Shape,
    /// How many boxes there are.
    pub quantity: u32,
    /// Up to this many more may go where there is room. They never open or enlarge a container.
    pub extra: u32,
    /// The items of one set are loaded in whole sets, over the plan as a whole.
    pub set: Option<String>,
    /// Its boxes in each set; 1 if not given. Without a set, it is loaded in whole lots of this many.
    pub per_set: Option<u32>,
    /// The weight of one box.
    pub weight: Decimal,
    /// How a box may be turned.
    pub orientations: Orientations,
    /// The weight that a box may carry; 0 means nothing on top.
    pub max_load: Option<Decimal>,
    /// A box and those stacked over it are at most this many high; 1 means nothing on top.
    pub max_layers: Option<u32>,
    /// A code. A box with one rests only on the floor or on boxes of that code, and carries only those.
    pub stack: Option<String>,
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
    /// While a pallet is an item of a second stage: its boxes, each item with their number as its quantity.
    pub(crate) carried: Vec<Item>,
}

impl Item {
    /// Weightless boxes under no rule of their own.
    pub fn new(id: impl Into<String>, size: [impl Into<Decimal>; 3], quantity: u32) -> Self {
        Self {
            id: id.into(),
            code: None,
            size: size.map(Into::into),
            shape: Shape::Box,
            quantity,
            extra: 0,
            set: None,
            per_set: None,
            weight: Decimal::ZERO,
            orientations: Orientations::ANY,
            max_load: None,
            max_layers: None,
            stack: None,
            floor_only: false,
            stop: 1,
            value: None,
            required: false,
            group: None,
            containers: None,
            class: None,
            loose: false,
            attributes: BTreeMap::new(),
            carried: Vec::new(),
        }
    }

    /// The volume of one box, for figures that need not be exact.
    pub fn volume(&self) -> f64 {
        volume(self.size)
            * if self.shape == Shape::Cylinder {
                std::f64::consts::FRAC_PI_4
            } else {
                1.0
            }
    }

    /// Whether it is a cylinder that stands on an end when it has these extents.
    pub fn stands_round(&self, extents: [Decimal; 3]) -> bool {
        self.shape == Shape::Cylinder && extents == self.size
    }

    /// The most boxes that a plan may have of it: its quantity and its extra ones.
    pub fn most_boxes(&self) -> u32 {
        self.quantity.saturating_add(self.extra)
    }

    /// Whether a rule counts its boxes over the whole plan.
    pub fn is_counted(&self) -> bool {
        self.extra > 0 || self.set.is_some() || self.per_set.is_some()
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
        (ITEM.keys.iter()).any(|key| key.is(LimitsStacking) && ITEM.stated(key, self).is_some())
    }
}

table! {
    /// The keys of an item. Rows merge by their extents, weight and value, and by each key that is not
    /// marked `MayDiffer`.
    ITEM: Item = Item::new("", [0; 3], 1);

    "id" => id, Form::Name, "Its name", Needed, MayDiffer;
    "code" => code, Form::Name, "The article number, which is shown beside the name", MayDiffer;
    "length" => size[0], SIDE, "Of one box", Needed, MayDiffer;
    "width" => size[1], SIDE, "Of one box", Needed, MayDiffer;
    "height" => size[2], SIDE, "Of one box", Needed, MayDiffer;
    "shape" => shape, Form::Shape, "A cylinder has its diameter as length and width, and its axis as height",
        Fact("shape"), LimitsStacking;
    "quantity" => quantity, Form::Whole { least: 0 }, "How many boxes there are", AlwaysWritten, MayDiffer;
    "extra" => extra, Form::Whole { least: 0 }, "Up to this many more may go where there is room", Fact("extra");
    "set" => set, Form::Name, "The items of one set are loaded in whole sets",
        Rule(52, FaultKind::Set), Fact("set");
    "per_set" => per_set, Form::Whole { least: 1 }, "Its boxes in each set; without a set, the size of a lot",
        Rule(53, FaultKind::Set), Fact("per_set");
    "weight" => weight, Form::Number(Weight, Up), "Of one box", MayDiffer;
    "orientations" => orientations, Form::Orientations, "How a box may be turned",
        Rule(10, FaultKind::Orientation), MayDiffer;
    "max_load" => max_load, Form::Number(Weight, Down), "The weight that a box may carry; 0 means nothing on top",
        Rule(160, FaultKind::MaxLoad), LimitsStacking;
    "max_layers" => max_layers, Form::Whole { least: 1 }, "A box and those stacked over it are at most this many high",
        Rule(145, FaultKind::MaxLayers), Fact("max_layers"), LimitsStacking;
    "stack" => stack, Form::Name, "A box with this code rests on and carries only boxes of the same code",
        Rule(115, FaultKind::Stack), Fact("stack"), Handling("stack only with {}"), LimitsStacking;
    "floor_only" => floor_only, Form::Flag, "Whether a box must stand on the floor",
        Rule(110, FaultKind::FloorOnly), Handling("floor only");
    "stop" => stop, Form::Whole { least: 1 }, "Its place in the unloading order, 1 first",
        Rule(120, FaultKind::Stop),
        UsedIf(|problem| problem.items.iter().any(|item| item.stop != problem.items[0].stop));
    "value" => value, Form::Number(Worth, Nearest), "Of one box; its volume if not given", Preference(40), MayDiffer;
    "required" => required, Form::Flag, "Whether it is loaded before anything that is not required", Preference(30);
    "group" => group, Form::Name, "All boxes of a group travel in one container, or none is loaded",
        Rule(50, FaultKind::Group), Fact("group"), NotOnPallets;
    "containers" => containers, Form::ContainerIds, "The ids of the container types that it may travel in",
        Rule(60, FaultKind::ContainerType), Fact("container"), NotOnPallets;
    "class" => class, Form::Name, "Its name in `rules.apart`", Fact("class");
    "loose" => loose, Form::Flag, "Whether it goes into the container without a pallet", MayDiffer, NotOnPallets;
    "attributes" => attributes, Form::Attributes, "Free keys for plugins";
}
