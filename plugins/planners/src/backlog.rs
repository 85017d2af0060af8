//! The cargo still to load, and the part of it that one container is offered.

use rustc_hash::{FxHashMap, FxHashSet};

use moapack_framework::{Count, Lot, Pattern, Random, Shipment};

use crate::loading::{containers_for, share_of};
use crate::prices::Aim;

/// An offer has cargo for at least this many containers, if there is that much.
const LEAST_CHOICE: f64 = 1.25;
/// The windows of all containers together have about this many items, so that a first plan is quick.
const ITEMS_OF_ALL_WINDOWS: f64 = 20_000.0;
const LEAST_WINDOW: usize = 48;
/// Single boxes need a choice this wide to stack well. Items of several boxes make blocks, so each
/// counts as that many, up to the next.
const MOST_WINDOW: f64 = 600.0;
const MOST_COUNTED_BOXES: f64 = 4.0;

pub struct Backlog<'a> {
    shipment: &'a Shipment,
    aim: Aim,
    lots: Vec<Lot>,
    lot_of_item: FxHashMap<usize, usize>,
    /// The lots, most urgent last. Those that have run out are removed from time to time.
    queue: Vec<usize>,
    run_out: usize,
    /// Items and containers for which a search has placed nothing.
    refused: FxHashSet<(usize, usize)>,
    given_up: Vec<Count>,
    pub boxes: u32,
    pub volume: f64,
    pub weight: i64,
}

impl<'a> Backlog<'a> {
    pub fn new(
        shipment: &'a Shipment,
        cargo: &[Count],
        aim: Aim,
        mut price: impl FnMut(usize) -> f64,
    ) -> Self {
        let lots: Vec<Lot> = cargo
            .iter()
            .map(|count| Lot {
                item: count.item,
                boxes: count.boxes,
                price: price(count.item),
            })
            .collect();
        let volume = shipment.total(cargo, |item| item.volume());
        let weight: i64 = cargo
            .iter()
            .map(|count| shipment.items()[count.item].weight() * i64::from(count.boxes))
            .sum();
        let largest = &shipment.containers()[0];
        let is_heavy = largest.share(0.0, weight as f64) > volume / largest.volume();
        let urgency = |lot: &Lot| {
            let item = &shipment.items()[lot.item];
            let need = largest.share(
                item.volume(),
                if is_heavy { item.weight() as f64 } else { 0.0 },
            );
            match aim {
                // Single precision lets equal values for the volume tie, so that size decides.
                Aim::Value if !item.required() => (
                    false,
                    (item.value() * lot.price / need / largest.volume()) as f32,
                ),
                Aim::Value => (true, -need as f32),
                Aim::Space => (false, (item.volume() * lot.price) as f32),
            }
        };
        let urgencies: Vec<(bool, f32)> = lots.iter().map(urgency).collect();
        let mut queue: Vec<usize> = (0..lots.len()).rev().collect();
        queue.sort_by(|&a, &b| {
            urgencies[a]
                .0
                .cmp(&urgencies[b].0)
                .then(urgencies[a].1.total_cmp(&urgencies[b].1))
        });
        Self {
            shipment,
            aim,
            lot_of_item: lots.iter().map(|lot| lot.item).zip(0..).collect(),
            boxes: lots.iter().map(|lot| lot.boxes).sum(),
            lots,
            queue,
            run_out: 0,
            refused: FxHashSet::default(),
            given_up: Vec::new(),
            volume,
            weight,
        }
    }

    /// The most urgent item.
    pub fn head(&self) -> Option<usize> {
        self.queue.last().map(|&lot| self.lots[lot].item)
    }

    pub fn suits(&self, item: usize, container: usize) -> bool {
        self.shipment.takes(container, item) && !self.refused.contains(&(item, container))
    }

    /// The items that a container is worth offering, for a backlog of these boxes.
    pub fn breadth_for(shipment: &Shipment, cargo: &[Count]) -> usize {
        let containers = containers_for(shipment, cargo);
        let boxes_per_item = shipment.total(cargo, |_| 1.0) / cargo.len().max(1) as f64;
        let singles = (ITEMS_OF_ALL_WINDOWS / containers).min(MOST_WINDOW);
        LEAST_WINDOW.max((singles / boxes_per_item.min(MOST_COUNTED_BOXES)) as usize)
    }

    /// About `items` lots for a container, in the order of the items: the most urgent, and an even sample
    /// of the others to fill the gaps. There are more if these would leave it little choice.
    pub fn window(&self, container: usize, items: usize) -> Vec<Lot> {
        let open = |&lot: &usize| {
            Some(self.lots[lot]).filter(|lot| lot.boxes > 0 && self.suits(lot.item, container))
        };
        let (mut lots, mut rest) = (Vec::new(), &self.queue[..]);
        let (mut share, mut groups) = (0.0, FxHashSet::default());
        while let [others @ .., next] = rest
            && (lots.len() < items / 2 || share < LEAST_CHOICE)
        {
            if let Some(lot) = open(next) {
                let group = self.shipment.group_of(lot.item);
                if group.is_none_or(|group| groups.insert(group)) {
                    let own = &self.shipment.containers()[container];
                    share += share_of(own, self.volume_with_group(&lot), 0.0, lot.boxes.into());
                }
                lots.push(lot);
            }
            rest = others;
        }
        let stride = rest.len().div_ceil(items / 2).max(1);
        lots.extend(
            rest.chunks(stride)
                .filter_map(|chunk| chunk.iter().take(items).find_map(open)),
        );
        self.with_whole_groups(lots)
    }

