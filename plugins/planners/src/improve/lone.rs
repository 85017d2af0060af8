//! One container and no choice of type: long searches of the whole cargo.

use moapack_framework::Pattern;

use super::{Improver, Turn};
use crate::backlog::Backlog;
use crate::loading::{Loading, without};
use crate::prices::Aim;
use crate::searcher::Searcher;
use crate::tactics::has_partial_support;

/// Of more items than this, the container is offered a choice.
const MOST_ITEMS: usize = 4000;
/// The iterations of the first search, where other steps wait for their turn. Each later one has twice as many.
const FIRST_EFFORT: u64 = 300;

/// Under partial support it asks for full support, which leaves level tops to build on.
#[derive(Default)]
pub struct Lone {
    effort: u64,
    last: Option<Pattern>,
}

impl Improver for Lone {
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        f64::from(searcher.shipment.is_single() && !searcher.is_search_exhausted)
    }

    fn turn(&mut self, searcher: &mut Searcher, turn: Turn) -> Option<()> {
        let patience = searcher.usual_patience();
        if self.effort == u64::MAX {
            // The search had the whole run and its patience, so only a time that was given calls for another.
            (searcher.planning)
                .has_patience(patience.saturating_add(1), patience)
                .then_some(())?;
        }
        // A search cannot be paused, and starting it again would cost more than a small share.
        self.effort = match turn.has_rivals {
            true => self.effort.saturating_mul(2).max(FIRST_EFFORT),
            false => u64::MAX,
        };
        let is_restricted = has_partial_support(searcher.shipment);
        let start = match is_restricted {
            true => self.last.take(),
            false => searcher.best.loads.first().cloned(),
        };
        let before = searcher.planning.iterations();
        self.last = Some(Self::search(searcher, start, is_restricted, self.effort)?);
        searcher.is_search_exhausted =
            searcher.planning.iterations() - before < self.effort.min(patience);
        Some(())
    }
}

impl Lone {
    /// One search, whose load becomes the best plan if it is better.
    pub fn search(
        searcher: &mut Searcher,
        start: Option<Pattern>,
        is_fully_supported: bool,
        effort: u64,
    ) -> Option<Pattern> {
        let cargo = searcher.shipment.cargo();
        let lots =
            Backlog::new(searcher.shipment, &cargo, Aim::Value, |_| 1.0).window(0, MOST_ITEMS);
        let request = (Aim::Value.request(0, &lots))
            .fully_supported(is_fully_supported)
            .patience(searcher.usual_patience());
        let start = start.filter(|start| request.offers(start));
        let pattern = searcher.search(request.starting_from(start.as_ref()), effort)?;
        searcher.is_proven_best = pattern.is_optimal();
        searcher.consider(&Loading {
            left: without(&cargo, pattern.contents()),
            loads: vec![pattern.clone()],
        });
        Some(pattern)
    }
}
