//! Placing a box at any top's level, flush with walls, neighbours or the edges of what carries it.
//!
//! With stops or partial support, most valid places are in no corner of a free space.

use moapack_framework::{Cuboid, Length, Shipment, Size};

use super::builder::{Builder, is_carried};
use super::state::Placed;

/// Scratch memory, and the count of its innermost steps.
#[derive(Default)]
pub struct Flush {
    /// All that the box must stay clear of.
    obstacles: Vec<Cuboid>,
    /// At one level, the starts that each obstacle rules out: the open ranges along x and y.
    blocked: Vec<[[Length; 2]; 2]>,
    /// Those that hold at one x.
    column: Vec<[[Length; 2]; 2]>,
    /// The boxes by the height of their tops.
    tops: Vec<Cuboid>,
    pub operations: u64,
}

/// What is looked for.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub sizes: &'a [Size],
    /// For each step of the box's middle along each axis. That for z is not negative.
    pub costs: [f32; 3],
    pub support: f64,
    /// Only a higher cost counts.
    pub bar: f32,
}

impl Flush {
    /// Looks at a load as a box of this item meets it.
    pub fn prepare(
        &mut self,
        shipment: &Shipment,
        builder: &Builder,
        item: usize,
        has_stops: bool,
    ) {
        let (obstacles, stop) = (&mut self.obstacles, shipment.items()[item].stop());
        obstacles.clone_from(&builder.room.reserved);
        for one in &builder.boxes {
            let other = if has_stops {
                shipment.items()[one.item as usize].stop()
            } else {
                stop
            };
            if other == stop {
                obstacles.push(one.place);
                continue;
            }
            // The host would refuse a place in the way of an earlier stop, or shut in by a later
            // one. As obstacles, these regions also give the edges to be flush with.
            for axis in builder.room.access.level_axis().into_iter().chain([2]) {
                let mut region = one.place;
                match other < stop {
                    true => region.max[axis] = builder.room.size[axis],
                    false => region.min[axis] = 0,
                }
                obstacles.push(region);
            }
        }
        self.tops.clear();
        self.tops.push(Cuboid::at(
            [0; 3],
            [builder.room.size[0], builder.room.size[1], 0],
        ));
        let may_carry =
            |one: &&Placed| !has_stops || shipment.items()[one.item as usize].stop() >= stop;
        self.tops
            .extend(builder.boxes.iter().filter(may_carry).map(|one| one.place));
        self.tops.sort_unstable_by_key(|top| top.max[2]);
        self.operations += 6 * builder.boxes.len() as u64;
    }

    /// The cheapest place, with its cost.
    pub fn cheapest(&mut self, room: Size, wanted: Wanted) -> Option<(f32, Cuboid)> {
        let (mut best, tops) = ((f32::INFINITY, None), std::mem::take(&mut self.tops));
        for carriers in tops.chunk_by(|a, b| a.max[2] == b.max[2]) {
            let level = carriers[0].max[2];
            let carriers = if wanted.support > 0.0 && level > 0 {
                carriers
            } else {
                &[]
            };
            for &size in wanted
                .sizes
                .iter()
                .filter(|size| level + size[2] <= room[2])
            {
                if let Some(region) = region(room, level, size, carriers, wanted.support) {
                    self.search(region, size, carriers, wanted, &mut best);
                }
            }
        }
        self.operations += 2 * (tops.len() * wanted.sizes.len()) as u64;
        self.tops = tops;
        best.1.map(|place| (best.0, place))
    }

