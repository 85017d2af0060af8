//! Whole plans by one tactic after another. How to build the pallets only shows in the second stage.

use std::time::{Duration, Instant};

use moapack_framework::host::{Allowance, PackError, Stages};
use moapack_framework::model::{Merit, Plan, Stock};
use moapack_framework::tracing;

use crate::first::FirstStage;
use crate::full::{self, FullPallets};
use crate::mixed;
use crate::second::{end_of_trials, finish, load_roughly};
use crate::tactic::{Stacking, Tactic};
use crate::top_up::top_up;

// Not tuned.
/// The iterations of each run of a trial.
const TRIAL_ITERATIONS: u64 = 200;
/// The first stage's share of the last attempt.
const FIRST_STAGE_SHARE: f64 = 0.65;
/// The share of the first stage that goes to full pallets.
const FULL_SHARE: f64 = 0.25;
/// The trials that halve the range in which the least share of cargo to stack is sought.
const BISECTIONS: usize = 4;
/// A full pallet of one article that takes less of its room than one of these is tried among the mixed ones.
const SPARSE: [f64; 2] = [0.75, 0.9];
const MOST_LAST_ATTEMPTS: usize = 4;
/// An attempt begins only if there is time for this many like the first.
const TIME_MARGIN: u32 = 2;

pub struct Attempts<'a, 'b> {
    stages: &'b mut Stages<'a>,
    full: FullPallets,
    best: Option<Outcome>,
    trial_iterations: u64,
    end: Option<Instant>,
    /// That of the first attempt.
    usual_time: Duration,
}

struct Outcome {
    tactic: Tactic,
    plan: Plan,
    least_fullness: f64,
}

impl<'a, 'b> Attempts<'a, 'b> {
    pub fn new(stages: &'b mut Stages<'a>) -> Self {
        let iterations = stages.iterations().unwrap_or(u64::MAX);
        Self {
            end: end_of_trials(stages),
            stages,
            full: FullPallets::default(),
            best: None,
            trial_iterations: iterations.min(TRIAL_ITERATIONS),
            usual_time: Duration::ZERO,
        }
    }

    pub fn search(mut self) -> Result<(), PackError> {
        let order = self.stages.order();
        let started = Instant::now();
        let plain = Tactic::plain(order);
        self.attempt(plain, self.trial())?;
        self.usual_time = started.elapsed();
        // Which boxes get the last pallets, and what a plugin's constraint allows, is for a planner to say.
        let may_run_short = (order.pallets.iter()).all(|one| one.room.count != Stock::Unlimited);
        if self.best.is_none() || (may_run_short && self.may_go_on()) {
            self.attempt(plain.with_least_full(f64::INFINITY), self.trial())?;
        }
        for tactic in self
            .best_tactic()
            .iter()
            .flat_map(|best| best.others(order))
        {
            if !self.stages.is_at_bound() {
                self.try_out(Some(tactic))?;
            }
        }
        for least in SPARSE {
            let sparse = self
                .best
                .as_ref()
                .filter(|best| best.least_fullness < least);
            self.try_out(sparse.map(|best| best.tactic.with_least_full(least)))?;
        }
        self.stack_less()?;
        let apart = self.best_tactic().filter(|best| !best.joins);
        self.try_out(apart.map(|best| Tactic {
            joins: true,
            ..best
        }))?;

        // An attempt whose runs all end early leaves time for another, with other random numbers.
        for _ in 0..MOST_LAST_ATTEMPTS {
            let Some(best) = self.best_tactic().filter(|_| self.may_go_on()) else {
                break;
            };
            let end = self.end.map(|end| end - self.usual_time / 2);
            self.attempt(best, Allowance::Shared(end, self.stages.iterations()))?;
            if end.is_none() || self.stages.is_at_bound() {
                break;
            }
        }
        self.best.map_or(Ok(()), |best| {
            finish(self.stages, best.plan, self.trial_iterations)
        })
    }

    fn trial(&self) -> Allowance {
        Allowance::Each(self.trial_iterations)
    }

    fn best_tactic(&self) -> Option<Tactic> {
        self.best.as_ref().map(|best| best.tactic)
    }

    fn may_go_on(&self) -> bool {
        let needed = Instant::now() + self.usual_time * TIME_MARGIN;
        self.stages.iterations().is_none_or(|all| all > 1)
            && !self.stages.is_stopped()
            && self.end.is_none_or(|end| needed < end)
    }

    /// A trial, if there is a tactic and time for it.
    fn try_out(&mut self, tactic: Option<Tactic>) -> Result<Option<Merit>, PackError> {
        let tactic = tactic.filter(|_| self.may_go_on());
        tactic
            .map(|tactic| self.attempt(tactic, self.trial()))
            .transpose()
    }

    /// Low pallets are more pallets, so no more are stacked than saves containers.
    fn stack_less(&mut self) -> Result<(), PackError> {
        let stacked = self
            .best
            .as_ref()
            .filter(|best| best.tactic.stacking != Stacking::None);
        let Some((tactic, all)) = stacked.map(|best| (best.tactic, Merit::of(&best.plan))) else {
            return Ok(());
        };
        let (mut too_little, mut enough) = (0.0, 1.0);
        for _ in 0..BISECTIONS {
            let stacked_share = f64::midpoint(too_little, enough);
            let Some(mut merit) = self.try_out(Some(Tactic {
                stacked_share,
                ..tactic
            }))?
            else {
                break;
            };
            merit.pallet_cost = all.pallet_cost;
            match merit.compare(&all).is_ge() {
                true => enough = stacked_share,
                false => too_little = stacked_share,
            }
        }
        Ok(())
    }

    /// Makes a plan, and hands it in unless the best is better.
    fn attempt(&mut self, tactic: Tactic, allowance: Allowance) -> Result<Merit, PackError> {
        let trial = self.trial();
        let stages = &mut *self.stages;
        let mut stage = FirstStage::new(stages, tactic);
        let mut articles = stage.articles();
        let mut for_pallets = allowance.part(FIRST_STAGE_SHARE);
        if tactic.least_full.is_finite() {
            let share = for_pallets.take(FULL_SHARE);
            full::build(&mut stage, &mut articles, stages, &mut self.full, share)?;
        }
        mixed::build(&mut stage, articles, stages, for_pallets)?;
        let least_fullness = stage.least_fullness;
        let (pallets, sharings) = stage.finish();
        let second = stages.second_stage(&pallets)?;
        let loads = load_roughly(stages, &second, allowance.rest(FIRST_STAGE_SHARE))?;
        let plan = stages.join(pallets, loads);
        let plan = top_up(stages, tactic, plan, sharings, trial)?;

        let merit = Merit::of(&plan);
        tracing::debug!(?tactic, ?merit, "made a plan of two stages");
        let order = self
            .best
            .as_ref()
            .map(|best| stages.compare(&plan, &best.plan));
        // More effort wins a tie, as it leaves tidier loads.
        let is_better =
            order.is_none_or(|order| order.is_gt() || (order.is_eq() && allowance != trial));
        if is_better && stages.hand_in(plan.clone())? {
            self.best = Some(Outcome {
                tactic,
                plan,
                least_fullness,
            });
        }
        Ok(merit)
    }
}
