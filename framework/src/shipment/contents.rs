//! The boxes of one container, wherever in it they are.

use abi_stable::StableAbi;
use abi_stable::std_types::RSlice;

use super::{Pattern, Shipment};
use crate::{BoxType, Count, Length, Size};

/// Some boxes in a container, to be [priced](crate::Objective::price). A planner asks about them
/// before it has tried to pack them, so they need not fit.
///
/// ```
/// # use moapack_framework::{Contents, Shipment};
/// fn by_the_kilogram(shipment: &Shipment, contents: &Contents) -> f64 {
///     0.8 * contents.weight() as f64 * shipment.task().weight_step()
/// }
/// ```
#[derive(Clone, Copy, Debug, StableAbi)]
#[repr(C)]
pub struct Contents<'a> {
    container: usize,
    size: Size,
    counts: RSlice<'a, Count>,
    weight: i64,
}

impl<'a> Contents<'a> {
    /// These boxes, in the order of their items. Sides that shrink are cut alike, to the boxes' volume.
    pub fn new(shipment: &Shipment, container: usize, counts: &'a [Count]) -> Self {
        let own = &shipment.containers[container];
        let (shrink, mut size) = (own.shrink(), own.size);
        let shrinking = shrink.iter().filter(|&&is_so| is_so).count();
        for axis in (0..3).filter(|&axis| shrink[axis]) {
            let fill = (shipment.total(counts, BoxType::volume) / own.volume).min(1.0);
            size[axis] =
                (f64::from(size[axis]) * libm::pow(fill, 1.0 / shrinking as f64)) as Length;
        }
        let weight = |count: &Count| shipment.items()[count.item].weight * i64::from(count.boxes);
        Self {
            container,
            size,
            counts: counts.into(),
            weight: counts.iter().map(weight).sum(),
        }
    }

    /// Those of a finished load.
    pub fn of(pattern: &'a Pattern) -> Self {
        Self {
            container: pattern.container(),
            size: pattern.size(),
            counts: pattern.contents().into(),
            weight: pattern.weight(),
        }
    }

    /// The container type.
    pub fn container(&self) -> usize {
        self.container
    }

    /// The container's inside size, as far as it [shrinks](Pattern::size).
    pub fn size(&self) -> Size {
        self.size
    }

    /// The boxes counted by item, in the order of the items.
    pub fn counts(&self) -> &'a [Count] {
        self.counts.into()
    }

    /// Their weight, in weight steps.
    pub fn weight(&self) -> i64 {
        self.weight
    }
}
