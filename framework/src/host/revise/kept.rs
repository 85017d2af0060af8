//! The boxes of an earlier plan that can stay where they are under a new problem.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::start::fixed_loads;
use super::{Entry, Load, lasting_faults, loads_of, set_loads};
use crate::host::{FaultKind, PackError, clearance};
use crate::model::{BoxState, Decimal, PlacedBox, Plan, Problem, Stock};
use crate::text::excerpt;

/// After this many rounds of dropping the boxes at fault, a container's boxes go by halves.
const PATIENT_ROUNDS: usize = 8;

impl Entry {
    pub fn stays(&self) -> bool {
        self.state.is_some_and(BoxState::stays)
    }
}

impl Load {
    /// For each box, those that rest on it.
    fn carried(&self, gap: Decimal) -> Vec<Vec<usize>> {
        let boxes = Vec::from_iter(
            self.entries
                .iter()
                .map(|entry| clearance::padded(entry.placed, gap)),
        );
        let mut by_bottom = Vec::from_iter(0..boxes.len());
        by_bottom.sort_by_key(|&index| (boxes[index].at[2], boxes[index].at[0]));
        let longest = boxes
            .iter()
            .map(|one| one.size[0])
            .max()
            .unwrap_or_default();
        let resting = |lower: &PlacedBox| {
            let top = lower.at[2] + lower.size[2];
            let from = |x: Decimal| {
                by_bottom
                    .partition_point(|&index| (boxes[index].at[2], boxes[index].at[0]) < (top, x))
            };
            let near = by_bottom[from(lower.at[0] - longest)..from(lower.at[0] + lower.size[0])]
                .iter()
                .copied();
            let meets = |upper: &PlacedBox, axis: usize| {
                upper.at[axis] < lower.at[axis] + lower.size[axis]
                    && lower.at[axis] < upper.at[axis] + upper.size[axis]
            };
            near.filter(|&upper| meets(&boxes[upper], 0) && meets(&boxes[upper], 1))
                .collect()
        };
        boxes.iter().map(resting).collect()
    }

    /// Drops these boxes, and all that rest on them. One that stays is only dropped when it is named.
    fn drop_with_carried(&mut self, mut pending: Vec<usize>, gap: Decimal) {
        let (carried, mut is_dropped) = (self.carried(gap), vec![false; self.entries.len()]);
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut is_dropped[index], true) {
                pending.extend(
                    carried[index]
                        .iter()
                        .filter(|&&upper| !self.entries[upper].stays()),
                );
            }
        }
        let mut is_dropped = is_dropped.into_iter();
        self.entries.retain(|_| is_dropped.next() == Some(false));
    }

    /// Makes the boxes that carry a pinned one stay too.
    fn pin_carriers(&mut self, gap: Decimal) {
        let carried = self.carried(gap);
        let mut top_down = Vec::from_iter(0..self.entries.len());
        top_down.sort_by_key(|&index| Reverse(self.entries[index].placed.at[2]));
        for index in top_down {
            let states = carried[index]
                .iter()
                .chain([&index])
                .filter_map(|&own| self.entries[own].state);
            self.entries[index].state = states.min();
        }
    }

    /// Drops up to so many of the last boxes that need not stay, and returns their number.
    pub fn release(&mut self, most: usize) -> usize {
        let free = (0..self.entries.len())
            .rev()
            .filter(|&index| !self.entries[index].stays());
        let (first, before) = (
            free.take(most).last().unwrap_or(usize::MAX),
            self.entries.len(),
        );
        let mut indexes = 0..;
        self.entries
            .retain(|entry| indexes.next() < Some(first) || entry.stays());
        before - self.entries.len()
    }
}

/// The earlier plan's loads in the terms of the problem, less the boxes that it no longer has or allows.
pub(super) fn kept_loads(problem: &Problem, earlier: &Plan) -> Result<Vec<Load>, PackError> {
    let mut loads = translated(problem, earlier)?;
    drop_surplus(problem, &mut loads);
    let mut plan = Plan::new(problem.clone(), Vec::new(), Vec::new());
    for round in 0.. {
        set_loads(&mut plan, &loads);
        let mut faults = lasting_faults(&plan);
        faults.retain(|fault| {
            fault.kind != FaultKind::Order
                && fault
                    .container
                    .is_some_and(|index| !loads[index].entries.is_empty())
        });
        if faults.is_empty() {
            break;
        }
        for own in faults.chunk_by(|a, b| a.container == b.container) {
            let load = &mut loads[own[0].container.unwrap_or(0)];
            let named = Vec::from_iter(
                own.iter()
                    .filter_map(|fault| fault.placement)
                    .filter(|&index| !load.entries[index].stays()),
            );
            let share = if round < PATIENT_ROUNDS { 16 } else { 2 };
            if !named.is_empty() && round < PATIENT_ROUNDS {
                load.drop_with_carried(named, problem.rules.clearance);
            } else if load.release(load.entries.len().div_ceil(share)) == 0 {
                return Err(PackError::Refused(format!(
                    "the pinned and loaded boxes break a rule: {}",
                    own[0]
                )));
            }
        }
    }
    Ok(loads)
}

