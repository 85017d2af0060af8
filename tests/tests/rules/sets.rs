//! Whole sets and lots, and extra boxes.

use crate::*;

fn cubes(quantity: u32, change: impl FnOnce(&mut Item)) -> Item {
    with(boxes([10; 3], quantity, 1), change)
}

fn in_set(quantity: u32, per_set: u32) -> Item {
    cubes(quantity, |item| {
        (item.set, item.per_set) = (Some("suite".into()), Some(per_set))
    })
}

fn kinds(plan: &Plan) -> Vec<FaultKind> {
    verify(plan).iter().map(|fault| fault.kind).collect()
}

#[test]
fn every_recipe_loads_whole_sets_and_lots() {
    // There is room for 27 cubes.
    let sets = problem([30; 3], [in_set(20, 1), in_set(40, 4)]);
    let lots = problem([30; 3], [cubes(40, |item| item.per_set = Some(6))]);
    for name in recipe_names() {
        assert_eq!(
            pack_with(name, &sets, 300).counts_loaded(),
            [5, 20],
            "{name}"
        );
        assert_eq!(pack_with(name, &lots, 300).counts_loaded(), [24], "{name}");
    }
}

#[test]
fn boxes_that_make_no_whole_set_stay_behind_with_that_reason() {
    let plan = pack(&problem([90; 3], [in_set(3, 1), in_set(9, 4)]));
    assert_eq!(plan.counts_loaded(), [2, 8]);
    let reasons = plan.unplaced.iter().map(|left| left.reason.to_string());
    assert_eq!(
        Vec::from_iter(reasons),
        ["they make no whole set or lot"; 2]
    );
}

#[test]
fn sets_count_over_the_whole_plan() {
    let mut problem = problem([30, 10, 10], [in_set(9, 1), in_set(9, 4)]);
    problem.containers[0].count = Stock::Limited(4);
    assert_eq!(pack(&problem).counts_loaded(), [2, 8]);
}

#[test]
fn extra_boxes_take_spare_room_and_never_an_ordered_box_s_place_or_a_container() {
    let topped_up = cubes(3, |item| item.extra = 100);
    let mut problem = problem([30, 20, 10], [topped_up, boxes([20, 10, 10], 2, 1)]);
    problem.containers[0].count = Stock::Unlimited;
    let plan = pack(&problem);
    assert_eq!(
        (plan.containers.len(), plan.counts_loaded()),
        (2, vec![8, 2])
    );
    assert_eq!(plan.unplaced, []);

    problem.items[0].per_set = Some(3);
    assert_eq!(pack(&problem).counts_loaded(), [6, 2]);
}

#[test]
fn on_pallets_sets_and_extras_count_the_boxes_in_containers() {
    let on_pallets = |items: Vec<Item>| {
        let mut problem = problem([40, 20, 20], items);
        problem.pallets = vec![Pallet::new("skid", [20; 3])];
        pack(&problem).counts_loaded()
    };
    assert_eq!(on_pallets(vec![in_set(20, 1), in_set(40, 4)]), [3, 12]);
    assert_eq!(on_pallets(vec![cubes(9, |item| item.extra = 50)]), [16]);
}

#[test]
fn the_verifier_finds_a_broken_set_and_too_many_extra_boxes() {
    let whole = pack(&problem([90; 3], [in_set(2, 1), in_set(8, 4)]));
    let changed =
        |change: fn(&mut [Item])| with(whole.clone(), |plan| change(&mut plan.problem.items));
    assert_eq!(
        kinds(&changed(|items| items[1].per_set = Some(3))),
        [FaultKind::Set]
    );
    assert_eq!(
        kinds(&changed(|items| items[1].per_set = Some(2))),
        [FaultKind::Set]
    );
    assert_eq!(
        kinds(&changed(
            |items| (items[1].quantity, items[1].extra) = (4, 4)
        )),
        []
    );
    assert_eq!(
        kinds(&changed(
            |items| (items[1].quantity, items[1].extra) = (4, 3)
        )),
        [FaultKind::Count]
    );
}
