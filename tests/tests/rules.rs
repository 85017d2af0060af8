//! The rules of a problem, under the shipped recipes: each is kept, and none hides an obvious fit.

use std::num::NonZero;

use moapack::io::json::read_problem;
use moapack_framework::host::{Packer, RunContext, verify};
use moapack_framework::model::*;
use moapack_standard::{DEFAULT_RECIPE, recipe, recipe_names, registry};
use proptest::prelude::*;
use proptest::{collection, option};

/// A plan that the verifier passes and that accounts for every box.
fn pack_with(name: &str, problem: &Problem, iterations: u64) -> Plan {
    let mut context = RunContext::with_iterations(iterations);
    context.threads = NonZero::<usize>::MIN;
    let packer = Packer::new(&registry(), &recipe(name).unwrap()).unwrap();
    let plan = packer.pack(problem, &context).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert!(verify(&plan).is_empty());
    let left: u32 = plan.unplaced.iter().map(|left| left.quantity).sum();
    assert_eq!(plan.placed() as u64 + u64::from(left), problem.boxes());
    plan
}

fn pack(problem: &Problem) -> Plan {
    pack_with(DEFAULT_RECIPE, problem, 400)
}

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn boxes(size: [i64; 3], quantity: u32, weight: i64) -> Item {
    let mut item = Item::new("", size, quantity);
    (item.weight, item.orientations) = (weight.into(), Orientations::UPRIGHT);
    item
}

fn with<T>(mut thing: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut thing);
    thing
}

fn bearing(item: Item, max_load: &str) -> Item {
    with(item, |item| item.max_load = Some(number(max_load)))
}

fn problem(size: [i64; 3], items: impl IntoIterator<Item = Item>) -> Problem {
    let named = |(index, item): (usize, Item)| with(item, |item| item.id = format!("item {index}"));
    Problem::new(vec![Container::new("hold", size)], items.into_iter().enumerate().map(named).collect())
}

fn balanced(problem: Problem, share: &str) -> Problem {
    with(problem, |problem| problem.rules.balance = Some(number(share)))
}

fn obstacle(at: [i64; 3], size: [i64; 3]) -> Obstacle {
    Obstacle { at: at.map(Decimal::from), size: size.map(Decimal::from) }
}

fn places(plan: &Plan, item: usize) -> Vec<[f64; 3]> {
    let all = plan.containers.iter().flat_map(|loaded| &loaded.placements);
    all.filter(|placed| placed.item == item).map(|placed| placed.at.map(Decimal::to_f64)).collect()
}

fn orientation_set(bits: u8) -> Orientations {
    let members = Orientation::ALL.into_iter().zip(0..);
    members.filter(|(_, bit)| bits >> bit & 1 == 1).map(|(member, _)| member).collect()
}

#[test]
fn each_of_the_63_orientation_sets_allows_its_members_and_no_others() {
    for (bits, turned) in (1..64).flat_map(|bits| Orientation::ALL.map(|turned| (bits, turned))) {
        let item = with(boxes([5, 3, 2], 1, 0), |item| item.orientations = orientation_set(bits));
        let (is_allowed, problem) = (item.orientations.contains(turned), problem(turned.apply([5, 3, 2]), [item]));
        for name in recipe_names() {
            assert_eq!(pack_with(name, &problem, 1).placed(), usize::from(is_allowed), "{name} {bits:06b} {turned:?}");
        }
    }
}

#[test]
fn cargo_goes_around_an_obstacle_and_never_on_it() {
    let mut problem = problem([50, 10, 20], [boxes([10; 3], 10, 0)]);
    problem.containers[0].obstacles = vec![obstacle([20, 0, 0], [10, 10, 10])];
    assert_eq!(pack(&problem).placed(), 8);
}

#[test]
fn required_boxes_go_before_a_perfect_fill() {
    let required = with(boxes([3; 3], 2, 0), |item| item.required = true);
    let plan = pack(&problem([10; 3], [boxes([10, 10, 5], 2, 0), required]));
    assert_eq!((places(&plan, 0).len(), places(&plan, 1).len()), (1, 2));
}

#[test]
fn value_counts_for_more_than_volume() {
    let worth = |item, value: i64| with(item, |item: &mut Item| item.value = Some(value.into()));
    let plan = pack(&problem([10; 3], [worth(boxes([10; 3], 1, 0), 50), worth(boxes([4; 3], 8, 0), 7)]));
    assert_eq!(places(&plan, 1).len(), 8);
}

#[test]
fn a_binding_payload_is_spent_on_what_is_worth_most_for_its_weight() {
    let mut problem = problem([100, 40, 40], [boxes([20; 3], 20, 80), boxes([10; 3], 90, 2)]);
    problem.containers[0].max_weight = Some(340.into());
    let plan = pack(&problem);
    assert_eq!((places(&plan, 0).len(), places(&plan, 1).len()), (2, 90));
}

