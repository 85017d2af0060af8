//! Which boxes may share a pallet.

use std::collections::{BTreeMap, BTreeSet};

use crate::rooms::Level;
use moapack_framework::model::{Attribute, Item, Problem};

/// What boxes have in common that can share a pallet with no harm to the second stage.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sharing<'a> {
    pub stop: u32,
    /// A group that has other pallets too, or loose boxes. Any number of smaller ones can share.
    pub group: Option<&'a str>,
    /// A class that is kept apart from some other. A pallet, being an item, has only one.
    pub class: Option<&'a str>,
    pub containers: Option<BTreeSet<&'a str>>,
    /// Where a plugin's constraint may read them.
    pub attributes: Option<&'a BTreeMap<String, Attribute>>,
    pub rooms: RoomChoice,
}

/// The rooms that a pallet may be built in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RoomChoice {
    /// The container type that it is built for.
    pub guide: usize,
    pub level: Level,
    /// Its type, unless any will do.
    pub pallet: Option<usize>,
}

impl<'a> Sharing<'a> {
    /// That of an item, as if its group were small.
    pub fn of(
        item: &'a Item,
        listed: &BTreeSet<&str>,
        has_own_rules: bool,
        rooms: RoomChoice,
    ) -> Self {
        Self {
            stop: item.stop,
            group: None,
            class: item.class.as_deref().filter(|class| listed.contains(class)),
            containers: (item.containers.as_ref())
                .map(|ids| ids.iter().map(String::as_str).collect()),
            attributes: has_own_rules.then_some(&item.attributes),
            rooms,
        }
    }

    /// That of a pallet with the boxes of both, if there can be one.
    pub fn joined(&self, other: &Self, order: &Problem) -> Option<Self> {
        let either = |a: Option<&'a str>, b: Option<&'a str>| {
            (a.is_none() || b.is_none() || a == b).then_some(a.or(b))
        };
        let containers = match (&self.containers, &other.containers) {
            (Some(a), Some(b)) => Some(a & b),
            (a, b) => a.clone().or(b.clone()),
        };
        let is_allowed = |rooms: &RoomChoice| {
            let id = order.containers[rooms.guide].id.as_str();
            containers.as_ref().is_none_or(|ids| ids.contains(id))
        };
        let rooms = [self.rooms, other.rooms].into_iter().find(is_allowed)?;
        let group = either(self.group, other.group)?;
        // A stranger's class or types might not suit the group's other pallets.
        let is_particular =
            |one: &Self| one.group.is_none() && (one.class.is_some() || one.containers.is_some());
        let binds_group = group.is_some() && (is_particular(self) || is_particular(other));
        ((self.stop, self.attributes) == (other.stop, other.attributes) && !binds_group).then_some(
            Self {
                group,
                class: either(self.class, other.class)?,
                containers,
                rooms,
                ..*self
            },
        )
    }
}
