//! The attributes that parts are given: the user's own, and the facts of `packing::facts`.

use std::collections::BTreeMap;

use abi_stable::std_types::{RString, Tuple2};

use crate::model::keys::{AXLE, CONTAINER, ITEM, Mark, PROBLEM, RULES, Table};
use crate::model::{Attribute, Container, Item, Problem};
use crate::packing::Attributes;
use crate::packing::facts::key;
use crate::{Length, Size};

pub(super) type Pair = Tuple2<RString, RString>;

pub(super) fn pair(key: &str, value: impl ToString) -> Pair {
    Tuple2(key.into(), value.to_string().into())
}

/// Gives a fact a value in place of any that it had.
pub(super) fn set(attributes: &mut Attributes, key: &str, value: impl ToString) {
    match attributes.iter_mut().find(|own| own.0 == key) {
        Some(own) => *own = pair(key, value),
        None => attributes.push(pair(key, value)),
    }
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

/// `true_size` is given under a clearance.
pub(super) fn of_item(item: &Item, true_size: Option<Size>) -> Attributes {
    let sides = true_size.map(|[l, w, h]| pair(key::SIDES, format_args!("{l} {w} {h}")));
    let carried = item.carried.iter().flat_map(|own| {
        let head = pair(key::CARRIED, format_args!("{} {}", own.quantity, own.id));
        std::iter::once(head).chain(of_user(key::OF_CARRIED, &own.attributes))
    });
    let own = of_user("", &item.attributes).chain(facts("", &ITEM, item));
    own.chain(sides).chain(carried).collect()
}

/// What one container's search needs to know.
pub(super) fn of_task(problem: &Problem, container: &Container) -> impl Iterator<Item = Pair> {
    let ratio = (problem.rules.heavy_below).then(|| pair(key::WEIGHT_RATIO, 1));
    let mut all = [
        facts("", &CONTAINER, container),
        facts("", &RULES, problem),
        facts("", &PROBLEM, problem),
    ]
    .concat();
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
