//! The block encoding: a candidate is made of blocks of boxes.

mod grids;
mod joins;

use moapack_framework::{Encoding, Options, Part, Pieces, Setting, Task};

/// With more items than this, exact joins are too rare to be enough.
const FEW_ITEMS: usize = 20;
const FULLNESS_OF_MANY_ITEMS: f64 = 0.98;

pub struct Blocks {
    fullness: f64,
}

impl Part for Blocks {
    const NAME: &str = "blocks";
    const ABOUT: &str = "Grids of like boxes, and pairs of blocks joined into nearly solid ones";
    const OPTIONS: &[Setting] = &[Setting::number(
        "fullness",
        "auto",
        0.5,
        1.0,
        "Least share of a joined block that its boxes fill",
    )];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let automatic = if task.items().len() <= crate::knob("FEW", 20.0) as usize {
            1.0
        } else {
            if task.support() > 0.0 { 0.978 } else { 0.985 }
        };
        Ok(Self {
            fullness: options.number_or("fullness", automatic),
        })
    }
}

impl Encoding for Blocks {
    fn build(&mut self, pieces: &mut Pieces) {
        grids::add_grids(pieces);
        joins::add_joins(pieces, self.fullness);
    }
}
