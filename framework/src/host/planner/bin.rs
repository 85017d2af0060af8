//! The container types in stock.

use std::cmp::Reverse;

use super::kind::Kind;
use crate::host::scale::Scale;
use crate::model::{Decimal, Stock};
use crate::{Cuboid, Size};

/// More than any plan can use, as each container takes a box.
pub(super) const UNLIMITED: u32 = u32::MAX;
/// The largest container's volume counts as this share of the least cost: enough to break ties.
const VOLUME_CHARGE: f64 = 1e-3;

/// A container type.
pub(super) struct Bin {
    /// Its index in the problem.
    pub container: usize,
    pub size: Size,
    pub volume: f64,
    /// `i64::MAX` if there is none.
    pub payload: i64,
    pub stock: u32,
    pub cost: Decimal,
    /// Cost and then volume in one number, above 0 and at most about 1. It only steers.
    pub charge: f64,
}

impl Bin {
    /// The extents in which a box is no larger than the container.
    pub fn shapes_of<'a>(&self, kind: &'a Kind) -> impl Iterator<Item = Size> + use<'a> {
        let room = Cuboid::at([0; 3], self.size);
        kind.shapes
            .iter()
            .copied()
            .filter(move |&shape| room.fits(shape))
    }

    /// Whether one box is neither too large nor too heavy. A constraint may still refuse it.
    pub fn takes(&self, kind: &Kind) -> bool {
        kind.weight <= self.payload && self.shapes_of(kind).next().is_some()
    }

    /// The share of the payload that a weight takes.
    pub fn weight_share(&self, weight: f64) -> f64 {
        weight / self.payload.max(1) as f64
    }

    /// How many such containers a volume and a weight would fill.
    pub fn share(&self, volume: f64, weight: f64) -> f64 {
        (volume / self.volume).max(self.weight_share(weight))
    }

    /// No load has more boxes of this kind.
    pub fn most_boxes(&self, kind: &Kind) -> u32 {
        kind.quantity
            .min((self.volume / kind.volume * (1.0 + 1e-12)) as u32)
    }
}

/// The types in stock, largest first.
pub(super) fn bins(scale: &Scale) -> Vec<Bin> {
    let containers = &scale.problem.containers;
    let mut bins: Vec<Bin> = containers
        .iter()
        .enumerate()
        .map(|(index, container)| Bin {
            container: index,
            size: scale.size(container.size),
            volume: Cuboid::at([0; 3], scale.size(container.size)).volume(),
            payload: container
                .max_weight
                .map_or(i64::MAX, |limit| scale.weight_limit(limit)),
            stock: match container.count {
                Stock::Limited(count) => count,
                Stock::Unlimited => UNLIMITED,
            },
            cost: container.cost,
            charge: 0.0,
        })
        .filter(|bin| bin.stock > 0)
        .collect();
    bins.sort_by_key(|bin| {
        let volume: i128 = bin.size.map(i128::from).iter().product();
        (
            Reverse(volume),
            bin.cost,
            bin.size,
            Reverse(bin.payload),
            &containers[bin.container].id,
        )
    });
    let costs = || {
        bins.iter()
            .map(|bin| bin.cost.to_f64())
            .filter(|&cost| cost > 0.0)
    };
    let (dearest, per_volume) = match costs().reduce(f64::min).zip(costs().reduce(f64::max)) {
        Some((cheapest, dearest)) => (dearest, VOLUME_CHARGE * cheapest / dearest),
        None => (1.0, 1.0),
    };
    let largest = bins.first().map_or(1.0, |bin| bin.volume);
    for bin in &mut bins {
        bin.charge = bin.cost.to_f64() / dearest + per_volume * bin.volume / largest;
    }
    bins
}
