//! How many containers, of which types, and how a part-filled one looks.

use moapack_framework::model::{Bound, Orientations};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::*;

#[test]
fn the_cheapest_mix_is_found_and_ends_the_run() {
    let types = vec![
        unlimited("van", [30, 20, 20], 70),
        unlimited("lorry", [80, 20, 20], 150),
    ];
    let plan = pack(
        &Problem::new(types, vec![Item::new("cube", [10, 10, 10], 75)]),
        ENDLESS,
    );
    assert_eq!(used(&plan), ["lorry", "lorry", "van"]);
    assert_eq!(
        plan.bound,
        Some(Bound {
            containers: 3,
            cost: 370.into()
        })
    );
    assert!(iterations(&plan) < 100);
}

#[test]
fn at_equal_cost_the_smallest_carton_wins() {
    let cartons = (1..=7).map(|step| unlimited(&format!("c{step}"), [10 * step, 20, 10], 1));
    let plan = pack(
        &Problem::new(cartons.collect(), vec![Item::new("book", [20, 10, 5], 5)]),
        ENDLESS,
    );
    assert_eq!(used(&plan), ["c3"]);
}

#[test]
fn a_dearer_type_is_used_once_the_cheap_one_runs_out() {
    let mut own = Container::new("own", [20, 10, 10]);
    own.count = Stock::Limited(2);
    let types = vec![unlimited("hired", [20, 10, 10], 9), own];
    let plan = pack(
        &Problem::new(types, vec![Item::new("cube", [10, 10, 10], 7)]),
        ENDLESS,
    );
    assert_eq!((plan.placed(), plan.cost()), (7, 20.into()));
}

#[test]
fn the_only_large_container_is_kept_for_the_boxes_that_need_it() {
    let types = vec![
        Container::new("long", [60, 10, 10]),
        unlimited("short", [12, 12, 12], 1),
    ];
    let items = vec![
        Item::new("cube", [10, 10, 10], 8),
        Item::new("pole", [55, 4, 4], 4),
    ];
    assert_eq!(pack(&Problem::new(types, items), 2000).unplaced, []);
}

#[test]
fn it_beats_filling_each_container_as_full_as_it_goes() {
    // Three short bars fill a bin, which leaves the long ones a bin each.
    let items = vec![
        Item::new("short", [33, 10, 10], 12),
        Item::new("long", [62, 10, 10], 12),
    ];
    let plan = pack(
        &Problem::new(vec![unlimited("bin", [99, 10, 10], 1)], items),
        ENDLESS,
    );
    assert_eq!(
        (plan.containers.len(), plan.bound.unwrap().containers),
        (12, 12)
    );
}

#[test]
fn heavy_and_light_cargo_are_mixed() {
    let truck = with_payload(unlimited("truck", [40, 20, 20], 1), 440);
    let items = vec![
        weighing("steel", [10, 10, 10], 24, 98),
        weighing("foam", [10, 10, 10], 72, 4),
    ];
    assert_eq!(
        pack(&Problem::new(vec![truck], items), 5000)
            .containers
            .len(),
        6
    );
}

#[test]
fn scarce_stock_goes_to_required_boxes_and_then_to_value() {
    let mut bin = Container::new("bin", [20, 10, 10]);
    bin.count = Stock::Limited(3);
    let mut items = ["spare", "gold", "sand"].map(|id| Item::new(id, [10, 10, 10], 4));
    for (item, value) in items.iter_mut().zip([1, 50, 5]) {
        item.value = Some(value.into());
    }
    items[0].required = true;
    let plan = pack(&Problem::new(vec![bin], items.into()), 2000);
    let left: Vec<_> = plan
        .unplaced
        .iter()
        .map(|left| (left.item, left.quantity))
        .collect();
    assert_eq!(left, [(1, 2), (2, 4)]);
}

#[test]
fn the_bound_knows_usable_lengths_weights_and_large_boxes() {
    let bin = || with_payload(unlimited("bin", [100, 100, 100], 1), 1000);
    let large = (0..9).map(|index| Item::new(format!("{index}"), [51 + index, 52, 60], 1));
    for (items, least) in [
        (vec![Item::new("eight fit", [34, 34, 34], 25)], 4),
        (vec![weighing("two are allowed", [5, 5, 5], 9, 340)], 5),
        (large.collect(), 9),
    ] {
        let plan = pack(&Problem::new(vec![bin()], items), ENDLESS);
        assert_eq!(
            (plan.containers.len(), plan.bound.unwrap().containers),
            (least, least as u32)
        );
        assert!(iterations(&plan) < 100);
    }
}

