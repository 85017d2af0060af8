//! How well the load of a vehicle or a sea container stays put. Lengths are in millimetres and
//! weights in kilograms.
//!
//! ```
//! use moapack_framework::stowage::{Block, Stowage};
//! let fridge = Block::new([0.0, 900.0, 0.0], [700.0, 650.0, 1900.0], [1; 3], 85.0, 1);
//! let stowage = Stowage::new([13_600.0, 2_480.0, 2_680.0], vec![fridge]);
//! assert_eq!(stowage.steadiness().toppling, 1);
//! ```

use std::cmp::Reverse;

use crate::model::{LengthUnit, WeightUnit};
use crate::{Grid, Pattern, Shipment};

/// A wall or a neighbour within this distance holds a box. The CTU Code allows as much void in all.
pub const WIDEST_GAP: f64 = 150.0;
/// The share of the length or the width by which the centre of gravity may be off the middle.
pub const MOST_OFFSET: f64 = 0.05;
/// How far an earlier stop's box may end behind the end of a later stop's cargo.
pub const MOST_DEPTH: f64 = 1_200.0;
/// A heavier box is not lifted by hand.
pub const HEAVY: f64 = 50.0;
/// After the first stop, less cargo than this upsets no vehicle, wherever it stands.
pub const LEAST_LEG_WEIGHT: f64 = 500.0;
/// The least length and width of a vehicle. Anything smaller is a pallet or a carton.
const LEAST_VEHICLE: [f64; 2] = [2_000.0, 1_300.0];
/// The axis, the direction and the acceleration in g of braking and swerving (CTU Code, road).
const PUSHES: [(usize, f64, f64); 3] = [(0, -1.0, 0.8), (1, -1.0, 0.5), (1, 1.0, 0.5)];
/// Lengths that differ by less differ by rounding.
const ROUNDING: f64 = 1e-6;

/// Whether an inside size is that of a vehicle or a sea container.
pub fn is_vehicle(size: [f64; 3]) -> bool {
    size[0] >= LEAST_VEHICLE[0] && size[1] >= LEAST_VEHICLE[1]
}

/// Like boxes in rows, columns and layers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// The corner nearest the origin.
    pub min: [f64; 3],
    /// The opposite corner.
    pub max: [f64; 3],
    /// The extents of one box.
    pub size: [f64; 3],
    /// The number of boxes along each axis.
    pub counts: [u32; 3],
    /// The weight of one box.
    pub weight: f64,
    /// Its place in the unloading order.
    pub stop: u32,
}

impl Block {
    /// `counts` boxes of this size and weight each.
    pub fn new(min: [f64; 3], size: [f64; 3], counts: [u32; 3], weight: f64, stop: u32) -> Self {
        let max = [0, 1, 2].map(|axis| min[axis] + size[axis] * f64::from(counts[axis]));
        Self {
            min,
            max,
            size,
            counts,
            weight,
            stop,
        }
    }

    /// The number of its boxes.
    pub fn boxes(&self) -> u32 {
        self.counts.iter().product()
    }

    /// Whether it shares some length of an axis with a span.
    pub fn overlaps(&self, axis: usize, start: f64, end: f64) -> bool {
        self.min[axis] < end - ROUNDING && start < self.max[axis] - ROUNDING
    }
}

/// The cargo that is aboard on the way to a stop.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Aboard {
    /// The stop.
    pub stop: u32,
    /// The weight.
    pub weight: f64,
    /// How far the centre of gravity is off the middle, as a share of the length and of the width.
    pub offset: [f64; 2],
}

/// The faults of a load, the gravest first. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Steadiness {
    /// 1 if it sets off with its weight to one side, and 1 if a stop is out of reach.
    pub faults: u32,
    /// The boxes that may topple when it sets off.
    pub toppling: u32,
    /// Those that may topple only after a stop, and the later legs with the weight to one side.
    pub later: u32,
    /// The [heavy](HEAVY) boxes that are off the floor.
    pub raised: u32,
}

/// The blocks of one load.
#[derive(Clone, Debug)]
pub struct Stowage {
    size: [f64; 3],
    blocks: Vec<Block>,
    /// The blocks by their start along x, and the longest of them.
    by_start: Vec<usize>,
    longest: f64,
}

impl Stowage {
    /// `size` is the container's inside.
    pub fn new(size: [f64; 3], blocks: Vec<Block>) -> Self {
        let mut by_start = Vec::from_iter(0..blocks.len());
        by_start.sort_by(|&a, &b| blocks[a].min[0].total_cmp(&blocks[b].min[0]));
        let lengths = blocks.iter().map(|block| block.max[0] - block.min[0]);
        Self {
            size,
            by_start,
            longest: lengths.fold(0.0, f64::max),
            blocks,
        }
    }

