//! Sharing the work among the improving steps.
//!
//! Each step that has something to try gets a short turn early. After that, its share of the work
//! follows the gains that it has made lately. What the cargo's shape suggests counts as much as a
//! few gains, and no share falls under a floor. Work is counted, never timed, so a run repeats.

use moapack_framework::tracing;

use crate::improve::{Improver, Turn};
use crate::searcher::Searcher;

// Chosen on generated problems; docs/benchmarks.md says which.
/// The priors of all steps together count as this many recent gains.
const PRIOR_GAINS: f64 = 3.0;
const LEAST_SHARE: f64 = 0.02;
/// The turns of all steps together add this share to the work so far.
const GROWTH: f64 = 0.25;
const LEAST_TURN: u64 = 100;

pub struct Competitor {
    name: &'static str,
    step: Box<dyn Improver>,
    /// Its work as a multiple of all the others', if the user has fixed that.
    multiple: Option<f64>,
    /// The turns in which it gained, each counting less as the run goes on.
    gains: f64,
    /// Its work so far, each turn's divided by its share. The step with the least is next.
    pass: f64,
}

impl Competitor {
    pub fn new(step: impl Improver + 'static) -> Self {
        Self {
            name: std::any::type_name_of_val(&step),
            step: Box::new(step),
            multiple: None,
            gains: 0.0,
            pass: 0.0,
        }
    }

    pub fn fixed(step: impl Improver + 'static, multiple: Option<f64>) -> Self {
        Self {
            multiple,
            ..Self::new(step)
        }
    }
}

pub struct Competition(Vec<Competitor>);

impl Competition {
    pub fn new(mut competitors: Vec<Competitor>) -> Self {
        competitors.retain(|one| one.multiple != Some(0.0));
        Self(competitors)
    }

    /// Fails when the run should end, or no step has anything to try.
    pub fn next_turn(&mut self, searcher: &mut Searcher) -> Option<()> {
        let priors = Vec::from_iter(self.0.iter_mut().map(|one| one.step.prior(searcher)));
        let shares = self.shares(&priors, LEAST_SHARE);
        let able = (0..self.0.len()).filter(|&index| shares[index] > 0.0);
        let next = able.min_by(|&a, &b| self.0[a].pass.total_cmp(&self.0[b].pass))?;
        let turn = Turn {
            work: LEAST_TURN.max((searcher.work as f64 * GROWTH * shares[next]) as u64),
            has_rivals: self.shares(&priors, 0.0)[next] < 1.0 - LEAST_SHARE,
        };

        let work_before = searcher.work;
        let gains_before = searcher.gains;
        self.0[next].step.turn(searcher, turn)?;

        let kept = (work_before as f64 / searcher.work.max(1) as f64).powi(2);
        let now = self.0[next].pass;
        for one in &mut self.0 {
            one.gains *= kept;
            // A step saves up no turns while it has nothing to try.
            one.pass = one.pass.max(now);
        }
        let own = &mut self.0[next];
        tracing::trace!(
            step = own.name.rsplit(':').next(),
            share = shares[next],
            work = searcher.work - work_before,
            gains = searcher.gains - gains_before,
            "a step had its turn"
        );
        own.gains += f64::from(searcher.gains > gains_before && work_before > 0);
        own.pass += turn.work.max(searcher.work - work_before) as f64 / shares[next];
        Some(())
    }

    /// They add up to 1, unless all are 0.
    fn shares(&self, priors: &[f64], least_share: f64) -> Vec<f64> {
        let all = || self.0.iter().zip(priors);
        let competing = || all().filter(|(one, prior)| one.multiple.is_none() && **prior > 0.0);
        let all_priors: f64 = competing().map(|(_, prior)| prior).sum();
        let all_gains: f64 = competing().map(|(one, _)| one.gains).sum();
        let weights = all().map(|(one, &prior)| match one.multiple {
            _ if prior == 0.0 => 0.0,
            Some(multiple) => multiple,
            None => ((PRIOR_GAINS * prior / all_priors + one.gains) / (PRIOR_GAINS + all_gains))
                .max(least_share),
        });
        let mut shares = Vec::from_iter(weights);
        let sum = shares.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        shares.iter_mut().for_each(|share| *share /= sum);
        shares
    }
}
