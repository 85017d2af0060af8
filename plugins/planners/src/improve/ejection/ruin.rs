//! Which boxes of a load stay in place for a step.

use moapack_framework::{Cuboid, Planning, Random};

use super::builder::Builder;
use super::cargo::Cargo;
use super::settings::Settings;
use super::state::Placed;

/// A step takes no more boxes out of a load than this, but for a share of the steps.
const MOST_TAKEN: usize = 40;
const UNLIMITED_SHARE: f64 = 0.3;

/// Scratch memory.
#[derive(Default)]
pub struct Ruin {
    keys: Vec<(f32, u32)>,
    is_out: Vec<bool>,
}

impl Ruin {
    /// Marks the boxes that are taken out: those to one side of a cut, those near a box, or any.
    pub fn choose(&mut self, boxes: &[Placed], has_stops: bool, random: &mut Random) {
        self.is_out.clear();
        self.is_out.resize(boxes.len(), false);
        let most = if random.unit() < UNLIMITED_SHARE {
            usize::MAX
        } else {
            MOST_TAKEN
        };
        let middle = |place: &Cuboid, axis: usize| (place.min[axis] + place.max[axis]) as f32;
        let centre = boxes[random.below(boxes.len())].place;
        let axis = if has_stops { 0 } else { random.below(3) };
        let (way, mut taken) = (random.below(5), 1 + random.below(most.min(boxes.len())));
        if way == 4 {
            taken = taken.div_ceil(2);
        }
        self.keys.clear();
        self.keys
            .extend(boxes.iter().zip(0..).map(|(Placed { place, .. }, index)| {
                let distance = |axis: usize| (middle(place, axis) - middle(&centre, axis)).abs();
                let key = match way {
                    0 => middle(place, axis),
                    1 => -middle(place, axis),
                    2 => distance(axis),
                    3 => distance(0) + distance(1),
                    _ => random.unit() as f32,
                };
                (key, index)
            }));
        (self.keys)
            .select_nth_unstable_by(taken - 1, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for &(_, index) in &self.keys[..taken] {
            self.is_out[index as usize] = true;
        }
    }

    /// Puts the other boxes into an empty builder, but for those that have lost their support or
    /// some of their group. Gives the unit of each box that is out.
    pub fn keep_the_rest(
        &mut self,
        planning: &mut Planning,
        settings: &Settings,
        cargo: &Cargo,
        builder: &mut Builder,
        boxes: &[Placed],
    ) -> impl Iterator<Item = u32> {
        loop {
            for (placed, is_out) in boxes.iter().zip(&mut self.is_out) {
                *is_out = *is_out
                    || !builder.supports(&placed.place, settings.support)
                    || !builder.add(planning, *placed);
            }
            let is_parted = |&unit: &u32| {
                cargo.items(unit).len() > 1 && builder.boxes.iter().any(|kept| kept.unit == unit)
            };
            let Some(parted) = units_out(boxes, &self.is_out).find(is_parted) else {
                break;
            };
            for (placed, is_out) in boxes.iter().zip(&mut self.is_out) {
                *is_out |= placed.unit == parted;
            }
            builder.clear(&builder.room.clone());
        }
        units_out(boxes, &self.is_out)
    }
}

fn units_out(boxes: &[Placed], is_out: &[bool]) -> impl Iterator<Item = u32> {
    let marked = boxes.iter().zip(is_out);
    marked.filter_map(|(placed, is_out)| is_out.then_some(placed.unit))
}
