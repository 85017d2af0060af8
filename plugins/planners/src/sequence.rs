//! Filling one container after another, each of the type that gives most for its cost.

use std::iter::repeat_n;

use moapack_framework::{ContainerType, Count, Lot, Pattern, Request, Shipment};

use crate::backlog::Backlog;
use crate::loading::{CHARGE_ROUNDING, Loading, share_of, without};
use crate::prices::Aim;
use crate::searcher::Searcher;
use crate::tactics::Tactics;

/// The further types that are tried for all that is left.
const MOST_LAST_TYPES: usize = 4;
/// A type that wins is kept for this share of the containers still needed.
const LOYALTY: f64 = 0.1;
/// A search that places nothing is repeated with this effort before its boxes are given up.
const SECOND_EFFORT: u64 = 60;
/// After that, up to this many of its items are tried alone.
const MOST_LONE_ITEMS: usize = 16;

pub struct Sequence<'a> {
    tactics: Tactics,
    backlog: Backlog<'a>,
    breadth: usize,
    stock: Vec<u32>,
    loads: Vec<Pattern>,
    charge: f64,
    /// Loading everything for a higher charge is of no use.
    ceiling: f64,
    /// The type that won last, and for how many more containers it has no rival.
    favourite: (usize, u32),
    /// The cheapest way found to finish.
    ending: Option<Ending>,
}

/// Some first loads, and one more that takes all the rest.
struct Ending {
    first: usize,
    last: Pattern,
    left: Vec<Count>,
}

/// The least charge in stock for a container, a step of volume and a step of payload.
#[derive(Clone, Copy)]
struct Rates {
    container: f64,
    volume: f64,
    weight: f64,
}

impl Rates {
    fn new(shipment: &Shipment, stock: &[u32]) -> Self {
        let least = |room: fn(&ContainerType) -> f64| {
            let in_stock = shipment
                .containers()
                .iter()
                .zip(stock)
                .filter(|(_, stock)| **stock > 0);
            in_stock
                .map(|(container, _)| container.charge() / room(container))
                .fold(f64::INFINITY, f64::min)
        };
        Self {
            container: least(|_| 1.0),
            volume: least(|container| container.volume()),
            weight: least(|container| container.payload().max(1) as f64),
        }
    }
}

impl<'a> Sequence<'a> {
    pub fn new(
        searcher: &mut Searcher<'a, '_>,
        cargo: &[Count],
        stock: Vec<u32>,
        tactics: Tactics,
    ) -> Self {
        let shipment = searcher.shipment;
        let prices = &searcher.prices;
        let price = |item| prices.price(shipment, item, tactics.pricing, &mut searcher.random);
        let backlog = Backlog::new(shipment, cargo, tactics.pricing.aim, price);
        Self {
            tactics,
            breadth: Backlog::breadth_for(shipment, cargo) * prices.widening,
            backlog,
            stock,
            loads: Vec::new(),
            charge: 0.0,
            ceiling: f64::INFINITY,
            favourite: (0, 0),
            ending: None,
        }
    }

    /// Loads until the cargo or the stock runs out, or the rest cannot be loaded under the ceiling.
    pub fn run(&mut self, searcher: &mut Searcher) -> Option<()> {
        let shipment = searcher.shipment;
        while let Some(head) = self.backlog.head() {
            let mut containers: Vec<usize> = (0..self.stock.len())
                .filter(|&container| {
                    self.stock[container] > 0 && self.backlog.suits(head, container)
                })
                .collect();
            if containers.is_empty() {
                self.backlog.give_up(head);
                continue;
            }
            let rates = Rates::new(shipment, &self.stock);
            containers
                .retain(|&container| self.least_charge(shipment, rates, container) <= self.ceiling);
            if containers.is_empty() {
                break;
            }
            let Some(pattern) = self.choose(searcher, containers, rates)? else {
                continue;
            };
            // With a choice of types, the last repeat may give way to a cheaper ending.
            let spared = u32::from(self.stock.len() > 1);
            let times =
                (self.backlog.holds(&pattern) - spared).clamp(1, self.stock[pattern.container()]);
            self.backlog.take(pattern.contents(), times);
            self.stock[pattern.container()] -= times;
            self.charge += pattern.charge(shipment) * f64::from(times);
            self.loads.extend(repeat_n(pattern, times as usize));
        }
        Some(())
    }

    /// The best loading so far.
    pub fn finish(mut self) -> Loading {
        let Some(Ending { first, last, left }) = self.ending else {
            return Loading {
                left: self.backlog.left(),
                loads: self.loads,
            };
        };
        self.loads.truncate(first);
        self.loads.push(last);
        Loading {
            loads: self.loads,
            left,
        }
    }

    /// The least charge of loading everything, if this container is next.
    fn least_charge(&self, shipment: &Shipment, rates: Rates, container: usize) -> f64 {
        let container = &shipment.containers()[container];
        let (volume, weight) = (
            self.backlog.volume * (1.0 - 1e-6) - container.volume(),
            self.backlog.weight - container.payload(),
        );
        let rest = if volume > 0.0 || weight > 0 {
            rates
                .container
                .max(volume * rates.volume)
                .max(weight as f64 * rates.weight)
        } else {
            0.0
        };
        self.charge + container.charge() + rest
    }

