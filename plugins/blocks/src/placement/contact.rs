//! How much of a piece's surface lies near a wall or another piece, for 16 pieces at once.

use fearless_simd::{f32x4, f32x16, i32x4, mask32x4, prelude::*};
use moapack_framework::{Cuboid, Length, Move};

use crate::lanes::{Meets, corners};

/// Turns a ramp into a step.
const STEEP: f32 = 1e4;

/// A side of something next to the space, seen from the corner where the piece goes.
///
/// The area that a piece shares with it is the product over the axes of
/// `clamp(size * slope - offset, 0, most)`: a shared length along the face, and along its normal a
/// step from 0 to the face's weight where the piece comes within reach.
#[derive(Clone, Copy, Default)]
struct Face {
    slope: [f32; 4],
    offset: [f32; 4],
    most: [f32; 4],
}

/// The walls and pieces around one space.
pub(super) struct Surroundings {
    walls: [Cuboid; 6],
    near: Vec<Cuboid>,
    faces: Vec<Face>,
    count: usize,
}

impl Surroundings {
    pub fn new(room: &Cuboid) -> Self {
        let walls = std::array::from_fn(|side| {
            let (axis, mut wall) = (side % 3, *room);
            wall.min[axis] = if side < 3 { -1 } else { room.max[axis] };
            wall.max[axis] = wall.min[axis] + 1;
            wall
        });
        Self {
            walls,
            near: Vec::new(),
            faces: Vec::new(),
            count: 0,
        }
    }

    /// `reach` is the gap that still counts as contact, as a share of the piece's size.
    #[inline(always)]
    pub fn gather<S: Simd>(
        &mut self,
        simd: S,
        moves: &[Move],
        space: &Cuboid,
        is_far: [bool; 3],
        reach: f32,
        weights: [f32; 4],
    ) {
        if self.near.len() < moves.len() + self.walls.len() {
            self.near
                .resize(2 * (moves.len() + self.walls.len()), Cuboid::default());
            self.faces.resize(self.near.len(), Face::default());
        }
        let size = space.size();
        let margin = |axis: usize| (size[axis] as f32 * reach) as Length + 1;
        let is_near = Meets::new(simd, space, [margin(0), margin(1), margin(2)]);
        let mut near = 0;
        for wall in &self.walls {
            self.near[near] = *wall;
            near += usize::from(is_near.test(corners(simd, wall)));
        }
        for step in moves {
            self.near[near] = *step.cuboid();
            near += usize::from(is_near.test(corners(simd, step.cuboid())));
        }

        let point = |[x, y, z]: [Length; 3]| i32x4::load_array(simd, [x, y, z, 0]);
        let (low, high, size) = (point(space.min), point(space.max), point(size));
        let is_far = mask32x4::from_bitmask(
            simd,
            u64::from(is_far[0]) | u64::from(is_far[1]) << 1 | u64::from(is_far[2]) << 2,
        );
        let (zero, one) = (i32x4::splat(simd, 0), f32x4::splat(simd, 1.0));
        let (behind_slope, beyond_slope) = (
            f32x4::splat(simd, reach * STEEP),
            f32x4::splat(simd, (1.0 + reach) * STEEP),
        );
        let weights = f32x4::load_array(simd, weights);
        let mut count = 0;
        for other in &self.near[..near] {
            let (min, max) = (point(other.min), point(other.max));
            let (from, to) = (
                is_far.select(high - max, min - low),
                is_far.select(high - min, max - low),
            );
            let is_beyond = from.simd_ge(size);
            let is_normal = is_beyond | to.simd_le(zero);
            let depth: f32x4<S> = is_beyond.select(from, zero - to).to_float();
            let from = from.max(zero);
            let face = &mut self.faces[count];
            is_normal
                .select(is_beyond.select(beyond_slope, behind_slope), one)
                .store_array(&mut face.slope);
            is_normal
                .select(depth * STEEP, from.to_float())
                .store_array(&mut face.offset);
            is_normal
                .select(weights, (to - from).to_float())
                .store_array(&mut face.most);
            // What lies off an edge or a corner of the space faces nothing.
            count += usize::from((is_normal.to_bitmask() & 0b111).is_power_of_two());
        }
        self.count = count;
    }

    /// The area of each piece that is within reach of a face, each face by its weight.
    #[inline(always)]
    pub fn contact<S: Simd>(&self, simd: S, sizes: &[f32x16<S>; 3]) -> f32x16<S> {
        let zero = f32x16::splat(simd, 0.0);
        let mut area = zero;
        for face in &self.faces[..self.count] {
            let x = (sizes[0] * face.slope[0] - face.offset[0])
                .max(zero)
                .min(face.most[0]);
            let y = (sizes[1] * face.slope[1] - face.offset[1])
                .max(zero)
                .min(face.most[1]);
            let z = (sizes[2] * face.slope[2] - face.offset[2])
                .max(zero)
                .min(face.most[2]);
            area += x * y * z;
        }
        area
    }
}
