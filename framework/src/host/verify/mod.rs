//! Checks a plan against its problem. It shares no logic with any packer.

mod arrivals;
mod axles;
mod boxes;
mod contents;
mod counts;
mod cuboid;
mod fault;
mod fixed;
mod footing;
mod guillotine;
mod loads;
mod stacking;
mod stage_problems;
mod stages;
mod stops;
mod tree;
mod weight;

use std::cell::OnceCell;
use std::ops::ControlFlow::Continue;

use super::contacts::ContactBudget;
use super::validate::check_entries;
use crate::model::Plan;
use boxes::Cargo;
pub use fault::{Fault, FaultKind};
use fault::{Faults, Flow};

/// The faults of a plan, whoever made it: none if it is valid, and at most [`Fault::MOST`].
///
/// The verdict is exact. A required item that is left over is no fault. Both stages of a plan with
/// pallets are held against its order.
///
/// ```
/// use moapack_framework::{host::{FaultKind, verify}, model::*};
/// let problem = Problem::new(vec![Container::new("bin", [2, 2, 2])], vec![Item::new("cube", [1, 1, 1], 1)]);
/// let placements = vec![PlacedBox { item: 0, at: [0, 0, 1].map(Decimal::from), size: [Decimal::ONE; 3] }];
/// let mut plan = Plan::new(problem, vec![LoadedContainer { container: 0, placements }], Vec::new());
/// assert_eq!(verify(&plan)[0].kind, FaultKind::Support);
/// plan.containers[0].placements[0].at[2] = Decimal::ZERO;
/// assert!(verify(&plan).is_empty());
/// ```
pub fn verify(plan: &Plan) -> Vec<Fault> {
    match &plan.palletising {
        Some(first) => stages::faults(plan, first),
        None => faults_of_stage(plan),
    }
}

fn faults_of_stage(plan: &Plan) -> Vec<Fault> {
    let mut faults = Faults::default();
    let _ = check_plan(plan, &mut faults);
    faults.into_sorted()
}

fn check_plan(plan: &Plan, faults: &mut Faults) -> Flow {
    let problem = &plan.problem;
    if let Err(error) = check_entries(problem) {
        return faults.add(FaultKind::Problem, error);
    }
    if !problem.pallets.is_empty() {
        let cause = "the problem has pallets, but the plan does not put the boxes on any";
        return faults.add(FaultKind::Stages, cause);
    }
    counts::check_boxes(plan, faults)?;
    counts::check_stock(plan, faults)?;
    fixed::check_used(plan, faults)?;
    let loads = (plan.containers.iter()).map(|one| one.placements.iter().map(|placed| placed.item));
    let left = plan.unplaced.iter().filter(|left| left.quantity > 0);
    contents::check_groups(&problem.items, loads, left.map(|left| left.item), faults)?;
    arrivals::check_order(plan, faults)?;
    let apart = contents::Apart::new(problem);

    let mut contacts = ContactBudget::for_boxes(plan.placed() as u64);
    let obstacles: Vec<_> = problem.containers.iter().map(|_| OnceCell::new()).collect();
    for (index, loaded) in plan.containers.iter().enumerate() {
        faults.enter_container(index);
        let Some(container) = problem.containers.get(loaded.container) else {
            let cause = format_args!(
                "the problem has no container type with index {}",
                loaded.container
            );
            faults.add(FaultKind::Unknown, cause)?;
            continue;
        };
        if plan.misstated_sizes.binary_search(&index).is_ok() {
            let [length, width, height] = loaded.size(problem);
            let cause = format_args!("its size must be given as [{length}, {width}, {height}]");
            faults.add(FaultKind::Size, cause)?;
        }
        let obstacles = obstacles[loaded.container].get_or_init(|| boxes::obstacle_tree(container));
        let cargo = Cargo::check_each(problem, container, obstacles, &loaded.placements, faults)?;
        weight::check_payload(&cargo, container, faults)?;
        weight::check_balance(&cargo, container, faults)?;
        weight::check_tariff(&cargo, container, faults)?;
        boxes::check_orientations(plan, index, faults)?;
        axles::check(&cargo, container, problem.units, faults)?;
        contents::check(problem, container, &apart, &loaded.placements, faults)?;
        stacking::check(&cargo, &mut contacts, faults)?;
        stops::check(&cargo, container.access, faults)?;
        fixed::check(plan, index, &cargo, faults)?;
        arrivals::check_ways_in(&cargo, container.access, faults)?;
        if problem.rules.guillotine {
            guillotine::check(&cargo, faults)?;
        }
    }
    Continue(())
}

#[cfg(test)]
mod tests;
