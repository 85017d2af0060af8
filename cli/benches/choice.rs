//! Whether less choice ever gives a better plan. It should not: the restricted problem's plan is
//! valid for the free one too.
//!
//!     cargo bench --bench choice [-- FIRST LAST]
//!
//! Each generated order is packed freely, and then with fewer container types, less stock or one
//! more rule. A run has one thread and the default time, and one runs on each core. The orders
//! are 1 to 300 unless others are given; those from 1001 on are for tuning. Each pair of
//! problems in which the restricted run wins is saved.

use std::error::Error;
use std::fs;
use std::num::NonZero;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use moapack_formats::json::problem_to_json;
use moapack_framework::Random;
use moapack_framework::host::{PackError, Packer, RunContext};
use moapack_framework::model::{
    Container, Decimal, Item, Merit, Orientations, Pallet, Plan, Problem, Stock,
};
use moapack_standard::{DEFAULT_RECIPE, recipe, registry};

type Failure = Box<dyn Error + Send + Sync>;

const DEFAULT_TIME: Duration = Duration::from_secs(3);

/// Sizes in mm, a payload in kg and a usual cost.
type Equipment = (&'static str, [i64; 3], i64, f64);

const FLEETS: [&[Equipment]; 2] = [
    &[
        ("20ft", [5896, 2350, 2393], 28_180, 1450.0),
        ("40ft", [12_032, 2350, 2392], 26_730, 2300.0),
        ("40hc", [12_032, 2350, 2697], 26_540, 2480.0),
    ],
    &[
        ("van", [4000, 1750, 1900], 1100, 190.0),
        ("light truck", [6200, 2400, 2300], 3000, 410.0),
        ("rigid truck", [7600, 2450, 2500], 9000, 640.0),
        ("trailer", [13_600, 2480, 2680], 24_000, 1100.0),
    ],
];

/// Each only forbids plans.
type Rule = fn(&mut Problem, &mut Random);

const RULES: [(&str, Rule); 9] = [
    ("upright", |problem, random| {
        some(problem, random, 0.6, |item, _| {
            item.orientations = Orientations::UPRIGHT
        })
    }),
    ("max_load", |problem, random| {
        some(problem, random, 0.5, |item, random| {
            item.max_load = item
                .max_load
                .or(Some(item.weight * (4 + random.below(10) as i64)));
        })
    }),
    ("floor_only", |problem, _| {
        let rarest = problem.items.iter_mut().min_by_key(|item| item.quantity);
        rarest.into_iter().for_each(|item| item.floor_only = true);
    }),
    ("apart", |problem, _| {
        (problem.items.iter_mut().zip(["food", "chemicals"]))
            .for_each(|(item, class)| item.class = Some(class.into()));
        problem.apart = vec![vec!["food".into(), "chemicals".into()]];
    }),
    ("group", |problem, _| {
        let rarest = problem.items.iter_mut().min_by_key(|item| item.quantity);
        rarest
            .into_iter()
            .for_each(|item| item.group = Some("one".into()));
    }),
    ("full support", |problem, _| {
        problem.rules.support = Decimal::ONE
    }),
    ("balance", |problem, _| {
        problem.rules.balance = Some(decimal(0.1))
    }),
    ("heavy_below", |problem, _| problem.rules.heavy_below = true),
    ("guillotine", |problem, _| problem.rules.guillotine = true),
];

fn some(
    problem: &mut Problem,
    random: &mut Random,
    share: f64,
    change: fn(&mut Item, &mut Random),
) {
    for item in &mut problem.items {
        if random.unit() < share {
            change(item, random);
        }
    }
}

fn decimal(number: f64) -> Decimal {
    Decimal::from_billionths((number * 100.0).round() as i128 * 10_000_000)
}

fn between(random: &mut Random, least: f64, most: f64) -> f64 {
    least + (most - least) * random.unit()
}

/// 20 to 220 cubic metres of 3 to 25 articles, under up to two rules.
fn order(random: &mut Random) -> Problem {
    let containers = Vec::from_iter(FLEETS[random.below(2)].iter().map(
        |&(id, size, payload, cost)| {
            let mut container = Container::new(id, size);
            container.count = Stock::Unlimited;
            container.max_weight = Some(payload.into());
            container.cost = decimal((cost * between(random, 0.92, 1.08)).round());
            container
        },
    ));
    let articles = 3 + random.below(23);
    let (volume, scale) = (between(random, 20e9, 220e9), between(random, 1.0, 1.8));
    let items = (1..=articles).map(|number| {
        let sides = [(300.0, 700.0), (250.0, 550.0), (180.0, 500.0)];
        let size =
            sides.map(|(least, most)| (between(random, least, most) * scale / 5.0) as i64 * 5);
        let each = size.iter().product::<i64>() as f64;
        let quantity = volume * between(random, 0.1, 1.9) / articles as f64 / each;
        let mut item = Item::new(format!("article {number}"), size, quantity.ceil() as u32);
        item.weight = decimal(each * between(random, 50e-9, 280e-9));
        item
    });
    let mut problem = Problem::new(containers, items.collect());
    match random.below(8) {
        0 | 1 => problem.rules.support = decimal(0.75),
        2 => some(&mut problem, random, 0.5, |item, random| {
            item.stop = 2 + random.below(2) as u32
        }),
        3 => {
            let mut pallet = Pallet::new("pallet", [1200, 1000, 2200]);
            (pallet.deck, pallet.tare) = (144.into(), 25.into());
            problem.pallets.push(pallet);
        }
        _ => {}
    }
    for _ in 0..random.below(3) {
        RULES[random.below(RULES.len())].1(&mut problem, random);
    }
    problem
}

/// The same order with less choice, in a way that a user who looks at its plan might try.
fn restricted(free: &Plan, number: u64, random: &mut Random) -> (&'static str, Problem) {
    let mut problem = free.order().clone();
    let types = problem.containers.len();
    let name = match number % 3 {
        0 => {
            for _ in 0..1 + random.below(types - 1) {
                problem
                    .containers
                    .remove(random.below(problem.containers.len()));
            }
            "fewer types"
        }
        1 => {
            // The plan's own containers, with the last one a size smaller or gone.
            let mut stock = vec![0; types];
            free.containers
                .iter()
                .for_each(|one| stock[one.container] += 1);
            if let Some(last) = free.containers.last() {
                stock[last.container] -= 1;
                last.container
                    .checked_sub(1)
                    .into_iter()
                    .for_each(|smaller| stock[smaller] += 1);
            }
            (problem.containers.iter_mut().zip(stock))
                .for_each(|(one, count)| one.count = Stock::Limited(count));
            "less stock"
        }
        _ => loop {
            let (name, rule) = RULES[random.below(RULES.len())];
            rule(&mut problem, random);
            if problem != *free.order() {
                break name;
            }
        },
    };
    (name, problem)
}

fn pack(packer: &Packer, problem: &Problem) -> Result<Plan, PackError> {
    let mut context = RunContext::with_time(DEFAULT_TIME);
    (context.seed, context.is_time_a_ceiling) = (1, true);
    context.threads = NonZero::<usize>::MIN;
    packer.pack(problem, &context)
}

/// The share by which the restricted run wins, in value loaded or else in cost.
fn win(packer: &Packer, number: u64) -> Result<Option<f64>, Failure> {
    let random = &mut Random::new(number);
    let free = pack(packer, &order(random))?;
    let (name, problem) = restricted(&free, number, random);
    let order = problem_to_json(free.order());
    let [free, restricted] = [free, pack(packer, &problem)?].map(|plan| Merit::of(&plan));
    let share = match Merit::compare_sums(restricted.value, free.value) {
        std::cmp::Ordering::Equal => 1.0 - restricted.cost / free.cost,
        _ => 1.0 - free.value / restricted.value,
    };
    if share > 0.0 {
        let path = format!("{}/order-{number}", env!("CARGO_TARGET_TMPDIR"));
        fs::write(format!("{path}.json"), order)?;
        fs::write(format!("{path}-restricted.json"), problem_to_json(&problem))?;
        println!("{path}.json: {:.1}% better with {name}", 100.0 * share);
    }
    Ok((share > 0.0).then_some(share))
}

fn main() -> Result<(), Failure> {
    let numbers = Vec::from_iter(std::env::args().filter_map(|word| word.parse::<u64>().ok()));
    let [first, last] = numbers.try_into().unwrap_or([1, 300]);
    let packer = Packer::new(&registry(), &recipe(DEFAULT_RECIPE)?)?;
    let next = AtomicU64::new(first);
    let work = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let numbers = numbers.take_while(|&number| number <= last);
        numbers
            .map(|number| win(&packer, number))
            .collect::<Result<Vec<_>, _>>()
    };
    let cores = std::thread::available_parallelism()?.get();
    let outcomes = std::thread::scope(|scope| {
        let threads = Vec::from_iter((0..cores).map(|_| scope.spawn(work)));
        let outcomes = threads
            .into_iter()
            .map(|thread| thread.join().expect("no run panics"));
        outcomes.collect::<Result<Vec<_>, _>>()
    })?
    .concat();
    let wins = Vec::from_iter(outcomes.iter().flatten().copied());
    println!(
        "The restricted run wins on {} of {} orders, by at most {:.1}%.",
        wins.len(),
        outcomes.len(),
        100.0 * wins.iter().copied().fold(0.0, f64::max)
    );
    Ok(())
}
