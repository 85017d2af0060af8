//! What each rule costs in fill and speed, on BR cargo with generated weights, strengths and stops.
//!
//!     cargo bench --bench rules
//!
//! Options: `--time SECONDS` or `--iterations N` for each instance, `--classes 1,4,7`,
//! `--instances 1-10`, `--support SHARE`, `--only RULE,RULE`. It uses one thread.

use std::error::Error;
use std::num::NonZero;
use std::time::{Duration, Instant};

use moapack_framework::Random;
use moapack_framework::host::{Packer, RunContext, br_instance};
use moapack_framework::model::{Access, Axle, Decimal, Door, Item, Obstacle, Plan, Problem, Stock};
use moapack_standard::{DEFAULT_RECIPE, recipe, registry};

/// In kg a cubic centimetre; each item's is from a third to three times this.
const TYPICAL_DENSITY: f64 = 0.000_25;

type Rule = fn(&mut Problem, &mut Random);

const RULES: [(&str, Rule); 28] = [
    ("none", |_, _| {}),
    ("obstacles", wheel_arches),
    ("required", |problem, _| {
        every(3, problem).for_each(|item| item.required = true)
    }),
    ("value", values),
    ("max_weight", payload),
    ("floor_only", floor_only),
    ("stop", stops),
    ("stop_each", |problem, _| number_stops(problem, u32::MAX)),
    ("support", |problem, _| {
        problem.rules.support = decimal(0.75)
    }),
    ("guillotine", |problem, _| problem.rules.guillotine = true),
    ("max_load", strengths),
    ("balance", balance),
    ("door", |problem, _| {
        problem.containers[0].door = Some(Door::new(233, 65))
    }),
    ("access", |problem, random| {
        stops(problem, random);
        problem.containers[0].access = Access::Top;
    }),
    ("side", |problem, random| {
        stops(problem, random);
        problem.containers[0].access = Access::Side;
    }),
    ("reach", |problem, random| {
        stops(problem, random);
        problem.rules.reach = Some(60.into());
    }),
    ("headroom", |problem, _| problem.rules.headroom = 10.into()),
    ("max_layers", |problem, _| {
        every(2, problem).for_each(|item| item.max_layers = Some(3))
    }),
    ("stack", |problem, _| {
        let codes = ["cage", "bin"].into_iter().cycle();
        (every(2, problem).zip(codes)).for_each(|(item, code)| item.stack = Some(code.into()))
    }),
    ("axles", axles),
    ("min_share", |problem, random| {
        axles(problem, random);
        let front = &mut problem.containers[0].axles[0];
        (front.max, front.min_share) = (front.max * 4, decimal(0.26));
    }),
    ("max_boxes", |problem, _| {
        problem.containers[0].max_boxes = Some(problem.boxes() as u32 * 6 / 10)
    }),
    ("group", |problem, _| {
        every(3, problem).for_each(|item| item.group = Some(item.id.clone()))
    }),
    ("containers", other_type),
    ("apart", classes),
    ("clearance", |problem, _| problem.rules.clearance = 2.into()),
    ("heavy_below", |problem, _| problem.rules.heavy_below = true),
    ("mixed", |problem, random| {
        for rule in [wheel_arches, stops, strengths, balance] {
            rule(problem, random);
        }
    }),
];

fn decimal(number: f64) -> Decimal {
    Decimal::from_billionths((number * 100.0).round() as i128 * 10_000_000)
}

/// A factor from 1 / `spread` to `spread`.
fn factor(spread: f64, random: &mut Random) -> f64 {
    spread.powf(2.0 * random.unit() - 1.0)
}

fn every(step: usize, problem: &mut Problem) -> impl Iterator<Item = &mut Item> {
    problem.items.iter_mut().skip(step - 1).step_by(step)
}

fn wheel_arches(problem: &mut Problem, _: &mut Random) {
    let arch = |y: i64| Obstacle {
        at: [380, y, 0].map(Decimal::from),
        size: [90, 25, 30].map(Decimal::from),
    };
    problem.containers[0].obstacles = vec![arch(0), arch(208)];
}

