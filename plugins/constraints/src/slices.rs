//! Splitting blocks into smaller pieces of the catalog, so that there are more to reorder or drop.

use std::collections::HashMap;

use moapack_framework::{Catalog, Grid, Move};

/// The host checks a repair in time that grows with the square of its moves.
const MOST_MOVES: usize = 400;

/// Whether none of the moves rests on this one.
pub fn is_uppermost(step: &Move, moves: &[Move]) -> bool {
    let mut others = moves.iter().map(Move::cuboid);
    !others.any(|other| other.rests_on(step.cuboid()))
}

/// The pieces that are one grid, by that grid.
pub struct Slices(HashMap<Grid, usize>);

impl Slices {
    /// Those of a catalog.
    pub fn new(catalog: &Catalog) -> Self {
        let pieces = catalog.pieces().iter().enumerate();
        let grids = pieces.filter_map(|(index, piece)| match piece.grids() {
            [grid] => Some((*grid, index)),
            _ => None,
        });
        Self(grids.collect())
    }

    /// The same boxes in pieces one box thick along the first `axes` axes, as far as the number of moves allows.
    pub fn split(&self, catalog: &Catalog, moves: &[Move], axes: usize) -> Vec<Move> {
        let mut split = Vec::new();
        for (index, step) in moves.iter().enumerate() {
            let (before, most) = (
                split.len(),
                MOST_MOVES.saturating_sub(moves.len() - index - 1),
            );
            let mut grids = step.grids(catalog);
            if !grids.all(|grid| self.slice(catalog, grid, axes, most, &mut split)) {
                split.truncate(before);
                split.push(*step);
            }
        }
        split
    }

    fn slice(
        &self,
        catalog: &Catalog,
        grid: Grid,
        axes: usize,
        most: usize,
        split: &mut Vec<Move>,
    ) -> bool {
        let thinnest = (axes..=3).find_map(|axes| {
            let counts = [0, 1, 2].map(|axis| if axis < axes { 1 } else { grid.counts[axis] });
            let piece = self.0.get(&Grid {
                at: [0; 3],
                counts,
                ..grid
            })?;
            Some((*piece, counts))
        });
        let Some((piece, counts)) = thinnest else {
            return false;
        };
        let slices = Grid {
            size: catalog.sizes()[piece],
            counts: [0, 1, 2].map(|axis| grid.counts[axis] / counts[axis]),
            ..grid
        };
        let fits = split.len() + slices.count() as usize <= most;
        if fits {
            split.extend(
                slices
                    .boxes()
                    .map(|slice| Move::new(catalog, piece, slice.min)),
            );
        }
        fits
    }
}
