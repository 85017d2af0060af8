//! A type of container.

use std::collections::BTreeMap;

use super::keys::{FaultKind, Form, Mark::*, Quantity::*, Rounding::*, SIDE, table};
use super::{Access, Attribute, Axle, Decimal, Door, FixedBox};

/// A type of container. x runs from the front wall to the door, y across, z up.
///
/// ```
/// use moapack_framework::model::Container;
/// assert_eq!(Container::new("van", [4, 2, 2]).volume(), 16.0);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Container {
    /// Its name, unique among the containers.
    pub id: String,
    /// Inside length, width and height.
    pub size: [Decimal; 3],
    /// How many there are.
    pub count: Stock,
    /// The payload.
    pub max_weight: Option<Decimal>,
    /// The weight that its floor bears on each metre of length. A load past it gets a caution.
    pub floor_load: Option<Decimal>,
    /// The cost of using one.
    pub cost: Decimal,
    /// Its weight when empty, for a tariff. That of a pallet is [`Pallet::tare`](super::Pallet::tare).
    pub tare: Decimal,
    /// The thickness that its outer size adds on every side, for a tariff.
    pub wall: Decimal,
    /// Space that stays empty and supports nothing.
    pub obstacles: Vec<Obstacle>,
    /// Boxes that every plan has in these places. With any, there is one such container, and it is always used.
    pub fixed: Vec<FixedBox>,
    /// A box is loaded only if one of its allowed orientations passes it.
    pub door: Option<Door>,
    /// From where it is unloaded.
    pub access: Access,
    /// None, or from front to rear two, or three with a [`kingpin`](Self::kingpin).
    pub axles: Vec<Axle>,
    /// The x at which a semi-trailer rests on its tractor.
    pub kingpin: Option<Decimal>,
    /// The most boxes in one.
    pub max_boxes: Option<u32>,
    /// For its length, width and height, whether that is made to measure, up to the stated size.
    pub shrink: [bool; 3],
    /// Free keys for plugins.
    pub attributes: BTreeMap<String, Attribute>,
}

impl Container {
    /// One container at cost 1, with no payload limit.
    pub fn new(id: impl Into<String>, size: [impl Into<Decimal>; 3]) -> Self {
        Self {
            id: id.into(),
            size: size.map(Into::into),
            count: Stock::Limited(1),
            max_weight: None,
            floor_load: None,
            cost: Decimal::ONE,
            tare: Decimal::ZERO,
            wall: Decimal::ZERO,
            obstacles: Vec::new(),
            fixed: Vec::new(),
            door: None,
            access: Access::Door,
            axles: Vec::new(),
            kingpin: None,
            max_boxes: None,
            shrink: [false; 3],
            attributes: BTreeMap::new(),
        }
    }

    /// The inside volume, for figures that need not be exact.
    pub fn volume(&self) -> f64 {
        volume(self.size)
    }
}

/// How many containers of a type there are.
///
/// ```
/// use moapack_framework::model::{Container, Stock};
/// assert_eq!(Container::new("van", [4, 2, 2]).count, Stock::Limited(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stock {
    /// At most this many.
    Limited(u32),
    /// As many as it takes.
    Unlimited,
}

/// Space in a container that stays empty and supports nothing.
///
/// ```
/// use moapack_framework::model::{Container, Decimal, Obstacle};
/// let wheel_arch = Obstacle { at: [200, 0, 0].map(Decimal::from), size: [90, 25, 30].map(Decimal::from) };
/// Container::new("van", [400, 200, 200]).obstacles.push(wheel_arch);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Obstacle {
    /// Its corner nearest the origin.
    pub at: [Decimal; 3],
    /// Its extents along x, y and z.
    pub size: [Decimal; 3],
}

table! {
    /// The keys of a container, which a pallet has too.
    CONTAINER: Container = Container::new("", [0; 3]);

    "id" => id, Form::Name, "Its name", Needed;
    "length" => size[0], SIDE, "Inside, from the front wall to the door", Needed;
    "width" => size[1], SIDE, "Inside", Needed;
    "height" => size[2], SIDE, "Inside", Needed;
    "count" => count, Form::Stock, "How many there are", AlwaysWritten;
    // Axles and a tariff limit the payload too.
    "max_weight" => max_weight, Form::Number(Weight, Down), "The payload",
        Rule(90, FaultKind::Payload),
        UsedIf(|problem| problem.tariff.is_some() || problem.containers.iter().any(|one| one.max_weight.is_some() || !one.axles.is_empty()));
    "floor_load" => floor_load, Form::Number(Weight, Down), "The weight that its floor bears on each metre of length";
    "cost" => cost, Form::Number(Cost, Nearest), "The cost of using one";
    "tare" => tare, Form::Number(Weight, Up), "Its weight when empty", Fact("tare");
    "wall" => wall, Form::Number(Distance, Up), "The thickness that its outer size adds on every side", Fact("wall");
    "obstacles" => obstacles, Form::Obstacles, "Space that stays empty and supports nothing",
        Rule(20, FaultKind::Obstacle);
    "fixed" => fixed, Form::Fixed, "Boxes that every plan has in these places";
    "door" => door, Form::Door, "A box is loaded only if one of its allowed orientations passes it",
        Rule(80, FaultKind::Door);
    // A constraint for `stop` that predates side access takes it for the door.
    "access" => access, Form::Access, "From where stops are unloaded",
        Rule(122, FaultKind::Stop), Fact("access"),
        UsedIf(|problem| problem.uses("stop") && problem.containers.iter().any(|one| one.access == Access::Side));
    "kingpin" => kingpin, Form::Number(Position, Refuse), "With three axles, the x at which the trailer rests on the tractor",
        Fact("kingpin");
    // After `balance`, whose repair knows nothing of axles.
    "axles" => axles, Form::Axles, "From front to rear", Rule(180, FaultKind::Axle), Fact("axle");
    "max_boxes" => max_boxes, Form::Whole { least: 1 }, "The most boxes in one",
        Rule(100, FaultKind::MaxBoxes), Fact("max_boxes");
    "shrink" => shrink, Form::Sides, "The sides that are made to measure", Fact("shrink");
    "attributes" => attributes, Form::Attributes, "Free keys for plugins";
}

table! {
    /// The keys of an obstacle.
    OBSTACLE: Obstacle = Obstacle::default();

    "x" => at[0], Form::Number(Position, Refuse), "From the front wall", Needed;
    "y" => at[1], Form::Number(Position, Refuse), "From the left wall", Needed;
    "z" => at[2], Form::Number(Position, Refuse), "From the floor", Needed;
    "length" => size[0], SIDE, "Along x", Needed;
    "width" => size[1], SIDE, "Along y", Needed;
    "height" => size[2], SIDE, "Along z", Needed;
}

pub(super) fn volume(size: [Decimal; 3]) -> f64 {
    size.map(Decimal::to_f64).iter().product()
}
