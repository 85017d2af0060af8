//! The `required` rule. The host's objective counts required boxes first; this steers towards them.

use moapack_framework::{Constraint, Options, Part, Steering, Task};

const APPEAL: f64 = 64.0;

pub struct Required;

impl Part for Required {
    const NAME: &str = "required";
    const ABOUT: &str = "Required boxes go in before the others";
    const PROVIDES: &[&str] = &["required"];

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Constraint for Required {
    fn steer(&self, task: &Task, steering: &mut Steering) {
        for (index, item) in task.items().iter().enumerate() {
            if item.required() {
                steering.prefer(index, crate::knob("RA", APPEAL));
            }
        }
    }

    fn watches_loads(&self) -> bool {
        false
    }
}
