//! The room on a pallet that is to go into a certain type of container.

use moapack_framework::model::{Container, Decimal, Item, Pallet, Problem, Stock};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    /// As high as passes the door.
    Whole,
    /// Low and light enough to stand on another like it.
    Half,
    /// Low enough for a pallet with a load of this height to stand on it.
    Under(Decimal),
}

/// Of these container types, the one in stock that takes the tallest pallets.
pub fn tallest(order: &Problem, types: impl Iterator<Item = usize>) -> Option<usize> {
    let in_stock = types.filter(|&index| order.containers[index].count != Stock::Limited(0));
    in_stock.max_by_key(|&index| {
        let container = &order.containers[index];
        (
            order.tallest_unit(container),
            container.size,
            std::cmp::Reverse(&container.id),
        )
    })
}

/// For each pallet type its room, unless the container takes no such pallet at this level.
pub fn of(order: &Problem, container: usize, level: Level) -> Vec<Option<Container>> {
    let container = &order.containers[container];
    let rooms = order.pallets.iter();
    rooms
        .map(|pallet| room(order, pallet, container, level))
        .collect()
}

fn room(
    order: &Problem,
    pallet: &Pallet,
    container: &Container,
    level: Level,
) -> Option<Container> {
    let for_two = order.room_in(container)[2] - pallet.deck * 2;
    let height = match level {
        Level::Whole => return order.room_on_pallet(pallet, container, pallet.room.size[2]),
        _ if pallet.max_load == Decimal::ZERO => return None,
        Level::Half => Decimal::from_billionths(for_two.billionths() / 2),
        Level::Under(upper) => for_two - upper,
    };
    let room = order.room_on_pallet(pallet, container, height)?;
    match level {
        Level::Half => with_payload(room, pallet.max_load - pallet.tare),
        _ => Some(room),
    }
}

/// The room with no more payload than this, unless that is under 0.
pub fn with_payload(mut room: Container, most: Decimal) -> Option<Container> {
    room.max_weight = Some(room.max_weight.map_or(most, |own| own.min(most)));
    (most >= Decimal::ZERO).then_some(room)
}

/// Whether one box is neither too large nor too heavy for a room.
pub fn takes(room: &Container, item: &Item) -> bool {
    item.fits(room.size) && room.max_weight.is_none_or(|most| item.weight <= most)
}

/// The share of a room that one box takes: of its volume, payload or `max_boxes`, whichever is most.
pub fn share(room: &Container, item: &Item) -> f64 {
    let payload = room.max_weight.filter(|&most| most > Decimal::ZERO);
    let by_weight = payload.map_or(0.0, |most| item.weight.to_f64() / most.to_f64());
    let by_count = room.max_boxes.map_or(0.0, |most| 1.0 / f64::from(most));
    (item.volume() / room.volume()).max(by_weight).max(by_count)
}
