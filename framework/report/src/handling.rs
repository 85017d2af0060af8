//! An item's name and rules in words, for the page, the app and the preview of a list.

use moapack_framework::model::keys::{ITEM, Mark};
use moapack_framework::model::{Decimal, Item, Orientations, Problem, Shape};
use moapack_framework::text::printable;

/// A stack load is also given in layers of the box itself, up to this many.
const MOST_LAYERS_TOLD: i64 = 30;

/// An item's name, and its article number unless the name has it.
pub fn title(item: &Item) -> String {
    let is_new = |code: &&String| !format!(" {} ", item.id).contains(&format!(" {code} "));
    match item.code.as_ref().filter(is_new) {
        Some(code) => format!("{} ({code})", item.id),
        None => item.id.clone(),
    }
}

/// What a crew must know to place a box.
pub fn handling(item: &Item, problem: &Problem) -> Vec<String> {
    let unit = (problem.units.weight).map_or(String::new(), |unit| format!(" {}", unit.name()));
    let is_upright = item.shape != Shape::Cylinder
        && (item.orientations.iter()).all(|one| Orientations::UPRIGHT.contains(one));
    let turning = is_upright.then(|| "this side up".to_owned());
    let mut load = Vec::new();
    if item.max_load == Some(Decimal::ZERO) || item.max_layers == Some(1) {
        load.push("nothing on top".to_owned());
    } else {
        load.extend(
            item.max_layers
                .map(|layers| format!("at most {layers} high")),
        );
        load.extend(item.max_load.map(|most| {
            let layers = (2..=MOST_LAYERS_TOLD).find(|layers| item.weight * (layers - 1) == most);
            let layers = layers.filter(|_| item.max_layers.is_none());
            let high = layers.map_or(String::new(), |layers| format!(" ({layers} high)"));
            format!("at most {most}{unit} on top{high}")
        }));
    }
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
        (item.shape == Shape::Cylinder).then(|| "cylinder".to_owned()),
        is_unusual.then(|| format!("only {}", turns.join(" "))),
        item.loose.then(|| "loose".to_owned()),
        fits_no_pallet.then(|| "fits no pallet".to_owned()),
        item.required.then(|| "required".to_owned()),
        (item.stop > 1).then(|| format!("stop {}", item.stop)),
        item.set
            .as_ref()
            .map(|name| format!("{} in each set {name}", item.per_set.unwrap_or(1))),
        item.per_set
            .filter(|_| item.set.is_none())
            .map(|boxes| format!("in lots of {boxes}")),
        (item.extra > 0).then(|| format!("up to {} extra", item.extra)),
        item.group.as_ref().map(|name| format!("group {name}")),
        item.class.as_ref().map(|name| format!("class {name}")),
    ];
    let mut words = handling(item, problem);
    words.extend(others.into_iter().flatten());
    printable(&words.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_of_four_layers_reads_alike_with_and_without_weights() {
        let mut item = Item::new("tea", [1; 3], 1);
        item.max_layers = Some(4);
        assert_eq!(handling(&item, &Problem::default()), ["at most 4 high"]);
        (item.max_layers, item.weight, item.max_load) = (None, 5.into(), Some(15.into()));
        assert_eq!(
            handling(&item, &Problem::default()),
            ["at most 15 on top (4 high)"]
        );
        (item.max_load, item.stack) = (Some(16.into()), Some("cage".into()));
        assert_eq!(
            handling(&item, &Problem::default()),
            ["at most 16 on top", "stack only with cage"]
        );
    }

    #[test]
    fn the_article_number_is_given_once() {
        for (id, wanted) in [
            ("tea 170", "tea 170 (17)"),
            ("tea 17", "tea 17"),
            ("17", "17"),
        ] {
            let mut item = Item::new(id, [1; 3], 1);
            item.code = Some("17".into());
            assert_eq!(title(&item), wanted);
        }
    }
}
