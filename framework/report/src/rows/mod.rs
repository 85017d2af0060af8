//! The plan as tables, whatever the file format.

mod pallets;
mod sheet;

use std::collections::{BTreeMap, HashMap};

use moapack_framework::model::{Item, LengthUnit, Orientation, PlacedBox, Plan, WeightUnit};

use super::figures::{
    Figures, billed_weight, boxes_in, cubic_metres, has_shrunk, is_truck, orientation, pallets_in,
    rounded_load,
};
use super::pallets::LoadedPallet;
use super::steps::steps;
pub use pallets::{contents, pallets};
pub(crate) use sheet::{Cell, Sheet, sheet};

/// One of the user's boxes in a container.
struct LoadedBox<'a> {
    item: &'a Item,
    placed: PlacedBox,
    /// The orientation that its stage states for it.
    stated: Option<Orientation>,
    /// The number of its pallet, and its place on that.
    on_pallet: Option<(usize, &'a PlacedBox)>,
}

/// A placement's box, or all the boxes of its pallet.
fn unpacked<'a>(
    plan: &'a Plan,
    pallets: &'a [LoadedPallet],
    container: usize,
    step: usize,
) -> impl Iterator<Item = LoadedBox<'a>> {
    let placed = &plan.containers[container].placements[step];
    let pallet = plan.pallet_of(placed.item).map(|index| &pallets[index]);
    let loose = pallet.is_none().then(|| LoadedBox {
        item: &plan.problem.items[placed.item],
        placed: *placed,
        stated: plan.orientation(container, step),
        on_pallet: None,
    });
    let carried = pallet.into_iter().flat_map(|pallet| {
        pallet
            .loaded
            .placements
            .iter()
            .enumerate()
            .map(|(step, own)| LoadedBox {
                stated: pallet.stage.orientation(pallet.number - 1, step),
                item: &pallet.problem.items[own.item],
                placed: pallet.in_container(own, placed),
                on_pallet: Some((pallet.number, own)),
            })
    });
    carried.chain(loose)
}

/// A row for each loaded box, in loading order. The boxes of a pallet share its step.
/// With `is_for_people`, a last column has the orientation in words.
pub fn boxes<'a>(plan: &'a Plan, pallets: &'a [LoadedPallet], is_for_people: bool) -> Sheet<'a> {
    let ([length_unit, weight_unit], has_pallets) = (units(plan), plan.first_stage().is_some());
    let has_codes = has_codes(plan);
    let rows = (1usize..)
        .zip(&plan.containers)
        .flat_map(move |(container, loaded)| {
            let numbered = (1usize..).zip(steps(&plan.problem, loaded));
            let boxes = numbered.flat_map(move |(number, step)| {
                let boxes =
                    (step.boxes).flat_map(move |step| unpacked(plan, pallets, container - 1, step));
                boxes.map(move |one| (container, loaded, number, one))
            });
            (1usize..).zip(boxes)
        });
    sheet! {
        for (number, (container, loaded, step, LoadedBox { item, placed, stated, on_pallet })) in rows;
        "container" => container,
        "container_id" => &plan.problem.containers[loaded.container].id,
        "step" => step,
        "box" => number,
        "item" => &item.id,
        "x" => placed.at[0],
        "y" => placed.at[1],
        "z" => placed.at[2],
        "dx" => placed.size[0],
        "dy" => placed.size[1],
        "dz" => placed.size[2],
        "orientation" => orientation(item, &placed, stated.map(|own| turned_like(item, own, &placed))).name(),
        "weight" => item.weight,
        "stop" => item.stop,
        "length_unit" => length_unit,
        "weight_unit" => weight_unit,
        "pallet" if has_pallets => on_pallet.map(|(number, _)| number),
        "pallet_x" if has_pallets => on_pallet.map(|(_, own)| own.at[0]),
        "pallet_y" if has_pallets => on_pallet.map(|(_, own)| own.at[1]),
        "pallet_z" if has_pallets => on_pallet.map(|(_, own)| own.at[2]),
        "pallet_orientation" if has_pallets => on_pallet.map(|(_, own)| orientation(item, own, stated).name()),
        "code" if has_codes => item.code.as_ref(),
        "orientation_in_words" if is_for_people => in_words(orientation(item, &placed, stated.map(|own| turned_like(item, own, &placed)))),
    }
}

fn in_words(turn: Orientation) -> &'static str {
    match turn.name() {
        "lwh" => "upright, lengthwise",
        "wlh" => "upright, crosswise",
        "lhw" => "on its side, lengthwise",
        "hlw" => "on its side, crosswise",
        "hwl" => "on end, width across",
        _ => "on end, height across",
    }
}

