//! Mirroring and turning parts of one layer.

use moapack_framework::{Cuboid, Length, Pattern, Random, Shipment};

use super::Boxes;
use crate::improve::ejection::is_carried;
use crate::searcher::Searcher;

// Not tuned.
/// A box binds two others if no one of them has more than this share of what it rests on.
const MOST_ON_ONE: f64 = 0.9;
/// Whatever the rule on support allows, no box is moved onto less than this share of its base.
const LEAST_SUPPORT: f64 = 0.75;
/// The most boxes along the side of a part that is tried.
const MOST_ALONG_A_SIDE: usize = 6;

/// Is told of about so many comparisons of two boxes, and fails when the run is over.
type Meter<'a> = &'a mut dyn FnMut(usize) -> Option<()>;

/// Boxes of one level and one height, and what they must keep to.
pub struct Layer<'a> {
    pub boxes: Boxes,
    pub level: Length,
    room: Cuboid,
    support: f64,
    shipment: &'a Shipment,
    below: Vec<Cuboid>,
    /// All else that reaches between its floor and its top.
    beside: Vec<Cuboid>,
    above: Vec<Cuboid>,
}

impl<'a> Layer<'a> {
    pub fn new(
        searcher: &mut Searcher<'a, '_>,
        load: &Pattern,
        all: &Boxes,
        own: std::ops::Range<usize>,
    ) -> Self {
        let (level, top) = (all[own.start].1.min[2], all[own.start].1.max[2]);
        let others = || {
            all[..own.start]
                .iter()
                .chain(&all[own.end..])
                .map(|&(_, place)| place)
        };
        let reserved = searcher
            .planning
            .task(load.container())
            .reserved()
            .iter()
            .copied();
        Self {
            level,
            room: Cuboid::at([0; 3], load.size()),
            support: searcher.shipment.task().support().max(LEAST_SUPPORT),
            shipment: searcher.shipment,
            below: others().filter(|place| place.max[2] == level).collect(),
            beside: (others().chain(reserved))
                .filter(|place| place.min[2] < top && place.max[2] > level)
                .collect(),
            above: others().filter(|place| place.min[2] == top).collect(),
            boxes: all[own].to_vec(),
        }
    }

    /// Tries the whole, and so many parts for each box. Returns whether it changed.
    pub fn improve(&mut self, tries: usize, random: &mut Random, meter: Meter) -> Option<bool> {
        let mut has_changed = self.rearrange(self.room, meter)?;
        for _ in 0..tries * (self.boxes.len() - 1) {
            let (_, first) = self.boxes[random.below(self.boxes.len())];
            let mut part = first;
            for axis in 0..2 {
                part.max[axis] = match random.below(MOST_ALONG_A_SIDE + 1) {
                    0 => self.room.max[axis],
                    boxes => first.min[axis]
                        .saturating_add(first.size()[axis].saturating_mul(boxes as Length)),
                };
            }
            has_changed |= self.rearrange(part, meter)?;
        }
        Some(has_changed)
    }

    /// Mirrors or turns the boxes within a part of the floor, if more of them bind then.
    fn rearrange(&mut self, part: Cuboid, meter: Meter) -> Option<bool> {
        meter(self.boxes.len() + self.below.len() + self.beside.len())?;
        let (inside, outside): (Vec<usize>, Vec<usize>) =
            (0..self.boxes.len()).partition(|&index| part.contains(&self.boxes[index].1));
        let old = Vec::from_iter(inside.iter().map(|&index| self.boxes[index].1));
        let Some(outline) = outline(&old) else {
            return Some(false);
        };
        let mut reach = outline;
        let longest = outline.size()[0].max(outline.size()[1]);
        (reach.max[0], reach.max[1]) = (outline.min[0] + longest, outline.min[1] + longest);
        let near = |places: &[Cuboid]| {
            Vec::from_iter(
                places
                    .iter()
                    .filter(|place| place.shared_footprint(&reach) > 0)
                    .copied(),
            )
        };
        let outside = outside.iter().map(|&index| self.boxes[index].1);
        let fixed = Vec::from_iter(outside.chain(self.beside.iter().copied()));
        let (below, in_the_way) = (near(&self.below), near(&fixed));
        let binding =
            |places: &[Cuboid]| places.iter().filter(|place| binds(place, &below)).count();
        let mut best = (binding(&old), None);
        for way in 1..8 {
            if best.0 == old.len() {
                break;
            }
            meter(old.len() * below.len())?;
            let new = Vec::from_iter(old.iter().map(|place| moved(place, &outline, way)));
            let is_allowed = |(&index, place): (&usize, &Cuboid)| {
                self.room.contains(place)
                    && self.shipment.items()[self.boxes[index].0]
                        .sizes()
                        .contains(&place.size())
                    && !in_the_way.iter().any(|other| other.intersects(place))
                    && is_carried(place, below.iter(), self.support)
            };
            let keeps_support = |upper: &Cuboid| {
                let area = |places: &[Cuboid]| {
                    places
                        .iter()
                        .map(|one| one.shared_footprint(upper))
                        .sum::<i64>()
                };
                upper.shared_footprint(&outline) == 0
                    || area(&new) >= area(&old)
                    || is_carried(upper, new.iter().chain(&fixed), self.support)
            };
            let count = binding(&new);
            if count > best.0
                && inside.iter().zip(&new).all(is_allowed)
                && self.above.iter().all(keeps_support)
            {
                best = (count, Some(new));
            }
        }
        let Some(new) = best.1 else {
            return Some(false);
        };
        inside
            .into_iter()
            .zip(new)
            .for_each(|(index, place)| self.boxes[index].1 = place);
        Some(true)
    }
}

fn outline(places: &[Cuboid]) -> Option<Cuboid> {
    places.iter().copied().reduce(|a, b| Cuboid {
        min: [0, 1, 2].map(|axis| a.min[axis].min(b.min[axis])),
        max: [0, 1, 2].map(|axis| a.max[axis].max(b.max[axis])),
    })
}

/// The bits of `way` mirror a place within an outline along x and along y, and then swap those axes.
fn moved(place: &Cuboid, outline: &Cuboid, way: u8) -> Cuboid {
    let along = |axis: usize| match way >> axis & 1 {
        0 => place.min[axis] - outline.min[axis],
        _ => outline.max[axis] - place.max[axis],
    };
    let (mut offset, mut size) = ([along(0), along(1), 0], place.size());
    if way & 4 != 0 {
        offset.swap(0, 1);
        size.swap(0, 1);
    }
    Cuboid::at(outline.min, size).shifted(offset)
}

fn binds(place: &Cuboid, below: &[Cuboid]) -> bool {
    let areas = below.iter().map(|other| other.shared_footprint(place));
    let (all, most) = areas.fold((0, 0), |(all, most), area| (all + area, area.max(most)));
    all > 0 && most as f64 <= MOST_ON_ONE * all as f64
}
