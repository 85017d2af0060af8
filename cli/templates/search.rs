//! A search: the loop over the other parts.

use moapack_framework::{List, Options, Part, Run, Search, Setting, Task, Workshop};

/// The loads of one batch, which the threads share.
const BATCH: usize = 16;

struct MySearch {
    choices: usize,
}

impl Part for MySearch {
    const NAME: &str = "{{name}}";
    const ABOUT: &str = "Builds loads from random picks among the placement's best moves";
    const OPTIONS: &[Setting] = &[Setting::integer("choices", "3", 1, 99, "Moves on offer")];

    fn new(_task: &Task, options: &Options) -> Result<Self, String> {
        let choices = options.integer("choices");
        Ok(Self { choices })
    }
}

impl Search for MySearch {
    fn search(&mut self, run: &mut Run) {
        // A batch gives `None` once the budget is spent. The host keeps the best load.
        while let Some(_scores) = run.batch(BATCH, |workshop, _| self.build(workshop)) {}
    }
}

impl MySearch {
    fn build(&self, workshop: &mut Workshop) -> f64 {
        let (genes, mut random) = (workshop.draw(), workshop.random());
        let (mut load, mut moves) = (workshop.start(&genes), List::new());
        loop {
            workshop.propose(&mut load, self.choices, &mut moves);
            match moves.get(random.below(moves.len())) {
                Some(step) if workshop.place(&mut load, step) => {}
                _ => return workshop.complete(&mut load),
            }
        }
    }
}

moapack_framework::export_plugin! { name: "{{name}}", search: [MySearch] }

#[cfg(test)]
mod tests;
