//! The `orientations` rule: the paper's C1.

use moapack_framework::{Constraint, Options, Part, Size, Task};

pub struct Orientations;

impl Part for Orientations {
    const NAME: &str = "orientations";
    const ABOUT: &str = "A box is turned only as its item allows";
    const PROVIDES: &[&str] = &["orientations"];

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Constraint for Orientations {
    fn allows_box(&self, task: &Task, item: usize, size: Size) -> bool {
        let item = &task.items()[item];
        item.orientations()
            .iter()
            .any(|orientation| orientation.apply(item.size()) == size)
    }

    fn watches_loads(&self) -> bool {
        false
    }
}
