//! How much of a leftover length no row of boxes can use.

use moapack_framework::{Length, Task};

/// A table has at most 2^10 entries; finer lengths are rounded.
const TABLE_BITS: u32 = 10;
pub(super) const CELLS: usize = 1 << TABLE_BITS;

/// For each axis and length, what remains above the longest sum of box sides within it.
pub(super) struct Leftovers {
    pub waste: Box<[[f32; CELLS]; 3]>,
    pub shift: [u32; 3],
}

impl Leftovers {
    pub fn new(task: &Task) -> Self {
        let room = task.room().size();
        let shift =
            room.map(|length| (Length::BITS - length.leading_zeros()).saturating_sub(TABLE_BITS));
        let waste = [0, 1, 2].map(|axis| {
            let mut sides: Vec<Length> = task
                .items()
                .iter()
                .flat_map(|item| item.sizes())
                .map(|size| size[axis])
                .collect();
            sides.sort_unstable();
            sides.dedup();
            waste_table(room[axis], &sides, shift[axis])
        });
        Self {
            waste: Box::new(waste),
            shift,
        }
    }
}

fn waste_table(length: Length, sides: &[Length], shift: u32) -> [f32; CELLS] {
    // The least sum that falls in each cell stands for the cell.
    let mut sums = vec![Length::MAX; (length >> shift) as usize + 1];
    sums[0] = 0;
    for &side in sides {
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

impl Default for Leftovers {
    fn default() -> Self {
        Self {
            waste: Box::new([[0.0; CELLS]; 3]),
            shift: [0; 3],
        }
    }
}
