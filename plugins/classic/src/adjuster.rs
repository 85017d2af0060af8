//! Leaving a load as it is, or doing its end again.

use moapack_framework::{Adjuster, List, Load, Options, Part, Setting, Task, Workshop};
use moapack_moa::replay::first_moves;

pub struct NoAdjustment;

impl Part for NoAdjustment {
    const NAME: &str = "none";
    const ABOUT: &str = "Leaves a load as it is";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Adjuster for NoAdjustment {
    fn adjust(&mut self, _: &mut Workshop, _: &mut Load, _: usize) {}
}

/// The local search of Moura and Oliveira (2005): remove the moves from a random one on, forbid
/// that one, and fill greedily again.
pub struct Refill {
    share: f64,
    choices: usize,
}

impl Part for Refill {
    const NAME: &str = "refill";
    const ABOUT: &str = "Takes the last pieces out and fills again, beginning with another move";
    const OPTIONS: &[Setting] = &[
        Setting::number(
            "share",
            "1",
            0.0,
            1.0,
            "Maximum fraction of the pieces to remove",
        ),
        Setting::integer(
            "choices",
            "5",
            1,
            1000,
            "Number of best moves from which the first new move is chosen at random",
        ),
    ];

    fn new(_: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            share: options.number("share"),
            choices: options.integer("choices"),
        })
    }
}

impl Adjuster for Refill {
    fn adjust(&mut self, workshop: &mut Workshop, load: &mut Load, settled: usize) {
        let (moves, mut random) = (load.moves(), workshop.random());
        let most = ((moves.len() - settled) as f64 * self.share).ceil() as usize;
        if most == 0 {
            return;
        }
        let kept = moves.len() - 1 - random.below(most);
        let Some(mut refilled) = first_moves(workshop, load, kept) else {
            return;
        };
        let mut others = List::new();
        workshop.propose(&mut refilled, self.choices + 1, &mut others);
        others.retain(|other| *other != moves[kept]);
        others.truncate(self.choices);
        if let Some(other) = others.get(random.below(others.len())) {
            workshop.place(&mut refilled, other);
        }
        // A search that loads in batches gets back a load of the size that it handed over.
        while refilled.moves().len() < moves.len() && workshop.step(&mut refilled) {}
        *load = refilled;
    }
}
