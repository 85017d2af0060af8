use super::*;
use crate::model::Stock;

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn changed(change: impl FnOnce(&mut Problem)) -> Problem {
    let mut van = Container::new("van", [400, 200, 200]);
    van.obstacles.push(Obstacle {
        at: [380, 0, 0].map(Decimal::from),
        size: [20, 20, 200].map(Decimal::from),
    });
    let items = vec![
        Item::new("tin", [60, 40, 20], 3),
        Item::new("jar", [20, 20, 40], 4),
    ];
    let mut problem = Problem::new(vec![van], items);
    change(&mut problem);
    problem
}

#[track_caller]
fn refused(start: &str, change: impl FnOnce(&mut Problem)) {
    let message = validate(&changed(change)).unwrap_err().to_string();
    assert!(message.starts_with(start), "{message}");
}

#[test]
fn a_bad_item_is_named_with_key_and_value() {
    refused("item \"jar\": height is -1,", |p| {
        p.items[1].size[2] = (-1).into()
    });
    refused("item \"tin\": weight is -0.5,", |p| {
        p.items[0].weight = number("-0.5")
    });
    refused("item \"tin\": value is -2,", |p| {
        p.items[0].value = Some((-2).into())
    });
    refused("item \"tin\": max_load is -2,", |p| {
        p.items[0].max_load = Some((-2).into())
    });
    refused("item \"tin\": stop is 0,", |p| p.items[0].stop = 0);
    refused("item \"tin\": orientations is empty", |p| {
        p.items[0].orientations = [].into_iter().collect()
    });
    refused("item 2: id is empty", |p| p.items[1].id.clear());
    refused("item \"tin\": duplicate id: entries 1 and 2", |p| {
        p.items[1].id = "tin".into()
    });
    refused("item \"\\u{1b}\": length is 0,", |p| {
        p.items[0] = Item::new("\x1b", [0, 1, 1], 1)
    });
}

#[test]
fn a_bad_container_or_obstacle_is_named_with_key_and_value() {
    refused("container \"van\": width is 0,", |p| {
        p.containers[0].size[1] = 0.into()
    });
    refused("container \"van\": cost is -1,", |p| {
        p.containers[0].cost = (-1).into()
    });
    refused("container \"van\": max_weight is -1,", |p| {
        p.containers[0].max_weight = Some((-1).into())
    });
    refused("container \"van\": duplicate id", |p| {
        p.containers.push(p.containers[0].clone())
    });
    refused(
        "container \"van\", obstacle 1: x is 381 and length is 20,",
        |p| p.containers[0].obstacles[0].at[0] = 381.into(),
    );
    refused("container \"van\", obstacle 1: y is -1 ", |p| {
        p.containers[0].obstacles[0].at[1] = (-1).into()
    });
    refused("container \"van\", obstacle 1: height is 0,", |p| {
        p.containers[0].obstacles[0].size[2] = 0.into()
    });
}

#[test]
fn bad_rules_and_empty_lists_are_refused() {
    refused("rules: support is 1.01,", |p| {
        p.rules.support = number("1.01")
    });
    refused("rules: balance is -0.1,", |p| {
        p.rules.balance = Some(number("-0.1"))
    });
    refused("the problem: there are no items", |p| p.items.clear());
    refused("the problem: there are no containers", |p| {
        p.containers.clear()
    });
}

#[test]
fn one_past_a_limit_is_refused() {
    refused("item \"jar\": quantity is 999998,", |p| {
        p.items[1].quantity = 999_998
    });
    refused("item \"tin\": length is 1000000001,", |p| {
        p.items[0].size[0] = (MAX_LENGTH + 1).into()
    });
    refused("item \"tin\": weight is 1000000000001,", |p| {
        p.items[0].weight = (MAX_WEIGHT + 1).into()
    });
    refused("item 2: id is longer than the limit of 1000 ", |p| {
        p.items[1].id = "é".repeat(MAX_ID_LETTERS + 1)
    });
    refused("the problem: the ids, written once for each box,", |p| {
        p.items[0].quantity = 500_000;
        p.containers[0].id = "v".repeat(200);
    });
    refused("the problem: items has 100001 ", |p| {
        p.items.resize(MAX_ITEM_TYPES + 1, p.items[0].clone())
    });
    refused("the problem: containers has 1001 ", |p| {
        p.containers
            .resize(MAX_CONTAINER_TYPES + 1, p.containers[0].clone())
    });
    refused("container \"van\": obstacles has 1001 ", |p| {
        p.containers[0].obstacles = p.containers[0].obstacles.repeat(MAX_OBSTACLES + 1);
    });
}

#[test]
fn zeros_and_the_limits_themselves_are_allowed() {
    let problem = changed(|p| {
        p.items[0].quantity = 0;
        p.items[0].id = "é".repeat(MAX_ID_LETTERS);
        p.items[0].max_load = Some(Decimal::ZERO);
        p.items[1].quantity = MAX_BOXES as u32;
        p.items[1].weight = MAX_WEIGHT.into();
        p.items[1].value = Some(MAX_VALUE.into());
        p.containers[0].count = Stock::Limited(0);
        p.containers[0].size[0] = MAX_LENGTH.into();
        p.rules.support = Decimal::ZERO;
        p.rules.balance = Some(Decimal::ZERO);
    });
    assert_eq!(validate(&problem), Ok(()));
}

#[test]
fn the_step_divides_every_length() {
    assert_eq!(length_step(&changed(|_| ())), 20.into());
    let shifted = changed(|p| p.containers[0].obstacles[0].at[1] = number("7.5"));
    assert_eq!(length_step(&shifted), number("2.5"));
}

#[test]
fn too_fine_a_grid_is_refused_naming_the_finest_number() {
    let message = validate(&changed(|p| p.items[1].size[1] = number("33.3333333")))
        .unwrap_err()
        .to_string();
    assert!(
        message.starts_with("item \"jar\": width is 33.3333333,"),
        "{message}"
    );
    assert!(message.ends_with("multiples of 0.00001"), "{message}");
    for (steps, allowed) in [(MAX_GRID_STEPS, true), (MAX_GRID_STEPS + 1, false)] {
        let problem = Problem::new(
            vec![Container::new("rail", [steps, 1, 1])],
            vec![Item::new("cube", [1, 1, 1], 1)],
        );
        assert_eq!(validate(&problem).is_ok(), allowed);
    }
}
