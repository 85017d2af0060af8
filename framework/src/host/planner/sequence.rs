//! Filling one container after another, each of the type that gives most for its cost.

use std::iter::repeat_n;
use std::rc::Rc;

use super::loading::{Loading, Pattern};
use super::pile::Pile;
use super::prices::{Aim, Prices, Taste};
use super::searcher::{Halt, Request, Searcher};
use crate::Count;

/// The kinds that one container is offered.
const WINDOW: usize = 64;
/// The types tried for one container, and the further ones tried for all that is left.
const MOST_TYPES: usize = 4;
const MOST_LAST_TYPES: usize = 4;
/// A search that places nothing is repeated with this effort before its boxes are given up.
const SECOND_EFFORT: u64 = 60;

/// How a sequence is made.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub taste: Taste,
    /// The iterations for each container.
    pub effort: u64,
    /// The slack of each container's [ration](Pile::ration), if there are rations.
    pub slack: Option<f64>,
    /// The share by which chance may change what a type seems to cost.
    pub type_noise: f64,
}

pub(super) struct Sequence<'a> {
    style: Style,
    pile: Pile<'a>,
    stock: Vec<u32>,
    loads: Vec<Rc<Pattern>>,
    charge: f64,
    /// The cheapest way found to finish.
    ending: Option<Ending>,
}

/// Some first loads, and one more that takes all the rest.
struct Ending {
    first: usize,
    last: Rc<Pattern>,
    charge: f64,
    left: Vec<Count>,
}

impl<'a> Sequence<'a> {
    pub fn new(
        searcher: &mut Searcher<'a>,
        prices: &Prices,
        cargo: &[Count],
        stock: Vec<u32>,
        style: Style,
    ) -> Self {
        let job = searcher.job;
        let price = |kind| prices.price(job, kind, style.taste, &mut searcher.random);
        Self {
            style,
            pile: Pile::new(job, cargo, style.taste.aim, price),
            stock,
            loads: Vec::new(),
            charge: 0.0,
            ending: None,
        }
    }

    /// Loads until the cargo or the stock runs out, or the containers' charge is over `ceiling`.
    pub fn run(&mut self, searcher: &mut Searcher, ceiling: f64) -> Result<(), Halt> {
        while let Some(head) = self.pile.head()
            && self.charge < ceiling
        {
            let bins: Vec<usize> = (0..self.stock.len())
                .filter(|&bin| self.stock[bin] > 0 && self.pile.suits(head, bin))
                .collect();
            if bins.is_empty() {
                self.pile.give_up(head);
                continue;
            }
            let Some(pattern) = self.choose(searcher, bins)? else {
                continue;
            };
            let charge = searcher.job.bins[pattern.bin].charge;
            if self
                .ending
                .as_ref()
                .is_some_and(|ending| ending.charge <= self.charge + charge)
            {
                break;
            }
            // With a choice of types, the last repeat may give way to a cheaper ending.
            let spared = u32::from(self.stock.len() > 1);
            let times = (self.pile.holds(&pattern) - spared).clamp(1, self.stock[pattern.bin]);
            self.pile.take(&pattern.contents, times);
            self.stock[pattern.bin] -= times;
            self.charge += charge * f64::from(times);
            self.loads.extend(repeat_n(pattern, times as usize));
        }
        Ok(())
    }

    /// The loading so far.
    pub fn finish(mut self) -> Loading {
        match self.ending {
            Some(Ending {
                first,
                last,
                charge,
                left,
            }) if self.pile.boxes > 0 || self.pile.has_given_up() || charge <= self.charge => {
                self.loads.truncate(first);
                self.loads.push(last);
                Loading {
                    loads: self.loads,
                    left,
                }
            }
            _ => Loading {
                left: self.pile.left(),
                loads: self.loads,
            },
        }
    }

