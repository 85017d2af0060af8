//! The keys of the format that came after the ABI was frozen. They travel as attributes under
//! reserved names, and parts read them through these methods.

use std::str::FromStr;

use abi_stable::std_types::{RString, Tuple2};

use super::{Attributes, BoxType, Grid, Length, Size, Task, look_up};
use crate::model::{Access, Axle, Band, Decimal, Orientation, Tariff};

/// The attributes' names. Each begins with [`RESERVED`](key::RESERVED).
pub(crate) mod key {
    /// Where a user's key begins with this, the host doubles it.
    pub const RESERVED: char = '\0';
    /// Once for each id.
    pub const CONTAINER: &str = "\0container";
    /// Once for each class of each list: the list's index, a space and the class.
    pub const APART: &str = "\0apart";
    pub const DOOR_WIDTH: &str = "\0door_width";
    pub const DOOR_HEIGHT: &str = "\0door_height";
    /// Once for each axle: x, max, empty, min and id, with spaces between.
    pub const AXLE: &str = "\0axle";
    /// A 0 or a 1 for each axis.
    pub const SHRINK: &str = "\0shrink";
    pub const INTERLOCK: &str = "\0interlock";
    pub const EXTRA: &str = "\0extra";
    /// An item's sides without the clearance, in steps, with spaces between.
    pub const SIDES: &str = "\0sides";
    /// An item's orientations, the preferred first, with spaces between.
    pub const TURNS: &str = "\0turns";
    /// On an item, once for each grid of fixed boxes: its place, size and counts. On a container type, their number.
    pub const FIXED: &str = "\0fixed";
    pub const ONLINE: &str = "\0online";
    /// Once for each item on a pallet: the number of its boxes, a space and its id.
    pub const CARRIED: &str = "\0carried";
    /// That item's attributes follow, each with this before its name.
    pub const OF_CARRIED: &str = "\0carried.";
    pub const WEIGHT_RATIO: &str = "\0weight_ratio";
}

pub(crate) fn parsed<T: FromStr>(attributes: &Attributes, key: &str) -> Option<T> {
    look_up(attributes, key)?.parse().ok()
}

pub(crate) fn each<'a>(attributes: &'a Attributes, key: &str) -> impl Iterator<Item = &'a str> {
    let pairs = attributes.iter().filter(move |pair| pair.0 == key);
    pairs.map(|pair| pair.1.as_str())
}

pub(crate) fn door(attributes: &Attributes) -> Option<[Length; 2]> {
    Some([
        parsed(attributes, key::DOOR_WIDTH)?,
        parsed(attributes, key::DOOR_HEIGHT)?,
    ])
}

pub(crate) fn fact<'a>(attributes: &'a Attributes, name: &str) -> Option<&'a str> {
    let mut pairs = attributes.iter();
    let found = pairs.find(|pair| pair.0.strip_prefix(key::RESERVED) == Some(name));
    found.map(|pair| pair.1.as_str())
}

/// The decimal of up to 15 digits that a float stands for.
fn exact(number: f64) -> Decimal {
    let mut unit = 1.0;
    while number * 1e9 / unit >= 1e15 {
        unit *= 10.0;
    }
    Decimal::from_billionths((number * 1e9 / unit).round() as i128 * unit as i128)
}

/// The boxes of one of the user's items among the [contents](BoxType::contents) of a pallet.
///
/// ```
/// # use moapack_framework::BoxType;
/// fn customers(item: &BoxType) -> Vec<&str> {
///     item.contents().iter().filter_map(|boxes| boxes.attribute("customer")).collect()
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Carried<'a> {
    id: &'a str,
    boxes: u32,
    prefix: &'static str,
    attributes: &'a [Tuple2<RString, RString>],
}

impl<'a> Carried<'a> {
    /// The item's id.
    pub fn id(&self) -> &'a str {
        self.id
    }

    /// How many boxes.
    pub fn boxes(&self) -> u32 {
        self.boxes
    }

    /// One of the item's [attributes](BoxType::attribute).
    pub fn attribute(&self, key: &str) -> Option<&'a str> {
        let mut pairs = self.attributes.iter();
        let found = pairs.find(|pair| pair.0.strip_prefix(self.prefix) == Some(key));
        found.map(|pair| pair.1.as_str())
    }
}

