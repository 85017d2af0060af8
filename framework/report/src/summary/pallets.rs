//! The summary's lines on a first stage.

use moapack_framework::model::{Container, Plan, Stock, WeightUnit};
use moapack_framework::text::counted;

use super::{MOST_LINES, aligned, name, part_of, shown, size_text, titled};
use crate::cautions::pallet_cautions;
use crate::figures::{has_costs, has_weights};
use crate::handling::title;
use crate::pallets::{Deck, LoadedPallet, different, ranges};

/// The runs of numbers in one cell.
const MOST_RANGES: usize = 3;

pub fn overview(plan: &Plan, pallets: &[LoadedPallet]) -> Vec<String> {
    let Some(first) = plan.first_stage() else {
        let is_pallet = |one: &Container| {
            one.count == Stock::Unlimited && Deck::under(one, plan.problem.units).is_some()
        };
        let needed = format!("Pallets needed: {}.", plan.containers.len());
        return Vec::from_iter(
            plan.problem
                .containers
                .iter()
                .all(is_pallet)
                .then_some(needed),
        );
    };
    if pallets.is_empty() {
        return vec!["No pallet is used.".to_owned()];
    }
    let mixed = pallets
        .iter()
        .filter(|one| one.contents().len() > 1)
        .count();
    let mut lines = vec![format!(
        "Built {} with {}: {} of one item, {mixed} mixed.",
        counted(pallets.len(), "pallet"),
        counted(first.placed(), "box"),
        pallets.len() - mixed,
    )];
    if plan.order().pallets.len() > 1 {
        lines.push(format!("Pallets used: {}.", super::types_used(first)));
    }
    if has_costs(&first.problem) {
        lines.push(format!("Cost of the pallets: {}.", first.cost()));
    }
    let left = Vec::from_iter(pallets.iter().filter(|one| one.container.is_none()));
    if !left.is_empty() {
        let count = counted(left.len(), "pallet");
        lines.push(format!("In no container: {count} ({}).", numbers(&left)));
    }
    lines
}

/// A line for each different pallet.
pub fn table(plan: &Plan, pallets: &[LoadedPallet]) -> Vec<String> {
    if pallets.is_empty() {
        return Vec::new();
    }
    let (sets, order) = (different(pallets), plan.order());
    let (listed, rest) = sets.split_at(sets.len().min(MOST_LINES));
    let (has_types, unit) = (
        order.pallets.len() > 1,
        order.units.weight.map(WeightUnit::name),
    );
    let rows = listed.iter().map(|set| {
        let (pallet, gross) = (set[0], part_of(set[0].gross_weight(), None, unit));
        let contents = match pallet.contents()[..] {
            [(only, _)] => name(&title(only)),
            ref several => counted(several.len(), "item"),
        };
        vec![
            ("pallet", true, each(set)),
            ("type", has_types, name(&pallet.kind.room.id)),
            ("contents", true, contents),
            ("boxes", true, pallet.loaded.placements.len().to_string()),
            ("size with deck", true, size_text(pallet.size(), plan)),
            ("gross weight", has_weights(order), gross),
        ]
    });
    let mut lines = aligned(&shown(rows), |column| column >= 2 + usize::from(has_types));
    let more: usize = rest.iter().map(Vec::len).sum();
    lines.extend((more > 0).then(|| format!("  ... {more} more, on the page and in the workbook")));
    lines
}

/// The items that travel without a pallet, with those first that the user did not mark so.
pub fn loose(plan: &Plan) -> Vec<String> {
    let order = plan.order();
    let items = order.items.iter().filter(|_| plan.first_stage().is_some());
    let mut loose =
        Vec::from_iter(items.filter(|item| item.quantity > 0 && order.goes_loose(item)));
    loose.sort_by_key(|item| item.loose);
    let rows = loose.iter().map(|item| {
        let has_room = (order.pallets.iter()).any(|pallet| item.fits(pallet.room.size));
        let cause = match (item.loose, has_room) {
            (true, _) => "marked loose",
            (false, true) => "too heavy for any pallet",
            (false, false) => "fits no pallet",
        };
        vec![
            name(&title(item)),
            counted(item.quantity, "box"),
            cause.to_owned(),
        ]
    });
    titled("Without a pallet:", rows.collect())
}

pub fn to_look_at(pallets: &[LoadedPallet]) -> Vec<String> {
    let rows = different(pallets).into_iter().flat_map(|set| {
        let cautions = pallet_cautions(set[0]).into_iter();
        cautions.map(move |caution| vec![each(&set), caution.text])
    });
    titled("To look at, by pallet:", rows.collect())
}

fn each(set: &[&LoadedPallet]) -> String {
    numbers(set) + if set.len() > 1 { ", each" } else { "" }
}

fn numbers(pallets: &[&LoadedPallet]) -> String {
    let ranges = ranges(pallets.iter().map(|pallet| pallet.number));
    let (listed, rest) = ranges.split_at(ranges.len().min(MOST_RANGES));
    let texts = listed.iter().map(|&[first, last]| match first == last {
        true => first.to_string(),
        false => format!("{first}-{last}"),
    });
    let text = Vec::from_iter(texts).join(", ");
    match rest.iter().map(|[first, last]| last - first + 1).sum() {
        0usize => text,
        more => format!("{text} and {more} more"),
    }
}
