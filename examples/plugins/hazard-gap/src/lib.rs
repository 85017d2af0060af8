//! A constraint on `attributes`: boxes of different hazard classes keep their distance.
//!
//! Placements put pieces into corners, so it is the other cargo that makes the gaps.

use moapack_framework::{
    Constraint, Grid, Move, Options, Part, Piece, Setting, Task, Turn, export_plugin,
};

const ATTRIBUTE: &str = "hazard_class";

struct HazardGap {
    /// In length steps.
    gap: f64,
    /// For each item, a number for its class: text is too slow to compare in the search.
    classes: Vec<Option<usize>>,
}

impl Part for HazardGap {
    const NAME: &str = "hazard-gap";
    const ABOUT: &str = "Keeps boxes with different values of hazard_class apart, seen from above";
    const OPTIONS: &[Setting] = &[Setting::number(
        "gap",
        "100",
        1e-6,
        1e9,
        "The least distance along or across, in the problem's unit",
    )];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let names = task.items().iter().map(|item| item.attribute(ATTRIBUTE));
        let mut known: Vec<&str> = names.clone().flatten().collect();
        known.sort_unstable();
        known.dedup();
        Ok(Self {
            gap: options.number("gap") / task.length_step(),
            classes: names.map(|name| known.binary_search(&name?).ok()).collect(),
        })
    }
}

impl Constraint for HazardGap {
    // A piece may be a block of several items, so the rule has to hold inside it too.
    fn allows_piece(&self, _: &Task, piece: &Piece) -> bool {
        let grids = piece.grids();
        grids
            .iter()
            .all(|a| grids.iter().all(|b| !self.clash(a, b)))
    }

    fn watches_loads(&self) -> bool {
        self.classes.iter().any(|&class| class > Some(0))
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        step.grids(turn.catalog())
            .filter(|new| self.classes[new.item].is_some())
            .all(|new| turn.grids().all(|old| !self.clash(&new, &old)))
    }
}

impl HazardGap {
    fn clash(&self, a: &Grid, b: &Grid) -> bool {
        let classes = self.classes[a.item].zip(self.classes[b.item]);
        classes.is_some_and(|(one, other)| one != other) && {
            let (a, b) = (a.cuboid(), b.cuboid());
            let distance = |axis: usize| (a.min[axis] - b.max[axis]).max(b.min[axis] - a.max[axis]);
            f64::from(distance(0).max(distance(1))) < self.gap
        }
    }
}

export_plugin! { name: "hazard-gap", constraint: [HazardGap] }
