//! A quick test of whether any box could fit a space.

use moapack_framework::{Length, Size, Task};

const CELL_BITS: u32 = 6;
const CELLS: usize = 1 << CELL_BITS;

/// For each rough length and width, the least height of a box that is no longer and no wider.
#[derive(Default)]
pub(super) struct LeastHeight {
    least: Size,
    shift: u32,
    heights: Vec<[Length; CELLS]>,
}

impl LeastHeight {
    pub fn new(task: &Task) -> Self {
        let sizes = || task.items().iter().flat_map(|item| item.sizes());
        let least = [0, 1, 2].map(|axis| sizes().map(|size| size[axis]).min().unwrap_or(1));
        let span = sizes()
            .map(|size| (size[0] - least[0]).max(size[1] - least[1]))
            .max()
            .unwrap_or(0);
        let shift = (Length::BITS - span.leading_zeros()).saturating_sub(CELL_BITS);
        let cell = |size: &Size, axis: usize| ((size[axis] - least[axis]) >> shift) as usize;
        let mut heights =
            vec![[Length::MAX; CELLS]; 1 + sizes().map(|size| cell(size, 0)).max().unwrap_or(0)];
        for size in sizes() {
            let height = &mut heights[cell(size, 0)][cell(size, 1)];
            *height = size[2].min(*height);
        }
        let mut shorter = [Length::MAX; CELLS];
        for row in &mut heights {
            let mut narrower = Length::MAX;
            for (height, shorter) in row.iter_mut().zip(&mut shorter) {
                narrower = narrower.min(*height).min(*shorter);
                (*height, *shorter) = (narrower, narrower);
            }
        }
        Self {
            least,
            shift,
            heights,
        }
    }

    /// False only if no box fits.
    #[inline(always)]
    pub fn admits(&self, size: Size) -> bool {
        let spare = [size[0] - self.least[0], size[1] - self.least[1]];
        let (x, y) = (
            (spare[0] >> self.shift) as usize,
            (spare[1] >> self.shift) as usize,
        );
        (spare[0] | spare[1] >= 0)
            & (self.heights[x.min(self.heights.len() - 1)][y.min(CELLS - 1)] <= size[2])
    }
}
