//! Two stages: boxes onto pallets, and pallets into containers.

use moapack_framework::host::PackError;

use crate::*;

/// Pallets of 12 x 8 with a deck of 1 and a load of up to 10, in as many such holds as it takes.
pub fn order(hold: [i64; 3], items: impl IntoIterator<Item = Item>) -> Problem {
    with(problem(hold, items), |order| {
        let mut pallet = Pallet::new("skid", [12, 8, 10]);
        (pallet.deck, pallet.tare) = (Decimal::ONE, 2.into());
        order.pallets = vec![pallet];
        order.containers[0].count = Stock::Unlimited;
    })
}

/// Six to a layer, and five layers to a pallet.
pub fn cartons(quantity: u32, weight: i64) -> Item {
    boxes([4, 4, 2], quantity, weight)
}

/// For each pallet, its boxes and its different items.
fn pallets(plan: &Plan) -> Vec<(usize, usize)> {
    let loads = plan.first_stage().unwrap().containers.iter();
    Vec::from_iter(loads.map(|load| {
        let items =
            std::collections::BTreeSet::from_iter(load.placements.iter().map(|one| one.item));
        (load.placements.len(), items.len())
    }))
}

fn reasons(plan: &Plan) -> Vec<String> {
    let mut reasons = Vec::from_iter(plan.boxes_left().map(|(_, _, reason)| reason.to_string()));
    reasons.dedup();
    reasons
}

#[test]
fn full_pallets_come_first_and_remainders_share() {
    let plan = pack(&order([60, 24, 12], [cartons(70, 1), cartons(45, 2)]));
    assert_eq!(pallets(&plan), [(30, 1), (30, 1), (30, 1), (25, 2)]);
    let first = &plan.problem.items[0];
    assert_eq!(
        (first.id.as_str(), first.size, first.weight),
        ("pallet 1", [12, 8, 11].map(Decimal::from), 32.into())
    );
}

#[test]
fn pallets_are_built_low_enough_for_the_door_and_light_enough_for_the_container() {
    let mut low = order([60, 24, 12], [cartons(36, 1)]);
    low.containers[0].door = Some(Door::new(24, 8));
    assert_eq!(pallets(&pack(&low)), [(18, 1); 2]);
    low.containers[0].max_weight = Some(14.into());
    assert_eq!(pallets(&pack(&low)), [(12, 1); 3]);
}

#[test]
fn pallets_are_built_to_stack_where_that_saves_a_container() {
    // Two decks leave room for seven layers: four under three.
    let mut stacked = order([24, 8, 16], [cartons(84, 1)]);
    assert_eq!(pack(&stacked).containers.len(), 2);
    stacked.pallets[0].max_load = 100.into();
    let plan = pack(&stacked);
    assert_eq!(
        (plan.containers.len(), pallets(&plan)),
        (1, vec![(24, 1), (24, 1), (18, 1), (18, 1)])
    );
    stacked.items[0].max_load = Some(1000.into());
    assert_eq!(pack(&stacked).containers.len(), 2);
}

#[test]
fn no_more_pallets_are_stacked_than_it_takes() {
    let mut stacked = order([48, 8, 16], [cartons(3 * 30 + 42, 1)]);
    stacked.pallets[0].max_load = 100.into();
    let plan = pack(&stacked);
    assert_eq!((plan.containers.len(), pallets(&plan).len()), (1, 5));
}

#[test]
fn mixed_pallets_stack_too() {
    let articles =
        (1..=8).map(|weight| with(cartons(9, 1), |item| item.value = Some(weight.into())));
    let mut stacked = order([24, 8, 14], articles);
    stacked.pallets[0].max_load = 100.into();
    assert_eq!(pack(&stacked).containers.len(), 1);
}

#[test]
fn a_box_that_fits_no_pallet_or_is_marked_goes_loose() {
    let marked = with(cartons(2, 1), |item| item.loose = true);
    let plan = pack(&order(
        [60, 24, 12],
        [cartons(5, 1), boxes([30, 2, 2], 1, 1), marked],
    ));
    let ids = Vec::from_iter(plan.problem.items.iter().map(|item| item.id.as_str()));
    assert_eq!(
        (ids, plan.placed()),
        (vec!["pallet 1", "item 1", "item 2"], 4)
    );
}

#[test]
fn a_pallet_has_one_stop() {
    let later = with(cartons(5, 1), |item| item.stop = 2);
    assert_eq!(
        pallets(&pack(&order([60, 24, 12], [cartons(5, 1), later]))),
        [(5, 1); 2]
    );
}

#[test]
fn small_groups_share_a_pallet_and_a_large_one_travels_together() {
    let grouped = |name: &str, quantity| {
        with(cartons(quantity, 1), |item| {
            item.group = Some(name.to_owned())
        })
    };
    let small = order([24, 8, 12], ["a", "b", "c"].map(|name| grouped(name, 10)));
    assert_eq!(pallets(&pack(&small)), [(30, 3)]);
    let large = pack(&order(
        [36, 8, 12],
        ["a", "b", "c"].map(|name| grouped(name, 60)),
    ));
    assert_eq!((large.containers.len(), reasons(&large)), (3, vec![]));
    let too_large = pack(&order([24, 8, 12], [grouped("a", 61), cartons(3, 2)]));
    assert_eq!(
        (too_large.boxes_loaded().count(), reasons(&too_large)),
        (3, vec!["its group fits no container".into()])
    );
}

