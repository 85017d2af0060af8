//! The scored placement: the best-scoring block in the best corner.

mod contact;
mod leftover;
mod scan;

use contact::Surroundings;
use fearless_simd::{Level, dispatch};
use leftover::Leftovers;
use moapack_framework::{
    Catalog, Cuboid, Options, Part, Piece, Placement, Proposals, Setting, Task, Turn, libm,
};

use crate::knob;
use crate::lanes::{VECTORS, level};

#[derive(Clone, Copy)]
struct Weights {
    boxes: f64,
    fullness: f64,
    sides: [f64; 3],
    top: f64,
    thick: f64,
    long: f64,
    turns: f64,
    waste: [f32; 3],
    spread: [f32; 3],
    contact: f32,
    late_contact: f32,
    late_waste: f32,
    floor: f32,
    reach: f32,
    faces: [f32; 4],
    distance: [f32; 3],
    size: f32,
    most: usize,
}

pub struct Scored {
    level: Level,
    weights: Weights,
    /// For each axis, whether a piece may go to the far end of a space.
    has_far_corner: [bool; 3],
    awkwardness: Vec<f64>,
    leftovers: Leftovers,
    surroundings: Surroundings,
    /// For each piece, its size and the bits of its rank; then one that fits nowhere.
    records: Vec<[i32; 4]>,
    queue: Box<scan::Queue>,
}

