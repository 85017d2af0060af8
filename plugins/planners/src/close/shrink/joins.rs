//! Finding a shape by joining a load's boxes two by two, with the least waste first, after Wang (1983).

use moapack_framework::model::Orientation;
use moapack_framework::{Cuboid, Pattern, Random, Shipment, Size};

use super::sizes::{Sizes, is_smaller};
use crate::searcher::Searcher;

// Not tuned.
/// The pairs of blocks looked at for one of a try's effort.
const PAIRS_PER_EFFORT: u64 = 4000;
const PAIRS_PER_WORK: u64 = 30;
/// Chance adds up to this share of the smaller block's volume to a join's waste, and multiplies it by up to the next.
const NOISE: (f64, f64) = (0.05, 4.0);

const TURNS: [Orientation; 6] = Orientation::ALL;

#[derive(Clone)]
struct Block {
    size: Size,
    /// For each of [`TURNS`], whether all its boxes allow it.
    turns: [bool; 6],
    boxes: Vec<(usize, Cuboid)>,
}

/// How the second of two blocks is turned, and the axis along which it follows the first.
#[derive(Clone, Copy)]
struct Join {
    turn: usize,
    axis: usize,
    size: Size,
    turns: [bool; 6],
}

pub struct Joiner<'a> {
    sizes: &'a Sizes,
    singles: Vec<Block>,
    best: Size,
    /// For a turn and one made after it, the turn that does both.
    products: [[usize; 6]; 6],
}

fn volume(size: Size) -> f64 {
    Cuboid::at([0; 3], size).volume()
}

impl<'a> Joiner<'a> {
    pub fn new(shipment: &Shipment, load: &Pattern, sizes: &'a Sizes) -> Self {
        let singles = load.grids().iter().flat_map(|grid| {
            let allowed = shipment.items()[grid.item].sizes();
            let block = Block {
                size: grid.size,
                turns: TURNS.map(|turn| allowed.contains(&turn.apply(grid.size))),
                boxes: vec![(grid.item, Cuboid::at([0; 3], grid.size))],
            };
            std::iter::repeat_n(block, grid.count() as usize)
        });
        let products = TURNS.map(|first| {
            TURNS.map(|second| {
                let both = second.apply(first.apply([0, 1, 2]));
                TURNS
                    .iter()
                    .position(|turn| turn.apply([0, 1, 2]) == both)
                    .unwrap_or(0)
            })
        });
        Self {
            sizes,
            singles: singles.collect(),
            best: load.size(),
            products,
        }
    }

    /// A container's size that beats the load's, and the boxes in it from the floor up. They may
    /// lack support and break other rules.
    pub fn smallest(
        mut self,
        searcher: &mut Searcher,
        effort: u64,
    ) -> Option<(Size, Vec<(usize, Cuboid)>)> {
        let (mut pairs, mut found) = (0, None);
        while pairs < PAIRS_PER_EFFORT * effort && searcher.check().is_some() {
            let Some(block) = self.join_all(&mut searcher.random, &mut pairs) else {
                continue;
            };
            for turn in self.fitting_turns(block.size, block.turns) {
                let size = self.sizes.around(turn.apply(block.size));
                if is_smaller(size, self.best) {
                    (self.best, found) =
                        (size, Some(turned(&block.boxes, turn).collect::<Vec<_>>()));
                }
            }
        }
        searcher.work += pairs / PAIRS_PER_WORK;
        searcher.planning.spend(effort);
        let mut boxes = found?;
        boxes.sort_by_key(|(_, place)| place.min[2]);
        Some((self.best, boxes))
    }

    fn fitting_turns(
        &self,
        size: Size,
        turns: [bool; 6],
    ) -> impl Iterator<Item = Orientation> + use<> {
        let room = Cuboid::at([0; 3], self.sizes.most);
        let allowed = TURNS
            .into_iter()
            .zip(turns)
            .filter_map(|(turn, is_allowed)| is_allowed.then_some(turn));
        allowed.filter(move |turn| room.fits(turn.apply(size)))
    }

    /// Gives up once the blocks take more room than the best size has.
    fn join_all(&self, random: &mut Random, pairs: &mut u64) -> Option<Block> {
        let mut blocks = self.singles.clone();
        let mut spare =
            volume(self.best) - blocks.iter().map(|block| volume(block.size)).sum::<f64>();
        *pairs += blocks.len() as u64;
        while blocks.len() > 1 {
            let mut cheapest = (f64::INFINITY, None);
            for (b, second) in blocks.iter().enumerate() {
                for (a, first) in blocks[..b].iter().enumerate() {
                    let (own, other) = (volume(first.size), volume(second.size));
                    let chance = (
                        NOISE.0 * own.min(other) * random.unit(),
                        1.0 + NOISE.1 * random.unit(),
                    );
                    let most_waste = spare.min(cheapest.0 / chance.1 - chance.0);
                    if let Some(join) = self.tightest(first, second, own + other + most_waste) {
                        let waste = volume(join.size) - own - other;
                        cheapest = ((waste + chance.0) * chance.1, Some((a, b, join, waste)));
                    }
                }
                *pairs += b as u64;
            }
            let (a, b, join, waste) = cheapest.1?;
            let (second, mut shift) = (blocks.swap_remove(b), [0; 3]);
            let first = &mut blocks[a];
            shift[join.axis] = first.size[join.axis];
            let boxes = turned(&second.boxes, TURNS[join.turn]);
            (first.boxes).extend(boxes.map(|(item, place)| (item, place.shifted(shift))));
            (first.size, first.turns) = (join.size, join.turns);
            spare -= waste;
        }
        blocks.pop()
    }

    /// The join of least volume, if that is no more than `most`.
    #[inline]
    fn tightest(&self, first: &Block, second: &Block, mut most: f64) -> Option<Join> {
        let mut best = None;
        for (turn, orientation) in TURNS.into_iter().enumerate() {
            let other = orientation.apply(second.size);
            for axis in 0..3 {
                let mut size = [0, 1, 2].map(|axis| first.size[axis].max(other[axis]));
                size[axis] = first.size[axis] + other[axis];
                if volume(size) > most {
                    continue;
                }
                let turns = std::array::from_fn(|then| {
                    first.turns[then] && second.turns[self.products[turn][then]]
                });
                if self.fitting_turns(size, turns).next().is_some() {
                    (most, best) = (
                        volume(size),
                        Some(Join {
                            turn,
                            axis,
                            size,
                            turns,
                        }),
                    );
                }
            }
        }
        best
    }
}

fn turned(boxes: &[(usize, Cuboid)], turn: Orientation) -> impl Iterator<Item = (usize, Cuboid)> {
    let turned = move |place: &Cuboid| Cuboid::at(turn.apply(place.min), turn.apply(place.size()));
    boxes
        .iter()
        .map(move |(item, place)| (*item, turned(place)))
}
