//! Choosing the mix of containers first, and then trying to load everything into it.
//!
//! Each mix that would beat the best plan keeps its own best loading. The next try goes to the mix
//! that has left the least over for the work that it has had, and its length grows with that work. A
//! new mix is judged by how full its types of container have become so far.

mod listing;

use moapack_framework::{BoxType, Count, Pattern, Shipment, tracing};
use rustc_hash::FxHashMap;

use super::repack::repack;
use super::{Improver, Rounds, Turn};
use crate::loading::{Loading, without};
use crate::prices::Aim;
use crate::searcher::Searcher;
use crate::sequence::sequence;
use crate::tactics::Tactics;
use listing::{Mix, cheaper_mixes, mix_of};

// Chosen on generated orders; docs/benchmarks.md says which.
/// With a choice of types, and with one.
const PRIORS: [f64; 2] = [2.0, 0.3];
/// Beyond this many containers, one more or less is for the steps that repack a few.
const FEW_CONTAINERS: f64 = 12.0;
/// A mix that leaves this share of the cargo over gets a quarter of the work of one that leaves next to nothing.
const SHORTFALL_SCALE: f64 = 0.005;
/// A try is one of these times as long as another step's next plan after the same work. The short
/// ones try more tactics.
const EFFORT_GROWTHS: [f64; 3] = [0.2, 0.75, 3.0];
/// About the work of a mix's first try, for each container.
const FIRST_WORK: u64 = 200;

pub struct Mixes {
    rounds: Rounds,
    trials: FxHashMap<Mix, Trial>,
    /// The mixes that would beat the best plan, the cheapest first.
    open: Vec<Mix>,
    /// The best plan's mix when those were listed.
    listed_for: Mix,
}

#[derive(Default)]
struct Trial {
    best: Option<Loading>,
    /// Those of the fresh loading that left the least over, and what it left.
    tactics: Option<(Tactics, f64)>,
    work: u64,
}

impl Mixes {
    pub fn new(rounds: Rounds) -> Self {
        Self {
            rounds,
            trials: FxHashMap::default(),
            open: Vec::new(),
            listed_for: Mix::new(),
        }
    }

    /// For each type, the mean volume of its loads in the tries that left boxes over. For a type
    /// that was in none, the most that the best plan suggests.
    fn usual_volumes(&self, searcher: &Searcher) -> Vec<f64> {
        let types = searcher.shipment.containers();
        let mut sums = vec![(0.0, 0.0); types.len()];
        let tried = self
            .open
            .iter()
            .filter_map(|mix| self.trials.get(mix)?.best.as_ref());
        for load in tried.flat_map(|loading| &loading.loads) {
            sums[load.container()].0 += load.volume();
            sums[load.container()].1 += 1.0;
        }
        let fill = |load: &Pattern| load.volume() / types[load.container()].volume();
        let fullest = searcher.best.loads.iter().map(fill).fold(0.0, f64::max);
        let usual = types
            .iter()
            .zip(sums)
            .map(|(one, (volume, loads))| (volume + fullest * one.volume()) / (loads + 1.0));
        usual.collect()
    }

    fn most_promising(&self, searcher: &Searcher) -> Option<Mix> {
        let shipment = searcher.shipment;
        let all = shipment.total(&shipment.cargo(), BoxType::volume);
        let usual = self.usual_volumes(searcher);
        let debt = |mix: &Mix| {
            let trial = self.trials.get(mix);
            let left = match trial.and_then(|trial| trial.best.as_ref()) {
                Some(best) => volume_left(shipment, best),
                None => (all - listing::total(mix, |container| usual[container])).max(0.0),
            };
            let first_work = FIRST_WORK * searcher.best.loads.len() as u64;
            let work = first_work + trial.map_or(0, |trial| trial.work);
            work as f64 * (left / all / SHORTFALL_SCALE + 1.0).powi(2)
        };
        let debts = self.open.iter().map(|mix| (debt(mix), mix));
        Some(debts.min_by(|a, b| a.0.total_cmp(&b.0))?.1.clone())
    }
}

