//! Weights and moments, in exact arithmetic.

use moapack_framework::{Catalog, Length, Move, Piece, Size, Task};

const BILLION: i128 = 1_000_000_000;

/// A weight, and twice its moments along x and y about the middle of the floor.
#[derive(Clone, Copy, Default)]
pub struct Mass {
    pub weight: i128,
    pub moments: [i128; 2],
}

impl Mass {
    /// This mass with another added (`sign` 1) or taken away (-1).
    #[inline]
    pub fn with(self, sign: i128, other: Self) -> Self {
        Self {
            weight: self.weight + sign * other.weight,
            moments: [0, 1].map(|axis| self.moments[axis] + sign * other.moments[axis]),
        }
    }

    pub fn shifted(mut self, axis: usize, by: Length) -> Self {
        self.moments[axis] += 2 * self.weight * i128::from(by);
        self
    }

    /// The shift that brings its moment nearest 0.
    pub fn centring(&self, axis: usize) -> Length {
        let shift = (self.weight - self.moments[axis]).checked_div_euclid(2 * self.weight);
        shift.unwrap_or(0).clamp(-(1 << 30), 1 << 30) as Length
    }
}

/// The rule's limit, and the mass of each piece about its own middle.
pub struct Gravity {
    container: Size,
    limit_billionths: i128,
    pieces: Vec<Mass>,
}

impl Gravity {
    pub fn new(task: &Task) -> Self {
        Self {
            container: task.container(),
            limit_billionths: (task.balance().unwrap_or(0.5) * BILLION as f64).round() as i128,
            pieces: Vec::new(),
        }
    }

    pub fn prepare(&mut self, catalog: &Catalog) {
        let items = catalog.task().items();
        let mass = |piece: &Piece| {
            piece.grids().iter().fold(Mass::default(), |sum, grid| {
                let weight = i128::from(items[grid.item].weight()) * i128::from(grid.count());
                let own = grid.cuboid();
                let arm = |axis: usize| own.min[axis] + own.max[axis] - piece.size()[axis];
                let moments = [0, 1].map(|axis| weight * i128::from(arm(axis)));
                sum.with(1, Mass { weight, moments })
            })
        };
        self.pieces = catalog.pieces().iter().map(mass).collect();
    }

    /// Twice the distance from the middle of the floor to the middle of a stretch.
    #[inline]
    pub fn arm(&self, axis: usize, start: Length, end: Length) -> i128 {
        (start + end - self.container[axis]).into()
    }

    #[inline]
    pub fn mass<'a>(&self, moves: impl IntoIterator<Item = &'a Move>) -> Mass {
        moves.into_iter().fold(Mass::default(), |sum, step| {
            let (Mass { weight, moments }, own) = (self.pieces[step.piece()], step.cuboid());
            let moments = [0, 1].map(|axis| {
                let inner = if step.mirror()[axis] {
                    -moments[axis]
                } else {
                    moments[axis]
                };
                inner + weight * self.arm(axis, own.min[axis], own.max[axis])
            });
            sum.with(1, Mass { weight, moments })
        })
    }

    #[inline]
    pub fn is_within(&self, mass: &Mass, axis: usize) -> bool {
        mass.moments[axis].abs() * BILLION
            <= 2 * mass.weight * i128::from(self.container[axis]) * self.limit_billionths
    }

    pub fn is_balanced(&self, mass: &Mass) -> bool {
        self.is_within(mass, 0) && self.is_within(mass, 1)
    }

    /// How far the centre of gravity is past the limit, as a share of the container's side.
    pub fn overshoot(&self, mass: &Mass, axis: usize) -> f64 {
        if self.is_within(mass, axis) {
            return 0.0;
        }
        let span = 2.0 * mass.weight as f64 * f64::from(self.container[axis]);
        let offset = mass.moments[axis].abs() as f64 / span;
        (offset - self.limit_billionths as f64 / BILLION as f64).max(f64::EPSILON)
    }
}