impl Part for Scored {
    const NAME: &str = "scored";
    const ABOUT: &str = "The block that scores best by volume, contact and usable leftover, in the corner nearest a container corner";
    const OPTIONS: &[Setting] = &[VECTORS];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let s = task.support() > 0.0;
        let t = ((libm::log2(task.items().len() as f64) - 3.0) / 2.6).clamp(0.0, 1.0);
let k = |name: &str, v: [f64; 4]| knob(name, if s { v[0] + t * (v[1] - v[0]) } else { v[2] + t * (v[3] - v[2]) });
        let mut weights = Weights {
            boxes: k("BOXES", [-0.24, -0.24, -0.48, -0.33]),
            fullness: k("FULL", [8.0, 13.0, 7.0, 8.4]),
            sides: [k("SX", [-0.07, -0.08, 0.0, -0.15]), k("SY", [0.1, 0.18, 0.04, 0.16]), k("SZ", [0.48, 0.42, 0.09, 0.07])],
            top: k("TOP", [0.0, 2.5, 0.0, 0.0]),
            thick: k("THICK", [-0.12, -0.14, 0.05, 0.0]),
            long: k("LONG", [0.08, 0.17, 0.0, 0.14]),
            turns: k("TURNS", [0.14, 0.16, 0.09, 0.09]),
            waste: [
                k("UX", [3.1, 1.9, 1.8, 1.4]) as f32,
                k("UY", [3.3, 2.0, 1.9, 1.4]) as f32,
                k("UZ", [2.2, 2.8, 2.3, 1.1]) as f32,
            ],
            spread: [
                k("LX", [0.9, 0.45, 0.7, 0.7]) as f32,
                k("LY", [0.6, 0.45, 0.7, 0.7]) as f32,
                k("LZ", [0.55, 0.45, 1.0, 0.7]) as f32,
            ],
            contact: k("CONTACT", [1.55, 1.65, 2.5, 2.7]) as f32,
            late_contact: k("LATEC", [-0.45, -0.35, 0.0, 0.0]) as f32,
            late_waste: k("LATEW", [0.2, 0.0, 0.0, -0.1]) as f32,
            floor: k("FLOOR", [0.08, 0.09, 0.16, 0.1]) as f32,
            reach: k("REACH", [0.045, 0.046, 0.04, 0.04]) as f32,
            faces: [k("FX", [1.0, 1.0, 1.0, 1.1]) as f32, k("FY", [1.0, 1.1, 1.2, 1.4]) as f32, 1.0, 0.0],
            distance: [k("DX", [1.2, 1.4, 1.0, 1.3]) as f32, 1.0, k("DZ", [10.0, 40.0, 1.1, 1.0]) as f32],
            size: k("DS", [0.014, 0.01, 0.002, 0.005]) as f32,
            most: k("MOST", [64.0, 64.0, 96.0, 96.0]) as usize,
        };
        if task.front_first() {
            weights.distance = [4.0, 0.25, 1.0];
        }
        let has_far_corner = [
            !task.front_first() && knob("FARX", 0.0) > 0.0,
            knob("FARY", 1.0) > 0.0,
            !s && knob("FARZ", 1.0) > 0.0,
        ];
        let awkwardness = task.items().iter().map(|item| {
            let mut sides = item.size().map(f64::from);
            sides.sort_by(f64::total_cmp);
            weights.thick * libm::log2(sides[0]) + weights.long * libm::log2(sides[2])
                - weights.turns * libm::log2(item.sizes().len().max(1) as f64)
        });
        Ok(Self {
            level: level(options),
            weights,
            has_far_corner,
            awkwardness: awkwardness.collect(),
            leftovers: Leftovers::default(),
            surroundings: Surroundings::new(&task.room()),
            records: Vec::new(),
            queue: Box::new([0; _]),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        self.leftovers = Leftovers::new(catalog.task());
        let records = catalog
            .sizes()
            .iter()
            .zip(catalog.ranks())
            .map(|(&[x, y, z], &rank)| [x, y, z, (rank as f32).to_bits() as i32]);
        self.records = records
            .chain([[i32::MAX, 1, 1, f32::NEG_INFINITY.to_bits() as i32]])
            .collect();
    }
}

impl Placement for Scored {
    /// The logarithm of the factors that depend on the piece alone.
    fn rank(&self, task: &Task, piece: &Piece) -> f64 {
        let (weights, size) = (&self.weights, piece.size());
        let log = |number: f64| f64::from(libm::log2f(number as f32));
        let fullness = piece.volume() / Cuboid::at([0; 3], size).volume();
        let top = piece.top().shared_footprint(&piece.top()) as f64
            / (f64::from(size[0]) * f64::from(size[1]));
        let shape: f64 = (0..3)
            .map(|axis| weights.sides[axis] * log(size[axis].into()))
            .sum();
        let awkward: f64 = piece
            .contents()
            .iter()
            .map(|count| {
                self.awkwardness[count.item]
                    * task.items()[count.item].volume()
                    * f64::from(count.boxes)
            })
            .sum();
        libm::log2(piece.appeal())
            + weights.boxes * log(piece.boxes().into())
            + weights.fullness * log(fullness)
            + weights.top * (top - 1.0)
            + shape
            + awkward / piece.volume()
    }

    fn choose_space(&mut self, turn: &Turn) -> usize {
        dispatch!(self.level, _simd => self.nearest_space(turn.spaces(), &turn.task().room()))
    }

    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        dispatch!(self.level, simd => scan::propose(simd, self, turn, space, proposals));
    }
}

impl Scored {
    /// The space nearest a corner of the room, the larger on a tie. The compiler vectorises it.
    #[inline(always)]
    fn nearest_space(&self, spaces: &[Cuboid], room: &Cuboid) -> usize {
        let far = |axis: usize| {
            if self.has_far_corner[axis] {
                room.max[axis]
            } else {
                i32::MAX
            }
        };
        let (far, weights) = ([far(0), far(1), far(2)], &self.weights);
        let mut nearest = u64::MAX;
        for (index, space) in spaces.iter().enumerate() {
            let (mut distance, mut lacking) = (0.0, 0);
            for axis in 0..3 {
                distance += space.min[axis].min(far[axis] - space.max[axis]) as f32
                    * weights.distance[axis];
                lacking += room.max[axis] - space.max[axis] + space.min[axis];
            }
            // The bits of floats that are not negative are ordered as the floats are.
            nearest = nearest.min(
                u64::from((distance + lacking as f32 * weights.size).to_bits()) << 32
                    | index as u64,
            );
        }
        nearest as u32 as usize
    }
}
