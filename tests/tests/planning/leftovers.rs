//! The reasons for boxes that stay behind.

use moapack_framework::model::{Axle, Door, Obstacle, Orientations, Reason};
use moapack_framework::{Constraint, Options, Part, Size, Slot, Task};

use crate::*;

fn reasons(plan: &Plan) -> Vec<(&str, u32, Reason)> {
    plan.unplaced
        .iter()
        .map(|left| {
            (
                plan.problem.items[left.item].id.as_str(),
                left.quantity,
                left.reason.clone(),
            )
        })
        .collect()
}

#[test]
fn each_leftover_has_its_true_reason() {
    let mut mast = Item::new("mast", [5, 5, 15], 1);
    mast.orientations = Orientations::UPRIGHT;
    let items = vec![
        Item::new("beam", [21, 1, 1], 2),
        mast,
        weighing("anvil", [1, 1, 1], 1, 101),
        weighing("cube", [10, 10, 10], 5, 1),
        Item::new("none", [1, 1, 1], 0),
    ];
    let mut van = with_payload(Container::new("van", [20, 10, 10]), 100);
    van.count = Stock::Limited(2);
    let mut away = Container::new("away", [99, 99, 99]);
    away.count = Stock::Limited(0);
    assert_eq!(
        reasons(&pack(&Problem::new(vec![van, away], items), 500)),
        [
            ("beam", 2, Reason::TooLarge),
            ("mast", 1, Reason::TooLarge),
            ("anvil", 1, Reason::TooHeavy),
            ("cube", 1, Reason::NoRoom)
        ]
    );
}

#[test]
fn a_box_is_too_heavy_when_one_more_exceeds_the_payload() {
    let van = with_payload(Container::new("van", [50, 50, 50]), 100);
    let plan = pack(
        &Problem::new(vec![van], vec![weighing("ingot", [5, 5, 5], 5, 30)]),
        100,
    );
    assert_eq!(reasons(&plan), [("ingot", 2, Reason::TooHeavy)]);
}

#[test]
fn a_box_too_large_for_one_type_and_too_heavy_for_the_other_opens_no_container() {
    let types = vec![
        with_payload(unlimited("light", [50, 50, 50], 1), 10),
        unlimited("small", [5, 5, 5], 1),
    ];
    let plan = pack(
        &Problem::new(types, vec![weighing("safe", [20, 20, 20], 3, 30)]),
        100,
    );
    assert_eq!(reasons(&plan), [("safe", 3, Reason::TooHeavy)]);
    assert_eq!(plan.containers, []);
}

#[test]
fn a_box_that_obstacles_leave_no_place_is_too_large() {
    let mut van = unlimited("van", [30, 10, 10], 1);
    van.obstacles.push(Obstacle {
        at: [14, 0, 0].map(Decimal::from),
        size: [2, 10, 10].map(Decimal::from),
    });
    let items = vec![
        Item::new("long", [15, 5, 5], 1),
        Item::new("short", [14, 10, 10], 3),
    ];
    let plan = pack(&Problem::new(vec![van], items), 200);
    assert_eq!(reasons(&plan), [("long", 1, Reason::TooLarge)]);
}

#[test]
fn a_box_of_more_steps_than_an_integer_holds_is_too_large() {
    let mut van = Container::new("van", [1, 1, 1]);
    van.size[0] = number("1.001");
    // In thousandths, the first length is 2^32 + 500.
    let items = ["4294967.796", "1000000000", "1"].map(|length| {
        let mut item = weighing(length, [1, 1, 1], 1, 1);
        item.size[0] = number(length);
        item
    });
    let mut problem = Problem::new(vec![van], items.into());
    for balance in [None, Some(number("0.1"))] {
        problem.rules.balance = balance;
        assert_eq!(
            reasons(&pack(&problem, 10)),
            [
                ("4294967.796", 1, Reason::TooLarge),
                ("1000000000", 1, Reason::TooLarge)
            ]
        );
    }
}

