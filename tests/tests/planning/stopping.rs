//! Work that grows faster than the input can be stopped, or is refused.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use moapack_framework::host::{FaultKind, verify};
use moapack_framework::model::{LoadedContainer, Orientations, Pallet, PlacedBox, Reason};

use crate::*;

/// Two layers that only fit across each other.
fn crossed_rods(each: u32) -> Problem {
    let side = i64::from(each);
    let mut items = vec![
        weighing("along", [side, 1, 1], each, 1),
        weighing("across", [1, side, 1], each, 1),
    ];
    items
        .iter_mut()
        .for_each(|item| item.orientations = Orientations::FIXED);
    (items[0].floor_only, items[0].required) = (true, true);
    Problem::new(vec![Container::new("rack", [side, side, 2])], items)
}

#[test]
fn a_plan_of_too_many_contacts_is_refused_and_one_of_fewer_is_made() {
    let packer = Packer::new(&registry(), &recipe(DEFAULT_RECIPE).unwrap()).unwrap();
    let pack = |each| packer.pack(&crossed_rods(each), &RunContext::with_iterations(1));
    assert!(pack(300).unwrap().unplaced.is_empty());
    let refusal = pack(20_000).unwrap_err().to_string();
    assert!(refusal.contains("the limit is 4000000 pairs"), "{refusal}");
}

#[test]
fn the_verifier_gives_up_on_too_many_contacts() {
    let problem = crossed_rods(20_000);
    let rod = |item: usize, at: [i64; 3]| PlacedBox {
        item,
        at: at.map(Decimal::from),
        size: problem.items[item].size,
    };
    let along = (0..20_000).map(|y| rod(0, [0, y, 0]));
    let placements = along
        .chain((0..20_000).map(|x| rod(1, [x, 0, 1])))
        .collect();
    let plan = Plan::new(
        problem,
        vec![LoadedContainer {
            container: 0,
            placements,
        }],
        Vec::new(),
    );
    assert_eq!(
        Vec::from_iter(verify(&plan).iter().map(|fault| fault.kind)),
        [FaultKind::Problem]
    );
}

#[test]
fn thousands_of_rods_are_not_crossed_under_a_max_load() {
    let mut problem = crossed_rods(20_000);
    problem.items[0].max_load = Some(10.into());
    problem.containers[0].count = Stock::Unlimited;
    assert_eq!(pack(&problem, 1).containers.len(), 2);
}

/// A run that is stopped once it has a plan.
fn stopped_after_first_plan() -> (RunContext, Arc<AtomicU64>) {
    let mut context = RunContext::with_iterations(ENDLESS);
    let (stop, iterations) = (Arc::clone(&context.stop), Arc::new(AtomicU64::new(0)));
    let counted = Arc::clone(&iterations);
    context.on_progress = Some(Arc::new(move |progress| {
        stop.store(true, Ordering::Relaxed);
        counted.store(progress.iterations, Ordering::Relaxed);
    }));
    (context, iterations)
}

#[test]
fn interlocking_wide_layers_heeds_a_stop() {
    let mut carton = Item::new("carton", [73, 47, 10], 9000);
    carton.orientations = Orientations::UPRIGHT;
    let mut problem = Problem::new(
        vec![Container::new("floor", [4001, 3001, 30])],
        vec![carton],
    );
    problem.rules.support = number("0.7");
    let plain = pack_in(&problem, &stopped_after_first_plan().0);
    problem.rules.interlock = true;
    let (context, iterations) = stopped_after_first_plan();
    assert_eq!(pack_in(&problem, &context).containers, plain.containers);
    assert!(iterations.load(Ordering::Relaxed) < 5);
}

#[test]
fn a_stop_ends_the_first_stage_and_loses_no_box() {
    let items = (1..=50).map(|stop| {
        let mut item = Item::new(format!("for stop {stop}"), [4, 4, 2], 3);
        item.stop = stop;
        item
    });
    let mut problem = Problem::new(vec![unlimited("truck", [120, 24, 20], 1)], items.collect());
    problem.pallets.push(Pallet::new("skid", [12, 8, 10]));
    let plan = pack_in(&problem, &stopped_after_first_plan().0);
    let stopped = plan
        .boxes_left()
        .filter(|(_, _, reason)| **reason == Reason::Stopped);
    assert_eq!(
        stopped.map(|(_, boxes, _)| boxes).sum::<u32>() as usize + plan.boxes_loaded().count(),
        150
    );
    assert!(plan.boxes_loaded().count() <= 3);
}
