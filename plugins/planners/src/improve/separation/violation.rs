//! How far boxes are from keeping the rules: about the least move that would mend it, as a share of
//! the container's side. It is 0 exactly if the rule is kept.
//!
//! The functions have no branch that depends on a position, so that a loop over positions vectorises.

use std::cmp::Ordering;

use moapack_framework::{Cuboid, Length, Size};

/// Any violation counts this much more, so that many slight ones are worse than a deep one.
const LEAST_VIOLATION: f32 = 0.15;
/// A base without any support counts as a move by this share.
const LACK_OF_SUPPORT: f32 = 0.5;

/// A cuboid in floats. Where a length is too large to be exact, the host refuses the layout.
#[derive(Clone, Copy, Default)]
pub struct Body {
    pub min: [f32; 3],
    pub max: [f32; 3],
}

impl Body {
    #[inline(always)]
    pub fn at(min: [f32; 3], size: [f32; 3]) -> Self {
        let max = [min[0] + size[0], min[1] + size[1], min[2] + size[2]];
        Self { min, max }
    }

    pub fn of(cuboid: &Cuboid) -> Self {
        Self::at(floats(cuboid.min), floats(cuboid.size()))
    }

    pub fn cuboid(&self) -> Cuboid {
        let [min, max] = [self.min, self.max].map(|corner| corner.map(|end| end as Length));
        Cuboid { min, max }
    }

    #[inline(always)]
    pub fn side(&self, axis: usize) -> f32 {
        self.max[axis] - self.min[axis]
    }

    /// It is negative where there is a gap.
    #[inline(always)]
    fn overlap(&self, other: &Self, axis: usize) -> f32 {
        less(self.max[axis], other.max[axis]) - more(self.min[axis], other.min[axis])
    }
}

pub fn floats(lengths: [Length; 3]) -> [f32; 3] {
    lengths.map(|length| length as f32)
}

/// What some of the other boxes do for one box's support.
#[derive(Clone, Copy)]
pub struct Footing {
    /// From resting on the floor, or on one of them alone.
    pub distance: f32,
    /// That they carry together.
    pub area: f32,
}

#[derive(Clone, Copy)]
pub struct Rules {
    pub support: f32,
    /// One over each side of the container.
    scale: [f32; 3],
    /// For each axis, infinity if a later stop may not lie beyond an earlier one, and else 0.
    beyond: [f32; 3],
    /// The level axis along which boxes leave.
    way_out: Option<usize>,
}

impl Rules {
    pub fn new(room: Size, support: f64, way_out: Option<usize>) -> Self {
        Self {
            support: support as f32,
            scale: floats(room).map(f32::recip),
            beyond: [0, 1, 2].map(|axis| match axis == 2 || Some(axis) == way_out {
                true => f32::INFINITY,
                false => 0.0,
            }),
            way_out,
        }
    }

    /// Of two bodies that must only keep apart.
    #[inline(always)]
    pub fn overlap(&self, a: &Body, b: &Body) -> f32 {
        let mut least = f32::INFINITY;
        for axis in 0..3 {
            let depth = less(a.max[axis] - b.min[axis], b.max[axis] - a.min[axis]);
            least = less(least, depth * self.scale[axis]);
        }
        violation(least)
    }

    /// Of two boxes for different stops. The later may lie both higher and nearer the way out, but not only one of them.
    #[inline(always)]
    pub fn blocking(&self, later: &Body, earlier: &Body) -> f32 {
        let mut least = f32::INFINITY;
        let mut diagonal = self.way_out.map_or(f32::INFINITY, |_| 0.0);
        for axis in 0..3 {
            let back = (later.max[axis] - earlier.min[axis]) * self.scale[axis];
            let past = (earlier.max[axis] - later.min[axis]) * self.scale[axis];
            least = less(least, less(back, past + self.beyond[axis]));
            diagonal += less(more(past, 0.0), self.beyond[axis]);
        }
        violation(less(least, diagonal))
    }