    /// The blocks, in the order given.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// How many boxes of a block may topple on the way to a stop, forwards or to a side: those
    /// that stand so far above whatever holds them that the push outweighs their base.
    pub fn toppling(&self, block: &Block, stop: u32) -> u32 {
        let start = |index: &usize| self.blocks[*index].min[0];
        let from = block.min[0] - WIDEST_GAP - self.longest - ROUNDING;
        let near = &self.by_start[self.by_start.partition_point(|index| start(index) < from)..];
        let near = &near[..near.partition_point(|index| start(index) < block.max[0])];
        let by_push = PUSHES.map(|(axis, way, acceleration)| {
            let faces = |one: &Block| match way > 0.0 {
                true => (one.min[axis], one.max[axis]),
                false => (-one.max[axis], -one.min[axis]),
            };
            let (far, across) = (faces(block).1, 1 - axis);
            let most_free = block.size[axis] / acceleration + ROUNDING;
            let wall = self.size[axis] * way.max(0.0);
            if wall - far <= WIDEST_GAP + ROUNDING || block.max[2] <= most_free {
                return 0;
            }
            let in_column = |column: u32| {
                let start = block.min[across] + f64::from(column) * block.size[across];
                let holders = near
                    .iter()
                    .map(|&index| &self.blocks[index])
                    .filter(|other| {
                        other.overlaps(across, start, start + block.size[across])
                            && faces(other).0 <= far + WIDEST_GAP + ROUNDING
                            && faces(other).1 > far + ROUNDING
                            && other.stop >= stop
                    });
                let held = holders.map(|other| other.max[2]).fold(0.0, f64::max);
                let layers = ((block.max[2] - held - most_free) / block.size[2]).ceil();
                (layers as u32).min(block.counts[2])
            };
            (0..block.counts[across]).map(in_column).sum()
        });
        by_push.into_iter().fold(0, u32::max)
    }

    /// The blocks of each stop, the last stop first.
    fn by_stop(&self) -> Vec<&Block> {
        let mut blocks = Vec::from_iter(&self.blocks);
        blocks.sort_by_key(|block| Reverse(block.stop));
        blocks
    }

    /// One for each stop, the first stop first.
    pub fn legs(&self) -> Vec<Aboard> {
        let (mut weight, mut moments) = (0.0, [0.0; 2]);
        let blocks = self.by_stop();
        let mut legs = Vec::from_iter(blocks.chunk_by(|a, b| a.stop == b.stop).map(|own| {
            for block in own {
                let mass = block.weight * f64::from(block.boxes());
                weight += mass;
                for (axis, moment) in moments.iter_mut().enumerate() {
                    *moment += mass * (block.min[axis] + block.max[axis] - self.size[axis]) / 2.0;
                }
            }
            let offset =
                [0, 1].map(|axis| moments[axis] / self.size[axis] / weight.max(f64::MIN_POSITIVE));
            Aboard {
                stop: own[0].stop,
                weight,
                offset,
            }
        }));
        legs.reverse();
        legs
    }

    /// How much nearer the door a box ends than one of an earlier stop, at most.
    pub fn depth(&self) -> f64 {
        let (mut depth, mut later_end) = (0.0f64, 0.0f64);
        for own in self.by_stop().chunk_by(|a, b| a.stop == b.stop) {
            let first_ends = own.iter().map(|block| block.min[0] + block.size[0]);
            depth = depth.max(later_end - first_ends.fold(f64::INFINITY, f64::min));
            later_end = own
                .iter()
                .map(|block| block.max[0])
                .fold(later_end, f64::max);
        }
        depth
    }

    /// Its faults.
    pub fn steadiness(&self) -> Steadiness {
        let (mut all, legs) = (Steadiness::default(), self.legs());
        let Some((first, later)) = legs.split_first() else {
            return all;
        };
        let is_off = |leg: &Aboard| leg.offset[1].abs() > MOST_OFFSET + 1e-12;
        all.faults = u32::from(is_off(first)) + u32::from(self.depth() > MOST_DEPTH + ROUNDING);
        all.later = later
            .iter()
            .filter(|leg| leg.weight >= LEAST_LEG_WEIGHT && is_off(leg))
            .count() as u32;
        for block in &self.blocks {
            let toppling = self.toppling(block, first.stop);
            all.toppling += toppling;
            if block.stop > first.stop && toppling < block.boxes() {
                all.later += self.toppling(block, block.stop) - toppling;
            }
            if block.weight > HEAVY {
                all.raised += block.boxes()
                    - u32::from(block.min[2] == 0.0) * block.counts[0] * block.counts[1];
            }
        }
        all
    }
}

