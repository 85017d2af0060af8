//! One container and no choice of type: long searches of the whole cargo.

use moapack_framework::Lot;

use crate::backlog::Backlog;
use crate::loading::{Loading, without};
use crate::part_filled::MOST_TIME;
use crate::prices::Aim;
use crate::searcher::Searcher;
use crate::tiers::in_tiers;

/// Of more items than this, the container is offered a choice.
const MOST_ITEMS: usize = 4000;

pub struct Lone {
    lots: Vec<Lot>,
    /// Each search has twice that of the last.
    effort: u64,
    /// Whether the last search ended as it had nothing more to try.
    pub is_exhausted: bool,
}

impl Lone {
    /// Makes the first search.
    pub fn start(searcher: &mut Searcher, effort: u64) -> Option<Self> {
        let (shipment, cargo) = (searcher.shipment, searcher.shipment.cargo());
        let weight = shipment.total(&cargo, |item| item.weight() as f64);
        let is_heavy = shipment.containers()[0].share(0.0, weight) > 1.0;
        if searcher.best.loads.is_empty() && is_heavy {
            searcher.keep_time(MOST_TIME);
        } else {
            searcher.keep_time_for_best();
        }
        if searcher.best.loads.is_empty()
            && shipment.task().weight_ratio().is_some()
            && searcher.planning.may_load_all()
        {
            let load = in_tiers(searcher, 0, shipment.containers()[0].size(), &cargo);
            if let Some(load) = load.filter(|load| load.contents() == cargo) {
                searcher.consider(&Loading {
                    loads: vec![load],
                    left: Vec::new(),
                });
                searcher.go_on()?;
            }
        }
        let mut lone = Self {
            lots: Backlog::new(shipment, &cargo, Aim::Value, |_| 1.0).window(0, MOST_ITEMS),
            effort,
            is_exhausted: false,
        };
        lone.search(searcher).map(|()| lone)
    }

    pub fn round(&mut self, searcher: &mut Searcher) -> Option<()> {
        searcher.go_on()?;
        if self.effort == u64::MAX && !self.is_exhausted {
            // The search had the whole run and its patience, so only a time that was given calls for another.
            let usual = searcher.usual_patience();
            searcher
                .planning
                .has_patience(usual.saturating_add(1), usual)
                .then_some(())?;
        }
        if !self.is_exhausted {
            self.effort = self.effort.saturating_mul(2);
            self.search(searcher)?;
        }
        Some(())
    }

    fn search(&mut self, searcher: &mut Searcher) -> Option<()> {
        let is_on_offer = |item| {
            self.lots
                .binary_search_by_key(&item, |lot| lot.item)
                .is_ok()
        };
        let best = searcher.best.loads.first().cloned();
        let best = best.filter(|best| best.contents().iter().all(|count| is_on_offer(count.item)));
        let (patience, before) = (searcher.usual_patience(), searcher.planning.iterations());
        let request = Aim::Value
            .request(0, &self.lots)
            .starting_from(best.as_ref());
        let pattern = searcher.search(request.patience(patience), self.effort)?;
        let iterations = searcher.planning.iterations() - before;
        self.is_exhausted = iterations < self.effort.min(patience);
        searcher.is_load_optimal = pattern.is_optimal();
        searcher.consider(&Loading {
            left: without(&searcher.shipment.cargo(), pattern.contents()),
            loads: vec![pattern],
        });
        Some(())
    }
}
