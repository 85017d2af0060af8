//! A forwarder's rules, each at its boundary and one step past it.

use super::FaultKind as Kind;
use super::*;

fn pair() -> Plan {
    plan_of([9; 3], &[([0; 3], CUBE), ([1, 0, 0], CUBE)])
}

/// The second box in a container of its own.
fn parted(mut plan: Plan) -> Plan {
    plan.problem.containers[0].count = Stock::Unlimited;
    let placements = plan.containers[0].placements.split_off(1);
    plan.containers.push(LoadedContainer {
        container: 0,
        placements,
    });
    plan
}

/// 100 kg with its middle at x = 50, between axles at 0 and 200.
fn truck() -> Plan {
    let mut plan = plan_of([300, 9, 9], &[([40, 0, 0], [20, 1, 1])]);
    plan.problem.items[0].weight = 100.into();
    plan.problem.containers[0].axles =
        vec![Axle::new("front", 0, 1000), Axle::new("rear", 200, 1000)];
    plan
}

#[test]
fn a_box_passes_the_door_in_any_orientation_that_it_may_take() {
    // It stands 3 high, and passes on its side.
    let mut plan = plan_of([9; 3], &[([0; 3], [4, 2, 3])]);
    plan.problem.containers[0].door = Some(Door::new(3, 2));
    let message = breaks(&plan, Kind::Door, |plan| {
        plan.problem.items[0].orientations = Orientations::UPRIGHT
    });
    assert_eq!(
        message,
        "container 1: box 1 (\"i0\") does not pass the door of 3 x 2"
    );
    for door in [
        Door::new(number("3") - HAIR, 2),
        Door::new(3, number("2") - HAIR),
    ] {
        breaks(&plan, Kind::Door, |plan| {
            plan.problem.containers[0].door = Some(door)
        });
    }
}

#[test]
fn from_the_top_only_a_box_above_is_in_the_way() {
    let from_the_top = |mut plan: Plan| {
        plan.problem.containers[0].access = Access::Top;
        plan
    };
    let mut row = from_the_top(pair());
    row.problem.items[1].stop = 2;
    breaks(&row, Kind::Stop, |plan| {
        plan.problem.containers[0].access = Access::Door
    });
    breaks(&from_the_top(tower()), Kind::Stop, |plan| {
        plan.problem.items[2].stop = 2
    });
}

#[test]
fn an_axle_may_carry_exactly_its_least_and_its_greatest_load() {
    let mut plan = truck();
    let front = &mut plan.problem.containers[0].axles[0];
    (front.empty, front.min, front.max) = (10.into(), 85.into(), 85.into());
    let message = breaks(&plan, Kind::Axle, |plan| nudge(plan, 0, 0, -2));
    assert_eq!(
        message,
        "container 1: axle \"front\" carries 85.000000001 on the way to stop 1, but its max is 85"
    );
    let message = breaks(&plan, Kind::Axle, |plan| nudge(plan, 0, 0, 1));
    assert!(message.ends_with("but its min is 85"), "{message}");
}

#[test]
fn the_axles_must_hold_after_a_stop_too() {
    // Behind the rear axle, the second box takes 25 kg off the front one.
    let mut plan = plan_of(
        [300, 9, 9],
        &[([40, 0, 0], [20, 1, 1]), ([240, 0, 0], [20, 1, 1])],
    );
    plan.problem.containers = truck().problem.containers;
    plan.problem.containers[0].axles[0].max = 50.into();
    plan.problem
        .items
        .iter_mut()
        .for_each(|item| item.weight = 100.into());
    let message = breaks(&plan, Kind::Axle, |plan| plan.problem.items[0].stop = 2);
    assert!(
        message.contains("carries 75 on the way to stop 2"),
        "{message}"
    );
}

#[test]
fn a_semi_trailer_shares_its_load_through_the_kingpin() {
    // Half of it is on the kingpin, and three quarters of that on the drive axle.
    let mut plan = plan_of([1200, 9, 9], &[([450, 0, 0], [100, 1, 1])]);
    plan.problem.items[0].weight = 800.into();
    let trailer = &mut plan.problem.containers[0];
    trailer.kingpin = Some(100.into());
    for (id, x, load) in [
        ("steer", -200, 100),
        ("drive", 200, 300),
        ("trailer", 900, 400),
    ] {
        let mut axle = Axle::new(id, x, load);
        axle.min = load.into();
        trailer.axles.push(axle);
    }
    breaks(&plan, Kind::Axle, |plan| {
        plan.problem.containers[0].kingpin = Some(number("100") + HAIR)
    });
}

