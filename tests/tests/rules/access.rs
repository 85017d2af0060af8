//! Side access, reach and headroom.

use crate::*;

fn for_stop(stop: u32, item: Item) -> Item {
    with(bearing(item, "0"), |item| item.stop = stop)
}

#[test]
fn from_the_side_the_last_stop_is_loaded_first_along_the_closed_wall() {
    let beams = [2, 1, 3].map(|stop| for_stop(stop, boxes([90, 10, 10], 1, 5)));
    let mut problem = problem([100, 30, 10], beams);
    problem.containers[0].access = Access::Side;
    let placements = &pack(&problem).containers[0].placements;
    let order = Vec::from_iter(placements.iter().map(|one| (one.item, one.at[1].to_f64())));
    assert_eq!(order, [(2, 0.0), (0, 10.0), (1, 20.0)]);
}

#[test]
fn a_reach_keeps_a_stop_out_of_a_lane_beside_another() {
    // Both only fit side by side, where the short one ends at least 10 short of the long one.
    let items = [
        for_stop(2, boxes([100, 10, 10], 1, 1)),
        for_stop(1, boxes([20, 10, 10], 1, 1)),
    ];
    let mut problem = problem([100, 20, 10], items);
    problem.containers[0].obstacles = vec![obstacle([90, 10, 0], [10; 3])];
    for (reach, placed) in [("80", 2), ("9.999999999", 1)] {
        problem.rules.reach = Some(number(reach));
        assert_eq!(pack(&problem).placed(), placed, "{reach}");
    }
    problem.containers[0].access = Access::Top;
    assert_eq!(pack(&problem).placed(), 2);
}

#[test]
fn a_box_that_leaves_no_headroom_is_left_over_for_that_reason() {
    let mut problem = problem(
        [20, 10, 10],
        [boxes([10; 3], 1, 1), boxes([10, 10, 9], 1, 1)],
    );
    problem.rules.headroom = 1.into();
    let reasons = |problem: &Problem| {
        Vec::from_iter(
            pack(problem)
                .unplaced
                .iter()
                .map(|left| left.reason.to_string()),
        )
    };
    assert_eq!(reasons(&problem), ["too high for the headroom"]);
    problem.containers[0].door = Some(Door::new(10, 9));
    assert_eq!(reasons(&problem)[1], "does not pass the door");
}

#[test]
fn pallets_are_built_low_enough_for_the_headroom() {
    let mut order = problem([40, 10, 21], [boxes([10, 10, 2], 20, 1)]);
    order.pallets = vec![with(Pallet::new("skid", [10, 10, 20]), |pallet| {
        pallet.deck = 1.into()
    })];
    order.rules.headroom = 3.into();
    let plan = pack(&order);
    assert_eq!(plan.boxes_left().count(), 0);
    assert_eq!(plan.first_stage().unwrap().containers.len(), 3);
}
