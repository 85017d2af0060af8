//! Several containers: a first plan, then rounds of growing effort that try to beat it.

use moapack_framework::{Allocation, Random};
use rustc_hash::FxHashSet;

use crate::cover;
use crate::loading::{CHARGE_ROUNDING, Loading};
use crate::prices::{Aim, Prices, Pricing};
use crate::repack::repack;
use crate::reshare::reshare;
use crate::searcher::Searcher;
use crate::sequence::{Sequence, Tactics, sequence};

const LEAST_EFFORT: u64 = 4;
/// The first plan prefers large boxes a little, and rations loosely if weight matters.
const FIRST_SIZE_POWER: f64 = 0.05;
const FIRST_SLACK: f64 = 1.3;
const FIRST_RESTRICTED: f64 = 8.0;
/// A choice of more items pays sooner than a longer search. It grows by this factor a round, up to
/// about so many items.
const WIDENING: usize = 4;
const MOST_BREADTH: usize = 4000;
/// Later tactics are drawn from these.
const SIZE_POWERS: [f64; 4] = [0.0, 0.03, 0.08, 0.2];
const NOISES: [f64; 4] = [0.0, 0.03, 0.1, 0.3];
const RESTRICTED: [f64; 4] = [1.0, 2.0, 8.0, 30.0];
const TYPE_NOISES: [f64; 4] = [0.0, 0.1, 0.3, 1.0];
const SLACKS: [Option<f64>; 6] = [None, None, None, None, Some(1.3), Some(2.0)];
const SLACKS_BY_WEIGHT: [Option<f64>; 6] = [None, None, Some(1.1), Some(1.2), Some(1.4), Some(2.0)];

#[derive(Clone, Copy)]
pub struct RoundOptions {
    /// A round's sequence gets about the work so far, divided by this.
    pub growth_divisor: u64,
    /// The work on repacking for each of the rest.
    pub repack_share: f64,
    pub covers: bool,
}

impl Default for RoundOptions {
    fn default() -> Self {
        Self {
            growth_divisor: 6,
            repack_share: 1.0,
            covers: false,
        }
    }
}

pub struct Rounds {
    options: RoundOptions,
    prices: Prices,
    /// The work of these rounds so far.
    work: u64,
    /// The factor on the items that a container is offered, and their number in the last greedy plan.
    widening: usize,
    breadth: usize,
}

impl Rounds {
    /// Makes a first plan, unless the best has all the cargo.
    pub fn start(searcher: &mut Searcher, options: RoundOptions) -> Option<Self> {
        let mut rounds = Self {
            options,
            prices: Prices::new(searcher.shipment),
            work: 0,
            widening: 1,
            breadth: usize::MAX,
        };
        if !searcher.best.left.is_empty() {
            let before = searcher.work;
            let first = rounds.first_plan(searcher);
            searcher.consider(&first);
            rounds.work = searcher.work - before;
        }
        Some(rounds)
    }

    fn first_plan(&mut self, searcher: &mut Searcher) -> Loading {
        let aim = Aim::guess(searcher.shipment);
        let (first, is_done) = self.greedy_plan(searcher, aim);
        if aim == Aim::Value || !is_done || first.left.is_empty() {
            return first;
        }
        let (second, _) = self.greedy_plan(searcher, Aim::Value);
        let [a, b] = [&first, &second].map(|one| Allocation::new(searcher.shipment, &one.loads));
        if searcher.planning.compare(&a, &b).is_gt() {
            first
        } else {
            second
        }
    }

    /// Also returns whether it was finished.
    fn greedy_plan(&mut self, searcher: &mut Searcher, aim: Aim) -> (Loading, bool) {
        let (shipment, is_space) = (searcher.shipment, aim == Aim::Space);
        let tactics = Tactics {
            pricing: Pricing {
                aim,
                size_power: if is_space { FIRST_SIZE_POWER } else { 0.0 },
                noise: 0.0,
                weighs: true,
                restricted: FIRST_RESTRICTED,
            },
            effort: 1,
            widening: self.widening,
            slack: (is_space && self.prices.weight_matters()).then_some(FIRST_SLACK),
            type_noise: 0.0,
        };
        let mut sequence = Sequence::new(
            searcher,
            &self.prices,
            &shipment.cargo(),
            shipment.stock(),
            tactics,
        );
        self.breadth = sequence.breadth();
        let is_done = sequence.run(searcher).is_some();
        (sequence.finish(), is_done)
    }