#[test]
fn a_stopped_run_says_so_of_what_it_did_not_reach() {
    let items = (0..200).map(|index| Item::new(format!("{index}"), [20 + index, 150, 150], 1));
    let context = RunContext::with_iterations(ENDLESS);
    context
        .stop
        .store(true, std::sync::atomic::Ordering::Relaxed);
    let plan = pack_in(
        &Problem::new(vec![unlimited("bin", [400, 150, 150], 1)], items.collect()),
        &context,
    );
    assert!(plan.placed() > 0 && !plan.unplaced.is_empty());
    assert!(
        plan.unplaced
            .iter()
            .all(|left| left.reason == Reason::Stopped)
    );
    assert!(!plan.run.unwrap().repeatable);
}

struct Embargo;

impl Part for Embargo {
    const NAME: &str = "embargo";
    const ABOUT: &str = "Refuses the item called banned";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Constraint for Embargo {
    fn allows_box(&self, task: &Task, item: usize, _: Size) -> bool {
        task.items()[item].id() != "banned"
    }
}

#[test]
fn a_constraint_can_refuse_one_of_two_like_rows() {
    let (mut registry, mut recipe) = (registry(), recipe(DEFAULT_RECIPE).unwrap());
    registry
        .link(moapack_framework::plugin! { name: "test", constraint: [Embargo] })
        .unwrap();
    recipe.choose(Slot::Constraint, ["embargo"]);
    let items = ["allowed", "banned"].map(|id| Item::new(id, [5, 5, 5], 2));
    let problem = Problem::new(vec![unlimited("bin", [10, 10, 10], 1)], items.into());
    let plan = Packer::new(&registry, &recipe)
        .unwrap()
        .pack(&problem, &RunContext::with_iterations(50))
        .unwrap();
    assert!(matches!(
        reasons(&plan)[..],
        [("banned", 2, Reason::Other(_))]
    ));
}

#[test]
fn a_leftover_names_the_shipping_rule_that_keeps_it_out() {
    type Rule = fn(&mut Problem);
    fn class(problem: &mut Problem, item: usize, name: &str) {
        problem.items[item].class = Some(name.into());
    }
    fn axles(problem: &mut Problem, places: [i64; 2], max: i64) {
        problem.containers[0].axles = places.map(|x| Axle::new(format!("{x}"), x, max)).into();
    }
    // Without a rule, the van takes the crate and three cases.
    let cases: [(Rule, u32, &str); 10] = [
        (
            |p| {
                (p.containers[0].door, p.items[0].size) =
                    (Some(Door::new(9, 9)), [20, 9, 9].map(Decimal::from))
            },
            3,
            "does not pass the door",
        ),
        (
            |p| (p.items[1].group, p.items[1].quantity) = (Some("g".into()), 6),
            6,
            "its group fits no container",
        ),
        (
            |p| (p.items[1].group, p.items[1].quantity) = (Some("g".into()), 4),
            4,
            "no room left for its whole group",
        ),
        (
            |p| p.containers[0].max_boxes = Some(2),
            2,
            "max_boxes is reached",
        ),
        (
            |p| {
                p.apart = vec![vec!["food".into(), "poison".into()]];
                class(p, 0, "food");
                class(p, 1, "poison");
            },
            3,
            "must be kept apart from the cargo loaded",
        ),
        (
            |p| {
                p.containers.push(Container::new("cool box", [5; 3]));
                p.items[1].containers = Some(vec!["cool box".into()]);
            },
            3,
            "no container that it may travel in takes it",
        ),
        (
            |p| {
                p.containers.push(Container::new("cool box", [10; 3]));
                p.items[1].containers = Some(vec!["cool box".into()]);
            },
            2,
            "no room left in the containers that may take it",
        ),
        // The payload would do, but all the floor is behind the second axle.
        (
            |p| axles(p, [-20, 0], 60),
            3,
            "no place within the axle limits was found",
        ),
        (
            |p| {
                axles(p, [-20, 0], 60);
                (p.items[0].quantity, p.containers[0].count) = (0, Stock::Unlimited);
            },
            3,
            "no place within the axle limits was found",
        ),
        (|p| axles(p, [0, 50], 40), 3, "too heavy"),
    ];
    for (rule, quantity, reason) in cases {
        let mut items = vec![
            Item::new("crate", [20, 10, 10], 1),
            weighing("case", [10; 3], 3, 100),
        ];
        items[0].required = true;
        let mut problem = Problem::new(vec![Container::new("van", [50, 10, 10])], items);
        rule(&mut problem);
        assert_eq!(
            reasons(&pack(&problem, 300)),
            [("case", quantity, Reason::from_text(reason))]
        );
    }
}