/// On a pallet that is turned, the same side of a box is up.
fn turned_like(item: &Item, stated: Orientation, placed: &PlacedBox) -> Orientation {
    let is_alike = |turn: &Orientation| turn.apply([0, 1, 2])[2] == stated.apply([0, 1, 2])[2];
    let mut turns = [stated]
        .into_iter()
        .chain(Orientation::ALL)
        .filter(is_alike);
    turns
        .find(|turn| turn.apply(item.size) == placed.size)
        .unwrap_or(stated)
}

/// A row for each container used.
pub fn containers(plan: &Plan) -> Sheet<'_> {
    let ([length_unit, weight_unit], is_shrunk) = (units(plan), has_shrunk(plan));
    let has_truck = (plan.problem.containers.iter()).any(|one| is_truck(one, plan.problem.units));
    let rows = (plan.containers.iter()).map(|loaded| (loaded, Figures::of(&plan.problem, loaded)));
    sheet! {
        for (number, (loaded, figures)) in (1usize..).zip(rows);
        "container" => number,
        "container_id" => &figures.container.id,
        "boxes" => boxes_in(plan, loaded).count(),
        "fill" => Cell::Share(figures.fill),
        "weight" => figures.weight,
        "max_weight" => figures.container.max_weight,
        "length_used" => figures.length_used,
        "length" => figures.container.size[0],
        "cost" => loaded.cost(&plan.problem),
        "length_unit" => length_unit,
        "weight_unit" => weight_unit,
        "pallets" if plan.first_stage().is_some() => pallets_in(plan, loaded),
        "shrunk_length" if is_shrunk => figures.size[0],
        "shrunk_width" if is_shrunk => figures.size[1],
        "shrunk_height" if is_shrunk => figures.size[2],
        "loading_metres" if is_shrunk => figures.loading_metres,
        "billed_weight" if plan.problem.tariff.is_some() => billed_weight(&plan.problem, loaded),
        "loading_metres" if has_truck && !is_shrunk => figures.loading_metres,
        "cubic_metres" if length_unit.is_some() => cubic_metres(loaded.volume(&plan.problem), plan.problem.units),
    }
}

/// A row for each axle on each leg.
pub fn axles(plan: &Plan) -> Sheet<'_> {
    let [_, weight_unit] = units(plan);
    let rows = (1usize..)
        .zip(&plan.containers)
        .flat_map(|(number, loaded)| {
            let container = &plan.problem.containers[loaded.container];
            loaded.legs(&plan.problem).into_iter().flat_map(move |leg| {
                let axles = container
                    .axles
                    .iter()
                    .zip(leg.axle_loads)
                    .zip(leg.least_loads);
                axles.map(move |((axle, load), least)| {
                    (number, container, leg.stop, axle, load, least)
                })
            })
        });
    sheet! {
        for (number, container, stop, axle, load, least) in rows;
        "container" => number,
        "container_id" => &container.id,
        "to_stop" => stop,
        "axle" => &axle.id,
        "load" => rounded_load(load),
        "min" => if least > axle.min.to_f64() { rounded_load(least) } else { axle.min },
        "max" => axle.max,
        "weight_unit" => weight_unit,
    }
}

/// A row for each item in each container, if the problem has groups or classes.
pub fn cargo(plan: &Plan) -> Sheet<'_> {
    let items = &plan.order().items;
    let places = HashMap::<_, _>::from_iter(items.iter().map(|item| &item.id).zip(0..));
    let is_wanted = (items.iter()).any(|item| item.group.is_some() || item.class.is_some());
    let containers = (1usize..).zip(&plan.containers).filter(move |_| is_wanted);
    let rows = containers.flat_map(move |(number, loaded)| {
        let mut counts = BTreeMap::<_, usize>::new();
        for item in boxes_in(plan, loaded).map(|item| -> usize { places[&item.id] }) {
            *counts.entry((&items[item].group, item)).or_default() += 1;
        }
        (counts.into_iter()).map(move |((_, item), boxes)| (number, &items[item], boxes))
    });
    sheet! {
        for (number, item, boxes) in rows;
        "container" => number,
        "item" => &item.id,
        "boxes" => boxes,
        "group" => item.group.as_ref(),
        "class" => item.class.as_ref(),
        "code" if has_codes(plan) => item.code.as_ref(),
    }
}

pub fn has_codes(plan: &Plan) -> bool {
    plan.order().items.iter().any(|item| item.code.is_some())
}

pub fn units(plan: &Plan) -> [Option<&'static str>; 2] {
    let units = plan.problem.units;
    [
        units.length.map(LengthUnit::name),
        units.weight.map(WeightUnit::name),
    ]
}