    /// The best next load in one of these containers.
    fn choose(
        &mut self,
        searcher: &mut Searcher,
        mut containers: Vec<usize>,
        rates: Rates,
    ) -> Option<Option<Pattern>> {
        let shipment = searcher.shipment;
        let (volume, weight) = (self.backlog.volume, self.backlog.weight as f64);
        let boxes = f64::from(self.backlog.boxes);
        let needed =
            |container: usize| share_of(&shipment.containers()[container], volume, weight, boxes);
        let is_loyal = self.favourite.1 > 0 && containers.contains(&self.favourite.0);
        if is_loyal {
            containers = vec![self.favourite.0];
            self.favourite.1 -= 1;
        }
        let mut charges = vec![0.0; shipment.containers().len()];
        for &container in &containers {
            // When all the stock will be used, its cost is no matter.
            let is_scarce = self.tactics.pricing.aim == Aim::Value;
            let charge = if is_scarce {
                1.0 / needed(container).max(1.0)
            } else {
                shipment.containers()[container].charge()
            };
            charges[container] = charge * (1.0 + self.tactics.type_noise * searcher.random.unit());
        }
        let promise = |container: usize| {
            let own = &shipment.containers()[container];
            match self.tactics.is_weakest_first {
                true => (
                    own.share(0.0, weight / volume * own.volume())
                        .max(1.0)
                        .recip(),
                    own.volume(),
                ),
                false => (
                    charges[container] * needed(container).max(1.0),
                    own.charge(),
                ),
            }
        };
        containers.sort_by(|&a, &b| {
            promise(a)
                .0
                .total_cmp(&promise(b).0)
                .then(promise(a).1.total_cmp(&promise(b).1))
        });
        let others = containers.split_off(containers.len().min(self.tactics.types));
        containers.extend(
            others
                .into_iter()
                .filter(|&container| needed(container) <= 1.0)
                .take(MOST_LAST_TYPES),
        );

        let mut best: Option<((f64, f64), Pattern)> = None;
        for container in containers {
            if self.least_charge(shipment, rates, container) > self.ceiling {
                continue;
            }
            let Some(pattern) = self.fill(searcher, container)? else {
                continue;
            };
            let charge = pattern.charge(shipment);
            if pattern.boxes() == self.backlog.boxes && self.charge + charge <= self.ceiling {
                self.ceiling = (self.charge + charge) * (1.0 - CHARGE_ROUNDING);
                let left = without(&self.backlog.left(), pattern.contents());
                self.ending = Some(Ending {
                    first: self.loads.len(),
                    last: pattern,
                    left,
                });
                continue;
            }
            let (required, worth) = self.backlog.worth(&pattern);
            let charge = charges[container] * (charge / shipment.containers()[container].charge());
            let merit = (f64::from(required) / charge, worth / charge);
            if best.as_ref().is_none_or(|(known, _)| merit > *known) {
                best = Some((merit, pattern));
            }
        }
        if !is_loyal && let Some((_, pattern)) = &best {
            self.favourite = (
                pattern.container(),
                (LOYALTY * needed(pattern.container())) as u32,
            );
        }
        Some(best.map(|(_, pattern)| pattern))
    }

    /// A load that is not empty.
    fn fill(&mut self, searcher: &mut Searcher, container: usize) -> Option<Option<Pattern>> {
        let tactics = self.tactics;
        let lots = self.backlog.window(container, self.breadth);
        let request = |lots| {
            (tactics.pricing.aim.request(container, lots))
                .fully_supported(tactics.is_fully_supported)
        };
        let ration = tactics.slack.map_or_else(Vec::new, |slack| {
            (self.backlog).ration(container, &lots, slack, &mut searcher.random)
        });
        if !ration.is_empty() {
            let pattern = searcher.fill(request(&ration), tactics.effort)?;
            let was_too_small = pattern.boxes() == ration.iter().map(|lot| lot.boxes).sum::<u32>()
                && pattern.boxes() < self.backlog.boxes;
            if pattern.boxes() > 0 && !was_too_small {
                return Some(Some(pattern));
            }
        }
        let mut pattern = searcher.fill(request(&lots), tactics.effort)?;
        let second_effort = SECOND_EFFORT.max(searcher.least_search());
        if pattern.boxes() == 0 && tactics.effort < second_effort {
            pattern = searcher.fill(request(&lots), second_effort)?;
        }
        if pattern.boxes() == 0 {
            pattern = fill_from_fewer(searcher, request(&lots), pattern)?;
        }
        if pattern.boxes() == 0 {
            self.backlog.refuse(&lots, container);
        }
        Some((pattern.boxes() > 0).then_some(pattern))
    }
}

/// A search adds boxes while any fits, and so may miss the small loads that a rule on the whole load
/// allows. This offers each item alone, with half as many boxes each time, until a load is not `empty`.
fn fill_from_fewer(searcher: &mut Searcher, request: Request, empty: Pattern) -> Option<Pattern> {
    for lot in request.lots().iter().take(MOST_LONE_ITEMS) {
        let halves =
            std::iter::successors(Some(lot.boxes), |&boxes| (boxes > 1).then_some(boxes / 2));
        for boxes in halves {
            let lots = [Lot { boxes, ..*lot }];
            let pattern = searcher.fill(Aim::Space.request(request.container(), &lots), 1)?;
            if pattern.boxes() > 0 {
                return Some(pattern);
            }
        }
    }
    Some(empty)
}

/// A whole sequence. It leaves boxes over once it cannot load them all for a charge of `ceiling`.
pub fn sequence(
    searcher: &mut Searcher,
    cargo: &[Count],
    stock: Vec<u32>,
    tactics: Tactics,
    ceiling: f64,
) -> Option<Loading> {
    let before = searcher.planning.iterations();
    let mut sequence = Sequence {
        ceiling,
        ..Sequence::new(searcher, cargo, stock, tactics)
    };
    sequence.run(searcher)?;
    if searcher.planning.iterations() == before {
        // Even this counts, so that every run reaches its limit.
        searcher.spend(1);
    }
    Some(sequence.finish())
}
