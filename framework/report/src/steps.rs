//! Groups a container's placements into the steps of a loading instruction.

use std::ops::Range;

use moapack_framework::model::{Decimal, LoadedContainer, PlacedBox, Problem};

/// Each block is a line of text beside the step's picture.
const MOST_BLOCKS: usize = 4;
/// A block is sought among this many times the boxes of the best so far, and [`LEAST_LOOK_AHEAD`]
/// more. Another row or wall at most doubles a block, and the limit keeps the work linear.
const LOOK_AHEAD_FACTOR: usize = 4;
const LEAST_LOOK_AHEAD: usize = 64;

/// Boxes of one item in one orientation that follow each other in the loading order.
#[derive(Debug, PartialEq, Eq)]
pub struct Step {
    /// Their places in the loading order.
    pub boxes: Range<usize>,
    /// The blocks that they form, in order: so many deep, across and high.
    pub blocks: Vec<[usize; 3]>,
}

/// The steps, which keep the order of the placements.
pub fn steps(problem: &Problem, loaded: &LoadedContainer) -> Vec<Step> {
    let mut steps = spaced_steps(&loaded.placements, problem.rules.clearance);
    // Standing cylinders make no blocks where they are staggered, so all that follow each other are one step.
    steps.dedup_by(|next, step| {
        let [a, b] = [&*step, &*next].map(|one| loaded.placements[one.boxes.start]);
        let is_joined =
            (a.item, a.size) == (b.item, b.size) && problem.items[a.item].stands_round(a.size);
        if is_joined {
            step.boxes.end = next.boxes.end;
            step.blocks.append(&mut next.blocks);
        }
        is_joined
    });
    steps
}

/// Boxes that stand `gap` apart are still one block.
pub fn spaced_steps(placements: &[PlacedBox], gap: Decimal) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut done = 0;
    for mut like in placements.chunk_by(|a, b| (a.item, a.size) == (b.item, b.size)) {
        while !like.is_empty() {
            let (start, mut blocks) = (done, Vec::new());
            while !like.is_empty() && blocks.len() < MOST_BLOCKS {
                let block = leading_block(like, gap);
                let count: usize = block.iter().product();
                like = &like[count..];
                done += count;
                blocks.push(block);
            }
            let boxes = start..done;
            steps.push(Step { boxes, blocks });
        }
    }
    steps
}

/// The largest block that the first of these like boxes fill.
fn leading_block(like: &[PlacedBox], gap: Decimal) -> [usize; 3] {
    let first = like[0];
    let (mut low, mut high) = ([0; 3], [0; 3]);
    let (mut best, mut best_count) = ([1; 3], 1);
    for (count, placed) in (1..).zip(like) {
        if count > LOOK_AHEAD_FACTOR * best_count + LEAST_LOOK_AHEAD {
            break;
        }
        for axis in 0..3 {
            let offset = (placed.at[axis] - first.at[axis]).billionths();
            let side = first.size[axis].billionths() + if axis < 2 { gap.billionths() } else { 0 };
            if offset % side != 0 {
                return best;
            }
            low[axis] = low[axis].min(offset / side);
            high[axis] = high[axis].max(offset / side);
        }
        let grid = [0, 1, 2].map(|axis| (high[axis] - low[axis] + 1) as usize);
        // No two boxes overlap, so as many boxes as cells leave no gap.
        if grid.into_iter().fold(1, usize::saturating_mul) == count {
            (best, best_count) = (grid, count);
        }
    }
    best
}
