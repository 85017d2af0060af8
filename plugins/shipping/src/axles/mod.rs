//! The `axles` rule: each axle's load is within its limits on the way to every stop.
//!
//! A box behind the last axle lifts the first, so no single move can be judged. The host lowers the
//! payload to what the axles can carry, and this steers and mends where that weight stands.

mod arrange;
mod exact;
mod limits;
mod mass;
mod repair;
mod wall;

use limits::{Lever, Limits};
use mass::Legs;
use moapack_constraints::tools::Slices;
use moapack_framework::{Catalog, Constraint, List, Move, Options, Part, Task, Turn};

/// The excess of a load that a shift will mend: enough to need the repair, and too little to put the search off.
const TOKEN_EXCESS: f64 = 1e-9;

pub struct Axles {
    levers: Vec<Lever>,
    limits: Limits,
    slices: Option<Slices>,
}

impl Part for Axles {
    const NAME: &str = "axles";
    const ABOUT: &str =
        "Keeps each axle within its limits on every leg, by shifting and reordering walls";

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        let levers = Lever::all(task);
        Ok(Self {
            limits: Limits::new(task, &levers),
            levers,
            slices: None,
        })
    }

    fn prepare(&mut self, _: &Catalog) {
        self.slices = None;
    }
}

impl Constraint for Axles {
    const SWITCHED_ON_BY: &[&str] = &["axles", "min_share"];

    fn watches_loads(&self) -> bool {
        !self.levers.is_empty()
    }

    /// The share of the length by which the best shift of the whole load falls short.
    fn excess(&mut self, turn: &Turn) -> f64 {
        let (moves, room) = (turn.load().moves(), turn.task().room());
        let legs = Legs::of(turn.catalog(), moves);
        let load = legs.masses(turn.catalog(), moves);
        let is_allowed = load.iter().enumerate().all(|(leg, &mass)| {
            let by_exact = || exact::allows(turn, &self.levers, legs.stop(leg));
            self.limits.allow(mass).unwrap_or_else(by_exact)
        });
        if is_allowed {
            return 0.0;
        }
        let cuboids = || moves.iter().map(Move::cuboid);
        let forward = cuboids().map(|own| room.min[0] - own.min[0]).max();
        let backward = cuboids().map(|own| room.max[0] - own.max[0]).min();
        let [least, most] = self.limits.shifts(&load, &load);
        let shortfall =
            least.max(forward.unwrap_or(0).into()) - most.min(backward.unwrap_or(0).into());
        TOKEN_EXCESS + shortfall.max(0.0) / f64::from(turn.task().container()[0])
    }

    fn repair(&mut self, turn: &Turn, moves: &mut List<Move>) {
        let slices = (self.slices).get_or_insert_with(|| Slices::new(turn.catalog()));
        moves.assign(&repair::repaired(turn, &self.limits, slices));
    }
}
