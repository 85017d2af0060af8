//! A problem as a shipment, and the way back to its rows.

use std::cmp::Reverse;

use super::orientations::Turns;
use super::seeds::Seeds;
use crate::host::attributes;
use crate::host::engine::Engine;
use crate::host::scale::{Offer, Scale};
use crate::model::keys::{ITEM, Mark};
use crate::model::{Container, Decimal, Item, Stock, Unplaced};
use crate::packing::facts::key;
use crate::packing::look_up;
use crate::shipment::dearest;
use crate::{ContainerType, Cuboid, List, Lot, Shipment, Size, Task};

/// The largest container's volume counts as this share of the least cost: enough to break ties.
const VOLUME_CHARGE: f64 = 1e-3;

/// A shipment, and what its items and containers are in the problem.
pub(in crate::host) struct Manifest<'a> {
    pub scale: &'a Scale<'a>,
    pub shipment: Shipment,
    /// For each item, its rows by id. The first stands for all in a task.
    pub rows: Vec<Vec<usize>>,
    /// For each container type, its index in the problem.
    pub containers: Vec<usize>,
    seeds: Vec<Seeds>,
    /// The rows that are no part of the shipment, as no container takes them.
    pub hopeless: Vec<Unplaced>,
    /// Empty unless a plugin's constraint takes part.
    pub turns: Turns,
}

impl<'a> Manifest<'a> {
    pub fn new(engine: &Engine, scale: &'a Scale<'a>, may_merge_rows: bool) -> Self {
        Self::of_rows(engine, scale, like_rows(scale, may_merge_rows))
    }

    /// The shipment that has an item for each of these sets of rows.
    pub fn of_rows(engine: &Engine, scale: &'a Scale<'a>, rows: Vec<Vec<usize>>) -> Self {
        let (items, containers) = (&scale.problem.items, in_stock(scale));
        let offers = Vec::from_iter(rows.iter().map(|alike| Offer {
            item: alike[0],
            quantity: alike.iter().map(|&row| items[row].quantity).sum(),
            price: 1.0,
        }));
        let mut task = scale.task(containers.first().copied().unwrap_or(0), &offers);
        engine.tell_provided(&mut task);
        task.attributes
            .extend(attributes::of_shipment(scale.problem));
        for (item, alike) in task.items.iter_mut().zip(&rows) {
            item.sizes = sizes(scale, &items[alike[0]]).into();
        }
        let seeds = Vec::from_iter(
            containers
                .iter()
                .map(|&index| Seeds::of(scale, &scale.problem.containers[index])),
        );
        let shipment = Shipment {
            task,
            containers: container_types(scale, &containers, &seeds),
            groups: List::new(),
            group_of: List::new(),
            sides: List::new(),
        };
        Self {
            scale,
            shipment,
            rows,
            containers,
            seeds,
            hopeless: Vec::new(),
            turns: Turns::default(),
        }
    }

    /// The task, not yet settled, of filling a container from these lots at the objective's values.
    pub fn task(&self, container: usize, lots: &[Lot]) -> Task {
        let offers = Vec::from_iter(lots.iter().map(|lot| Offer {
            item: self.rows[lot.item][0],
            quantity: lot.boxes,
            price: lot.price,
        }));
        let mut task = self.scale.task(self.containers[container], &offers);
        for (item, lot) in task.items.iter_mut().zip(lots) {
            let own = &self.shipment.items()[lot.item];
            item.value = own.value * lot.price;
            if let Some(turns) = look_up(&own.attributes, key::TURNS) {
                attributes::set(&mut item.attributes, key::TURNS, turns);
            }
        }
        task.items
            .extend(self.seeds[container].items.iter().cloned());
        task.reserved
            .extend_from_slice(&self.seeds[container].barred);
        task
    }

    pub fn cost(&self, container: usize) -> Decimal {
        self.scale.problem.containers[self.containers[container]].cost
    }

