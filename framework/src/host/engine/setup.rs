//! Settling a task before the search: what the constraints reserve, prefer and allow.

use super::factory::ConstraintPart;
use crate::model::{Merit, Orientation};
use crate::{BoxType, Cuboid, List, Size, Steering, Task};

pub(super) fn settle(task: &mut Task, constraints: &mut [ConstraintPart]) {
    let appeals = task.items.iter().map(|item| item.appeal).collect();
    let mut steering = Steering {
        reserved: List::new(),
        appeals,
        front_first: false,
    };
    for constraint in constraints.iter_mut() {
        constraint.steer(task, &mut steering);
    }
    task.front_first = steering.front_first;
    task.reserved = steering
        .reserved
        .iter()
        .chain(&task.reserved)
        .filter_map(|space| clip(space, &task.room))
        .collect();
    for item in 0..task.free_items() {
        let (own, mut sizes) = (task.items[item].size, Vec::new());
        for (size, sides) in candidates(&task.items[item]) {
            // The constraints are promised a turn of the item's size.
            task.items[item].size = sides;
            let mut constraints = constraints.iter_mut();
            if task.room.fits(size) && constraints.all(|one| one.allows_box(task, item, &size)) {
                sizes.push(size);
            }
        }
        task.items[item].size = own;
        task.items[item].sizes = sizes.into();
        task.items[item].appeal = steering.appeals[item];
    }
    set_worth(task);
}

/// The distinct extents that a box might have, in order, each with the sides that it is a turn of.
/// Only under a clearance do those differ, and the item then comes with its extents.
fn candidates(item: &BoxType) -> Vec<(Size, Size)> {
    let padded = item
        .orientations
        .iter()
        .zip(&item.sizes)
        .map(|(turn, &size)| {
            let mut sides = size;
            (turn.apply([0, 1, 2]).into_iter().zip(size))
                .for_each(|(side, length)| sides[side] = length);
            (size, sides)
        });
    let mut all = match item.sizes.is_empty() {
        true => Orientation::ALL
            .map(|turn| (turn.apply(item.size), item.size))
            .into(),
        false => Vec::from_iter(padded),
    };
    all.sort_unstable();
    all.dedup_by_key(|(size, _)| *size);
    all
}

fn clip(space: &Cuboid, room: &Cuboid) -> Option<Cuboid> {
    let min = [0, 1, 2].map(|axis| space.min[axis].max(room.min[axis]));
    let max = [0, 1, 2].map(|axis| space.max[axis].min(room.max[axis]));
    (0..3)
        .all(|axis| min[axis] < max[axis])
        .then_some(Cuboid { min, max })
}

fn set_worth(task: &mut Task) {
    let free = task.free_items();
    let total = |each: fn(&BoxType) -> f64| {
        let loadable = task.items[..free]
            .iter()
            .filter(|item| !item.sizes.is_empty());
        loadable
            .map(|item| each(item) * f64::from(item.quantity))
            .sum::<f64>()
    };
    let (value, volume) = (total(BoxType::value), total(BoxType::volume));
    task.full_worth = if volume > 0.0 {
        task.room.volume() * (value / volume)
    } else {
        1.0
    };
    for item in &mut task.items[..free] {
        item.worth = Merit::worth(item.value, item.required, value);
    }
}
