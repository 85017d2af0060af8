//! Axle loads.

use crate::*;

/// 7.2 m long, with 2,500 kg to spare on the front axle and 8,500 on the rear one.
fn rigid(items: impl IntoIterator<Item = Item>) -> Problem {
    with(problem([720, 240, 200], items), |problem| {
        problem.containers[0].axles = vec![axle(-120, 4500, 7000), axle(460, 3000, 11_500)]
    })
}

fn pallets(quantity: u32, weight: i64) -> Item {
    with(boxes([120, 80, 150], quantity, weight), |item| {
        item.floor_only = true
    })
}

#[test]
fn a_part_load_stands_back_from_the_front_wall_under_every_recipe() {
    let problem = rigid([pallets(6, 1200)]);
    for name in recipe_names() {
        let plan = pack_with(name, &problem, 200);
        assert_eq!(plan.placed(), 6, "{name}");
        assert!(places(&plan, 0).iter().any(|at| at[0] > 200.0), "{name}");
    }
}

#[test]
fn a_load_that_the_axles_allow_anywhere_stays_at_the_front_wall() {
    let plan = pack(&rigid([pallets(3, 100)]));
    assert!(places(&plan, 0).iter().all(|at| at[0] < 120.0));
}

#[test]
fn on_a_full_floor_the_order_of_heavy_and_light_mends_the_axles() {
    assert_eq!(
        pack(&rigid([pallets(6, 1300), pallets(12, 100)])).placed(),
        18
    );
}

#[test]
fn every_leg_is_within_the_limits() {
    let at_stop = |stop, item| with(item, |item: &mut Item| item.stop = stop);
    let plan = pack(&rigid([
        at_stop(1, pallets(3, 900)),
        at_stop(2, pallets(6, 1000)),
    ]));
    let legs = plan.containers[0].legs(&plan.problem);
    let cargo = legs.iter().map(|leg| {
        (
            leg.stop,
            leg.axle_loads.iter().sum::<f64>().round() - 7500.0,
        )
    });
    assert_eq!(Vec::from_iter(cargo), [(1, 8700.0), (2, 6000.0)]);
    assert!(legs.iter().all(|leg| leg.axle_loads[0] <= 7000.0));
}

#[test]
fn an_axle_is_exact_at_its_limit() {
    // Each carries half of a box that fills the floor.
    let placed = |max| {
        let mut problem = problem([10; 3], [boxes([10; 3], 1, 7)]);
        problem.containers[0].axles = vec![axle(0, 0, 9), Axle::new("rear", 10, number(max))];
        pack(&problem).placed()
    };
    assert_eq!((placed("3.5"), placed("3.499999999")), (1, 0));
}

#[test]
fn a_steered_axle_keeps_its_least_load() {
    // Only the place behind the rear axle is free, where the crate lifts 500 kg off the front one.
    let placed = |min: i64| {
        let mut problem = problem([60, 10, 10], [boxes([20, 10, 10], 1, 2000)]);
        let van = &mut problem.containers[0];
        van.obstacles = vec![obstacle([0; 3], [40, 10, 10])];
        van.axles = vec![axle(0, 1000, 9000), axle(40, 1000, 9000)];
        van.axles[0].min = min.into();
        pack(&problem).placed()
    };
    assert_eq!((placed(500), placed(501)), (1, 0));
}

#[test]
fn axles_and_balance_hold_together() {
    assert_eq!(
        pack(&balanced(
            rigid([pallets(6, 1200), pallets(3, 200)]),
            "0.05"
        ))
        .placed(),
        9
    );
}

#[test]
fn heavy_cargo_takes_as_many_trucks_as_the_axles_need() {
    let mut problem = rigid([pallets(24, 1500)]);
    problem.containers[0].count = Stock::Unlimited;
    let plan = pack(&problem);
    assert_eq!((plan.placed(), plan.containers.len()), (24, 4));
}

#[test]
fn a_load_is_shifted_to_give_an_axle_exactly_its_least_share() {
    // The rear axle carries half of the 120 only with the box's middle at 50 or behind.
    let mut problem = problem([60, 10, 10], [boxes([20, 10, 10], 1, 100)]);
    problem.containers[0].axles = vec![axle(0, 10, 200), axle(100, 10, 200)];
    problem.containers[0].axles[1].min_share = number("0.5");
    assert_eq!(places(&pack(&problem), 0), [[40.0, 0.0, 0.0]]);
    problem.containers[0].axles[1].min_share = number("0.500000001");
    assert_eq!(pack(&problem).placed(), 0);
}
