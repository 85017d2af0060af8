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
        "The last stop has the appeal of the first times the number of stops to this power",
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
            for (corner, own) in [near, far].iter().enumerate() {
                // Without branches, as the tests are as good as random.
                let is_blocked = u32::from(is_in_the_way::<OUT>(other, own));
                let blocks = u32::from(is_in_the_way::<OUT>(own, other));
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
            let other_stop = self.stops[other.piece()];
            (other_stop < stop && is_in_the_way::<OUT>(own, other.cuboid()))
                || (stop < other_stop && is_in_the_way::<OUT>(other.cuboid(), own))
        })
    }
}

/// The stop of a piece's boxes.
pub fn stop_of(task: &Task, piece: &Piece) -> u32 {
    task.items()[piece.contents()[0].item].stop()
}

/// Whether `blocker` is above `blocked`, or beyond it on its way out.
#[inline]
fn is_in_the_way<const OUT: usize>(blocker: &Cuboid, blocked: &Cuboid) -> bool {
    let overlaps = |axis: usize| blocker.overlap(blocked, axis) > 0;
    let covers = |axis: usize| {
        (blocker.min[axis] >= blocked.max[axis])
            & overlaps((axis + 1) % 3)
            & overlaps((axis + 2) % 3)
    };
    covers(2) | covers(OUT)
}
