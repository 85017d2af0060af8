//! The server's work for one edit by hand in a plan of 5,000 boxes: reading, judging and describing it.
//!
//!     cargo bench --bench edit

use std::error::Error;
use std::time::{Duration, Instant};

use moapack_formats::json::{plan_to_line, read_plan};
use moapack_framework::Random;
use moapack_framework::model::{Container, Item, LengthUnit, Problem, WeightUnit};
use moapack_standard::{PackOptions, pack, report, revise};

const EDITS: usize = 40;

fn main() -> Result<(), Box<dyn Error>> {
    let mut random = Random::new(1);
    let items = (0..50).map(|number| {
        let mut item = Item::new(
            format!("article {number}"),
            [0; 3].map(|_| 150 + random.below(130) as i64),
            100,
        );
        (item.weight, item.max_load) = (4.into(), Some(120.into()));
        item
    });
    let mut problem = Problem::new(
        vec![Container::new("40hc", [12032, 2350, 2697])],
        items.collect(),
    );
    (problem.units.length, problem.units.weight) =
        (Some(LengthUnit::Millimetre), Some(WeightUnit::Kilogram));
    let plan = pack(&problem, &PackOptions::with_iterations(20))?;

    println!(
        "| edit, among {} boxes | median ms | longest ms |\n|---|--:|--:|",
        plan.placed()
    );
    for (name, is_valid) in [
        ("a box is taken out", true),
        ("a box is moved into others", false),
    ] {
        let mut times = Vec::new();
        for _ in 0..EDITS {
            let mut edited = plan.clone();
            let boxes = &mut edited.containers[0].placements;
            let index = random.below(boxes.len());
            match is_valid {
                true => _ = boxes.pop(),
                false => boxes[index].at[0] = boxes[index].at[0] + 70.into(),
            }
            let sent = plan_to_line(&edited);
            let start = Instant::now();
            let mut received = read_plan(&sent)?;
            let faults = revise(&mut received);
            std::hint::black_box((
                report::view_data(&received, &faults),
                plan_to_line(&received),
            ));
            times.push(start.elapsed());
        }
        times.sort();
        let [median, longest] = [times[EDITS / 2], times[EDITS - 1]]
            .map(|time| time.div_duration_f64(Duration::from_millis(1)));
        println!("| {name} | {median:.0} | {longest:.0} |");
    }
    Ok(())
}
