//! The loads that are worth tidying, and the work and time to spend on that.

use std::time::Duration;

use moapack_framework::model::CRUSHING_RATIO;
use moapack_framework::{BoxType, Count, Pattern, Shipment};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Reserve;
use super::part_filled::part_filled;
use crate::loading::Loading;
use crate::searcher::Searcher;

// Chosen on generated orders; docs/benchmarks.md says which.
/// The work of one phase: this for each pair of boxes, up to a limit.
const WORK_PER_PAIR: u64 = 4;
const MOST_WORK: u64 = 12_000;
/// Past this many grids to a load, an iteration counts for more.
const USUAL_GRIDS: u64 = 40;
/// Where the time could have gone to a better plan, the work is at most the first and the run's
/// iterations divided by the second.
const SPARING_WORK: (u64, u64) = (300, 30);
/// A timed run keeps this much for each grid, up to a limit and a share of the whole.
const TIME_PER_GRID: Duration = Duration::from_millis(5);
const MOST_TIME: Duration = Duration::from_millis(250);
const TIME_SHARE: f64 = 0.03;
/// With fewer boxes to an item than this, there are no articles to speak of.
const LEAST_BOXES_PER_ITEM: f64 = 1.5;

/// The work that a step may take to tidy these loads.
pub fn work_for(searcher: &mut Searcher, loads: &[Pattern]) -> u64 {
    let iterations = (!searcher.is_optimal()).then(|| searcher.search_iterations());
    let boxes: u64 = loads.iter().map(|load| u64::from(load.boxes())).sum();
    let grids = loads.iter().map(|load| load.grids().len() as u64).max();
    let most = MOST_WORK * USUAL_GRIDS / grids.unwrap_or(0).max(USUAL_GRIDS);
    let sparing = iterations.map_or(most, |done| SPARING_WORK.0 + done / SPARING_WORK.1);
    (WORK_PER_PAIR * boxes * boxes).min(most).min(sparing)
}

pub fn reserve(loads: &[Pattern]) -> Reserve {
    let grids: usize = loads.iter().map(|load| load.grids().len()).sum();
    Reserve::new(TIME_SHARE, (TIME_PER_GRID * grids as u32).min(MOST_TIME))
}

/// Whether there may be [`crushing`] loads, judged by the weights alone.
pub fn may_crush(shipment: &Shipment, loading: &Loading) -> bool {
    let may_crush = |load: &Pattern| {
        let weights = || {
            load.contents()
                .iter()
                .map(|count| shipment.items()[count.item].weight())
        };
        weights().max()
            > weights()
                .min()
                .map(|least| least * i64::from(CRUSHING_RATIO))
    };
    loading.loads.iter().any(may_crush)
        && (loading.left.is_empty() || !part_filled(shipment, loading).is_empty())
}

pub fn has_articles(shipment: &Shipment) -> bool {
    let items = shipment.items().iter().enumerate();
    let loose = items.filter(|&(index, _)| shipment.group_of(index).is_none());
    let (items, boxes) = loose.fold((0, 0), |sum, (_, item)| {
        (sum.0 + 1, sum.1 + item.quantity())
    });
    items > 1 && f64::from(boxes) >= LEAST_BOXES_PER_ITEM * f64::from(items)
}

/// The distinct loads in which a box crushes another. Where cargo was left for want of room, the
/// search has already pressed them as tight as it can.
pub fn crushing(shipment: &Shipment, loading: &Loading) -> Vec<Pattern> {
    let mut loads = match loading.left.is_empty() {
        true => loading.loads.clone(),
        false => part_filled(shipment, loading),
    };
    let mut seen = FxHashSet::default();
    loads.retain(|load| seen.insert(load.id()) && load.crushing(shipment) > 0);
    loads
}

pub fn density(item: &BoxType) -> f64 {
    item.weight() as f64 / item.volume()
}

/// The distinct loads in which nothing is crushed, but a raised box is denser than one on the floor.
pub fn top_heavy(shipment: &Shipment, loading: &Loading) -> Vec<Pattern> {
    let is_top_heavy = |load: &Pattern| {
        let densities = |is_raised: bool| {
            let grids = load
                .grids()
                .iter()
                .filter(move |grid| (grid.at[2] > 0) == is_raised);
            grids.map(|grid| density(&shipment.items()[grid.item]))
        };
        densities(true).fold(0.0, f64::max) > densities(false).fold(f64::INFINITY, f64::min)
    };
    let mut seen = FxHashSet::default();
    let mut loads = loading.loads.clone();
    loads.retain(|load| {
        seen.insert(load.id()) && is_top_heavy(load) && load.crushing(shipment) == 0
    });
    loads
}

/// The indexes of the loads that share an item. Of those that hold one item alone, all but the
/// emptiest are as tidy as they can be.
pub fn sharing(shipment: &Shipment, loads: &[Pattern]) -> Vec<usize> {
    if !has_articles(shipment) {
        return Vec::new();
    }
    let mut indexes = Vec::from_iter(0..loads.len());
    indexes.sort_by_key(|&index| loads[index].boxes());
    let mut has_own_load = FxHashSet::default();
    indexes.retain(|&index| match loads[index].contents() {
        [only] => has_own_load.insert(only.item),
        _ => true,
    });
    let mut holders = FxHashMap::<usize, usize>::default();
    for count in indexes.iter().flat_map(|&index| loads[index].contents()) {
        *holders.entry(count.item).or_default() += 1;
    }
    let is_shared = |count: &Count| holders[&count.item] > 1;
    indexes.retain(|&index| loads[index].contents().iter().any(is_shared));
    indexes
}
