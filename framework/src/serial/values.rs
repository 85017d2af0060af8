//! The values that are more than a plain number, flag or text: how each is read and written.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer, ser};
use serde_json::value::RawValue;

use super::error::Result;
use super::node::Node;
use super::syntax;
use crate::host::limits::{MAX_APART_LISTS, MAX_CLASSES_IN_A_LIST};
use crate::model::{
    Access, Attribute, Decimal, LengthUnit, Orientation, Orientations, Shape, Stock, WeightUnit,
};

/// Well under the limit for a file, so that a problem still opens inside a plan.
const MAX_ATTRIBUTE_NESTING: usize = 32;
/// There are six, but a list may repeat some.
const MAX_LISTED_ORIENTATIONS: usize = 100;
/// Any decimal of up to 15 digits is the shortest spelling of its nearest `f64`.
const EXACT_IN_FLOAT: u64 = 10u64.pow(f64::DIGITS);
const SIDES: [(&str, usize); 3] = [("length", 0), ("width", 1), ("height", 2)];
const UNLIMITED: &str = "unlimited";
const ORIENTATION_SETS: [(&str, Orientations); 3] = [
    ("any", Orientations::ANY),
    ("upright", Orientations::UPRIGHT),
    ("fixed", Orientations::FIXED),
];

/// A number with exactly its digits. One of more than 15 needs serde_json.
impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        const ONE: i64 = Decimal::ONE.billionths() as i64;
        match i64::try_from(self.billionths()) {
            Ok(billionths) if billionths % ONE == 0 => serializer.serialize_i64(billionths / ONE),
            Ok(billionths) if billionths.unsigned_abs() < EXACT_IN_FLOAT => {
                serializer.serialize_f64(billionths as f64 / ONE as f64)
            }
            _ => RawValue::from_string(self.to_string())
                .map_err(ser::Error::custom)?
                .serialize(serializer),
        }
    }
}

macro_rules! write_by_name {
    ($($type:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }
    )*};
}
write_by_name!(LengthUnit, WeightUnit, Access, Shape);

pub fn stock(node: Node) -> Result<Stock> {
    if node.text().is_ok_and(|word| word == UNLIMITED) {
        return Ok(Stock::Unlimited);
    }
    let count = node.whole().map(Stock::Limited);
    count.map_err(|_| node.must_be("a whole number, or \"unlimited\""))
}

impl Serialize for Stock {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Limited(count) => serializer.serialize_u32(count),
            Self::Unlimited => serializer.serialize_str(UNLIMITED),
        }
    }
}

pub fn name(node: Node) -> Result<String> {
    Ok(node.id()?.into_owned())
}

pub fn class_lists(node: Node) -> Result<Vec<Vec<String>>> {
    node.list(MAX_APART_LISTS, |classes| match classes.is_text() {
        true => {
            Err(classes.must_be("a list of classes, as in \"apart\": [[\"food\", \"poison\"]]"))
        }
        false => classes.list(MAX_CLASSES_IN_A_LIST, name),
    })
}

pub fn sides(node: Node) -> Result<[bool; 3]> {
    if node.is_text() {
        return Err(node.must_be("a list of sides, such as [\"length\"]"));
    }
    let axes = node.list(SIDES.len(), |side| side.choice(&SIDES))?;
    Ok([0, 1, 2].map(|axis| axes.contains(&axis)))
}

pub fn write_sides<S: Serializer>(sides: &[bool; 3], serializer: S) -> Result<S::Ok, S::Error> {
    let named = SIDES.into_iter().filter(|&(_, axis)| sides[axis]);
    serializer.collect_seq(named.map(|(name, _)| name))
}

pub fn orientations(node: Node) -> Result<Orientations> {
    let names = Orientation::ALL.map(|one| (one.name(), one));
    if !node.is_text() {
        let listed = node.list(MAX_LISTED_ORIENTATIONS, |name| name.choice(&names))?;
        return Ok(listed.into_iter().collect());
    }
    node.choice(&ORIENTATION_SETS)
        .map_err(|error| match node.choice(&names) {
            Ok(one) => node.must_be(format!("in a list: [\"{}\"]", one.name())),
            Err(_) => error,
        })
}

impl Serialize for Orientations {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match ORIENTATION_SETS.iter().find(|(_, set)| set == self) {
            Some((name, _)) => serializer.serialize_str(name),
            None => serializer.collect_seq(self.iter().map(Orientation::name)),
        }
    }
}

pub fn attributes(node: Node) -> Result<BTreeMap<String, Attribute>> {
    let object = node.object()?;
    let members = object
        .members()
        .map(|(key, node)| Ok((key.to_owned(), attribute(node)?)));
    members.collect()
}

fn attribute(node: Node) -> Result<Attribute> {
    if node.is_text() {
        Ok(Attribute::Text(node.text()?.into_owned()))
    } else if syntax::nests_deeper_than(node.json(), MAX_ATTRIBUTE_NESTING) {
        Err(node.error(format!(
            "nested deeper than the limit of {MAX_ATTRIBUTE_NESTING}"
        )))
    } else {
        // Spelt as it will be written, so that a stored problem reads back the same.
        let json = syntax::compact(node.json());
        Ok(Attribute::Json(syntax::escape_controls(&json).into()))
    }
}

impl Serialize for Attribute {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Self::Json(json) = self
            && let Ok(raw) = RawValue::from_string(syntax::compact(json))
        {
            return raw.serialize(serializer);
        }
        // What a program has wrongly called JSON is text too: plugins read both alike.
        serializer.serialize_str(self.as_str())
    }
}
