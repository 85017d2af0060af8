//! Filling the room that is left with extra boxes.

use std::time::Duration;

use moapack_framework::{Count, Cuboid, Request};

use super::{Closer, Reserve};
use crate::improve::LEAST_EFFORT;
use crate::searcher::Searcher;
use crate::selection::{Experience, Offer, Range, Selection, boxes_of, log_uniform};

// Not tuned.
const TIME_SHARE: f64 = 0.5;
/// A load is given up after this much work without gain for each box, up to a limit.
const PATIENCE: (u64, u64) = (200, 30_000);
/// However few iterations the run has left, this phase gets so many.
const LEAST_ITERATIONS: u64 = 100;
/// A try gets at most the work on its load so far, divided by this.
const EFFORT_DIVISOR: u64 = 6;

pub struct TopUp;

fn has_extras(searcher: &Searcher) -> bool {
    searcher
        .shipment
        .items()
        .iter()
        .any(|item| item.extra() > 0)
}

impl Closer for TopUp {
    fn reserve(&self, searcher: &Searcher) -> Reserve {
        Reserve::new(TIME_SHARE, Duration::MAX).when(has_extras(searcher))
    }

    fn run(&self, searcher: &mut Searcher) {
        if has_extras(searcher) {
            top_up(searcher);
        }
    }
}

/// One container of the best plan.
struct Container {
    index: usize,
    experience: Experience,
    work: u64,
    /// The work since it last gained.
    idle: u64,
}

fn top_up(searcher: &mut Searcher) -> Option<()> {
    let left = searcher.planning.budget().iterations_left();
    let least = LEAST_ITERATIONS.max(searcher.planning.iterations());
    searcher.extend(left.map_or(u64::MAX, |left| left.max(least)));
    let count = searcher.best.loads.len();
    let mut open = Vec::from_iter((0..count).map(|index| Container {
        index,
        experience: Experience::default(),
        work: 0,
        idle: 0,
    }));
    // The emptiest first, as a few extra boxes belong together.
    open.sort_by(|a, b| {
        searcher.best.loads[a.index]
            .fullness()
            .total_cmp(&searcher.best.loads[b.index].fullness())
    });
    while !open.is_empty() {
        let mut still_open = Vec::new();
        for mut one in open {
            // An objective of its own may have preferred a plan that a constraint cut down.
            (searcher.best.loads.len() == count
                && searcher.best.loaded() != searcher.shipment.most_boxes())
            .then_some(())?;
            searcher.check()?;
            let before = searcher.work;
            let is_gain = one.try_once(searcher)?;
            one.experience.learn(is_gain);
            one.work += searcher.work - before;
            one.idle = if is_gain {
                0
            } else {
                one.idle + searcher.work - before
            };
            let usual = (PATIENCE.0 * u64::from(searcher.best.loads.get(one.index)?.boxes()))
                .min(PATIENCE.1);
            if searcher.planning.has_patience(one.idle, usual) {
                still_open.push(one);
            }
        }
        open = still_open;
    }
    Some(())
}

impl Container {
    /// Returns whether the best plan gained.
    fn try_once(&mut self, searcher: &mut Searcher) -> Option<bool> {
        let (shipment, mut loads) = (searcher.shipment, searcher.best.loads.clone());
        let old = loads.remove(self.index);
        let others = Count::tally(loads.iter().flat_map(|load| load.contents()).copied());
        let range = |Count { item, boxes }| {
            let (own, elsewhere, now) = (
                &shipment.items()[item],
                boxes_of(&others, item),
                boxes_of(old.contents(), item),
            );
            let may_join = || {
                own.extra() > 0
                    && shipment.takes(old.container(), item)
                    && !(old.contents().iter()).any(|count| shipment.are_apart(item, count.item))
            };
            let most = if may_join() { boxes - elsewhere } else { now };
            (most > 0).then(|| Range {
                item,
                least: now.min(own.quantity().saturating_sub(elsewhere)),
                now,
                most,
            })
        };
        let room = Cuboid::at([0; 3], old.size());
        let mut selection = Selection {
            ranges: shipment
                .most_boxes()
                .into_iter()
                .filter_map(range)
                .collect(),
            others,
            room: [
                room.volume(),
                shipment.containers()[old.container()].payload() as f64,
            ],
            price_limit: Some((old.container(), old.price(shipment))),
            is_scored: false,
            experience: &mut self.experience,
        };
        searcher.spend(1);
        let Some(target) = selection.best_target(searcher) else {
            return Some(false);
        };
        let most = LEAST_EFFORT.max(self.work / EFFORT_DIVISOR) as f64;
        let effort = LEAST_EFFORT.max(log_uniform(&mut searcher.random, most / 8.0, most) as u64);
        let request = Request::new(old.container(), &[]).within(room);
        let pack = |searcher: &mut Searcher, offer: &Offer| offer.fill(searcher, request, effort);
        let Some(new) = selection.load(searcher, target, true, pack)? else {
            return Some(false);
        };
        loads.splice(self.index..self.index, new);
        let is_gain = searcher.planning.hand_in(&loads);
        searcher.return_to_best();
        Some(is_gain)
    }
}
