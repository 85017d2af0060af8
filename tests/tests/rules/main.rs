//! The rules of a problem, under the shipped recipes: each is kept, and none hides an obvious fit.

mod access;
mod axles;
mod balance;
mod choices;
mod cylinders;
mod enforcers;
mod fixed;
mod layers;
mod mixes;
mod online;
mod pallets;
mod sets;
mod shipping;
mod shrink;
mod stacks;
mod stage_faults;
mod tariff;
mod tops;

use std::collections::BTreeMap;
use std::num::NonZero;

use moapack_framework::host::{FaultKind, Packer, Recipe, RunContext, verify};
use moapack_framework::model::*;
use moapack_standard::{DEFAULT_RECIPE, recipe, recipe_names, registry};

/// A plan that the verifier passes and that accounts for every box.
fn pack_with(name: &str, problem: &Problem, iterations: u64) -> Plan {
    pack_by(&recipe(name).unwrap(), problem, iterations)
}

fn pack_by(recipe: &Recipe, problem: &Problem, iterations: u64) -> Plan {
    let name = recipe.name();
    let mut context = RunContext::with_iterations(iterations);
    context.threads = NonZero::<usize>::MIN;
    let packer = Packer::new(&registry(), recipe).unwrap();
    let plan = packer
        .pack(problem, &context)
        .unwrap_or_else(|error| panic!("{name}: {error}"));
    assert!(verify(&plan).is_empty());
    let mut counts = BTreeMap::from_iter(
        problem
            .items
            .iter()
            .map(|item| (&item.id, i64::from(item.quantity))),
    );
    let loaded = plan.boxes_loaded().map(|item| (item, 1));
    for (item, boxes) in loaded.chain(plan.boxes_left().map(|(item, boxes, _)| (item, boxes))) {
        *counts.get_mut(&item.id).unwrap() -= i64::from(boxes);
    }
    let is_counted = |item: &Item| (-i64::from(item.extra)..=0).contains(&counts[&item.id]);
    assert!(problem.items.iter().all(is_counted), "{counts:?}");
    plan
}

fn pack(problem: &Problem) -> Plan {
    pack_with(DEFAULT_RECIPE, problem, 400)
}

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn boxes(size: [i64; 3], quantity: u32, weight: i64) -> Item {
    let mut item = Item::new("", size, quantity);
    (item.weight, item.orientations) = (weight.into(), Orientations::UPRIGHT);
    item
}

fn with<T>(mut thing: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut thing);
    thing
}

fn bearing(item: Item, max_load: &str) -> Item {
    with(item, |item| item.max_load = Some(number(max_load)))
}

fn problem(size: [i64; 3], items: impl IntoIterator<Item = Item>) -> Problem {
    let named = |(index, item): (usize, Item)| with(item, |item| item.id = format!("item {index}"));
    Problem::new(
        vec![Container::new("hold", size)],
        items.into_iter().enumerate().map(named).collect(),
    )
}

fn balanced(problem: Problem, share: &str) -> Problem {
    with(problem, |problem| {
        problem.rules.balance = Some(number(share))
    })
}

/// At `x`, with its empty and its greatest load.
fn axle(x: i64, empty: i64, max: i64) -> Axle {
    with(Axle::new(format!("at {x}"), x, max), |axle| {
        axle.empty = empty.into()
    })
}

fn names<const COUNT: usize>(names: [&str; COUNT]) -> Vec<String> {
    names.map(String::from).into()
}

fn obstacle(at: [i64; 3], size: [i64; 3]) -> Obstacle {
    Obstacle {
        at: at.map(Decimal::from),
        size: size.map(Decimal::from),
    }
}

fn places(plan: &Plan, item: usize) -> Vec<[f64; 3]> {
    let all = plan.containers.iter().flat_map(|loaded| &loaded.placements);
    all.filter(|placed| placed.item == item)
        .map(|placed| placed.at.map(Decimal::to_f64))
        .collect()
}

fn orientation_set(bits: u8) -> Orientations {
    let members = Orientation::ALL.into_iter().zip(0..);
    members
        .filter(|(_, bit)| bits >> bit & 1 == 1)
        .map(|(member, _)| member)
        .collect()
}
