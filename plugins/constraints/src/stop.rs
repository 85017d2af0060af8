//! The `stop` rule: no box is in the way of one that is unloaded earlier.

use std::cmp::Reverse;

use fearless_simd::{Level, dispatch, i32x16, i64x8, prelude::*, u32x16};
use moapack_framework::{
    Catalog, Constraint, Cuboid, List, Move, Options, Part, Piece, PieceSet, Setting, Size,
    Steering, Task, Turn, libm,
};

use crate::pieces_by_key::PiecesByKey;

/// The notes hold the moves in batches of 16, two to a word. A batch has a row for each field: the
/// two corners, then the stop. An unused slot is all 0, which is in the way of nothing.
const ROW_WORDS: usize = 8;
const FIELDS: usize = 7;

pub struct Stop {
    level: Level,
    has_several: bool,
    spread: f64,
    /// The level axis along which boxes leave.
    way_out: Option<usize>,
    /// The stop of each piece.
    stops: Vec<u32>,
    earliest_first: PiecesByKey<u32>,
    latest_first: PiecesByKey<Reverse<u32>>,
    /// No piece is smaller along any axis.
    least_size: Size,
}

impl Part for Stop {
    const NAME: &str = "stop";
    const ABOUT: &str =
        "No box of a later stop lies above a box, or between it and the door or the open side";
    const PROVIDES: &[&str] = &["stop"];
    const OPTIONS: &[Setting] = &[Setting::number(
        "last-stop-first",
        "1.8",
        0.0,
        10.0,
        "How strongly later stops are loaded first: an exponent on the number of stops",
    )];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let items = task.items();
        Ok(Self {
            level: Level::new(),
            has_several: items.iter().any(|item| item.stop() != items[0].stop()),
            spread: options.number("last-stop-first"),
            way_out: task.access().level_axis(),
            stops: Vec::new(),
            earliest_first: PiecesByKey::default(),
            latest_first: PiecesByKey::default(),
            least_size: [1; 3],
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        let stop = |piece: &Piece| stop_of(catalog.task(), piece);
        self.stops = catalog.pieces().iter().map(stop).collect();
        self.earliest_first = PiecesByKey::new(catalog, stop);
        self.latest_first = PiecesByKey::new(catalog, |piece| Reverse(stop(piece)));
        let least = |axis: usize| catalog.sizes().iter().map(|size| size[axis]).min();
        self.least_size = [0, 1, 2].map(|axis| least(axis).unwrap_or(1));
    }
}

impl Constraint for Stop {
    const SWITCHED_ON_BY: &[&str] = &["access"];

    fn steer(&self, task: &Task, steering: &mut Steering) {
        if self.has_several {
            if self.way_out.is_some() {
                steering.load_front_first();
            }
            let mut stops: Vec<u32> = task.items().iter().map(|item| item.stop()).collect();
            stops.sort_unstable();
            stops.dedup();
            let count = stops.len() as f64;
            let step = libm::pow(count, -self.spread / (count - 1.0));
            for (index, item) in task.items().iter().enumerate() {
                let later = stops.len() - stops.partition_point(|&stop| stop <= item.stop());
                steering.prefer(index, libm::pow(step, later as f64));
            }
        }
    }

    /// A block is for one stop, so that it may be mirrored, and judged by its outline.
    fn allows_piece(&self, task: &Task, piece: &Piece) -> bool {
        let stop = stop_of(task, piece);
        piece
            .contents()
            .iter()
            .all(|count| task.items()[count.item].stop() == stop)
    }

    fn watches_loads(&self) -> bool {
        self.has_several
    }

    /// Leaves the stops that the smallest box could have in the space's two corners farthest from the way out.
    fn narrow(&mut self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        let Some(way_out) = self.way_out else { return };
        let near = Cuboid::at(space.min, self.least_size);
        let mut across = [0; 3];
        across[1 - way_out] = space.size()[1 - way_out] - self.least_size[1 - way_out];
        let [near, far] = dispatch!(self.level, simd => [
            allowed_stops(simd, turn.notes(), self.way_out, &near),
            allowed_stops(simd, turn.notes(), self.way_out, &near.shifted(across)),
        ]);
        (self.earliest_first).keep_up_to(near.latest.max(far.latest), offered);
        (self.latest_first).keep_up_to(Reverse(near.earliest.min(far.earliest)), offered);
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let (notes, place) = (turn.notes(), step.cuboid());
        let allowed =
            dispatch!(self.level, simd => allowed_stops(simd, notes, self.way_out, place));
        (allowed.earliest..=allowed.latest).contains(&self.stops[step.piece()])
    }

    fn note(&mut self, turn: &Turn, step: &Move, notes: &mut List<i64>) {
        let slot = turn.load().moves().len() % (2 * ROW_WORDS);
        if slot == 0 {
            notes.extend_from_slice(&[0; FIELDS * ROW_WORDS]);
        }
        let Cuboid { min, max } = step.cuboid();
        let stop = self.stops[step.piece()] as i32;
        let fields = [min[0], min[1], min[2], max[0], max[1], max[2], stop];
        let first = notes.len() - FIELDS * ROW_WORDS;
        for (row, field) in notes[first..].chunks_exact_mut(ROW_WORDS).zip(fields) {
            row[slot / 2] |= i64::from(field as u32) << (slot % 2 * 32);
        }
    }
}

struct Allowed {
    earliest: u32,
    latest: u32,
}

/// The stops that a free place could take.
#[inline(always)]
fn allowed_stops<S: Simd>(simd: S, notes: &[i64], way_out: Option<usize>, own: &Cuboid) -> Allowed {
    let mut earliest = u32x16::splat(simd, 0);
    let mut latest = u32x16::splat(simd, u32::MAX);
    for rows in notes.as_chunks::<ROW_WORDS>().0.as_chunks::<FIELDS>().0 {
        let row =
            |field: usize| -> i32x16<S> { i64x8::load_array_ref(simd, &rows[field]).bitcast() };
        // Whether the others end past the place's start, and whether it ends past theirs.
        let pass = |axis: usize| row(3 + axis).simd_gt(own.min[axis]);
        let passed = |axis: usize| row(axis).simd_lt(own.max[axis]);
        let (leave_first, leave_later) = match way_out {
            Some(out) => {
                let in_lane = pass(1 - out) & passed(1 - out);
                (
                    in_lane & pass(2) & pass(out) & (passed(2) | passed(out)),
                    in_lane & passed(2) & passed(out) & (pass(2) | pass(out)),
                )
            }
            None => {
                let in_lane = pass(0) & passed(0) & pass(1) & passed(1);
                (in_lane & pass(2), in_lane & passed(2))
            }
        };
        let stops: u32x16<S> = row(6).bitcast();
        earliest = leave_first.select(earliest.max(stops), earliest);
        latest = leave_later.select(latest.min(stops), latest);
    }
    Allowed {
        earliest: earliest.reduce_max(),
        latest: latest.reduce_min(),
    }
}

/// The stop of a piece's boxes.
pub fn stop_of(task: &Task, piece: &Piece) -> u32 {
    task.items()[piece.contents()[0].item].stop()
}
