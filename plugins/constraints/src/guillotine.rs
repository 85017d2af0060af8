//! The `guillotine` rule, the paper's C3: the load comes apart by cuts that each go right through.
//!
//! Cuts run between pieces, and then between the grids of each piece. Whatever is left of such a
//! load still comes apart, so a move is checked by cutting only the part that holds it.

use moapack_framework::{Constraint, Cuboid, Grid, Move, Options, Part, Piece, Task, Turn};

pub struct Guillotine {
    is_used: bool,
    group: Vec<Cuboid>,
}

impl Part for Guillotine {
    const NAME: &str = "guillotine";
    const ABOUT: &str = "The load comes apart by cuts that each go right through";
    const PROVIDES: &[&str] = &["guillotine"];

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self {
            is_used: task.guillotine(),
            group: Vec::new(),
        })
    }
}

impl Constraint for Guillotine {
    fn allows_piece(&self, _: &Task, piece: &Piece) -> bool {
        let (grids, mut group) = (piece.grids(), Vec::new());
        // Any two cuboids come apart.
        !self.is_used
            || (2..grids.len()).all(|index| {
                group.clear();
                group.extend(grids[..index].iter().map(Grid::cuboid));
                cut_free(&grids[index].cuboid(), &mut group)
            })
    }

    fn watches_loads(&self) -> bool {
        self.is_used
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        self.group.clear();
        self.group
            .extend(turn.load().moves().iter().map(Move::cuboid));
        cut_free(step.cuboid(), &mut self.group)
    }
}

/// Cuts away from `group` all that can be parted from `own`. Returns whether that was all of it.
fn cut_free(own: &Cuboid, group: &mut Vec<Cuboid>) -> bool {
    let (mut axis, mut axes_without_cut) = (0, 0);
    while !group.is_empty() && axes_without_cut < 3 {
        let chained = gather_chain(own, group, axis);
        axes_without_cut = if chained < group.len() {
            1
        } else {
            axes_without_cut + 1
        };
        group.truncate(chained);
        axis = (axis + 1) % 3;
    }
    group.is_empty()
}

/// Moves to the front the cuboids that no cut across `axis` parts from `own`, and counts them.
fn gather_chain(own: &Cuboid, group: &mut [Cuboid], axis: usize) -> usize {
    let (mut low, mut high, mut chained) = (own.min[axis], own.max[axis], 0);
    loop {
        let (before, unchained) = ((low, high), chained..group.len());
        for index in unchained {
            let (min, max) = (group[index].min[axis], group[index].max[axis]);
            if (min < high) & (low < max) {
                (low, high) = (low.min(min), high.max(max));
                group.swap(chained, index);
                chained += 1;
            }
        }
        if (low, high) == before {
            return chained;
        }
    }
}
