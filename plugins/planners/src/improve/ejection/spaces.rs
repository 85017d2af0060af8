//! Placing boxes in the near corners of maximal free spaces: quick, where rules are few.

use moapack_framework::{Cuboid, Size};

/// A space is as tight as its least gap, and this share of all three.
const OTHER_GAPS: f32 = 0.2;

/// How a step chooses among the corners.
#[derive(Clone, Copy, Default)]
pub struct CornerRule {
    /// On the squared distances from the container's far corner (Gonçalves and Resende 2013).
    pub factors: [f32; 3],
    /// Whether to take the tightest space and turn instead.
    pub is_tightest: bool,
}

/// Under support, each has its floor on the container's or on one box.
#[derive(Clone, Default)]
pub struct Spaces {
    free: Vec<Cuboid>,
    /// Scratch.
    new: Vec<Cuboid>,
    room: Cuboid,
    /// No box on offer fits a space that is smaller along any axis.
    least: Size,
    needs_support: bool,
}

impl Spaces {
    #[inline]
    pub fn reset(&mut self, size: Size, reserved: &[Cuboid], least: Size, needs_support: bool) {
        (self.room, self.least, self.needs_support) =
            (Cuboid::at([0; 3], size), least, needs_support);
        self.free.clear();
        self.free.push(self.room);
        reserved.iter().for_each(|taken| self.cut(taken));
    }

    pub fn count(&self) -> usize {
        self.free.len()
    }

    /// The cheapest place that costs more than `bar`, with its cost.
    #[inline]
    pub fn cheapest(&self, sizes: &[Size], rule: CornerRule, bar: f32) -> Option<(f32, Cuboid)> {
        let (mut best, mut least) = (None, f32::INFINITY);
        for space in &self.free {
            for &size in sizes.iter().filter(|&&size| space.fits(size)) {
                let place = Cuboid::at(space.min, size);
                let cost = if rule.is_tightest {
                    let gap = |axis: usize| {
                        (space.max[axis] - place.max[axis]) as f32 * rule.factors[axis]
                    };
                    gap(0).min(gap(1)).min(gap(2)) + OTHER_GAPS * (gap(0) + gap(1) + gap(2))
                } else {
                    let far = |axis: usize| (self.room.max[axis] - place.max[axis]) as f32;
                    -(0..3)
                        .map(|axis| rule.factors[axis] * far(axis) * far(axis))
                        .sum::<f32>()
                };
                if cost < least && cost > bar {
                    (best, least) = (Some(place), cost);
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
        (top.min[2], top.max[2]) = (place.max[2], self.room.max[2]);
        if self.needs_support && top.fits(self.least) {
            self.free.push(top);
            others
                .filter(|other| other.intersects(&top))
                .for_each(|other| self.cut(other));
        }
    }

    #[inline]
    fn cut(&mut self, taken: &Cuboid) {
        let (new, mut kept) = (&mut self.new, 0);
        new.clear();
        for index in 0..self.free.len() {
            let space = self.free[index];
            if !space.intersects(taken) {
                self.free[kept] = space;
                kept += 1;
                continue;
            }
            for axis in 0..3 {
                if taken.min[axis] - space.min[axis] >= self.least[axis] {
                    let mut before = space;
                    before.max[axis] = taken.min[axis];
                    new.push(before);
                }
                if space.max[axis] - taken.max[axis] >= self.least[axis]
                    && (axis < 2 || !self.needs_support)
                {
                    let mut after = space;
                    after.min[axis] = taken.max[axis];
                    new.push(after);
                }
            }
        }
        self.free.truncate(kept);
        for (index, space) in new.iter().enumerate() {
            let mut others = self.free.iter().chain(&new[index + 1..]);
            if !others.any(|other| other.contains(space)) {
                self.free.push(*space);
            }
        }
    }
}
