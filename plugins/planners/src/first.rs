//! The first plan: one greedy pass for each container, or for a few boxes the cheapest split.

use moapack_framework::Allocation;

use crate::improve::Reselect;
use crate::loading::Loading;
use crate::partition::cheapest_split;
use crate::prices::Aim;
use crate::searcher::Searcher;
use crate::sequence::Sequence;
use crate::tactics::Tactics;
use crate::tiers::in_tiers;

pub fn first_plan(searcher: &mut Searcher) {
    match searcher.shipment.is_single() {
        true => lone_in_tiers(searcher),
        false if cheapest_split(searcher) => {}
        false => several(searcher),
    }
    // A plan with a surplus is not allowed, so there may be none yet.
    if searcher.guidance.has_surplus && searcher.best.loads.is_empty() {
        Reselect::first_plan(searcher);
    }
}

/// A lone container's first plan comes from its long search, unless whole tiers take all the cargo.
fn lone_in_tiers(searcher: &mut Searcher) {
    let shipment = searcher.shipment;
    if shipment.task().weight_ratio().is_some()
        && searcher.planning.may_load_all()
        && let Some(load) = in_tiers(
            searcher,
            0,
            shipment.containers()[0].size(),
            &shipment.cargo(),
        )
    {
        searcher.consider(&Loading {
            loads: vec![load],
            left: Vec::new(),
        });
    }
}

fn several(searcher: &mut Searcher) {
    let aim = Aim::guess(searcher.shipment);
    let (mut best, is_done) = greedy_plan(searcher, aim);
    if aim == Aim::Space && is_done && !best.left.is_empty() {
        let (by_value, _) = greedy_plan(searcher, Aim::Value);
        let [a, b] = [&best, &by_value].map(|one| Allocation::new(searcher.shipment, &one.loads));
        if searcher.planning.compare(&a, &b).is_le() {
            best = by_value;
        }
    }
    searcher.consider(&best);
}

/// Also returns whether it was finished.
pub fn greedy_plan(searcher: &mut Searcher, aim: Aim) -> (Loading, bool) {
    let shipment = searcher.shipment;
    let tactics = Tactics::greedy(searcher, aim);
    let mut sequence = Sequence::new(searcher, &shipment.cargo(), shipment.stock(), tactics);
    let is_done = sequence.run(searcher).is_some();
    (sequence.finish(), is_done)
}
