//! How much of a leftover length is likely to stay empty.
//!
//! With many items some row of boxes fills nearly any length, but the boxes for it are seldom at
//! hand. So the waste is that of the best row, and more for the lengths that few rows fill.

use moapack_framework::{Length, Task, libm};

/// A table has at most 2^10 entries; finer lengths are rounded.
const TABLE_BITS: u32 = 10;
pub(super) const CELLS: usize = 1 << TABLE_BITS;

/// For each axis and length, the waste to expect.
pub(super) struct Leftovers {
    pub waste: Box<[[f32; CELLS]; 3]>,
    pub shift: [u32; 3],
}

impl Leftovers {
    /// `choice` is, for each axis, how many boxes drawn from the cargo are taken to be at hand.
    pub fn new(task: &Task, choice: [f64; 3]) -> Self {
        let room = task.room().size();
        let shift =
            room.map(|length| (Length::BITS - length.leading_zeros()).saturating_sub(TABLE_BITS));
        let waste = [0, 1, 2].map(|axis| {
            let mut waste = least_waste(task, axis, shift[axis]);
            let shares = shares_by_side(task, axis, shift[axis]);
            let likely = likely_waste(&shares, |share| {
                1.0 - libm::expf(-share * choice[axis] as f32)
            });
            // Sums of rounded sides drift, but alike in both tables.
            let least = likely_waste(&shares, |_| 1.0);
            for (waste, (likely, least)) in waste.iter_mut().zip(likely.iter().zip(least)) {
                *waste += (likely - least) * (1 << shift[axis]) as f32;
            }
            waste
        });
        Self {
            waste: Box::new(waste),
            shift,
        }
    }
}

/// What remains of each length above the longest sum of box sides within it.
fn least_waste(task: &Task, axis: usize, shift: u32) -> [f32; CELLS] {
    let sizes = task.items().iter().flat_map(|item| item.sizes());
    let mut sides = Vec::from_iter(sizes.map(|size| size[axis]));
    sides.sort_unstable();
    sides.dedup();
    // The least sum that falls in each cell stands for the cell.
    let mut sums = vec![Length::MAX; (task.room().size()[axis] >> shift) as usize + 1];
    sums[0] = 0;
    for side in sides {
        if sums[(side >> shift) as usize] <= side && side >> shift > 0 {
            continue;
        }
        for cell in 0..sums.len() {
            let sum = sums[cell].saturating_add(side.max(1 << shift));
            if let Some(known) = sums.get_mut((sum >> shift) as usize) {
                *known = sum.min(*known);
            }
        }
    }
    let (mut waste, mut last) = ([0.0; CELLS], 0);
    for (cell, &sum) in sums.iter().enumerate() {
        last = if sum == Length::MAX { last } else { cell };
        waste[cell] = ((cell - last) << shift) as f32;
    }
    waste
}

/// For each cell of the room's length, the share of the boxes that are so long when turned at random.
fn shares_by_side(task: &Task, axis: usize, shift: u32) -> Vec<f32> {
    let mut shares = vec![0.0; ((task.room().size()[axis] >> shift) as usize + 1).max(2)];
    for item in task.items() {
        for size in item.sizes() {
            shares[((size[axis] >> shift) as usize).max(1)] +=
                item.quantity() as f32 / item.sizes().len() as f32;
        }
    }
    let all = shares.iter().sum::<f32>().max(1.0);
    shares.iter().map(|boxes| boxes / all).collect()
}

/// In cells. Each side, shortest first, lowers a length's waste to that of what it would leave, by
/// the `chance` that a side of its share is at hand.
fn likely_waste(shares: &[f32], chance: impl Fn(f32) -> f32) -> Vec<f32> {
    let sides = (0..shares.len()).filter(|&side| shares[side] > 0.0);
    let sides = Vec::from_iter(sides.map(|side| (side, chance(shares[side]))));
    let mut waste = Vec::from_iter((0..shares.len()).map(|cell| cell as f32));
    // Lengths within the shortest side of each other do not depend on each other, which vectorises.
    let stretch = sides.first().map_or(CELLS, |&(side, _)| side);
    for start in (stretch..waste.len()).step_by(stretch) {
        let (known, open) = waste.split_at_mut(start);
        let end = stretch.min(open.len());
        for &(side, chance) in sides.iter().take_while(|(side, _)| *side < start + end) {
            let first = side.saturating_sub(start);
            let rests = &known[start + first - side..];
            for (waste, rest) in open[first..end].iter_mut().zip(rests) {
                let gain = *waste - rest;
                *waste -= chance * if gain > 0.0 { gain } else { 0.0 };
            }
        }
    }
    waste
}

impl Default for Leftovers {
    fn default() -> Self {
        Self {
            waste: Box::new([[0.0; CELLS]; 3]),
            shift: [0; 3],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::likely_waste;

    const SHARES: [f32; 11] = [0.0, 0.0, 0.0, 0.9, 0.0, 0.1, 0.0, 0.0, 0.0, 0.0, 0.0];

    #[test]
    fn with_every_side_at_hand_the_waste_is_that_of_the_best_row() {
        let waste = likely_waste(&SHARES, |_| 1.0);
        assert_eq!(
            waste,
            [0, 1, 2, 0, 1, 0, 0, 1, 0, 0, 0].map(|cells| cells as f32)
        );
    }

    #[test]
    fn a_length_that_only_a_rare_side_fills_wastes_more() {
        let waste = likely_waste(&SHARES, |share| share);
        assert!(waste[5] > 2.0 && waste[6] < 1.0, "{waste:?}");
    }
}
