//! The cheapest containers for an order of a few boxes, by looking at every way to split it.
//!
//! Each part of the order is first taken to fit the cheapest type that no quick test rules out. The
//! cheapest split under that assumption is then loaded. A part that does not go in is struck off for
//! that type, and the next cheapest split is tried. So the first one that loads is the best, unless a
//! search has missed a fit. The searches that failed are repeated with more effort.

use moapack_framework::{Contents, Count, Pattern, Shipment, Size};

use crate::improve::{Fit, Fits};
use crate::loading::Loading;
use crate::searcher::Searcher;

// Chosen on generated shop orders.
const MOST_BOXES: u32 = 30;
/// An order of ten different boxes has so many parts.
const MOST_PARTS: usize = 1024;
/// After so many parts that did not go in, the other steps take over.
const MOST_FAILURES: usize = 24;
/// A search's effort in each round, times the number of its boxes.
const EFFORTS: [u64; 2] = [2, 8];

/// The relative error of a sum of prices or volumes.
const ROUNDING: f64 = 1e-12;

/// Returns whether it has handed in a plan.
pub fn cheapest_split(searcher: &mut Searcher) -> bool {
    let Some(mut table) = Table::new(searcher) else {
        return false;
    };
    let mut fits = Fits::default();
    for (round, effort) in EFFORTS.into_iter().enumerate() {
        let Some((loads, is_proven)) = table.load_cheapest(searcher, &mut fits, effort) else {
            return round > 0;
        };
        searcher.consider(&Loading {
            loads,
            left: Vec::new(),
        });
        if !searcher.best.left.is_empty() || searcher.objected.is_some() {
            return round > 0;
        }
        searcher.settle(is_proven);
        if is_proven {
            break;
        }
    }
    true
}

/// A type for some boxes. Plans of equal price rank by their volume.
#[derive(Clone, Copy)]
struct Offer {
    container: usize,
    price: f64,
    volume: f64,
}

/// The parts of a plan, each with its type, and their price and volume together.
#[derive(Clone, Default)]
struct Split {
    parts: Vec<(usize, usize)>,
    price: f64,
    volume: f64,
}

/// A part of the order is a number whose digits are the boxes of each item.
struct Table {
    cargo: Vec<Count>,
    /// For each part, once it was asked for: the types that may hold it, the cheapest first.
    offers: Vec<Option<Vec<Offer>>>,
    /// For each part, the first of its offers that is not struck off in this round.
    next: Vec<usize>,
    /// For each part, once it was asked for since the last failure.
    splits: Vec<Option<Option<Split>>>,
    /// No container costs less.
    least_price: f64,
}

impl Table {
    /// Nothing unless the price alone decides, and one container may take all.
    fn new(searcher: &mut Searcher) -> Option<Self> {
        let (shipment, cargo) = (searcher.shipment, searcher.shipment.cargo());
        let is_plain = searcher.planning.ends_at_bound()
            && !(searcher.guidance.selects() || shipment.shrinks() || shipment.keeps_any_apart())
            && shipment.groups().is_empty();
        let parts = cargo.iter().try_fold(1usize, |parts, count| {
            parts.checked_mul(count.boxes as usize + 1)
        })?;
        let is_small =
            parts <= MOST_PARTS && cargo.iter().map(|count| count.boxes).sum::<u32>() <= MOST_BOXES;
        let mut table = (is_plain && is_small).then(|| Self {
            cargo,
            offers: vec![None; parts],
            next: vec![0; parts],
            splits: Vec::new(),
            least_price: shipment
                .containers()
                .iter()
                .map(|container| container.cost())
                .fold(f64::MAX, f64::min),
        })?;
        table.offer(searcher, parts - 1).map(|_| table)
    }

    fn boxes(&self, mut part: usize) -> Vec<Count> {
        let digit = |count: &Count| {
            let base = count.boxes as usize + 1;
            let boxes = (part % base) as u32;
            part /= base;
            Count { boxes, ..*count }
        };
        self.cargo
            .iter()
            .map(digit)
            .filter(|count| count.boxes > 0)
            .collect()
    }

    /// The parts within a part that have a box of its first item, but not all its boxes.
    fn parts_within(&self, mut part: usize) -> Vec<usize> {
        let (mut within, mut place, mut least) = (vec![0], 1, 1);
        for count in &self.cargo {
            let base = count.boxes as usize + 1;
            if !part.is_multiple_of(base) {
                let digits = std::mem::take(&mut least)..=part % base;
                within = digits
                    .flat_map(|digit| within.iter().map(move |own| own + digit * place))
                    .collect();
            }
            (part, place) = (part / base, place * base);
        }
        within.pop();
        within
    }

