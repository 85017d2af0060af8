//! A load seen as columns: the boxes of a grid that stand exactly on each other.
//!
//! Only a column's top takes weight from elsewhere, and its lowest box carries most, so one number
//! describes it however high it is.

use moapack_framework::{Catalog, Cuboid, Grid, Length, Move, Turn};

pub fn columns(grid: &Grid) -> usize {
    grid.counts[0] as usize * grid.counts[1] as usize
}

/// A grid whose columns are numbered, row by row, from `first`.
#[derive(Clone, Copy)]
pub struct Stack {
    pub grid: Grid,
    pub first: usize,
}

impl Stack {
    /// Numbers the columns of several grids.
    #[inline]
    pub fn each(grids: impl Iterator<Item = Grid>, mut next: usize) -> impl Iterator<Item = Self> {
        grids.map(move |grid| {
            let first = next;
            next += columns(&grid);
            Self { grid, first }
        })
    }

    /// The number of the column over a point of the floor.
    #[inline]
    pub fn column_at(&self, point: [Length; 2]) -> Option<usize> {
        let Grid {
            at, size, counts, ..
        } = self.grid;
        let is_inside =
            |axis: usize| (0..size[axis] * counts[axis]).contains(&(point[axis] - at[axis]));
        (is_inside(0) && is_inside(1)).then(|| {
            let [row, place] = [0, 1].map(|axis| ((point[axis] - at[axis]) / size[axis]) as usize);
            self.first + row * counts[1] as usize + place
        })
    }

    /// Calls `visit` with each column that shares floor area with `other`: its place in the grid, and that area.
    #[inline]
    pub fn visit_overlaps(&self, other: &Cuboid, mut visit: impl FnMut(usize, i64)) {
        let Grid {
            at, size, counts, ..
        } = self.grid;
        let overlaps = |axis: usize| {
            let (low, high) = (other.min[axis] - at[axis], other.max[axis] - at[axis]);
            let first = if low < size[axis] {
                0
            } else {
                low / size[axis]
            };
            (first..counts[axis]).map_while(move |index| {
                let start = index * size[axis];
                let length = high.min(start + size[axis]) - low.max(start);
                (length > 0).then_some((index as usize, i64::from(length)))
            })
        };
        let across = overlaps(1);
        for (row, length) in overlaps(0) {
            for (place, width) in across.clone() {
                visit(row * counts[1] as usize + place, length * width);
            }
        }
    }
}

/// The moves made so far, with the weight on top of each of their columns.
#[derive(Default)]
pub struct Columns<'a> {
    catalog: Option<&'a Catalog>,
    moves: &'a [Move],
    /// The number of columns of each piece.
    counts: &'a [u32],
    pub carried: &'a [i64],
}

impl<'a> Columns<'a> {
    pub fn of(turn: &Turn<'a>, counts: &'a [u32], carried: &'a [i64]) -> Self {
        Self {
            catalog: Some(turn.catalog()),
            moves: turn.load().moves(),
            counts,
            carried,
        }
    }

    /// Visits the stacks that touch a cuboid from below.
    #[inline]
    pub fn visit_under(&self, upper: &Cuboid, visit: impl FnMut(Stack)) {
        if upper.min[2] > 0 {
            // The carriers may be in the same piece, so they need not be at its top.
            let reaches = |lower: &Cuboid| {
                (lower.min[2] < upper.min[2])
                    & (upper.min[2] <= lower.max[2])
                    & (upper.shared_footprint(lower) > 0)
            };
            self.visit(reaches, visit);
        }
    }

    /// Visits the stacks anywhere below a cuboid.
    #[inline]
    pub fn visit_below(&self, upper: &Cuboid, visit: impl FnMut(Stack)) {
        self.visit(
            |lower| (lower.max[2] <= upper.min[2]) & (lower.shared_footprint(upper) > 0),
            visit,
        );
    }

    /// Visits the stacks that touch a cuboid from above.
    #[inline]
    pub fn visit_over(&self, lower: &Cuboid, visit: impl FnMut(Stack)) {
        self.visit(|upper| upper.rests_on(lower), visit);
    }

    #[inline]
    fn visit(&self, touches: impl Fn(&Cuboid) -> bool, mut visit: impl FnMut(Stack)) {
        let Some(catalog) = self.catalog else { return };
        let mut first = 0;
        for step in self.moves {
            if touches(step.cuboid()) {
                Stack::each(step.grids(catalog), first)
                    .filter(|stack| touches(&stack.grid.cuboid()))
                    .for_each(&mut visit);
            }
            first += self.counts[step.piece()] as usize;
        }
    }
}

/// The lowest box of each of a grid's columns, in the order of their numbers.
#[inline]
pub fn soles(grid: &Grid) -> impl Iterator<Item = Cuboid> + use<> {
    let counts: [Length; 3] = [grid.counts[0], grid.counts[1], 1];
    Grid { counts, ..*grid }.boxes()
}
