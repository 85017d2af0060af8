//! A constraint: which orientations, moves and finished loads are allowed.
//!
//! Every method of `Constraint` allows everything by default. Use the earliest that can tell:
//! `allows_box`, `allows_piece`, `allows_move`, or `excess` for a rule on the whole load.

use moapack_framework::{Constraint, Move, Options, Part, Setting, Task, Turn};

struct MyConstraint {
    /// In length steps, like all lengths here.
    reach: f64,
}

impl Part for MyConstraint {
    const NAME: &str = "{{name}}";
    const ABOUT: &str = "No box has to be lifted higher than the crew can reach";
    const OPTIONS: &[Setting] = &[Setting::number("reach", "0.7", 0.0, 1.0, "Of the height")];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let reach = options.number("reach") * f64::from(task.container()[2]);
        Ok(Self { reach })
    }
}

impl Constraint for MyConstraint {
    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        // A move may place a block of boxes, which is made of grids of like boxes.
        step.grids(turn.catalog()).all(|grid| {
            let highest_base = grid.cuboid().max[2] - grid.size[2];
            f64::from(highest_base) <= self.reach
        })
    }
}

moapack_framework::export_plugin! { name: "{{name}}", constraint: [MyConstraint] }

#[cfg(test)]
mod tests;
