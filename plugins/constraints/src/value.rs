//! The `value` rule. The host's objective adds values up; this steers towards the high ones.

use moapack_framework::{BoxType, Constraint, Options, Part, Steering, Task};

pub struct Value;

impl Part for Value {
    const NAME: &str = "value";
    const ABOUT: &str = "Prefers the boxes that are worth most for their volume";
    const PROVIDES: &[&str] = &["value"];

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Constraint for Value {
    fn steer(&self, task: &Task, steering: &mut Steering) {
        let density = |item: &BoxType| item.value() / item.volume();
        let highest = task.items().iter().map(density).fold(0.0, f64::max);
        for (index, item) in task.items().iter().enumerate() {
            steering.prefer(index, density(item) / highest);
        }
    }

    fn watches_loads(&self) -> bool {
        false
    }
}
