//! The constants of weighted ejection.
//!
//! Chosen by factorial trials on generated problems; docs/benchmarks.md says which. Many containers
//! want quick steps that start afresh, and few want careful ones that keep most of a load.

use moapack_framework::{Shipment, libm};

use super::MOST_BOXES_IN_A_LOAD;
use crate::loading::containers_for;
use crate::tactics::{has_partial_support, has_stops};

/// The prior for loads of very few boxes that all differ. For few containers under plain rules, the second.
const PRIORS: [f64; 2] = [16.0, 1.0];
/// It falls to a third for loads of this many boxes, and with the square of an item's boxes past the next.
const SOME_BOXES: f64 = 40.0;
const FEW_OF_A_KIND: f64 = 6.0;

/// Up to this many containers count as few.
const FEW_LOADS: usize = 2;
const NOISE: f64 = 0.4;
/// For few containers, times the root of the units; and for many.
const GAINS: [f64; 2] = [0.0005, 0.05];
/// For few containers, for many, and where some cargo must stay behind.
const TEMPERATURES: [f64; 3] = [0.03, 0.001, 0.04];
/// For few containers and for many, unless stops or overhangs leave no other way.
const FLUSH_SHARES: [f64; 2] = [0.5, 0.0];
const EMPTYING_SHARES: [f64; 2] = [0.02, 0.97];
/// With stops, the share of steps that load from the front wall: for up to so many units to a load, and for more.
const FRONT_SHARES: (usize, [f64; 2]) = (40, [0.25, 0.9]);

/// The share of steps that take two loads.
pub const PAIR_SHARE: f64 = 0.5;
/// Under support, the share of corner steps that take the tightest space.
pub const TIGHTEST_SHARE: f64 = 0.6;
/// The share of boxes that try one turn first, drawn at random.
pub const RANDOM_TURN_SHARE: f64 = 0.25;
/// With stops, the share of the other steps that place the last stop first.
pub const BY_STOP_SHARE: f64 = 0.3;
/// A box's costs for a flush place are its own by this share, and else the step's.
pub const OWN_COST_SHARE: f32 = 0.7;
/// The most cost of height, and that of length when loading from the front, beside others of up to 1.
pub const HEIGHT_COST: f32 = 0.5;
pub const FRONT_COST: f32 = 4.0;
/// A box's gain is a share of its weight, counted up to this many times its first weight and the next.
pub const MOST_GAINING: (f32, f32) = (2.0, 0.001);

pub const STEPS_PER_ITERATION: u64 = 4;
/// The turns of the innermost loops that take about as long as an iteration of a small search.
pub const OPERATIONS_PER_WORK: u64 = 1000;

/// What the user has set.
#[derive(Clone, Copy, Default)]
pub struct Tuning {
    pub noise: Option<f64>,
    pub gain: Option<f64>,
    pub temperature: Option<f64>,
    pub flush_share: Option<f64>,
}

/// What holds for one choice of containers.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub gain: f32,
    /// With many containers, small boxes nearly always find a gap. A box then starts at the square of
    /// its volume, and gains by its own weight, not by the mean.
    pub is_many: bool,
    pub temperature: f32,
    pub flush_share: f64,
    /// Of the loads that a step takes, those that it empties.
    pub emptying_share: f64,
    pub front_share: f64,
    pub support: f64,
    pub has_stops: bool,
    /// Whether the weights are worths, as some cargo must stay behind.
    pub is_scarce: bool,
}

impl Tuning {
    pub fn settings(
        &self,
        shipment: &Shipment,
        units: usize,
        loads: usize,
        is_scarce: bool,
    ) -> Settings {
        let is_many = loads > FEW_LOADS;
        let many = usize::from(is_many);
        let gain = match (is_scarce, is_many) {
            (true, _) => 0.0,
            (false, true) => GAINS[1],
            (false, false) => GAINS[0] * (units as f64).sqrt(),
        };
        let flush_share = if needs_flush_places(shipment) {
            1.0
        } else {
            FLUSH_SHARES[many]
        };
        Settings {
            gain: self.gain.unwrap_or(gain) as f32,
            is_many,
            temperature: self
                .temperature
                .unwrap_or(TEMPERATURES[if is_scarce { 2 } else { many }])
                as f32,
            flush_share: self.flush_share.unwrap_or(flush_share),
            emptying_share: EMPTYING_SHARES[many],
            front_share: FRONT_SHARES.1[usize::from(units > FRONT_SHARES.0 * loads)],
            support: shipment.task().support(),
            has_stops: has_stops(shipment),
            is_scarce,
        }
    }

    /// Factors on a weight, to draw from.
    pub fn noises(&self) -> Vec<f32> {
        let exponent = |index: u8| self.noise.unwrap_or(NOISE) * (f64::from(index) / 127.5 - 1.0);
        (0..=u8::MAX)
            .map(|index| libm::exp(exponent(index)) as f32)
            .collect()
    }
}

/// Ejection places single boxes, so it does best where a load has few and they make no blocks.
pub fn prior(shipment: &Shipment) -> f64 {
    let cargo = shipment.cargo();
    let boxes = shipment.total(&cargo, |_| 1.0);
    let loads = containers_for(shipment, &cargo);
    let in_a_load = boxes / loads.max(1.0);
    if in_a_load > MOST_BOXES_IN_A_LOAD as f64 {
        return 0.0;
    }
    // Boxes with room to spare are as easy as fewer.
    let crowd = in_a_load * loads.min(1.0).powi(3) / SOME_BOXES;
    let likeness = (boxes / cargo.len() as f64 / FEW_OF_A_KIND).max(1.0);
    let is_few = shipment.is_single() || loads <= FEW_LOADS as f64;
    let prior = PRIORS[usize::from(is_few && !needs_flush_places(shipment))];
    prior * libm::exp(-crowd * crowd) / likeness.powi(2)
}

/// Whether most valid places are in no corner of a free space.
fn needs_flush_places(shipment: &Shipment) -> bool {
    has_stops(shipment) || has_partial_support(shipment)
}
