//! The plugin's side of the plan's judges: an author's objective or constraint behind the stable traits.

use abi_stable::std_types::{ROption, RSlice, RStr};

use super::adapter::Guarded;
use super::guide::{RawFigure, RawGuide, lend_guide};
use super::objects::Extension;
use super::plan::{RawObjective, RawPlanConstraint};
use crate::model::Orientation;
use crate::*;

impl<P> Guarded<P> {
    /// Calls a method that gives a number, and raises the alarm if that is not finite or under `least`.
    fn number(
        &mut self,
        name: &str,
        least: f64,
        method: impl FnOnce(&mut P) -> Option<f64>,
    ) -> ROption<f64> {
        match self.call(method) {
            Some(number) if !(number.is_finite() && number >= least) => {
                let range = if least == 0.0 { " from 0" } else { "" };
                self.raise(&format!(
                    "gave the {name} {number}, which is not a finite number{range}"
                ));
                ROption::RNone
            }
            number => number.into(),
        }
    }
}

impl<P: Objective> RawObjective for Guarded<P> {
    fn value(&mut self, item: &BoxType) -> f64 {
        self.call(|part| part.value(item))
    }

    fn compare(&mut self, shipment: &Shipment, a: &Allocation, b: &Allocation) -> i8 {
        self.call(|part| part.compare(shipment, a, b) as i8)
    }

    fn ends_at_bound(&mut self) -> bool {
        self.call(|part| part.ends_at_bound())
    }

    fn extension(&mut self, name: RStr<'_>) -> Extension {
        lend_guide(name, OfObjective(self))
    }
}

struct OfObjective<'a, P>(&'a mut Guarded<P>);

impl<P: Objective> RawGuide for OfObjective<'_, P> {
    fn price(&mut self, shipment: &Shipment, contents: &Contents<'_>) -> ROption<f64> {
        self.0
            .number("price", 0.0, |part| part.price(shipment, contents))
    }

    fn least_price(&mut self, shipment: &Shipment, container: usize) -> ROption<f64> {
        self.0.number("least price", 0.0, |part| {
            part.least_price(shipment, container)
        })
    }

    fn score(&mut self, shipment: &Shipment, loaded: RSlice<'_, Count>) -> ROption<f64> {
        self.0
            .number("score", f64::MIN, |part| part.score(shipment, &loaded))
    }

    fn figure(&mut self, shipment: &Shipment, plan: &Allocation) -> ROption<RawFigure> {
        let figure = self.0.call(|part| part.figure(shipment, plan));
        let value = self
            .0
            .number("figure", f64::MIN, |_| Some(figure.as_ref()?.value));
        let figure = figure.zip(value.into_option());
        figure
            .map(|(own, value)| RawFigure {
                name: own.name.into(),
                value,
                maximise: own.maximise,
            })
            .into()
    }
}

impl<P: Constraint> RawPlanConstraint for Guarded<P> {
    fn steer_plan(&mut self, shipment: &Shipment, steering: &mut PlanSteering) {
        self.call(|part| part.steer_plan(shipment, steering));
    }

    /// A violation and a surplus are objections too, so that a host without guides keeps the rule.
    fn check_plan(&mut self, shipment: &Shipment, plan: &Allocation, objections: &mut Objections) {
        self.call(|part| part.check_plan(shipment, plan, objections));
        if !objections.0.is_empty() {
            return;
        }
        let violation = OfConstraint(self).violation(shipment, plan);
        if violation > 0.0 {
            objections.to_plan(&format!("its violation is {violation:.3}"));
        }
        // Most constraints count no boxes, and the tally is spared them.
        if self.call(|part| part.surplus(shipment, &[])).is_some()
            && let ROption::RSome(surplus) =
                OfConstraint(self).surplus(shipment, plan.loaded()[..].into())
            && let Some(count) = surplus.first()
        {
            let id = shipment.items()[count.item].id();
            objections.to_plan(&format!("it has {} too many of {id:?}", count.boxes));
        }
    }

    fn extension(&mut self, name: RStr<'_>) -> Extension {
        lend_guide(name, OfConstraint(self))
    }
}

struct OfConstraint<'a, P>(&'a mut Guarded<P>);

impl<P: Constraint> RawGuide for OfConstraint<'_, P> {
    fn price(&mut self, shipment: &Shipment, contents: &Contents<'_>) -> ROption<f64> {
        self.0
            .number("surcharge", 0.0, |part| part.surcharge(shipment, contents))
    }

    fn least_price(&mut self, shipment: &Shipment, container: usize) -> ROption<f64> {
        self.0.number("least surcharge", 0.0, |part| {
            part.least_surcharge(shipment, container)
        })
    }

    fn surplus(&mut self, shipment: &Shipment, loaded: RSlice<'_, Count>) -> ROption<List<Count>> {
        let surplus = self
            .0
            .call(|part| part.surplus(shipment, &loaded).map(Count::tally));
        let is_loaded = |count: &Count| {
            let found = loaded.binary_search_by_key(&count.item, |own| own.item);
            found.is_ok_and(|index| count.boxes <= loaded[index].boxes)
        };
        if surplus.iter().flatten().all(is_loaded) {
            return surplus.map(List::from).into();
        }
        self.0.raise("gave a surplus of more boxes than are loaded");
        ROption::RNone
    }

    fn violation(&mut self, shipment: &Shipment, plan: &Allocation) -> f64 {
        self.0
            .number("violation", 0.0, |part| {
                Some(part.violation(shipment, plan))
            })
            .unwrap_or(0.0)
    }

    fn rate_orientation(&mut self, item: &BoxType, orientation: usize) -> f64 {
        // A strength without a limit is a fair rating.
        let rate = |part: &mut P| {
            part.rate_orientation(item, Orientation::ALL[orientation])
                .clamp(-1e300, 1e300)
        };
        self.0
            .number("rating", f64::MIN, |part| Some(rate(part)))
            .unwrap_or(0.0)
    }
}
