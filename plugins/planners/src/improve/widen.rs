//! With hundreds of items: the greedy plan again, with a wider choice for each container.

use super::{Improver, Turn};
use crate::backlog::Backlog;
use crate::first::greedy_plan;
use crate::prices::Aim;
use crate::searcher::Searcher;

/// The choice grows by this factor each time, up to about so many items.
const WIDENING: usize = 4;
const MOST_BREADTH: usize = 4000;
/// More items pay much sooner than a longer search.
const PRIOR: f64 = 100.0;

pub struct Widen;

impl Improver for Widen {
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        let shipment = searcher.shipment;
        let breadth = Backlog::breadth_for(shipment, &shipment.cargo()) * searcher.prices.widening;
        let may_pay = breadth < shipment.items().len().min(MOST_BREADTH)
            && !shipment.is_single()
            && !searcher.planning.is_at_bound();
        PRIOR * f64::from(may_pay)
    }

    fn turn(&mut self, searcher: &mut Searcher, _: Turn) -> Option<()> {
        while self.prior(searcher) > 0.0 {
            searcher.go_on()?;
            searcher.prices.widening *= WIDENING;
            let aim = match searcher.best.left.is_empty() {
                true => Aim::Space,
                false => Aim::guess(searcher.shipment),
            };
            let (wider, is_done) = greedy_plan(searcher, aim);
            searcher.greedy_work = searcher.work;
            is_done.then(|| searcher.consider(&wider))?;
        }
        Some(())
    }
}
