//! What boxes use up in a container, wherever they stand.

use super::{ContainerType, Pattern};
use crate::{BoxType, Task};

/// What a container has where it sets no limit. It is finite, so that it can be multiplied by 0.
const UNLIMITED: f64 = i64::MAX as f64;

/// Something of which a container has a fixed amount, and each box needs a part.
///
/// ```
/// # use moapack_framework::{Capacity, Shipment};
/// fn largest_containers_needed(shipment: &Shipment) -> f64 {
///     let cargo = shipment.cargo();
///     let need = |capacity: Capacity| shipment.total(&cargo, |item| capacity.need(item));
///     shipment.containers()[0].fullness(need)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Capacity {
    /// In cubic steps.
    Volume,
    /// The payload, in weight steps.
    Weight,
    /// The container's `max_boxes`.
    Boxes,
}

impl Capacity {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Volume, Self::Weight, Self::Boxes];

    /// What one box needs.
    #[inline]
    pub fn need(self, item: &BoxType) -> f64 {
        match self {
            Self::Volume => item.volume(),
            Self::Weight => item.weight as f64,
            Self::Boxes => 1.0,
        }
    }

    /// What a load uses.
    #[inline]
    pub fn used(self, pattern: &Pattern) -> f64 {
        match self {
            Self::Volume => pattern.volume(),
            Self::Weight => pattern.weight() as f64,
            Self::Boxes => pattern.boxes().into(),
        }
    }

    /// What an empty container has; more than any cargo needs if it sets no limit.
    #[inline]
    pub fn of(self, container: &ContainerType) -> f64 {
        match self {
            Self::Volume => container.volume,
            Self::Weight => container.payload as f64,
            Self::Boxes => container.max_boxes().map_or(UNLIMITED, f64::from),
        }
    }

    /// The same for the room of a task.
    pub fn of_task(self, task: &Task) -> f64 {
        match self {
            Self::Volume => task.room.volume(),
            Self::Weight => task.max_weight().map_or(UNLIMITED, |most| most as f64),
            Self::Boxes => task.max_boxes().map_or(UNLIMITED, f64::from),
        }
    }

    /// Why a box is left over once this has run out. Volume also runs out in other ways.
    #[cfg(feature = "host")]
    pub(crate) fn shortage(self) -> Option<crate::model::Reason> {
        match self {
            Self::Volume => None,
            Self::Weight => Some(crate::model::Reason::TooHeavy),
            Self::Boxes => Some(crate::model::Reason::from_text("max_boxes is reached")),
        }
    }
}

impl ContainerType {
    /// How many such containers cargo would fill, by the capacity of which it needs most.
    #[inline]
    pub fn fullness(&self, need: impl Fn(Capacity) -> f64) -> f64 {
        let share = |&capacity: &Capacity| need(capacity) / capacity.of(self).max(1.0);
        Capacity::ALL.iter().map(share).fold(0.0, f64::max)
    }
}
