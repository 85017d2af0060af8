//! Reads and writes a problem and a fleet.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::attribute_budget::AttributeBudget;
use super::error::{Error, Result};
use super::keys::{Keyed, keys};
use super::node::{Node, Object, VERSION};
use super::{objects, syntax, values};
use crate::host::limits::{MAX_CONTAINER_TYPES, MAX_ITEM_TYPES, MAX_PALLET_TYPES};
use crate::model::keys::{CONTAINER, ITEM, RULES};
use crate::model::{Container, Item, Pallet, Problem, Units};

keys! {
    Problem = Problem::default(), starting with "version" = VERSION;
    optional "units" => units, Units::read;
    written "rules" => rules as RuleKeys, RuleKeys::read;
    optional "pallets" => pallets, pallets;
    written "containers" => containers, containers;
    needed "items" => items, items;
}

keys! {
    Units = Units::default();
    optional "length" => length, values::length_unit;
    optional "weight" => weight, values::weight_unit;
}

/// The key `rules`, which spans several fields of a problem.
struct RuleKeys(Problem);

impl RuleKeys {
    fn read(node: Node) -> Result<Self> {
        objects::read(&RULES, node).map(Self)
    }

    fn of(problem: &Problem) -> impl Serialize {
        struct Written<'a>(&'a Problem);
        impl Serialize for Written<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_map(objects::entries(&RULES, self.0))
            }
        }
        Written(problem)
    }

    fn enter(self, problem: &mut Problem) {
        (RULES.keys.iter()).for_each(|key| (key.set)(problem, (key.get)(&self.0)));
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
    document.allow_only(Problem::KEYS)?;
    Problem::from_known_keys(document)
}

/// Reads a fleet file: a problem's `version`, `units`, `containers` and `pallets`. It is not yet validated.
pub fn read_fleet(text: &str) -> Result<Problem> {
    let document = Node::parse(text)?.document()?;
    document.allow_only(&["version", "units", "containers", "pallets"])?;
    document.need("version")?;
    let units = document.get("units").map(Units::read).transpose()?;
    let pallets = document.get("pallets").map(self::pallets).transpose()?;
    let own = match pallets {
        Some(_) => document.get("containers"),
        None => Some(document.need("containers")?),
    };
    Ok(Problem {
        units: units.unwrap_or_default(),
        containers: own.map(containers).transpose()?.unwrap_or_default(),
        pallets: pallets.unwrap_or_default(),
        ..Problem::default()
    })
}

fn containers(node: Node) -> Result<Vec<Container>> {
    let mut budget = AttributeBudget::default();
    node.list(MAX_CONTAINER_TYPES, |node| {
        let container = objects::read(&CONTAINER, node)?;
        (budget.spend_on("containers", &container.attributes)).map_err(Error::Malformed)?;
        Ok(container)
    })
}

fn pallets(node: Node) -> Result<Vec<Pallet>> {
    let mut budget = AttributeBudget::default();
    node.list(MAX_PALLET_TYPES, |node| {
        let pallet = objects::read_pallet(node)?;
        (budget.spend_on("pallets", &pallet.room.attributes)).map_err(Error::Malformed)?;
        Ok(pallet)
    })
}

fn items(node: Node) -> Result<Vec<Item>> {
    let mut budget = AttributeBudget::default();
    node.list(MAX_ITEM_TYPES, |node| {
        let item = objects::read(&ITEM, node)?;
        budget.spend(&item).map_err(Error::Malformed)?;
        Ok(item)
    })
}
