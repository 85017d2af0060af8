//! Loading other boxes in place of some that are loaded, where the most valuable are not the best.

use moapack_framework::{Allocation, Count, Lot, Request};

use super::{Improver, LEAST_EFFORT, Turn};
use crate::loading::{Loading, without};
use crate::prices::Aim;
use crate::searcher::Searcher;
use crate::selection::{Experience, Offer, Range, Selection, boxes_of, log_uniform};
use crate::sequence::sequence;
use crate::tactics::Tactics;

// Set by judgement, and tried on generated sets and lots.
/// While it is not known that the objective wants other boxes than the most valuable, and once it is.
const PRIORS: [f64; 2] = [0.15, 10.0];
/// A try gets the work so far divided by this: at most for a target drawn blindly, and for one that is known to gain.
const EFFORT_DIVISORS: [u64; 2] = [60, 8];
const MOST_FIRST_TRIES: usize = 16;

#[derive(Default)]
pub struct Reselect {
    /// Of tries with one container, and with all.
    experience: [Experience; 2],
    /// Whether the objective has preferred a plan of less merit.
    has_lost_merit: bool,
    work: u64,
}

impl Reselect {
    /// Greedy tries of ever fewer boxes, until one gives a plan.
    pub fn first_plan(searcher: &mut Searcher) {
        let mut step = Self::default();
        for _ in 0..MOST_FIRST_TRIES {
            if step.try_once(searcher, 1).is_none() || !searcher.best.loads.is_empty() {
                break;
            }
        }
        searcher.planning.hand_in(&searcher.best.loads);
    }

    fn try_once(&mut self, searcher: &mut Searcher, effort: u64) -> Option<()> {
        let (shipment, mut kept) = (searcher.shipment, searcher.best.loads.clone());
        let is_guided = searcher.guidance.selects();
        let is_one = shipment.is_single()
            || (!kept.is_empty() && searcher.random.below(if is_guided { 2 } else { 8 }) > 0);
        let mut stock = shipment.stock();
        let mut container = 0;
        if is_one && !kept.is_empty() {
            container = kept
                .swap_remove(searcher.random.below(kept.len()))
                .container();
            stock = Vec::from_iter((0..stock.len()).map(|other| u32::from(other == container)));
        } else {
            kept.clear();
        }
        let effort = (effort
            / if is_one {
                1
            } else {
                searcher.best.loads.len().max(1) as u64
            })
        .max(1);

        let others = Count::tally(kept.iter().flat_map(|load| load.contents()).copied());
        let range = |Count { item, boxes: most }| Range {
            item,
            least: 0,
            now: most - boxes_of(&searcher.best.left, item),
            most,
        };
        let room = |each: fn(&_) -> f64| {
            shipment
                .containers()
                .iter()
                .zip(&stock)
                .map(|(one, &count)| each(one) * f64::from(count))
                .sum()
        };
        let mut selection = Selection {
            ranges: without(&shipment.cargo(), &others)
                .into_iter()
                .map(range)
                .collect(),
            others,
            room: [room(|one| one.volume()), room(|one| one.payload() as f64)],
            price_limit: None,
            is_scored: searcher.guidance.has_score,
            experience: &mut self.experience[usize::from(!is_one)],
        };
        let target = match is_guided {
            true => selection.best_target(searcher),
            false => Some(selection.draw(searcher, &selection.each(|range| range.most))),
        };
        let must_gain = is_guided && target.is_some();
        // Where no target is worth more, the same boxes may still go in better.
        let target = target.unwrap_or_else(|| selection.each(|range| range.now));
        let pack = |searcher: &mut Searcher, offer: &Offer| match is_one {
            true => offer.fill(searcher, Request::new(container, &[]), effort),
            false => {
                let aim = if offer.pinned.len() == offer.lots.len() {
                    Aim::Space
                } else {
                    Aim::Value
                };
                let tactics = Tactics::draw_for(searcher, aim, effort);
                Some(
                    sequence(
                        searcher,
                        &Lot::counts(&offer.lots),
                        stock.clone(),
                        tactics,
                        f64::INFINITY,
                    )?
                    .loads,
                )
            }
        };
        let (gains, merit) = (searcher.gains, searcher.best.merit(shipment));
        if let Some(loads) = selection.load(searcher, target, must_gain, pack)? {
            kept.extend(loads);
            searcher.consider(&Loading::of(&Allocation::new(shipment, &kept)));
        }
        selection.experience.learn(searcher.gains > gains);
        self.has_lost_merit |= searcher.best.merit(shipment).compare(&merit).is_lt();
        Some(())
    }
}

impl Improver for Reselect {
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        let is_needed = searcher.guidance.selects() || self.has_lost_merit;
        let may_help = is_needed || !searcher.planning.ends_at_bound();
        PRIORS[usize::from(is_needed)] * f64::from(may_help && !searcher.best.left.is_empty())
    }

    fn turn(&mut self, searcher: &mut Searcher, turn: Turn) -> Option<()> {
        let until = searcher.work + turn.work;
        while searcher.work < until && self.prior(searcher) > 0.0 {
            searcher.go_on()?;
            let (before, is_guided) = (searcher.work, searcher.guidance.selects());
            let most = LEAST_EFFORT.max(self.work / EFFORT_DIVISORS[usize::from(is_guided)]) as f64;
            let least = if is_guided { most / 8.0 } else { 1.0 };
            let effort = log_uniform(&mut searcher.random, least, most) as u64;
            self.try_once(searcher, LEAST_EFFORT.max(effort))?;
            self.work += searcher.work - before;
        }
        Some(())
    }
}
