//! Boxes that arrive one by one: each is in view when it is loaded, and has a clear way in.

use std::collections::VecDeque;
use std::ops::ControlFlow::{Break, Continue};

use super::boxes::Cargo;
use super::fault::{FaultKind, Faults, Flow, Label};
use super::stops::ways_out;
use super::tree::Solid;
use crate::model::{Access, Plan};

/// Only the first box that comes too early is a fault, as all later ones depend on it.
pub(super) fn check_order(plan: &Plan, faults: &mut Faults) -> Flow {
    let problem = &plan.problem;
    let (mut coming, mut in_view) = (problem.arrivals.iter(), VecDeque::new());
    for (index, loaded) in plan
        .containers
        .iter()
        .enumerate()
        .filter(|_| !problem.arrivals.is_empty())
    {
        for (step, placed) in loaded.placements.iter().enumerate() {
            in_view.extend(
                coming
                    .by_ref()
                    .take(problem.rules.lookahead as usize - in_view.len()),
            );
            let item = problem.items.get(placed.item);
            let Some(place) = in_view
                .iter()
                .position(|&id| item.is_some_and(|item| item.id == *id))
            else {
                faults.enter_container(index);
                return faults.add_box(
                    FaultKind::Arrival,
                    Label { step, item },
                    "has not arrived yet",
                );
            };
            in_view.remove(place);
        }
    }
    Continue(())
}

pub(super) fn check_ways_in(cargo: &Cargo, access: Access, faults: &mut Faults) -> Flow {
    for solid in cargo
        .tree
        .solids()
        .iter()
        .filter(|_| !cargo.problem.arrivals.is_empty())
    {
        let bare = Solid {
            shape: solid.shape.widened(-cargo.margin),
            ..*solid
        };
        for (way, place) in ways_out(&bare, access) {
            let found = cargo.tree.search(&way, 0, |_, other| {
                match other.step < solid.step && other.shape.widened(-cargo.margin).meets(&way) {
                    true => Break(*other),
                    false => Continue(()),
                }
            });
            if let Break(other) = found {
                let cause = format_args!(
                    "cannot be loaded, as {} is there first and lies {place}",
                    cargo.label(&other)
                );
                faults.add_box(FaultKind::Arrival, cargo.label(solid), cause)?;
            }
        }
    }
    Continue(())
}
