//! The cargo as units that move alone: single boxes, and whole groups.

use moapack_framework::model::Merit;
use moapack_framework::{BoxType, Shipment};

use super::state::{Load, Placed, State};
use crate::loading::Loading;

#[derive(Default)]
pub struct Cargo {
    /// The item of each box, unit by unit, the largest first in each.
    items: Vec<u32>,
    units: Vec<Unit>,
    /// For each item, its first unit.
    first_units: Vec<u32>,
}

struct Unit {
    boxes: std::ops::Range<usize>,
    volume: f64,
    worth: f64,
}

impl Cargo {
    pub fn new(shipment: &Shipment) -> Self {
        let all_value = shipment.total(&shipment.cargo(), BoxType::value);
        let mut cargo = Self::default();
        let boxes = |item: usize| {
            std::iter::repeat_n(item as u32, shipment.items()[item].quantity() as usize)
        };
        for item in 0..shipment.items().len() {
            let group = shipment
                .group_of(item)
                .map(|group| &shipment.groups()[group]);
            let first = group
                .filter(|group| group[0] < item)
                .map(|group| cargo.first_units[group[0]]);
            cargo
                .first_units
                .push(first.unwrap_or(cargo.units.len() as u32));
            match group {
                None => boxes(item).for_each(|one| cargo.add_unit(shipment, [one], all_value)),
                Some(group) if first.is_none() => cargo.add_unit(
                    shipment,
                    group.iter().flat_map(|&item| boxes(item)),
                    all_value,
                ),
                Some(_) => {}
            }
        }
        cargo
    }

    /// One box of each of these items, each moving alone whatever its group.
    pub fn of_boxes(shipment: &Shipment, items: impl Iterator<Item = usize>) -> Self {
        let mut cargo = Self::default();
        items.for_each(|item| cargo.add_unit(shipment, [item as u32], 0.0));
        cargo
    }

    fn add_unit(
        &mut self,
        shipment: &Shipment,
        items: impl IntoIterator<Item = u32>,
        all_value: f64,
    ) {
        let first = self.items.len();
        self.items.extend(items);
        let each = || {
            self.items[first..]
                .iter()
                .map(|&item| &shipment.items()[item as usize])
        };
        self.units.push(Unit {
            boxes: first..self.items.len(),
            volume: each().map(BoxType::volume).sum(),
            worth: each()
                .map(|item| Merit::worth(item.value(), item.required(), all_value))
                .sum(),
        });
    }

    pub fn units(&self) -> usize {
        self.units.len()
    }

    /// The item of each of a unit's boxes.
    #[inline]
    pub fn items(&self, unit: u32) -> &[u32] {
        &self.items[self.units[unit as usize].boxes.clone()]
    }

    #[inline]
    pub fn volume(&self, unit: u32) -> f64 {
        self.units[unit as usize].volume
    }

    pub fn worth(&self, unit: u32) -> f64 {
        self.units[unit as usize].worth
    }

    pub fn state_of(&self, shipment: &Shipment, loading: &Loading) -> State {
        let (mut next_units, mut is_loaded) = (self.first_units.clone(), vec![false; self.units()]);
        let loads = loading.loads.iter().map(|pattern| {
            let boxes = pattern
                .grids()
                .iter()
                .flat_map(|grid| grid.boxes().map(|place| (grid.item, place)));
            let placed = boxes.map(|(item, place)| {
                let unit = next_units[item];
                next_units[item] += u32::from(shipment.group_of(item).is_none());
                is_loaded[unit as usize] = true;
                let item = item as u32;
                Placed { place, item, unit }
            });
            Load {
                container: pattern.container(),
                boxes: placed.collect(),
                pattern: Some(pattern.clone()),
            }
        });
        State {
            loads: loads.collect(),
            pool: (0..)
                .zip(is_loaded)
                .filter(|(_, is_loaded)| !is_loaded)
                .map(|(unit, _)| unit)
                .collect(),
        }
    }
}
