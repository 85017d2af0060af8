//! Time and memory of the whole `pack` command at scale, on one thread.
//!
//!     cargo bench --bench scale [-- WORD]
//!
//! A word picks the rows whose problems contain it. Each row is a process of its own, which reads
//! the problem, packs it, verifies the plan and writes it as JSON.

#[path = "shared/as_program.rs"]
mod as_program;

use std::error::Error;
use std::fs;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use moapack_formats::json::{problem_to_json, read_plan};
use moapack_framework::Random;
use moapack_framework::host::br_instance;
use moapack_framework::model::{Container, Decimal, Item, Orientations, Pallet, Problem, Stock};

const FIRST_PLAN: &str = "--iterations 1";
const FIXED_WORK: &str = "--iterations 20000";
const HIGH_CUBE: [i64; 3] = [12032, 2350, 2697];

/// A name, its problem, and the limits under which it is packed.
type Case = (&'static str, fn() -> Problem, &'static [&'static str]);

#[rustfmt::skip]
const CASES: [Case; 12] = [
    ("1,000 types, 10,000 boxes", || freight(1000, 10_000), &[FIRST_PLAN, "--time 1"]),
    ("1,000 types, 100,000 boxes", || freight(1000, 100_000), &[FIRST_PLAN]),
    ("1,000 groups, 10,000 boxes", orders, &[FIRST_PLAN, "--time 3"]),
    ("10,000 types, 10,000 boxes", || freight(10_000, 10_000), &[FIRST_PLAN, "--time 3"]),
    ("10,000 types, 100,000 boxes", || freight(10_000, 100_000), &[FIRST_PLAN, "--time 3"]),
    ("10,000 types, one container", one_container, &[FIRST_PLAN, "--time 1"]),
    ("200 articles, 50,000 cartons, on pallets", palletised, &[FIRST_PLAN, "--time 3"]),
    ("10,000 items, 7 cartons", || parcels(10_000), &[FIRST_PLAN]),
    ("10 items, 7 cartons", || parcels(10), &["--time 3"]),
    ("br7:1", || magnified(1, 0), &[FIXED_WORK]),
    ("br7:1, sizes times 1,000", || magnified(1000, 0), &[FIXED_WORK]),
    ("br7:1, times 1,000, container 1 larger", || magnified(1000, 1), &[FIXED_WORK]),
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
    Problem::new(vec![unlimited("40hc".into(), HIGH_CUBE)], items)
}

/// Each group has two items of five boxes.
fn orders() -> Problem {
    let mut problem = freight(2000, 10_000);
    for (index, item) in problem.items.iter_mut().enumerate() {
        item.group = Some(format!("order {}", index / 2));
    }
    problem
}

/// Upright cartons, on EUR pallets that may stand on each other.
fn palletised() -> Problem {
    let mut items = items(200, 50_000, [(250, 600), (150, 400), (120, 400)]);
    for item in &mut items {
        item.orientations = Orientations::UPRIGHT;
        item.weight = Decimal::from((item.volume() / 4e6) as i64 + 1);
    }
    let mut pallet = Pallet::new("eur-pallet", [1200, 800, 1600]);
    (pallet.deck, pallet.tare, pallet.max_load) = (144.into(), 25.into(), 600.into());
    let mut order = Problem::new(vec![unlimited("40hc".into(), HIGH_CUBE)], items);
    order.pallets = vec![pallet];
    order
}

fn one_container() -> Problem {
    let mut problem = freight(10_000, 10_000);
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

/// With a `margin` of 1, the lengths have no common divisor that would undo the factor.
fn magnified(factor: i64, margin: i64) -> Problem {
    let mut problem = br_instance(7, 1).expect("a built-in instance");
    let items = problem.items.iter_mut().map(|item| &mut item.size);
    for size in items.chain([&mut problem.containers[0].size]) {
        *size = size.map(|side| side * factor);
    }
    let room = &mut problem.containers[0].size;
    *room = room.map(|side| side + Decimal::from(margin));
    problem
}

fn measure(name: &str, problem: &Problem, limit: &str) -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("problem.json"), problem_to_json(problem))?;
    let start = Instant::now();
    let done = Command::new(std::env::current_exe()?)
        .args("pack problem.json -o plan.json --threads 1".split(' '))
        .args(limit.split(' '))
        .current_dir(folder.path())
        .stderr(Stdio::inherit())
        .output()?;
    let milliseconds = 1000.0 * start.elapsed().as_secs_f64();
    if !done.status.success() {
        return Err(format!("{name}: {}", done.status).into());
    }
    let plan = read_plan(&fs::read_to_string(folder.path().join("plan.json"))?)?;
    println!(
        "| {name} | `{limit}` | {milliseconds:.0} | {} | {} | {} | {} | {:.2} |",
        String::from_utf8(done.stdout)?.lines().last().unwrap_or(""),
        plan.boxes_loaded().count(),
        plan.containers.len(),
        plan.bound.map_or(0, |bound| bound.containers),
        100.0 * plan.fill(),
    );
    Ok(())
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let mut words = std::env::args().skip(1);
    let word = words
        .find(|word| !word.starts_with('-'))
        .unwrap_or_default();
    if let Some(status) = as_program::pack_if_asked() {
        return Ok(status);
    }
    println!("| problem | limit | ms | peak MB | boxes loaded | containers | bound | fill, % |");
    println!("|---|---|--:|--:|--:|--:|--:|--:|");
    for (name, problem, limits) in CASES.iter().filter(|(name, ..)| name.contains(&word)) {
        for limit in *limits {
            measure(name, &problem(), limit)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