fn values(problem: &mut Problem, random: &mut Random) {
    for item in &mut problem.items {
        item.value = Some(decimal(item.volume() * factor(3.0, random)));
    }
}

fn share_of_weight(problem: &Problem, share: f64) -> Decimal {
    let weights = problem
        .items
        .iter()
        .map(|item| item.weight * i64::from(item.quantity));
    decimal(share * weights.sum::<Decimal>().to_f64())
}

fn payload(problem: &mut Problem, _: &mut Random) {
    problem.containers[0].max_weight = Some(share_of_weight(problem, 0.6));
}

/// An even load would put 22% on the front axle.
fn axles(problem: &mut Problem, _: &mut Random) {
    let axles = [("front", -100, 0.18), ("rear", 405, 0.85)];
    let axles = axles.map(|(id, x, share)| Axle::new(id, x, share_of_weight(problem, share)));
    problem.containers[0].axles = axles.into();
}

/// Every sixth item needs a type that is out of stock.
fn other_type(problem: &mut Problem, _: &mut Random) {
    let mut other = problem.containers[0].clone();
    (other.id, other.count) = ("other".into(), Stock::Limited(0));
    every(6, problem).for_each(|item| item.containers = Some(vec![other.id.clone()]));
    problem.containers.push(other);
}

fn classes(problem: &mut Problem, _: &mut Random) {
    let classes = ["food", "poison"].map(String::from);
    for (item, class) in every(5, problem).zip(classes.iter().cycle()) {
        item.class = Some(class.clone());
    }
    problem.apart = vec![classes.into()];
}

fn floor_only(problem: &mut Problem, _: &mut Random) {
    every(6, problem).for_each(|item| item.floor_only = true);
}

fn stops(problem: &mut Problem, _: &mut Random) {
    number_stops(problem, 3);
}

fn number_stops(problem: &mut Problem, stops: u32) {
    for (item, index) in problem.items.iter_mut().zip(0..) {
        item.stop = 1 + index % stops;
    }
}

/// One item in six takes nothing on top; the others take 50 to 450 cm of typical cargo.
fn strengths(problem: &mut Problem, random: &mut Random) {
    for item in &mut problem.items {
        let face = item.volume().powf(2.0 / 3.0);
        item.max_load = Some(decimal(
            face * 150.0 * factor(3.0, random) * TYPICAL_DENSITY,
        ));
    }
    every(6, problem).for_each(|item| item.max_load = Some(Decimal::ZERO));
}

fn balance(problem: &mut Problem, _: &mut Random) {
    problem.rules.balance = Some(decimal(0.02));
}

struct Settings {
    time: Duration,
    iterations: Option<u64>,
    classes: Vec<u32>,
    instances: (u32, u32),
    support: Decimal,
    only: Option<String>,
}

impl Settings {
    fn read() -> Result<Self, Box<dyn Error>> {
        let mut settings = Self {
            time: Duration::from_millis(500),
            iterations: None,
            classes: vec![2, 4, 7, 10, 15],
            instances: (1, 4),
            support: Decimal::ONE,
            only: None,
        };
        let mut arguments = std::env::args().skip(1).filter(|word| word != "--bench");
        while let Some(option) = arguments.next() {
            let value = arguments.next().ok_or(format!("{option} needs a value"))?;
            match option.as_str() {
                "--time" => settings.time = Duration::try_from_secs_f64(value.parse()?)?,
                "--iterations" => settings.iterations = Some(value.parse()?),
                "--classes" => {
                    settings.classes = value.split(',').map(str::parse).collect::<Result<_, _>>()?
                }
                "--instances" => {
                    let (first, last) = value.split_once('-').unwrap_or((&value, &value));
                    settings.instances = (first.parse()?, last.parse()?);
                }
                "--support" => settings.support = value.parse()?,
                "--only" => settings.only = Some(value),
                _ => return Err(format!("unknown option {option}").into()),
            }
        }
        Ok(settings)
    }

