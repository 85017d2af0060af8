//! Time and memory at scale, on one thread.
//!
//!     cargo bench -p moapack-standard --bench scale [-- WORD]
//!
//! A word picks the rows whose names contain it. Each row runs in a process of its own, so that its
//! peak memory is its own. Times include ordering and verifying the plan, but not writing it.

use std::error::Error;
use std::num::NonZero;
use std::process::Command;
use std::time::Duration;

use moapack_framework::Random;
use moapack_framework::host::{Packer, RunContext, br_instance};
use moapack_framework::model::{Container, Decimal, Item, Problem, Stock};
use moapack_standard::{DEFAULT_RECIPE, recipe, registry};

/// What a row may spend.
#[derive(Clone, Copy)]
enum Limit {
    Iterations(u64),
    Seconds(u64),
}

const FIRST_PLAN: Limit = Limit::Iterations(1);
const FORTY_FOOT: [i64; 3] = [12032, 2350, 2697];

type Row = (&'static str, fn() -> Problem, Limit);

const ROWS: [Row; 12] = [
    (
        "first plan: 1,000 types, 10,000 boxes",
        || freight(1000, 10_000),
        FIRST_PLAN,
    ),
    (
        "first plan: 1,000 types, 100,000 boxes",
        || freight(1000, 100_000),
        FIRST_PLAN,
    ),
    (
        "first plan: 10,000 types, 10,000 boxes",
        || freight(10_000, 10_000),
        FIRST_PLAN,
    ),
    (
        "first plan: 10,000 types, 100,000 boxes",
        || freight(10_000, 100_000),
        FIRST_PLAN,
    ),
    (
        "first plan: 10,000 types, one container",
        || one_container(freight(10_000, 10_000)),
        FIRST_PLAN,
    ),
    (
        "first plan: 10,000 types, cartons",
        || parcels(10_000),
        FIRST_PLAN,
    ),
    (
        "in 2 s: 1,000 types, 10,000 boxes",
        || freight(1000, 10_000),
        Limit::Seconds(2),
    ),
    (
        "in 2 s: 10,000 types, 100,000 boxes",
        || freight(10_000, 100_000),
        Limit::Seconds(2),
    ),
    (
        "in 2 s: 10,000 types, one container",
        || one_container(freight(10_000, 10_000)),
        Limit::Seconds(2),
    ),
    (
        "br7:1, sizes times 1",
        || magnified(1),
        Limit::Iterations(20_000),
    ),
    (
        "br7:1, sizes times 1,000",
        || magnified(1000),
        Limit::Iterations(20_000),
    ),
    (
        "in 3 s: 10 items, 7 cartons",
        || parcels(10),
        Limit::Seconds(3),
    ),
];

fn items(types: u32, boxes: u32, sides: [(usize, usize); 3]) -> Vec<Item> {
    let mut random = Random::new(1);
    let item = |index: u32| {
        let size = sides.map(|(least, most)| (least + random.below(most - least + 1)) as i64);
        Item::new(format!("item {index}"), size, boxes / types)
    };
    (0..types).map(item).collect()
}

fn unlimited(id: String, size: [i64; 3]) -> Container {
    let mut container = Container::new(id, size);
    container.count = Stock::Unlimited;
    container
}

/// Boxes in millimetres for high-cube containers.
fn freight(types: u32, boxes: u32) -> Problem {
    let items = items(types, boxes, [(300, 1200), (250, 1000), (200, 800)]);
    Problem::new(vec![unlimited("40hc".into(), FORTY_FOOT)], items)
}

fn one_container(mut problem: Problem) -> Problem {
    problem.containers[0].count = Stock::Limited(1);
    problem
}

/// Single goods in millimetres, with a choice of seven cartons.
fn parcels(count: u32) -> Problem {
    let carton = |step: i64| {
        let size = [200 + 60 * step, 150 + 40 * step, 100 + 45 * step];
        let mut carton = unlimited(format!("carton {step}"), size);
        carton.cost = Decimal::from(40 + 15 * step);
        carton
    };
    Problem::new(
        (0..7).map(carton).collect(),
        items(count, count, [(80, 300), (60, 200), (20, 150)]),
    )
}

fn magnified(factor: i64) -> Problem {
    let mut problem = br_instance(7, 1).expect("a built-in instance");
    let items = problem.items.iter_mut().map(|item| &mut item.size);
    for size in items.chain([&mut problem.containers[0].size]) {
        *size = size.map(|side| side * factor);
    }
    problem
}

/// The process's peak resident memory, where the system tells it.
fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find(|line| line.starts_with("VmHWM:"))?;
    Some(line.split_whitespace().nth(1)?.parse::<u64>().ok()? / 1024)
}

fn measure((name, problem, limit): Row) -> Result<(), Box<dyn Error>> {
    let (packer, problem) = (
        Packer::new(&registry(), &recipe(DEFAULT_RECIPE)?)?,
        problem(),
    );
    let mut context = match limit {
        Limit::Iterations(iterations) => RunContext::with_iterations(iterations),
        Limit::Seconds(seconds) => RunContext::with_time(Duration::from_secs(seconds)),
    };
    context.threads = NonZero::<usize>::MIN;
    let plan = packer.pack(&problem, &context)?;
    println!(
        "| {name} | {:.1} | {} | {} | {} | {} | {:.2} |",
        1000.0 * context.start.elapsed().as_secs_f64(),
        peak_megabytes().map_or("unknown".into(), |peak| peak.to_string()),
        plan.placed(),
        plan.containers.len(),
        plan.bound.map_or(0, |bound| bound.containers),
        100.0 * plan.fill(),
    );
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let word = std::env::args()
        .skip(1)
        .find(|word| !word.starts_with('-'))
        .unwrap_or_default();
    if let Some(row) = ROWS.into_iter().find(|(name, ..)| *name == word) {
        return measure(row);
    }
    println!("| problem | ms | peak MB | boxes loaded | containers | bound | fill, % |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (name, ..) in ROWS.iter().filter(|(name, ..)| name.contains(&word)) {
        if !Command::new(std::env::current_exe()?)
            .arg(name)
            .status()?
            .success()
        {
            return Err(format!("{name} failed").into());
        }
    }
    Ok(())
}
