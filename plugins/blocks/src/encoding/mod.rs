//! The block encoding: a candidate is made of blocks of boxes.

mod grids;
mod joins;
mod layer_table;
mod layers;
mod skyline;

use moapack_framework::{Encoding, Options, Part, Pieces, Random, Setting, Task};

use crate::corners::{CORNER_GENES, Corners};

/// With more items than this, exact joins are too rare to be enough.
const FEW_ITEMS: usize = 20;
/// The least fullness of their joins, with and without support. Tuned like the joins' costs.
const FULLNESS_OF_MANY_ITEMS: (f64, f64) = (0.978, 0.985);

pub struct Blocks {
    fullness: f64,
    has_layers: bool,
}

impl Part for Blocks {
    const NAME: &str = "blocks";
    const ABOUT: &str =
        "Grids and best layers of like boxes, and pairs of blocks joined into nearly solid ones";
    const OPTIONS: &[Setting] = &[
        Setting::number(
            "fullness",
            "auto",
            0.5,
            1.0,
            "Minimum fraction of a joined block that its boxes must fill",
        ),
        Setting::switch(
            "layers",
            "true",
            "Add the best layers of the main items, pinwheels included",
        ),
    ];
    const PROVIDES: &[&str] = &[CORNER_GENES];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let (supported, free) = FULLNESS_OF_MANY_ITEMS;
        let automatic = match task.items().len() {
            ..=FEW_ITEMS => 1.0,
            _ if task.needs_support() => supported,
            _ => free,
        };
        Ok(Self {
            fullness: options.number_or("fullness", automatic),
            has_layers: options.switch("layers"),
        })
    }
}

impl Encoding for Blocks {
    fn build(&mut self, pieces: &mut Pieces) {
        grids::add_grids(pieces);
        joins::add_joins(pieces, self.fullness);
        if self.has_layers {
            layers::add_layers(pieces);
        }
    }

    fn draw(&mut self, task: &Task, random: &mut Random) -> Vec<f64> {
        Corners::draw(task, random)
    }

    fn vary(&mut self, task: &Task, genes: &mut [f64], random: &mut Random) {
        for (gene, other) in genes.iter_mut().zip(Corners::draw(task, random)) {
            if random.below(3) == 0 {
                *gene = other;
            }
        }
    }
}
