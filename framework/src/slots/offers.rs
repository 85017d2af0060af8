//! What a request's lots are worth, and which of them may share its container.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::shipment::Side;
use crate::{BoxType, Count, Lot, Pattern, Request, Shipment};

impl Request<'_> {
    /// Whether all of a load's boxes are on offer.
    pub fn offers(&self, pattern: &Pattern) -> bool {
        pattern.contents().iter().all(|count| {
            let found = self.lots.binary_search_by_key(&count.item, |lot| lot.item);
            found.is_ok_and(|index| self.lots[index].boxes >= count.boxes)
        })
    }

    /// Whether an item's boxes count before those of all that are not required.
    pub fn requires(&self, item: &BoxType) -> bool {
        item.required && !self.is_by_volume
    }

    /// What one box is worth to it, before its price.
    pub fn worth(&self, item: &BoxType) -> f64 {
        match self.is_by_volume {
            true => item.volume(),
            false => item.value,
        }
    }

    /// Of some boxes on offer: how many it requires, and the priced worth of all. More is better.
    pub fn merit(&self, shipment: &Shipment, boxes: &[Count]) -> (u32, f64) {
        let lots = self.lots();
        boxes.iter().fold((0, 0.0), |(required, sum), count| {
            let lot = lots.get(lots.partition_point(|lot| lot.item < count.item));
            let price = lot.map_or(0.0, |lot| lot.price);
            let item = &shipment.items()[count.item];
            (
                required + count.boxes * u32::from(self.requires(item)),
                sum + self.worth(item) * price * f64::from(count.boxes),
            )
        })
    }

    /// The first load, unless the other has more [merit](Self::merit).
    pub fn better(&self, shipment: &Shipment, first: Pattern, other: Option<&Pattern>) -> Pattern {
        let merit = |pattern: &Pattern| self.merit(shipment, pattern.contents());
        let other = other.filter(|other| merit(other) > merit(&first));
        other.cloned().unwrap_or(first)
    }

    /// Its lots in sets that may share the container, the most promising set first. There is at
    /// least one set. None has a lot that the container does not take, or only a part of a group.
    pub fn compatible_lots(&self, shipment: &Shipment) -> impl Iterator<Item = Vec<Lot>> {
        let mut rest = Some(self.loadable(shipment));
        std::iter::from_fn(move || {
            let (chosen, others) = self.split_compatible(shipment, rest.take()?);
            rest = Some(others).filter(|others| !others.is_empty());
            Some(chosen)
        })
    }

    /// The lots of each group, those with most merit for their volume and then the largest first,
    /// and the lots of no group.
    pub fn groups(&self, shipment: &Shipment) -> (Vec<Vec<Lot>>, Vec<Lot>) {
        let mut by_group = BTreeMap::<Option<usize>, Vec<Lot>>::new();
        for lot in self.lots() {
            let group = shipment.group_of(lot.item);
            by_group.entry(group).or_default().push(*lot);
        }
        let loose = by_group.remove(&None).unwrap_or_default();
        let mut groups = Vec::from_iter(by_group.into_values().map(|lots| {
            let boxes = Lot::counts(&lots);
            let (required, worth) = self.merit(shipment, &boxes);
            let volume = shipment.total(&boxes, BoxType::volume);
            // Single precision lets equal worths for the volume tie, so that size decides.
            let density = f64::from((worth / volume) as f32);
            ([f64::from(required) / volume, density, volume], lots)
        }));
        groups.sort_by(|a, b| b.0.partial_cmp(&a.0).unwrap_or(Ordering::Equal));
        (groups.into_iter().map(|(_, lots)| lots).collect(), loose)
    }

    /// The lots that the container takes, less those of groups that are not whole then.
    pub(crate) fn loadable(&self, shipment: &Shipment) -> Vec<Lot> {
        let mut lots = self.lots().to_vec();
        lots.retain(|lot| lot.boxes > 0 && shipment.takes(self.container, lot.item));
        let mut whole_items = BTreeMap::<usize, usize>::new();
        for lot in &lots {
            if let Some(group) = shipment.group_of(lot.item) {
                let is_whole = lot.boxes == shipment.items()[lot.item].quantity;
                *whole_items.entry(group).or_default() += usize::from(is_whole);
            }
        }
        lots.retain(|lot| {
            (shipment.group_of(lot.item))
                .is_none_or(|group| whole_items[&group] == shipment.groups[group].len())
        });
        lots
    }

    /// Lots that may all share a container, the most promising sorts first. Also gives the lots to try
    /// next, if that left any out.
    pub(crate) fn split_compatible(
        &self,
        shipment: &Shipment,
        lots: Vec<Lot>,
    ) -> (Vec<Lot>, Vec<Lot>) {
        if !shipment.keeps_any_apart() {
            return (lots, Vec::new());
        }
        let mut sorts = BTreeMap::<Vec<Side>, Vec<Lot>>::new();
        let mut sides_of_groups = BTreeMap::new();
        for lot in lots {
            let sides = match shipment.group_of(lot.item) {
                Some(group) => (sides_of_groups.entry(group))
                    .or_insert_with(|| shipment.sides_of(shipment.groups[group].iter().copied()))
                    .clone(),
                None => shipment.sides_of([lot.item]),
            };
            sorts.entry(sides).or_default().push(lot);
        }
        let room = shipment.containers[self.container].volume;
        let mut sorts = Vec::from_iter(sorts.into_iter().map(|(sides, lots)| {
            let boxes = Lot::counts(&lots);
            let (required, worth) = self.merit(shipment, &boxes);
            let volume = shipment.total(&boxes, BoxType::volume);
            let share = (room / volume).min(1.0);
            ([f64::from(required) * share, worth * share], sides, lots)
        }));
        sorts.sort_by(|(a, ..), (b, ..)| b[0].total_cmp(&a[0]).then(b[1].total_cmp(&a[1])));
        let (mut taken, mut chosen, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        for (_, sides, lots) in sorts {
            if sides.iter().any(|side| side.opposes(&taken)) {
                rest.extend(lots);
            } else {
                taken.extend(sides);
                chosen.extend(lots);
            }
        }
        chosen.sort_unstable_by_key(|lot| lot.item);
        (chosen, rest)
    }
}