fn translated(problem: &Problem, earlier: &Plan) -> Result<Vec<Load>, PackError> {
    let rows = HashMap::<_, _>::from_iter(problem.items.iter().map(|item| &item.id).zip(0..));
    let mut stock = Vec::from_iter(problem.containers.iter().map(|one| one.count));
    let mut fixed = BTreeMap::from_iter(
        fixed_loads(problem)
            .into_iter()
            .map(|load| (load.container, load)),
    );
    let mut loads = loads_of(earlier);
    for load in &mut loads {
        (load.entries.iter_mut())
            .for_each(|entry| entry.state = entry.state.filter(|state| state.stays()));
        load.pin_carriers(earlier.problem.rules.clearance);
        let id = &earlier.problem.containers[load.container].id;
        let kind = problem
            .containers
            .iter()
            .position(|one| one.id == *id)
            .filter(|&kind| stock[kind] != Stock::Limited(0));
        let row = |entry: &Entry| {
            rows.get(&earlier.problem.items[entry.placed.item].id)
                .copied()
                .filter(|_| kind.is_some())
        };
        if let Some(lost) = load
            .entries
            .iter()
            .find(|entry| entry.stays() && row(entry).is_none())
        {
            let item = excerpt(&earlier.problem.items[lost.placed.item].id);
            return Err(PackError::Refused(format!(
                "a box of \"{item}\" is pinned or loaded in a \"{}\", but the problem no longer has both",
                excerpt(id)
            )));
        }
        let gone = (0..load.entries.len()).filter(|&index| row(&load.entries[index]).is_none());
        load.drop_with_carried(gone.collect(), earlier.problem.rules.clearance);
        for entry in &mut load.entries {
            entry.placed.item = row(entry).unwrap_or(0);
        }
        load.container = kind.unwrap_or(0);
        if let Some(Stock::Limited(left)) = kind.map(|kind| &mut stock[kind]) {
            *left -= 1;
        }
        if let Some(own) = kind.and_then(|kind| fixed.remove(&kind)) {
            let places = BTreeMap::from_iter(
                own.entries
                    .iter()
                    .map(|entry| (entry.placed.at, entry.placed)),
            );
            load.entries
                .retain(|entry| places.get(&entry.placed.at) != Some(&entry.placed));
            load.entries.splice(..0, own.entries);
        }
    }
    loads.extend(fixed.into_values());
    Ok(loads)
}

/// Drops the boxes past each item's quantity: those with the fewest others on them.
fn drop_surplus(problem: &Problem, loads: &mut [Load]) {
    let mut by_item = vec![Vec::new(); problem.items.len()];
    for (place, load) in loads.iter().enumerate() {
        let (carried, mut burdens) = (
            load.carried(problem.rules.clearance),
            vec![0usize; load.entries.len()],
        );
        let mut top_down = Vec::from_iter(load.entries.iter().enumerate());
        top_down.sort_by_key(|(_, entry)| Reverse(entry.placed.at[2]));
        for (index, entry) in top_down {
            let burden = |&upper: &usize| {
                burdens[upper] + usize::from(load.entries[upper].placed.item != entry.placed.item)
            };
            burdens[index] = carried[index]
                .iter()
                .map(burden)
                .sum::<usize>()
                .min(load.entries.len());
            by_item[entry.placed.item].push((
                entry.stays(),
                burdens[index],
                Reverse((place, index)),
            ));
        }
    }
    let mut dropped = vec![Vec::new(); loads.len()];
    for (item, mut boxes) in problem.items.iter().zip(by_item) {
        boxes.sort_unstable();
        let surplus = boxes.len().saturating_sub(item.most_boxes() as usize);
        boxes[..surplus]
            .iter()
            .for_each(|&(.., Reverse((place, index)))| dropped[place].push(index));
    }
    for (load, dropped) in loads
        .iter_mut()
        .zip(dropped)
        .filter(|(_, dropped)| !dropped.is_empty())
    {
        load.drop_with_carried(dropped, problem.rules.clearance);
    }
}
