//! For debug builds: what a load keeps up move by move, against the same worked out from its moves.

use super::worker::Worker;
use crate::{Catalog, Load, Piece, PieceSet};

/// Replaying a longer load would slow the tests too much.
const MOST_REPLAYED_MOVES: usize = 64;

pub(super) fn stock_matches_moves(catalog: &Catalog, load: &Load) -> bool {
    let items = catalog.task.items.iter();
    let mut stock: Vec<u32> = items.map(|item| item.quantity).collect();
    for count in pieces(catalog, load).flat_map(Piece::contents) {
        stock[count.item] -= count.boxes;
    }
    let in_stock = PieceSet::of(catalog, |piece| {
        let mut contents = piece.contents().iter();
        contents.all(|count| count.boxes <= stock[count.item])
    });
    load.stock[..] == stock && load.in_stock == in_stock
}

pub(super) fn totals_match_moves(catalog: &Catalog, load: &Load) -> bool {
    let grids = || load.moves.iter().flat_map(|step| step.grids(catalog));
    let weights =
        grids().map(|grid| catalog.task.items[grid.item].weight * i64::from(grid.count()));
    load.boxes == grids().map(|grid| grid.count()).sum::<u32>()
        && load.weight == weights.sum::<i64>()
}

fn pieces<'a>(catalog: &'a Catalog, load: &'a Load) -> impl Iterator<Item = &'a Piece> {
    load.moves.iter().map(|step| &catalog.pieces[step.piece()])
}

impl Worker<'_> {
    /// A load's notes survive copies and swaps. A constraint of the user's own may note by chance
    /// or by the spaces, which a replay lacks.
    pub(super) fn notes_match_moves(&mut self, load: &Load) -> bool {
        if load.moves.len() > MOST_REPLAYED_MOVES || self.shared.factory.chosen.has_own_rules() {
            return true;
        }
        let (mut replayed, random) = (self.checker.void.clone(), self.checker.random.clone());
        for step in &load.moves {
            self.checker.add(&mut replayed, step);
        }
        self.checker.random = random;
        replayed.notes == load.notes
    }
}
