//! The `balance` rule: the centre of gravity is near the middle of the floor.

mod arrange;
mod gravity;
mod repair;

use gravity::Gravity;
use moapack_framework::{Catalog, Constraint, List, Move, Options, Part, Setting, Task, Turn};

use crate::slices::Slices;

/// The excess of a load that a shift will balance: enough to need the repair, and too little to put the search off.
const TOKEN_EXCESS: f64 = 1e-9;

pub struct Balance {
    gravity: Gravity,
    slices: Option<Slices>,
    is_used: bool,
    penalty: f64,
}

impl Part for Balance {
    const NAME: &str = "balance";
    const ABOUT: &str =
        "Keeps the centre of gravity near the middle, by shifting, mirroring and reordering walls";
    const PROVIDES: &[&str] = &["balance"];
    const OPTIONS: &[Setting] = &[Setting::number(
        "offset-penalty",
        "1.4",
        0.0,
        100.0,
        "Score penalty per unit of relative offset that shifting the load cannot remove",
    )];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            penalty: options.number("offset-penalty"),
            gravity: Gravity::new(task),
            slices: None,
            is_used: task.balance().is_some_and(|share| share < 0.5)
                && task.items().iter().any(|item| item.weight() > 0),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        self.gravity.prepare(catalog);
        self.slices = None;
    }
}

impl Constraint for Balance {
    fn watches_loads(&self) -> bool {
        self.is_used
    }

    fn excess(&mut self, turn: &Turn) -> f64 {
        let (moves, room) = (turn.load().moves(), turn.task().room());
        let mass = self.gravity.mass(moves);
        if self.gravity.is_balanced(&mass) {
            return 0.0;
        }
        let shortfall = |axis: usize| {
            let gaps = moves.iter().map(|step| {
                let own = step.cuboid();
                (
                    own.min[axis] - room.min[axis],
                    room.max[axis] - own.max[axis],
                )
            });
            let (before, after) = gaps
                .reduce(|a, b| (a.0.min(b.0), a.1.min(b.1)))
                .unwrap_or_default();
            let shifted = mass.shifted(axis, mass.centring(axis).clamp(-before, after));
            self.gravity.overshoot(&shifted, axis)
        };
        TOKEN_EXCESS + self.penalty * (shortfall(0) + shortfall(1))
    }

    fn repair(&mut self, turn: &Turn, moves: &mut List<Move>) {
        let slices = self
            .slices
            .get_or_insert_with(|| Slices::new(turn.catalog()));
        moves.assign(&repair::repaired(turn, &self.gravity, slices));
    }
}
