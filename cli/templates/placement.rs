//! A placement: which piece goes where next.

use moapack_framework::{Cuboid, Move, Options, Part, Placement, Proposals, Setting, Task, Turn};

struct MyPlacement {
    cost: f64,
}

impl Part for MyPlacement {
    const NAME: &str = "{{name}}";
    const ABOUT: &str = "Prefers large pieces that reach the far sides of their space";
    const OPTIONS: &[Setting] = &[Setting::number("cost", "0.3", 0.0, 1.0, "Cost of a gap")];

    fn new(_task: &Task, options: &Options) -> Result<Self, String> {
        let cost = options.number("cost");
        Ok(Self { cost })
    }
}

impl Placement for MyPlacement {
    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        for piece in turn.fitting(space) {
            // Pieces come by falling rank, and no score here is above its rank.
            let mut score = turn.catalog().ranks()[piece];
            if score <= proposals.bar() {
                break;
            }
            let step = Move::new(turn.catalog(), piece, space.min);
            for (own, room) in step.cuboid().size().into_iter().zip(space.size()) {
                if room - own > room / 20 {
                    score *= 1.0 - self.cost;
                }
            }
            proposals.offer(score, step);
        }
    }
}

moapack_framework::export_plugin! { name: "{{name}}", placement: [MyPlacement] }

#[cfg(test)]
mod tests;
