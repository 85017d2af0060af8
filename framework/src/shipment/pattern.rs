//! A finished load that outlives its search.

use abi_stable::StableAbi;
use abi_stable::std_types::RArc;

use super::Shipment;
use crate::{Count, Grid, List, Move, Piece, Size};

/// An allowed load of one container. Only the host makes one, so no planner can break a rule.
///
/// A plan may use a pattern many times, and clones share their memory.
///
/// ```
/// # use moapack_framework::Pattern;
/// fn height(pattern: &Pattern) -> i32 {
///     pattern.grids().iter().map(|grid| grid.cuboid().max[2]).max().unwrap_or(0)
/// }
/// ```
#[derive(Clone, Debug, StableAbi)]
#[repr(transparent)]
pub struct Pattern(pub(crate) RArc<PatternData>);

#[derive(Debug, StableAbi)]
#[repr(C)]
pub struct PatternData {
    pub(crate) run: u64,
    pub(crate) id: u64,
    pub(crate) container: usize,
    pub(crate) size: Size,
    pub(crate) contents: List<Count>,
    pub(crate) grids: List<Grid>,
    /// One for each move, so that a search can start from it. This type is frozen, so a price travels
    /// as the worth of one further piece.
    pub(crate) pieces: List<Piece>,
    pub(crate) moves: List<Move>,
    pub(crate) boxes: u32,
    pub(crate) volume: f64,
    pub(crate) weight: i64,
    pub(crate) fullness: f64,
    pub(crate) is_optimal: bool,
}

impl Pattern {
    /// A number that it shares with its clones and with no other pattern of the run.
    #[inline]
    pub fn id(&self) -> u64 {
        self.0.id
    }

    /// Its container type.
    #[inline]
    pub fn container(&self) -> usize {
        self.0.container
    }

    /// The size of its container, as the objective counts it: a side that
    /// [shrinks](crate::ContainerType::shrink) ends at the farthest box.
    #[inline]
    pub fn size(&self) -> Size {
        self.0.size
    }

    /// Its boxes counted by item, in the order of the items.
    #[inline]
    pub fn contents(&self) -> &[Count] {
        &self.0.contents
    }

    /// Where its boxes are. A grid comes after those that carry it.
    #[inline]
    pub fn grids(&self) -> &[Grid] {
        &self.0.grids
    }

    /// The number of its boxes, which may be 0.
    #[inline]
    pub fn boxes(&self) -> u32 {
        self.0.boxes
    }

    /// Their volume.
    #[inline]
    pub fn volume(&self) -> f64 {
        self.0.volume
    }

    /// Their weight, in weight steps.
    #[inline]
    pub fn weight(&self) -> i64 {
        self.0.weight
    }

    /// The share that it takes of its container, by the [capacity](crate::Capacity) of which it uses most.
    #[inline]
    pub fn fullness(&self) -> f64 {
        self.0.fullness
    }

    /// What its container costs with these boxes: the [price](crate::Objective::price) that the
    /// run's parts give it, or else the cost of its type.
    #[inline]
    pub fn price(&self, shipment: &Shipment) -> f64 {
        let priced = self.0.pieces.get(self.0.moves.len());
        priced.map_or(shipment.containers[self.0.container].cost, |piece| {
            piece.worth
        })
    }

    /// The [charge](crate::ContainerType::charge) of its container at that price.
    #[inline]
    pub fn charge(&self, shipment: &Shipment) -> f64 {
        let own = &shipment.containers[self.0.container];
        match self.price(shipment) - own.cost {
            0.0 => own.charge,
            more => own.charge + more / super::container_type::dearest(&shipment.containers),
        }
    }

    /// Whether it is known that no load is worth more for the request that it answered.
    #[inline]
    pub fn is_optimal(&self) -> bool {
        self.0.is_optimal
    }
}
