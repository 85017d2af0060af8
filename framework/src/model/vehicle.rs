//! How a container is opened, and the axles that carry it.

use super::Decimal;
use super::keys::{FaultKind, Form, Mark::*, Quantity::*, Rounding::*, table};

/// The opening through which boxes are loaded.
///
/// ```
/// use moapack_framework::model::{Container, Door};
/// Container::new("40ft", [12_032, 2_350, 2_392]).door = Some(Door::new(2_340, 2_274));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Door {
    /// Along y.
    pub width: Decimal,
    /// Along z.
    pub height: Decimal,
}

impl Door {
    /// An opening of this size.
    pub fn new(width: impl Into<Decimal>, height: impl Into<Decimal>) -> Self {
        Self {
            width: width.into(),
            height: height.into(),
        }
    }
}

table! {
    /// The keys of a door.
    DOOR: Door = Door::new(0, 0);

    "width" => width, Form::Number(Side, Down), "Along y", Needed;
    "height" => height, Form::Number(Side, Down), "Along z", Needed;
}

/// From where a container is unloaded.
///
/// ```
/// use moapack_framework::model::{Access, Container};
/// assert_eq!(Container::new("van", [4, 2, 2]).access, Access::Door);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Access {
    /// A box is in the way of those under it, and of those between it and the front wall.
    #[default]
    Door,
    /// A box is only in the way of those under it.
    Top,
    /// Over the side at y = width. A box is in the way of those under it, and of those between it
    /// and the closed side.
    Side,
}

impl Access {
    /// Every kind of access.
    pub const ALL: &[Self] = &[Self::Door, Self::Side, Self::Top];

    /// The name used in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Door => "door",
            Self::Top => "top",
            Self::Side => "side",
        }
    }

    /// The axis along which boxes leave, unless they can only be lifted out.
    pub fn level_axis(self) -> Option<usize> {
        match self {
            Self::Door => Some(0),
            Self::Side => Some(1),
            Self::Top => None,
        }
    }
}

/// An axle, or a group of axles that counts as one.
///
/// ```
/// use moapack_framework::model::Axle;
/// let mut drive = Axle::new("drive", 2_140, 11_500);
/// drive.empty = 4_107.into();
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Axle {
    /// Its name, unique among the container's axles.
    pub id: String,
    /// Its distance from the front wall; negative under the cab.
    pub x: Decimal,
    /// Its greatest load.
    pub max: Decimal,
    /// Its load without cargo.
    pub empty: Decimal,
    /// Its least load.
    pub min: Decimal,
    /// The least share of all axles' load that it carries.
    pub min_share: Decimal,
}

impl Axle {
    /// An axle that carries only the cargo, and has no least load.
    pub fn new(id: impl Into<String>, x: impl Into<Decimal>, max: impl Into<Decimal>) -> Self {
        Self {
            id: id.into(),
            x: x.into(),
            max: max.into(),
            empty: Decimal::ZERO,
            min: Decimal::ZERO,
            min_share: Decimal::ZERO,
        }
    }
}

table! {
    /// The keys of an axle.
    AXLE: Axle = Axle::new("", 0, 0);

    "id" => id, Form::Name, "Its name", Needed;
    "x" => x, Form::Number(Position, Refuse), "Its distance from the front wall", Needed;
    "empty" => empty, Form::Number(Weight, Nearest), "Its load without cargo";
    "min" => min, Form::Number(Weight, Up), "Its least load";
    "min_share" => min_share, Form::Number(Share, Up), "The least share of all axles' load that it carries",
        Rule(185, FaultKind::Axle), Fact("min_share");
    "max" => max, Form::Number(Weight, Down), "Its greatest load", Needed;
}
