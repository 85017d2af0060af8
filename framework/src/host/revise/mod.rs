//! Working with a plan that exists: fixed boxes, keeping a plan, edits by hand, and the room that is left.

mod keep;
mod kept;
mod kept_pallets;
mod spare;
mod start;

use std::collections::BTreeMap;

use super::contacts::ContactBudget;
use super::loading_order::loading_order;
use super::{Fault, FaultKind, clearance, verify};
use crate::model::{BoxState, LoadedContainer, Orientation, PlacedBox, Plan, Reason, Unplaced};
pub use spare::{Spare, spare_room};
pub(super) use start::Start;

/// A placement, with all that a plan says about it.
#[derive(Clone, Copy, Debug)]
struct Entry {
    placed: PlacedBox,
    state: Option<BoxState>,
    orientation: Option<Orientation>,
}

/// One container and its entries.
#[derive(Clone, Debug)]
struct Load {
    container: usize,
    entries: Vec<Entry>,
}

fn loads_of(plan: &Plan) -> Vec<Load> {
    let load = |(index, loaded): (usize, &LoadedContainer)| {
        let entry = |(step, &placed)| Entry {
            placed,
            state: plan.state(index, step),
            orientation: plan.orientation(index, step),
        };
        Load {
            container: loaded.container,
            entries: loaded.placements.iter().enumerate().map(entry).collect(),
        }
    };
    plan.containers.iter().enumerate().map(load).collect()
}

fn set_loads(plan: &mut Plan, loads: &[Load]) {
    (plan.containers, plan.misstated_sizes) = Default::default();
    (plan.states, plan.orientations) = Default::default();
    for (index, load) in loads.iter().enumerate() {
        for (step, entry) in load.entries.iter().enumerate() {
            plan.states
                .extend(entry.state.map(|state| ((index, step), state)));
            plan.orientations
                .extend(entry.orientation.map(|turn| ((index, step), turn)));
        }
        let placements = load.entries.iter().map(|entry| entry.placed).collect();
        plan.containers.push(LoadedContainer {
            container: load.container,
            placements,
        });
    }
}

impl Load {
    /// An order in which each box follows those that carry it, with those aboard first.
    fn sort_by_height(&mut self) {
        self.entries.sort_by_key(|entry| {
            (
                entry.state != Some(BoxState::Aboard),
                entry.placed.at[2],
                entry.placed.item,
            )
        });
    }

    /// No two boxes may overlap.
    fn sort_for_crew(&mut self, plan: &Plan) {
        let (problem, mut entries) = (&plan.problem, BTreeMap::new());
        let mut placements = Vec::from_iter(self.entries.iter().map(|entry| {
            let padded = clearance::padded(entry.placed, problem.rules.clearance);
            entries.insert(padded.at, *entry);
            padded
        }));
        let mut contacts = ContactBudget::for_boxes(placements.len() as u64);
        match loading_order(
            problem,
            problem.containers[self.container].access,
            &mut placements,
            &mut contacts,
        ) {
            Ok(()) => {
                self.entries = placements
                    .iter()
                    .map(|placed| entries[&placed.at])
                    .collect()
            }
            Err(_) => self.sort_by_height(),
        }
        self.entries
            .sort_by_key(|entry| entry.state != Some(BoxState::Aboard));
    }
}

/// Puts other boxes in the place of some, and makes the loading order again.
pub(super) fn replace_boxes(
    plan: &mut Plan,
    others: impl Fn(&PlacedBox) -> Option<Vec<PlacedBox>>,
) {
    let mut loads = loads_of(plan);
    for load in &mut loads {
        let entries = load
            .entries
            .iter()
            .flat_map(|entry| match others(&entry.placed) {
                Some(boxes) => boxes
                    .into_iter()
                    .map(|placed| Entry {
                        placed,
                        state: None,
                        orientation: None,
                    })
                    .collect(),
                None => vec![*entry],
            });
        load.entries = entries.collect();
        load.sort_for_crew(plan);
    }
    set_loads(plan, &loads);
}

