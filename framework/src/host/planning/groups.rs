//! The plain way to fill a container with whole groups, for a planner that does not choose them itself.

use std::collections::BTreeSet;

use super::session::Session;
use crate::{Count, Lot, Pattern, Request, Shipment};

/// A request without a limit still has to leave time for each group.
const LONGEST_SEARCH: u64 = 500;

impl Session<'_> {
    /// Adds one group after another, the best for its volume first, and then the loose boxes. The
    /// request's groups are whole, and may share the container.
    pub fn fill_with_groups(&mut self, request: Request, effort: u64) -> Option<Pattern> {
        let shipment = &self.manifest.shipment;
        let (groups, loose) = request.groups(shipment);
        let request = request.starting_from(None);
        let each = effort.min(LONGEST_SEARCH);
        let only_loose = self.search(request.of(&loose), &[], each, false)?;

        let mut kept = Vec::new();
        let mut best = None;
        for group in groups {
            let mut lots = [&kept[..], &group].concat();
            lots.sort_unstable_by_key(|lot| lot.item);
            let boxes = Lot::counts(&lots);
            if shipment.fullness(request.container, &boxes) > 1.0 + 1e-12 {
                continue;
            }
            match self.search(request.of(&lots), &items(&lots), each, false) {
                Some(found) if found.contents() == boxes => (kept, best) = (lots, Some(found)),
                Some(_) => {}
                None => break,
            }
        }
        let Some(mut best) = best else {
            return Some(only_loose);
        };
        if !loose.is_empty() {
            let mut lots = [&kept[..], &loose].concat();
            lots.sort_unstable_by_key(|lot| lot.item);
            let rest = request.of(&lots).starting_from(Some(&best));
            let found = self.search(rest, &items(&kept), each, false);
            let found = found.filter(|found| has_whole_groups(shipment, found));
            best = request.better(shipment, best, found.as_ref());
        }
        Some(request.better(shipment, best, Some(&only_loose)))
    }
}

fn items(lots: &[Lot]) -> Vec<usize> {
    lots.iter().map(|lot| lot.item).collect()
}

pub(super) fn has_whole_groups(shipment: &Shipment, pattern: &Pattern) -> bool {
    let contents = pattern.contents();
    let groups = contents
        .iter()
        .filter_map(|one| shipment.group_of(one.item));
    let groups = BTreeSet::from_iter(groups).into_iter();
    groups
        .flat_map(|group| &shipment.groups[group])
        .all(|&item| {
            let boxes = shipment.items()[item].quantity;
            contents.binary_search(&Count { item, boxes }).is_ok()
        })
}
