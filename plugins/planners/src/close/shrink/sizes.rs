//! The sizes in which a container that is made to measure might take a load's boxes.

use moapack_framework::{Cuboid, Length, Pattern, Random, Shipment, Size, usable_length};

// Not tuned.
/// With several sides free, the shares of sizes that have a new shape, and in which a side grows.
const NEW_SHAPE_SHARE: f64 = 0.3;
const GROWN_SHARE: f64 = 0.6;
/// A side grows by this share at most.
const MOST_GROWTH: f64 = 0.3;
/// A new shape's sides are within this factor of a cube's, either way.
const MOST_STRETCH: f64 = 2.0;
/// The draws before a try is given up.
const MOST_DRAWS: usize = 8;

pub struct Sizes {
    pub container: usize,
    /// The stated size.
    pub most: Size,
    shrink: [bool; 3],
    /// Of all the boxes.
    volume: f64,
    /// For each item, its extents that fit the stated size.
    extents: Vec<Vec<Size>>,
    /// For each axis, the distinct lengths that a box can have along it.
    sides: [Vec<Length>; 3],
}

fn volume(size: Size) -> i128 {
    size.map(i128::from).iter().product()
}

/// By volume, and then by surface.
pub fn is_smaller(size: Size, other: Size) -> bool {
    let key = |size: Size| {
        let [x, y, z] = size.map(i64::from);
        (volume(size), x * y + y * z + z * x)
    };
    key(size) < key(other)
}

impl Sizes {
    pub fn new(shipment: &Shipment, container: usize, load: &Pattern) -> Self {
        let kind = &shipment.containers()[container];
        let items = load
            .contents()
            .iter()
            .map(|count| &shipment.items()[count.item]);
        let extents = Vec::from_iter(items.map(|item| Vec::from_iter(kind.sizes_of(item))));
        let sides = [0, 1, 2].map(|axis| {
            let mut sides = Vec::from_iter(extents.iter().flatten().map(|size| size[axis]));
            sides.sort_unstable();
            sides.dedup();
            sides
        });
        Self {
            container,
            most: kind.size(),
            shrink: kind.shrink(),
            volume: load.volume(),
            extents,
            sides,
        }
    }

    pub fn free_axes(&self) -> impl Iterator<Item = usize> {
        (0..3).filter(|&axis| self.shrink[axis])
    }

    /// The container's size around a block of this size.
    pub fn around(&self, block: Size) -> Size {
        [0, 1, 2].map(|axis| {
            if self.shrink[axis] {
                block[axis]
            } else {
                self.most[axis]
            }
        })
    }

    /// Whether any size that is smaller than this might hold the boxes.
    pub fn may_beat(&self, best: Size) -> bool {
        let mut axes = self.free_axes();
        match (axes.next(), axes.next()) {
            (Some(axis), None) => {
                self.holds(self.cut_to(self.most, axis, (volume(best) - 1) as f64))
            }
            // Nothing beats a container that is its one box.
            _ => volume(best) > volume(self.extents[0][0]),
        }
    }

    /// A size that is smaller than the best so far, mostly by little, and that might hold the boxes.
    pub fn draw(&self, best: Size, random: &mut Random) -> Option<Size> {
        (0..MOST_DRAWS).find_map(|_| {
            let mut axes = Vec::from_iter(self.free_axes());
            random.shuffle(&mut axes);
            let (&last, others) = axes.split_last()?;
            let mut size = self.around([0, 1, 2].map(|axis| best[axis].min(self.most[axis])));
            let (whole, share) = (volume(best) as f64, random.unit());
            let aim = whole - (whole - self.volume) * share * share * share;
            if random.unit() < NEW_SHAPE_SHARE {
                let fixed = volume(self.around([1; 3])) as f64;
                let usual = moapack_framework::libm::pow(aim / fixed, 1.0 / axes.len() as f64);
                for &axis in others {
                    let stretch =
                        moapack_framework::libm::pow(MOST_STRETCH, 2.0 * random.unit() - 1.0);
                    size[axis] = self.sum_near(axis, usual * stretch, random);
                }
            } else if let Some(&axis) = others.first().filter(|_| random.unit() < GROWN_SHARE) {
                let grown =
                    f64::from(size[axis]) * (1.0 + MOST_GROWTH * random.unit() * random.unit());
                size[axis] = self.usable(axis, grown);
            }
            Some(self.cut_to(size, last, aim))
                .filter(|&size| is_smaller(size, best) && self.holds(size))
        })
    }

    /// A sum of boxes' sides that is about this long.
    fn sum_near(&self, axis: usize, length: f64, random: &mut Random) -> Length {
        let (sides, mut sum) = (&self.sides[axis], 0);
        loop {
            let side = sides[random.below(sides.len())];
            if sum > 0 && (f64::from(sum + side / 2) > length || sum + side > self.most[axis]) {
                return sum;
            }
            sum += side;
        }
    }

    /// The size with one side as long as is of use within a volume.
    fn cut_to(&self, mut size: Size, axis: usize, most_volume: f64) -> Size {
        size[axis] = 1;
        size[axis] = self.usable(axis, most_volume / volume(size).max(1) as f64);
        size
    }

    fn usable(&self, axis: usize, length: f64) -> Length {
        usable_length(
            (length as Length).min(self.most[axis]),
            self.sides[axis].iter().copied(),
        )
    }

    fn holds(&self, size: Size) -> bool {
        let room = Cuboid::at([0; 3], size);
        room.volume() >= self.volume * (1.0 - 1e-12)
            && (self.extents.iter()).all(|sizes| sizes.iter().any(|&size| room.fits(size)))
    }
}
