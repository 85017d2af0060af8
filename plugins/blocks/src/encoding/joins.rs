//! Compound blocks: pairs of blocks joined along an axis, generation by generation.

use moapack_framework::{Cuboid, Grid, Length, Piece, Pieces, Random, Size, libm};
use rustc_hash::FxHashSet;

// Chosen by simultaneous perturbation (SPSA) on BR instances 21 to 100.
/// The share of the catalog's free places that one generation may take, and at least a tenth of all.
const GENERATION_SHARE: f64 = 0.5;
/// Faces may differ by this many times the share of a block that may be empty.
const FACE_SLACK: f64 = 2.2;
/// What a join's empty share and the logarithms of its boxes and its height count against it, with
/// and without support.
const COSTS: ([f32; 3], [f32; 3]) = ([110.0, 1.1, -1.5], [80.0, 1.05, 0.5]);
/// The joins found along each axis for one that is kept.
const OVERDRAW: usize = 2;
/// The pairs looked at for one join found, at most.
const TRIES_PER_JOIN: usize = 50;

/// What a join needs to know of a piece. Its solid top starts at the origin.
#[derive(Clone, Copy)]
struct Block {
    size: Size,
    top: [Length; 2],
    volume: f64,
    boxes: u32,
    /// The sum of a code for each box's item, so that equal contents are equal here.
    contents: u64,
    /// A bit for each of its items, some sharing one.
    items: u64,
    piece: u32,
}

struct Join {
    halves: [u32; 2],
    axis: usize,
    /// Lower is better.
    cost: f32,
}

impl Block {
    fn of(piece: &Piece, index: usize) -> Self {
        let codes = piece.contents().iter().map(|count| {
            Random::new(count.item as u64)
                .seed()
                .wrapping_mul(count.boxes.into())
        });
        let [x, y, _] = piece.top().max;
        Self {
            size: piece.size(),
            top: [x, y],
            volume: piece.volume(),
            boxes: piece.boxes(),
            contents: codes.fold(0, u64::wrapping_add),
            items: piece
                .contents()
                .iter()
                .fold(0, |bits, count| bits | 1 << (count.item % 64)),
            piece: index as u32,
        }
    }

    fn identity(&self) -> (Size, u64) {
        (self.size, self.contents)
    }

    fn fullness(&self) -> f64 {
        self.volume / Cuboid::at([0; 3], self.size).volume()
    }

    /// `other` put after this block along an axis. With support, the result has to carry.
    #[inline]
    fn join(&self, other: &Self, axis: usize, needs_support: bool) -> Option<Self> {
        let longer = |axis: usize| self.size[axis].max(other.size[axis]);
        let mut size = [longer(0), longer(1), longer(2)];
        size[axis] = self.size[axis] + other.size[axis];
        let top = if axis == 2 {
            let rests = other.size[0] <= self.top[0] && other.size[1] <= self.top[1];
            (rests || !needs_support).then_some(other.top)?
        } else if self.size[2] == other.size[2] && self.top[axis] == self.size[axis] {
            let mut top = [0, 1].map(|axis| self.top[axis].min(other.top[axis]));
            top[axis] = self.size[axis] + other.top[axis];
            top
        } else {
            (!needs_support && self.size[2] >= other.size[2]).then_some(self.top)?
        };
        let contents = self.contents.wrapping_add(other.contents);
        Some(Self {
            size,
            top,
            volume: self.volume + other.volume,
            boxes: self.boxes + other.boxes,
            contents,
            items: self.items | other.items,
            piece: 0,
        })
    }
}

