//! The scored placement: the best-scoring block in the best corner.

mod contact;
mod leftover;
mod scan;

use contact::Surroundings;
use leftover::Leftovers;
use moapack_framework::{
    Catalog, Cuboid, Options, Part, Piece, Placement, Proposals, Task, Turn, libm,
};
use multiversion::multiversion;

use crate::knob;

#[derive(Clone, Copy)]
struct Weights {
    boxes: f64,
    fullness: f64,
    sides: [f64; 3],
    top: f64,
    usable: [f32; 3],
    contact: f32,
    floor: f32,
    reach: f32,
    faces: [f32; 3],
    distance: [f32; 3],
    size: f32,
    most: usize,
}

pub struct Scored {
    weights: Weights,
    /// For each axis, whether a piece may go to the far end of a space.
    has_far_corner: [bool; 3],
    leftovers: Leftovers,
    surroundings: Surroundings,
    ranks: Vec<f32>,
}

impl Part for Scored {
    const NAME: &str = "scored";
    const ABOUT: &str = "The block that scores best by volume, contact and usable leftover, in the corner nearest a container corner";

    fn new(task: &Task, _options: &Options) -> Result<Self, String> {
        let s = task.support() > 0.0;
        let k = |name: &str, with: f64, without: f64| knob(name, if s { with } else { without });
        let weights = Weights {
            boxes: k("BOXES", -0.1, -0.2),
            fullness: k("FULL", 8.0, 10.0),
            sides: [k("SX", 0.0, 0.0), k("SY", 0.0, 0.0), k("SZ", 0.4, 0.0)],
            top: k("TOP", 0.0, 0.0),
            usable: [
                k("UX", 1.5, 1.0) as f32,
                k("UY", 1.5, 1.0) as f32,
                k("UZ", 1.5, 1.0) as f32,
            ],
            contact: k("CONTACT", 1.0, 3.0) as f32,
            floor: k("FLOOR", 0.0, 0.0) as f32,
            reach: k("REACH", 0.04, 0.04) as f32,
            faces: [k("FX", 1.0, 1.0) as f32, k("FY", 1.0, 1.0) as f32, 1.0],
            distance: [k("DX", 1.0, 1.0) as f32, 1.0, k("DZ", 8.0, 1.0) as f32],
            size: k("DS", 0.01, 0.01) as f32,
            most: k("MOST", 1000.0, 1000.0) as usize,
        };
        let mut weights = weights;
        if task.front_first() {
            weights.distance = [4.0, 0.25, 1.0];
        }
        let has_far_corner = [
            !task.front_first() && knob("FARX", 1.0) > 0.0,
            true,
            !s && knob("FARZ", 1.0) > 0.0,
        ];
        Ok(Self {
            weights,
            has_far_corner,
            leftovers: Leftovers::default(),
            surroundings: Surroundings::default(),
            ranks: Vec::new(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        self.leftovers = Leftovers::new(catalog.task());
        self.ranks = catalog.ranks().iter().map(|&rank| rank as f32).collect();
    }
}

impl Placement for Scored {
    /// The logarithm of the factors that depend on the piece alone.
    fn rank(&self, _: &Task, piece: &Piece) -> f64 {
        let (weights, size) = (&self.weights, piece.size());
        let fullness = piece.volume() / Cuboid::at([0; 3], size).volume();
        let top = piece.top().shared_footprint(&piece.top()) as f64
            / (f64::from(size[0]) * f64::from(size[1]));
        let shape: f64 = (0..3)
            .map(|axis| weights.sides[axis] * libm::log2(size[axis].into()))
            .sum();
        libm::log2(piece.appeal())
            + weights.boxes * libm::log2(piece.boxes().into())
            + weights.fullness * libm::log2(fullness)
            + weights.top * (top - 1.0)
            + shape
    }

    fn choose_space(&mut self, turn: &Turn) -> usize {
        nearest_space(self, turn.spaces(), &turn.task().room())
    }

    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        let room = turn.task().room();
        let is_far = [0, 1, 2].map(|axis| {
            self.has_far_corner[axis] && room.max[axis] - space.max[axis] < space.min[axis]
        });
        scan::propose(self, turn, space, is_far, proposals);
    }
}

/// The space nearest a corner of the room, the larger on a tie.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2"))]
fn nearest_space(scored: &Scored, spaces: &[Cuboid], room: &Cuboid) -> usize {
    let far = [0, 1, 2].map(|axis| {
        if scored.has_far_corner[axis] {
            room.max[axis]
        } else {
            i32::MAX
        }
    });
    let mut best = (f32::INFINITY, 0);
    for (index, space) in spaces.iter().enumerate() {
        let along = |axis: usize| {
            space.min[axis].min(far[axis] - space.max[axis]) as f32 * scored.weights.distance[axis]
                - (space.max[axis] - space.min[axis]) as f32 * scored.weights.size
        };
        let distance = along(0) + along(1) + along(2);
        if distance < best.0 {
            best = (distance, index);
        }
    }
    best.1
}
