//! Fixed boxes, and boxes that were aboard first.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow::Continue;

use super::boxes::Cargo;
use super::fault::{FaultKind, Faults, Flow};
use super::stops::ways_out;
use super::tree::{Solid, Tree};
use crate::model::{BoxState, Plan};

pub(super) fn check_used(plan: &Plan, faults: &mut Faults) -> Flow {
    let types = plan.problem.containers.iter().enumerate();
    for (index, container) in types.filter(|(_, one)| !one.fixed.is_empty()) {
        if plan
            .containers
            .iter()
            .all(|loaded| loaded.container != index)
        {
            let cause = format_args!(
                "container \"{}\" has fixed boxes, and is not in the plan",
                container.id
            );
            faults.add(FaultKind::Fixed, cause)?;
        }
    }
    Continue(())
}

pub(super) fn check(plan: &Plan, index: usize, cargo: &Cargo, faults: &mut Faults) -> Flow {
    let loaded = &plan.containers[index];
    let container = &plan.problem.containers[loaded.container];
    let states = plan.states.range((index, 0)..(index + 1, 0));
    let mut aboard = BTreeSet::from_iter(
        states
            .filter(|(_, state)| **state == BoxState::Aboard)
            .map(|(place, _)| place.1),
    );
    let mut steps = BTreeMap::new();
    for (step, placed) in loaded
        .placements
        .iter()
        .enumerate()
        .filter(|_| !container.fixed.is_empty())
    {
        steps.insert(
            (
                plan.problem.items.get(placed.item).map(|item| &item.id),
                placed.at,
                placed.size,
            ),
            step,
        );
    }
    for (number, fixed) in (1..).zip(&container.fixed) {
        match steps.remove(&(Some(&fixed.item), fixed.at, fixed.size)) {
            Some(step) => aboard.extend(fixed.aboard.then_some(step)),
            None => faults.add(
                FaultKind::Fixed,
                format_args!(
                    "fixed box {number} (\"{}\") is not in its place",
                    fixed.item
                ),
            )?,
        }
    }
    if aboard.is_empty() {
        return Continue(());
    }
    let bare = cargo.tree.solids().iter().map(|solid| Solid {
        shape: solid.shape.widened(-cargo.margin),
        ..*solid
    });
    let (first, others): (Vec<_>, Vec<_>) = bare.partition(|solid| aboard.contains(&solid.step));
    let first = Tree::new(first);
    for solid in &others {
        if solid.step < aboard.len() {
            faults.add_box(
                FaultKind::Order,
                cargo.label(solid),
                "comes before a box that is already aboard",
            )?;
        }
        for (way, place) in ways_out(solid, container.access) {
            if let Some(other) = first.find(&way, 0) {
                let cause = format_args!(
                    "cannot be loaded, as {} is aboard and lies {place}",
                    cargo.label(&other)
                );
                faults.add_box(FaultKind::Fixed, cargo.label(solid), cause)?;
            }
        }
    }
    Continue(())
}
