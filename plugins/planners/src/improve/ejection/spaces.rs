//! Placing boxes in the near corners of maximal free spaces: quick, where rules are few.
//!
//! The tests are as good as random, so they run on vectors of spaces and not by branches.

use fearless_simd::{Level, dispatch, f32x16, i32x16, mask32x16, prelude::*};
use moapack_framework::{Cuboid, Length, Size};

/// A space is as tight as its least gap, and this share of all three.
const OTHER_GAPS: f32 = 0.2;
const LANES: usize = 16;

/// How a step chooses among the corners.
#[derive(Clone, Copy, Default)]
pub struct CornerRule {
    /// On the squared distances from the container's far corner (Gonçalves and Resende 2013).
    pub factors: [f32; 3],
    /// Whether to take the tightest space and turn instead.
    pub is_tightest: bool,
}

/// A space in each lane that is in use.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Batch {
    min: [[Length; LANES]; 3],
    max: [[Length; LANES]; 3],
    /// A bit for each lane.
    used: u16,
    /// The spaces that the cuboid being cut out touches or cuts.
    near: u16,
}

impl Batch {
    #[inline(always)]
    fn space(&self, lane: usize) -> Cuboid {
        let corner = |[x, y, z]: &[[Length; LANES]; 3]| [x[lane], y[lane], z[lane]];
        Cuboid {
            min: corner(&self.min),
            max: corner(&self.max),
        }
    }

    /// For each side, the spaces that do not reach a cuboid's: the near sides, then the far ones.
    #[inline(always)]
    fn short_of<S: Simd>(&self, simd: S, Cuboid { min, max }: &Cuboid) -> [u16; 6] {
        let mut short = [0; 6];
        for axis in 0..3 {
            let [near, far] = self.ends(simd, axis);
            short[axis] = near.simd_gt(min[axis]).to_bitmask() as u16;
            short[3 + axis] = far.simd_lt(max[axis]).to_bitmask() as u16;
        }
        short
    }

    /// The spaces that overlap a cuboid by at least `depth` along each axis.
    #[inline(always)]
    fn meeting<S: Simd>(&self, simd: S, other: &Cuboid, depth: Length) -> u16 {
        let mut meeting = self.used;
        for axis in 0..3 {
            let [near, far] = self.ends(simd, axis);
            let meets =
                near.simd_le(other.max[axis] - depth) & far.simd_ge(other.min[axis] + depth);
            meeting &= meets.to_bitmask() as u16;
        }
        meeting
    }

    #[inline(always)]
    fn ends<S: Simd>(&self, simd: S, axis: usize) -> [i32x16<S>; 2] {
        [
            i32x16::load_array_ref(simd, &self.min[axis]),
            i32x16::load_array_ref(simd, &self.max[axis]),
        ]
    }
}

/// Under support, each has its floor on the container's or on one box.
#[derive(Clone, Default)]
pub struct Spaces {
    batches: Vec<Batch>,
    /// Scratch.
    parts: Vec<Cuboid>,
    room: Size,
    /// No box on offer fits a space that is smaller along any axis.
    least: Size,
    needs_support: bool,
}

impl Spaces {
    #[inline]
    pub fn reset(&mut self, size: Size, reserved: &[Cuboid], least: Size, needs_support: bool) {
        (self.room, self.least, self.needs_support) = (size, least, needs_support);
        self.batches.truncate(1);
        self.batches.iter_mut().for_each(|batch| batch.used = 0);
        self.add(&Cuboid::at([0; 3], size));
        reserved.iter().for_each(|taken| self.cut(taken));
    }

    /// The number of vectors that a look at all spaces takes.
    pub fn batches(&self) -> usize {
        self.batches.len()
    }

    /// The cheapest place that costs more than `bar`, with its cost.
    #[inline]
    pub fn cheapest(&self, sizes: &[Size], rule: CornerRule, bar: f32) -> Option<(f32, Cuboid)> {
        dispatch!(Level::new(), simd => self.cheapest_with(simd, sizes, rule, bar))
    }

    #[inline(always)]
    fn cheapest_with<S: Simd>(
        &self,
        simd: S,
        sizes: &[Size],
        rule: CornerRule,
        bar: f32,
    ) -> Option<(f32, Cuboid)> {
        let (mut best, mut least) = (None, f32::INFINITY);
        for &size in sizes {
            for batch in &self.batches {
                let mut fitting = batch.used;
                let mut tightest = f32x16::splat(simd, f32::INFINITY);
                let mut costs = f32x16::splat(simd, 0.0);
                for (axis, side) in size.into_iter().enumerate() {
                    let [near, far] = batch.ends(simd, axis);
                    let gap = far - near - side;
                    fitting &= gap.simd_ge(0).to_bitmask() as u16;
                    if rule.is_tightest {
                        let gap = gap.to_float::<f32x16<S>>() * rule.factors[axis];
                        tightest = tightest.min(gap);
                        costs += gap * OTHER_GAPS;
                    } else {
                        let far: f32x16<S> = (near + (side - self.room[axis])).to_float();
                        costs -= far * far * rule.factors[axis];
                    }
                }
                if fitting == 0 {
                    continue;
                }
                if rule.is_tightest {
                    costs += tightest;
                }
                let open = mask32x16::from_bitmask(simd, fitting.into());
                let costs = (open & costs.simd_gt(bar)).select(costs, f32x16::splat(simd, least));
                let cheapest = costs.reduce_min();
                if cheapest < least {
                    let lane = costs.simd_eq(cheapest).to_bitmask().trailing_zeros() as usize;
                    best = Some(Cuboid::at(batch.space(lane % LANES).min, size));
                    least = cheapest;
                }
            }
        }
        best.map(|place| (least, place))
    }

