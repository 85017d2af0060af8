//! Reads and writes a problem and a fleet.

use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::attribute_budget::AttributeBudget;
use super::error::{Error, Result};
use super::node::{Node, Object, VERSION};
use super::{objects, syntax};
use crate::host::limits::{MAX_CONTAINER_TYPES, MAX_ITEM_TYPES, MAX_PALLET_TYPES};
use crate::model::Problem;
use crate::model::keys::{CONTAINER, PROBLEM, RULES, UNITS};

const KEYS: [&str; 8] = [
    "version",
    "units",
    "rules",
    "tariff",
    "pallets",
    "containers",
    "items",
    "arrivals",
];

impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("version", &VERSION)?;
        if self.units != (UNITS.blank)() {
            map.serialize_entry("units", &self.units)?;
        }
        map.serialize_entry("rules", &objects::Rules(self))?;
        if let Some(tariff) = &self.tariff {
            map.serialize_entry("tariff", tariff)?;
        }
        if !self.pallets.is_empty() {
            map.serialize_entry("pallets", &self.pallets)?;
        }
        map.serialize_entry("containers", &self.containers)?;
        map.serialize_entry("items", &self.items)?;
        if !self.arrivals.is_empty() {
            map.serialize_entry("arrivals", &self.arrivals)?;
        }
        map.end()
    }
}

/// Reads, with serde_json, a problem or the problem of a plan. It is not yet validated.
impl<'de> Deserialize<'de> for Problem {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        syntax::deserialize_with(deserializer, read_problem)
    }
}

/// Reads a problem, or that which a plan stands for. It may lack containers, and is not yet validated.
pub fn read_problem(text: &str) -> Result<Problem> {
    let top = Node::parse(text)?.document()?;
    match order_of(&top).or_else(|| top.get("problem")) {
        Some(inner) if top.get("items").is_none() => from_document(&inner.document()?),
        _ => from_document(&top),
    }
}

/// The `order` of a plan of two stages. Another program may mean anything else by that key.
pub fn order_of<'a>(plan: &'a Object) -> Option<Node<'a>> {
    let is_problem = |order: Object| order.get("pallets").and(order.get("items")).is_some();
    (plan.get("order")).filter(|node| node.object().is_ok_and(is_problem))
}

pub fn from_document(document: &Object) -> Result<Problem> {
    document.allow_only(&KEYS)?;
    let (mut problem, mut budget) = (without_items(document)?, AttributeBudget::default());
    problem.items = document.need("items")?.list(MAX_ITEM_TYPES, |node| {
        let item = objects::read_item(node)?;
        budget.spend(&item).map_err(Error::Malformed)?;
        Ok(item)
    })?;
    Ok(problem)
}

/// Reads a fleet file: a problem's `version`, `units`, `containers` and `pallets`. It is not yet validated.
pub fn read_fleet(text: &str) -> Result<Problem> {
    let document = Node::parse(text)?.document()?;
    document.allow_only(&["version", "units", "containers", "pallets"])?;
    document.need("version")?;
    if document.get("pallets").is_none() {
        document.need("containers")?;
    }
    without_items(&document)
}

fn without_items(document: &Object) -> Result<Problem> {
    let units = (document.get("units")).map(|node| objects::read(&UNITS, node));
    let rules = (document.get("rules")).map(|node| objects::read(&RULES, node));
    let mut problem =
        objects::read_into(rules.transpose()?.unwrap_or_default(), &PROBLEM, document)?;
    problem.units = units.transpose()?.unwrap_or_default();
    let mut budget = AttributeBudget::default();
    problem.pallets = document.list("pallets", MAX_PALLET_TYPES, |node| {
        let pallet = objects::read_pallet(node)?;
        (budget.spend_on("pallets", &pallet.room.attributes)).map_err(Error::Malformed)?;
        Ok(pallet)
    })?;
    let mut budget = AttributeBudget::default();
    problem.containers = document.list("containers", MAX_CONTAINER_TYPES, |node| {
        let container = objects::read(&CONTAINER, node)?;
        (budget.spend_on("containers", &container.attributes)).map_err(Error::Malformed)?;
        Ok(container)
    })?;
    Ok(problem)
}
