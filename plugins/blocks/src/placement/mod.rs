//! The scored placement: the best-scoring block in the best corner.

mod contact;
mod leftover;
mod scan;
mod scored;
mod strength;
mod tuned;
mod weights;

use contact::Surroundings;
use fearless_simd::dispatch;
use leftover::Leftovers;
use moapack_constraints::tools::WEIGHS_STRENGTH;
use moapack_framework::{
    Catalog, Cuboid, Options, Part, Piece, Placement, Proposals, Setting, Task, Turn, libm,
};

use crate::corners::{CORNER_GENES, Corners};
use crate::height_map::HeightMap;
use crate::lanes::{VECTORS, level};
pub use scored::Scored;
use strength::Strengths;
use tuned::TUNED;
use weights::Weights;

const CANDIDATES: Setting = Setting::integer(
    "candidates",
    "96",
    1,
    1_000_000,
    "Maximum number of pieces scored for one move",
);

const ONLINE: Setting = Setting::switch(
    "online",
    "true",
    "Use the placement height-map when boxes arrive one by one",
);

impl Part for Scored {
    const NAME: &str = "scored";
    const ABOUT: &str = "The block that scores best by volume, contact, usable leftover and strength, in the corner nearest a container corner";
    const OPTIONS: &[Setting] = &{
        let (mut all, mut next) = ([VECTORS; TUNED.len() + 3], 0);
        while next < TUNED.len() {
            all[next] = TUNED[next].0;
            next += 1;
        }
        (all[next], all[next + 1]) = (CANDIDATES, ONLINE);
        all
    };
    const PROVIDES: &[&str] = &[WEIGHS_STRENGTH];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let weights = Weights::new(task, options);
        let [thick, long, stiff] = weights.awkward;
        let awkwardness = task.items().iter().map(|item| {
            let mut sides = item.size().map(f64::from);
            sides.sort_by(f64::total_cmp);
            thick * libm::log2(sides[0]) + long * libm::log2(sides[2])
                - stiff * libm::log2(item.sizes().len().max(1) as f64)
        });
        let sizes = task.items().iter().flat_map(|item| item.sizes());
        let lowest_box = sizes.map(|size| size[2]).min().unwrap_or(0);
        Ok(Self {
            online: (task.is_online() && options.switch("online"))
                .then(|| Box::new(HeightMap::tuned(task))),
            level: level(options),
            weights,
            reads_genes: task.is_provided(CORNER_GENES),
            has_far_corner: [false; 3],
            awkwardness: awkwardness.collect(),
            highest_carrier: task.room().size()[2] - lowest_box,
            leftovers: Leftovers::default(),
            surroundings: Surroundings::new(&task.room()),
            strengths: Strengths::default(),
            records: Vec::new(),
            queue: Box::new([0; _]),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        self.leftovers = Leftovers::new(catalog.task(), self.weights.choice);
        self.strengths = Strengths::new(catalog, &self.weights.strength);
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
        let top = match size[2] > self.highest_carrier {
            true => 1.0,
            false => {
                piece.top().shared_footprint(&piece.top()) as f64
                    / (f64::from(size[0]) * f64::from(size[1]))
            }
        };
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
        if let Some(online) = &mut self.online {
            return online.choose_space(turn);
        }
        let task = turn.task();
        let corners = match self.reads_genes {
            true => Corners::of(turn.load().genes()),
            false => Corners::PLAIN,
        };
        // Building from one end, from both sides, and from the ceiling too where that is allowed.
        self.has_far_corner = [
            corners.flips[0] && !task.front_first(),
            !corners.flips[1],
            !corners.flips[2] && !task.needs_support(),
        ];
        let by = [0, 1, 2].map(|axis| self.weights.distance[axis] * corners.stretch[axis]);
        dispatch!(self.level, _simd => self.nearest_space(turn.spaces(), &task.room(), by))
    }

    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        if let Some(online) = &mut self.online {
            return online.propose(turn, space, proposals);
        }
        dispatch!(self.level, simd => scan::propose(simd, self, turn, space, proposals));
    }
}

impl Scored {
    /// The space nearest a corner of the room, the larger on a tie. The compiler vectorises it.
    #[inline(always)]
    fn nearest_space(&self, spaces: &[Cuboid], room: &Cuboid, by: [f32; 3]) -> usize {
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
                distance += space.min[axis].min(far[axis] - space.max[axis]) as f32 * by[axis];
                lacking += room.max[axis] - space.max[axis] + space.min[axis];
            }
            // The bits of floats that are not negative are ordered as the floats are.
            nearest = nearest.min(
                u64::from((distance + lacking as f32 * weights.smallness).to_bits()) << 32
                    | index as u64,
            );
        }
        nearest as u32 as usize
    }
}