impl Task {
    /// Whether the boxes arrive one by one. The quantities then say nothing, and a load's
    /// [stock](crate::Load::stock) is the boxes in view.
    pub fn is_online(&self) -> bool {
        look_up(&self.attributes, key::ONLINE).is_some()
    }

    /// The boxes that are in every load from the start, as its first moves and in this order. Their
    /// items are the task's last, and have no other boxes. No part can move them.
    pub fn fixed(&self) -> Vec<Grid> {
        let items = self.items.iter().enumerate().skip(self.free_items());
        let mut grids = Vec::from_iter(items.flat_map(|(item, own)| {
            each(&own.attributes, key::FIXED).map(move |text| {
                let mut numbers = text.split(' ').map(|number| number.parse().unwrap_or(0));
                let [at, size, counts] =
                    [(); 3].map(|()| [(); 3].map(|()| numbers.next().unwrap_or(0)));
                Grid {
                    item,
                    at,
                    size,
                    counts,
                }
            })
        }));
        grids.sort_by_key(|grid| grid.at[2]);
        grids
    }

    /// The number of items before those of the fixed boxes.
    pub(crate) fn free_items(&self) -> usize {
        let free = self
            .items
            .iter()
            .rposition(|item| look_up(&item.attributes, key::FIXED).is_none());
        free.map_or(0, |last| last + 1)
    }

    /// The value of a key of the container or of `rules` that has no field here, unless it is at
    /// its default. Lengths are in the problem's unit and not in steps. A key of the first axle
    /// has `axle.0.` before its name.
    pub fn fact(&self, name: &str) -> Option<&str> {
        fact(&self.attributes, name)
    }

    /// From where the container is unloaded.
    pub fn access(&self) -> Access {
        let is_named = |one: &&Access| self.fact("access") == Some(one.name());
        Access::ALL
            .iter()
            .find(is_named)
            .copied()
            .unwrap_or_default()
    }

    /// The container's axles from front to rear, in the problem's units and not in steps.
    pub fn axles(&self) -> Vec<Axle> {
        let axle = |(index, text): (usize, &str)| {
            let min_share = self.fact(&format!("axle.{index}.min_share"));
            let mut words = text.splitn(5, ' ');
            let mut number = || words.next()?.parse().ok();
            Some(Axle {
                x: number()?,
                max: number()?,
                empty: number()?,
                min: number()?,
                id: words.next()?.to_owned(),
                min_share: min_share.map_or(Some(Decimal::ZERO), |share| share.parse().ok())?,
            })
        };
        each(&self.attributes, key::AXLE)
            .enumerate()
            .filter_map(axle)
            .collect()
    }

    /// Where a semi-trailer rests on its tractor, in the problem's unit and not in steps.
    pub fn kingpin(&self) -> Option<Decimal> {
        self.fact("kingpin")?.parse().ok()
    }

    /// The problem's tariff, in its units and not in steps.
    pub fn tariff(&self) -> Option<Tariff> {
        let numbers = self
            .fact("tariff")?
            .split(' ')
            .map(|number| number.parse().ok());
        let numbers: Vec<Decimal> = numbers.collect::<Option<_>>()?;
        let bands = numbers[1..]
            .chunks(2)
            .map(|band| Band::new(band[0], band[1]));
        Some(Tariff {
            divisor: Some(numbers[0]).filter(|&divisor| divisor > Decimal::ZERO),
            bands: bands.collect(),
        })
    }

    /// The exact length of so many steps, in the problem's unit.
    pub fn exact_length(&self, steps: Length) -> Decimal {
        exact(self.length_step()) * i64::from(steps)
    }

    /// The weight of so many steps in the problem's unit, exact for any sum of its boxes' weights.
    pub fn exact_weight(&self, steps: i64) -> Decimal {
        exact(steps as f64 * self.weight_step())
    }

