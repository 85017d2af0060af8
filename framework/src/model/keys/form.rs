//! What the value of a key may be.

use std::collections::BTreeMap;

use crate::model::*;

/// How a key's value is written, and which values are valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Flag,
    Whole {
        least: u32,
    },
    Number(Quantity, Rounding),
    /// Text that is not empty.
    Name,
    ContainerIds,
    ItemIds,
    PartNames,
    ClassLists,
    Orientations,
    Stock,
    Access,
    Shape,
    LengthUnit,
    WeightUnit,
    /// Some of length, width and height.
    Sides,
    Door,
    Axles,
    Obstacles,
    Fixed,
    Tariff,
    Bands,
    Attributes,
}

/// The form of a length, a width or a height.
pub const SIDE: Form = Form::Number(Quantity::Side, Rounding::Refuse);

/// What a number measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// A length above 0.
    Side,
    /// A length that may be 0.
    Distance,
    /// A length that may be negative.
    Position,
    Weight,
    Cost,
    Worth,
    /// From 0 to 1.
    Share,
}

/// What becomes of a number with too many decimal places. It goes to the side that keeps a plan safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Refuse,
    Up,
    Down,
    Nearest,
}

/// The type of a field that a key stands for.
pub trait Field {
    fn value(&self) -> Value;

    /// # Panics
    /// If the value is of another type.
    fn of(value: Value) -> Self;
}

impl<T: Field> Field for Option<T> {
    fn value(&self) -> Value {
        self.as_ref().map_or(Value::Absent, T::value)
    }

    fn of(value: Value) -> Self {
        (value != Value::Absent).then(|| T::of(value))
    }
}

macro_rules! values {
    ($($(#[$attribute:meta])* $variant:ident($type:ty),)*) => {
        /// The value of any key.
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
        pub enum Value {
            Absent,
            $($(#[$attribute])* $variant($type),)*
        }

        $(impl Field for $type {
            fn value(&self) -> Value {
                Value::$variant(self.clone())
            }

            fn of(value: Value) -> Self {
                match value {
                    Value::$variant(own) => own,
                    other => panic!("{other:?} does not have the form of its key"),
                }
            }
        })*
    };
}

values! {
    Flag(bool),
    Whole(u32),
    Number(Decimal),
    Name(String),
    Names(Vec<String>),
    Lists(Vec<Vec<String>>),
    Orientations(Orientations),
    Stock(Stock),
    Access(Access),
    Shape(Shape),
    LengthUnit(LengthUnit),
    WeightUnit(WeightUnit),
    #[cfg_attr(feature = "serde", serde(serialize_with = "crate::serial::write_sides"))]
    Sides([bool; 3]),
    Door(Door),
    Axles(Vec<Axle>),
    Obstacles(Vec<Obstacle>),
    Fixed(Vec<FixedBox>),
    Tariff(Tariff),
    Bands(Vec<Band>),
    Attributes(BTreeMap<String, Attribute>),
}

impl Value {
    /// As a fact: one text for each entry of a list. Released plugins read these, so they are frozen.
    pub fn texts(self) -> Vec<String> {
        let axle =
            |one: &Axle| format!("{} {} {} {} {}", one.x, one.max, one.empty, one.min, one.id);
        match self {
            Self::Flag(is_on) => vec![is_on.to_string()],
            Self::Whole(number) => vec![number.to_string()],
            Self::Number(number) => vec![number.to_string()],
            Self::Name(name) => vec![name],
            Self::Names(names) => names,
            Self::Access(access) => vec![access.name().to_owned()],
            Self::Shape(shape) => vec![shape.name().to_owned()],
            Self::Sides(sides) => vec![String::from_iter(
                sides.map(|is_on| if is_on { '1' } else { '0' }),
            )],
            Self::Axles(axles) => axles.iter().map(axle).collect(),
            Self::Tariff(Tariff { divisor, bands }) => {
                let bands = bands
                    .iter()
                    .map(|band| format!(" {} {}", band.up_to, band.price));
                vec![divisor.unwrap_or_default().to_string() + &String::from_iter(bands)]
            }
            other => unreachable!("{other:?} has no form as a fact"),
        }
    }
}
