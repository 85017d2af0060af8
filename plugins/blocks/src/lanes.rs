//! Cuboids in vector registers.
//!
//! Kernels use only operations that round alike on every instruction set (no fused multiply-add),
//! so that AVX-512, AVX2 and the portable path give the same plans.

use fearless_simd::{Level, i32x4, i32x8, prelude::*};
use moapack_framework::{Cuboid, Options, Setting};

/// The option of each part that has vector kernels.
pub const VECTORS: Setting = Setting::choice(
    "vectors",
    "best",
    "best|avx2|portable",
    "The widest instructions to use; plans are the same",
);

pub fn level(options: &Options) -> Level {
    match options.text(VECTORS.name()) {
        "best" => Level::new(),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        "avx2" => Level::new()
            .as_avx2()
            .map_or(Level::baseline(), Level::Avx2),
        _ => Level::baseline(),
    }
}

/// The lanes min x, y, z, max x, then min z, max x, y, z: two overlapping loads.
#[inline(always)]
pub fn corners<S: Simd>(simd: S, Cuboid { min, max }: &Cuboid) -> i32x8<S> {
    let low = i32x4::load_array(simd, [min[0], min[1], min[2], max[0]]);
    low.combine(i32x4::load_array(simd, [min[2], max[0], max[1], max[2]]))
}

/// A test of whether cuboids share volume with one cuboid.
#[derive(Clone, Copy)]
pub struct Meets<S: Simd> {
    flips: i32x8<S>,
    limits: i32x8<S>,
}

impl<S: Simd> Meets<S> {
    /// With a margin of 1, touching is enough.
    #[inline(always)]
    pub fn new(simd: S, Cuboid { min, max }: &Cuboid, margin: [i32; 3]) -> Self {
        let flips = i32x8::load_array(simd, [-1, -1, -1, 0, -1, 0, 0, 0]);
        let (x, y, z) = (
            !(max[0] + margin[0]),
            !(max[1] + margin[1]),
            !(max[2] + margin[2]),
        );
        let limits = [
            x,
            y,
            z,
            i32::MIN,
            z,
            min[0] - margin[0],
            min[1] - margin[1],
            min[2] - margin[2],
        ];
        Self {
            flips,
            limits: i32x8::load_array(simd, limits),
        }
    }

    #[inline(always)]
    pub fn test(&self, corners: i32x8<S>) -> bool {
        (corners ^ self.flips).simd_gt(self.limits).all_true()
    }
}
