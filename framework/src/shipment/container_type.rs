//! A type of container in stock.

use abi_stable::StableAbi;
use abi_stable::std_types::RString;

use crate::packing::{Attributes, facts, look_up};
use crate::{BoxType, Cuboid, Length, List, Size};

/// A type of container in a [`Shipment`](crate::Shipment).
///
/// ```
/// # use moapack_framework::ContainerType;
/// fn is_refrigerated(container: &ContainerType) -> bool {
///     container.attribute("refrigerated") == Some("true")
/// }
/// ```
#[derive(Clone, Debug, StableAbi)]
#[repr(C)]
pub struct ContainerType {
    pub(crate) id: RString,
    pub(crate) size: Size,
    pub(crate) volume: f64,
    pub(crate) payload: i64,
    pub(crate) stock: u32,
    pub(crate) cost: f64,
    pub(crate) charge: f64,
    /// Items, in order.
    pub(crate) excluded: List<usize>,
    pub(crate) attributes: Attributes,
}

impl ContainerType {
    /// Its id in the problem.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Its inside size.
    #[inline]
    pub fn size(&self) -> Size {
        self.size
    }

    /// Its inside volume.
    #[inline]
    pub fn volume(&self) -> f64 {
        self.volume
    }

    /// Its [payload](crate::Task::max_weight) in weight steps; `i64::MAX` if it has none.
    #[inline]
    pub fn payload(&self) -> i64 {
        self.payload
    }

    /// How many there are; `u32::MAX`, more than any plan can use, if there is no limit.
    #[inline]
    pub fn stock(&self) -> u32 {
        self.stock
    }

    /// The cost of using one. Where loads have [prices](crate::Objective::price), the least of those.
    #[inline]
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// Cost and then volume in one number to steer by, above 0 and at most about 1.
    #[inline]
    pub fn charge(&self) -> f64 {
        self.charge
    }

    /// How many such containers a volume and a weight would fill.
    #[inline]
    pub fn share(&self, volume: f64, weight: f64) -> f64 {
        (volume / self.volume).max(weight / self.payload.max(1) as f64)
    }

    /// The extents in which a box is no larger than the container.
    #[inline]
    pub fn sizes_of<'a>(&self, item: &'a BoxType) -> impl Iterator<Item = Size> + use<'a> {
        let room = Cuboid::at([0; 3], self.size);
        let sizes = item.sizes.iter().copied();
        sizes.filter(move |&size| room.fits(size))
    }

    /// The greatest of a box's [extents](BoxType::sizes) along y and z that pass its door.
    pub fn door(&self) -> Option<[Length; 2]> {
        facts::door(&self.attributes)
    }

    /// The value of one of its keys that has no field here, as for [`Task::fact`](crate::Task::fact).
    pub fn fact(&self, name: &str) -> Option<&str> {
        facts::fact(&self.attributes, name)
    }

    /// The most boxes in one.
    pub fn max_boxes(&self) -> Option<u32> {
        self.fact("max_boxes")?.parse().ok()
    }

    /// For each axis, whether that side is made to measure: see [`Pattern::size`](crate::Pattern::size).
    pub fn shrink(&self) -> [bool; 3] {
        let flags = look_up(&self.attributes, facts::key::SHRINK).unwrap_or_default();
        [0, 1, 2].map(|axis| flags.as_bytes().get(axis) == Some(&b'1'))
    }

    /// One of its `attributes`: a string as it is, any other value as JSON.
    pub fn attribute(&self, key: &str) -> Option<&str> {
        look_up(&self.attributes, key)
    }
}

/// The cost that makes a charge of about 1.
pub(crate) fn dearest(types: &[ContainerType]) -> f64 {
    let costs = types.iter().map(|one| one.cost).filter(|&cost| cost > 0.0);
    costs.reduce(f64::max).unwrap_or(1.0)
}
