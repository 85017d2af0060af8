//! The problems of the two stages, as they follow from an order. The packer has its own account of them.

use crate::model::{Decimal, Item, LoadedContainer, Orientations, Plan, Problem, Shape};

/// Groups, sets and container types are checked on the containers, box by box.
pub(super) fn first_problem(order: &Problem) -> Problem {
    let mut problem = order.clone();
    problem.containers = problem.pallets.drain(..).map(|kind| kind.room).collect();
    problem.rules.clearance = Decimal::ZERO;
    problem.rules.headroom = Decimal::ZERO;
    problem.rules.balance = None;
    problem.rules.guillotine = false;
    problem.tariff = None;
    for item in &mut problem.items {
        if is_loose(order, item) {
            (item.quantity, item.extra) = (0, 0);
        }
        (item.set, item.per_set) = (None, None);
        (item.group, item.containers, item.loose) = (None, None, false);
    }
    problem
}

pub(super) fn second_problem(order: &Problem, first: &Plan) -> Problem {
    let mut problem = order.clone();
    problem.pallets.clear();
    let pallets = first.containers.iter().zip(1..);
    let mut items = Vec::from_iter(pallets.map(|(pallet, number)| as_item(order, pallet, number)));
    let rows = problem.items.iter();
    items.extend(
        rows.filter(|item| item.most_boxes() > 0 && is_loose(order, item))
            .cloned(),
    );
    if items.is_empty() {
        // A problem has at least one item.
        problem.items.truncate(1);
        problem
            .items
            .iter_mut()
            .for_each(|item| (item.quantity, item.extra) = (0, 0));
    } else {
        problem.items = items;
    }
    (problem.items.iter_mut()).for_each(|item| (item.set, item.per_set) = (None, None));
    problem
}

fn is_loose(order: &Problem, item: &Item) -> bool {
    let mut rooms = order.pallets.iter().map(|kind| &kind.room);
    item.loose
        || rooms.all(|room| {
            !item.fits(room.size) || room.max_weight.is_some_and(|most| item.weight > most)
        })
}

fn as_item(order: &Problem, pallet: &LoadedContainer, number: usize) -> Item {
    let kind = &order.pallets[pallet.container];
    let [length, width, _] = kind.room.size;
    let mut item = Item::new(format!("pallet {number}"), [length, width, kind.deck], 1);
    item.weight = kind.tare;
    item.orientations = Orientations::UPRIGHT;
    let area = |size: [Decimal; 3]| size[0].billionths().saturating_mul(size[1].billionths());
    let mut top_area = 0;
    let mut has_weak_box = false;
    for placed in &pallet.placements {
        let own = &order.items[placed.item];
        item.weight = item.weight + own.weight;
        item.stop = own.stop;
        has_weak_box |= own.max_load.is_some()
            || own.max_layers.is_some()
            || own.stack.is_some()
            || own.shape != Shape::Box;
        let top = kind.deck + placed.at[2] + placed.size[2];
        if top > item.size[2] {
            (item.size[2], top_area) = (top, 0);
        }
        if top == item.size[2] {
            top_area = area(placed.size).saturating_add(top_area);
        }
    }
    let is_level = top_area.saturating_mul(4) >= area(kind.room.size).saturating_mul(3);
    item.max_load = Some(if is_level && !has_weak_box {
        kind.max_load
    } else {
        Decimal::ZERO
    });
    item
}
