//! The height-map placement, for boxes that arrive one by one.
//!
//! It drops each box in view at every place where it touches a wall or a neighbour, and scores
//! those by a weighted sum of features. The best few are scored again with the room that they leave.

mod map;

use moapack_framework::{
    Cuboid, Length, Move, Options, Part, PieceSet, Placement, Proposals, Setting, Task, Turn,
};

use map::{Map, PLACE_FEATURES, ROOM_FEATURES};

/// The places whose room is worked out.
const FINALISTS: usize = 16;
/// Of the pieces that fit a space. Only a catalog of blocks has more.
const MOST_PIECES: usize = 64;
/// It puts the other places behind the finalists.
const SETBACK: f32 = 1e3;

/// docs/benchmarks.md says how they were chosen.
#[rustfmt::skip]
const WEIGHTS: [(Setting, f32); PLACE_FEATURES + ROOM_FEATURES] = [
    (weight("shut", "Weight of the volume that a box shuts in under itself"), -3.0),
    (weight("top", "Weight of the height of its top"), -1.0),
    (weight("bottom", "Weight of the height of its bottom"), -0.5),
    (weight("wall", "Weight of the share of its sides at a wall"), 1.5),
    (weight("contact", "Weight of the share of its sides at other boxes"), 1.5),
    (weight("level-share", "Weight of the share of its top's edge that is level with its neighbours"), 0.5),
    (weight("level", "Weight of the length of that edge"), 0.5),
    (weight("steps", "Weight of the change in the length of steps between heights"), -0.5),
    (weight("step-height", "Weight of the change in their area"), -0.5),
    (weight("corner", "Weight of its distance from a corner"), -0.5),
    (weight("roof", "Weight of ending at the roof"), 0.5),
    (weight("near-roof", "Weight of ending just under the roof"), -0.2),
    (weight("volume", "Weight of its volume"), 0.5),
    (weight("footprint", "Weight of its footprint"), 0.0),
    (weight("depth", "Weight of its distance from the front wall, with a door"), -0.5),
    (weight("barred", "Weight of the volume that it shuts off from the door"), -3.0),
    (weight("lowest-1", "Weight of the height of the lowest window of size 1 of 4"), -0.5),
    (weight("room-1", "Weight of the number of windows of size 1 that still take a cube"), 0.5),
    (weight("lowest-2", "Weight of the height of the lowest window of size 2 of 4"), -0.5),
    (weight("room-2", "Weight of the number of windows of size 2 that still take a cube"), 1.0),
    (weight("lowest-3", "Weight of the height of the lowest window of size 3 of 4"), -0.5),
    (weight("room-3", "Weight of the number of windows of size 3 that still take a cube"), 2.0),
    (weight("lowest-4", "Weight of the height of the lowest window of size 4 of 4"), -0.5),
    (weight("room-4", "Weight of the number of windows of size 4 that still take a cube"), 1.0),
];

const fn weight(name: &'static str, about: &'static str) -> Setting {
    Setting::number(name, "auto", -100.0, 100.0, about)
}

pub struct HeightMap {
    weights: [f32; WEIGHTS.len()],
    map: Map,
    /// The scored moves, the best first, and the moves and the offer that they were found for.
    ranked: Vec<(f32, Move)>,
    found_for: (Vec<Move>, PieceSet),
}

impl Part for HeightMap {
    const NAME: &str = "height-map";
    const ABOUT: &str = "For boxes that arrive one by one: the place that keeps the top of the load level and roomy";
    const OPTIONS: &[Setting] = &{
        let (mut all, mut next) = ([WEIGHTS[0].0; WEIGHTS.len()], 0);
        while next < WEIGHTS.len() {
            all[next] = WEIGHTS[next].0;
            next += 1;
        }
        all
    };

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let mut own = Self::tuned(task);
        own.weights =
            WEIGHTS.map(|(setting, usual)| options.number_or(setting.name(), usual.into()) as f32);
        Ok(own)
    }
}

fn holds(turn: &Turn, space: &Cuboid, step: &Move) -> bool {
    space.contains(step.cuboid())
        && space.min[2] == step.cuboid().min[2]
        && turn.offered().contains(step.piece())
}