    fn context(&self) -> RunContext {
        let mut context = self.iterations.map_or_else(
            || RunContext::with_time(self.time),
            RunContext::with_iterations,
        );
        context.threads = NonZero::<usize>::MIN;
        context
    }

    /// The instances under a rule. Their weights are the same under every rule.
    fn problems(&self, rule: Rule) -> Result<Vec<Problem>, Box<dyn Error>> {
        let mut problems = Vec::new();
        for &class in &self.classes {
            for instance in self.instances.0..=self.instances.1 {
                let mut problem = br_instance(class, instance)
                    .ok_or(format!("there is no br{class}:{instance}"))?;
                let mut random = Random::new((1000 * class + instance).into());
                for item in &mut problem.items {
                    item.weight =
                        decimal(item.volume() * TYPICAL_DENSITY * factor(3.0, &mut random));
                }
                problem.rules.support = self.support;
                rule(&mut problem, &mut random);
                problems.push(problem);
            }
        }
        Ok(problems)
    }
}

/// The share of the cargo's value that a plan loads.
fn value_loaded(plan: &Plan) -> f64 {
    let items = &plan.problem.items;
    let value = |item: &Item, boxes: u32| {
        f64::from(boxes) * item.value.map_or(item.volume(), Decimal::to_f64)
    };
    let left = plan
        .unplaced
        .iter()
        .map(|left| value(&items[left.item], left.quantity));
    1.0 - left.sum::<f64>()
        / items
            .iter()
            .map(|item| value(item, item.quantity))
            .sum::<f64>()
}

/// A rule's problems, and the sums over those packed so far.
#[derive(Default)]
struct Row {
    name: &'static str,
    problems: Vec<Problem>,
    fill: f64,
    value: f64,
    missing: u32,
    iterations: u64,
    time: Duration,
}

impl Row {
    fn add(&mut self, plan: &Plan, time: Duration) {
        let share = 100.0 / self.problems.len() as f64;
        self.fill += share * plan.fill();
        self.value += share * value_loaded(plan);
        let required = plan.boxes_left().filter(|(item, ..)| item.required);
        self.missing += required.map(|(_, boxes, _)| boxes).sum::<u32>();
        self.iterations += plan.run.as_ref().map_or(0, |run| run.iterations);
        self.time += time;
    }

    fn speed(&self) -> f64 {
        self.iterations as f64 / self.time.as_secs_f64()
    }
}

fn print_table(rows: &[Row]) {
    println!(
        "| rule | fill, % | against none | value loaded, % | required boxes left | iterations a second | speed against none |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let plain = rows.iter().find(|row| row.name == "none");
    for row in rows {
        let (gain, pace) = plain.map_or_else(Default::default, |plain| {
            (
                format!("{:+.2}", row.fill - plain.fill),
                format!("{:.2}x", row.speed() / plain.speed()),
            )
        });
        println!(
            "| `{}` | {:.2} | {gain} | {:.2} | {} | {:.0} | {pace} |",
            row.name,
            row.fill,
            row.value,
            row.missing,
            row.speed()
        );
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let settings = Settings::read()?;
    let packer = Packer::new(&registry(), &recipe(DEFAULT_RECIPE)?)?;
    let mut rows = Vec::new();
    for (name, rule) in RULES {
        if (settings.only.as_ref()).is_none_or(|only| only.split(',').any(|word| word == name)) {
            let problems = settings.problems(rule)?;
            rows.push(Row {
                name,
                problems,
                ..Row::default()
            });
        }
    }
    // The rules take turns on each instance, so that a machine's drift does not show as their cost.
    for index in 0..rows.first().map_or(0, |row| row.problems.len()) {
        for row in &mut rows {
            let start = Instant::now();
            let plan = packer.pack(&row.problems[index], &settings.context())?;
            row.add(&plan, start.elapsed());
        }
    }
    print_table(&rows);
    Ok(())
}
