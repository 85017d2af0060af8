//! The `stack` rule: boxes that rest on each other have the same code, or both have none.

use std::cmp::Reverse;

use moapack_constraints::tools::{PiecesByKey, Tops};
use moapack_framework::{
    Catalog, Constraint, Cuboid, List, Move, Options, Part, Piece, PieceSet, Task, Turn,
};

/// Its notes are [`Tops`], with the code of each. Codes are numbered in alphabetical order.
pub struct Stack {
    item_codes: Vec<i32>,
    piece_codes: Vec<i32>,
    lowest_first: PiecesByKey<i32>,
    highest_first: PiecesByKey<Reverse<i32>>,
}

impl Part for Stack {
    const NAME: &str = "stack";
    const ABOUT: &str = "A box rests only on the floor or on boxes with its stack code";

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        let codes = || task.items().iter().map(|item| item.fact("stack"));
        let mut sorted = Vec::from_iter(codes());
        sorted.sort_unstable();
        let number = |code| sorted.partition_point(|&other| other < code) as i32;
        Ok(Self {
            item_codes: codes().map(number).collect(),
            piece_codes: Vec::new(),
            lowest_first: PiecesByKey::default(),
            highest_first: PiecesByKey::default(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        let code = |piece: &Piece| self.item_codes[piece.contents()[0].item];
        self.piece_codes = catalog.pieces().iter().map(code).collect();
        self.lowest_first = PiecesByKey::new(catalog, code);
        self.highest_first = PiecesByKey::new(catalog, |piece| Reverse(code(piece)));
    }
}

impl Constraint for Stack {
    const SWITCHED_ON_BY: &[&str] = &["stack"];

    /// A block has one code, so that it can be judged by its outline.
    fn allows_piece(&self, _: &Task, piece: &Piece) -> bool {
        let code = self.item_codes[piece.contents()[0].item];
        (piece.contents().iter()).all(|count| self.item_codes[count.item] == code)
    }

    fn watches_loads(&self) -> bool {
        self.item_codes.iter().any(|&code| code > 0)
    }

    /// Leaves the codes from the lowest to the highest of those under the space.
    fn narrow(&mut self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        if space.min[2] > 0 && turn.task().needs_support() {
            let under = Tops::new(turn, turn.notes()).under(space);
            let (lowest, highest) = under.fold((i32::MAX, 0), |(lowest, highest), (_, code)| {
                (lowest.min(code), highest.max(code))
            });
            self.lowest_first.keep_up_to(highest, offered);
            self.highest_first.keep_up_to(Reverse(lowest), offered);
        }
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let code = self.piece_codes[step.piece()];
        let mut under = Tops::new(turn, turn.notes()).under(step.cuboid());
        // With less than full support, a box can be slid under another.
        let carries_another = turn.task().support() < 1.0
            && turn.load().moves().iter().any(|upper| {
                upper.cuboid().rests_on(step.cuboid()) && self.piece_codes[upper.piece()] != code
            });
        !carries_another && under.all(|(_, other)| other == code)
    }

    fn note(&mut self, _: &Turn, step: &Move, notes: &mut List<i64>) {
        Tops::note(notes, step, self.piece_codes[step.piece()]);
    }
}
