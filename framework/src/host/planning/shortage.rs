//! Why boxes that some container takes were left over.

use std::collections::BTreeSet;

use super::leftovers::takes_group;
use super::manifest::Manifest;
use crate::model::Reason;
use crate::shipment::Side;
use crate::{Allocation, Capacity, Length, Pattern, Shipment};

pub(super) struct Shortage {
    types: Vec<Spare>,
    /// The reason for all, if there is one.
    pub common: Option<Reason>,
}

/// What the containers of one type have to spare: each figure of the one that has most.
#[derive(Default)]
struct Spare {
    stock: u32,
    is_used: bool,
    /// Of each capacity.
    amounts: [f64; Capacity::ALL.len()],
    /// The length that is free before and behind the load. None without axles.
    length_on_axles: Option<Length>,
    /// For each container, the sets that it holds of those kept apart.
    sides: BTreeSet<Vec<Side>>,
}

impl Shortage {
    pub const STOPPED: Self = Self {
        types: Vec::new(),
        common: Some(Reason::Stopped),
    };

    pub fn new(manifest: &Manifest, plan: &Allocation) -> Self {
        let shipment = &manifest.shipment;
        let given = &manifest.scale.problem.containers;
        let types = shipment.containers.iter().zip(&manifest.containers);
        let mut types = Vec::from_iter(types.map(|(one, &index)| Spare {
            stock: one.stock,
            length_on_axles: (!given[index].axles.is_empty()).then_some(0),
            ..Spare::default()
        }));
        for pattern in plan.patterns() {
            let index = pattern.container();
            let (spare, container) = (&mut types[index], &shipment.containers[index]);
            spare.stock -= 1;
            spare.is_used = true;
            for (amount, capacity) in spare.amounts.iter_mut().zip(Capacity::ALL) {
                *amount = amount.max(capacity.of(container) - capacity.used(pattern));
            }
            if let Some(free) = &mut spare.length_on_axles {
                *free = (container.size[0] - length(pattern)).max(*free);
            }
            let items = pattern.contents().iter().map(|count| count.item);
            spare.sides.insert(shipment.sides_of(items));
        }
        Self {
            types,
            common: None,
        }
    }

    pub fn reason(&self, shipment: &Shipment, item: usize) -> Reason {
        if let Some(reason) = &self.common {
            return reason.clone();
        }
        let types = || self.types.iter().enumerate();
        if let Some(group) = shipment.group_of(item) {
            let is_offered = |index| takes_group(shipment, index, &shipment.groups[group]);
            let has_spare = types().any(|(index, spare)| spare.stock > 0 && is_offered(index));
            return Reason::from_text(match has_spare {
                true => "no load of its whole group was found",
                false => "no room left for its whole group",
            });
        }
        let (boxes, own) = (&shipment.items()[item], shipment.sides_of([item]));
        let sizes = |index: usize| shipment.containers[index].sizes_of(boxes);
        let (barred, open): (Vec<_>, Vec<_>) = types()
            .filter(|&(index, spare)| spare.is_used && sizes(index).next().is_some())
            .partition(|&(index, _)| {
                shipment.containers[index]
                    .excluded
                    .binary_search(&item)
                    .is_ok()
            });
        let is_in_all = |holds: &dyn Fn(&Spare) -> bool| {
            !open.is_empty() && open.iter().all(|(_, spare)| holds(spare))
        };
        let is_opposed = |sides: &Vec<Side>| own.iter().any(|side| side.opposes(sides));
        let has_floor_on_axles = |(index, spare): (usize, &Spare)| {
            let is_free = |free| spare.stock > 0 || sizes(index).any(|size| size[0] <= free);
            shipment.takes(index, item) && spare.length_on_axles.is_some_and(is_free)
        };
        let not_found = (boxes.weight > 0 && types().any(has_floor_on_axles))
            .then_some("no place within the axle limits was found");
        let used_up = Capacity::ALL
            .iter()
            .enumerate()
            .find_map(|(index, capacity)| {
                let is_short = |spare: &Spare| spare.amounts[index] < capacity.need(boxes);
                is_in_all(&is_short).then(|| capacity.shortage())?
            });
        if types().any(|(index, spare)| spare.stock > 0 && shipment.takes(index, item)) {
            // Nothing has run out, so nothing more is known.
            Reason::from_text(not_found.unwrap_or("no valid load with it was found"))
        } else if is_in_all(&|spare| spare.sides.iter().all(is_opposed)) {
            Reason::from_text("must be kept apart from the cargo loaded")
        } else if let Some(reason) = used_up {
            reason
        } else if let Some(text) = not_found {
            Reason::from_text(text)
        } else if !barred.is_empty() {
            Reason::from_text("no room left in the containers that may take it")
        } else {
            Reason::NoRoom
        }
    }
}

/// From a load's first box to its last.
fn length(pattern: &Pattern) -> Length {
    let cuboids = || pattern.grids().iter().map(|grid| grid.cuboid());
    let start = cuboids().map(|cuboid| cuboid.min[0]).min();
    cuboids().map(|cuboid| cuboid.max[0]).max().unwrap_or(0) - start.unwrap_or(0)
}