    pub fn obstacles(&self, container: usize) -> Vec<Cuboid> {
        self.scale.obstacles(self.containers[container])
    }
}

/// The extents that an item's orientations allow, in order.
fn sizes(scale: &Scale, item: &Item) -> Vec<Size> {
    let mut sizes = Vec::from_iter(scale.extents(item));
    sizes.sort_unstable();
    sizes.dedup();
    sizes
}

/// The rows that have boxes, largest first, and together if no rule tells them apart.
fn like_rows(scale: &Scale, may_merge: bool) -> Vec<Vec<usize>> {
    let rows = scale.problem.items.iter().enumerate();
    let mut keyed = Vec::from_iter(rows.filter(|(_, item)| item.most_boxes() > 0).map(
        |(row, item)| {
            let volume: i128 = scale.size(item.size).map(i128::from).iter().product();
            let shape = (Reverse(volume), sizes(scale, item), Reverse(item.weight));
            let keys = ITEM.keys.iter().filter(|key| !key.is(Mark::MayDiffer));
            let rules = Vec::from_iter(keys.map(|key| (key.get)(item)));
            let is_alone = item.is_counted() || !item.carried.is_empty();
            (
                (shape, item.value, rules, is_alone.then_some(&item.id)),
                &item.id,
                row,
            )
        },
    ));
    keyed.sort_unstable();
    keyed
        .chunk_by(|a, b| may_merge && a.0 == b.0)
        .map(|alike| alike.iter().map(|&(_, _, row)| row).collect())
        .collect()
}

/// The problem's containers that are in stock, largest first.
fn in_stock(scale: &Scale) -> Vec<usize> {
    let containers = &scale.problem.containers;
    let mut indexes = Vec::from_iter(0..containers.len());
    indexes.retain(|&index| containers[index].count != Stock::Limited(0));
    indexes.sort_by_cached_key(|&index| {
        let (container, size) = (&containers[index], scale.room(&containers[index]));
        let volume: i128 = size.map(i128::from).iter().product();
        let payload = Reverse(payload(scale, container));
        (
            Reverse(volume),
            container.cost,
            size,
            payload,
            &container.id,
        )
    });
    indexes
}

fn payload(scale: &Scale, container: &Container) -> i64 {
    scale.payload(container).unwrap_or(i64::MAX)
}

fn container_types(scale: &Scale, indexes: &[usize], seeds: &[Seeds]) -> List<ContainerType> {
    let mut types = List::from_iter(indexes.iter().zip(seeds).map(|(&index, seeds)| {
        let container = &scale.problem.containers[index];
        let size = scale.room(container);
        let mut attributes =
            attributes::of_container_type(&seeds.rest_of(container), scale.door(container));
        attributes.extend((seeds.boxes > 0).then(|| attributes::pair(key::FIXED, seeds.boxes)));
        ContainerType {
            id: container.id.as_str().into(),
            size,
            volume: (Cuboid::at([0; 3], size).volume() - seeds.volume).max(1.0),
            payload: scale
                .payload(container)
                .map_or(i64::MAX, |most| (most - scale.weight(seeds.weight)).max(0)),
            stock: match container.count {
                Stock::Limited(count) => count,
                Stock::Unlimited => u32::MAX,
            },
            cost: container.cost.to_f64(),
            charge: 0.0,
            excluded: List::new(),
            attributes,
        }
    }));
    set_charges(&mut types);
    types
}

/// Derives each type's charge from its cost.
pub(super) fn set_charges(types: &mut [ContainerType]) {
    let costs = types.iter().map(|one| one.cost).filter(|&cost| cost > 0.0);
    let dearest = dearest(types);
    let per_volume = costs
        .reduce(f64::min)
        .map_or(1.0, |cheapest| VOLUME_CHARGE * cheapest / dearest);
    let largest = types.first().map_or(1.0, |one| one.volume);
    for one in types {
        one.charge = one.cost / dearest + per_volume * one.volume / largest;
    }
}
