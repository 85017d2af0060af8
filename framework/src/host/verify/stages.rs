//! Holding the two stages of a plan against its order, whatever problems they state themselves.

use std::collections::HashMap;
use std::ops::ControlFlow::Continue;

use super::fault::{Fault, FaultKind, Faults, Flow};
use super::stage_problems::{first_problem, second_problem};
use super::{contents, counts, faults_of_stage};
use crate::host::validate::check_entries;
use crate::model::{Item, LoadedContainer, Palletising, PlacedBox, Plan, Problem, Unplaced};

pub(super) fn faults(plan: &Plan, Palletising { order, pallets }: &Palletising) -> Vec<Fault> {
    let on_pallets = |faults: Vec<Fault>| Vec::from_iter(faults.into_iter().map(Fault::on_pallets));
    let mut faults = Faults::default();
    if let Err(error) = check_entries(order) {
        let _ = faults.add(FaultKind::Problem, error);
        return faults.into_sorted();
    }
    let first = match valid_under(pallets, first_problem(order)) {
        Ok(first) => first,
        Err(faults) => return on_pallets(faults),
    };
    let _ = check_stops(&first, &mut faults);
    if !faults.is_empty() {
        return on_pallets(faults.into_sorted());
    }
    let mut faults = Faults::default();
    match valid_under(plan, second_problem(order, &first)) {
        Ok(second) => _ = check_company(order, &first, &second, &mut faults),
        Err(faults) => return faults,
    }
    faults.into_sorted()
}

/// A stage with the problem that follows from the order in place of its own, or else its faults.
fn valid_under(stage: &Plan, problem: Problem) -> Result<Plan, Vec<Fault>> {
    let mut faults = Faults::default();
    let _ = check_statement(&stage.problem, &problem, &mut faults);
    if !faults.is_empty() {
        return Err(faults.into_sorted());
    }
    let items = positions(&stage.problem.items, &problem.items, |item| &item.id);
    let types = positions(&stage.problem.containers, &problem.containers, |one| {
        &one.id
    });
    // An index out of range is a fault of its own.
    let find =
        |all: &[Option<usize>], old: usize| all.get(old).copied().flatten().unwrap_or(usize::MAX);
    let containers = stage.containers.iter().map(|loaded| LoadedContainer {
        container: find(&types, loaded.container),
        placements: Vec::from_iter(loaded.placements.iter().map(|&placed| PlacedBox {
            item: find(&items, placed.item),
            ..placed
        })),
    });
    let unplaced = stage.unplaced.iter().map(|left| Unplaced {
        item: find(&items, left.item),
        ..left.clone()
    });
    let mut plan = Plan::new(problem, containers.collect(), unplaced.collect());
    plan.misstated_sizes.clone_from(&stage.misstated_sizes);
    plan.orientations.clone_from(&stage.orientations);
    plan.states.clone_from(&stage.states);
    let faults = faults_of_stage(&plan);
    if faults.is_empty() {
        Ok(plan)
    } else {
        Err(faults)
    }
}

/// For each of `own`, where `others` has its id.
fn positions<T>(own: &[T], others: &[T], id: impl Fn(&T) -> &String) -> Vec<Option<usize>> {
    let places = HashMap::<_, _>::from_iter(others.iter().map(&id).zip(0..));
    own.iter().map(|one| places.get(id(one)).copied()).collect()
}

/// Summaries and pages show the problem that a stage states, so that must be true.
fn check_statement(stated: &Problem, wanted: &Problem, faults: &mut Faults) -> Flow {
    if let Err(error) = check_entries(stated) {
        return faults.add(FaultKind::Problem, error);
    }
    if stated.units != wanted.units {
        faults.add(FaultKind::Stages, "the units are not those of the order")?;
    }
    if stated.tariff != wanted.tariff {
        faults.add(FaultKind::Stages, "the tariff is not that of the order")?;
    }
    let types = positions(&stated.containers, &wanted.containers, |one| &one.id);
    for (own, index) in stated.containers.iter().zip(types) {
        let other = index.map(|index| &wanted.containers[index]);
        if other.is_none_or(|other| {
            (own.size, own.cost, own.shrink) != (other.size, other.cost, other.shrink)
                || (own.tare, own.wall) != (other.tare, other.wall)
        }) {
            let cause = format_args!("\"{}\" is not as the order has it", own.id);
            faults.add(FaultKind::Stages, cause)?;
        }
    }
    let describe = |Item {
                        size,
                        weight,
                        quantity,
                        stop,
                        ..
                    }: &Item| {
        let [length, width, height] = size;
        format!("{quantity} of {length} x {width} x {height}, weighing {weight}, for stop {stop}")
    };
    let figures = |item: &Item| (item.quantity, item.size, item.weight, item.stop);
    let items = positions(&stated.items, &wanted.items, |item| &item.id);
    for (own, index) in stated.items.iter().zip(items) {
        let cause = match index.map(|index| &wanted.items[index]) {
            None if own.quantity > 0 => "does not belong to this stage".to_owned(),
            Some(other) if figures(own) != figures(other) => {
                format!("is given as {}, but is {}", describe(own), describe(other))
            }
            _ => continue,
        };
        faults.add(
            FaultKind::Stages,
            format_args!("item \"{}\" {cause}", own.id),
        )?;
    }
    Continue(())
}

fn check_stops(first: &Plan, faults: &mut Faults) -> Flow {
    for (index, loaded) in first.containers.iter().enumerate() {
        faults.enter_container(index);
        let stops =
            || (loaded.placements.iter()).map(|placed| first.problem.items[placed.item].stop);
        if let Some((one, other)) = stops().min().zip(stops().max()).filter(|(a, b)| a != b) {
            let cause = format_args!("it holds boxes for stop {one} and for stop {other}");
            faults.add(FaultKind::Stop, cause)?;
        }
    }
    Continue(())
}

/// Groups, sets, classes and container types bind the boxes on a container's pallets as if they were loose.
fn check_company(order: &Problem, first: &Plan, second: &Plan, faults: &mut Faults) -> Flow {
    let loose = positions(&second.problem.items, &order.items, |item| &item.id);
    let rows = |item: usize| match first.containers.get(item) {
        Some(pallet) => Vec::from_iter(pallet.placements.iter().map(|placed| placed.item)),
        None => Vec::from_iter(loose[item]),
    };
    let aboard =
        Vec::from_iter(second.containers.iter().map(|loaded| {
            let steps = loaded.placements.iter().enumerate();
            Vec::from_iter(steps.flat_map(|(step, placed)| {
                rows(placed.item).into_iter().map(move |row| (step, row))
            }))
        }));
    let left = (first
        .unplaced
        .iter()
        .filter(|left| left.quantity > 0)
        .map(|left| left.item))
    .chain(
        (second.unplaced.iter().filter(|left| left.quantity > 0)).flat_map(|left| rows(left.item)),
    );
    let loads = aboard.iter().map(|boxes| boxes.iter().map(|&(_, row)| row));
    contents::check_groups(&order.items, loads, left, faults)?;
    let mut loaded = vec![0; order.items.len()];
    aboard
        .iter()
        .flatten()
        .for_each(|&(_, row)| loaded[row] += 1);
    counts::check_sets(&order.items, loaded.into_iter(), faults)?;
    let apart = contents::Apart::new(order);
    for (index, (loaded, boxes)) in second.containers.iter().zip(aboard).enumerate() {
        faults.enter_container(index);
        let id = &order.containers[loaded.container].id;
        contents::check_company(&order.items, id, &apart, boxes.into_iter(), faults)?;
    }
    Continue(())
}
