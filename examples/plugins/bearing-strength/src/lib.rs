//! A rule that depends on how a box is turned: bearing strength per area, after Bischoff (2006).
//!
//! An item's attribute `strength` lists the weight that a unit of its top area may bear with its
//! length, its width and its height upwards, as in `[0.01, 0.01, 0.05]`. A box presses on all that
//! it touches with its weight and its load, spread over its base.

use moapack_framework::model::Orientation;
use moapack_framework::{
    BoxType, Constraint, Cuboid, Grid, List, Move, Options, Part, Piece, Task, Turn, export_plugin,
};

/// Lets a box be loaded exactly to its limit.
const ROUNDING: f64 = 1e-12;

/// Its notes are, for each grid of the load, the pressure that its top may still bear.
struct BearingStrength {
    /// For each item and side, in the problem's units.
    strengths: Vec<[f64; 3]>,
}

fn strength(item: &BoxType) -> Option<[f64; 3]> {
    let Some(list) = item.attribute("strength") else {
        return Some([f64::INFINITY; 3]);
    };
    let numbers = list.trim_matches(['[', ']']).split(',');
    let numbers = numbers.map(|one| one.trim().parse().ok().filter(|&own: &f64| own >= 0.0));
    numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
}

impl Part for BearingStrength {
    const NAME: &str = "bearing-strength";
    const ABOUT: &str = "No box bears more weight per area than it can with that side up";

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        if task.support() < 1.0 {
            return Err("it needs full support, so that no box is slid under another".into());
        }
        let read = |item: &BoxType| {
            strength(item).ok_or(format!(
                "the strength of {:?} must be three numbers",
                item.id()
            ))
        };
        let strengths = task.items().iter().map(read).collect::<Result<_, _>>()?;
        Ok(Self { strengths })
    }
}

impl BearingStrength {
    /// Adds each grid's top to those before it, with what it may bear. Fails if a box is crushed.
    fn stack(
        &self,
        task: &Task,
        tops: &mut Vec<(Cuboid, f64)>,
        grids: impl Iterator<Item = Grid>,
    ) -> bool {
        for grid in grids {
            let [_, _, own] = task.orientation(&grid).apply(self.strengths[grid.item]);
            let [x, y, _] = task
                .true_size(&grid)
                .map(|side| f64::from(side) * task.length_step());
            let each = task.items()[grid.item].weight() as f64 * task.weight_step() / (x * y);
            let (outline, all) = (grid.cuboid(), each * f64::from(grid.counts[2]));
            let under = tops.iter().filter(|(top, _)| outline.rests_on(top));
            let spare = under.fold(own + each, |least, top| least.min(top.1)) - all;
            if spare < -ROUNDING * all {
                return false;
            }
            tops.push((outline, spare));
        }
        true
    }
}

fn tops_of(turn: &Turn, notes: &[i64]) -> Vec<(Cuboid, f64)> {
    let spare = notes.iter().map(|&bits| f64::from_bits(bits as u64));
    turn.grids().map(|grid| grid.cuboid()).zip(spare).collect()
}

impl Constraint for BearingStrength {
    const SWITCHED_ON_BY: &[&str] = &["attributes.strength"];

    // Where two sides are as long, the stronger is turned upwards.
    fn rate_orientation(&self, item: &BoxType, orientation: Orientation) -> f64 {
        strength(item).map_or(0.0, |sides| orientation.apply(sides)[2])
    }

    fn allows_piece(&self, task: &Task, piece: &Piece) -> bool {
        self.stack(task, &mut Vec::new(), piece.grids().iter().copied())
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        self.stack(
            turn.task(),
            &mut tops_of(turn, turn.notes()),
            step.grids(turn.catalog()),
        )
    }

    fn note(&mut self, turn: &Turn, step: &Move, notes: &mut List<i64>) {
        let mut tops = tops_of(turn, notes);
        self.stack(turn.task(), &mut tops, step.grids(turn.catalog()));
        let new = Vec::from_iter(tops[notes.len()..].iter().map(|top| top.1.to_bits() as i64));
        notes.extend_from_slice(&new);
    }
}

export_plugin! { name: "bearing-strength", constraint: [BearingStrength] }
