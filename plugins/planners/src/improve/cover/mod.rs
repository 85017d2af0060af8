//! For few items: choosing among all the loads found so far (Gilmore and Gomory 1961).
//!
//! A linear programme prices the items, searches at those prices add loads to the pool, and a dive
//! rounds the programme to whole containers.

mod dive;
mod master;
mod simplex;

use std::iter::repeat_n;

use master::{Demand, Master, Penalties};

use moapack_framework::{Count, Lot};

use super::{Improver, Rounds, Turn};
use crate::loading::{Loading, without};
use crate::pool::{MOST_ITEMS, has_few_items};
use crate::prices::Aim;
use crate::searcher::Searcher;
use crate::sequence::sequence;
use crate::tactics::Tactics;

/// The searches for new loads in one round, for each container of the best plan.
const SEARCHES_PER_CONTAINER: usize = 1;
/// An item that the programme gives away still has this share of the mean price, to fill gaps.
const LEAST_PRICE: f64 = 0.01;

const PRIOR: f64 = 0.5;

pub struct Cover {
    rounds: Rounds,
    work: u64,
}

impl Cover {
    pub fn new(rounds: Rounds) -> Self {
        Self { rounds, work: 0 }
    }
}

impl Improver for Cover {
    /// It needs enough containers for each item that rounding the programme loses little.
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        let shipment = searcher.shipment;
        let applies = has_few_items(shipment)
            && searcher.best.loads.len() >= 3.max(shipment.items().len() / 3);
        PRIOR * f64::from(applies && !searcher.planning.is_at_bound())
    }

    fn turn(&mut self, searcher: &mut Searcher, _: Turn) -> Option<()> {
        searcher.go_on()?;
        let before = searcher.work;
        let effort = self.rounds.effort(self.work, &searcher.best.loads);
        let tactics = Tactics::draw(searcher, effort);
        if let Some(covering) = cover(searcher, &searcher.best.clone(), tactics)? {
            searcher.consider(&covering);
        }
        self.work += searcher.work - before;
        Some(())
    }
}

/// A loading that may beat `best`.
fn cover(searcher: &mut Searcher, best: &Loading, tactics: Tactics) -> Option<Option<Loading>> {
    let shipment = searcher.shipment;
    best.loads
        .iter()
        .for_each(|load| searcher.pool.add(shipment, load));
    let penalties = Penalties::new(shipment, best);
    generate(
        searcher,
        &penalties,
        SEARCHES_PER_CONTAINER * best.loads.len().min(MOST_ITEMS),
        tactics.effort,
    )?;
    let Some(choices) = dive::dive(
        searcher,
        &penalties,
        best,
        tactics.effort * best.loads.len() as u64,
    )?
    else {
        return Some(None);
    };

    let (mut loading, mut stock) = (
        Loading {
            loads: Vec::new(),
            left: shipment.cargo(),
        },
        shipment.stock(),
    );
    for choice in choices {
        let mut pattern = choice.pattern;
        // Part of an allowed load need not be allowed, so it is searched anew.
        if pattern.contents() != choice.contents {
            pattern = searcher.fill(
                Aim::Space.request(pattern.container(), &Lot::all(&choice.contents)),
                tactics.effort * 4,
            )?;
        }
        if pattern.boxes() > 0 {
            let all = |count: &Count| Count {
                boxes: count.boxes * choice.times,
                ..*count
            };
            loading.left = without(
                &loading.left,
                &pattern.contents().iter().map(all).collect::<Vec<_>>(),
            );
            stock[pattern.container()] -= choice.times;
            loading
                .loads
                .extend(repeat_n(pattern, choice.times as usize));
        }
    }
    let rest = sequence(searcher, &loading.left, stock, tactics, f64::INFINITY)?;
    loading.loads.extend(rest.loads);
    Some(Some(Loading {
        left: rest.left,
        ..loading
    }))
}

/// Searches for loads that would lower the programme's cost.
fn generate(
    searcher: &mut Searcher,
    penalties: &Penalties,
    searches: usize,
    effort: u64,
) -> Option<()> {
    let shipment = searcher.shipment;
    let demand = Demand::all(shipment);
    let mut master = Master::new(shipment, penalties, &demand, &searcher.pool.patterns);
    let (first, mut failures) = (searcher.random.below(shipment.containers().len()), 0);
    for container in (0..shipment.containers().len())
        .cycle()
        .skip(first)
        .take(searches.max(shipment.containers().len()))
    {
        let duals = master.duals();
        let price = |item: usize| duals[item].max(0.0) / shipment.items()[item].volume();
        let mean =
            (0..shipment.items().len()).map(price).sum::<f64>() / shipment.items().len() as f64;
        // After a failure the prices are shaken, as the search is no exact one.
        let noise = 0.1 * (failures / shipment.containers().len()) as f64;
        if mean <= 0.0 || failures >= 3 * shipment.containers().len() {
            break;
        }
        let mut lots = Lot::all(&shipment.cargo());
        lots.retain(|lot| shipment.takes(container, lot.item));
        for lot in &mut lots {
            lot.price =
                (price(lot.item) / mean).max(LEAST_PRICE) * (1.0 + noise * searcher.random.unit());
        }
        let is_gain = !lots.is_empty()
            && master.improve(&searcher.fill(Aim::Space.request(container, &lots), effort)?);
        failures = if is_gain { 0 } else { failures + 1 };
    }
    Some(())
}
