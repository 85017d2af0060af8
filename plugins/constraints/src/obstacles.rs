//! The `obstacles` rule.

use moapack_framework::{Constraint, Options, Part, Steering, Task};

pub struct Obstacles;

impl Part for Obstacles {
    const NAME: &str = "obstacles";
    const ABOUT: &str = "A container's obstacles stay empty and support nothing";
    const PROVIDES: &[&str] = &["obstacles"];

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Constraint for Obstacles {
    fn steer(&self, task: &Task, steering: &mut Steering) {
        for &obstacle in task.obstacles() {
            steering.reserve(obstacle);
        }
    }

    fn watches_loads(&self) -> bool {
        false
    }
}
