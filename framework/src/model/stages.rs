//! Plans of two stages: boxes onto pallets, and pallets into containers.

use super::{Item, LoadedContainer, Pallet, Plan, Problem, Reason};

/// The first stage of a plan whose items are pallets and loose boxes.
///
/// ```
/// use moapack_framework::model::Plan;
/// fn pallets(plan: &Plan) -> usize {
///     plan.palletising.as_ref().map_or(0, |first| first.pallets.containers.len())
/// }
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Palletising {
    /// The user's problem.
    pub order: Problem,
    /// Its boxes on pallets. The n-th container here is the item `pallet n` of the second stage.
    pub pallets: Plan,
}

impl Palletising {
    /// The first stage of this order.
    pub fn new(order: Problem, pallets: Plan) -> Self {
        Self { order, pallets }
    }

    /// The type of one of its pallets.
    pub fn kind(&self, pallet: &LoadedContainer) -> Option<&Pallet> {
        let id = &self.pallets.problem.containers.get(pallet.container)?.id;
        self.order.pallets.iter().find(|kind| kind.room.id == *id)
    }
}

impl Problem {
    /// Whether an item travels without a pallet: it is `loose`, or too large or too heavy for each.
    pub fn goes_loose(&self, item: &Item) -> bool {
        let takes = |Pallet { room, .. }: &Pallet| {
            item.fits(room.size) && room.max_weight.is_none_or(|most| item.weight <= most)
        };
        item.loose || !self.pallets.iter().any(takes)
    }
}

impl Plan {
    /// The problem that the user gave: of a plan of two stages, the order.
    pub fn order(&self) -> &Problem {
        (self.palletising.as_ref()).map_or(&self.problem, |first| &first.order)
    }

    /// The plan of the first stage, if there are two.
    pub fn first_stage(&self) -> Option<&Plan> {
        self.palletising.as_ref().map(|first| &first.pallets)
    }

    /// If an item is a pallet, its index in the containers of the [first stage](Self::first_stage).
    pub fn pallet_of(&self, item: usize) -> Option<usize> {
        let pallets = self.first_stage()?.containers.len();
        Pallet::index_of(&self.problem.items.get(item)?.id).filter(|&index| index < pallets)
    }

    /// The item of each of the user's boxes in one of its items: a pallet's boxes, or else itself.
    pub fn boxes_in(&self, item: usize) -> impl Iterator<Item = &Item> {
        let pallet = self.first_stage().zip(self.pallet_of(item));
        let on_pallet = pallet.into_iter().flat_map(|(first, index)| {
            let boxes = first.containers[index].placements.iter();
            boxes.filter_map(|placed| first.problem.items.get(placed.item))
        });
        on_pallet.chain(self.problem.items.get(item).filter(|_| pallet.is_none()))
    }

    /// The item of each of the user's boxes that is in a container, on a pallet or not.
    pub fn boxes_loaded(&self) -> impl Iterator<Item = &Item> {
        let placements = self.containers.iter().flat_map(|one| &one.placements);
        placements.flat_map(|placed| self.boxes_in(placed.item))
    }

    /// The user's boxes that are in no container, with their number and the reason: those left
    /// over at either stage, and one by one those of a pallet that is.
    pub fn boxes_left(&self) -> impl Iterator<Item = (&Item, u32, &Reason)> {
        let stages = self.first_stage().into_iter().chain([self]);
        stages.flat_map(|stage| {
            let unplaced = stage.unplaced.iter().filter(|left| left.quantity > 0);
            unplaced.flat_map(|left| {
                (stage.boxes_in(left.item)).map(|item| (item, left.quantity, &left.reason))
            })
        })
    }
}
