//! The `max_load` rule: no box carries more than its item may.

mod bearing;
mod check;
mod columns;
mod transfer;

use bearing::Bearing;
pub use bearing::{mean_density, spare_pressure};
use check::WeightCheck;
use columns::{STAMP, stamp_after};
use moapack_framework::{
    BoxType, Catalog, Constraint, Cuboid, List, Move, Options, Part, Piece, PieceSet, Setting,
    Steering, Task, Turn, libm,
};
use transfer::WeightTransfer;

/// The option `dense-first`. Chosen on generated stack loads, with and without stops and balance.
const DENSITY_POWER: f64 = 0.35;
/// As a share of the highest. Lighter boxes are not held back further.
const LEAST_DENSITY: f64 = 0.05;

/// What a placement [provides](Part::PROVIDES) if its own score puts strong pieces under weak ones.
/// The constraint `max-load` then favours none.
pub const WEIGHS_STRENGTH: &str = "a score for strength";

/// Its notes hold each column of boxes, with the weight on its top and the columns that carry it.
pub struct MaxLoad {
    is_used: bool,
    density_power: f64,
    favours: bool,
    transfer: WeightTransfer,
    /// The transfer of the move last allowed, which is mostly the next to be made, and its stamp.
    allowed: WeightTransfer,
    allowed_stamp: Option<i64>,
    bearing: Bearing,
    check: WeightCheck,
}

impl Part for MaxLoad {
    const NAME: &str = "max-load";
    const ABOUT: &str =
        "No box carries more than it may; strong boxes go below and weak ones on top";
    const PROVIDES: &[&str] = &["max_load"];
    const OPTIONS: &[Setting] = &[Setting::number(
        "dense-first",
        "auto",
        -2.0,
        2.0,
        "How strongly dense boxes are loaded first: an exponent on their density",
    )];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            density_power: options.number_or("dense-first", DENSITY_POWER),
            is_used: task.items().iter().any(|item| item.max_load().is_some()),
            favours: !task.is_provided(WEIGHS_STRENGTH),
            transfer: WeightTransfer::default(),
            allowed: WeightTransfer::default(),
            allowed_stamp: None,
            bearing: Bearing::default(),
            check: WeightCheck::default(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        self.allowed_stamp = None;
        self.bearing = Bearing::new(catalog, self.favours);
    }
}

impl Constraint for MaxLoad {
    fn allows_piece(&self, task: &Task, piece: &Piece) -> bool {
        match piece.grids() {
            [grid] => transfer::strength(task, grid).is_some(),
            grids => WeightTransfer::default().add(task, &[], grids.iter().copied()),
        }
    }

    fn watches_loads(&self) -> bool {
        self.is_used
    }

    fn steer(&self, task: &Task, steering: &mut Steering) {
        let density = |item: &BoxType| item.weight() as f64 / item.volume();
        let highest = task.items().iter().map(density).fold(0.0, f64::max);
        if self.is_used && highest > 0.0 {
            for (index, item) in task.items().iter().enumerate() {
                let share = (density(item) / highest).max(LEAST_DENSITY);
                steering.prefer(index, libm::pow(share, self.density_power));
            }
        }
    }

    fn narrow(&mut self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        self.bearing.narrow(turn, space, offered);
    }

    fn favour(&mut self, turn: &Turn, space: &Cuboid, favoured: &mut PieceSet) {
        self.bearing.favour(turn.catalog(), space, favoured);
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let is_borne = (self.transfer).add(turn.task(), turn.notes(), step.grids(turn.catalog()));
        if is_borne {
            std::mem::swap(&mut self.allowed, &mut self.transfer);
            self.allowed_stamp = Some(stamp_after(turn.notes(), step));
        }
        is_borne
    }

    fn note(&mut self, turn: &Turn, step: &Move, notes: &mut List<i64>) {
        let stamp = stamp_after(notes, step);
        if self.allowed_stamp.take() != Some(stamp) {
            (self.allowed).add(turn.task(), notes, step.grids(turn.catalog()));
        }
        self.allowed.apply(notes);
        notes[STAMP] = stamp;
        debug_assert!(self.check.passes(turn, step, notes));
    }
}
