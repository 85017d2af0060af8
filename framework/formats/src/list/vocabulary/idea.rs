//! What words can say. The language files name these in lower case, with underscores.

use serde::Deserialize;

/// What a word says about a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Idea {
    Length,
    Width,
    Height,
    Depth,
    Diameter,
    Size,
    Volume,
    Weight,
    Gross,
    Net,
    Carton,
    Pallet,
    Piece,
    Plural,
    Count,
    Number,
    Shipped,
    Per,
    Each,
    Total,
    Subtotal,
    Outer,
    Inner,
    Product,
    Id,
    Name,
    Code,
    Unit,
    Stackable,
    /// The most layers in a stack.
    Layers,
    /// Layers, which may as well be those of a pallet.
    Tier,
    Fragile,
    Upright,
    Tiltable,
    Orientation,
    MaxLoad,
    /// A load, which may as well be the cargo.
    Load,
    Floor,
    Stop,
    Value,
    Required,
    Hazard,
    Attributes,
    Remarks,
    Price,
    Currency,
    Not,
    Most,
    Title,
    /// Marks a column as none of ours, whatever else its heading says.
    Foreign,
    Tare,
    /// A unit that the problem format lacks.
    OddUnit,
}

/// In the order of a size.
pub const SIDES: [Idea; 4] = [Idea::Length, Idea::Width, Idea::Height, Idea::Depth];

/// The ideas whose words hint at [`Hint::Handling`] wherever they stand.
pub const HANDLING: [Idea; 8] = [
    Idea::Stackable,
    Idea::Layers,
    Idea::Tier,
    Idea::Fragile,
    Idea::Upright,
    Idea::Tiltable,
    Idea::Orientation,
    Idea::MaxLoad,
];

/// What a whole cell of a rule's column says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reply {
    Yes,
    No,
    /// Any orientation.
    Any,
    /// One orientation.
    Fixed,
}

/// What a text may be about. A hint gives no column a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Hint {
    /// How boxes are stacked or turned.
    Handling,
    /// What must or must not be done, whatever that is.
    Command,
    /// An order or a pallet, within which cartons are numbered.
    Scope,
    /// The number of a row.
    Serial,
    /// The space that is loaded.
    Vehicle,
    /// Something that has no bearing on a plan.
    Aside,
    /// All of the cargo.
    All,
    /// The code on one box.
    Label,
    /// A kind of thing, such as a box type or an upright freezer.
    Kind,
    /// A quantity, in a language whose headings are not read.
    Count,
    /// An order of loading.
    Sequence,
    /// The number of a customer's order.
    Order,
    /// The weight that a container takes.
    Payload,
    /// What a container weighs when it is empty.
    Empty,
    /// The thickness of a carton.
    Wall,
    /// The containers that there are.
    Stock,
    /// Where a tariff's band begins.
    From,
}
