//! What a planner asks of one container's search.

use abi_stable::StableAbi;
use abi_stable::std_types::{ROption, RSlice};

use crate::{Count, Cuboid, Pattern, Shipment};

/// Boxes of one item on offer for a container.
///
/// ```
/// use moapack_framework::{Count, Lot};
/// let lots = Lot::all(&[Count { item: 0, boxes: 12 }]);
/// assert_eq!(lots, [Lot { item: 0, boxes: 12, price: 1.0 }]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, StableAbi)]
#[repr(C)]
pub struct Lot {
    /// The item.
    pub item: usize,
    /// How many at most.
    pub boxes: u32,
    /// A factor, finite and above 0, on what a box is worth to this search.
    pub price: f64,
}

impl Lot {
    /// These boxes at a price of 1.
    pub fn all(boxes: &[Count]) -> Vec<Self> {
        let lot = |&Count { item, boxes }: &Count| Self {
            item,
            boxes,
            price: 1.0,
        };
        boxes.iter().map(lot).collect()
    }

    /// The boxes of these lots.
    pub fn counts(lots: &[Self]) -> Vec<Count> {
        let count = |&Self { item, boxes, .. }: &Self| Count { item, boxes };
        lots.iter().map(count).collect()
    }
}

/// One container to [fill](crate::Planning::fill), and the boxes to choose from.
///
/// ```
/// # use moapack_framework::{Cuboid, Lot, Request, Shipment};
/// fn lower_half<'a>(shipment: &Shipment, lots: &'a [Lot]) -> Request<'a> {
///     let [length, width, height] = shipment.containers()[0].size();
///     Request::new(0, lots).within(Cuboid::at([0; 3], [length, width, height / 2]))
/// }
/// ```
#[derive(Clone, Copy, Debug, StableAbi)]
#[repr(C)]
#[must_use]
pub struct Request<'a> {
    pub(crate) container: usize,
    pub(crate) lots: RSlice<'a, Lot>,
    pub(crate) room: ROption<Cuboid>,
    pub(crate) start: ROption<&'a Pattern>,
    pub(crate) patience: u64,
    pub(crate) pieces: usize,
    pub(crate) is_by_volume: bool,
    pub(crate) is_fully_supported: bool,
}

impl<'a> Request<'a> {
    /// Asks for the most required boxes and then the most value. The lots are in the order of
    /// their items, one for each. A group is loaded only if all its boxes are among them.
    pub fn new(container: usize, lots: &'a [Lot]) -> Self {
        Self {
            container,
            lots: lots.into(),
            room: ROption::RNone,
            start: ROption::RNone,
            patience: u64::MAX,
            pieces: usize::MAX,
            is_by_volume: false,
            is_fully_supported: false,
        }
    }

    /// The container type.
    pub fn container(&self) -> usize {
        self.container
    }

    /// The boxes on offer.
    pub fn lots(&self) -> &'a [Lot] {
        self.lots.into()
    }

    /// The same request for other lots. It keeps its start only if they offer that.
    pub fn of(self, lots: &'a [Lot]) -> Self {
        let other = Self {
            lots: lots.into(),
            ..self
        };
        other.starting_from(self.start().filter(|start| other.offers(start)))
    }

    /// Whether it asks for the [most volume](Self::by_volume).
    pub fn is_by_volume(&self) -> bool {
        self.is_by_volume
    }

    /// The load to beat.
    pub fn start(&self) -> Option<&'a Pattern> {
        self.start.into_option()
    }

    /// The part of the container that the load must keep within.
    pub fn room(&self, shipment: &Shipment) -> Cuboid {
        let whole = Cuboid::at([0; 3], shipment.containers[self.container].size);
        self.room.unwrap_or(whole)
    }

    /// Whether to ask for the most volume instead, as suits cargo that will all be loaded sooner or later.
    pub fn by_volume(self, is_by_volume: bool) -> Self {
        Self {
            is_by_volume,
            ..self
        }
    }

    /// Whether to ask for full support where the problem wants less.
    pub fn fully_supported(self, is_fully_supported: bool) -> Self {
        Self {
            is_fully_supported,
            ..self
        }
    }

    /// Keeps the load within a part of the container that stands on its floor.
    pub fn within(self, room: Cuboid) -> Self {
        let room = ROption::RSome(room);
        Self { room, ..self }
    }

    /// Gives the search a load to beat, of the same container and of boxes on offer.
    pub fn starting_from(self, start: Option<&'a Pattern>) -> Self {
        let start = start.into();
        Self { start, ..self }
    }

    /// Ends the search after this many iterations without a better load.
    pub fn patience(self, patience: u64) -> Self {
        Self { patience, ..self }
    }

    /// Keeps the catalog to about this many pieces, so that a short search starts quickly.
    pub fn pieces(self, pieces: usize) -> Self {
        Self { pieces, ..self }
    }
}

/// What came of a request with [pinned](crate::Planning::fill_pinned) items.
///
/// ```
/// # use moapack_framework::Pinned;
/// fn volume(outcome: &Pinned) -> f64 {
///     match outcome {
///         Pinned::Loaded(pattern) => pattern.volume(),
///         Pinned::Short { volume } => *volume,
///     }
/// }
/// ```
#[derive(Clone, Debug)]
pub enum Pinned {
    /// A load that has all the pinned boxes.
    Loaded(Pattern),
    /// No such load was found.
    Short {
        /// The volume of the boxes that did go in.
        volume: f64,
    },
}
