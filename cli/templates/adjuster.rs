//! An adjuster: how a load is improved.

use moapack_framework::{Adjuster, List, Load, Options, Part, Setting, Task, Workshop};

struct MyAdjuster {
    choices: usize,
}

impl Part for MyAdjuster {
    const NAME: &str = "{{name}}";
    const ABOUT: &str = "Goes back to a random move, and makes another in its place";
    const OPTIONS: &[Setting] = &[Setting::integer("choices", "8", 1, 99, "Moves on offer")];

    fn new(_task: &Task, options: &Options) -> Result<Self, String> {
        let choices = options.integer("choices");
        Ok(Self { choices })
    }
}

impl Adjuster for MyAdjuster {
    fn adjust(&mut self, workshop: &mut Workshop, load: &mut Load, settled: usize) {
        let mut random = workshop.random();
        let kept = settled + random.below(load.moves().len() - settled);
        let mut varied = workshop.restart(load);
        for step in &load.moves()[..kept] {
            workshop.place(&mut varied, step);
        }
        let mut moves = List::new();
        workshop.propose(&mut varied, self.choices, &mut moves);
        if let Some(step) = moves.get(random.below(moves.len())) {
            workshop.place(&mut varied, step);
            // The search finishes the load, and keeps it if it is better.
            *load = varied;
        }
    }
}

moapack_framework::export_plugin! { name: "{{name}}", adjuster: [MyAdjuster] }

#[cfg(test)]
mod tests;
