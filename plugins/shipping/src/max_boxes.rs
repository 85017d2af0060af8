//! The `max_boxes` rule.

use moapack_constraints::tools::{PiecesByKey, prefer_frugal};
use moapack_framework::{
    Catalog, Constraint, Cuboid, Move, Options, Part, Piece, PieceSet, Steering, Task, Turn,
};

pub struct MaxBoxes {
    most: u32,
    can_bind: bool,
    by_boxes: PiecesByKey<u32>,
}

impl Part for MaxBoxes {
    const NAME: &str = "max-boxes";
    const ABOUT: &str =
        "Limits the number of boxes in a container, and prefers large ones when the limit matters";

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        let most = task.max_boxes().unwrap_or(u32::MAX);
        Ok(Self {
            most,
            can_bind: most < task.items().iter().map(|item| item.quantity()).sum(),
            by_boxes: PiecesByKey::default(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        self.by_boxes = PiecesByKey::new(catalog, Piece::boxes);
    }
}

impl Constraint for MaxBoxes {
    const SWITCHED_ON_BY: &[&str] = &["max_boxes"];

    fn steer(&self, task: &Task, steering: &mut Steering) {
        if self.can_bind {
            prefer_frugal(task, self.most.into(), |_| 1.0, steering);
        }
    }

    fn allows_piece(&self, _: &Task, piece: &Piece) -> bool {
        piece.boxes() <= self.most
    }

    fn watches_loads(&self) -> bool {
        self.can_bind
    }

    fn narrow(&mut self, turn: &Turn, _: &Cuboid, offered: &mut PieceSet) {
        self.by_boxes
            .keep_up_to(self.most - turn.load().boxes(), offered);
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        turn.catalog().pieces()[step.piece()].boxes() <= self.most - turn.load().boxes()
    }
}
