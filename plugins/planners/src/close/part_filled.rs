//! The loads that are worth compacting.

use moapack_framework::{Cuboid, Pattern, Shipment};
use rustc_hash::FxHashSet;

use crate::loading::Loading;

/// A container that is fuller than this is compact already.
const FULL: f64 = 0.85;
/// Among several containers, only the emptiest is compacted when it is fuller than this.
const FULL_AMONG_SEVERAL: f64 = 0.7;
/// A load of this share of the payload is limited by weight.
const HEAVY: f64 = 0.9;

/// The distinct loads that leave room unused for want of cargo or of payload, emptiest first.
pub fn part_filled(shipment: &Shipment, loading: &Loading) -> Vec<Pattern> {
    let lightest_left = loading
        .left
        .iter()
        .map(|count| shipment.items()[count.item].weight())
        .min();
    let fill = |load: &Pattern| load.volume() / Cuboid::at([0; 3], load.size()).volume();
    let is_part_filled = |load: &Pattern| {
        let container = &shipment.containers()[load.container()];
        let is_heavy = container.share(0.0, load.weight() as f64) >= HEAVY;
        // Among several containers, the leftovers may be of items that this one cannot take.
        fill(load) < FULL
            && (is_heavy
                || !shipment.is_single()
                || lightest_left.is_none_or(|weight| weight > container.payload() - load.weight()))
    };
    let mut seen = FxHashSet::default();
    let mut loads: Vec<Pattern> = loading
        .loads
        .iter()
        .filter(|load| is_part_filled(load) && seen.insert(load.id()))
        .cloned()
        .collect();
    loads.sort_by(|a, b| fill(a).total_cmp(&fill(b)));
    let sparse = loads.partition_point(|load| fill(load) < FULL_AMONG_SEVERAL);
    loads.truncate(sparse.max(1));
    loads
}
