//! Reads a plan, whoever made it. Keys that other programs add outside its problem are passed over.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Deserializer};

use super::error::{Error, Result};
use super::node::{Node, Object};
use super::{problem, syntax};
use crate::host::limits::MAX_BOXES;
use crate::host::validate;
use crate::model::keys::Rounding;
use crate::model::{
    Bound, BoxState, Decimal, LoadedContainer, Orientation, Palletising, PlacedBox, Plan, Problem,
    Reason, Unplaced,
};

/// No list of a valid plan needs more entries than there are boxes.
const MAX_ENTRIES: usize = MAX_BOXES as usize;
/// Far more than a reader gives.
const MAX_WARNINGS: usize = 1_000;

/// Reads a plan with serde_json, and validates its problem. The placements are not yet verified.
impl<'de> Deserialize<'de> for Plan {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        syntax::deserialize_with(deserializer, read_plan)
    }
}

/// Reads a plan and validates its problem. The placements are not yet verified.
pub fn read_plan(text: &str) -> Result<Plan> {
    let top = Node::parse(text)?.document()?;
    if top.get("problem").is_none() && top.get("items").is_some() {
        return Err(Error::malformed(
            "this is a problem, not a plan; `moapack pack` makes a plan from it",
        ));
    }
    let mut plan = stage(&top)?;
    if let Some(order) = problem::order_of(&top) {
        let (order, pallets) = (
            valid_problem(order)?,
            stage(&top.need("pallets")?.document()?)?,
        );
        plan.palletising = Some(Box::new(Palletising::new(order, pallets)));
    }
    Ok(plan)
}

fn valid_problem(node: Node) -> Result<Problem> {
    let document = node.document()?;
    let problem = problem::from_document(&document)?;
    validate(&problem).map_err(Error::malformed)?;
    Ok(problem)
}

/// An ordinary plan.
fn stage(top: &Object) -> Result<Plan> {
    let problem = valid_problem(top.need("problem")?)?;
    let items = Ids::new("item", problem.items.iter().map(|item| &item.id));
    let types = Ids::new("container", problem.containers.iter().map(|one| &one.id));

    let (mut placed, mut are_sizes_right) = (0, Vec::new());
    let (mut orientations, mut states) = (BTreeMap::new(), BTreeMap::new());
    let containers = top.need("containers")?.list(MAX_ENTRIES, |node| {
        // Another program may mean anything else by these keys.
        let mut note = |step, placement: &Object| {
            let place = (are_sizes_right.len(), step);
            let turn = placement
                .get("orientation")
                .and_then(|node| node.named(&Orientation::ALL, Orientation::name).ok());
            orientations.extend(turn.map(|turn| (place, turn)));
            let state = placement
                .get("state")
                .and_then(|node| node.named(BoxState::ALL, BoxState::name).ok());
            states.extend(state.map(|state| (place, state)));
        };
        let loaded = loaded_container(node, &types, &items, &mut note)?;
        let shrinks = problem.containers[loaded.container].shrink.contains(&true);
        are_sizes_right.push(!shrinks || stated_size(node)? == loaded.size(&problem));
        placed += loaded.placements.len();
        if placed > MAX_ENTRIES {
            return Err(top.error(format!(
                "there are more placements than the limit of {MAX_BOXES}"
            )));
        }
        Ok(loaded)
    })?;
    let unplaced = top.list("unplaced", MAX_ENTRIES, |node| unplaced(node, &items))?;

    let mut plan = Plan::new(problem, containers, unplaced);
    (plan.orientations, plan.states) = (orientations, states);
    plan.misstated_sizes = (0..plan.containers.len())
        .filter(|&index| !are_sizes_right[index])
        .collect();
    // Another program may mean anything by these keys.
    plan.run = top
        .get("run")
        .and_then(|node| serde_json::from_str(node.json()).ok());
    plan.name = top
        .get("name")
        .and_then(|node| Some(node.text().ok()?.into_owned()));
    plan.changes = top
        .get("changes")
        .and_then(|node| serde_json::from_str(node.json()).ok());
    plan.bound = top.get("lower_bound").and_then(|node| bound(node).ok());
    plan.warnings = top
        .list("warnings", MAX_WARNINGS, |node| {
            Ok(node.text()?.into_owned())
        })
        .unwrap_or_default();
    Ok(plan)
}

/// The positions of a problem's items or containers, by id.
struct Ids<'a> {
    kind: &'static str,
    positions: HashMap<&'a str, usize>,
}

impl<'a> Ids<'a> {
    fn new(kind: &'static str, ids: impl Iterator<Item = &'a String>) -> Self {
        let positions = ids.map(String::as_str).zip(0..).collect();
        Self { kind, positions }
    }

    fn position(&self, node: Node) -> Result<usize> {
        self.positions
            .get(node.id()?.as_ref())
            .copied()
            .ok_or_else(|| {
                let fault = node.error(format!("but the problem has no such {}", self.kind));
                Error::UnknownId(fault.to_string())
            })
    }
}

/// `note` gets each placement's index and keys.
fn loaded_container(
    node: Node,
    types: &Ids,
    items: &Ids,
    note: &mut dyn FnMut(usize, &Object),
) -> Result<LoadedContainer> {
    let (object, mut step) = (node.object()?, 0);
    let placement = |node: Node| {
        let object = node.object()?;
        note(step, &object);
        step += 1;
        placement(&object, items)
    };
    Ok(LoadedContainer {
        container: types.position(object.need("id")?)?,
        placements: object.need("placements")?.list(MAX_ENTRIES, placement)?,
    })
}

fn bound(node: Node) -> Result<Bound> {
    let object = node.object()?;
    Ok(Bound {
        containers: object.need("containers")?.whole()?,
        cost: object.need("cost")?.number(Rounding::Down)?,
    })
}

fn stated_size(container: Node) -> Result<Vec<Decimal>> {
    container.object()?.list("size", 3, |side| side.exact())
}

fn placement(object: &Object, items: &Ids) -> Result<PlacedBox> {
    Ok(PlacedBox {
        item: items.position(object.need("item")?)?,
        at: object.lengths(["x", "y", "z"])?,
        size: object.lengths(["dx", "dy", "dz"])?,
    })
}

fn unplaced(node: Node, items: &Ids) -> Result<Unplaced> {
    let object = node.object()?;
    let reason = object.get("reason").map(Node::id).transpose()?;
    Ok(Unplaced {
        item: items.position(object.need("item")?)?,
        quantity: object.need("quantity")?.whole()?,
        reason: Reason::from_text(reason.as_deref().unwrap_or("no reason given")),
    })
}
