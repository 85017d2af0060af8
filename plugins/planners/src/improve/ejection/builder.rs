//! One load in the making. It does its own geometry, and asks the host only where a rule may object.

use std::rc::Rc;

use moapack_framework::model::Access;
use moapack_framework::{Cuboid, Draft, Pattern, Planning, Shipment, Size};

use super::spaces::Spaces;
use super::state::Placed;

/// An empty container of some type.
#[derive(Clone, Default)]
pub struct Room {
    pub size: Size,
    pub reserved: Vec<Cuboid>,
    /// For each item, the extents allowed here.
    pub sizes: Vec<Vec<Size>>,
    /// For each item, the least of those along each axis.
    pub least: Vec<Size>,
    pub is_watched: bool,
    pub access: Access,
    empty: Draft,
}

/// For each container type, its room once that is wanted.
pub struct Rooms(Vec<Option<Rc<Room>>>);

impl Rooms {
    pub fn new(shipment: &Shipment) -> Self {
        Self(vec![None; shipment.containers().len()])
    }

    #[inline]
    pub fn get(&mut self, planning: &mut Planning, container: usize) -> &Rc<Room> {
        self.0[container].get_or_insert_with(|| {
            let shipment = planning.shipment();
            let (empty, is_watched) = (
                planning.draft(container),
                planning.watches_drafts(container),
            );
            let task = planning.task(container);
            let sizes = Vec::from_iter(task.items().iter().enumerate().map(|(index, item)| {
                if shipment.takes(container, index) {
                    item.sizes().to_vec()
                } else {
                    Vec::new()
                }
            }));
            let least = |sizes: &Vec<Size>| {
                [0, 1, 2].map(|axis| {
                    sizes
                        .iter()
                        .map(|size| size[axis])
                        .min()
                        .unwrap_or(i32::MAX)
                })
            };
            Rc::new(Room {
                size: task.container(),
                reserved: task.reserved().to_vec(),
                least: sizes.iter().map(least).collect(),
                sizes,
                is_watched,
                access: task.access(),
                empty,
            })
        })
    }

    /// Leaves a container type only this much room, from the origin.
    pub fn resize(&mut self, planning: &mut Planning, container: usize, size: Size) {
        self.get(planning, container);
        (self.0[container].iter_mut()).for_each(|room| Rc::make_mut(room).size = size);
    }

    /// The host's pattern of these boxes.
    pub fn pattern(
        &mut self,
        planning: &mut Planning,
        container: usize,
        boxes: &[Placed],
    ) -> Option<Pattern> {
        let mut draft = self.get(planning, container).empty.clone();
        let is_sound = boxes
            .iter()
            .all(|one| planning.add(&mut draft, one.item as usize, one.place));
        is_sound.then(|| planning.finish(&draft))?
    }
}

#[derive(Clone, Default)]
pub struct Builder {
    pub room: Rc<Room>,
    pub boxes: Vec<Placed>,
    pub free_volume: f64,
    /// Kept up only in steps that place boxes in them.
    pub spaces: Spaces,
    draft: Draft,
}

impl Builder {
    #[inline]
    pub fn clear(&mut self, room: &Rc<Room>) {
        if !Rc::ptr_eq(&self.room, room) {
            self.room = Rc::clone(room);
        }
        if room.is_watched {
            self.draft.clone_from(&room.empty);
        }
        self.boxes.clear();
        self.free_volume = Cuboid::at([0; 3], room.size).volume() * (1.0 + 1e-12);
    }

    /// Adds a box that is free of the others and supported, unless a rule refuses it.
    #[inline]
    pub fn add(&mut self, planning: &mut Planning, placed: Placed) -> bool {
        if self.room.is_watched
            && !planning.add(&mut self.draft, placed.item as usize, placed.place)
        {
            return false;
        }
        self.free_volume -= placed.place.volume();
        self.boxes.push(placed);
        true
    }

    /// Whether the boxes so far carry this share of a place's base.
    #[inline]
    pub fn supports(&self, place: &Cuboid, share: f64) -> bool {
        share == 0.0
            || place.min[2] == 0
            || is_carried(place, self.boxes.iter().map(|one| &one.place), share)
    }

    /// `None` if the load is not allowed, and its pattern if it had to be repaired.
    pub fn finish(&self, planning: &mut Planning) -> Option<Option<Pattern>> {
        if !self.room.is_watched || planning.excess(&self.draft) == 0.0 {
            return Some(None);
        }
        planning.finish(&self.draft).map(Some)
    }
}

#[inline]
pub fn is_carried<'a>(
    place: &Cuboid,
    others: impl Iterator<Item = &'a Cuboid>,
    share: f64,
) -> bool {
    let carriers = others.filter(|other| other.max[2] == place.min[2]);
    let (area, base) = (
        carriers
            .map(|other| other.shared_footprint(place))
            .sum::<i64>(),
        place.shared_footprint(place),
    );
    // A doubtful share is the host's to settle: such a task is watched.
    area == base || (share < 1.0 && area as f64 >= share * base as f64 * (1.0 - 1e-12))
}
