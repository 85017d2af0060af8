//! The choice of containers and of what goes in each. `Packer::pack` verifies every plan.

mod choice;
mod containers;
mod fits;
mod guidance;
mod leftovers;
mod planners;
mod routes;
mod runs;
mod small_jobs;
mod steady;
mod steering;
mod stopping;
mod ties;

use moapack_framework::host::{Packer, RunContext};
use moapack_framework::model::{Container, Decimal, Item, Plan, Problem, Stock};
use moapack_standard::{DEFAULT_RECIPE, recipe, registry};

/// More than any test here spends: a run with this limit has to end by itself.
const ENDLESS: u64 = 5_000_000;

fn pack_in(problem: &Problem, context: &RunContext) -> Plan {
    let packer = Packer::new(&registry(), &recipe(DEFAULT_RECIPE).unwrap()).unwrap();
    packer.pack(problem, context).unwrap()
}

fn pack(problem: &Problem, iterations: u64) -> Plan {
    pack_in(problem, &RunContext::with_iterations(iterations))
}

fn iterations(plan: &Plan) -> u64 {
    plan.run.as_ref().unwrap().iterations
}

fn unlimited(id: &str, size: [i64; 3], cost: i64) -> Container {
    let mut container = Container::new(id, size);
    (container.count, container.cost) = (Stock::Unlimited, cost.into());
    container
}

fn with_payload(mut container: Container, payload: i64) -> Container {
    container.max_weight = Some(payload.into());
    container
}

fn weighing(id: &str, size: [i64; 3], quantity: u32, weight: i64) -> Item {
    let mut item = Item::new(id, size, quantity);
    item.weight = weight.into();
    item
}

fn used(plan: &Plan) -> Vec<&str> {
    plan.containers
        .iter()
        .map(|loaded| plan.problem.containers[loaded.container].id.as_str())
        .collect()
}

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// Cuts a box into at most 2^`depth` parts.
fn cut(size: [i64; 3], depth: u32, random: &mut moapack_framework::Random) -> Vec<[i64; 3]> {
    let axis = random.below(3);
    if depth == 0 || size[axis] < 2 {
        return vec![size];
    }
    let (mut first, mut second) = (size, size);
    first[axis] = 1 + random.below(size[axis] as usize - 1) as i64;
    second[axis] -= first[axis];
    [
        cut(first, depth - 1, random),
        cut(second, depth - 1, random),
    ]
    .concat()
}