    /// The best next load in one of these bins.
    fn choose(
        &mut self,
        searcher: &mut Searcher,
        mut bins: Vec<usize>,
    ) -> Result<Option<Rc<Pattern>>, Halt> {
        let all = &searcher.job.bins;
        let (volume, weight) = (self.pile.volume, self.pile.weight as f64);
        let needed = |bin: usize| all[bin].share(volume, weight);
        let mut charges = vec![0.0; all.len()];
        for &bin in &bins {
            // When all the stock will be used, its cost is no matter.
            let charge = if self.style.taste.aim == Aim::Value {
                1.0 / needed(bin).max(1.0)
            } else {
                all[bin].charge
            };
            charges[bin] = charge * (1.0 + self.style.type_noise * searcher.random.unit());
        }
        let promise = |bin: usize| charges[bin] * needed(bin).max(1.0);
        bins.sort_by(|&a, &b| {
            promise(a)
                .total_cmp(&promise(b))
                .then(all[a].charge.total_cmp(&all[b].charge))
        });

        let mut best: Option<((f64, f64), Rc<Pattern>)> = None;
        let mut last_types = 0;
        for (place, bin) in bins.into_iter().enumerate() {
            let charge = self.charge + all[bin].charge;
            if self
                .ending
                .as_ref()
                .is_some_and(|ending| ending.charge <= charge)
            {
                continue;
            }
            if place >= MOST_TYPES {
                if needed(bin) > 1.0 || last_types == MOST_LAST_TYPES {
                    continue;
                }
                last_types += 1;
            }
            let Some(pattern) = self.fill(searcher, bin)? else {
                continue;
            };
            if pattern.boxes == self.pile.boxes {
                let left = super::loading::without(&self.pile.left(), &pattern.contents);
                self.ending = Some(Ending {
                    first: self.loads.len(),
                    last: Rc::clone(&pattern),
                    charge,
                    left,
                });
            }
            let (required, worth) = self.pile.worth(&pattern);
            let merit = (f64::from(required) / charges[bin], worth / charges[bin]);
            if best.as_ref().is_none_or(|(known, _)| merit > *known) {
                best = Some((merit, pattern));
            }
        }
        // With an ending and nothing cheaper to go on with, the sequence is over.
        Ok(best
            .map(|(_, pattern)| pattern)
            .or_else(|| self.stop_at_ending()))
    }

    fn stop_at_ending(&mut self) -> Option<Rc<Pattern>> {
        if self.ending.is_some() {
            self.charge = f64::INFINITY;
        }
        None
    }

    /// A load that is not empty.
    fn fill(&mut self, searcher: &mut Searcher, bin: usize) -> Result<Option<Rc<Pattern>>, Halt> {
        let Style {
            taste,
            effort,
            slack,
            ..
        } = self.style;
        let lots = self.pile.window(bin, WINDOW);
        if let Some(slack) = slack {
            let ration = self.pile.ration(bin, &lots, slack, &mut searcher.random);
            if !ration.is_empty() {
                let pattern = searcher.fill(Request::new(bin, &ration, taste.aim), effort)?;
                let was_too_small = pattern.boxes
                    == ration.iter().map(|lot| lot.quantity).sum::<u32>()
                    && pattern.boxes < self.pile.boxes;
                if pattern.boxes > 0 && !was_too_small {
                    return Ok(Some(pattern));
                }
            }
        }
        let request = Request::new(bin, &lots, taste.aim);
        let mut pattern = searcher.fill(request, effort)?;
        if pattern.boxes == 0 && effort < SECOND_EFFORT {
            pattern = searcher.fill(request, SECOND_EFFORT)?;
        }
        if pattern.boxes == 0 {
            self.pile.refuse(&lots, bin);
        }
        Ok((pattern.boxes > 0).then_some(pattern))
    }
}

/// A whole sequence that tries to beat `rival`, a loading of the same cargo.
pub(super) fn challenge(
    searcher: &mut Searcher,
    prices: &Prices,
    cargo: &[Count],
    stock: Vec<u32>,
    style: Style,
    rival: Option<&Loading>,
) -> Result<Loading, Halt> {
    let complete = rival.filter(|rival| rival.left.is_empty());
    let ceiling = complete.map_or(f64::INFINITY, |rival| {
        rival.charge(searcher.job) * (1.0 - 1e-12)
    });
    let mut sequence = Sequence::new(searcher, prices, cargo, stock, style);
    sequence.run(searcher, ceiling)?;
    Ok(sequence.finish())
}
