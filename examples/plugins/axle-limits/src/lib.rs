//! A rule on the whole load: the cargo's weight on each of two axles.
//!
//! A box behind the rear axle lifts the front one, so no single move can be judged.

use moapack_framework::{
    Constraint, List, Move, Options, Part, Setting, Task, Turn, export_plugin,
};

/// Lengths and weights are in the task's steps.
struct AxleLimits {
    front_at: f64,
    rear_at: f64,
    limits: [f64; 2],
}

impl Part for AxleLimits {
    const NAME: &str = "axle-limits";
    const ABOUT: &str = "Keeps the cargo's weight on the front and the rear axle within limits";
    const OPTIONS: &[Setting] = &[
        Setting::number("front-at", "0", -1.0, 1.0, "Share of the length"),
        Setting::number("rear-at", "0.7", 0.0, 2.0, "Share of the length"),
        Setting::number("front-limit", "2000", 1e-6, 1e12, "In the problem's unit"),
        Setting::number("rear-limit", "6000", 1e-6, 1e12, "In the problem's unit"),
    ];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let length = f64::from(task.container()[0]);
        let [front_at, rear_at] = ["front-at", "rear-at"].map(|key| options.number(key) * length);
        if front_at >= rear_at {
            return Err("front-at must be less than rear-at".to_owned());
        }
        let limit = |key| options.number(key) / task.weight_step();
        Ok(Self {
            front_at,
            rear_at,
            limits: ["front-limit", "rear-limit"].map(limit),
        })
    }
}

impl Constraint for AxleLimits {
    // A share, and not just yes or no, shows the search which way is better.
    fn excess(&mut self, turn: &Turn) -> f64 {
        let (mut weight, mut moment) = (0.0, 0.0);
        for grid in turn.grids() {
            let own = turn.task().items()[grid.item].weight() as f64 * f64::from(grid.count());
            let outline = grid.cuboid();
            let middle = f64::midpoint(outline.min[0].into(), outline.max[0].into());
            weight += own;
            moment += own * (middle - self.front_at);
        }
        let rear = moment / (self.rear_at - self.front_at);
        let usage = ((weight - rear) / self.limits[0]).max(rear / self.limits[1]);
        1.0 - 1.0 / usage.max(1.0)
    }

    // Turns the load end for end. The host checks the result, and keeps whichever is better.
    fn repair(&mut self, turn: &Turn, moves: &mut List<Move>) {
        let room = turn.task().room();
        for step in moves.iter_mut() {
            let (mut at, [along, across]) = (step.cuboid().min, step.mirror());
            at[0] = room.min[0] + room.max[0] - step.cuboid().max[0];
            *step = Move::new(turn.catalog(), step.piece(), at).mirrored([!along, across]);
        }
    }
}

export_plugin! { name: "axle-limits", constraint: [AxleLimits] }
