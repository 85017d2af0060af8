//! The weight transfer of the move last allowed, which is mostly the next to be made.

use moapack_framework::{Move, Turn};

use super::transfer::WeightTransfer;

#[derive(Default)]
pub struct LastAllowed {
    step: Option<Move>,
    /// The moves that it would follow.
    moves: Vec<Move>,
    transfer: WeightTransfer,
}

impl LastAllowed {
    /// Takes the transfer, and leaves scratch memory in its place.
    #[inline]
    pub fn remember(&mut self, turn: &Turn, step: &Move, transfer: &mut WeightTransfer) {
        self.step = Some(*step);
        self.moves.clear();
        self.moves.extend_from_slice(turn.load().moves());
        std::mem::swap(&mut self.transfer, transfer);
    }

    #[inline]
    pub fn recall(&self, turn: &Turn, step: &Move) -> Option<&WeightTransfer> {
        (self.step == Some(*step) && self.moves == turn.load().moves()).then_some(&self.transfer)
    }
}
