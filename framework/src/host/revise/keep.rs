//! Packing a changed order so that few boxes of the earlier plan move.
//!
//! A fresh run sets the standard. Then the kept boxes are fixed and the rest is packed round them.
//! While that falls short, more of them are released, from the end of the emptiest containers.

use std::collections::BTreeMap;

use super::kept::kept_loads;
use super::{Load, Start, kept_pallets};
use crate::host::packer::Role;
use crate::host::{PackError, Packer, RunContext, validate, verify};
use crate::model::{BoxState, Merit, Plan, PlanChanges, Problem};

/// The share of the time for the fresh run, and that of what is left for each further one.
const FRESH_TIME: f64 = 0.45;
const ATTEMPT_TIME: f64 = 0.25;
/// The shares of the kept boxes that are released.
const RELEASED: [f64; 8] = [0.0, 0.005, 0.02, 0.05, 0.12, 0.25, 0.45, 0.7];

impl Packer {
    /// Like [`pack`](Self::pack), but starts from an earlier plan, which need not be whole or valid.
    ///
    /// It loads as much as a fresh run does at no more cost, and within that moves few boxes.
    /// Containers keep their numbers, and boxes that are [pinned or aboard](BoxState::stays) never
    /// move. The plan records its [changes](Plan::changes).
    pub fn pack_keeping(
        &self,
        problem: &Problem,
        earlier: &Plan,
        context: &RunContext,
    ) -> Result<Plan, PackError> {
        validate(problem)?;
        if earlier.problem.units != problem.units {
            return Err(PackError::Refused(
                "the plan to keep has other units than the problem".to_owned(),
            ));
        }
        if !problem.arrivals.is_empty() || context.on_trace.is_some() {
            return Err(PackError::Refused(
                "a plan cannot be kept in a run that has arrivals or a trace".to_owned(),
            ));
        }
        let mut plan = if earlier.order() == problem && verify(earlier).is_empty() {
            earlier.clone()
        } else if problem.pallets.is_empty() {
            self.keep(problem, Role::Only, earlier, context)?
        } else {
            kept_pallets::plan(self, problem, earlier, context)?
        };
        note_changes(&mut plan, earlier);
        Ok(plan)
    }

    pub(super) fn keep(
        &self,
        problem: &Problem,
        role: Role,
        earlier: &Plan,
        context: &RunContext,
    ) -> Result<Plan, PackError> {
        let loads = kept_loads(problem, earlier)?;
        let attempt = |share: f64, time: f64| {
            let start = Start::new(problem, released(problem, loads.clone(), share))?;
            self.pack_from(problem, Some(&start), role, &context.part(time))
        };
        let mut best = attempt(1.0, FRESH_TIME);
        for share in RELEASED.into_iter().filter(|_| {
            loads
                .iter()
                .any(|load| load.entries.iter().any(|entry| !entry.stays()))
        }) {
            if context.is_spent() && share > 0.0 {
                break;
            }
            match attempt(share, ATTEMPT_TIME) {
                Ok(plan)
                    if best
                        .as_ref()
                        .ok()
                        .is_none_or(|fresh| is_as_good(&plan, fresh)) =>
                {
                    best = Ok(plan);
                    break;
                }
                Err(error @ PackError::Plugin { .. }) => return Err(error),
                _ => {}
            }
        }
        let mut plan = best?;
        plan.run.iter_mut().for_each(|run| run.repeatable = false);
        Ok(plan)
    }
}

/// Whether it loads as much at no more cost.
pub(super) fn is_as_good(plan: &Plan, fresh: &Plan) -> bool {
    let [own, other] = [plan, fresh].map(|plan| Merit {
        volume: 0.0,
        ..Merit::of(plan)
    });
    own.compare(&other).is_ge()
}

fn released(problem: &Problem, mut loads: Vec<Load>, share: f64) -> Vec<Load> {
    let boxes: usize = loads.iter().map(|load| load.entries.len()).sum();
    let mut left = (boxes as f64 * share).ceil() as usize;
    let volume = |load: &Load| {
        load.entries
            .iter()
            .map(|entry| problem.items[entry.placed.item].volume())
            .sum::<f64>()
    };
    let mut by_volume = Vec::from_iter(loads.iter_mut().map(|load| (volume(load), load)));
    by_volume.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, load) in by_volume {
        left -= load.release(left);
    }
    loads
}

/// Of the boxes that are in a new place, as many count as moved as their item has left old ones.
fn note_changes(plan: &mut Plan, earlier: &Plan) {
    let (mut old_places, mut vacated) = (BTreeMap::new(), BTreeMap::<&str, u32>::new());
    for (index, loaded) in earlier.containers.iter().enumerate() {
        for placed in &loaded.placements {
            let id = earlier.problem.items[placed.item].id.as_str();
            old_places.insert((index, placed.at, placed.size), id);
            *vacated.entry(id).or_default() += 1;
        }
    }
    plan.states.retain(|_, state| state.stays());
    let mut changed = Vec::new();
    for (index, loaded) in plan.containers.iter().enumerate() {
        for (step, placed) in loaded.placements.iter().enumerate() {
            let id = plan.problem.items[placed.item].id.as_str();
            match vacated.get_mut(id) {
                Some(boxes) if old_places.get(&(index, placed.at, placed.size)) == Some(&id) => {
                    *boxes -= 1
                }
                _ => changed.push(((index, step), id)),
            }
        }
    }
    let mut changes = PlanChanges::default();
    for (place, id) in changed {
        let state = match vacated.get_mut(id).filter(|boxes| **boxes > 0) {
            Some(boxes) => {
                *boxes -= 1;
                changes.moved += 1;
                BoxState::Moved
            }
            None => {
                changes.added += 1;
                BoxState::Added
            }
        };
        plan.states.entry(place).or_insert(state);
    }
    changes.removed = vacated.into_values().sum();
    plan.changes = Some(changes);
}