#[test]
fn plain_boxes_fill_up_the_pallet_of_a_class() {
    let of_class = |class: &str| with(cartons(12, 1), |item| item.class = Some(class.to_owned()));
    let mut classes = order(
        [60, 24, 12],
        [of_class("food"), of_class("poison"), cartons(6, 1)],
    );
    classes.apart = vec![names(["food", "poison"])];
    let plan = pack(&classes);
    assert_eq!((plan.containers.len(), pallets(&plan).len()), (2, 2));
}

#[test]
fn leftovers_of_the_first_stage_have_their_reasons() {
    let mut short = order(
        [60, 24, 12],
        [
            cartons(30, 1),
            with(cartons(20, 2), |item| item.required = true),
        ],
    );
    short.pallets[0].room.count = Stock::Limited(1);
    let plan = pack(&short);
    assert_eq!(plan.boxes_loaded().filter(|item| item.required).count(), 20);
    assert_eq!(reasons(&plan), ["no pallet left"]);
    let tall = pack(&order([60, 24, 10], [boxes([4, 4, 10], 1, 1)]));
    assert_eq!(
        reasons(&tall),
        ["on a pallet it fits no container; it might go loose"]
    );
}

#[test]
fn the_seed_and_the_iterations_repeat_both_stages_on_any_threads() {
    let order = order(
        [30, 17, 12],
        [
            cartons(70, 1),
            boxes([5, 3, 3], 45, 2),
            boxes([7, 2, 4], 9, 2),
        ],
    );
    let packer = Packer::new(&registry(), &recipe(DEFAULT_RECIPE).unwrap()).unwrap();
    let context = with(RunContext::with_iterations(400), |context| {
        context.threads = NonZero::new(3).unwrap()
    });
    let plan = packer.pack(&order, &context).unwrap();
    assert_eq!(plan, pack(&order));
    assert!(
        plan.run
            .is_some_and(|run| run.repeatable && run.iterations == 400)
    );
}

#[test]
fn senseless_pallets_are_refused_by_name() {
    type Change = fn(&mut Problem);
    let changes: [(&str, Change); 5] = [
        ("pallet \"skid\": deck is -1", |order| {
            order.pallets[0].deck = (-1).into()
        }),
        ("pallet \"skid\": overhang is 4", |order| {
            order.pallets[0].overhang = 4.into()
        }),
        ("pallet \"skid\": duplicate id", |order| {
            order.pallets.push(order.pallets[0].clone())
        }),
        (
            "item \"item 0\": pallet \"skid\" with one such box",
            |order| order.rules.clearance = Decimal::ONE,
        ),
        ("item \"pallet 3\": it goes loose", |order| {
            (order.items[0].id, order.items[0].loose) = ("pallet 3".into(), true)
        }),
    ];
    let packer = Packer::new(&registry(), &recipe(DEFAULT_RECIPE).unwrap()).unwrap();
    for (start, change) in changes {
        let outcome = packer.pack(
            &with(order([60, 24, 12], [cartons(5, 1)]), change),
            &RunContext::with_iterations(1),
        );
        assert!(
            matches!(&outcome, Err(PackError::Refused(cause)) if cause.starts_with(start)),
            "{outcome:?}"
        );
    }
}

#[test]
fn part_pallets_use_the_payload_that_full_ones_leave() {
    // A full pallet weighs 302, so a truck takes two, and has 196 to spare.
    let order = with(order([120, 24, 12], [cartons(300, 10)]), |order| {
        order.containers[0].max_weight = Some(800.into());
    });
    let plan = pack(&order);
    assert_eq!((plan.containers.len(), plan.boxes_left().count()), (4, 0));
    assert_eq!(plan.bound.unwrap().containers, 4);

    let scarce = with(order, |order| order.containers[0].count = Stock::Limited(2));
    assert_eq!(pack(&scarce).boxes_loaded().count(), 2 * 79);
}

#[test]
fn the_objective_values_the_boxes_on_a_pallet() {
    let order = with(
        order([12, 8, 11], [boxes([12, 8, 10], 1, 0), cartons(20, 0)]),
        |order| {
            order.containers[0].count = Stock::Limited(1);
        },
    );
    assert_eq!(pack(&order).boxes_loaded().count(), 1);
    let mut recipe = recipe(DEFAULT_RECIPE).unwrap();
    recipe.choose_any(moapack_framework::AnySlot::Objective, ["most-boxes"]);
    assert_eq!(pack_by(&recipe, &order, 400).boxes_loaded().count(), 20);
}

#[test]
fn a_sparse_full_pallet_is_topped_up() {
    // One crate is all that a pallet takes of its kind, and it leaves room for ten cartons.
    let order = order([24, 8, 11], [boxes([8, 8, 8], 2, 0), cartons(20, 0)]);
    assert_eq!(pallets(&pack(&order)).len(), 2);
}

#[test]
fn the_summary_says_why_pallets_that_may_be_stacked_stay_single() {
    let order = with(
        order([24, 8, 22], [bearing(cartons(120, 1), "100")]),
        |order| {
            order.pallets[0].max_load = 500.into();
        },
    );
    let summary = moapack_report::summary(&pack(&order));
    assert!(
        summary.contains("4 pallets  its boxes limit what may be stacked"),
        "{summary}"
    );
}
