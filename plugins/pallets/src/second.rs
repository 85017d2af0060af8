//! Runs of the second stage: rough ones to try the pallets, and a careful one for each container kept.

use std::time::{Duration, Instant};

use moapack_framework::host::{Allowance, PackError, Stages};
use moapack_framework::model::{Plan, Problem, Stock};

// Not tuned.
const FINISH_SHARE: f64 = 0.15;
const MOST_FINISH_TIME: Duration = Duration::from_millis(400);

/// Their containers cannot be loaded one by one, as each is part of every run.
fn has_fixed_boxes(problem: &Problem) -> bool {
    problem.containers.iter().any(|one| !one.fixed.is_empty())
}

/// Without a unit of length, no planner spends time on making the loads stay put.
pub fn load_roughly(
    stages: &mut Stages,
    problem: &Problem,
    allowance: Allowance,
) -> Result<Plan, PackError> {
    let mut rough = problem.clone();
    rough.units.length = problem.units.length.filter(|_| has_fixed_boxes(problem));
    let mut plan = stages.load(&rough, allowance)?;
    plan.problem.units = problem.units;
    Ok(plan)
}

/// When the rough runs must end, to leave time for [`finish`].
pub fn end_of_trials(stages: &Stages) -> Option<Instant> {
    let end = stages.end()?;
    let left = end.saturating_duration_since(Instant::now());
    Some(end - left.mul_f64(FINISH_SHARE).min(MOST_FINISH_TIME))
}

/// Loads each container again with its own pallets while there is time, and hands in the result.
pub fn finish(stages: &mut Stages, mut plan: Plan, iterations: u64) -> Result<(), PackError> {
    if plan.problem.units.length.is_none() || has_fixed_boxes(&plan.problem) {
        return Ok(());
    }
    let mut empty = plan.problem.clone();
    empty.items.iter_mut().for_each(|item| item.quantity = 0);
    empty
        .containers
        .iter_mut()
        .for_each(|one| one.count = Stock::Limited(0));
    // The last container is the emptiest, and has most to gain.
    for old in plan.containers.iter_mut().rev() {
        if stages.is_stopped() || stages.end().is_some_and(|end| end <= Instant::now()) {
            break;
        }
        let mut own = empty.clone();
        own.containers[old.container].count = Stock::Limited(1);
        old.placements
            .iter()
            .for_each(|placed| own.items[placed.item].quantity += 1);
        let mut again = stages.load(&own, Allowance::Each(iterations))?;
        let new = again.containers.pop().filter(|_| again.unplaced.is_empty());
        if let Some(new) = new.filter(|new| new.size(&own) <= old.size(&own)) {
            *old = new;
        }
    }
    stages.hand_in(plan).map(drop)
}
