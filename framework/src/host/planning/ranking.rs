//! The objective's view of a run: what boxes are worth, and which plan is the best.

use std::cell::OnceCell;

use super::bound;
use super::manifest::Manifest;
use super::mix::Mix;
use super::plan_rules::PlanRules;
use crate::host::PackError;
use crate::host::engine::{Engine, ObjectivePart, PartFactory};
use crate::host::packer::Values;
use crate::host::scale::raise_zeros;
use crate::model::Merit;
use crate::{Allocation, AnySlot, Pattern, Shipment};

/// Makes the objective, and gives each item its value.
pub(super) fn appraise(
    engine: &Engine,
    shipment: &mut Shipment,
    values: Values,
) -> Result<ObjectivePart, PackError> {
    let mut objective = engine.factory.objectives(shipment.task())?.remove(0);
    if values == Values::AsStated {
        return engine.factory.check().map(|()| objective);
    }
    let mut values = Vec::from_iter(shipment.items().iter().map(|item| objective.value(item)));
    // Sums and ratios of these stay in range.
    let is_sound = |value: &f64| *value == 0.0 || (1e-100..1e100).contains(value);
    if let Some(item) = values.iter().position(|value| !is_sound(value)) {
        let (id, value) = (shipment.items()[item].id(), values[item]);
        let deed = format!("gave item {id:?} the value {value:e}, which is out of range");
        engine.factory.blame(AnySlot::Objective, 0, &deed);
    }
    engine.factory.check()?;
    raise_zeros(&mut values);
    for (item, value) in shipment.task.items.iter_mut().zip(values) {
        item.value = value;
    }
    Ok(objective)
}

pub(super) struct Ranking<'a> {
    factory: &'a PartFactory,
    manifest: &'a Manifest<'a>,
    objective: ObjectivePart,
    rules: PlanRules,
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
        mut objective: ObjectivePart,
        rules: PlanRules,
    ) -> Self {
        Self {
            factory,
            manifest,
            ends_at_bound: objective.ends_at_bound(),
            objective,
            rules,
            bound: OnceCell::new(),
            best: Allocation::new(&manifest.shipment, &[]),
            is_at_bound: false,
            objection: None,
        }
    }

    pub fn compare(&mut self, a: &Allocation, b: &Allocation) -> i8 {
        self.objective.compare(&self.manifest.shipment, a, b)
    }

    pub fn bound(&self) -> Option<Mix> {
        *self.bound.get_or_init(|| bound::cheapest(self.manifest))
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
        let mut plan = Allocation::new(shipment, patterns);
        // Whatever the objective thinks of loading nothing, that is no plan to keep.
        let is_no_worse = |objective: &mut ObjectivePart, plan: &Allocation| {
            self.best.patterns.is_empty() || objective.compare(shipment, plan, &self.best) >= 0
        };
        if !is_no_worse(&mut self.objective, &plan) {
            return (false, false);
        }
        let objection = self.rules.strike_out(self.factory, shipment, &mut plan);
        let is_whole = objection.is_none();
        // What was allowed of a plan may be handed in again, and its leftovers keep their reason.
        if !is_whole || plan.left != self.best.left {
            self.objection = objection;
        }
        if !is_whole && !is_no_worse(&mut self.objective, &plan) {
            return (false, false);
        }
        let is_met = |bound: Mix| {
            bound::cost(self.manifest, &plan) <= bound.cost
                && Merit::compare_sums(plan.merit().volume, bound.volume).is_le()
        };
        self.is_at_bound =
            plan.left.is_empty() && (shipment.is_single() || self.bound().is_some_and(is_met));
        self.best = plan;
        (true, is_whole)
    }
}
