//! The `stop` rule: no box is in the way of one that is unloaded earlier.

use std::cmp::Reverse;

use moapack_framework::{
    Catalog, Constraint, Cuboid, Move, Options, Part, Piece, PieceSet, Setting, Size, Steering,
    Task, Turn, libm,
};

use crate::pieces_by_key::PiecesByKey;

pub struct Stop {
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

    fn narrow(&mut self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        match self.way_out {
            Some(0) => self.narrow_along::<0>(turn, space, offered),
            Some(_) => self.narrow_along::<1>(turn, space, offered),
            None => {}
        }
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        match self.way_out {
            Some(0) => self.allows_along::<0>(turn, step),
            Some(_) => self.allows_along::<1>(turn, step),
            None => self.allows_along::<2>(turn, step),
        }
    }
}

/// `OUT` is the axis along which boxes leave. It is a constant because these loops are hot.
impl Stop {
    /// Leaves the stops that the smallest box could have in the space's two corners farthest from the way out.
    fn narrow_along<const OUT: usize>(&self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        let near = Cuboid::at(space.min, self.least_size);
        let mut across = [0; 3];
        across[1 - OUT] = space.size()[1 - OUT] - self.least_size[1 - OUT];
        let far = near.shifted(across);
        let (mut earliest, mut latest) = ([0; 2], [u32::MAX; 2]);
        for other in turn.load().moves() {
            let (stop, other) = (self.stops[other.piece()], other.cuboid());
            // The corners differ only across. There are no branches, as the tests are as good as random.
            let (is_before, is_after) = order_in_lane::<OUT>(other, &near);
            for (corner, own) in [near, far].iter().enumerate() {
                let in_lane = shares_lane::<OUT>(other, own);
                let is_blocked = u32::from(in_lane & is_before);
                let blocks = u32::from(in_lane & is_after);
                earliest[corner] = earliest[corner].max(stop * is_blocked);
                latest[corner] = latest[corner].min(stop | blocks.wrapping_sub(1));
            }
        }
        (self.earliest_first).keep_up_to(latest[0].max(latest[1]), offered);
        (self.latest_first).keep_up_to(Reverse(earliest[0].min(earliest[1])), offered);
    }

    fn allows_along<const OUT: usize>(&self, turn: &Turn, step: &Move) -> bool {
        let (stop, own) = (self.stops[step.piece()], step.cuboid());
        !turn.load().moves().iter().any(|other| {
            let (other_stop, other) = (self.stops[other.piece()], other.cuboid());
            // Most of a load is behind its next move, and stays longer.
            if (other.max[OUT] <= own.min[OUT]) & (stop <= other_stop) {
                return false;
            }
            let (is_before, is_after) = order_in_lane::<OUT>(other, own);
            let conflicts = (is_before & (stop < other_stop)) | (is_after & (other_stop < stop));
            conflicts & shares_lane::<OUT>(other, own)
        })
    }
}

/// The stop of a piece's boxes.
pub fn stop_of(task: &Task, piece: &Piece) -> u32 {
    task.items()[piece.contents()[0].item].stop()
}

/// Whether two cuboids overlap across the way out. From the top, that is along both level axes.
#[inline]
fn shares_lane<const OUT: usize>(a: &Cuboid, b: &Cuboid) -> bool {
    let overlaps = |axis: usize| (a.min[axis] < b.max[axis]) & (b.min[axis] < a.max[axis]);
    ((OUT == 0) | overlaps(0)) & ((OUT == 1) | overlaps(1))
}

/// For two cuboids that share a lane and no volume: whether `a` must leave before `b`, as it is above
/// it or beyond it on its way out, and whether it must leave after it.
#[inline]
fn order_in_lane<const OUT: usize>(a: &Cuboid, b: &Cuboid) -> (bool, bool) {
    let ends_past = |a: &Cuboid, b: &Cuboid| [a.max[2] > b.min[2], a.max[OUT] > b.min[OUT]];
    let (a_past_b, b_past_a) = (ends_past(a, b), ends_past(b, a));
    let leads =
        |own: [bool; 2], other: [bool; 2]| own[0] & own[1] & ((OUT == 2) | other[0] | other[1]);
    (leads(a_past_b, b_past_a), leads(b_past_a, a_past_b))
}
