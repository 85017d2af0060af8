//! The choices by which one sequence of containers differs from another.

use moapack_framework::{Pattern, Random, Shipment};

use crate::prices::{Aim, Pricing};
use crate::searcher::Searcher;

/// A greedy plan prefers large boxes a little, and rations loosely if weight matters.
const FIRST_SIZE_POWER: f64 = 0.05;
const FIRST_SLACK: f64 = 1.3;
const FIRST_RESTRICTED: f64 = 8.0;
/// Later tactics are drawn from these.
const SIZE_POWERS: [f64; 4] = [0.0, 0.03, 0.08, 0.2];
const NOISES: [f64; 4] = [0.0, 0.03, 0.1, 0.3];
const RESTRICTED: [f64; 4] = [1.0, 2.0, 8.0, 30.0];
const TYPE_NOISES: [f64; 4] = [0.0, 0.1, 0.3, 1.0];
const SLACKS: [Option<f64>; 6] = [None, None, None, None, Some(1.3), Some(2.0)];
const SLACKS_BY_WEIGHT: [Option<f64>; 6] = [None, None, Some(1.1), Some(1.2), Some(1.4), Some(2.0)];
/// This share of them loads the largest boxes first, by the next power of their volumes.
const LARGEST_FIRST: (f64, f64) = (0.1, 1.0);
/// In loads of more boxes than this, the order of single boxes matters less and costs more.
const FEW_BOXES: f64 = 60.0;
/// Of the choices of tactics that did well, the share that the next try keeps.
const KEPT_SHARE: f64 = 0.65;
/// In a mix with types of little payload: the share of tries that fill those first, and the prices of weight.
const WEAKEST_FIRST: f64 = 0.5;
const WEIGHT_SHARES: [f64; 4] = [0.0, 0.1, 0.3, 1.0];
/// The types that are tried for each container.
const MOST_TYPES: usize = 4;

#[derive(Clone, Copy)]
pub struct Tactics {
    pub pricing: Pricing,
    /// The iterations for each container.
    pub effort: u64,
    /// The slack of each container's [ration](crate::backlog::Backlog::ration), if there are rations.
    pub slack: Option<f64>,
    /// How many of the most promising types are tried for each container.
    pub types: usize,
    /// The share by which chance may change what a type seems to cost.
    pub type_noise: f64,
    /// Whether the types with the least payload for their volume go first, to get the lightest boxes.
    pub is_weakest_first: bool,
    /// Whether to ask for full support where the problem wants less.
    pub is_fully_supported: bool,
}

impl Tactics {
    pub fn greedy(searcher: &Searcher, aim: Aim) -> Self {
        let is_space = aim == Aim::Space;
        Self {
            pricing: Pricing {
                aim,
                size_power: if is_space { FIRST_SIZE_POWER } else { 0.0 },
                noise: 0.0,
                weighs: true,
                weight_share: 0.0,
                restricted: FIRST_RESTRICTED,
            },
            effort: 1,
            slack: (is_space && searcher.prices.weight_matters()).then_some(FIRST_SLACK),
            types: MOST_TYPES,
            type_noise: 0.0,
            is_weakest_first: false,
            is_fully_supported: has_partial_support(searcher.shipment),
        }
    }

    /// For beating the best plan.
    pub fn draw(searcher: &mut Searcher, effort: u64) -> Self {
        // Cargo that nearly fits may fit whole if the awkward boxes go first.
        let is_scarce = !searcher.best.left.is_empty()
            && (!searcher.planning.may_load_all() || searcher.random.below(2) == 0);
        Self::draw_for(
            searcher,
            if is_scarce { Aim::Value } else { Aim::Space },
            effort,
        )
    }

    /// For loading all the cargo into these containers, of which some may have little payload.
    pub fn draw_for_mix(searcher: &mut Searcher, mix: &[u32], effort: u64) -> Self {
        let mut tactics = Self::draw_for(searcher, Aim::Space, effort);
        tactics.types = 1;
        let mut types = searcher.shipment.containers().iter().zip(mix);
        if types.any(|(one, &count)| count > 0 && searcher.prices.is_weak(one)) {
            let random = &mut searcher.random;
            tactics.is_weakest_first = random.unit() < WEAKEST_FIRST;
            tactics.pricing.weight_share = pick(random, &WEIGHT_SHARES);
            tactics.pricing.weighs &= random.below(2) == 0;
        }
        tactics
    }

    /// Most choices of tactics that did well, and the others of these.
    pub fn mixed_with(self, good: Self, random: &mut Random) -> Self {
        let mut from = || match random.unit() < KEPT_SHARE {
            true => good,
            false => self,
        };
        Self {
            pricing: Pricing {
                size_power: from().pricing.size_power,
                noise: from().pricing.noise,
                weighs: from().pricing.weighs,
                weight_share: from().pricing.weight_share,
                restricted: from().pricing.restricted,
                ..self.pricing
            },
            slack: from().slack,
            type_noise: from().type_noise,
            is_weakest_first: from().is_weakest_first,
            is_fully_supported: from().is_fully_supported,
            ..self
        }
    }

    pub fn draw_for(searcher: &mut Searcher, aim: Aim, effort: u64) -> Self {
        let boxes = searcher.best.loads.first().map_or(0, Pattern::boxes);
        let largest_first = LARGEST_FIRST.0 * (FEW_BOXES / f64::from(boxes)).min(1.0).powi(2);
        let random = &mut searcher.random;
        let slacks = match searcher.prices.weight_matters() {
            true => SLACKS_BY_WEIGHT,
            false => SLACKS,
        };
        Self {
            pricing: Pricing {
                aim,
                size_power: match random.unit() < largest_first {
                    true => LARGEST_FIRST.1,
                    false => pick(random, &SIZE_POWERS),
                },
                noise: pick(random, &NOISES),
                weighs: random.below(4) > 0,
                weight_share: 0.0,
                restricted: pick(random, &RESTRICTED),
            },
            effort,
            slack: pick(random, &slacks).filter(|_| aim == Aim::Space),
            types: MOST_TYPES,
            type_noise: pick(random, &TYPE_NOISES),
            is_weakest_first: false,
            is_fully_supported: has_partial_support(searcher.shipment) && random.below(2) == 0,
        }
    }
}

/// Whether boxes may overhang, and so full support is a restriction worth trying.
pub fn has_partial_support(shipment: &Shipment) -> bool {
    let support = shipment.task().support();
    0.0 < support && support < 1.0
}

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}

pub fn has_stops(shipment: &Shipment) -> bool {
    let items = shipment.items();
    items.iter().any(|item| item.stop() != items[0].stop())
}
