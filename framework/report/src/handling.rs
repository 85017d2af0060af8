//! An item's rules in words, for the page, the app and the preview of a list.

use moapack_framework::model::keys::{ITEM, Mark};
use moapack_framework::model::{Decimal, Item, Orientations, Problem};
use moapack_framework::text::printable;

/// What a crew must know to place a box.
pub fn handling(item: &Item, problem: &Problem) -> Vec<String> {
    let unit = (problem.units.weight).map_or(String::new(), |unit| format!(" {}", unit.name()));
    let is_upright = (item.orientations.iter()).all(|one| Orientations::UPRIGHT.contains(one));
    let turning = is_upright.then(|| "this side up".to_owned());
    let load = item.max_load.map(|load| match load == Decimal::ZERO {
        true => "nothing on top".to_owned(),
        false => format!("at most {load}{unit} on top"),
    });
    let others = ITEM.keys.iter().filter_map(|key| {
        let words = key.marks.iter().find_map(Mark::handling)?;
        Some(words.replace("{}", &ITEM.stated(key, item)?.texts().concat()))
    });
    Vec::from_iter((turning.into_iter().chain(load).chain(others)).map(|one| printable(&one)))
}

/// The same, with the rules that only a planner needs.
pub fn item_rules(item: &Item, problem: &Problem) -> String {
    let turns = Vec::from_iter(item.orientations.iter().map(|one| one.name()));
    let is_unusual = ![Orientations::ANY, Orientations::UPRIGHT].contains(&item.orientations);
    let fits_no_pallet = !item.loose && !problem.pallets.is_empty() && problem.goes_loose(item);
    let others = [
        is_unusual.then(|| format!("only {}", turns.join(" "))),
        item.loose.then(|| "loose".to_owned()),
        fits_no_pallet.then(|| "fits no pallet".to_owned()),
        item.required.then(|| "required".to_owned()),
        (item.stop > 1).then(|| format!("stop {}", item.stop)),
        item.group.as_ref().map(|name| format!("group {name}")),
        item.class.as_ref().map(|name| format!("class {name}")),
    ];
    let mut words = handling(item, problem);
    words.extend(others.into_iter().flatten());
    printable(&words.join(", "))
}