    /// Fails when the run should end.
    pub fn round(&mut self, searcher: &mut Searcher) -> Option<()> {
        searcher.go_on()?;
        if self.widen(searcher) {
            return searcher.check();
        }
        // A load that is used many times takes one search.
        let searches = FxHashSet::from_iter(searcher.best.loads.iter().map(|load| load.id())).len();
        let effort = self.work / (self.options.growth_divisor * searches.max(1) as u64);
        let (effort, before) = (effort.max(LEAST_EFFORT), searcher.work);
        searcher.expect(&searcher.best.loads.clone());
        if !searcher.planning.is_at_bound() {
            self.plan_anew(searcher, effort)?;
            let until = searcher.work
                + ((searcher.work - before) as f64 * self.options.repack_share) as u64;
            while searcher.work < until && searcher.best.loads.len() > 1 {
                searcher.go_on()?;
                let tactics = self.tactics(searcher, effort);
                if let Some(repacked) =
                    repack(searcher, &self.prices, &searcher.best.clone(), tactics)?
                {
                    searcher.consider(&repacked);
                }
            }
        }
        let until = searcher.work + (searcher.work - before).max(1);
        while searcher.work < until
            && searcher.best.loads.len() > 1
            && !searcher.planning.ends_at_bound()
        {
            searcher.go_on()?;
            if let Some(reshared) = reshare(searcher, LEAST_EFFORT)? {
                searcher.consider(&reshared);
            }
        }
        self.work += searcher.work - before;
        Some(())
    }

    /// Makes a greedy plan with a wider choice, if there is one and it may save a container.
    fn widen(&mut self, searcher: &mut Searcher) -> bool {
        let items = searcher.shipment.items().len();
        if self.breadth >= items.min(MOST_BREADTH) || searcher.planning.is_at_bound() {
            return false;
        }
        let before = searcher.work;
        self.widening *= WIDENING;
        let aim = match searcher.best.left.is_empty() {
            true => Aim::Space,
            false => Aim::guess(searcher.shipment),
        };
        if let (wider, true) = self.greedy_plan(searcher, aim) {
            searcher.consider(&wider);
        }
        self.work += searcher.work - before;
        true
    }

    fn plan_anew(&mut self, searcher: &mut Searcher, effort: u64) -> Option<()> {
        let (shipment, tactics) = (searcher.shipment, self.tactics(searcher, effort));
        // With few containers, a plan that only ties leads nowhere that repacking does not.
        let ceiling = match searcher.best.loads.len() {
            ..=2 => searcher.best.ceiling(shipment) * (1.0 - 2.0 * CHARGE_ROUNDING),
            _ => f64::INFINITY,
        };
        let fresh = sequence(
            searcher,
            &self.prices,
            &shipment.cargo(),
            shipment.stock(),
            tactics,
            ceiling,
        )?;
        self.prices.correct(shipment, &fresh);
        searcher.consider(&fresh);
        if self.options.covers && cover::applies(shipment, &searcher.best) {
            searcher.go_on()?;
            if let Some(covering) =
                cover::cover(searcher, &self.prices, &searcher.best.clone(), tactics)?
            {
                searcher.consider(&covering);
            }
        }
        Some(())
    }

    fn tactics(&self, searcher: &mut Searcher, effort: u64) -> Tactics {
        let random = &mut searcher.random;
        // Cargo that nearly fits may fit whole if the awkward boxes go first.
        let is_scarce = !searcher.best.left.is_empty()
            && (!searcher.planning.may_load_all() || random.below(2) == 0);
        let aim = if is_scarce { Aim::Value } else { Aim::Space };
        let slacks = if self.prices.weight_matters() {
            SLACKS_BY_WEIGHT
        } else {
            SLACKS
        };
        Tactics {
            pricing: Pricing {
                aim,
                size_power: pick(random, &SIZE_POWERS),
                noise: pick(random, &NOISES),
                weighs: random.below(4) > 0,
                restricted: match self.prices.any_is_restricted() {
                    true => pick(random, &RESTRICTED),
                    false => 1.0,
                },
            },
            effort,
            widening: self.widening,
            slack: pick(random, &slacks).filter(|_| !is_scarce),
            type_noise: pick(random, &TYPE_NOISES),
        }
    }
}

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}