impl Improver for Mixes {
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        let shipment = searcher.shipment;
        // Where loads have prices, a mix has no cost of its own.
        if !searcher.best.left.is_empty()
            || searcher.planning.is_at_bound()
            || searcher.guidance.has_prices
        {
            return 0.0;
        }
        let mix = mix_of(shipment, &searcher.best.loads);
        if mix != self.listed_for {
            self.open = cheaper_mixes(shipment, &mix);
            self.trials.retain(|mix, _| self.open.contains(mix));
            self.listed_for = mix;
        }
        let prior = PRIORS[usize::from(shipment.containers().len() == 1)];
        let fewness = (FEW_CONTAINERS / searcher.best.loads.len() as f64).min(1.0);
        prior * fewness * fewness * f64::from(!self.open.is_empty())
    }

    fn turn(&mut self, searcher: &mut Searcher, turn: Turn) -> Option<()> {
        let until = searcher.work + turn.work;
        while searcher.work < until && self.prior(searcher) > 0.0 {
            let mix = self.most_promising(searcher)?;
            let trial = self.trials.entry(mix.clone()).or_default();
            let before = searcher.work;
            trial.advance(searcher, &mix, self.rounds)?;
            trial.work += searcher.work - before;
            let left = (trial.best.as_ref()).map(|best| volume_left(searcher.shipment, best));
            tracing::trace!(?mix, left, trial.work, "tried a mix");
            if let Some(whole) = trial.best.take_if(|best| best.left.is_empty()) {
                searcher.consider(&whole);
            }
        }
        Some(())
    }
}

impl Trial {
    /// Loads the mix anew, and then repacks parts of its best loading for at least as long.
    fn advance(&mut self, searcher: &mut Searcher, mix: &Mix, rounds: Rounds) -> Option<()> {
        let shipment = searcher.shipment;
        let before = searcher.work;
        let growth = EFFORT_GROWTHS[searcher.random.below(EFFORT_GROWTHS.len())];
        let effort = rounds.effort((growth * self.work as f64) as u64, &searcher.best.loads);
        let tactics = |searcher: &mut Searcher| Tactics::draw_for_mix(searcher, mix, effort);
        searcher.go_on()?;
        let kept = match self.best {
            None => carried_over(&searcher.best, mix),
            Some(_) => Vec::new(),
        };
        let drawn = match self.tactics {
            Some((good, _)) => tactics(searcher).mixed_with(good, &mut searcher.random),
            None => Tactics {
                effort,
                types: 1,
                ..Tactics::greedy(searcher, Aim::Space)
            },
        };
        let fresh = completed(searcher, kept, mix, drawn)?;
        let left = volume_left(shipment, &fresh);
        if self.tactics.is_none_or(|(_, least)| left <= least) {
            self.tactics = Some((drawn, left));
        }
        searcher.prices.correct(shipment, &fresh);
        let old = self
            .best
            .take()
            .filter(|old| !leaves_no_more(&fresh, old, shipment));
        let best = self.best.insert(old.unwrap_or(fresh));

        let until = 2 * searcher.work - before;
        while searcher.work < until && !best.left.is_empty() && best.loads.len() > 1 {
            searcher.go_on()?;
            let drawn = tactics(searcher).mixed_with(self.tactics?.0, &mut searcher.random);
            if let Some(new) = repack(searcher, best, mix.clone(), drawn, leaves_no_more)? {
                *best = new;
            }
        }
        Some(())
    }
}

fn volume_left(shipment: &Shipment, loading: &Loading) -> f64 {
    shipment.total(&loading.left, BoxType::volume)
}

fn leaves_no_more(new: &Loading, old: &Loading, shipment: &Shipment) -> bool {
    volume_left(shipment, new) <= volume_left(shipment, old)
}

/// The best plan's fullest loads that the mix has containers for, leaving two of those to fill anew.
fn carried_over(best: &Loading, mix: &Mix) -> Vec<Pattern> {
    let mut loads = best.loads.clone();
    loads.sort_by(|a, b| b.fullness().total_cmp(&a.fullness()));
    let mut stock = mix.clone();
    loads.retain(|load| {
        let left = stock[load.container()].checked_sub(1);
        left.inspect(|&left| stock[load.container()] = left)
            .is_some()
    });
    loads.truncate(mix.iter().sum::<u32>().saturating_sub(2) as usize);
    loads
}

/// These loads, and a sequence of the other boxes in the rest of the mix.
fn completed(
    searcher: &mut Searcher,
    kept: Vec<Pattern>,
    mix: &Mix,
    tactics: Tactics,
) -> Option<Loading> {
    let shipment = searcher.shipment;
    let loaded = Count::tally(kept.iter().flat_map(Pattern::contents).copied());
    let stock = mix
        .iter()
        .zip(mix_of(shipment, &kept))
        .map(|(all, used)| all - used);
    let cargo = without(&shipment.cargo(), &loaded);
    let mut loading = sequence(searcher, &cargo, stock.collect(), tactics, f64::INFINITY)?;
    loading.loads.extend(kept);
    Some(loading)
}
