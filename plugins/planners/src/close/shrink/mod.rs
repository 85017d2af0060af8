//! Making containers to measure: each load is packed again in ever smaller rooms.

mod joins;
mod sizes;

use std::time::Duration;

use moapack_framework::{Cuboid, Lot, Pattern, Size};
use rustc_hash::FxHashMap;

use super::{Closer, Reserve};
use crate::improve::ejection::{Press, luby};
use crate::prices::Aim;
use crate::searcher::Searcher;
use joins::Joiner;
use sizes::Sizes;

// Not tuned.
/// Up to this many boxes, a load is mostly pressed box by box; the recipe's search gets this share of the tries.
const FEW_BOXES: (u32, f64) = (60, 0.15);
/// Up to this many, and with several sides free, this share of the tries joins boxes with no room given.
const JOINED: (u32, f64) = (40, 0.3);
/// The iterations of a try, times the next number of Luby's sequence: box by box, and for the search.
const ITERATIONS: [u64; 2] = [16, 4];
/// A load is given up after this much work without gain for each box, up to a limit.
const PATIENCE: (u64, u64) = (3000, 60_000);
/// However few iterations the run has left, this phase gets so many.
const LEAST_ITERATIONS: u64 = 100;
const TIME_SHARE: f64 = 0.5;

pub struct Shrink;

impl Closer for Shrink {
    fn reserve(&self, searcher: &Searcher) -> Reserve {
        Reserve::new(TIME_SHARE, Duration::MAX).when(searcher.shipment.shrinks())
    }

    fn run(&self, searcher: &mut Searcher) {
        if searcher.shipment.shrinks() {
            shrink(searcher);
        }
    }
}

/// Replaces the best plan's loads by ones of the same boxes in less room.
fn shrink(searcher: &mut Searcher) {
    let left = searcher.planning.budget().iterations_left();
    let least = LEAST_ITERATIONS.max(searcher.planning.iterations());
    searcher.extend(left.map_or(u64::MAX, |left| left.max(least)));
    let (mut loads, mut press) = (loads_of(searcher), Press::new(searcher.shipment));
    while !loads.is_empty() && searcher.check().is_some() {
        let mut smaller = FxHashMap::default();
        loads.retain_mut(|load| {
            let (old, before) = (load.pattern.id(), searcher.work);
            if searcher.check().is_some() && load.improve(searcher, &mut press) {
                smaller.insert(old, load.pattern.clone());
                load.idle = 0;
            } else {
                load.idle += searcher.work - before;
            }
            let usual = (PATIENCE.0 * u64::from(load.pattern.boxes())).min(PATIENCE.1);
            !load.is_least() && searcher.planning.has_patience(load.idle, usual)
        });
        if !smaller.is_empty() {
            searcher.replace_loads(&smaller);
        }
    }
}

/// The distinct loads that a container made to measure could take at no more cost, emptiest first.
fn loads_of(searcher: &Searcher) -> Vec<Load> {
    let (shipment, all) = (searcher.shipment, &searcher.best.loads);
    let (types, mut stock) = (shipment.containers(), shipment.stock());
    all.iter().for_each(|load| stock[load.container()] -= 1);
    let mut patterns = all.clone();
    patterns.sort_by(|a, b| a.volume().total_cmp(&b.volume()).then(a.id().cmp(&b.id())));
    let loads = patterns.chunk_by(|a, b| a.id() == b.id()).map(|alike| {
        let (pattern, times) = (&alike[0], alike.len() as u32);
        let is_open = |&container: &usize| {
            let mut items = pattern.contents().iter();
            types[container].shrink().contains(&true)
                && types[container].cost() <= types[pattern.container()].cost()
                && types[container].share(pattern.volume(), pattern.weight() as f64) <= 1.0
                && items.all(|count| shipment.takes(container, count.item))
        };
        let mut choices = Vec::from_iter((0..types.len()).filter(is_open));
        // Each load that may move to another type holds its place there.
        choices.retain(|&other| {
            other == pattern.container()
                || stock[other]
                    .checked_sub(times)
                    .map(|left| stock[other] = left)
                    .is_some()
        });
        Load {
            sizes: Vec::from_iter(
                choices
                    .into_iter()
                    .map(|container| Sizes::new(shipment, container, pattern)),
            ),
            pattern: pattern.clone(),
            tries: 0,
            idle: 0,
        }
    });
    loads.filter(|load| !load.sizes.is_empty()).collect()
}

struct Load {
    pattern: Pattern,
    /// For each container type that it may go into.
    sizes: Vec<Sizes>,
    /// The tries and the work since it last became smaller.
    tries: u64,
    idle: u64,
}

impl Load {
    fn is_least(&self) -> bool {
        (self.sizes.iter()).all(|sizes| !sizes.may_beat(self.pattern.size()))
    }

    /// Tries one smaller room.
    fn improve(&mut self, searcher: &mut Searcher, press: &mut Press) -> bool {
        self.tries += 1;
        searcher.spend(1);
        let found = self.try_room(searcher, press).filter(|new| {
            new.boxes() == self.pattern.boxes()
                && sizes::is_smaller(new.size(), self.pattern.size())
                && searcher.is_no_worse(new, &self.pattern)
        });
        found
            .map(|new| (self.pattern, self.tries) = (new, 0))
            .is_some()
    }

    fn try_room(&self, searcher: &mut Searcher, press: &mut Press) -> Option<Pattern> {
        let (pattern, boxes, effort) = (&self.pattern, self.pattern.boxes(), luby(self.tries));
        let sizes = &self.sizes[searcher.random.below(self.sizes.len())];
        if boxes <= JOINED.0 && sizes.free_axes().count() > 1 && searcher.random.unit() < JOINED.1 {
            let (size, places) =
                Joiner::new(searcher.shipment, pattern, sizes).smallest(searcher, effort)?;
            return press.fit(
                searcher,
                (sizes.container, size),
                &places,
                ITERATIONS[0] * effort,
            );
        }
        let size: Size = sizes.draw(pattern.size(), &mut searcher.random)?;
        if boxes <= FEW_BOXES.0 && searcher.random.unit() >= FEW_BOXES.1 {
            let places = pattern
                .grids()
                .iter()
                .flat_map(|grid| grid.boxes().map(|place| (grid.item, place)));
            return press.fit(
                searcher,
                (sizes.container, size),
                &Vec::from_iter(places),
                ITERATIONS[0] * effort,
            );
        }
        let lots = Lot::all(pattern.contents());
        let request = Aim::Space
            .request(sizes.container, &lots)
            .within(Cuboid::at([0; 3], size));
        searcher.fill_like(
            std::slice::from_ref(pattern),
            request,
            ITERATIONS[1] * effort * effort,
        )
    }
}