/// Turns the grids of a run into a [`Stowage`].
#[derive(Clone, Copy, Debug)]
pub struct Gauge<'a> {
    shipment: &'a Shipment,
    size: [f64; 3],
    millimetres: f64,
    kilograms: f64,
}

impl<'a> Gauge<'a> {
    /// For a container type that is a vehicle or a sea container, in a problem with a length unit.
    /// There is none if the problem asks for interlocked layers, which comes first, or if the type has fixed boxes.
    pub fn new(shipment: &'a Shipment, container: usize) -> Option<Self> {
        let (task, kind) = (shipment.task(), &shipment.containers()[container]);
        let length = LengthUnit::ALL
            .into_iter()
            .find(|unit| task.attribute("length_unit") == Some(unit.name()))?;
        let weight = WeightUnit::ALL
            .into_iter()
            .find(|unit| task.attribute("weight_unit") == Some(unit.name()));
        let millimetres = task.length_step() * length.micrometres() as f64 / 1e3;
        let size = kind.size().map(|side| f64::from(side) * millimetres);
        (is_vehicle(size) && !shipment.wants_interlock() && kind.fact("fixed").is_none()).then(
            || Self {
                shipment,
                size,
                millimetres,
                kilograms: weight.map_or(0.0, |unit| {
                    task.weight_step() * unit.micrograms() as f64 / 1e9
                }),
            },
        )
    }

    /// One length step.
    pub fn millimetres(&self) -> f64 {
        self.millimetres
    }

    /// The weight of one box of an item; 0 if the problem has no weight unit.
    pub fn kilograms(&self, item: usize) -> f64 {
        self.shipment.items()[item].weight() as f64 * self.kilograms
    }

    /// The grids are of the shipment's items.
    pub fn stowage(&self, grids: &[Grid]) -> Stowage {
        let block = |grid: &Grid| {
            let [min, size] = [grid.at, grid.size]
                .map(|steps| steps.map(|steps| f64::from(steps) * self.millimetres));
            let stop = self.shipment.items()[grid.item].stop();
            Block::new(
                min,
                size,
                grid.counts.map(i32::unsigned_abs),
                self.kilograms(grid.item),
                stop,
            )
        };
        Stowage::new(self.size, grids.iter().map(block).collect())
    }
}

impl Pattern {
    /// Its faults on the road, unless its container has no [`Gauge`].
    pub fn steadiness(&self, shipment: &Shipment) -> Option<Steadiness> {
        Some(
            Gauge::new(shipment, self.container())?
                .stowage(self.grids())
                .steadiness(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const TRAILER: [f64; 3] = [13_600.0, 2_480.0, 2_680.0];

    fn cabinet(x: f64, y: f64, stop: u32) -> Block {
        Block::new([x, y, 0.0], [800.0, 800.0, 2_000.0], [1; 3], 200.0, stop)
    }

    #[test]
    fn a_box_is_held_by_walls_and_by_neighbours_while_they_are_aboard() {
        let row = |stops: [u32; 3]| {
            let row = [0, 1, 2].map(|place| cabinet(0.0, 820.0 * place as f64, stops[place]));
            Stowage::new(TRAILER, row.into()).steadiness()
        };
        assert_eq!(row([1, 1, 1]), Steadiness::default());
        assert_eq!((row([2, 2, 1]).toppling, row([2, 2, 1]).later), (0, 1));
        let alone = Stowage::new(TRAILER, vec![cabinet(0.0, 0.0, 1)]).steadiness();
        assert_eq!((alone.faults, alone.toppling), (1, 1));
    }

    #[test]
    fn depth_is_how_far_a_later_stop_ends_past_an_earlier_one() {
        let stowage = Stowage::new(
            TRAILER,
            vec![cabinet(0.0, 0.0, 1), cabinet(3_000.0, 900.0, 2)],
        );
        assert_eq!(stowage.depth(), 3_000.0);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn a_wall_against_one_side_topples_as_its_boxes_do(
            size in [200..700u32, 200..700u32, 200..700u32],
            counts in [1..4u32, 1..3u32, 1..4u32],
        ) {
            let size = size.map(f64::from);
            let wall = Block::new([0.0; 3], size, counts, 1.0, 1);
            let mut boxes = Vec::new();
            for index in 0..wall.boxes() {
                let cell = [index % counts[0], index / counts[0] % counts[1], index / counts[0] / counts[1]];
                let at = [0, 1, 2].map(|axis| f64::from(cell[axis]) * size[axis]);
                boxes.push(Block::new(at, size, [1; 3], 1.0, 1));
            }
            let [whole, single] = [vec![wall], boxes].map(|blocks| Stowage::new(TRAILER, blocks).steadiness());
            prop_assert_eq!(whole, single);
        }
    }
}
