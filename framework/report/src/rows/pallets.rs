//! The pallets as tables, for a forwarder.

use moapack_framework::model::{Decimal, Plan};

use super::{Cell, Sheet, has_codes, sheet, units};
use crate::figures::{cubic_metres, has_weights};
use crate::pallets::LoadedPallet;

/// A row for each pallet, whether or not a container takes it.
pub fn pallets<'a>(plan: &'a Plan, pallets: &'a [LoadedPallet]) -> Sheet<'a> {
    let [length_unit, weight_unit] = units(plan);
    // The tare alone must not pass for a gross weight.
    let is_weighed = has_weights(plan.order());
    let type_of = |number: usize| &plan.problem.containers[plan.containers[number - 1].container];
    let rows = (pallets.iter()).map(|one| (one, one.size(), one.contents(), one.max_load()));
    sheet! {
        for (pallet, size, contents, max_load) in rows;
        "pallet" => pallet.number,
        "pallet_id" => &pallet.kind.room.id,
        "container" => pallet.container,
        "contents" => contents.first().map(|&(item, _)| if contents.len() > 1 { "mixed" } else { &item.id }),
        "boxes" => pallet.loaded.placements.len(),
        "length" => size[0],
        "width" => size[1],
        "height" => size[2],
        "gross_weight" => is_weighed.then(|| pallet.gross_weight()),
        "load_weight" => is_weighed.then(|| pallet.loaded.weight(pallet.problem)),
        "tare" => pallet.kind.tare,
        "cubic_metres" => cubic_metres(size.map(Decimal::to_f64).iter().product(), plan.problem.units),
        "stackable" => if max_load > Decimal::ZERO { "yes" } else { "no" },
        "max_load" => max_load,
        "stop" => contents.first().map(|(item, _)| item.stop),
        "built_like" => pallet.like,
        "container_id" => pallet.container.map(|number| &type_of(number).id),
        "length_unit" => length_unit,
        "weight_unit" => weight_unit,
    }
}

/// A row for each item on each pallet.
pub fn contents<'a>(plan: &'a Plan, pallets: &'a [LoadedPallet]) -> Sheet<'a> {
    let [_, weight_unit] = units(plan);
    let rows =
        (pallets.iter()).flat_map(|one| one.contents().into_iter().map(move |own| (one, own)));
    sheet! {
        for (pallet, (item, boxes)) in rows;
        "pallet" => pallet.number,
        "container" => pallet.container,
        "item" => &item.id,
        "boxes" => boxes,
        "weight" => item.weight * boxes as i64,
        "weight_unit" => weight_unit,
        "code" if has_codes(plan) => item.code.as_ref(),
    }
}
