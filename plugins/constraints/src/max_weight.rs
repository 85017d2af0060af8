//! The `max_weight` rule: a container's payload.

use moapack_framework::{
    Catalog, Constraint, Cuboid, Move, Options, Part, Piece, PieceSet, Steering, Task, Turn,
};

use crate::knapsack::prefer_frugal;
use crate::pieces_by_key::PiecesByKey;

pub struct MaxWeight {
    payload: i64,
    can_bind: bool,
    by_weight: PiecesByKey<i64>,
}

impl Part for MaxWeight {
    const NAME: &str = "max-weight";
    const ABOUT: &str = "Enforces the payload, and prefers boxes with the most value per weight";
    const PROVIDES: &[&str] = &["max_weight"];

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        let payload = task.max_weight().unwrap_or(i64::MAX);
        Ok(Self {
            payload,
            can_bind: can_bind(task, payload),
            by_weight: PiecesByKey::default(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        self.by_weight = PiecesByKey::new(catalog, Piece::weight);
    }
}

impl Constraint for MaxWeight {
    fn steer(&self, task: &Task, steering: &mut Steering) {
        if self.can_bind && self.payload > 0 {
            prefer_frugal(
                task,
                self.payload as f64,
                |item| item.weight() as f64,
                steering,
            );
        }
    }

    fn allows_piece(&self, _: &Task, piece: &Piece) -> bool {
        piece.weight() <= self.payload
    }

    fn watches_loads(&self) -> bool {
        self.can_bind
    }

    fn narrow(&mut self, turn: &Turn, _: &Cuboid, offered: &mut PieceSet) {
        self.by_weight
            .keep_up_to(self.payload - turn.load().weight(), offered);
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        turn.catalog().pieces()[step.piece()].weight() <= self.payload - turn.load().weight()
    }
}

/// Whether the payload is less than both all the cargo and a room full of the densest item.
fn can_bind(task: &Task, payload: i64) -> bool {
    let items = task.items().iter();
    let densities = items
        .clone()
        .map(|item| item.weight() as f64 / item.volume());
    let total: i64 = items
        .map(|item| item.weight() * i64::from(item.quantity()))
        .sum();
    // The margin covers rounding.
    let heaviest = densities.fold(0.0, f64::max) * task.room().volume() * (1.0 + 1e-9);
    payload < total && payload as f64 <= heaviest
}
