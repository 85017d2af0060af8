//! One greedy pass: the baseline for every other search.

use moapack_framework::{Options, Part, Run, Search, Task};

use super::{finish_and_improve, start_anew};

pub struct Greedy;

impl Part for Greedy {
    const NAME: &str = "greedy";
    const ABOUT: &str = "One pass of the placement's best moves, adjusted once";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Search for Greedy {
    fn search(&mut self, run: &mut Run) {
        run.batch(1, |workshop, _| {
            let mut load = start_anew(workshop);
            finish_and_improve(workshop, &mut load, 1)
        });
    }
}