    /// How the boxes of a grid are turned.
    pub fn orientation(&self, grid: &Grid) -> Orientation {
        self.items()[grid.item].orientation(grid.size)
    }

    /// The extents of one box of a grid, without the clearance.
    pub fn true_size(&self, grid: &Grid) -> Size {
        self.orientation(grid)
            .apply(self.items()[grid.item].true_size())
    }

    /// The most boxes in the container.
    pub fn max_boxes(&self) -> Option<u32> {
        self.fact("max_boxes")?.parse().ok()
    }

    /// A box may weigh at most this many times as much as one that it rests on: 1 under
    /// `heavy_below`, and 2 while the planner [avoids crushing](crate::Planning::avoid_crushing).
    pub fn weight_ratio(&self) -> Option<u32> {
        parsed(&self.attributes, key::WEIGHT_RATIO)
    }
}

impl BoxType {
    /// The value of a key of its item that has no field here, unless it is at its default.
    pub fn fact(&self, name: &str) -> Option<&str> {
        fact(&self.attributes, name)
    }

    /// How many boxes a plan may have beyond its [quantity](Self::quantity), where there is room.
    pub fn extra(&self) -> u32 {
        parsed(&self.attributes, key::EXTRA).unwrap_or(0)
    }

    /// Length, width and height as the problem gives them, without any clearance.
    pub fn true_size(&self) -> Size {
        let mut sides = look_up(&self.attributes, key::SIDES)
            .unwrap_or_default()
            .split(' ');
        (self.size()).map(|padded| {
            sides
                .next()
                .and_then(|side| side.parse().ok())
                .unwrap_or(padded)
        })
    }

    /// The orientation that gives a box one of its [extents](Self::sizes). Where several do, it is
    /// the one that the constraints [rate](crate::Constraint::rate_orientation) highest.
    pub fn orientation(&self, extents: Size) -> Orientation {
        let sides = self.true_size();
        let gives = |turn: &Orientation| {
            let [x, y, z] = turn.apply(sides);
            // A clearance adds the same to both level extents.
            z == extents[2] && extents[0] - x == extents[1] - y
        };
        let names = look_up(&self.attributes, key::TURNS)
            .unwrap_or_default()
            .split(' ');
        let preferred = names.filter_map(|name| {
            Orientation::ALL
                .into_iter()
                .find(|turn| turn.name() == name)
        });
        let mut turns = preferred
            .chain(self.orientations().iter())
            .chain(Orientation::ALL);
        turns.find(gives).unwrap_or(Orientation::ALL[0])
    }

    /// The user's boxes that one of it is: those on a pallet, or else the box itself. A constraint
    /// on the [containers](crate::Stage::Containers) reads attributes through this.
    pub fn contents(&self) -> Vec<Carried<'_>> {
        let all = self.attributes.chunk_by(|_, next| next.0 != key::CARRIED);
        let carried = all
            .filter(|pairs| pairs[0].0 == key::CARRIED)
            .filter_map(|pairs| {
                let (boxes, id) = pairs[0].1.split_once(' ')?;
                Some(Carried {
                    id,
                    boxes: boxes.parse().ok()?,
                    prefix: key::OF_CARRIED,
                    attributes: &pairs[1..],
                })
            });
        let own = Carried {
            id: self.id(),
            boxes: 1,
            prefix: "",
            attributes: &self.attributes,
        };
        Some(Vec::from_iter(carried))
            .filter(|all| !all.is_empty())
            .unwrap_or_else(|| vec![own])
    }

    /// The name of its group.
    pub fn group(&self) -> Option<&str> {
        self.fact("group")
    }

    /// The name of its class.
    pub fn class(&self) -> Option<&str> {
        self.fact("class")
    }

    /// The ids of the container types that it may travel in, unless it may travel in any.
    pub fn containers(&self) -> Option<Vec<&str>> {
        Some(Vec::from_iter(each(&self.attributes, key::CONTAINER))).filter(|ids| !ids.is_empty())
    }
}
