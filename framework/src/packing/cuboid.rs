//! Axis-parallel boxes on the integer grid.

use abi_stable::StableAbi;

/// A length in steps of [`Task::length_step`](super::Task::length_step). No container exceeds 2^29.
///
/// ```
/// # use moapack_framework::{Length, Task};
/// fn in_problems_unit(task: &Task, length: Length) -> f64 {
///     f64::from(length) * task.length_step()
/// }
/// ```
pub type Length = i32;

/// Extents along x (front wall to door), y (across) and z (up).
///
/// ```
/// # use moapack_framework::Size;
/// fn stands_on_end([x, y, z]: Size) -> bool {
///     z > x.max(y)
/// }
/// ```
pub type Size = [Length; 3];

/// A position along x, y and z.
///
/// ```
/// # use moapack_framework::Point;
/// fn is_on_floor([_, _, z]: Point) -> bool {
///     z == 0
/// }
/// ```
pub type Point = [Length; 3];

/// The space between two corners.
///
/// ```
/// use moapack_framework::Cuboid;
/// let floor = Cuboid::at([0, 0, 0], [10, 10, 5]);
/// let lid = Cuboid::at([5, 0, 5], [10, 10, 1]);
/// assert!(!floor.intersects(&lid));
/// assert_eq!(floor.overlap(&lid, 0), 5);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, StableAbi)]
#[repr(C)]
pub struct Cuboid {
    /// The corner nearest the origin.
    pub min: Point,
    /// The opposite corner.
    pub max: Point,
}

impl Cuboid {
    /// The cuboid of this size whose corner nearest the origin is `min`.
    #[inline]
    pub fn at(min: Point, size: Size) -> Self {
        let end = |axis: usize| min[axis].saturating_add(size[axis]);
        Self {
            min,
            max: [end(0), end(1), end(2)],
        }
    }

    /// Its extents.
    #[inline]
    pub fn size(&self) -> Size {
        [
            self.max[0] - self.min[0],
            self.max[1] - self.min[1],
            self.max[2] - self.min[2],
        ]
    }

    /// Its volume, which cannot overflow and is exact up to 2^53.
    #[inline]
    pub fn volume(&self) -> f64 {
        let [x, y, z] = self.size();
        f64::from(x) * f64::from(y) * f64::from(z)
    }

    /// Whether a box of this size fits inside.
    #[inline]
    pub fn fits(&self, size: Size) -> bool {
        let own = self.size();
        (size[0] <= own[0]) & (size[1] <= own[1]) & (size[2] <= own[2])
    }

    /// Whether `other` lies wholly inside.
    #[inline]
    pub fn contains(&self, other: &Self) -> bool {
        let within =
            |axis: usize| (self.min[axis] <= other.min[axis]) & (other.max[axis] <= self.max[axis]);
        within(0) & within(1) & within(2)
    }

    /// Whether the two share volume. Touching is not enough.
    #[inline]
    pub fn intersects(&self, other: &Self) -> bool {
        let shared =
            |axis: usize| (self.min[axis] < other.max[axis]) & (other.min[axis] < self.max[axis]);
        shared(0) & shared(1) & shared(2)
    }

    /// Whether its bottom shares area with the top of `lower`.
    #[inline]
    pub fn rests_on(&self, lower: &Self) -> bool {
        let shared =
            |axis: usize| (self.min[axis] < lower.max[axis]) & (lower.min[axis] < self.max[axis]);
        (self.min[2] == lower.max[2]) & shared(0) & shared(1)
    }

    /// The length that the two share along one axis; 0 if none.
    #[inline]
    pub fn overlap(&self, other: &Self, axis: usize) -> Length {
        (self.max[axis].min(other.max[axis]) - self.min[axis].max(other.min[axis])).max(0)
    }

    /// The area that the two share seen from above.
    #[inline]
    pub fn shared_footprint(&self, other: &Self) -> i64 {
        i64::from(self.overlap(other, 0)) * i64::from(self.overlap(other, 1))
    }

    /// The same cuboid, moved.
    #[inline]
    pub fn shifted(&self, by: Point) -> Self {
        let shift = |corner: Point| [corner[0] + by[0], corner[1] + by[1], corner[2] + by[2]];
        Self {
            min: shift(self.min),
            max: shift(self.max),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use std::collections::HashSet;

    fn cuboids() -> impl Strategy<Value = Cuboid> {
        ([0..4, 0..4, 0..4], [1..5, 1..5, 1..5]).prop_map(|(min, size)| Cuboid::at(min, size))
    }

    fn cells(cuboid: &Cuboid) -> HashSet<Point> {
        let along = |axis: usize| cuboid.min[axis]..cuboid.max[axis];
        along(0)
            .flat_map(|x| along(1).flat_map(move |y| along(2).map(move |z| [x, y, z])))
            .collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn cuboids_relate_as_their_cells_do(a in cuboids(), b in cuboids()) {
            let shared = cells(&a).intersection(&cells(&b)).count() as i64;
            prop_assert_eq!(a.intersects(&b), shared > 0);
            prop_assert_eq!(a.contains(&b), cells(&a).is_superset(&cells(&b)));
            prop_assert_eq!(a.shared_footprint(&b) * i64::from(a.overlap(&b, 2)), shared);
            let meets_when_lowered = !cells(&a.shifted([0, 0, -1])).is_disjoint(&cells(&b));
            prop_assert_eq!(a.rests_on(&b), shared == 0 && meets_when_lowered);
            prop_assert_eq!(a.volume(), cells(&a).len() as f64);
        }
    }
}
