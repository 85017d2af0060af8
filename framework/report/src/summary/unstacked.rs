//! Why pallets that may be stacked have nothing on them.

use std::collections::{BTreeMap, HashSet};

use moapack_framework::model::{Decimal, LoadedContainer, PlacedBox, Plan};
use moapack_framework::text::counted;

use super::{name, titled};
use crate::pallets::LoadedPallet;

/// Nothing is said where stacking would save no container and load no more.
pub fn causes(plan: &Plan, pallets: &[LoadedPallet]) -> Vec<String> {
    if plan.containers.len() < 2 && plan.unplaced.is_empty() {
        return Vec::new();
    }
    let lowest = pallets.iter().map(|one| one.size()[2]).min();
    let lightest = pallets.iter().map(LoadedPallet::gross_weight).min();
    let mut counts = BTreeMap::<_, (usize, &str)>::new();
    for loaded in &plan.containers {
        let height = plan
            .problem
            .room_in(&plan.problem.containers[loaded.container])[2];
        for pallet in single(loaded).filter_map(|unit| pallets.get(plan.pallet_of(unit.item)?)) {
            let contents = pallet.contents();
            let weak = contents.iter().find(|(item, _)| item.limits_stacking());
            let cause = if pallet.kind.max_load == Decimal::ZERO {
                continue;
            } else if lowest > Some(height - pallet.size()[2]) {
                "no other pallet fits between it and the roof"
            } else if weak.is_some() {
                "its boxes limit what may be stacked on them, so it carries nothing"
            } else if pallet.max_load() == Decimal::ZERO {
                "its highest boxes cover less than three quarters of it"
            } else if lightest > Some(pallet.max_load()) {
                "every pallet weighs more than its max_load"
            } else {
                continue;
            };
            let example = weak.or(contents.first()).map_or("", |(item, _)| &item.id);
            counts.entry(cause).or_insert((0, example)).0 += 1;
        }
    }
    let rows = counts.into_iter().map(|(cause, (count, example))| {
        vec![
            counted(count, "pallet"),
            format!("{cause}, as with {}", name(example)),
        ]
    });
    titled("Not stacked:", rows.collect())
}

/// The units on the floor with nothing on the same spot above them.
fn single(loaded: &LoadedContainer) -> impl Iterator<Item = &PlacedBox> {
    let (floor, raised): (Vec<&PlacedBox>, Vec<_>) =
        (loaded.placements.iter()).partition(|one| one.at[2] == Decimal::ZERO);
    let covered = HashSet::<_>::from_iter(raised.iter().map(|one| one.at));
    (floor.into_iter()).filter(move |one| !covered.contains(&[one.at[0], one.at[1], one.size[2]]))
}
