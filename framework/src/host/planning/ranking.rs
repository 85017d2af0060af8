//! What the objective and the constraints say about plans, and which plan is the best.

use std::cell::OnceCell;

use abi_stable::std_types::{ROption, RSlice};

use super::bound;
use super::judge::Judge;
use super::manifest::{Manifest, set_charges};
use super::mix::Mix;
use super::plan_rules::PlanRules;
use crate::abi::RawGuide;
use crate::host::engine::PartFactory;
use crate::host::packer::Role;
use crate::model::{Figure, Merit};
use crate::{Allocation, Contents, Count, List, Pattern, Shipment};

/// Where loads have prices, makes the least of them each type's cost. Returns whether they do.
pub(super) fn enter_least_prices(
    shipment: &mut Shipment,
    judge: &mut Judge,
    rules: &mut PlanRules,
    role: Role,
) -> bool {
    let mut is_priced = false;
    for index in (0..shipment.containers.len()).filter(|_| role != Role::FirstStage) {
        let (price, surcharge) = (
            judge.least_price(shipment, index),
            rules.least_surcharge(shipment, index),
        );
        is_priced |= price.or(surcharge).is_some();
        let cost = &mut shipment.containers[index].cost;
        *cost = price.unwrap_or(*cost) + surcharge.unwrap_or(0.0);
    }
    set_charges(&mut shipment.containers);
    is_priced
}

pub(super) struct Ranking<'a> {
    factory: &'a PartFactory,
    manifest: &'a Manifest<'a>,
    judge: Judge,
    rules: PlanRules,
    is_priced: bool,
    pub ends_at_bound: bool,
    /// What no plan of all the cargo can beat, if the stock may hold it.
    bound: OnceCell<Option<Mix>>,
    pub best: Allocation,
    pub is_at_bound: bool,
    /// Why the last plan that a constraint cut down was cut, unless a whole one of other boxes has beaten it since.
    pub objection: Option<String>,
}

impl<'a> Ranking<'a> {
    pub fn new(
        factory: &'a PartFactory,
        manifest: &'a Manifest,
        mut judge: Judge,
        rules: PlanRules,
        is_priced: bool,
    ) -> Self {
        Self {
            factory,
            manifest,
            ends_at_bound: judge.ends_at_bound,
            best: judge.allocation(&manifest.shipment, &[]),
            judge,
            rules,
            is_priced,
            bound: OnceCell::new(),
            is_at_bound: false,
            objection: None,
        }
    }

    /// A planner's own allocations know no score, and those of a released one no prices.
    pub fn compare(&mut self, a: &Allocation, b: &Allocation) -> i8 {
        let shipment = &self.manifest.shipment;
        if !(self.is_priced || self.judge.has_score()) {
            return self.judge.compare(shipment, a, b);
        }
        let [a, b] = [a, b].map(|plan| self.judge.allocation(shipment, plan.patterns()));
        self.judge.compare(shipment, &a, &b)
    }

    fn price(&mut self, contents: &Contents) -> Option<f64> {
        let shipment = self.is_priced.then_some(&self.manifest.shipment)?;
        let stated = self.manifest.cost(contents.container()).to_f64();
        let surcharge = self.rules.surcharge(shipment, contents).unwrap_or(0.0);
        Some(self.judge.price(shipment, contents).unwrap_or(stated) + surcharge)
    }

    /// A new pattern, with its price if loads have them.
    pub fn priced(&mut self, pattern: Pattern) -> Pattern {
        let price = self.price(&Contents::of(&pattern));
        pattern.with_price(price)
    }

    pub fn figure(&mut self) -> Option<Figure> {
        self.judge.figure(&self.manifest.shipment, &self.best)
    }

    pub fn bound(&self) -> Option<Mix> {
        *self
            .bound
            .get_or_init(|| bound::cheapest(self.manifest, self.is_priced))
    }

    /// What the constraints leave of these patterns.
    pub fn allowed(&mut self, patterns: &[Pattern]) -> Allocation {
        let mut plan = Allocation::new(&self.manifest.shipment, patterns);
        self.rules
            .strike_out(self.factory, &self.manifest.shipment, &mut plan);
        plan
    }

    /// Keeps what the constraints leave of a plan, if that is no worse than the best. Returns
    /// whether it did, and whether that was the whole plan.
    pub fn consider(&mut self, patterns: &[Pattern]) -> (bool, bool) {
        let shipment = &self.manifest.shipment;
        let mut plan = self.judge.allocation(shipment, patterns);
        // Whatever the objective thinks of loading nothing, that is no plan to keep.
        let is_no_worse = |judge: &mut Judge, plan: &Allocation| {
            self.best.patterns.is_empty() || judge.compare(shipment, plan, &self.best) >= 0
        };
        if !is_no_worse(&mut self.judge, &plan) {
            return (false, false);
        }
        let objection = self.rules.strike_out(self.factory, shipment, &mut plan);
        let is_whole = objection.is_none();
        // What was allowed of a plan may be handed in again, and its leftovers keep their reason.
        if !is_whole || plan.left != self.best.left {
            self.objection = objection;
        }
        if !is_whole {
            plan = self.judge.allocation(shipment, plan.patterns());
            if !is_no_worse(&mut self.judge, &plan) {
                return (false, false);
            }
        }
        let is_met = |bound: Mix| {
            let is_cheapest = match self.is_priced {
                true => Merit::compare_sums(plan.merit().cost, bound.cost.to_f64()).is_le(),
                false => bound::cost(self.manifest, &plan) <= bound.cost,
            };
            is_cheapest && Merit::compare_sums(plan.merit().volume, bound.volume).is_le()
        };
        self.is_at_bound =
            plan.left.is_empty() && (shipment.is_single() || self.bound().is_some_and(is_met));
        self.best = plan;
        (true, is_whole)
    }
}

/// What a planner may ask before it has a plan.
impl RawGuide for &mut Ranking<'_> {
    fn price(&mut self, _: &Shipment, contents: &Contents<'_>) -> ROption<f64> {
        Ranking::price(self, contents).into()
    }

    fn score(&mut self, shipment: &Shipment, loaded: RSlice<'_, Count>) -> ROption<f64> {
        self.judge.score(shipment, &loaded).into()
    }

    fn surplus(&mut self, shipment: &Shipment, loaded: RSlice<'_, Count>) -> ROption<List<Count>> {
        self.rules.surplus(shipment, &loaded).map(List::from).into()
    }

    fn violation(&mut self, shipment: &Shipment, plan: &Allocation) -> f64 {
        self.rules.violation(shipment, plan)
    }
}