    /// Looks for a cheaper place in a region that is as high as the box. It sweeps from the cheap
    /// corner, with each axis mirrored so that costs rise along it.
    #[inline]
    fn search(
        &mut self,
        region: Cuboid,
        size: Size,
        carriers: &[Cuboid],
        wanted: Wanted,
        best: &mut (f32, Option<Cuboid>),
    ) {
        let sign = |axis: usize| if wanted.costs[axis] < 0.0 { -1 } else { 1 };
        let signs = [sign(0), sign(1)];
        let mirrored = |axis: usize, low: Length, high: Length| {
            if signs[axis] < 0 {
                [-high, -low]
            } else {
                [low, high]
            }
        };
        let flush_within = |axis: usize, outer: &Cuboid| {
            mirrored(axis, outer.min[axis], outer.max[axis] - size[axis])
        };
        let cost = |axis: usize, start: Length| {
            wanted.costs[axis] * (2 * signs[axis] * start + size[axis]) as f32
        };
        let ([mut x, last_x], [first_y, last_y]) =
            (flush_within(0, &region), flush_within(1, &region));
        let of_level = wanted.costs[2] * (2 * region.min[2] + size[2]) as f32;
        if of_level + cost(0, x) + cost(1, first_y) >= best.0 {
            return;
        }
        self.blocked.clear();
        for other in self
            .obstacles
            .iter()
            .filter(|other| other.intersects(&region))
        {
            let along = |axis: usize| mirrored(axis, other.min[axis] - size[axis], other.max[axis]);
            self.blocked.push([along(0), along(1)]);
        }
        self.operations += self.obstacles.len() as u64;
        let next_edge = |axis: usize, start: Length| {
            let edges = carriers.iter().flat_map(|top| flush_within(axis, top));
            edges
                .filter(|&edge| edge > start)
                .min()
                .unwrap_or(Length::MAX)
        };
        while x <= last_x && of_level + cost(0, x) + cost(1, first_y) < best.0 {
            self.column.clear();
            self.column.extend(
                self.blocked
                    .iter()
                    .filter(|[along, _]| (along[0] < x) & (x < along[1])),
            );
            self.operations += (4 + self.blocked.len() + 3 * self.column.len()) as u64;
            let (mut y, mut next_x) = (first_y, Length::MAX);
            while y <= last_y {
                let total = of_level + cost(0, x) + cost(1, y);
                if total >= best.0 {
                    break;
                }
                // The obstacle that lasts longest lets the sweep skip most.
                let in_the_way = self
                    .column
                    .iter()
                    .filter(|[_, across]| (across[0] < y) & (y < across[1]));
                if let Some([along, across]) = in_the_way.max_by_key(|[along, _]| along[1]) {
                    (next_x, y) = (next_x.min(along[1]), across[1]);
                    continue;
                }
                let place = Cuboid::at([signs[0] * x, signs[1] * y, region.min[2]], size);
                if total > wanted.bar
                    && (carriers.is_empty() || is_carried(&place, carriers.iter(), wanted.support))
                {
                    *best = (total, Some(place));
                    break;
                }
                // It lacks support or has been refused: try flush with a carrier, or with what comes next.
                let next_stop =
                    |axis: usize, ranges: &[[[Length; 2]; 2]], start: Length, last: Length| {
                        let stops = ranges.iter().map(|range| range[axis][0]).chain([last]);
                        stops
                            .filter(|&stop| stop > start)
                            .fold(next_edge(axis, start), Length::min)
                    };
                next_x = next_x.min(next_stop(0, &self.blocked, x, last_x));
                y = next_stop(1, &self.column, y, last_y);
                self.operations += (self.blocked.len() + 4 * carriers.len()) as u64;
            }
            x = next_x;
        }
    }
}

/// Where at a level a box could lie and have its support, if anywhere.
#[inline]
fn region(
    room: Size,
    level: Length,
    size: Size,
    carriers: &[Cuboid],
    support: f64,
) -> Option<Cuboid> {
    let mut region = Cuboid::at([0, 0, level], [room[0], room[1], size[2]]);
    if !carriers.is_empty() {
        let most = |top: &Cuboid| {
            f64::from(top.size()[0].min(size[0])) * f64::from(top.size()[1].min(size[1]))
        };
        if carriers.iter().map(most).sum::<f64>()
            < support * f64::from(size[0]) * f64::from(size[1]) * (1.0 - 1e-12)
        {
            return None;
        }
        for axis in 0..2 {
            let overhang = ((1.0 - support) * f64::from(size[axis]) + 1e-9) as Length;
            region.min[axis] = (carriers.iter().map(|top| top.min[axis]).min()? - overhang).max(0);
            region.max[axis] =
                (carriers.iter().map(|top| top.max[axis]).max()? + overhang).min(room[axis]);
        }
    }
    region.fits(size).then_some(region)
}