#[test]
fn floor_only_boxes_get_the_floor_and_the_rest_go_on_them() {
    let grounded = with(boxes([10; 3], 12, 0), |item| item.floor_only = true);
    let plan = pack(&problem([40, 20, 40], [boxes([20, 20, 30], 2, 0), grounded]));
    assert_eq!((places(&plan, 0).len(), places(&plan, 1).len()), (2, 8));
}

#[test]
fn stops_are_loaded_last_first_and_fill_the_truck() {
    let sizes = [([30, 20, 15], 8), ([15, 10, 10], 24), ([10, 20, 30], 12), ([5, 40, 10], 18)];
    let items = sizes.into_iter().zip(1..).map(|((size, quantity), stop)| with(boxes(size, quantity, 0), |item| item.stop = stop));
    let problem = problem([180, 40, 30], items);
    let plan = pack(&problem);
    assert_eq!(plan.placed(), 62);
    let stops = plan.containers[0].placements.iter().map(|placed| problem.items[placed.item].stop);
    assert!(stops.rev().is_sorted());
}

#[test]
fn a_box_overhangs_by_exactly_as_much_as_the_support_allows() {
    let placed = |share: &str| {
        let fixed = |item| with(item, |item: &mut Item| item.orientations = Orientations::FIXED);
        let base = with(fixed(boxes([6, 8, 5], 1, 0)), |item| item.floor_only = true);
        let mut problem = problem([8, 8, 7], [base, fixed(boxes([8, 8, 2], 1, 0))]);
        problem.rules.support = number(share);
        pack(&problem).placed()
    };
    assert_eq!((placed("0.75"), placed("0.750000001")), (2, 1));
}

#[test]
fn guillotine_cuts_forbid_a_pinwheel() {
    let mut problem = problem([7, 7, 1], [boxes([4, 3, 1], 4, 0)]);
    assert_eq!(pack(&problem).placed(), 4);
    problem.rules.guillotine = true;
    assert_eq!(pack(&problem).placed(), 3);
}

#[test]
fn a_stack_ends_where_its_lowest_box_is_at_its_limit() {
    let placed = |limit| pack(&problem([10, 10, 90], [bearing(boxes([10; 3], 9, 7), limit)])).placed();
    assert_eq!((placed("28"), placed("27.999"), placed("0")), (5, 4, 1));
}

#[test]
fn a_beam_shares_its_weight_exactly_among_its_carriers() {
    let placed = |limit| {
        let legs = with(bearing(boxes([10; 3], 3, 1), limit), |item| item.floor_only = true);
        pack(&problem([30, 10, 15], [legs, boxes([30, 10, 5], 1, 6)])).placed()
    };
    assert_eq!((placed("2"), placed("1.999")), (4, 3));
}

#[test]
fn not_even_a_weightless_box_rests_on_a_fragile_one() {
    let fragile = with(bearing(boxes([10; 3], 1, 0), "0"), |item| item.floor_only = true);
    assert_eq!(pack(&problem([10, 10, 15], [fragile, boxes([10, 10, 5], 1, 0)])).placed(), 1);
}

#[test]
fn strong_boxes_end_up_below_and_fragile_ones_on_top() {
    let items = [
        bearing(boxes([20, 20, 20], 18, 4), "0"),
        bearing(boxes([20, 10, 10], 36, 3), "2"),
        bearing(boxes([10, 10, 10], 72, 20), "50"),
    ];
    let plan = pack(&problem([120, 60, 40], items));
    for (item, count, level) in [(0, 18, 20.0), (1, 36, 10.0), (2, 72, 0.0)] {
        assert_eq!(places(&plan, item).iter().filter(|at| at[2] == level).count(), count, "item {item}");
    }
}

#[test]
fn a_large_fragile_box_takes_the_floor_when_nothing_can_carry_it() {
    let items = [bearing(boxes([30, 20, 25], 1, 50), "0"), bearing(boxes([10; 3], 6, 1), "2")];
    assert_eq!(pack(&problem([40, 20, 30], items)).placed(), 7);
}

#[test]
fn the_heavy_crate_goes_in_the_middle_of_a_row_of_any_length() {
    for light in [2, 8, 30] {
        let items = [boxes([10; 3], light, 1), boxes([10; 3], 1, 900)];
        let plan = pack(&balanced(problem([10 * i64::from(light + 1), 10, 10], items), "0"));
        assert_eq!(plan.placed(), light as usize + 1);
        assert_eq!(places(&plan, 1), [[5.0 * f64::from(light), 0.0, 0.0]]);
    }
}

#[test]
fn part_loads_and_mixed_cargo_are_balanced_whole_by_every_recipe() {
    let lone = problem([101, 50, 20], [boxes([10, 7, 5], 1, 30)]);
    let part = problem([600, 240, 200], [boxes([60, 40, 50], 30, 20), boxes([100, 80, 90], 2, 700)]);
    let pallets = problem([1200, 240, 150], [boxes([120; 3], 7, 900), boxes([120; 3], 9, 60)]);
    for problem in [balanced(lone, "0"), balanced(part, "0.02"), balanced(pallets, "0.03")] {
        for name in recipe_names() {
            assert_eq!(pack_with(name, &problem, 200).placed() as u64, problem.boxes(), "{name}");
        }
    }
}

