//! Rounding the programme to whole containers, by a search with few discrepancies.

use moapack_framework::{Count, Pattern};

use super::master::{Demand, Master, Penalties};
use crate::loading::Loading;
use crate::searcher::Searcher;

use rustc_hash::FxHashMap;

/// The steps of the simplex method that take about as long as an iteration of a small container.
const STEPS_PER_ITERATION: u64 = 2000;
/// A dive departs from the programme's favourite at most this often.
const MOST_DISCREPANCIES: usize = 3;
const MOST_DEPTH: usize = 200;
const TOLERANCE: f64 = 1e-7;

/// Containers that are to take some or all of the boxes of a known load.
#[derive(Clone)]
pub struct Choice {
    pub pattern: Pattern,
    pub contents: Vec<Count>,
    pub times: u32,
}

struct Dive<'a, 'b, 'c> {
    searcher: &'a mut Searcher<'b, 'c>,
    penalties: &'a Penalties,
    /// The least by which a cover can be cheaper than another.
    least_gain: f64,
    /// A cover has to cost no more than this.
    ceiling: f64,
    path: Vec<Choice>,
    best: Option<Vec<Choice>>,
    /// The most discrepancies with which each demand has been searched.
    seen: FxHashMap<Demand, usize>,
    steps_left: u64,
}

/// A cover from the pool that is cheaper than `best`, found with about `work` iterations' work.
pub fn dive(
    searcher: &mut Searcher,
    penalties: &Penalties,
    best: &Loading,
    work: u64,
) -> Option<Option<Vec<Choice>>> {
    let shipment = searcher.shipment;
    let least_gain = match shipment.containers() {
        [only] if best.left.is_empty() => only.charge() - TOLERANCE,
        _ => TOLERANCE,
    };
    let patterns = searcher.pool.patterns.clone();
    let mut dive = Dive {
        searcher,
        penalties,
        least_gain,
        ceiling: penalties.cost(shipment, best) - least_gain,
        path: Vec::new(),
        best: None,
        seen: FxHashMap::default(),
        steps_left: work * STEPS_PER_ITERATION,
    };
    for discrepancies in 0..=MOST_DISCREPANCIES {
        dive.descend(&Demand::all(shipment), &patterns, 0.0, discrepancies)?;
    }
    let found = dive.best;
    // It counts, so that a run that ends right after it can be repeated.
    searcher.spend(1);
    Some(found)
}

impl Dive<'_, '_, '_> {
    fn descend(
        &mut self,
        demand: &Demand,
        patterns: &[Pattern],
        charge: f64,
        discrepancies: usize,
    ) -> Option<()> {
        let is_spent =
            self.steps_left == 0 && (discrepancies > 0 || self.seen.len() > self.path.len());
        if is_spent
            || self.path.len() > MOST_DEPTH
            || self
                .seen
                .get(demand)
                .is_some_and(|&before| before >= discrepancies)
        {
            return Some(());
        }
        self.searcher.check()?;
        self.seen.insert(demand.clone(), discrepancies);
        let shipment = self.searcher.shipment;
        let master = Master::new(shipment, self.penalties, demand, patterns);
        self.steps_left = self
            .steps_left
            .saturating_sub(master.programme.steps as u64);
        let cost = charge + master.programme.cost();
        if cost > self.ceiling {
            return Some(());
        }
        let used = master.used();
        if used.is_empty() {
            (self.best, self.ceiling) = (Some(self.path.clone()), cost - self.least_gain);
            return Some(());
        }
        let patterns = master.within(self.ceiling - cost + TOLERANCE);
        for (departures, (pattern, amount)) in used.into_iter().enumerate().take(discrepancies + 1)
        {
            let contents: Vec<Count> = demand.wanted(&pattern).collect();
            let most = contents
                .iter()
                .map(|count| demand.boxes[count.item] / count.boxes)
                .min()
                .unwrap_or(1);
            // The last whole repeat is left open, as rounding often needs its boxes.
            let times = ((amount + TOLERANCE) as u32)
                .saturating_sub(1)
                .clamp(1, most.min(demand.stock[pattern.container()]));
            let mut rest = demand.clone();
            contents
                .iter()
                .for_each(|count| rest.boxes[count.item] -= count.boxes * times);
            rest.stock[pattern.container()] -= times;
            let charge = charge + pattern.charge(shipment) * f64::from(times);
            self.path.push(Choice {
                pattern,
                contents,
                times,
            });
            self.descend(&rest, &patterns, charge, discrepancies - departures)?;
            self.path.pop();
        }
        Some(())
    }
}