/// How far the last container's boxes reach along each axis.
fn reach(plan: &Plan) -> [Decimal; 3] {
    let boxes = &plan.containers.last().unwrap().placements;
    [0, 1, 2].map(|axis| {
        boxes
            .iter()
            .map(|placed| placed.at[axis] + placed.size[axis])
            .max()
            .unwrap()
    })
}

#[test]
fn a_part_filled_container_is_low_and_at_the_front() {
    let low_and_short = [30, 40, 10].map(Decimal::from);
    for (container, cubes) in [
        (Container::new("alone", [100, 40, 40]), 12),
        (unlimited("last", [100, 40, 40], 1), 172),
        (
            with_payload(Container::new("at its payload", [100, 40, 40]), 12),
            50,
        ),
    ] {
        let plan = pack(
            &Problem::new(
                vec![container],
                vec![weighing("cube", [10, 10, 10], cubes, 1)],
            ),
            100,
        );
        assert_eq!(reach(&plan), low_and_short, "{:?}", used(&plan));
    }
}

#[test]
fn a_part_filled_container_is_low_under_balance_too() {
    let mut problem = Problem::new(
        vec![Container::new("truck", [100, 40, 40])],
        vec![weighing("cube", [10, 10, 10], 16, 1)],
    );
    problem.rules.balance = Some(number("0.05"));
    let plan = pack(&problem, 500);
    assert_eq!((plan.placed(), reach(&plan)[2]), (16, 10.into()));
}

#[test]
fn a_load_that_needs_an_overhang_is_found() {
    let mut items = vec![
        Item::new("post", [8, 10, 10], 1),
        Item::new("top", [10, 10, 2], 1),
    ];
    items
        .iter_mut()
        .for_each(|item| item.orientations = Orientations::FIXED);
    items[0].floor_only = true;
    for bin in [
        Container::new("one", [10, 10, 12]),
        unlimited("many", [10, 10, 12], 1),
    ] {
        let mut problem = Problem::new(vec![bin], items.clone());
        problem.rules.support = number("0.75");
        let plan = pack(&problem, 200);
        assert_eq!((plan.placed(), plan.containers.len()), (2, 1));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(3), ..ProptestConfig::default() })]

    #[test]
    fn the_bound_is_never_above_the_containers_that_the_cargo_was_cut_from(
        types in prop::collection::vec(([4..30_i64, 4..30, 4..30], 1..9_i64, 0..3_u32), 1..4),
        seed: u64,
    ) {
        let mut random = moapack_framework::Random::new(seed);
        let (mut problem, mut cost, mut count) = (Problem::default(), 0, 0);
        for (index, (size, price, copies)) in types.into_iter().enumerate() {
            let copies = copies + u32::from(index == 0);
            let volume = size.iter().product();
            problem.containers.push(with_payload(unlimited(&format!("c{index}"), size, price), volume));
            for part in cut(size, 3, &mut random).into_iter().filter(|_| copies > 0) {
                problem.items.push(weighing(&format!("i{}", problem.items.len()), part, copies, part.iter().product()));
            }
            (cost, count) = (cost + price * i64::from(copies), count + copies);
        }
        let plan = pack(&problem, 100);
        let bound = plan.bound.unwrap();
        prop_assert_eq!(&plan.unplaced, &[]);
        prop_assert!(plan.containers.iter().all(|loaded| !loaded.placements.is_empty()));
        prop_assert!(bound.cost <= plan.cost().min(cost.into()));
        prop_assert!(bound.containers <= count.min(plan.containers.len() as u32));
    }
}

#[test]
fn a_wider_choice_of_different_boxes_saves_containers() {
    let mut random = moapack_framework::Random::new(1);
    let item = |index| {
        let size = [0; 3].map(|_| 20 + random.below(80) as i64);
        Item::new(format!("{index}"), size, 1)
    };
    let items = (0..4000).map(item).collect();
    let problem = Problem::new(vec![unlimited("van", [300, 200, 200], 1)], items);
    // Too few iterations for anything but greedy passes.
    let [first, later] = [1, 250].map(|iterations| pack(&problem, iterations).containers.len());
    assert!(later + 2 <= first, "{first}, {later}");
}