    fn volume_with_group(&self, lot: &Lot) -> f64 {
        let items = self.shipment.items();
        match self.shipment.group_of(lot.item) {
            Some(group) => (self.shipment.groups()[group].iter())
                .map(|&item| items[item].volume() * f64::from(items[item].quantity()))
                .sum(),
            None => items[lot.item].volume() * f64::from(lot.boxes),
        }
    }

    /// The same lots in the order of the items, and all of each group that they touch.
    fn with_whole_groups(&self, mut lots: Vec<Lot>) -> Vec<Lot> {
        let mut groups = Vec::from_iter(
            lots.iter()
                .filter_map(|lot| self.shipment.group_of(lot.item)),
        );
        if !groups.is_empty() {
            groups.sort_unstable();
            groups.dedup();
            lots.retain(|lot| self.shipment.group_of(lot.item).is_none());
            let members = groups
                .iter()
                .flat_map(|&group| &self.shipment.groups()[group]);
            lots.extend(members.filter_map(|item| Some(self.lots[*self.lot_of_item.get(item)?])));
        }
        lots.sort_unstable_by_key(|lot| lot.item);
        lots
    }

    /// The same share of each lot, `slack` times what a container holds, so that heavy and light cargo
    /// run out together.
    pub fn ration(
        &self,
        container: usize,
        lots: &[Lot],
        slack: f64,
        random: &mut Random,
    ) -> Vec<Lot> {
        let counts = Lot::counts(lots);
        let (volume, weight) = (
            self.shipment.total(&counts, |item| item.volume()),
            self.shipment.total(&counts, |item| item.weight() as f64),
        );
        let share = (slack / self.shipment.containers()[container].share(volume, weight)).min(1.0);
        let mut owed = random.unit();
        let rationed = lots.iter().map(|lot| {
            owed += share * f64::from(lot.boxes);
            let quantity = lot.boxes.min(owed as u32);
            owed -= f64::from(quantity);
            Lot {
                boxes: quantity,
                ..*lot
            }
        });
        let is_kept = |lot: &Lot| {
            let group = self.shipment.group_of(lot.item);
            // A group goes by the ration of its first item.
            lot.boxes > 0 && group.is_none_or(|group| self.shipment.groups()[group][0] == lot.item)
        };
        self.with_whole_groups(rationed.filter(is_kept).collect())
    }

    /// The required boxes in a load, where they count, and the priced worth of all.
    pub fn worth(&self, pattern: &Pattern) -> (u32, f64) {
        pattern
            .contents()
            .iter()
            .fold((0, 0.0), |(required, worth), count| {
                let (item, lot) = (
                    &self.shipment.items()[count.item],
                    &self.lots[self.lot_of_item[&count.item]],
                );
                let is_required = item.required() && self.aim == Aim::Value;
                (
                    required + count.boxes * u32::from(is_required),
                    worth + self.aim.worth(item) * lot.price * f64::from(count.boxes),
                )
            })
    }

    /// How often the backlog holds a load's boxes.
    pub fn holds(&self, pattern: &Pattern) -> u32 {
        let times = |count: &Count| self.lots[self.lot_of_item[&count.item]].boxes / count.boxes;
        pattern.contents().iter().map(times).min().unwrap_or(0)
    }

    pub fn take(&mut self, boxes: &[Count], times: u32) {
        for count in boxes {
            let (item, taken) = (&self.shipment.items()[count.item], count.boxes * times);
            let lot = &mut self.lots[self.lot_of_item[&count.item]];
            lot.boxes -= taken;
            self.run_out += usize::from(lot.boxes == 0);
            self.boxes -= taken;
            self.volume -= item.volume() * f64::from(taken);
            self.weight -= item.weight() * i64::from(taken);
        }
        while self
            .queue
            .pop_if(|&mut lot| self.lots[lot].boxes == 0)
            .is_some()
        {
            self.run_out -= 1;
        }
        if self.run_out.pow(2) > self.queue.len() {
            self.queue.retain(|&lot| self.lots[lot].boxes > 0);
            self.run_out = 0;
            debug_assert!(self.totals_match_lots());
        }
    }

    fn totals_match_lots(&self) -> bool {
        let weight = |lot: &Lot| self.shipment.items()[lot.item].weight() * i64::from(lot.boxes);
        self.boxes == self.lots.iter().map(|lot| lot.boxes).sum::<u32>()
            && self.weight == self.lots.iter().map(weight).sum::<i64>()
    }

    /// These lots are not offered to this container again.
    pub fn refuse(&mut self, lots: &[Lot], container: usize) {
        self.refused
            .extend(lots.iter().map(|lot| (lot.item, container)));
    }

    /// Leaves an item's boxes behind.
    pub fn give_up(&mut self, item: usize) {
        let count = Count {
            item,
            boxes: self.lots[self.lot_of_item[&item]].boxes,
        };
        self.given_up.push(count);
        self.take(&[count], 1);
    }

    /// All the boxes that have not been loaded.
    pub fn left(&self) -> Vec<Count> {
        let waiting = self.lots.iter().map(|lot| Count {
            item: lot.item,
            boxes: lot.boxes,
        });
        Count::tally(waiting.chain(self.given_up.iter().copied()))
    }
}
