//! How much of a piece's surface lies near a wall or another piece, for many pieces at once.

use moapack_framework::{Cuboid, Move};

/// The pieces scored together.
pub(super) const LANES: usize = 16;
pub(super) type Lanes = [f32; LANES];

#[inline(always)]
pub(super) fn lanes(each: impl Fn(usize) -> f32) -> Lanes {
    let mut all = [0.0; LANES];
    for (lane, one) in all.iter_mut().enumerate() {
        *one = each(lane);
    }
    all
}

/// Unlike `f32::min`, one instruction.
#[inline(always)]
pub(super) fn min(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(super) fn max(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// A rectangle that faces the space, measured from the corner where the piece goes.
#[derive(Clone, Copy, Default)]
struct Face {
    /// Its distance from that corner, along its normal.
    depth: f32,
    from: [f32; 2],
    to: [f32; 2],
}

/// The walls and pieces around one space.
#[derive(Default)]
pub(super) struct Surroundings {
    /// For each axis, the faces behind the corner and those beyond the space.
    faces: [[Vec<Face>; 2]; 3],
}

impl Surroundings {
    #[inline(always)]
    pub fn gather(
        &mut self,
        moves: &[Move],
        room: &Cuboid,
        space: &Cuboid,
        is_far: [bool; 3],
        reach: f32,
    ) {
        self.faces.iter_mut().flatten().for_each(Vec::clear);
        let size = space.size();
        let margin = size.map(|length| (length as f32 * reach) as i32);
        let local = |other: &Cuboid| {
            let ends = |axis: usize| match is_far[axis] {
                true => (
                    space.max[axis] - other.max[axis],
                    space.max[axis] - other.min[axis],
                ),
                false => (
                    other.min[axis] - space.min[axis],
                    other.max[axis] - space.min[axis],
                ),
            };
            let [x, y, z] = [ends(0), ends(1), ends(2)];
            ([x.0, y.0, z.0], [x.1, y.1, z.1])
        };
        let (from, to) = local(room);
        for axis in 0..3 {
            let wall = |depth: i32| Face {
                depth: depth as f32,
                from: [0.0; 2],
                to: [f32::MAX; 2],
            };
            if -from[axis] <= margin[axis] {
                self.faces[axis][0].push(wall(-from[axis]));
            }
            if to[axis] - size[axis] <= margin[axis] {
                self.faces[axis][1].push(wall(to[axis]));
            }
        }
        let around = Cuboid {
            min: [0, 1, 2].map(|axis| space.min[axis] - margin[axis] - 1),
            max: [0, 1, 2].map(|axis| space.max[axis] + margin[axis] + 1),
        };
        for other in moves
            .iter()
            .map(Move::cuboid)
            .filter(|other| other.intersects(&around))
        {
            let (from, to) = local(other);
            let is_beside = [0, 1, 2].map(|axis| (to[axis] <= 0) | (from[axis] >= size[axis]));
            if is_beside.map(u8::from).iter().sum::<u8>() != 1 {
                continue;
            }
            let axis = usize::from(is_beside[1]) + 2 * usize::from(is_beside[2]);
            let across = [[1, 2], [2, 0], [0, 1]][axis];
            let is_beyond = from[axis] > 0;
            let depth = if is_beyond { from[axis] } else { -to[axis] };
            let face = Face {
                depth: depth as f32,
                from: across.map(|axis| from[axis].max(0) as f32),
                to: across.map(|axis| to[axis] as f32),
            };
            self.faces[axis][usize::from(is_beyond)].push(face);
        }
    }

    /// The share of each piece's surface that is within `reach` times its size of a face.
    #[inline(always)]
    pub fn contact(&self, sizes: &[Lanes; 3], reach: f32, weights: [f32; 3]) -> Lanes {
        let (mut touching, mut surface) = ([0.0; LANES], [0.0; LANES]);
        for (axis, across) in [[1, 2], [2, 0], [0, 1]].into_iter().enumerate() {
            let (along, wide, high) = (&sizes[axis], &sizes[across[0]], &sizes[across[1]]);
            let whole = lanes(|lane| wide[lane] * high[lane]);
            for (faces, factor) in self.faces[axis].iter().zip([reach, 1.0 + reach]) {
                let within = lanes(|lane| along[lane] * factor);
                let mut area = [0.0; LANES];
                for face in faces {
                    area = lanes(|lane| {
                        let shared = max(min(wide[lane], face.to[0]) - face.from[0], 0.0)
                            * max(min(high[lane], face.to[1]) - face.from[1], 0.0);
                        area[lane]
                            + if face.depth <= within[lane] {
                                shared
                            } else {
                                0.0
                            }
                    });
                }
                touching =
                    lanes(|lane| touching[lane] + weights[axis] * min(area[lane], whole[lane]));
            }
            surface = lanes(|lane| surface[lane] + 2.0 * weights[axis] * whole[lane]);
        }
        lanes(|lane| touching[lane] / surface[lane])
    }
}