    /// Of two boxes, where `order` compares the first one's stop with the second one's.
    #[inline(always)]
    pub fn between(&self, a: &Body, b: &Body, order: Ordering) -> f32 {
        match order {
            Ordering::Equal => self.overlap(a, b),
            Ordering::Greater => self.blocking(a, b),
            Ordering::Less => self.blocking(b, a),
        }
    }

    #[inline(always)]
    pub fn on_the_floor(&self, upper: &Body) -> Footing {
        Footing {
            distance: upper.min[2] * self.scale[2],
            area: 0.0,
        }
    }

    /// A footing with one more box to rest on.
    #[inline(always)]
    pub fn with(&self, footing: Footing, upper: &Body, lower: &Body) -> Footing {
        let [x, y] = [upper.overlap(lower, 0), upper.overlap(lower, 1)];
        let shared = more(x, 0.0) * more(y, 0.0);
        let gap = (upper.min[2] - lower.max[2]).abs();
        let distance = gap * self.scale[2] + self.lack(upper, shared)
            - less(x, 0.0) * self.scale[0]
            - less(y, 0.0) * self.scale[1];
        Footing {
            distance: less(footing.distance, distance),
            area: footing.area + if gap == 0.0 { shared } else { 0.0 },
        }
    }

    #[inline(always)]
    pub fn unsupported(&self, upper: &Body, footing: Footing) -> f32 {
        let together = less(footing.distance, self.lack(upper, footing.area));
        violation(if footing.area > 0.0 {
            together
        } else {
            footing.distance
        })
    }

    #[inline(always)]
    fn lack(&self, upper: &Body, area: f32) -> f32 {
        let base = upper.side(0) * upper.side(1);
        more(self.support * base - area, 0.0) * (LACK_OF_SUPPORT / base)
    }
}

#[inline(always)]
fn violation(depth: f32) -> f32 {
    if depth > 0.0 {
        depth + LEAST_VIOLATION
    } else {
        0.0
    }
}

// One instruction each, unlike `f32::min` and `f32::max`, which look out for NaN.
#[inline(always)]
fn less(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline(always)]
fn more(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const ROOM: Size = [12, 9, 10];

    fn cuboids() -> impl Strategy<Value = Cuboid> {
        ([0..5, 0..5, 0..4], [1..5, 1..5, 1..3]).prop_map(|(min, size)| Cuboid::at(min, size))
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), cases: 4000, ..Default::default() })]
        #[test]
        fn a_later_stop_blocks_exactly_where_an_earlier_one_leaves(later in cuboids(), earlier in cuboids(), way_out in prop::option::of(0..2_usize)) {
            let is_in_the_way = way_out.into_iter().chain([2]).any(|axis| {
                let mut way = earlier;
                way.max[axis] = ROOM[axis];
                way.intersects(&later)
            });
            let rules = Rules::new(ROOM, 0.0, way_out);
            let [a, b] = [&later, &earlier].map(Body::of);
            prop_assert_eq!(rules.blocking(&a, &b) > 0.0, is_in_the_way);
            prop_assert_eq!(rules.overlap(&a, &b) > 0.0, later.intersects(&earlier));
        }

        #[test]
        fn a_box_lacks_support_exactly_if_it_is_not_carried(upper in cuboids(), others in prop::collection::vec(cuboids(), 0..12), quarters in 1..5) {
            let support = f64::from(quarters) / 4.0;
            let (rules, own) = (Rules::new(ROOM, support, None), Body::of(&upper));
            let footing = (others.iter().map(Body::of))
                .fold(rules.on_the_floor(&own), |footing, lower| rules.with(footing, &own, &lower));
            let area: i64 = (others.iter().filter(|lower| upper.rests_on(lower))).map(|lower| lower.shared_footprint(&upper)).sum();
            let is_carried = upper.min[2] == 0 || area as f64 >= support * upper.shared_footprint(&upper) as f64;
            prop_assert_eq!(rules.unsupported(&own, footing) == 0.0, is_carried);
        }
    }
}
