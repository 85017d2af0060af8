//! The greedy randomised adaptive search procedure (Feo and Resende 1995), as Moura and Oliveira
//! (2005) use it for containers: build with random choices among the best moves, improve, repeat.

use moapack_framework::{List, Load, Options, Part, Run, Search, Setting, Task, Workshop};
use moapack_moa::repeats::{Repeats, fingerprint};

use super::{LOADS_PER_BATCH, finish_and_improve, start_anew};

pub struct Grasp {
    choices: usize,
    rounds: usize,
}

impl Part for Grasp {
    const NAME: &str = "grasp";
    const ABOUT: &str =
        "Builds loads by drawing each move from the best few, and improves each with the adjusters";
    const OPTIONS: &[Setting] = &[
        Setting::integer(
            "choices",
            "4",
            1,
            1000,
            "Maximum number of best moves to choose from at random",
        ),
        Setting::integer(
            "rounds",
            "4",
            0,
            1000,
            "Number of times the adjusters are applied to each load",
        ),
    ];

    fn new(_: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            choices: options.integer("choices"),
            rounds: options.integer("rounds"),
        })
    }
}

impl Search for Grasp {
    fn search(&mut self, run: &mut Run) {
        let mut repeats = Repeats::default();
        while !repeats.is_exhausted() {
            let Some(fingerprints) = run.batch(LOADS_PER_BATCH / 2, |workshop, _| {
                let mut load = self.construct(workshop);
                finish_and_improve(workshop, &mut load, self.rounds);
                fingerprint(&load)
            }) else {
                return;
            };
            fingerprints.into_iter().for_each(|seen| repeats.note(seen));
        }
    }
}

impl Grasp {
    /// Each load has its own length of the restricted candidate list, as no one length suits all cargo.
    fn construct(&self, workshop: &mut Workshop) -> Load {
        let (mut load, mut random, mut candidates) =
            (start_anew(workshop), workshop.random(), List::new());
        let length = 1 + random.below(self.choices);
        loop {
            workshop.propose(&mut load, length, &mut candidates);
            let drawn = candidates.get(random.below(candidates.len()));
            if !drawn.is_some_and(|step| workshop.place(&mut load, step)) {
                return load;
            }
        }
    }
}
