//! The centre of gravity.

use crate::*;

#[test]
fn the_heavy_crate_goes_in_the_middle_of_a_row_of_any_length() {
    for light in [2, 8, 30] {
        let items = [boxes([10; 3], light, 1), boxes([10; 3], 1, 900)];
        let plan = pack(&balanced(
            problem([10 * i64::from(light + 1), 10, 10], items),
            "0",
        ));
        assert_eq!(plan.placed(), light as usize + 1);
        assert_eq!(places(&plan, 1), [[5.0 * f64::from(light), 0.0, 0.0]]);
    }
}

#[test]
fn part_loads_and_mixed_cargo_are_balanced_whole_by_every_recipe() {
    let lone = problem([101, 50, 20], [boxes([10, 7, 5], 1, 30)]);
    let part = problem(
        [600, 240, 200],
        [boxes([60, 40, 50], 30, 20), boxes([100, 80, 90], 2, 700)],
    );
    let pallets = problem(
        [1200, 240, 150],
        [boxes([120; 3], 7, 900), boxes([120; 3], 9, 60)],
    );
    for problem in [
        balanced(lone, "0"),
        balanced(part, "0.02"),
        balanced(pallets, "0.03"),
    ] {
        for name in recipe_names() {
            assert_eq!(
                pack_with(name, &problem, 200).placed() as u64,
                problem.boxes(),
                "{name}"
            );
        }
    }
}

#[test]
fn balance_is_exact_at_its_limit() {
    // The centre of gravity is at 7.5 or 12.5 of 20.
    let placed = |share| {
        pack(&balanced(
            problem([20, 10, 10], [boxes([10; 3], 1, 3), boxes([10; 3], 1, 1)]),
            share,
        ))
        .placed()
    };
    assert_eq!((placed("0.125"), placed("0.124999999")), (2, 1));
}

#[test]
fn a_load_is_shifted_into_balance_past_obstacles_with_its_stops_in_order() {
    let mut problem = balanced(
        problem([100, 20, 10], [boxes([10; 3], 2, 9), boxes([10; 3], 2, 9)]),
        "0.1",
    );
    problem.items[1].stop = 2;
    problem.containers[0].obstacles = vec![obstacle([55, 0, 0], [10, 3, 3])];
    assert_eq!(pack(&problem).placed(), 4);
}
