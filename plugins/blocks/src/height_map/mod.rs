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
const WEIGHTS: [Setting; PLACE_FEATURES + ROOM_FEATURES] = [
    weight("shut", "-4.4", "Weight of the empty volume that a box encloses below itself"),
    weight("top", "-0.98", "Weight of the height of its top"),
    weight("bottom", "-0.81", "Weight of the height of its bottom"),
    weight("wall", "0.84", "Weight of the share of its sides at a wall"),
    weight("contact", "0.85", "Weight of the share of its sides at other boxes"),
    weight("level-share", "0.4", "Weight of the share of its top's edge that is level with its neighbours"),
    weight("level", "0.35", "Weight of the length of that edge"),
    weight("steps", "-0.81", "Weight of the change in the length of steps between heights"),
    weight("step-height", "-0.92", "Weight of the change in their area"),
    weight("corner", "-0.48", "Weight of its distance from a corner"),
    weight("roof", "1.1", "Weight of ending at the roof"),
    weight("near-roof", "-0.35", "Weight of ending just under the roof"),
    weight("volume", "0.5", "Weight of its volume"),
    weight("footprint", "0.2", "Weight of its footprint"),
    weight("depth", "-0.5", "Weight of its distance from the front wall, with a door"),
    weight("barred", "-3", "Weight of the volume that it blocks from the door"),
    weight("lowest-1", "-0.77", "Weight of the height of the lowest window of size 1 of 4"),
    weight("room-1", "0.34", "Weight of the number of windows of size 1 that still take a cube"),
    weight("lowest-2", "-0.79", "Weight of the height of the lowest window of size 2 of 4"),
    weight("room-2", "0.93", "Weight of the number of windows of size 2 that still take a cube"),
    weight("lowest-3", "-1.2", "Weight of the height of the lowest window of size 3 of 4"),
    weight("room-3", "3.8", "Weight of the number of windows of size 3 that still take a cube"),
    weight("lowest-4", "-0.92", "Weight of the height of the lowest window of size 4 of 4"),
    weight("room-4", "1.8", "Weight of the number of windows of size 4 that still take a cube"),
];

const fn weight(name: &'static str, usual: &'static str, about: &'static str) -> Setting {
    Setting::number(name, usual, -100.0, 100.0, about)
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
    const OPTIONS: &[Setting] = &WEIGHTS;

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let mut own = Self::tuned(task);
        own.weights = WEIGHTS.map(|setting| options.number(setting.name()) as f32);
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
            weights: WEIGHTS.map(|setting| setting.default().parse().expect("it is a number")),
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