/// Adds joined blocks that are at least this full, until the catalog has the size wanted.
pub(super) fn add_joins(pieces: &mut Pieces, fullness: f64) {
    let mut blocks: Vec<Block> = pieces
        .all()
        .iter()
        .enumerate()
        .map(|(index, piece)| Block::of(piece, index))
        .collect();
    let mut known: FxHashSet<(Size, u64)> = blocks.iter().map(Block::identity).collect();
    let mut random = pieces.random();
    let mut first_new = 0;
    let wanted = pieces.wanted();
    while first_new < blocks.len() && blocks.len() < wanted {
        let room_left = ((wanted - blocks.len()) as f64 * GENERATION_SHARE)
            .max(wanted as f64 / 10.0)
            .ceil() as usize;
        let mut joins = find_joins(
            pieces,
            &blocks,
            first_new,
            fullness,
            room_left,
            &known,
            &mut random,
        );
        joins.sort_unstable_by(|a, b| {
            (a.cost.total_cmp(&b.cost)).then_with(|| (a.halves, a.axis).cmp(&(b.halves, b.axis)))
        });
        first_new = blocks.len();
        let mut grids = Vec::new();
        for join in joins {
            if blocks.len() >= wanted.min(first_new + room_left) {
                break;
            }
            let [first, second] = join.halves.map(|half| &blocks[half as usize]);
            if let Some(block) = first.join(second, join.axis, pieces.task().needs_support())
                && known.insert(block.identity())
            {
                let [first, second] = join.halves.map(|half| &pieces.all()[half as usize]);
                grids.clear();
                grids.extend_from_slice(first.grids());
                grids.extend(second.grids().iter().map(|grid| {
                    let mut at = grid.at;
                    at[join.axis] += first.size()[join.axis];
                    Grid { at, ..*grid }
                }));
                if pieces.add(&grids, Cuboid::at([0; 3], [block.top[0], block.top[1], 0])) {
                    blocks.push(Block {
                        piece: blocks.len() as u32,
                        ..block
                    });
                }
            }
        }
    }
}

/// Joins of a new block with one whose face is about the same.
fn find_joins(
    pieces: &Pieces,
    blocks: &[Block],
    first_new: usize,
    fullness: f64,
    wanted: usize,
    known: &FxHashSet<(Size, u64)>,
    random: &mut Random,
) -> Vec<Join> {
    let task = pieces.task();
    let (room, needs_support) = (task.room(), task.needs_support());
    let slack = FACE_SLACK * (1.0 - fullness);
    let [cost_waste, cost_boxes, cost_height] = if needs_support { COSTS.0 } else { COSTS.1 };
    let near = |length: Length| {
        (length - (f64::from(length) * slack) as Length)
            ..=(length + (f64::from(length) * slack) as Length)
    };
    let is_in_stock = |a: &Block, b: &Block| {
        let [a, b] = [a, b].map(|half| pieces.all()[half.piece as usize].contents());
        a.iter().all(|own| {
            b.iter().all(|other| {
                own.item != other.item
                    || own.boxes + other.boxes <= task.items()[own.item].quantity()
            })
        })
    };
    let mut joins = Vec::new();
    let mut new: Vec<&Block> = blocks[first_new..].iter().collect();
    random.shuffle(&mut new);
    let most = OVERDRAW * wanted;
    for (axis, [major, minor]) in [[2, 1], [2, 0], [0, 1]].into_iter().enumerate() {
        let face = |block: &Block| (block.size[major], block.size[minor]);
        let mut sorted: Vec<((Length, Length), u32)> = blocks
            .iter()
            .map(|block| (face(block), block.piece))
            .collect();
        sorted.sort_unstable();
        let (enough, mut tries) = (joins.len() + most, 0);
        for &block in &new {
            if joins.len() >= enough || tries >= TRIES_PER_JOIN * most {
                break;
            }
            let majors = if needs_support && axis < 2 {
                block.size[major]..=block.size[major]
            } else {
                near(block.size[major])
            };
            let minors = near(block.size[minor]);
            let mut index =
                sorted.partition_point(|entry| entry.0 < (*majors.start(), *minors.start()));
            while let Some(&((own_major, own_minor), other)) =
                sorted.get(index).filter(|entry| entry.0.0 <= *majors.end())
            {
                if !minors.contains(&own_minor) {
                    let next = (
                        own_major + Length::from(own_minor > *minors.end()),
                        *minors.start(),
                    );
                    index += sorted[index..].partition_point(|entry| entry.0 < next);
                    continue;
                }
                index += 1;
                tries += 1;
                let other = &blocks[other as usize];
                if other.piece > block.piece
                    || block.size[axis] + other.size[axis] > room.size()[axis]
                {
                    continue;
                }
                let joined = [[block, other], [other, block]]
                    .into_iter()
                    .find_map(|[a, b]| Some((a.join(b, axis, needs_support)?, [a.piece, b.piece])));
                if let Some((joined, halves)) = joined
                    && joined.fullness() >= fullness * (1.0 - 1e-12)
                    && (block.items & other.items == 0 || is_in_stock(block, other))
                    && !known.contains(&joined.identity())
                {
                    let cost = cost_waste * (1.0 - joined.fullness()) as f32
                        + cost_boxes * libm::logf(joined.boxes as f32)
                        + cost_height * libm::logf(joined.size[2] as f32)
                        + random.unit() as f32;
                    joins.push(Join { halves, axis, cost });
                }
            }
        }
    }
    joins
}