#[test]
fn balance_is_exact_at_its_limit() {
    // The centre of gravity is at 7.5 or 12.5 of 20.
    let placed = |share| pack(&balanced(problem([20, 10, 10], [boxes([10; 3], 1, 3), boxes([10; 3], 1, 1)]), share)).placed();
    assert_eq!((placed("0.125"), placed("0.124999999")), (2, 1));
}

#[test]
fn a_load_is_shifted_into_balance_past_obstacles_with_its_stops_in_order() {
    let mut problem = balanced(problem([100, 20, 10], [boxes([10; 3], 2, 9), boxes([10; 3], 2, 9)]), "0.1");
    problem.items[1].stop = 2;
    problem.containers[0].obstacles = vec![obstacle([55, 0, 0], [10, 3, 3])];
    assert_eq!(pack(&problem).placed(), 4);
}

#[test]
fn a_hundred_thousand_boxes_are_loaded_under_all_rules_at_once() {
    let carton = |stop| with(bearing(boxes([10, 8, 7], 50_000, 1), "35"), |item| item.stop = stop);
    let mut problem = balanced(problem([1200, 240, 280], [carton(1), carton(2)]), "0.05");
    (problem.rules.guillotine, problem.rules.support) = (true, number("0.9"));
    problem.containers[0].max_weight = Some(100_000.into());
    assert_eq!(pack_with(DEFAULT_RECIPE, &problem, 30).placed(), 100_000);
}

#[test]
fn the_examples_are_loaded_whole() {
    for name in ["export-order", "three-stop-truck", "pallet", "shipping-cartons"] {
        let path = moapack_tests::workspace().join(format!("examples/{name}.json"));
        let problem = read_problem(&std::fs::read_to_string(path).unwrap()).unwrap();
        assert_eq!(pack(&problem).unplaced, [], "{name}");
    }
}

prop_compose! {
    fn any_item()(
        size in [2..9_i64, 2..9_i64, 2..9_i64],
        quantity in 1..14_u32,
        weight in 0..12_i64,
        orientations in 1..64_u8,
        max_load in option::weighted(0.5, prop_oneof![1 => Just(0), 5 => 1..40_i64]),
        value in option::weighted(0.2, 0..300_i64),
        (floor_only, required) in (prop::bool::weighted(0.15), prop::bool::weighted(0.15)),
        stop in 1..4_u32,
    ) -> Item {
        with(boxes(size, quantity, weight), |item| {
            (item.orientations, item.stop) = (orientation_set(orientations), stop);
            (item.max_load, item.value) = (max_load.map(Decimal::from), value.map(Decimal::from));
            (item.floor_only, item.required) = (floor_only, required);
        })
    }
}

prop_compose! {
    fn any_container()(
        size in [10..30_i64, 10..18_i64, 10..22_i64],
        count in prop_oneof![(1..3_u32).prop_map(Stock::Limited), Just(Stock::Unlimited)],
        max_weight in option::weighted(0.4, 5..200_i64),
        obstacles in collection::vec(([0..7_i64, 0..7_i64, 0..7_i64], [1..4_i64, 1..4_i64, 1..4_i64]), 0..3),
    ) -> Container {
        with(Container::new("", size), |container| {
            (container.count, container.max_weight) = (count, max_weight.map(Decimal::from));
            container.obstacles = obstacles.into_iter().map(|(at, size)| obstacle(at, size)).collect();
        })
    }
}

prop_compose! {
    fn any_problem()(
        items in collection::vec(any_item(), 1..7),
        containers in collection::vec(any_container(), 1..3),
        support in prop::sample::select(&["0", "0.3", "0.75", "1"]),
        balance in option::weighted(0.4, prop::sample::select(&["0", "0.03", "0.15"])),
        (guillotine, has_stops) in (prop::bool::weighted(0.3), any::<bool>()),
    ) -> Problem {
        with(problem([1; 3], items), |problem| {
            let named = containers.into_iter().zip(0..).map(|(container, index)| {
                with(container, |container| container.id = format!("hold {index}"))
            });
            problem.containers = named.collect();
            (problem.rules.support, problem.rules.guillotine) = (number(support), guillotine);
            problem.rules.balance = balance.map(number);
            problem.items.iter_mut().filter(|_| !has_stops).for_each(|item| item.stop = 1);
        })
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(3),
        failure_persistence: None,
        max_shrink_iters: 64,
        cases: 160,
        ..Default::default()
    })]

    #[test]
    fn any_mix_of_rules_gives_a_valid_plan_that_accounts_for_every_box(problem in any_problem()) {
        for name in recipe_names() {
            pack_with(name, &problem, 12);
        }
    }
}
