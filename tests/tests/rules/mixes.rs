//! Several rules at once.

use moapack_formats::json::{plan_to_json, read_plan, read_problem};
use moapack_framework::AnySlot;
use moapack_framework::host::RunContext;
use moapack_framework::model::{FixedBox, Plan};
use proptest::prelude::*;
use proptest::{collection, option};

use crate::fixed::{keep, packer};
use crate::*;

#[test]
fn a_hundred_thousand_boxes_are_loaded_under_all_rules_at_once() {
    let carton = |stop| {
        with(bearing(boxes([10, 8, 7], 50_000, 1), "35"), |item| {
            item.stop = stop
        })
    };
    let mut problem = balanced(problem([1200, 240, 280], [carton(1), carton(2)]), "0.05");
    (problem.rules.guillotine, problem.rules.support) = (true, number("0.9"));
    problem.containers[0].max_weight = Some(100_000.into());
    assert_eq!(pack_with(DEFAULT_RECIPE, &problem, 30).placed(), 100_000);
}

#[test]
fn no_recipe_accepts_a_rule_and_then_ignores_it() {
    type Rule = fn(&mut Problem);
    // Each keeps the second box out of a hold that has room for one on the other.
    let rules: [(&str, Rule); 11] = [
        ("max_weight", |problem| {
            problem.containers[0].max_weight = Some(9.into())
        }),
        ("max_load", |problem| {
            problem.items[0].max_load = Some(4.into())
        }),
        ("floor_only", |problem| problem.items[0].floor_only = true),
        ("max_layers", |problem| {
            problem.items[0].max_layers = Some(1)
        }),
        ("headroom", |problem| problem.rules.headroom = 1.into()),
        ("stack", |problem| {
            problem.items[0].quantity = 1;
            let cage = with(problem.items[0].clone(), |item| item.id = "cage".into());
            problem
                .items
                .push(with(cage, |item| item.stack = Some("cage".into())));
        }),
        ("orientations", |problem| {
            problem.items[0].orientations = Orientations::UPRIGHT
        }),
        ("max_boxes", |problem| {
            problem.containers[0].max_boxes = Some(1)
        }),
        ("axles", |problem| {
            problem.containers[0].axles = vec![axle(0, 0, 4), axle(8, 0, 4)]
        }),
        ("apart", |problem| {
            problem.apart = vec![names(["food", "poison"])];
            let of_class = |class: &String| {
                with(problem.items[0].clone(), |item| {
                    (item.id, item.class, item.quantity) = (class.clone(), Some(class.clone()), 1)
                })
            };
            problem.items = problem.apart[0].iter().map(of_class).collect();
        }),
        ("obstacles", |problem| {
            problem.containers[0].obstacles = vec![obstacle([0, 0, 11], [1; 3])]
        }),
    ];
    let free = problem(
        [8, 7, 12],
        [with(boxes([8, 6, 7], 2, 5), |item| {
            item.orientations = Orientations::ANY
        })],
    );
    for name in recipe_names() {
        assert_eq!(pack_with(name, &free, 100).placed(), 2, "{name}");
        for (key, rule) in rules {
            let ruled = with(free.clone(), rule);
            assert_eq!(pack_with(name, &ruled, 100).placed(), 1, "{name}: {key}");
            let many = with(ruled, |problem| {
                problem.containers[0].count = Stock::Unlimited
            });
            assert_eq!(
                pack_with(name, &many, 100).containers.len(),
                2,
                "{name}: {key}"
            );
        }
    }
}

