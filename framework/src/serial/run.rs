//! The keys of what moapack records about a plan: how it was made, and its lower bound.

use std::collections::BTreeMap;

use super::error::Result;
use super::keys::{Keyed, keys};
use super::node::Node;
use crate::model::keys::Rounding;
use crate::model::{Bound, Decimal, PartRecord, RunRecord};

const MAX_PARTS: usize = 1_000;

keys! {
    RunRecord = RunRecord::default();
    needed "moapack" => version, Node::text;
    needed "recipe" => recipe, Node::text;
    needed "seed" => seed, Node::counter;
    needed "iterations" => iterations, Node::counter;
    needed "repeatable" => repeatable, Node::flag;
    written "parts" => parts, parts;
}

keys! {
    PartRecord = PartRecord::default();
    needed "slot" => slot, Node::text;
    needed "name" => name, Node::text;
    needed "plugin" => plugin, Node::text;
    needed "version" => version, Node::text;
    needed "options" => options, options;
}

keys! {
    Bound = Bound { containers: 0, cost: Decimal::ZERO };
    needed "containers" => containers, Node::whole;
    needed "cost" => cost, |node: Node| node.number(Rounding::Down);
}

fn parts(node: Node) -> Result<Vec<PartRecord>> {
    node.list(MAX_PARTS, PartRecord::read_open)
}

fn options(node: Node) -> Result<BTreeMap<String, String>> {
    let object = node.object()?;
    let members = object.members();
    members
        .map(|(key, value)| Ok((key.to_owned(), value.text()?.into_owned())))
        .collect()
}
