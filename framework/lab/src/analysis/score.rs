//! How good a run, or the mean of an instance's runs, is under the default objective and the figure that all runs share.

use std::cmp::Ordering;

use moapack_framework::model::{Figure, Merit};

use crate::record::{Measures, Outcome};

/// Figures closer than this share of their size differ by rounding only.
const NOISE: f64 = 1e-12;
const CRITERIA: usize = 8;

/// A failed run loads nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Score {
    pub required: f64,
    pub loaded: f64,
    pub failed: f64,
    pub cost: f64,
    pub pallet_cost: f64,
    pub room: f64,
    pub containers: f64,
    pub pallets: f64,
    pub fill: f64,
    /// The shared figure, if more of it is better, and if less is. Otherwise they are 0.
    pub gain: f64,
    pub loss: f64,
}

impl Score {
    pub fn of(outcome: &Outcome, shared: Option<&Figure>) -> Self {
        let figure = |it: &Measures, maximise: bool| {
            let own = it
                .figure
                .as_ref()
                .filter(|_| shared.is_some_and(|shared| shared.maximise == maximise));
            own.map_or(0.0, |figure| figure.value)
        };
        let failure = Self {
            failed: 1.0,
            ..Self::default()
        };
        outcome.measures().map_or(failure, |it: &Measures| Self {
            required: it.required as f64,
            loaded: 100.0 * it.loaded,
            failed: 0.0,
            cost: it.cost,
            pallet_cost: it.pallet_cost,
            room: it.room,
            containers: it.containers as f64,
            pallets: it.pallets as f64,
            fill: 100.0 * it.fill,
            gain: figure(it, true),
            loss: figure(it, false),
        })
    }

    pub fn mean(scores: &[Self]) -> Self {
        let mean = |of: fn(&Self) -> f64| scores.iter().map(of).sum::<f64>() / scores.len() as f64;
        Self {
            required: mean(|score| score.required),
            loaded: mean(|score| score.loaded),
            failed: mean(|score| score.failed),
            cost: mean(|score| score.cost),
            pallet_cost: mean(|score| score.pallet_cost),
            room: mean(|score| score.room),
            containers: mean(|score| score.containers),
            pallets: mean(|score| score.pallets),
            fill: mean(|score| score.fill),
            gain: mean(|score| score.gain),
            loss: mean(|score| score.loss),
        }
    }

    pub fn figure(&self) -> f64 {
        self.gain + self.loss
    }

    /// The objective's, with failure between the cargo and the containers: a failed run uses none,
    /// which must not count as a saving. For the same reason, a figure to minimise comes after the cargo.
    fn criteria(&self) -> [f64; CRITERIA] {
        let mut merit = Merit::new(self.required, self.loaded, self.cost, self.room);
        merit.pallet_cost = self.pallet_cost;
        let [required, value, cost, pallet_cost, volume] = merit.criteria();
        [
            required,
            self.gain,
            value,
            -self.failed,
            -self.loss,
            cost,
            pallet_cost,
            volume,
        ]
    }

    /// The first criterion on which two scores differ, and by what share of the larger figure.
    fn first_difference(&self, other: &Self) -> Option<(usize, f64)> {
        let pairs = self.criteria().into_iter().zip(other.criteria());
        let shares = pairs.map(|(own, other)| (own - other) / own.abs().max(other.abs()));
        // Figures of opposite signs differ by more than the larger.
        let shares = shares.map(|share| share.clamp(-1.0, 1.0));
        shares.enumerate().find(|(_, share)| share.abs() > NOISE)
    }

    /// Positive if this is the better score. A lead on a weightier criterion is always the larger,
    /// so a test that ranks leads follows the objective.
    pub fn lead(&self, other: &Self) -> f64 {
        self.first_difference(other).map_or(0.0, |(index, share)| {
            (CRITERIA - 1 - index) as f64 * share.signum() + share
        })
    }

    /// Compares the cargo loaded, whatever it cost.
    pub fn compare_cargo(&self, other: &Self) -> Ordering {
        match self.first_difference(other) {
            Some((0..=3, share)) => share.total_cmp(&0.0),
            _ => Ordering::Equal,
        }
    }
}
