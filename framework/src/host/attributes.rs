//! The attributes that parts are given: the user's own, and the facts of `packing::facts`.

use std::collections::BTreeMap;

use abi_stable::std_types::{RString, Tuple2};

use crate::Length;
use crate::model::keys::{AXLE, CONTAINER, ITEM, Mark, RULES, Table};
use crate::model::{Attribute, Container, Item, Problem};
use crate::packing::Attributes;
use crate::packing::facts::key;

pub(super) type Pair = Tuple2<RString, RString>;

pub(super) fn pair(key: &str, value: impl ToString) -> Pair {
    Tuple2(key.into(), value.to_string().into())
}

/// A user's attributes, under names that no fact has.
pub(super) fn of_user<'a>(
    prefix: &'a str,
    attributes: &'a BTreeMap<String, Attribute>,
) -> impl Iterator<Item = Pair> {
    attributes.iter().map(move |(name, value)| {
        let name = match prefix.is_empty() && name.starts_with(key::RESERVED) {
            true => format!("{}{name}", key::RESERVED),
            false => format!("{prefix}{name}"),
        };
        Tuple2(name.into(), value.as_str().into())
    })
}

/// The keys of an object that parts get, where they are not at their default.
fn facts<T>(prefix: &str, table: &Table<T>, object: &T) -> Vec<Pair> {
    let mut facts = Vec::new();
    for own in table.keys {
        for mark in own.marks {
            if let Mark::Fact(name) = mark
                && let Some(value) = table.stated(own, object)
            {
                let name = format!("{}{prefix}{name}", key::RESERVED);
                facts.extend(value.texts().into_iter().map(|text| pair(&name, text)));
            }
        }
    }
    facts
}

pub(super) fn of_item(item: &Item) -> Attributes {
    (of_user("", &item.attributes).chain(facts("", &ITEM, item))).collect()
}

/// What one container's search needs to know.
pub(super) fn of_task(problem: &Problem, container: &Container) -> impl Iterator<Item = Pair> {
    let ratio = (problem.rules.heavy_below).then(|| pair(key::WEIGHT_RATIO, 1));
    let mut all = [facts("", &CONTAINER, container), facts("", &RULES, problem)].concat();
    for (index, axle) in container.axles.iter().enumerate() {
        all.extend(facts(&format!("axle.{index}."), &AXLE, axle));
    }
    all.into_iter().chain(ratio)
}

/// What planners and the rules on the whole plan need to know. The door is in steps.
pub(super) fn of_container_type(container: &Container, door: Option<[Length; 2]>) -> Attributes {
    let door =
        door.map(|[width, height]| [pair(key::DOOR_WIDTH, width), pair(key::DOOR_HEIGHT, height)]);
    of_user("", &container.attributes)
        .chain(door.into_iter().flatten())
        .chain(facts("", &CONTAINER, container))
        .collect()
}

/// `apart`, which is too long to go with every task.
pub(super) fn of_shipment(problem: &Problem) -> impl Iterator<Item = Pair> {
    problem
        .apart
        .iter()
        .enumerate()
        .flat_map(|(list, classes)| {
            (classes.iter()).map(move |class| pair(key::APART, format_args!("{list} {class}")))
        })
}
