//! Loaded containers, and how two sets of them compare.

use std::cmp::Ordering;

use moapack_framework::model::Merit;
use moapack_framework::{Allocation, Capacity, ContainerType, Count, Pattern, Shipment};

/// Sums of charges that differ by less than this share differ by rounding.
pub const CHARGE_ROUNDING: f64 = 1e-10;

/// What is left of a tally without some of its boxes.
pub fn without(all: &[Count], taken: &[Count]) -> Vec<Count> {
    let mut left = all.to_vec();
    for count in taken {
        let index = left.partition_point(|own| own.item < count.item);
        left[index].boxes -= count.boxes;
    }
    left.retain(|count| count.boxes > 0);
    left
}

/// How many of the largest containers these boxes would fill.
pub fn containers_for(shipment: &Shipment, boxes: &[Count]) -> f64 {
    shipment.fullness(0, boxes)
}

/// The share of a container that cargo takes.
pub fn share_of(container: &ContainerType, volume: f64, weight: f64, boxes: f64) -> f64 {
    container.fullness(|capacity| match capacity {
        Capacity::Volume => volume,
        Capacity::Weight => weight,
        Capacity::Boxes => boxes,
        _ => 0.0,
    })
}

/// An answer for some or all of the cargo.
#[derive(Clone, Default)]
pub struct Loading {
    /// One for each container. None is empty.
    pub loads: Vec<Pattern>,
    /// In the order of the items.
    pub left: Vec<Count>,
}

impl Loading {
    pub fn of(plan: &Allocation) -> Self {
        Self {
            loads: plan.patterns().to_vec(),
            left: plan.left().to_vec(),
        }
    }

    pub fn loaded(&self) -> Vec<Count> {
        Count::tally(self.loads.iter().flat_map(|load| load.contents()).copied())
    }

    pub fn charge(&self, shipment: &Shipment) -> f64 {
        self.loads.iter().map(|load| load.charge(shipment)).sum()
    }

    /// The highest charge at which another loading of its cargo can be as good.
    pub fn ceiling(&self, shipment: &Shipment) -> f64 {
        if self.left.is_empty() {
            self.charge(shipment) * (1.0 + CHARGE_ROUNDING)
        } else {
            f64::INFINITY
        }
    }

    /// Whether it is no worse than another loading of the same cargo by the default objective, or
    /// if they tie, nearer to saving a container.
    pub fn is_as_promising_as(&self, other: &Self, shipment: &Shipment) -> bool {
        let by_merit = self.merit(shipment).compare(&other.merit(shipment));
        by_merit
            .then_with(|| self.compare_unevenness(other))
            .is_ge()
    }

    /// With the containers' stated volumes.
    pub fn merit(&self, shipment: &Shipment) -> Merit {
        let types = || {
            self.loads
                .iter()
                .map(|load| &shipment.containers()[load.container()])
        };
        Merit::new(
            -shipment.total(&self.left, |item| item.required().into()),
            -shipment.total(&self.left, |item| item.value()),
            self.loads.iter().map(|load| load.price(shipment)).sum(),
            types().map(|container| container.volume()).sum(),
        )
    }

    /// The one with fuller and emptier containers is `Greater`: it is nearer to saving one.
    pub fn compare_unevenness(&self, other: &Self) -> Ordering {
        let unevenness = |own: &Self| {
            own.loads
                .iter()
                .map(|load| load.fullness() * load.fullness())
                .sum()
        };
        Merit::compare_sums(unevenness(self), unevenness(other))
    }
}