#[test]
fn a_container_may_hold_exactly_its_most_boxes() {
    let mut plan = tower();
    plan.problem.containers[0].max_boxes = Some(3);
    breaks(&plan, Kind::MaxBoxes, |plan| {
        plan.problem.containers[0].max_boxes = Some(2)
    });
}

#[test]
fn a_group_is_in_one_container_or_all_left_over() {
    let mut plan = pair();
    plan.problem
        .items
        .iter_mut()
        .for_each(|item| item.group = Some("order".into()));
    let message = breaks(&plan, Kind::Group, |plan| *plan = parted(plan.clone()));
    assert_eq!(
        message,
        "group \"order\" is partly in container 2 and partly in container 1"
    );
    let leave = |plan: &mut Plan| {
        let item = plan.containers[0].placements.pop().unwrap().item;
        plan.unplaced.push(Unplaced {
            item,
            quantity: 1,
            reason: Reason::NoRoom,
        });
    };
    breaks(&plan, Kind::Group, leave);
    (0..2).for_each(|_| leave(&mut plan));
    assert_eq!(verify(&plan), []);
}

#[test]
fn an_item_travels_only_in_the_types_that_it_names() {
    let mut plan = pair();
    plan.problem
        .containers
        .push(Container::new("reefer", [9; 3]));
    plan.problem.items[1].containers = Some(vec!["bin".into()]);
    breaks(&plan, Kind::ContainerType, |plan| {
        plan.containers[0].container = 1
    });
}

#[test]
fn classes_meet_unless_one_list_has_both() {
    let mut plan = pair();
    let list = |classes: [&str; 2]| classes.map(String::from).to_vec();
    plan.problem.apart = vec![list(["food", "poison"]), list(["poison", "tyres"])];
    plan.problem.items[0].class = Some("food".into());
    for class in ["food", "tyres"] {
        plan.problem.items[1].class = Some(class.into());
        breaks(&plan, Kind::Apart, |plan| {
            plan.problem.items[1].class = Some("poison".into())
        });
    }
    plan.problem.items[1].class = Some("poison".into());
    assert_eq!(verify(&parted(plan)), []);
}