    /// Takes a box out of the spaces. `others` is all else that might reach over its top.
    #[inline]
    pub fn take<'a>(&mut self, place: &Cuboid, others: impl Iterator<Item = &'a Cuboid>) {
        self.cut(place);
        let mut top = *place;
        (top.min[2], top.max[2]) = (place.max[2], self.room[2]);
        if self.needs_support && top.fits(self.least) {
            self.add(&top);
            others
                .filter(|other| other.intersects(&top))
                .for_each(|other| self.cut(other));
        }
    }

    #[inline]
    fn add(&mut self, space: &Cuboid) {
        dispatch!(Level::new(), simd => add(simd, &mut self.batches, space));
    }

    #[inline]
    fn cut(&mut self, taken: &Cuboid) {
        dispatch!(Level::new(), simd => self.cut_with(simd, taken));
    }

    #[inline(always)]
    fn cut_with<S: Simd>(&mut self, simd: S, taken: &Cuboid) {
        for batch in &mut self.batches {
            batch.near = batch.meeting(simd, taken, 0);
        }
        let most_parts = 6 * LANES * self.batches.len();
        if self.parts.len() < most_parts {
            self.parts.resize(most_parts, Cuboid::default());
        }
        let mut made = 0;
        for index in 0..self.batches.len() {
            let mut cut = self.batches[index].meeting(simd, taken, 1);
            self.batches[index].used &= !cut;
            while cut != 0 {
                let space = self.batches[index].space(cut.trailing_zeros() as usize % LANES);
                cut &= cut - 1;
                let mut is_covered = self.covered_parts(simd, &space);
                is_covered[2] |= self.needs_support;
                for axis in 0..3 {
                    self.parts[made] = space;
                    self.parts[made].min[axis] = taken.max[axis];
                    let is_roomy = space.max[axis] - taken.max[axis] >= self.least[axis];
                    made += usize::from(is_roomy & !is_covered[axis]);
                    self.parts[made] = space;
                    self.parts[made].max[axis] = taken.min[axis];
                    let is_roomy = taken.min[axis] - space.min[axis] >= self.least[axis];
                    made += usize::from(is_roomy & !is_covered[3 + axis]);
                }
            }
        }
        for part in &self.parts[..made] {
            add(simd, &mut self.batches, part);
        }
    }

    /// A part is its space with one side moved in to what is taken. Another space near that, or
    /// its part, covers it exactly if that space falls short on this side alone.
    #[inline(always)]
    fn covered_parts<S: Simd>(&self, simd: S, space: &Cuboid) -> [bool; 6] {
        let mut is_covered = [false; 6];
        for batch in &self.batches {
            let short = batch.short_of(simd, space);
            let (mut once, mut twice) = (0, 0);
            for side in short {
                twice |= once & side;
                once |= side;
            }
            for (is_covered, side) in is_covered.iter_mut().zip(short) {
                *is_covered |= side & batch.near & !twice != 0;
            }
        }
        is_covered
    }
}

/// Puts a space into the first free lane. It stores whole vectors, as those are loaded next.
#[inline(always)]
fn add<S: Simd>(simd: S, batches: &mut Vec<Batch>, space: &Cuboid) {
    let batch = match batches.iter().position(|batch| batch.used != u16::MAX) {
        Some(index) => &mut batches[index],
        None => batches.push_mut(Batch::default()),
    };
    let lane = !batch.used & (batch.used + 1);
    batch.used |= lane;
    let is_lane = mask32x16::from_bitmask(simd, lane.into());
    for axis in 0..3 {
        let [near, far] = batch.ends(simd, axis);
        let near = is_lane.select(i32x16::splat(simd, space.min[axis]), near);
        let far = is_lane.select(i32x16::splat(simd, space.max[axis]), far);
        near.store_array(&mut batch.min[axis]);
        far.store_array(&mut batch.max[axis]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const ROOM: Size = [7, 6, 6];

    /// By trying every cuboid: those that are free, and would not be if any side moved out.
    fn maximal_spaces(taken: &[Cuboid]) -> Vec<Cuboid> {
        let room = Cuboid::at([0; 3], ROOM);
        let is_free = |space: &Cuboid| {
            room.contains(space) && !taken.iter().any(|other| other.intersects(space))
        };
        let mut all = vec![room];
        for (axis, side) in ROOM.into_iter().enumerate() {
            let spans = (0..side).flat_map(|min| (min + 1..=side).map(move |max| (min, max)));
            let narrowed = all.iter().flat_map(|&space| {
                spans.clone().map(move |span| {
                    let mut space = space;
                    (space.min[axis], space.max[axis]) = span;
                    space
                })
            });
            all = narrowed.collect();
        }
        all.retain(|space| {
            let can_grow = |axis: usize| {
                let [mut before, mut after] = [*space; 2];
                before.min[axis] -= 1;
                after.max[axis] += 1;
                is_free(&before) || is_free(&after)
            };
            is_free(space) && !(0..3).any(can_grow)
        });
        all.sort();
        all
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), cases: 64, ..Default::default() })]
        #[test]
        fn cuts_leave_each_maximal_space_once(boxes in prop::collection::vec(([0..6, 0..5, 0..5], [1..3, 1..3, 1..3]), 1..16)) {
            let taken = Vec::from_iter(boxes.into_iter().map(|(at, size)| Cuboid::at(at, size)));
            let mut spaces = Spaces::default();
            spaces.reset(ROOM, &taken, [1; 3], false);
            let mut found = Vec::new();
            for batch in &spaces.batches {
                let used = (0..LANES).filter(|lane| batch.used >> lane & 1 == 1);
                found.extend(used.map(|lane| batch.space(lane)));
            }
            found.sort();
            prop_assert_eq!(found, maximal_spaces(&taken));
        }
    }
}
