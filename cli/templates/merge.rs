//! A merge rule: what the free space is after a move.

use moapack_framework::{Cuboid, List, MergeRule, Options, Part, Task, Turn};

struct MyMergeRule;

impl Part for MyMergeRule {
    const NAME: &str = "{{name}}";
    const ABOUT: &str = "Cuts a space into slabs around a piece, and adds the space on its top";

    fn new(_task: &Task, _options: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl MergeRule for MyMergeRule {
    fn update(
        &mut self,
        _: &Turn,
        taken: &Cuboid,
        top: Option<&Cuboid>,
        spaces: &mut List<Cuboid>,
    ) {
        // These spaces never overlap, but an obstacle may reach into several.
        while let Some(index) = spaces.iter().position(|space| space.intersects(taken)) {
            let mut rest = spaces.swap_remove(index);
            for axis in 0..2 {
                let (mut before, mut after) = (rest, rest);
                rest.min[axis] = rest.min[axis].max(taken.min[axis]);
                rest.max[axis] = rest.max[axis].min(taken.max[axis]);
                (before.max[axis], after.min[axis]) = (rest.min[axis], rest.max[axis]);
                spaces.extend([before, after]);
            }
            // Only a solid top can carry more.
            if let Some(mut above) = top.copied() {
                above.max[2] = rest.max[2];
                spaces.push(above);
            }
        }
        spaces.retain(|space| space.volume() > 0.0);
    }
}

moapack_framework::export_plugin! { name: "{{name}}", merge: [MyMergeRule] }

#[cfg(test)]
mod tests;
