//! What a column is for, and the key that `--column` calls it by.

use moapack_framework::text::suggestion;

use super::finding::{Finding, Result, mention};
use super::text::quoted;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    Name,
    Code,
    /// Length, width or height as 0, 1 or 2.
    Side(usize),
    /// Whichever side the other two leave.
    Depth,
    Size,
    /// The two sides that a round box has no figures for.
    Diameter,
    Volume,
    Cartons,
    /// Of cartons, unless pieces a carton are given too.
    Quantity,
    Pieces,
    PerCarton,
    CartonNumbers,
    CartonWeight,
    LineWeight,
    PieceWeight,
    /// A weight whose heading does not say of what.
    BareWeight,
    /// Any unit, until the cells show of what.
    Unit,
    LengthUnit,
    WeightUnit,
    QuantityUnit,
    Orientations,
    Upright,
    Tiltable,
    /// About the vertical only.
    Turnable,
    Stackable,
    Layers,
    Fragile,
    MaxLoad,
    FloorOnly,
    Stop,
    Value,
    Required,
    /// Without a pallet.
    Loose,
    /// A key of an item whose value is a name, such as `group`.
    Key(&'static str),
    /// A key of an item whose value is a number of boxes, such as `extra`.
    Boxes(&'static str),
    /// The types that a box may travel in.
    Containers,
    Remarks,
    Attributes,
    Attribute(String),
    Ignored,
}

type ColumnKey = (&'static str, Role, &'static str);

/// The keys of `--column` by topic, each with its name for people. A role's first key is its name in
/// messages, and a further one has no label.
#[rustfmt::skip]
const KEYS: &[(&str, &[ColumnKey])] = &[
    ("Item", &[
        ("ignore", Role::Ignored, "Not read"),
        ("id", Role::Name, "Name"),
        ("name", Role::Name, ""),
        ("code", Role::Code, "Item code"),
    ]),
    ("Size", &[
        ("length", Role::Side(0), "Length"),
        ("width", Role::Side(1), "Width"),
        ("height", Role::Side(2), "Height"),
        ("size", Role::Size, "L × W × H"),
        ("diameter", Role::Diameter, "Diameter"),
        ("volume", Role::Volume, "Volume"),
        ("length_unit", Role::LengthUnit, "Unit of length"),
    ]),
    ("Count", &[
        ("quantity", Role::Cartons, "Cartons"),
        ("cartons", Role::Cartons, ""),
        ("pieces", Role::Pieces, "Pieces"),
        ("pieces_per_carton", Role::PerCarton, "Pieces a carton"),
        ("carton_numbers", Role::CartonNumbers, "Carton numbers"),
        ("extra", Role::Boxes("extra"), "Extra cartons"),
        ("per_set", Role::Boxes("per_set"), "Cartons a set or lot"),
        ("set", Role::Key("set"), "Set"),
        ("quantity_unit", Role::QuantityUnit, "Unit of count"),
    ]),
    ("Weight", &[
        ("weight", Role::CartonWeight, "Carton weight"),
        ("total_weight", Role::LineWeight, "Line weight"),
        ("line_weight", Role::LineWeight, ""),
        ("piece_weight", Role::PieceWeight, "Piece weight"),
        ("weight_unit", Role::WeightUnit, "Unit of weight"),
    ]),
    ("Handling", &[
        ("handling", Role::Remarks, "Remarks"),
        ("upright", Role::Upright, "This side up"),
        ("tiltable", Role::Tiltable, "May be tipped"),
        ("turnable", Role::Turnable, "May be turned"),
        ("orientations", Role::Orientations, "Orientations"),
        ("stackable", Role::Stackable, "Stackable"),
        ("fragile", Role::Fragile, "Fragile"),
        ("max_load", Role::MaxLoad, "Load on top"),
        ("max_layers", Role::Layers, "Most layers"),
        ("stack", Role::Key("stack"), "Stack code"),
        ("floor_only", Role::FloorOnly, "Floor only"),
        ("loose", Role::Loose, "Without a pallet"),
    ]),
    ("Shipping", &[
        ("stop", Role::Stop, "Delivery stop"),
        ("required", Role::Required, "Must be loaded"),
        ("value", Role::Value, "Value"),
        ("group", Role::Key("group"), "Keep together"),
        ("class", Role::Key("class"), "Class"),
        ("containers", Role::Containers, "Allowed containers"),
        ("attributes", Role::Attributes, "Attributes"),
    ]),
];

fn keys() -> impl Iterator<Item = &'static ColumnKey> {
    KEYS.iter().flat_map(|(_, keys)| *keys)
}

/// What a column can hold, for a menu: each topic, key and label.
pub fn column_labels() -> impl Iterator<Item = [&'static str; 3]> {
    let all = KEYS
        .iter()
        .flat_map(|(topic, keys)| keys.iter().map(|(key, _, label)| [*topic, key, label]));
    all.filter(|[.., label]| !label.is_empty())
}

impl Role {
    pub fn key(&self) -> String {
        match self {
            Self::Attribute(name) => format!("attributes.{name}"),
            Self::Quantity => Self::Cartons.key(),
            Self::BareWeight => Self::CartonWeight.key(),
            Self::Depth => Self::Side(0).key(),
            _ => keys()
                .find(|own| own.1 == *self)
                .map_or("ignore", |own| own.0)
                .to_owned(),
        }
    }

    /// Its key, unless the column is not read.
    pub fn shown_key(&self) -> Option<String> {
        (*self != Self::Ignored).then(|| self.key())
    }

    pub fn is_size(&self) -> bool {
        matches!(self, Self::Side(_) | Self::Depth | Self::Size)
    }

    pub fn is_count(&self) -> bool {
        matches!(
            self,
            Self::Cartons | Self::Quantity | Self::Pieces | Self::CartonNumbers
        )
    }

    pub fn is_weight(&self) -> bool {
        matches!(
            self,
            Self::CartonWeight | Self::LineWeight | Self::PieceWeight | Self::BareWeight
        )
    }

    /// Whether it says how a box may be handled.
    pub fn is_rule(&self) -> bool {
        use Role::*;
        matches!(
            self,
            Orientations
                | Upright
                | Tiltable
                | Turnable
                | Stackable
                | Layers
                | Fragile
                | MaxLoad
                | FloorOnly
                | Stop
                | Required
                | Loose
        )
    }

    /// Whether it says with what, in what or in which numbers a box travels.
    pub fn is_shipping(&self) -> bool {
        matches!(self, Self::Key(_) | Self::Boxes(_) | Self::Containers)
    }

    /// The role of a key, as typed after `option`.
    pub fn named(key: &str, option: &str) -> Result<Self> {
        let plain = key.trim().to_lowercase().replace(['-', ' '], "_");
        let known = keys().find(|own| own.0 == plain).map(|own| own.1.clone());
        match known.or_else(|| Self::attribute(key)) {
            Some(role) => Ok(role),
            None => Err(Finding::about(
                mention(option, ""),
                format_args!(
                    ": unknown key {}; {}",
                    quoted(key),
                    suggestion(key, keys().map(|own| own.0))
                ),
            )),
        }
    }

    /// Reads `attributes.NAME`.
    pub fn attribute(text: &str) -> Option<Self> {
        let (prefix, name) = text.split_once(['.', ':'])?;
        let is_prefix =
            ["attributes", "attribute", "attr"].contains(&prefix.to_lowercase().as_str());
        (is_prefix && !name.trim().is_empty()).then(|| Self::Attribute(name.trim().to_owned()))
    }
}