#[test]
fn the_clearance_is_kept_to_boxes_and_half_of_it_to_walls_and_obstacles() {
    let spots = [[1, 1, 0], [11, 1, 0]].map(|at| (at, [8; 3]));
    let mut plan = plan_of([30, 10, 8], &spots);
    plan.problem.rules.clearance = 2.into();
    plan.problem.containers[0].obstacles.push(Obstacle {
        at: [20, 0, 0].map(Decimal::from),
        size: [Decimal::ONE; 3],
    });
    for (step, axis, hairs, words) in [
        (0, 0, 1, "does not keep the clearance to box 1"),
        (0, 0, -1, "is nearer a wall"),
        (0, 1, 1, "is nearer a wall"),
        (1, 0, 1, "is nearer obstacle 1"),
    ] {
        let message = breaks(&plan, Kind::Clearance, |plan| {
            nudge(plan, step, axis, hairs)
        });
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn the_clearance_counts_as_support_but_not_at_the_door() {
    let spots = [
        ([1, 1, 0], [8; 3]),
        ([11, 1, 0], [8; 3]),
        ([1, 1, 8], [18, 8, 8]),
    ];
    let mut plan = plan_of([20, 10, 16], &spots);
    plan.problem.rules.clearance = 2.into();
    plan.problem.containers[0].door = Some(Door::new(8, 8));
    breaks(&plan, Kind::Support, |plan| {
        plan.problem.rules.clearance = Decimal::ZERO
    });
}

#[test]
fn a_box_may_rest_on_one_of_its_own_weight() {
    let mut plan = tower();
    plan.problem.rules.heavy_below = true;
    plan.problem
        .items
        .iter_mut()
        .for_each(|item| item.weight = 5.into());
    let message = breaks(&plan, Kind::HeavyBelow, |plan| {
        plan.problem.items[2].weight = number("5") + HAIR
    });
    assert_eq!(
        message,
        "container 1: box 3 (\"i2\") rests on the lighter box 2 (\"i1\")"
    );
}

#[test]
fn boxes_that_rest_on_each_other_have_one_stack_code() {
    let mut plan = tower();
    (plan.problem.items.iter_mut()).for_each(|item| item.stack = Some("cage".into()));
    let message = breaks(&plan, Kind::Stack, |plan| {
        plan.problem.items[2].stack = None
    });
    assert_eq!(
        message,
        "container 1: box 3 (\"i2\") rests on box 2 (\"i1\"), which has another stack code"
    );
    breaks(&plan, Kind::Stack, |plan| {
        plan.problem.items[0].stack = None
    });
    breaks(&plan, Kind::Stack, |plan| {
        plan.problem.items[0].stack = Some("bin".into())
    });
    let mut side_by_side = pair();
    side_by_side.problem.items[0].stack = Some("cage".into());
    assert_eq!(verify(&side_by_side), []);
}

#[test]
fn a_box_may_be_the_lowest_of_exactly_its_most_layers() {
    let mut plan = tower();
    plan.problem.items[0].max_layers = Some(3);
    plan.problem.items[2].max_layers = Some(1);
    let message = breaks(&plan, Kind::MaxLayers, |plan| {
        plan.problem.items[0].max_layers = Some(2)
    });
    assert_eq!(
        message,
        "container 1: box 1 (\"i0\") is the lowest of 3 layers, but its max_layers is 2"
    );
    breaks(&plan, Kind::MaxLayers, |plan| {
        plan.problem.items[1].max_layers = Some(1)
    });
}

#[test]
fn layers_are_counted_along_the_highest_stack() {
    // On the plank stand one tall box and a stack of two.
    let boxes = [
        ([0; 3], [2, 1, 1]),
        ([0, 0, 1], [1, 1, 2]),
        ([1, 0, 1], CUBE),
        ([1, 0, 2], CUBE),
    ];
    let mut plan = plan_of([9; 3], &boxes);
    plan.problem.items[0].max_layers = Some(3);
    breaks(&plan, Kind::MaxLayers, |plan| {
        plan.problem.items[0].max_layers = Some(2)
    });
}

#[test]
fn from_the_side_a_box_beside_is_in_the_way_and_one_behind_is_not() {
    let mut plan = plan_of(
        [9; 3],
        &[([0; 3], CUBE), ([1, 0, 0], CUBE), ([0, 3, 0], CUBE)],
    );
    plan.problem.containers[0].access = Access::Side;
    plan.problem.items[1].stop = 2;
    let message = breaks(&plan, Kind::Stop, |plan| plan.problem.items[2].stop = 2);
    assert!(
        message.ends_with("lies between it and the open side"),
        "{message}"
    );
}

#[test]
fn an_axle_may_carry_exactly_its_least_share() {
    // 85 kg of 125.
    let mut plan = truck();
    let axles = &mut plan.problem.containers[0].axles;
    (axles[0].empty, axles[1].empty) = (10.into(), 15.into());
    axles[0].min_share = number("0.68");
    let message = breaks(&plan, Kind::Axle, |plan| nudge(plan, 0, 0, 1));
    assert!(
        message.ends_with("but its min_share is 68% of 125"),
        "{message}"
    );
}

#[test]
fn the_headroom_is_kept_under_the_roof_and_under_the_lintel() {
    let mut plan = tower();
    plan.problem.rules.headroom = 6.into();
    plan.problem.containers[0].door = Some(Door::new(1, 8));
    breaks(&plan, Kind::Headroom, |plan| {
        plan.problem.rules.headroom = number("6") + HAIR
    });
    plan.problem.containers[0].door = Some(Door::new(1, 7));
    let message = breaks(&plan, Kind::Door, |plan| {
        plan.problem.containers[0].door = Some(Door::new(1, number("7") - HAIR))
    });
    assert!(message.ends_with("with the headroom of 6"), "{message}");
}

#[test]
fn a_later_stop_may_end_exactly_the_reach_nearer_the_door() {
    let boxes = [([0, 1, 0], CUBE), ([0; 3], CUBE), ([2, 2, 0], CUBE)];
    let mut plan = plan_of([9; 3], &boxes);
    (plan.problem.items[1].stop, plan.problem.items[2].stop) = (2, 3);
    plan.problem.rules.reach = Some(2.into());
    let message = breaks(&plan, Kind::Reach, |plan| nudge(plan, 2, 0, 1));
    assert!(
        message.contains("for stop 3 ends 2.000000001 nearer the door"),
        "{message}"
    );
    plan.problem.rules.reach = Some(Decimal::ZERO);
    for access in [Access::Side, Access::Top] {
        plan.problem.containers[0].access = access;
        assert_eq!(verify(&plan), []);
    }
}
