//! Tight loads of a few boxes for several stops.

use moapack_framework::model::Orientations;

use crate::*;

/// Generated. Ejection alone leaves a box out after twice the iterations that the tests allow.
const ROUTE: [([i64; 3], u32); 12] = [
    ([17, 7, 18], 1),
    ([24, 14, 13], 1),
    ([16, 10, 17], 1),
    ([29, 9, 10], 2),
    ([32, 5, 18], 2),
    ([36, 10, 14], 3),
    ([29, 6, 10], 3),
    ([22, 7, 12], 3),
    ([18, 5, 10], 4),
    ([17, 13, 13], 5),
    ([31, 8, 14], 5),
    ([30, 15, 7], 5),
];
const TRUCK: [i64; 3] = [60, 25, 30];

fn route(truck: Container) -> Problem {
    let items = ROUTE.iter().enumerate().map(|(index, &(size, stop))| {
        let mut item = Item::new(format!("{index}"), size, 1);
        (item.stop, item.orientations) = (stop, Orientations::UPRIGHT);
        item
    });
    let mut problem = Problem::new(vec![truck], items.collect());
    problem.rules.support = Decimal::ZERO;
    problem
}

#[test]
fn a_tight_route_is_loaded_whole() {
    let plan = pack(&route(Container::new("truck", TRUCK)), 2500);
    assert_eq!(plan.placed(), 12);
}

#[test]
fn a_tight_route_takes_one_truck_where_more_are_in_stock() {
    let plan = pack(&route(unlimited("truck", TRUCK, 1)), 10_000);
    assert_eq!((plan.placed(), used(&plan)), (12, vec!["truck"]));
}

#[test]
fn a_tight_route_is_not_loaded_whole_against_a_further_rule() {
    let mut problem = route(Container::new("truck", TRUCK));
    // Their bases are larger than the floor.
    (problem.items.iter_mut()).for_each(|item| item.floor_only = true);
    let plan = pack(&problem, 10_000);
    assert!((1..12).contains(&plan.placed()));
}