#[test]
fn the_examples_are_loaded_whole() {
    for name in [
        "export-order",
        "three-stop-truck",
        "forwarder",
        "pallet",
        "palletised-order",
        "smallest-carton",
        "shipping-cartons",
    ] {
        let path = moapack_tests::workspace().join(format!("examples/{name}.json"));
        let problem = read_problem(&std::fs::read_to_string(path).unwrap()).unwrap();
        assert_eq!(
            pack_with(DEFAULT_RECIPE, &problem, 4000).unplaced,
            [],
            "{name}"
        );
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
        support in prop::sample::select(&["0", "0.3", "0.5", "0.75", "1"]),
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

prop_compose! {
    /// Two axles, or a semi-trailer's three, of which the first may have a least load.
    fn any_axles()(
        places in [-6..2_i64, 3..6_i64, 7..20_i64],
        loads in [(0..30_i64, 5..150_i64), (0..30_i64, 5..150_i64), (0..30_i64, 5..150_i64)],
        least in option::weighted(0.3, 0..35_i64),
        kingpin in option::of(2..7_i64),
    ) -> (Vec<Axle>, Option<Decimal>) {
        let mut axles = Vec::from_iter(places.into_iter().zip(loads).map(|(x, (empty, spare))| axle(x, empty, empty + spare)));
        axles[0].min = axles[0].max.min(least.unwrap_or(0).into());
        if kingpin.is_none() {
            axles.remove(1);
        }
        (axles, kingpin.map(Decimal::from))
    }
}

prop_compose! {
    /// Any problem, with some of a forwarder's rules too.
    fn any_shipment()(
        mut problem in any_problem(),
        vehicles in collection::vec((
            option::weighted(0.3, [3..9_i64, 3..9_i64]),
            prop::bool::weighted(0.3),
            option::weighted(0.4, any_axles()),
            option::weighted(0.25, 1..20_u32),
        ), 2),
        marks in collection::vec((option::weighted(0.3, 0..2_usize), option::of(0..3_usize), option::weighted(0.2, 0..2_usize)), 6),
        apart in collection::vec(prop::sample::subsequence(vec![0, 1, 2], 2..=3), 0..3),
        clearance in prop::sample::select(&["0", "0", "0", "0.1", "0.5"]),
        heavy_below in prop::bool::weighted(0.3),
    ) -> Problem {
        for (container, (door, is_open, axles, most)) in problem.containers.iter_mut().zip(vehicles) {
            container.door = door.map(|[width, height]| Door::new(width, height));
            container.access = if is_open { Access::Top } else { Access::Door };
            (container.axles, container.kingpin) = axles.unwrap_or_default();
            container.max_boxes = most;
        }
        let (class, types) = (|index: usize| format!("class {index}"), problem.containers.len());
        for (index, item) in problem.items.iter_mut().enumerate() {
            let (group, ..) = marks[index];
            // A group's items have one class and one type, as they might else contradict each other.
            let (_, own_class, container) = marks[group.unwrap_or(index)];
            (item.group, item.class) = (group.map(|group| format!("group {group}")), own_class.map(class));
            item.containers = container.map(|index| vec![format!("hold {}", index % types)]);
        }
        problem.apart = apart.into_iter().map(|list| list.into_iter().map(class).collect()).collect();
        (problem.rules.clearance, problem.rules.heavy_below) = (number(clearance), heavy_below);
        problem
    }
}

prop_compose! {
    /// Any mix, in containers that are made to measure, and with interlocked layers or not.
    fn any_to_measure()(mut problem in any_mix(), sides in any::<[[bool; 3]; 2]>(), interlock in any::<bool>()) -> Problem {
        problem.containers.iter_mut().zip(sides).for_each(|(container, sides)| container.shrink = sides);
        problem.rules.interlock = interlock;
        problem
    }
}

prop_compose! {
    fn any_pallet()(
        room in [5..12_i64, 5..10_i64, 4..20_i64],
        (deck, tare, max_load) in (0..3_i64, 0..4_i64, prop_oneof![Just(0), 1..200_i64]),
        (count, max_weight) in (option::weighted(0.2, 0..5_u32), option::weighted(0.4, 5..80_i64)),
        (max_boxes, cost) in (option::weighted(0.2, 1..9_u32), 0..4_i64),
    ) -> Pallet {
        with(Pallet::new("", room), |pallet| {
            (pallet.deck, pallet.tare, pallet.max_load) = (deck.into(), tare.into(), max_load.into());
            pallet.room.count = count.map_or(Stock::Unlimited, Stock::Limited);
            (pallet.room.max_weight, pallet.room.max_boxes) = (max_weight.map(Decimal::from), max_boxes);
            pallet.room.cost = cost.into();
        })
    }
}

prop_compose! {
    fn any_order()(
        mut problem in prop_oneof![3 => any_mix(), 1 => any_to_measure()],
        pallets in collection::vec(any_pallet(), 1..3),
        loose in collection::vec(prop::bool::weighted(0.15), 6),
    ) -> Problem {
        problem.pallets = pallets;
        problem.pallets.iter_mut().zip(0..).for_each(|(pallet, index)| pallet.room.id = format!("skid {index}"));
        problem.items.iter_mut().zip(loose).for_each(|(item, loose)| item.loose = loose);
        problem
    }
}

prop_compose! {
    /// Any shipment, with some rules on stacks and access too.
    fn any_stacked()(
        mut problem in any_shipment(),
        stacks in collection::vec((option::weighted(0.3, 1..4_u32), option::weighted(0.25, 0..2_usize)), 6),
        vehicles in collection::vec((prop::bool::weighted(0.3), 0..3_usize, prop::sample::select(&["0", "0.1", "0.25", "0.4"])), 2),
        headroom in prop::sample::select(&["0", "0", "0.5", "2", "5"]),
        reach in option::weighted(0.4, prop::sample::select(&["0", "2.5", "6"])),
    ) -> Problem {
        for (item, (layers, code)) in problem.items.iter_mut().zip(stacks) {
            (item.max_layers, item.stack) = (layers, code.map(|code| format!("code {code}")));
        }
        for (container, (has_curtain, index, share)) in problem.containers.iter_mut().zip(vehicles) {
            if has_curtain {
                container.access = Access::Side;
            }
            if let Some(axle) = container.axles.get_mut(index) {
                axle.min_share = number(share);
            }
        }
        (problem.rules.headroom, problem.rules.reach) = (number(headroom), reach.map(number));
        problem
    }
}

prop_compose! {
    /// Any problem, with sets, lots, extra boxes and a tariff too.
    fn any_counted()(
        mut problem in prop_oneof![any_problem(), any_stacked()],
        counts in collection::vec((option::weighted(0.3, 0..2_usize), option::weighted(0.3, 1..4_u32), option::weighted(0.3, (1..30_u32, any::<bool>()))), 6),
        bands in option::of(collection::vec((1..60_i64, 0..9_i64), 1..5)),
        divisor in option::of(40..400_i64),
        (tare, wall) in (0..4_i64, 0..2_i64),
    ) -> Problem {
        for (item, (set, per_set, extra)) in problem.items.iter_mut().zip(counts) {
            (item.set, item.per_set) = (set.map(|set| format!("set {set}")), per_set);
            if let Some((extra, is_ordered)) = extra.filter(|_| item.group.is_none()) {
                (item.extra, item.quantity) = (extra, item.quantity * u32::from(is_ordered));
            }
        }
        problem.tariff = bands.map(|steps| {
            let bands = steps.into_iter().scan(0, |up_to, (step, price)| {
                *up_to += step;
                Some(Band::new(*up_to, price))
            });
            with(Tariff::new(bands.collect()), |tariff| tariff.divisor = divisor.map(Decimal::from))
        });
        (problem.containers[0].tare, problem.containers[0].wall) = (tare.into(), wall.into());
        problem
    }
}

fn any_mix() -> impl Strategy<Value = Problem> {
    prop_oneof![1 => any_problem(), 1 => any_shipment(), 2 => any_stacked(), 2 => any_counted()]
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(3),
        failure_persistence: None,
        max_shrink_iters: 64,
        cases,
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_mix_of_rules_gives_a_valid_plan_that_accounts_for_every_box(problem in any_mix()) {
        for name in recipe_names() {
            pack_with(name, &problem, 12);
        }
    }

    #[test]
    fn every_planner_and_objective_keeps_any_mix_of_rules(problem in any_mix()) {
        for part in registry().all_parts().iter().filter(|part| !matches!(part.slot(), AnySlot::Load(_))) {
            let mut recipe = recipe(DEFAULT_RECIPE).unwrap().named(part.name());
            recipe.choose_any(part.slot(), [part.name()]);
            pack_by(&recipe, &problem, 100);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn containers_made_to_measure_keep_any_mix_of_rules(problem in any_to_measure()) {
        let plan = pack_with(DEFAULT_RECIPE, &problem, 100);
        prop_assert_eq!(verify(&read_plan(&plan_to_json(&plan)).unwrap()), []);
        pack_with("moa-paper", &problem, 12);
    }

    #[test]
    fn two_stages_keep_any_mix_of_rules_and_account_for_every_box(order in any_order()) {
        let plan = pack_with(DEFAULT_RECIPE, &order, 12);
        prop_assert_eq!(read_plan(&plan_to_json(&plan)).unwrap(), plan);
        pack_with("moa-paper", &order, 1);
    }
}

/// The problem of a plan's first container alone, with the first boxes of its loading order fixed.
fn with_prefix(plan: &Plan, share: f64, aboard: bool) -> Option<Problem> {
    let (loaded, mut problem) = (plan.containers.first()?, plan.problem.clone());
    let boxes = &loaded.placements[..(share * loaded.placements.len() as f64).ceil() as usize];
    let own = &mut problem.containers[loaded.container];
    own.count = Stock::Limited(1);
    for placed in boxes {
        own.fixed.push(FixedBox::new(
            &plan.problem.items[placed.item].id,
            placed.at,
            placed.size,
        ));
    }
    // A loading order may have a box that shuts another in.
    own.fixed
        .iter_mut()
        .take(1)
        .for_each(|first| first.aboard = aboard && first.at[..2] == [Decimal::ZERO; 2]);
    Some(problem)
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The verifier holds every plan to its fixed boxes.
    #[test]
    fn any_prefix_of_a_plan_can_be_fixed(problem in any_mix(), share in 0.01..1.0_f64, aboard in any::<bool>()) {
        let plan = pack_with(DEFAULT_RECIPE, &problem, 12);
        let Some(problem) = with_prefix(&plan, share, aboard) else { return Ok(()) };
        // Only the rest of the load can meet these, and a search need not find one that does.
        let needs_rest = problem.rules.balance.is_some() || problem.uses("axles") || problem.uses("group") || !problem.sets().is_empty();
        for name in recipe_names() {
            if let Err(error) = packer(name).pack(&problem, &RunContext::with_iterations(30)) {
                prop_assert!(needs_rest && error.to_string().contains("no load round the fixed boxes"), "{name}: {error}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_kept_plan_is_valid_and_moves_nothing_for_the_same_order(problem in prop_oneof![any_mix(), any_order()]) {
        let plan = pack_with(DEFAULT_RECIPE, &problem, 12);
        prop_assert_eq!(&keep(&problem, &plan).unwrap().containers, &plan.containers);
        let changed = with(problem, |problem| {
            problem.items[0].quantity = problem.items[0].quantity.div_ceil(2);
            problem.items.last_mut().unwrap().quantity += 2;
        });
        prop_assert_eq!(verify(&keep(&changed, &plan).unwrap()), []);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn boxes_that_arrive_keep_any_mix_of_rules_or_are_refused(mut problem in any_mix(), order in collection::vec(0..60_usize, 1..40), lookahead in 1..4_u32) {
        let order = Vec::from_iter(order.iter().map(|item| item % problem.items.len()));
        problem.rules.lookahead = lookahead;
        problem.rules.balance = None;
        let problem = crate::online::arriving(problem, &order);
        for name in recipe_names() {
            if let Err(error) = packer(name).pack(&problem, &RunContext::with_iterations(1)) {
                prop_assert!(error.to_string().contains("arrive one by one"), "{name}: {error}");
            }
        }
    }
}

/// Makes about half of the items cylinders.
fn rounded(mut problem: Problem, choices: u8) -> Problem {
    for (index, item) in problem
        .items
        .iter_mut()
        .enumerate()
        .filter(|(index, _)| choices >> (index % 8) & 1 == 1)
    {
        (item.shape, item.size[1]) = (moapack_framework::model::Shape::Cylinder, item.size[0]);
        item.orientations = if index % 3 == 2 {
            item.orientations
        } else {
            Orientations::UPRIGHT
        };
    }
    problem
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn cylinders_keep_any_mix_of_rules(problem in prop_oneof![4 => any_mix(), 1 => any_order()], choices in 1..=u8::MAX) {
        let problem = rounded(problem, choices);
        pack_with("moa-paper", &problem, 2);
        let plan = pack_with(DEFAULT_RECIPE, &problem, 12);
        let more = with(problem, |problem| problem.items[0].quantity += 1);
        prop_assert_eq!(verify(&keep(&more, &plan).unwrap()), []);
    }
}
