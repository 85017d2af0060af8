//! The `support` rule for shares between none and full, which merge rules cannot keep by themselves.

use moapack_framework::{Constraint, Move, Options, Part, Task, Turn};

pub struct Support {
    is_partial: bool,
}

impl Part for Support {
    const NAME: &str = "support";
    const ABOUT: &str = "A share of each box's base rests on the floor or on boxes";
    const PROVIDES: &[&str] = &["support"];

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self {
            is_partial: 0.0 < task.support() && task.support() < 1.0,
        })
    }
}

impl Constraint for Support {
    fn watches_loads(&self) -> bool {
        self.is_partial
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        turn.is_supported(step)
    }
}