fn dot(weights: &[f32], features: &[f32]) -> f32 {
    weights
        .iter()
        .zip(features)
        .map(|(weight, feature)| weight * feature)
        .sum()
}

/// Each fitting piece along the four sides of a space: in its corners, and flush with the edges of the boxes around.
fn add_places(turn: &Turn, space: &Cuboid, places: &mut Vec<Move>) {
    let floor = space.min[2];
    let touches = |other: &&Cuboid| {
        other.max[2] >= floor
            && (0..2).all(|axis| {
                other.min[axis] <= space.max[axis] && space.min[axis] <= other.max[axis]
            })
    };
    let around = Vec::from_iter(turn.load().moves().iter().map(Move::cuboid).filter(touches));
    let edges = [0, 1].map(|axis| {
        let mut edges = Vec::from_iter(
            around
                .iter()
                .flat_map(|other| [other.min[axis], other.max[axis]]),
        );
        edges.sort_unstable();
        edges.dedup();
        edges
    });
    for piece in turn.fitting(space).take(MOST_PIECES) {
        let size = turn.catalog().sizes()[piece];
        for axis in 0..2 {
            let ends = |axis: usize| [space.min[axis], space.max[axis] - size[axis]];
            let flush = edges[axis]
                .iter()
                .flat_map(|&edge| [edge, edge - size[axis]]);
            let within = |place: &Length| ends(axis)[0] < *place && *place < ends(axis)[1];
            for (along, across) in flush
                .filter(within)
                .chain(ends(axis))
                .flat_map(|along| ends(1 - axis).map(|across| (along, across)))
            {
                let mut at = [across, across, floor];
                at[axis] = along;
                let step = Move::new(turn.catalog(), piece, at);
                if floor == 0 || around.iter().any(|lower| step.cuboid().rests_on(lower)) {
                    places.push(step);
                }
            }
        }
    }
}

impl HeightMap {
    pub(crate) fn tuned(task: &Task) -> Self {
        Self {
            weights: WEIGHTS.map(|(_, weight)| weight),
            map: Map::new(task),
            ranked: Vec::new(),
            found_for: Default::default(),
        }
    }

    fn rank_moves(&mut self, turn: &Turn) {
        let mut places = Vec::new();
        turn.spaces()
            .iter()
            .for_each(|space| add_places(turn, space, &mut places));
        places.sort_unstable_by_key(|step| (step.piece(), step.cuboid().min));
        places.dedup();
        self.map.set(turn.load().moves().iter().map(Move::cuboid));
        let (of_place, of_room) = self.weights.split_at(PLACE_FEATURES);
        let supported = places.into_iter().filter(|step| turn.is_supported(step));
        self.ranked = supported
            .map(|step| {
                (
                    dot(of_place, &self.map.place_features(step.cuboid())) - SETBACK,
                    step,
                )
            })
            .collect();
        self.ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let finalists = FINALISTS.min(self.ranked.len());
        for (score, step) in &mut self.ranked[..finalists] {
            *score += SETBACK + dot(of_room, &self.map.room_features(step.cuboid()));
        }
        self.ranked[..finalists].sort_by(|a, b| b.0.total_cmp(&a.0));
    }
}

impl Placement for HeightMap {
    /// That of the best move. The host asks again without a space whose moves were all refused.
    fn choose_space(&mut self, turn: &Turn) -> usize {
        if self.found_for.0 != turn.load().moves() || self.found_for.1 != *turn.offered() {
            self.rank_moves(turn);
            self.found_for = (turn.load().moves().to_vec(), turn.offered().clone());
        }
        let space_of = |(_, step): &(f32, Move)| {
            turn.spaces()
                .iter()
                .position(|space| holds(turn, space, step))
        };
        self.ranked.iter().find_map(space_of).unwrap_or(0)
    }

    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        for &(score, step) in self
            .ranked
            .iter()
            .filter(|(_, step)| holds(turn, space, step))
        {
            proposals.offer(score.into(), step);
        }
    }
}
