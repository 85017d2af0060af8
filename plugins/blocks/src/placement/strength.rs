//! What a piece does to the height that can be built in a space, under stack loads.
//!
//! These are estimates by weight for each unit of floor area, counted as heights of the cargo's
//! mean density. The `max-load` constraint has the last word.

use fearless_simd::{f32x16, prelude::*};
use moapack_constraints::tools::{mean_density, spare_pressure};
use moapack_framework::{Catalog, Cuboid, Move, Piece, Task, libm};

use crate::lanes::{Meets, corners};

/// More than any container is high, and finite so that differences are numbers.
const UNLIMITED: f32 = 1e15;

/// The weights of the score's terms for strength.
#[derive(Clone, Copy)]
pub(super) struct StrengthWeights {
    /// Whether any of the cargo is weak.
    pub matter: bool,
    /// Of the height that stack loads leave empty over a piece.
    pub lost_height: f32,
    /// How many times lighter than the mean the cargo over a piece is.
    pub lightness: f32,
    /// Of a piece's density where little more can be borne.
    pub burden: f32,
}

#[derive(Clone, Copy)]
struct Column {
    /// How hard the piece presses.
    burden: f32,
    /// How much more its weakest box can take.
    spare: f32,
}

/// Empty if stack loads do not matter.
#[derive(Default)]
pub(super) struct Strengths {
    /// For each piece, then for the one that fits nowhere.
    columns: Vec<Column>,
    /// What the corner last looked at can take.
    bearable: f32,
}

/// The share of the cargo's volume on which no stack of its mean density would reach the roof.
pub(super) fn weak_share(task: &Task) -> f64 {
    if task.items().iter().all(|item| item.max_load().is_none()) {
        return 0.0;
    }
    let (density, height) = (mean_density(task), f64::from(task.room().size()[2]));
    let (mut weak, mut all) = (0.0, 0.0);
    for item in task.items() {
        let side = libm::cbrt(item.volume());
        let needed = side * side * (height - side) * density;
        let is_weak = (item.max_load()).is_some_and(|limit| limit == 0 || (limit as f64) < needed);
        let volume = item.volume() * f64::from(item.quantity());
        (weak, all) = (weak + volume * f64::from(is_weak), all + volume);
    }
    weak / f64::max(all, 1.0)
}

impl Strengths {
    pub fn new(catalog: &Catalog, weights: &StrengthWeights) -> Self {
        let task = catalog.task();
        if !weights.matter {
            return Self::default();
        }
        let density = mean_density(task);
        let column = |piece: &Piece| Column {
            burden: (piece.weight() as f64 / floor_area(piece) / density) as f32,
            spare: ((spare_pressure(task, piece) / density) as f32).min(UNLIMITED),
        };
        let nothing = Column {
            burden: 0.0,
            spare: 0.0,
        };
        Self {
            columns: catalog
                .pieces()
                .iter()
                .map(column)
                .chain([nothing])
                .collect(),
            bearable: UNLIMITED,
        }
    }

    #[inline(always)]
    pub fn matter(&self) -> bool {
        !self.columns.is_empty()
    }

    /// Looks at the pieces under the corner where the next one goes.
    #[inline(always)]
    pub fn gather<S: Simd>(&mut self, simd: S, moves: &[Move], space: &Cuboid, is_far: [bool; 3]) {
        self.bearable = UNLIMITED;
        if space.min[2] == 0 {
            return;
        }
        let at = |axis: usize| [space.min[axis], space.max[axis] - 1][usize::from(is_far[axis])];
        let (x, y) = (at(0), at(1));
        let below = Cuboid::at([x, y, 0], [1, 1, space.min[2]]);
        let is_below = Meets::new(simd, &below, [0; 3]);
        // Collected as bits first, since a branch for each move would be unpredictable.
        for some in moves.chunks(64) {
            let mut below = 0_u64;
            for step in some.iter().rev() {
                below = 2 * below + u64::from(is_below.test(corners(simd, step.cuboid())));
            }
            while below != 0 {
                let step = &some[below.trailing_zeros() as usize];
                let Column { burden, spare } = self.columns[step.piece()];
                self.bearable = spare.min(self.bearable - burden).max(0.0);
                below &= below - 1;
            }
        }
    }

    /// What each piece loses of its score: for the height that can no longer be reached over it,
    /// and for being dense where little more can be borne.
    #[inline(always)]
    pub fn penalty<S: Simd>(
        &self,
        simd: S,
        pieces: &[u32],
        heights: f32x16<S>,
        space_height: f32,
        weights: &StrengthWeights,
    ) -> f32x16<S> {
        let (mut burden, mut spare) = ([0.0; 16], [0.0; 16]);
        for (lane, &piece) in pieces[..16].iter().enumerate() {
            let column = self.columns[piece as usize];
            (burden[lane], spare[lane]) = (column.burden, column.spare);
        }
        let [burden, spare] = [burden, spare].map(|lanes| f32x16::load_array(simd, lanes));
        let splat = |number: f32| f32x16::splat(simd, number);
        let reachable = space_height.min(self.bearable * weights.lightness);
        let above = (splat(self.bearable) - burden).min(spare) * weights.lightness;
        let lost = (splat(reachable) - heights - above).max(0.0);
        let scarcity = space_height / (space_height + self.bearable);
        lost * weights.lost_height / (heights + reachable)
            + burden * (weights.burden * scarcity) / heights
    }
}

fn floor_area(piece: &Piece) -> f64 {
    f64::from(piece.size()[0]) * f64::from(piece.size()[1])
}
