//! The rules on which boxes go in, and where.

use crate::*;

#[test]
fn each_of_the_63_orientation_sets_allows_its_members_and_no_others() {
    for (bits, turned) in (1..64).flat_map(|bits| Orientation::ALL.map(|turned| (bits, turned))) {
        let item = with(boxes([5, 3, 2], 1, 0), |item| {
            item.orientations = orientation_set(bits)
        });
        let (is_allowed, problem) = (
            item.orientations.contains(turned),
            problem(turned.apply([5, 3, 2]), [item]),
        );
        for name in recipe_names() {
            assert_eq!(
                pack_with(name, &problem, 1).placed(),
                usize::from(is_allowed),
                "{name} {bits:06b} {turned:?}"
            );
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
    let plan = pack(&problem(
        [10; 3],
        [
            worth(boxes([10; 3], 1, 0), 50),
            worth(boxes([4; 3], 8, 0), 7),
        ],
    ));
    assert_eq!(places(&plan, 1).len(), 8);
}

#[test]
fn a_binding_payload_is_spent_on_what_is_worth_most_for_its_weight() {
    let mut problem = problem(
        [100, 40, 40],
        [boxes([20; 3], 20, 80), boxes([10; 3], 90, 2)],
    );
    problem.containers[0].max_weight = Some(340.into());
    let plan = pack(&problem);
    assert_eq!((places(&plan, 0).len(), places(&plan, 1).len()), (2, 90));
}

#[test]
fn floor_only_boxes_get_the_floor_and_the_rest_go_on_them() {
    let grounded = with(boxes([10; 3], 12, 0), |item| item.floor_only = true);
    let plan = pack(&problem(
        [40, 20, 40],
        [boxes([20, 20, 30], 2, 0), grounded],
    ));
    assert_eq!((places(&plan, 0).len(), places(&plan, 1).len()), (2, 8));
}

#[test]
fn stops_are_loaded_last_first_and_fill_the_truck() {
    let sizes = [
        ([30, 20, 15], 8),
        ([15, 10, 10], 24),
        ([10, 20, 30], 12),
        ([5, 40, 10], 18),
    ];
    let items = sizes
        .into_iter()
        .zip(1..)
        .map(|((size, quantity), stop)| with(boxes(size, quantity, 0), |item| item.stop = stop));
    let problem = problem([180, 40, 30], items);
    let plan = pack(&problem);
    assert_eq!(plan.placed(), 62);
    let stops = plan.containers[0]
        .placements
        .iter()
        .map(|placed| problem.items[placed.item].stop);
    assert!(stops.rev().is_sorted());
}

#[test]
fn a_box_overhangs_by_exactly_as_much_as_the_support_allows() {
    let placed = |share: &str| {
        let fixed = |item| {
            with(item, |item: &mut Item| {
                item.orientations = Orientations::FIXED
            })
        };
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
fn a_tiny_required_box_displaces_one_of_a_solid_block() {
    let required = with(boxes([1; 3], 1, 0), |item| item.required = true);
    let plan = pack(&problem(
        [200, 100, 100],
        [boxes([10; 3], 2000, 0), required],
    ));
    assert_eq!(places(&plan, 1).len(), 1);
    assert!(plan.placed() > 1900, "{}", plan.placed());
}

#[test]
fn payload_is_kept_for_a_required_box() {
    let required = with(boxes([2; 3], 1, 300), |item| item.required = true);
    let mut problem = problem([200, 100, 100], [boxes([10; 3], 2000, 1), required]);
    problem.containers[0].max_weight = Some(1000.into());
    let plan = pack(&problem);
    assert_eq!((places(&plan, 0).len(), places(&plan, 1).len()), (700, 1));
}

#[test]
fn of_too_many_required_boxes_the_most_are_loaded() {
    let items = [boxes([50; 3], 16, 0), boxes([10; 3], 1000, 0)];
    let items = items.map(|item| with(item, |item| item.required = true));
    assert_eq!(pack(&problem([200, 100, 50], items)).placed(), 1000);
}

#[test]
fn every_parcel_may_have_its_own_stop() {
    let parcels = (1..=500).map(|stop| with(boxes([10; 3], 1, 0), |item| item.stop = stop));
    let plan = pack_with(DEFAULT_RECIPE, &problem([400, 50, 50], parcels), 1);
    assert_eq!(plan.placed(), 500);
}

#[test]
fn a_board_lies_across_boxes_of_two_stops() {
    let last = with(boxes([9, 4, 5], 1, 0), |item| item.stop = 2);
    let items = [boxes([9, 8, 1], 1, 0), boxes([9, 4, 5], 1, 0), last];
    assert_eq!(pack(&problem([9, 8, 6], items)).placed(), 3);
}
