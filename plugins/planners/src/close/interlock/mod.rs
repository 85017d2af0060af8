//! Binding a load's layers: from the floor up, parts of each layer are mirrored or turned so that
//! more of its boxes rest on two.

mod layer;

use std::time::Duration;

use moapack_framework::{Cuboid, Pattern, Random};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Closer, Reserve};
use crate::searcher::Searcher;
use layer::Layer;

// Not tuned.
/// The parts of a layer that are tried for each of its boxes.
const TRIES_PER_BOX: usize = 8;
/// Rebuilding a load takes time by the square of its boxes. One with more than the first stays as
/// it is, and one with up to the second is rebuilt layer by layer if a rule refuses the whole.
const MOST_BOXES: (u32, u32) = (10_000, 1_000);
/// So many comparisons of two boxes are made however late it is, which takes some milliseconds.
const LEAST_OPERATIONS: usize = 5_000_000;
/// A timed run keeps this much, and the next for each box, up to a share of the whole.
const TIME: (Duration, Duration) = (Duration::from_millis(50), Duration::from_micros(50));
const TIME_SHARE: f64 = 0.2;

type Boxes = Vec<(usize, Cuboid)>;

pub struct Interlock;

impl Closer for Interlock {
    fn reserve(&self, searcher: &Searcher) -> Reserve {
        let shipment = searcher.shipment;
        let boxes = shipment.total(&shipment.cargo(), |_| 1.0) as u32;
        Reserve::new(TIME_SHARE, TIME.0 + TIME.1 * boxes).when(shipment.wants_interlock())
    }

    /// Replaces the best plan's loads by ones of the same boxes.
    fn run(&self, searcher: &mut Searcher) {
        if !searcher.shipment.wants_interlock() {
            return;
        }
        searcher.extend(u64::MAX);
        let mut binder = Binder {
            searcher,
            free_operations: LEAST_OPERATIONS,
        };
        let mut bound = FxHashMap::default();
        binder.bind_all(&mut bound);
        searcher.replace_loads(&bound);
    }
}

/// Its methods fail when the run is over.
struct Binder<'a, 'b, 'c> {
    searcher: &'c mut Searcher<'a, 'b>,
    free_operations: usize,
}

impl Binder<'_, '_, '_> {
    fn spend(&mut self, operations: usize) -> Option<()> {
        self.free_operations = self.free_operations.saturating_sub(operations);
        (self.free_operations > 0)
            .then_some(())
            .or_else(|| self.searcher.check())
    }

    /// Whole layers come first, as there may be no time for their parts.
    fn bind_all(&mut self, bound: &mut FxHashMap<u64, Pattern>) -> Option<()> {
        let mut loads = self.searcher.best.loads.clone();
        let mut seen = FxHashSet::default();
        loads.retain(|load| load.boxes() <= MOST_BOXES.0 && seen.insert(load.id()));
        for tries in [0, TRIES_PER_BOX] {
            for load in &loads {
                let mut new = self.bind(load, tries, false)?;
                if new.is_none() && tries > 0 && load.boxes() <= MOST_BOXES.1 {
                    new = self.bind(load, tries, true)?;
                }
                bound.extend(new.map(|new| (load.id(), new)));
            }
        }
        Some(())
    }

    /// Gives no load if the rules or the objective refuse the result.
    fn bind(
        &mut self,
        load: &Pattern,
        tries: usize,
        checks_each_layer: bool,
    ) -> Option<Option<Pattern>> {
        let grids = load.grids().iter();
        let mut boxes =
            Boxes::from_iter(grids.flat_map(|grid| grid.boxes().map(|place| (grid.item, place))));
        let heights = |(_, place): &(usize, Cuboid)| (place.min[2], place.max[2]);
        boxes.sort_by_key(heights);
        let (mut start, mut result) = (0, Some(load.clone()));
        while start < boxes.len() {
            self.spend(boxes.len())?;
            let end = start
                + boxes[start..].partition_point(|one| heights(one) == heights(&boxes[start]));
            let range = std::mem::replace(&mut start, end)..end;
            let mut layer = Layer::new(self.searcher, load, &boxes, range.clone());
            let mut random = Random::new(self.searcher.random.seed());
            if layer.level == 0
                || !layer.improve(tries, &mut random, &mut |operations| self.spend(operations))?
            {
                continue;
            }
            boxes[range.clone()].swap_with_slice(&mut layer.boxes);
            if !checks_each_layer {
                result = None;
            } else if let Some(checked) = self.pattern_of(load, &boxes)? {
                result = Some(checked);
            } else {
                boxes[range].swap_with_slice(&mut layer.boxes);
            }
        }
        match result {
            Some(result) => Some(Some(result)),
            None => self.pattern_of(load, &boxes),
        }
    }

    fn pattern_of(&mut self, old: &Pattern, boxes: &Boxes) -> Option<Option<Pattern>> {
        self.searcher.spend(1);
        let mut draft = self.searcher.planning.draft(old.container());
        for (index, &(item, place)) in boxes.iter().enumerate() {
            self.spend(index)?;
            if !self.searcher.planning.add(&mut draft, item, place) {
                return Some(None);
            }
        }
        let new = self.searcher.planning.finish(&draft);
        Some(new.filter(|new| self.searcher.is_no_worse(new, old)))
    }
}