    fn offer(&mut self, searcher: &mut Searcher, part: usize) -> Option<Offer> {
        if self.offers[part].is_none() {
            let (shipment, boxes) = (searcher.shipment, self.boxes(part));
            let types = (0..shipment.containers().len())
                .filter(|&container| may_hold(shipment, container, &boxes));
            let mut offers = Vec::from_iter(types.map(|container| {
                let own = &shipment.containers()[container];
                let price = searcher
                    .planning
                    .price(&Contents::new(shipment, container, &boxes));
                Offer {
                    container,
                    price: price.unwrap_or(own.cost()),
                    volume: own.volume(),
                }
            }));
            offers.sort_by(|a, b| {
                a.price
                    .total_cmp(&b.price)
                    .then(a.volume.total_cmp(&b.volume))
            });
            self.offers[part] = Some(offers);
        }
        self.offers[part].as_ref()?.get(self.next[part]).copied()
    }

    fn cheapest(&mut self, searcher: &mut Searcher, part: usize) -> Option<Split> {
        if let Some(known) = &self.splits[part] {
            return known.clone();
        }
        let alone = |part: usize, offer: Offer| Split {
            parts: vec![(part, offer.container)],
            price: offer.price,
            volume: offer.volume,
        };
        let mut best = self.offer(searcher, part).map(|offer| alone(part, offer));
        let may_beat = |best: &Option<Split>, price: f64| {
            best.as_ref()
                .is_none_or(|best| price <= best.price * (1.0 + ROUNDING))
        };
        let within = if may_beat(&best, 2.0 * self.least_price) {
            self.parts_within(part)
        } else {
            Vec::new()
        };
        for first in within {
            let Some(offer) = self
                .offer(searcher, first)
                .filter(|offer| may_beat(&best, offer.price + self.least_price))
            else {
                continue;
            };
            let Some(mut split) = self.cheapest(searcher, part - first) else {
                continue;
            };
            split.parts.push((first, offer.container));
            split.price += offer.price;
            split.volume += offer.volume;
            let is_better = |best: &Split| {
                split.price < best.price * (1.0 - ROUNDING) || split.volume < best.volume
            };
            if may_beat(&best, split.price) && best.as_ref().is_none_or(is_better) {
                best = Some(split);
            }
        }
        self.splits[part].insert(best).clone()
    }

    /// The loads, and whether every cheaper split is known not to fit.
    fn load_cheapest(
        &mut self,
        searcher: &mut Searcher,
        fits: &mut Fits,
        effort: u64,
    ) -> Option<(Vec<Pattern>, bool)> {
        let mut is_proven = true;
        self.next.fill(0);
        'split: for _ in 0..MOST_FAILURES {
            self.splits = vec![None; self.offers.len()];
            let (mut loads, mut stock) = (Vec::new(), searcher.shipment.stock());
            for (part, container) in self.cheapest(searcher, self.offers.len() - 1)?.parts {
                stock[container] = stock[container].checked_sub(1)?;
                let boxes = self.boxes(part);
                let effort = effort
                    * boxes
                        .iter()
                        .map(|count| u64::from(count.boxes))
                        .sum::<u64>();
                match fits.fit(searcher, container, &boxes, effort)? {
                    Fit::Loaded(load) => loads.push(load),
                    failure => {
                        is_proven &= matches!(failure, Fit::Impossible);
                        self.next[part] += 1;
                        continue 'split;
                    }
                }
            }
            return Some((loads, is_proven));
        }
        None
    }
}

/// By volume and weight, and by whether each two boxes could lie side by side along some axis.
fn may_hold(shipment: &Shipment, container: usize, boxes: &[Count]) -> bool {
    let own = &shipment.containers()[container];
    let is_taken = |count: &Count| shipment.takes(container, count.item);
    if own.stock() == 0
        || !boxes.iter().all(is_taken)
        || shipment.fullness(container, boxes) > 1.0 + ROUNDING
    {
        return false;
    }
    let least_sides = Vec::from_iter(boxes.iter().map(|count| {
        let sizes = own.sizes_of(&shipment.items()[count.item]);
        sizes.fold(own.size(), |least: Size, size| {
            [0, 1, 2].map(|axis| least[axis].min(size[axis]))
        })
    }));
    let are_apart = |a: &Size, b: &Size| (0..3).any(|axis| a[axis] + b[axis] <= own.size()[axis]);
    (0..boxes.len()).all(|index| {
        let others = &least_sides[..index + usize::from(boxes[index].boxes > 1)];
        others
            .iter()
            .all(|other| are_apart(&least_sides[index], other))
    })
}
