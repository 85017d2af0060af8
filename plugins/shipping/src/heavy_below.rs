//! The `heavy_below` rule, and its milder form for a planner that avoids crushing.

use moapack_constraints::tools::{PiecesByKey, Tops};
use moapack_framework::{
    Catalog, Constraint, Cuboid, Grid, List, Move, Options, Part, Piece, PieceSet, Steering, Task,
    Turn, libm,
};

/// The heaviest item has this many times the appeal of the lightest, and the others lie evenly between.
const SPREAD: f64 = 4.0;

/// Its notes are [`Tops`].
pub struct HeavyBelow {
    /// A box may weigh this many times as much as one under it. None if that forbids nothing.
    ratio: Option<i64>,
    /// For each piece.
    faces: Vec<Faces>,
    by_base: PiecesByKey<i64>,
}

/// The weights of the boxes at a piece's bottom and top.
#[derive(Clone, Copy)]
struct Faces {
    heaviest_at_base: i64,
    heaviest_at_top: i64,
    lightest_at_top: i64,
}

impl Faces {
    fn of(task: &Task, piece: &Piece) -> Self {
        let weights = |is_meant: fn(&Cuboid, &Piece) -> bool| {
            let grids = piece
                .grids()
                .iter()
                .filter(move |grid| is_meant(&grid.cuboid(), piece));
            grids.map(|grid| task.items()[grid.item].weight())
        };
        let at_top = || weights(|own, piece| own.max[2] == piece.size()[2]);
        Self {
            heaviest_at_base: weights(|own, _| own.min[2] == 0).max().unwrap_or(0),
            heaviest_at_top: at_top().max().unwrap_or(0),
            lightest_at_top: at_top().min().unwrap_or(0),
        }
    }
}

impl Part for HeavyBelow {
    const NAME: &str = "heavy-below";
    const ABOUT: &str = "No box rests on a lighter one, and heavy boxes are loaded first";

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        let weights = || task.items().iter().map(|item| item.weight());
        let can_bind = |ratio: &i64| weights().max() > weights().min().map(|least| least * ratio);
        Ok(Self {
            ratio: task.weight_ratio().map(i64::from).filter(can_bind),
            faces: Vec::new(),
            by_base: PiecesByKey::default(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        if self.ratio.is_none() {
            return;
        }
        let faces = |piece: &Piece| Faces::of(catalog.task(), piece);
        self.faces = catalog.pieces().iter().map(faces).collect();
        self.by_base = PiecesByKey::new(catalog, |piece| faces(piece).heaviest_at_base);
    }
}

impl Constraint for HeavyBelow {
    const SWITCHED_ON_BY: &[&str] = &["heavy_below", "weight"];

    fn steer(&self, task: &Task, steering: &mut Steering) {
        if self.ratio.is_none() {
            return;
        }
        let mut weights = Vec::from_iter(task.items().iter().map(|item| item.weight()));
        weights.sort_unstable();
        weights.dedup();
        for (index, item) in task.items().iter().enumerate() {
            let rank = weights.partition_point(|&weight| weight < item.weight());
            steering.prefer(
                index,
                libm::pow(SPREAD, rank as f64 / (weights.len() - 1) as f64),
            );
        }
    }

    fn allows_piece(&self, task: &Task, piece: &Piece) -> bool {
        let grids = piece.grids();
        self.ratio.is_none_or(|ratio| {
            !(grids.iter())
                .any(|upper| grids.iter().any(|lower| crushes(task, ratio, upper, lower)))
        })
    }

    fn watches_loads(&self) -> bool {
        self.ratio.is_some()
    }

    /// Each box at a piece's base must rest on one of those under the space.
    fn narrow(&mut self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        let Some(ratio) = self
            .ratio
            .filter(|_| space.min[2] > 0 && turn.task().needs_support())
        else {
            return;
        };
        let under = Tops::new(turn, turn.notes()).under(space);
        let heaviest = under
            .map(|(lower, _)| self.faces[lower.piece()].heaviest_at_top)
            .max();
        self.by_base
            .keep_up_to(ratio * heaviest.unwrap_or(0), offered);
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let (Some(ratio), catalog) = (self.ratio, turn.catalog()) else {
            return true;
        };
        let is_crushing = |upper: &Move, lower: &Move| {
            upper.cuboid().rests_on(lower.cuboid())
                && self.faces[upper.piece()].heaviest_at_base
                    > ratio * self.faces[lower.piece()].lightest_at_top
                && upper.grids(catalog).any(|upper| {
                    (lower.grids(catalog)).any(|lower| crushes(turn.task(), ratio, &upper, &lower))
                })
        };
        let mut under = Tops::new(turn, turn.notes()).under(step.cuboid());
        // With less than full support, a box can be slid under another.
        let is_crushed = turn.task().support() < 1.0
            && (turn.load().moves().iter()).any(|upper| is_crushing(upper, step));
        !is_crushed && !under.any(|(lower, _)| is_crushing(step, lower))
    }

    fn note(&mut self, _: &Turn, step: &Move, notes: &mut List<i64>) {
        Tops::note(notes, step, 0);
    }
}

#[inline]
fn crushes(task: &Task, ratio: i64, upper: &Grid, lower: &Grid) -> bool {
    let weight = |grid: &Grid| task.items()[grid.item].weight();
    weight(upper) > ratio * weight(lower) && upper.cuboid().rests_on(&lower.cuboid())
}
