//! Estimates, by weight for each unit of floor area, of which pieces a space can take and which suit it.

use std::cmp::Reverse;

use moapack_framework::{BoxType, Catalog, Cuboid, Grid, Length, Piece, PieceSet, Task, Turn};

use super::columns::{Column, stacks_under};
use crate::pieces_by_key::{PiecesByKey, key};

// Chosen on generated stack loads.
/// A piece suits a space if a stack on it can reach this share of the space's height.
const LEAST_REACH: f64 = 0.8;
/// A block is not offered if it presses this much harder than the estimate of what a space bears.
const MOST_OVERPRESSURE: f64 = 1.6;

/// Pieces in the order of their weight, their pressure and their reach.
#[derive(Default)]
pub struct Bearing {
    by_weight: PiecesByKey<Option<u64>>,
    /// Single boxes count as 0, so that an estimate never rules one out.
    by_pressure: PiecesByKey<u64>,
    /// Empty unless it favours pieces.
    by_reach: PiecesByKey<Reverse<Length>>,
}

impl Bearing {
    pub fn new(catalog: &Catalog, favours: bool) -> Self {
        let task = catalog.task();
        let density = mean_density(task);
        let pressure = |piece: &Piece| {
            let [length, width, _] = piece.size().map(f64::from);
            if piece.boxes() > 1 {
                piece.weight() as f64 / (length * width)
            } else {
                0.0
            }
        };
        Self {
            by_weight: PiecesByKey::new(catalog, |piece| Some(band(piece.weight() as f64))),
            by_pressure: PiecesByKey::new(catalog, |piece| band(pressure(piece))),
            by_reach: match favours {
                true => PiecesByKey::new(catalog, |piece| Reverse(reach(task, piece, density))),
                false => PiecesByKey::default(),
            },
        }
    }

    pub fn narrow(&self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        if space.min[2] == 0 {
            return;
        }
        let ground = Ground::under(turn.task(), turn.notes(), space);
        if turn.task().needs_support() {
            let most = (ground.weight >= 0.0).then(|| band(ground.weight * (1.0 + 1e-9)));
            self.by_weight.keep_up_to(most, offered);
        }
        self.by_pressure.keep_up_to(
            band(MOST_OVERPRESSURE * f64::from(ground.pressure)),
            offered,
        );
    }

    pub fn favour(&self, catalog: &Catalog, space: &Cuboid, favoured: &mut PieceSet) {
        let least = (LEAST_REACH * f64::from(space.size()[2])) as Length;
        self.by_reach
            .favour_up_to(Reverse(least), catalog, space, favoured);
    }
}

/// Four bands for each doubling of a number. With few different keys, a cut needs no single pieces struck out.
#[inline]
fn band(number: f64) -> u64 {
    key(number) >> (f64::MANTISSA_DIGITS - 3)
}

/// The weight of a task's cargo for each step of its volume. It is above 0, so that it can divide.
pub fn mean_density(task: &Task) -> f64 {
    let total = |each: fn(&BoxType) -> f64| {
        let of_item = |item: &BoxType| each(item) * f64::from(item.quantity());
        task.items().iter().map(of_item).sum::<f64>().max(1.0)
    };
    total(|item| item.weight() as f64) / total(BoxType::volume)
}

/// How high a stack of cargo of this density can be built on a piece, the piece included.
fn reach(task: &Task, piece: &Piece, density: f64) -> Length {
    (f64::from(piece.size()[2]) + spare_pressure(task, piece) / density) as Length
}

/// The least weight for each unit of area that any of a piece's boxes can still take.
pub fn spare_pressure(task: &Task, piece: &Piece) -> f64 {
    let floor_area = |[length, width, _]: [Length; 3]| f64::from(length) * f64::from(width);
    let weight = |grid: &Grid| task.items()[grid.item].weight() as f64;
    let pressure = |grid: &Grid| weight(grid) * f64::from(grid.counts[2]) / floor_area(grid.size);
    let spare = |grid: &Grid| {
        let (limit, own) = (task.items()[grid.item].max_load()?, grid.cuboid());
        let over = piece
            .grids()
            .iter()
            .filter(|other| other.at[2] > grid.at[2]);
        let carried: f64 = over
            .map(|other| pressure(other) * other.cuboid().shared_footprint(&own) as f64)
            .sum();
        let left = limit as f64 - weight(grid) * f64::from(grid.counts[2] - 1);
        Some(left / floor_area(grid.size) - carried / floor_area(own.size()))
    };
    let each = piece.grids().iter().filter_map(spare);
    each.fold(f64::INFINITY, f64::min).max(0.0)
}

/// What the boxes under a space can still take.
struct Ground {
    /// At most, and in all; under 0 if they take nothing at all.
    weight: f64,
    /// About, on the strongest column. Where boxes may float and there is none, it has no limit.
    pressure: f32,
}

impl Ground {
    fn under(task: &Task, notes: &[i64], space: &Cuboid) -> Self {
        let mut weight = -1.0_f64;
        let mut pressure = None::<f32>;
        for stack in stacks_under(notes, *space) {
            let strongest = pressure.get_or_insert(0.0);
            if task.items()[stack.grid.item].max_load() != Some(0) {
                stack.visit_overlaps(space, |offset, _| {
                    let own = Self::of_column(notes, offset);
                    weight = weight.max(0.0) + own.weight;
                    *strongest = strongest.max(own.pressure);
                });
            }
        }
        Self {
            weight,
            pressure: pressure.unwrap_or(f32::INFINITY),
        }
    }

    /// Looks down the line of a column's main carriers.
    #[inline]
    fn of_column(notes: &[i64], mut offset: usize) -> Self {
        let mut least = Self {
            weight: f64::INFINITY,
            pressure: f32::INFINITY,
        };
        // The weight on the first column that puts one step of weight on this one.
        let mut leverage = 1.0;
        loop {
            let column = Column::read(&notes[offset..]);
            let spare = (column.strength - column.carried) as f64;
            least.weight = least.weight.min(spare * leverage);
            least.pressure = least.pressure.min(spare as f32 / column.floor_area);
            if column.contacts == 0 {
                return least;
            }
            offset = notes[column.first_contact] as usize;
            leverage *= column.carried_area as f64 / notes[column.first_contact + 1] as f64;
        }
    }
}