/// Lists as left over what the containers lack. An item keeps the reason that it had.
pub(super) fn count_leftovers(plan: &mut Plan, reason: &Reason) {
    let mut left = Vec::from_iter(plan.problem.items.iter().map(|item| item.quantity));
    for placed in plan.containers.iter().flat_map(|loaded| &loaded.placements) {
        left[placed.item] = left[placed.item].saturating_sub(1);
    }
    let reasons = BTreeMap::from_iter(plan.unplaced.drain(..).map(|left| (left.item, left.reason)));
    let left = left
        .into_iter()
        .enumerate()
        .filter(|&(_, quantity)| quantity > 0);
    plan.unplaced.extend(left.map(|(item, quantity)| Unplaced {
        item,
        quantity,
        reason: reasons.get(&item).unwrap_or(reason).clone(),
    }));
}

/// The faults that more boxes cannot mend.
fn lasting_faults(plan: &Plan) -> Vec<Fault> {
    use FaultKind::{Axle, Balance, Count, Group, Set};
    let mut plan = plan.clone();
    count_leftovers(&mut plan, &Reason::NoRoom);
    (plan.problem.items.iter_mut())
        .for_each(|item| (item.group, item.set, item.per_set) = (None, None, None));
    let mut faults = verify(&plan);
    faults.retain(|fault| ![Axle, Balance, Count, Group, Set].contains(&fault.kind));
    faults
}

/// Completes a plan whose placements were changed by hand, and returns its faults.
///
/// Empty containers are dropped, boxes that are in none are listed as left over, the boxes are put
/// in a loading order again, and the record says that the plan was edited.
///
/// ```
/// use moapack_framework::{host::revise, model::*};
/// let problem = Problem::new(vec![Container::new("bin", [2, 2, 2])], vec![Item::new("cube", [1, 1, 1], 3)]);
/// let cube = |z: i64| PlacedBox { item: 0, at: [0, 0, z].map(Decimal::from), size: [Decimal::ONE; 3] };
/// let mut plan = Plan::new(problem, vec![LoadedContainer { container: 0, placements: vec![cube(1), cube(0)] }], Vec::new());
/// assert!(revise(&mut plan).is_empty());
/// assert_eq!((plan.containers[0].placements[0], plan.unplaced[0].quantity), (cube(0), 1));
/// ```
pub fn revise(plan: &mut Plan) -> Vec<Fault> {
    let mut loads = loads_of(plan);
    let is_known = |load: &Load| {
        load.container < plan.problem.containers.len()
            && load
                .entries
                .iter()
                .all(|entry| entry.placed.item < plan.problem.items.len())
    };
    // The order of arrival is not the editor's to change.
    if !loads.iter().all(is_known) || !plan.problem.arrivals.is_empty() {
        return verify(plan);
    }
    loads.retain(|load| !load.entries.is_empty());
    loads.iter_mut().for_each(Load::sort_by_height);
    set_loads(plan, &loads);
    count_leftovers(plan, &Reason::from_text("taken out by hand"));
    (plan.bound, plan.changes) = (None, None);
    if let Some(run) = &mut plan.run {
        (run.edited, run.repeatable, run.figure) = (true, false, None);
    }
    let faults = verify(plan);
    // A fault names its box by its place, so those containers keep theirs.
    let is_judged = faults.len() < Fault::MOST
        && faults.iter().all(|fault| {
            !matches!(fault.kind, FaultKind::Problem | FaultKind::Stages) && fault.pallet.is_none()
        });
    for (index, load) in loads.iter_mut().enumerate().filter(|_| is_judged) {
        if faults
            .iter()
            .all(|fault| fault.container != Some(index) || fault.placement.is_none())
        {
            load.sort_for_crew(plan);
        }
    }
    set_loads(plan, &loads);
    faults
}
