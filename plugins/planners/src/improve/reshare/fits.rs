//! Finding a container for given boxes, and remembering which were tried.

use std::iter::repeat_n;

use moapack_framework::{Contents, Count, Cuboid, Lot, Pattern};
use rustc_hash::FxHashMap;

use super::changes::Change;
use crate::improve::ejection::Press;
use crate::loading::without;
use crate::prices::Aim;
use crate::searcher::Searcher;

// Set by judgement, and tried on generated parcels.
/// The searches for one load, each in another type.
const MOST_SEARCHES: usize = 3;
/// A search gets the changes so far divided by this, and by the boxes of its load.
const EFFORT_DIVISOR: u64 = 4;
/// Boxes that did not fit are tried again with this many times the effort.
const EFFORT_GROWTH: u64 = 4;
/// Up to this many boxes that a search could not fit are tried box by box.
const FEW_BOXES: u32 = 30;
/// The memory is cleared when it has this many entries of contents.
const MOST_ENTRIES: usize = 500_000;

/// What a search for one load may spend.
#[derive(Clone, Copy)]
pub struct Effort {
    pub least: u64,
    /// The changes tried so far.
    pub changes: u64,
}

/// Whether some boxes went into a container.
#[derive(Clone)]
pub enum Fit {
    Loaded(Pattern),
    /// No search of this effort found a way.
    NotFound(u64),
    Impossible,
}

#[derive(Default)]
pub struct Fits {
    /// By container and boxes.
    known: FxHashMap<(usize, Vec<Count>), Fit>,
    /// Those made so far.
    searches: usize,
    entries: usize,
    press: Option<Press>,
}

impl Fits {
    /// The plan's loads after a change, if its boxes fit. With `must_save`, prices may not rise.
    pub fn apply(
        &mut self,
        searcher: &mut Searcher,
        loads: &[Pattern],
        change: &Change,
        must_save: bool,
        effort: Effort,
    ) -> Option<Option<Vec<Pattern>>> {
        let (shipment, mut stock) = (searcher.shipment, searcher.shipment.stock());
        let kept = (0..loads.len()).filter(|index| !change.old.contains(index));
        let mut result = Vec::from_iter(kept.map(|index| loads[index].clone()));
        result.iter().for_each(|load| stock[load.container()] -= 1);

        let mut wanted = Vec::new();
        for (place, boxes) in change
            .new
            .iter()
            .enumerate()
            .filter(|(_, boxes)| !boxes.is_empty())
        {
            let before = change.old.get(place).map(|&index| loads[index].container());
            wanted.push((boxes, types_for(searcher, boxes, before, &stock)));
        }
        let mut slack = match must_save && searcher.guidance.has_prices {
            true => {
                change
                    .old
                    .iter()
                    .map(|&index| loads[index].price(shipment))
                    .sum::<f64>()
                    * (1.0 + 1e-12)
            }
            false => f64::MAX,
        };
        slack -= wanted
            .iter()
            .map(|(_, types)| types.first().map_or(f64::INFINITY, |first| first.1))
            .sum::<f64>();
        // The fullest is the likeliest to fail.
        wanted.sort_by(|a, b| {
            shipment
                .fullness(0, b.0)
                .total_cmp(&shipment.fullness(0, a.0))
        });
        for (boxes, types) in wanted {
            let affordable = types
                .iter()
                .filter(|(container, price)| stock[*container] > 0 && price - types[0].1 <= slack);
            let all: u32 = boxes.iter().map(|count| count.boxes).sum();
            let effort = effort
                .least
                .max(effort.changes / EFFORT_DIVISOR / u64::from(all));
            let (last_search, mut found) = (self.searches + MOST_SEARCHES, None);
            for &(container, price) in affordable {
                if let Fit::Loaded(load) = self.fit(searcher, container, boxes, effort)? {
                    found = Some((load, price));
                }
                if found.is_some() || self.searches == last_search {
                    break;
                }
            }
            let Some((load, price)) = found else {
                return Some(None);
            };
            slack -= price - types[0].1;
            stock[load.container()] -= 1;
            result.push(load);
        }
        Some(Some(result))
    }

    /// Tries to load all these boxes, unless that was tried with about as much effort.
    pub fn fit(
        &mut self,
        searcher: &mut Searcher,
        container: usize,
        boxes: &[Count],
        effort: u64,
    ) -> Option<Fit> {
        let all: u32 = boxes.iter().map(|count| count.boxes).sum();
        let key = (container, boxes.to_vec());
        match self.known.get(&key) {
            Some(Fit::NotFound(tried)) if effort >= tried * EFFORT_GROWTH => {}
            Some(known) => return Some(known.clone()),
            None => {}
        }
        self.searches += 1;
        let load = searcher.fill(Aim::Space.request(container, &Lot::all(boxes)), effort)?;
        self.entries += boxes.len() + load.grids().len();
        if self.entries > MOST_ENTRIES {
            self.known.clear();
            self.entries = 0;
        }
        let outcome = match load.boxes() == all {
            true => Fit::Loaded(load),
            false if load.is_optimal() => Fit::Impossible,
            false if all > FEW_BOXES => Fit::NotFound(effort),
            false => self
                .press_in(searcher, &load, boxes, effort)
                .map_or(Fit::NotFound(effort), Fit::Loaded),
        };
        self.known.insert(key, outcome.clone());
        Some(outcome)
    }

    /// Ejection finds tight fits of a few boxes that the recipe's search misses.
    fn press_in(
        &mut self,
        searcher: &mut Searcher,
        load: &Pattern,
        boxes: &[Count],
        effort: u64,
    ) -> Option<Pattern> {
        let shipment = searcher.shipment;
        let placed = load
            .grids()
            .iter()
            .flat_map(|grid| grid.boxes().map(|place| (grid.item, place)));
        let left = without(boxes, load.contents()).into_iter();
        let left =
            left.flat_map(|count| repeat_n((count.item, Cuboid::default()), count.boxes as usize));
        let room = (
            load.container(),
            shipment.containers()[load.container()].size(),
        );
        let press = self.press.get_or_insert_with(|| Press::new(shipment));
        press.fit(searcher, room, &Vec::from_iter(placed.chain(left)), effort)
    }
}

/// The types that may hold these boxes, each with its price or else 0, in the order in which to try them.
fn types_for(
    searcher: &mut Searcher,
    boxes: &[Count],
    before: Option<usize>,
    stock: &[u32],
) -> Vec<(usize, f64)> {
    let shipment = searcher.shipment;
    let may_hold = |&container: &usize| {
        stock[container] > 0
            && shipment.fullness(container, boxes) <= 1.0 + 1e-12
            && boxes
                .iter()
                .all(|count| shipment.takes(container, count.item))
    };
    // The smallest first.
    let mut types = Vec::from_iter(
        (0..stock.len())
            .rev()
            .filter(may_hold)
            .map(|container| (container, 0.0)),
    );
    if searcher.guidance.has_prices {
        for (container, price) in &mut types {
            *price = searcher
                .planning
                .price(&Contents::new(shipment, *container, boxes))
                .unwrap_or(0.0);
        }
        types.sort_by(|a, b| a.1.total_cmp(&b.1));
        return types;
    }
    match searcher.random.below(4) {
        0 => searcher.random.shuffle(&mut types),
        1 => {}
        _ => types.sort_by_key(|&(container, _)| Some(container) != before),
    }
    types
}
