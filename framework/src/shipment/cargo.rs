//! All the cargo of a run, and the containers that it may go into.

use abi_stable::StableAbi;

use super::ContainerType;
use crate::packing::facts;
use crate::{BoxType, Count, List, Task};

pub(crate) const NO_GROUP: u32 = u32::MAX;

/// All the cargo and the containers in stock, in an order that does not depend on how they were typed.
///
/// Rows of the problem that no rule tells apart are one item. A planner is shown only the items
/// that some container takes.
///
/// ```
/// # use moapack_framework::Shipment;
/// fn containers_by_volume(shipment: &Shipment) -> f64 {
///     shipment.total(&shipment.cargo(), |item| item.volume()) / shipment.containers()[0].volume()
/// }
/// ```
#[derive(Clone, Debug, StableAbi)]
#[repr(C)]
pub struct Shipment {
    pub(crate) task: Task,
    pub(crate) containers: List<ContainerType>,
    pub(crate) groups: List<List<usize>>,
    /// For each item, if there are groups.
    pub(crate) group_of: List<u32>,
    /// For each item, if anything is kept apart.
    pub(crate) sides: List<List<Side>>,
}

/// One of the sets that a rule keeps apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, StableAbi)]
#[repr(C)]
pub(crate) struct Side {
    pub(crate) rule: u32,
    pub(crate) set: u32,
}

impl Shipment {
    /// The whole cargo on offer for the largest container: what [`Part::new`](crate::Part::new)
    /// gets for a planner or an objective. It has the problem's rules and units.
    pub fn task(&self) -> &Task {
        &self.task
    }

    /// The box types, largest first. Their [`sizes`](BoxType::sizes) are all that their
    /// orientations allow, whatever the container.
    #[inline]
    pub fn items(&self) -> &[BoxType] {
        &self.task.items
    }

    /// The container types in stock, largest first. Elsewhere, a container is an index into these.
    #[inline]
    pub fn containers(&self) -> &[ContainerType] {
        &self.containers
    }

    /// All the boxes but the [extra](BoxType::extra) ones, in the order of the items. An item may
    /// have none only if the problem has extra boxes or [sets](crate::Constraint::surplus).
    pub fn cargo(&self) -> Vec<Count> {
        let mut all = self.of_each_item(BoxType::quantity);
        all.retain(|count| count.boxes > 0);
        all
    }

    /// The most boxes that a plan may have, with an entry for each item.
    pub fn most_boxes(&self) -> Vec<Count> {
        self.of_each_item(|item| item.quantity() + item.extra())
    }

    pub(crate) fn of_each_item(&self, boxes: fn(&BoxType) -> u32) -> Vec<Count> {
        let counts = self.items().iter().map(boxes).enumerate();
        counts.map(|(item, boxes)| Count { item, boxes }).collect()
    }

    /// How many containers there are of each type.
    pub fn stock(&self) -> Vec<u32> {
        self.containers.iter().map(ContainerType::stock).collect()
    }

    /// Whether there is one container and no choice.
    pub fn is_single(&self) -> bool {
        matches!(self.containers(), [only] if only.stock == 1)
    }

    /// Whether any container type [shrinks](ContainerType::shrink).
    pub fn shrinks(&self) -> bool {
        (self.containers.iter()).any(|one| one.shrink().contains(&true))
    }

    /// The sum of a figure over these boxes.
    pub fn total(&self, boxes: &[Count], each: impl Fn(&BoxType) -> f64) -> f64 {
        let terms = boxes.iter();
        terms
            .map(|count| each(&self.items()[count.item]) * f64::from(count.boxes))
            .sum()
    }

    /// How many containers of a type these boxes would [fill](ContainerType::fullness).
    pub fn fullness(&self, container: usize, boxes: &[Count]) -> f64 {
        self.containers[container]
            .fullness(|capacity| self.total(boxes, |item| capacity.need(item)))
    }

    /// Whether one box of an item is neither too large nor too heavy for a container, nor
    /// [excluded](crate::PlanSteering::exclude) from it. A constraint may still refuse it.
    #[inline]
    pub fn takes(&self, container: usize, item: usize) -> bool {
        let (container, boxes) = (&self.containers[container], &self.items()[item]);
        boxes.weight <= container.payload
            && container.sizes_of(boxes).next().is_some()
            && container.excluded.binary_search(&item).is_err()
    }

    /// The sets of items that travel [together](crate::PlanSteering::together). They share no item.
    pub fn groups(&self) -> &[List<usize>] {
        &self.groups
    }

    /// The index in [`groups`](Self::groups) of an item's group.
    #[inline]
    pub fn group_of(&self, item: usize) -> Option<usize> {
        let group = self.group_of.get(item).filter(|&&group| group != NO_GROUP);
        group.map(|&group| group as usize)
    }

    /// The problem's `apart`: lists of [classes](BoxType::class).
    pub fn classes_apart(&self) -> Vec<Vec<&str>> {
        let entries = facts::each(&self.task.attributes, facts::key::APART);
        let entries = Vec::from_iter(entries.filter_map(|entry| entry.split_once(' ')));
        let lists = entries.chunk_by(|a, b| a.0 == b.0);
        lists
            .map(|list| list.iter().map(|entry| entry.1).collect())
            .collect()
    }

    /// Whether the problem asks for `interlock`, which is [the planner's](crate::INTERLOCKS) to bring about.
    pub fn wants_interlock(&self) -> bool {
        facts::parsed(&self.task.attributes, facts::key::INTERLOCK).unwrap_or(false)
    }

    /// Whether any two items are kept [apart](crate::PlanSteering::apart).
    pub fn keeps_any_apart(&self) -> bool {
        !self.sides.is_empty()
    }

    /// Whether no container may hold boxes of both these items.
    #[inline]
    pub fn are_apart(&self, a: usize, b: usize) -> bool {
        let sides = |item: usize| self.sides.get(item).map_or(&[][..], |sides| sides);
        sides(a).iter().any(|own| own.opposes(sides(b)))
    }

    /// Whether an item is kept apart from others, or [excluded](crate::PlanSteering::exclude) from
    /// some container type.
    pub fn is_restricted(&self, item: usize) -> bool {
        self.sides.get(item).is_some_and(|sides| !sides.is_empty())
            || (self.containers.iter()).any(|one| one.excluded.binary_search(&item).is_ok())
    }

    /// The sets kept apart that any of these items is in, in order.
    pub(crate) fn sides_of(&self, items: impl IntoIterator<Item = usize>) -> Vec<Side> {
        let sides = items.into_iter().filter_map(|item| self.sides.get(item));
        let mut sides = Vec::from_iter(sides.flatten().copied());
        sides.sort_unstable();
        sides.dedup();
        sides
    }
}

impl Side {
    pub(crate) fn opposes(&self, others: &[Self]) -> bool {
        others
            .iter()
            .any(|other| self.rule == other.rule && self.set != other.set)
    }
}
