//! The keys of the format that came after the ABI was frozen. They travel as attributes under
//! reserved names, and parts read them through these methods.

use std::str::FromStr;

use super::{Attributes, BoxType, Length, Task, look_up};
use crate::model::{Access, Axle, Decimal};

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

impl Task {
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
