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
            let most = (ground.weight >= 0).then(|| band(ground.weight as f64));
            self.by_weight.keep_up_to(most, offered);
        }
        self.by_pressure
            .keep_up_to(band(MOST_OVERPRESSURE * ground.pressure), offered);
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

/// The pressure that a column can take on top of what it carries, down the line of its main carriers.
#[inline]
fn spare_on_column(notes: &[i64], mut offset: usize) -> f32 {
    let mut least = f32::INFINITY;
    loop {
        let column = Column::read(&notes[offset..]);
        least = least.min((column.strength - column.carried) as f32 / column.floor_area);
        if column.contacts == 0 {
            return least;
        }
        offset = notes[column.first_contact] as usize;
    }
}

/// What the boxes under a space can still take.
struct Ground {
    /// At most, and in all; under 0 if they take nothing at all.
    weight: i64,
    /// About, at the strongest corner of the space.
    pressure: f64,
}

impl Ground {
    fn under(task: &Task, notes: &[i64], space: &Cuboid) -> Self {
        let (near, far) = (space.min, space.max.map(|end| end - 1));
        let corners = [
            [near[0], near[1]],
            [near[0], far[1]],
            [far[0], near[1]],
            [far[0], far[1]],
        ];
        let mut weight = -1_i64;
        let mut pressure = None::<f32>;
        for stack in stacks_under(notes, *space) {
            if task.items()[stack.grid.item].max_load() != Some(0) {
                stack.visit_overlaps(space, |offset, _| {
                    let column = Column::read(&notes[offset..]);
                    weight = weight
                        .max(0)
                        .saturating_add(column.strength - column.carried);
                });
            }
            let mut last = None;
            for corner in corners {
                if let Some(offset) = stack
                    .column_at(corner)
                    .filter(|&offset| last != Some(offset))
                {
                    last = Some(offset);
                    pressure = Some(spare_on_column(notes, offset).max(pressure.unwrap_or(0.0)));
                }
            }
        }
        Self {
            weight,
            pressure: pressure.map_or(f64::INFINITY, f64::from),
        }
    }
}
