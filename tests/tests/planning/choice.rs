//! More choice gives no worse a plan than less.

use moapack_framework::Random;
use moapack_framework::model::{Axle, Obstacle, Orientations};

use crate::*;

fn sea_containers() -> Vec<Container> {
    vec![
        unlimited("20ft", [590, 235, 239], 1500),
        unlimited("40ft", [1203, 235, 239], 2400),
        unlimited("40hc", [1203, 235, 269], 2600),
    ]
}

fn articles(seed: u64, count: usize, volume: f64) -> Vec<Item> {
    let mut random = Random::new(seed);
    Vec::from_iter((0..count).map(|number| {
        let size =
            [(50, 50), (40, 30), (30, 35)].map(|(least, span)| least + random.below(span) as i64);
        let quantity = volume / count as f64 / size.iter().product::<i64>() as f64;
        Item::new(format!("article {number}"), size, quantity as u32)
    }))
}

#[test]
fn a_choice_of_types_costs_no_more_than_any_one_type() {
    for seed in 0..4 {
        let items = articles(seed, 5, 128e6 + 4e6 * seed as f64);
        let free = pack(&Problem::new(sea_containers(), items.clone()), 8000);
        assert!(free.unplaced.is_empty());
        for only in sea_containers() {
            let restricted = pack(&Problem::new(vec![only], items.clone()), 2000);
            assert!(
                free.cost() <= restricted.cost(),
                "{seed}: {:?} against {:?}",
                used(&free),
                used(&restricted)
            );
        }
    }
}

#[test]
fn a_tight_fit_in_one_carton_is_found_with_unlimited_stock() {
    let mut problem = Problem::new(
        vec![Container::new("carton", [7; 3])],
        vec![Item::new("brick", [1, 2, 4], 41)],
    );
    problem.rules.support = Decimal::ZERO;
    problem.containers[0].count = Stock::Unlimited;
    // About five seeds in six find it before the run's patience ends.
    let mut context = RunContext::with_iterations(ENDLESS);
    let found = (1..=4).filter(|&seed| {
        context.seed = seed;
        used(&pack_in(&problem, &context)) == ["carton"]
    });
    assert_eq!(found.take(2).count(), 2);
}

#[test]
fn partial_support_loads_all_that_full_support_does_under_a_sloped_roof() {
    let mut hold = Container::new("hold", [300, 240, 240]);
    hold.obstacles.extend((1..=8).map(|step| Obstacle {
        at: [0, 168 + 8 * step, 240 - 10 * step].map(Decimal::from),
        size: [300, 8, 10 * step].map(Decimal::from),
    }));
    for seed in 0..3 {
        let mut items = articles(seed, 8, 7e6);
        items.push(Item::new("machine", [220, 120, 200], 1));
        items
            .iter_mut()
            .for_each(|item| item.orientations = Orientations::UPRIGHT);
        let mut problem = Problem::new(vec![hold.clone()], items);
        assert!(pack(&problem, 20_000).unplaced.is_empty());
        problem.rules.support = number("0.75");
        assert!(pack(&problem, 20_000).unplaced.is_empty(), "{seed}");
    }
}

#[test]
fn a_small_load_is_found_where_every_full_one_breaks_an_axle_minimum() {
    let mut truck = unlimited("truck", [100, 40, 40], 1);
    let mut rear = Axle::new("rear", 90, 50);
    rear.min = 4.into();
    truck.axles = vec![Axle::new("front", 10, 50), rear];
    let items = vec![
        weighing("engine", [20, 20, 20], 1, 10),
        weighing("foam", [50, 40, 40], 4, 0),
    ];
    let mut problem = Problem::new(vec![truck], items);
    problem.rules.balance = Some(number("0.05"));
    let plan = pack(&problem, 500);
    assert!(plan.boxes_loaded().any(|item| item.id == "engine"));
    // With trucks to spare, nothing has run out.
    for (_, _, reason) in plan.boxes_left() {
        assert!(reason.to_string().ends_with("was found"), "{reason}");
    }
}

#[test]
fn articles_stay_whole_where_there_is_room() {
    let mut container = unlimited("40ft", [1203, 235, 239], 1);
    container.count = Stock::Limited(3);
    let plan = pack(&Problem::new(vec![container], articles(7, 24, 165e6)), 2000);
    let entries = plan.containers.iter().map(|loaded| {
        std::collections::BTreeSet::from_iter(loaded.placements.iter().map(|one| one.item)).len()
    });
    assert_eq!((plan.unplaced.len(), entries.sum::<usize>()), (0, 24));
}
