//! The `stop` rule: no box is in the way of one that is unloaded earlier.

use moapack_framework::{
    Catalog, Constraint, Cuboid, Move, Options, Part, Piece, PieceSet, Steering, Task, Turn,
};

pub struct Stop {
    has_several: bool,
    /// The stop of each piece.
    stops: Vec<u32>,
 tiers: Vec<(u32, PieceSet)>, by_stop: crate::ladder::Ladder<u32>, k: [f64; 3],
}

impl Part for Stop {
    const NAME: &str = "stop";
    const ABOUT: &str = "No box of a later stop lies above a box, or between it and the door";
    const PROVIDES: &[&str] = &["stop"];

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        let items = task.items();
        Ok(Self {
            has_several: items.iter().any(|item| item.stop() != items[0].stop()),
            stops: Vec::new(), tiers: Vec::new(), by_stop: Default::default(), k: [crate::knob("SF", 1.0), crate::knob("SN", 1.0), crate::knob("SG", 0.0)],
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        let pieces = catalog.pieces().iter();
        self.stops = pieces.map(|piece| stop_of(catalog.task(), piece)).collect();
let task = catalog.task();
let mut stops: Vec<u32> = task.items().iter().map(|item| item.stop()).collect();
stops.sort_unstable(); stops.dedup();
self.tiers = stops.iter().rev().map(|&stop| (stop, PieceSet::of(catalog, |piece| stop_of(task, piece) == stop))).collect();
self.by_stop = crate::ladder::Ladder::new(catalog, |piece| stop_of(task, piece));

    }
}

impl Constraint for Stop {
    fn steer(&self, task: &Task, steering: &mut Steering) {
        if self.has_several {
            steering.load_front_first();
            let mut stops: Vec<u32> = task.items().iter().map(|item| item.stop()).collect();
            stops.sort_unstable();
            stops.dedup();
            for (index, item) in task.items().iter().enumerate() {
                let later = stops.len() - stops.partition_point(|&stop| stop <= item.stop());
                steering.prefer(index, crate::knob("SA", 8.0).powi(-(later as i32)));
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
        if self.k[1] == 0.0 { return; }
        let corners = [space.min[1], space.max[1] - 1].map(|y| Cuboid::at([space.min[0], y, space.min[2]], [1; 3]));
        let mut latest = [u32::MAX; 2];
        for other in turn.load().moves() {
            for (latest, corner) in latest.iter_mut().zip(&corners) {
                if is_in_the_way(corner, other.cuboid()) { *latest = (*latest).min(self.stops[other.piece()]); }
            }
        }
        self.by_stop.keep_up_to(latest[0].max(latest[1]), offered);
    }

    fn favour(&mut self, turn: &Turn, space: &Cuboid, favoured: &mut PieceSet) {
        if self.k[0] == 0.0 { return; }
        let room = turn.task().room();
        let mut ahead = 0.0;
        for (stop, set) in &self.tiers {
            let left: f64 = turn.task().items().iter().zip(turn.load().stock()).filter(|(item, _)| item.stop() == *stop).map(|(item, &n)| item.volume() * n as f64).sum();
            ahead += left;
            if self.k[2] > 0.0 && ahead < self.k[2] * room.volume() { continue; }
            if favoured.intersect_if_fitting(set, turn.catalog(), space) { return; }
        }
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let (stop, own) = (self.stops[step.piece()], step.cuboid());
        !turn.load().moves().iter().any(|other| {
            let other_stop = self.stops[other.piece()];
            (other_stop < stop && is_in_the_way(own, other.cuboid()))
                || (stop < other_stop && is_in_the_way(other.cuboid(), own))
        })
    }
}

/// The stop of a piece's boxes.
pub fn stop_of(task: &Task, piece: &Piece) -> u32 {
    task.items()[piece.contents()[0].item].stop()
}

/// Whether `blocker` is above `blocked`, or between it and the door.
#[inline]
fn is_in_the_way(blocker: &Cuboid, blocked: &Cuboid) -> bool {
    let overlaps = |axis: usize| blocker.overlap(blocked, axis) > 0;
    let is_beyond = |axis: usize| blocker.min[axis] >= blocked.max[axis];
    overlaps(1) & ((is_beyond(2) & overlaps(0)) | (is_beyond(0) & overlaps(2)))
}
