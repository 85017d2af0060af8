//! A finished load, free of the catalog that it was made from.

use crate::{Catalog, Grid, Load, Move, Piece};

/// A finished load that outlives its search. Its items are those of its task.
#[derive(Clone, Debug, Default)]
pub(in crate::host) struct Layout {
    pub pieces: Vec<Piece>,
    pub moves: Vec<Move>,
    /// Where the boxes are in the container.
    pub grids: Vec<Grid>,
}

impl Layout {
    /// The same load with other numbers for its items. `new` keeps their order.
    pub fn renumbered(mut self, new: impl Fn(usize) -> usize) -> Self {
        let renumber = |grid: &mut Grid| grid.item = new(grid.item);
        self.grids.iter_mut().for_each(renumber);
        for piece in &mut self.pieces {
            piece.grids.iter_mut().for_each(renumber);
            piece
                .contents
                .iter_mut()
                .for_each(|count| count.item = new(count.item));
        }
        self
    }

    /// It leaves out the fixed boxes.
    pub fn of(load: &Load, catalog: &Catalog) -> Self {
        let (free, piece) = (catalog.task.free_items(), |step: &Move| {
            &catalog.pieces[step.piece()]
        });
        let moves = &load.moves[load
            .moves
            .partition_point(|step| piece(step).contents[0].item >= free)..];
        Self {
            pieces: moves.iter().map(|step| piece(step).clone()).collect(),
            moves: moves.to_vec(),
            grids: moves.iter().flat_map(|step| step.grids(catalog)).collect(),
        }
    }
}
