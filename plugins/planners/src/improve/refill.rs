//! Loading all the cargo again, at prices that learn from each plan.

use super::{Improver, Rounds, Turn};
use crate::loading::{CHARGE_ROUNDING, containers_for};
use crate::searcher::Searcher;
use crate::sequence::sequence;
use crate::tactics::Tactics;

const PRIOR: f64 = 0.5;
/// In a lone container, prices help the awkward boxes in only where all may fit. The prior is whole
/// if the cargo leaves this share of the container free.
const AMPLE_ROOM: f64 = 0.25;

pub struct Refill {
    rounds: Rounds,
    work: u64,
}

impl Refill {
    pub fn new(rounds: Rounds) -> Self {
        Self { rounds, work: 0 }
    }
}

impl Improver for Refill {
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        let shipment = searcher.shipment;
        if searcher.planning.is_at_bound() {
            0.0
        } else if shipment.is_single() && (searcher.work == 0 || !searcher.best.loads.is_empty()) {
            let room = 1.0 - containers_for(shipment, &shipment.cargo());
            PRIOR
                * (room / AMPLE_ROOM).clamp(0.0, 1.0).powi(2)
                * f64::from(!searcher.is_search_exhausted)
        } else {
            PRIOR
        }
    }

    fn turn(&mut self, searcher: &mut Searcher, _: Turn) -> Option<()> {
        searcher.go_on()?;
        let shipment = searcher.shipment;
        let before = searcher.work;
        let effort = self
            .rounds
            .effort(searcher.greedy_work + 2 * self.work, &searcher.best.loads);
        let tactics = Tactics::draw(searcher, effort);
        // With few containers, a plan that only ties leads nowhere that repacking does not.
        let ceiling = match searcher.best.loads.len() {
            ..=2 => searcher.best.ceiling(shipment) * (1.0 - 2.0 * CHARGE_ROUNDING),
            _ => f64::INFINITY,
        };
        let fresh = sequence(
            searcher,
            &shipment.cargo(),
            shipment.stock(),
            tactics,
            ceiling,
        )?;
        searcher.prices.correct(shipment, &fresh);
        searcher.consider(&fresh);
        self.work += searcher.work - before;
        Some(())
    }
}
