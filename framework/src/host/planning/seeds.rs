//! A container's fixed boxes as a task has them.

use std::collections::HashMap;

use crate::host::joined::{Block, joined};
use crate::host::scale::{Offer, Scale};
use crate::host::{attributes, clearance};
use crate::model::{Access, Container, Decimal, PlacedBox, Shape};
use crate::packing::facts::key;
use crate::{BoxType, Cuboid};

#[derive(Default)]
pub(in crate::host) struct Seeds {
    /// They go after the task's own.
    pub items: Vec<BoxType>,
    /// Where boxes that are aboard bar the way in.
    pub barred: Vec<Cuboid>,
    pub boxes: u32,
    pub weight: Decimal,
    pub volume: f64,
}

/// The regions that a box shuts off from the way in.
pub(in crate::host) fn shadows(
    place: &Cuboid,
    access: Access,
) -> impl Iterator<Item = Cuboid> + use<> {
    let (place, sideways) = (*place, [(Access::Door, 0), (Access::Side, 1)]);
    let axes = sideways
        .into_iter()
        .filter(move |(own, _)| *own == access)
        .map(|(_, axis)| axis)
        .chain([2]);
    axes.filter(move |&axis| place.min[axis] > 0)
        .map(move |axis| {
            let mut shadow = place;
            (shadow.min[axis], shadow.max[axis]) = (0, place.min[axis]);
            shadow
        })
}

impl Seeds {
    pub fn of(scale: &Scale, container: &Container) -> Self {
        let (mut seeds, problem) = (Self::default(), scale.problem);
        if container.fixed.is_empty() {
            return seeds;
        }
        let rows = HashMap::<_, _>::from_iter(
            problem
                .items
                .iter()
                .enumerate()
                .rev()
                .map(|(row, item)| (&item.id, row)),
        );
        let boxes = container.fixed.iter().map(|one| {
            let placed = PlacedBox {
                item: rows[&one.item],
                at: one.at,
                size: one.size,
            };
            let padded = clearance::padded(placed, problem.rules.clearance);
            Block::of((padded.item, padded.size, one.aboard), &padded)
        });
        let blocks = joined(boxes.collect());
        for own in blocks.chunk_by(|a, b| a.key.0 == b.key.0) {
            let row = own[0].key.0;
            let mut item = scale.box_type(&Offer {
                item: row,
                quantity: 0,
                price: 1.0,
            });
            (item.required, item.sizes) = (false, Default::default());
            // Cylinders may stand on each other, though no other box may stand on them.
            let is_covered =
                problem.items[row].shape == Shape::Cylinder && item.max_load() == Some(0);
            if is_covered {
                item.max_load = None.into();
            }
            for block in own {
                let place = Cuboid {
                    min: scale.size(block.min),
                    max: scale.size(block.max),
                };
                let size = scale.size(block.key.1);
                let counts = [0, 1, 2].map(|axis| place.size()[axis] / size[axis]);
                let numbers = [place.min, size, counts].concat();
                let text = Vec::from_iter(numbers.iter().map(ToString::to_string)).join(" ");
                item.attributes.push(attributes::pair(key::FIXED, text));
                if !item.sizes.contains(&size) {
                    item.sizes.push(size);
                }
                item.quantity += counts.iter().product::<i32>() as u32;
                seeds.volume += place.volume();
                let mut cover = place;
                (cover.min[2], cover.max[2]) = (place.max[2], place.max[2] + 1);
                seeds.barred.extend(is_covered.then_some(cover));
                seeds
                    .barred
                    .extend(shadows(&place, container.access).filter(|_| block.key.2));
            }
            seeds.boxes += item.quantity;
            seeds.weight = seeds.weight + problem.items[row].weight * item.quantity.into();
            seeds.items.push(item);
        }
        seeds
    }

    /// The container as a planner sees it, who knows only of the other boxes.
    pub fn rest_of(&self, container: &Container) -> Container {
        let max_boxes = container
            .max_boxes
            .map(|most| most.saturating_sub(self.boxes));
        Container {
            tare: container.tare + self.weight,
            max_boxes,
            ..container.clone()
        }
    }
}
