//! Part loads in a vehicle stay put.

use moapack_framework::model::{LengthUnit, Orientations, WeightUnit};
use moapack_standard::report::summary;

use crate::*;

/// Each item has its size in cm, its quantity, its weight in kg and its stop.
fn part_load(items: &[([i64; 3], u32, i64, u32)]) -> Problem {
    let items = items
        .iter()
        .enumerate()
        .map(|(index, &(size, quantity, weight, stop))| {
            let mut item = weighing(&format!("unit {index}"), size, quantity, weight);
            (item.orientations, item.stop) = (Orientations::UPRIGHT, stop);
            item
        });
    let mut problem = Problem::new(
        vec![Container::new("trailer", [1360, 248, 268])],
        items.collect(),
    );
    (problem.units.length, problem.units.weight) =
        (Some(LengthUnit::Centimetre), Some(WeightUnit::Kilogram));
    problem
}

#[test]
fn heavy_units_stand_on_the_floor_with_their_weight_in_the_middle() {
    let plan = pack(&part_load(&[([120, 120, 110], 3, 1500, 1)]), 50);
    let boxes = &plan.containers[0].placements;
    assert!(boxes.iter().all(|placed| placed.at[2] == Decimal::ZERO));
    let middle: f64 = boxes
        .iter()
        .map(|placed| placed.at[1].to_f64() + 60.0)
        .sum::<f64>()
        / 3.0;
    assert!((middle - 124.0).abs() <= 0.05 * 248.0, "{middle}");
}

#[test]
fn tall_units_hold_each_other_and_each_stop_stays_together() {
    let problem = part_load(&[([80, 60, 215], 8, 170, 2), ([120, 80, 100], 6, 500, 1)]);
    let text = summary(&pack(&problem, 50));
    assert!(
        !text.contains("topple") && !text.contains("carried") && !text.contains("of the width"),
        "{text}"
    );
}

#[test]
fn the_step_can_be_turned_off() {
    let problem = part_load(&[([120, 120, 110], 3, 1500, 1)]);
    let mut changes = moapack_standard::lab::Changes::default();
    changes.set("planner.steady=false");
    let recipe = changes.apply(&recipe(DEFAULT_RECIPE).unwrap()).unwrap();
    let plan = Packer::new(&registry(), &recipe)
        .unwrap()
        .pack(&problem, &RunContext::with_iterations(50));
    assert!(summary(&plan.unwrap()).contains("of the width"));
}

#[test]
fn pallets_that_were_built_are_centred_too() {
    let mut problem = part_load(&[([120, 80, 100], 1, 900, 1)]);
    problem
        .pallets
        .push(moapack_framework::model::Pallet::new("eur", [120, 80, 100]));
    let text = summary(&pack(&problem, 20));
    assert!(
        text.contains("Built 1 pallet") && !text.contains("of the width"),
        "{text}"
    );
}
