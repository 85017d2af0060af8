//! The objective of a run, with all that it says about boxes, containers and plans.

use super::manifest::Manifest;
use crate::abi::{Guide, RawFigure, RawObjective_TO, borrow_guide};
use crate::host::PackError;
use crate::host::engine::{Engine, ObjectivePart};
use crate::host::packer::Role;
use crate::host::scale::raise_zeros;
use crate::model::Figure;
use crate::{Allocation, AnySlot, Contents, Count, Pattern, Shipment};

pub(super) struct Judge {
    objective: ObjectivePart,
    pub ends_at_bound: bool,
    has_prices: bool,
    /// Of all the cargo, if the objective has one.
    full_score: Option<f64>,
}

impl Judge {
    /// Makes the objective, and gives each item its value.
    pub fn new(engine: &Engine, manifest: &mut Manifest, role: Role) -> Result<Self, PackError> {
        let shipment = &mut manifest.shipment;
        let mut objective = engine.factory.objectives(shipment.task())?.remove(0);
        if role != Role::SecondStage {
            give_values(engine, &mut objective, shipment)?;
        }
        let mut judge = Self {
            ends_at_bound: objective.ends_at_bound(),
            objective,
            has_prices: false,
            full_score: None,
        };
        if role != Role::FirstStage && !shipment.containers.is_empty() {
            judge.has_prices = judge
                .guide()
                .is_some_and(|mut guide| guide.least_price(shipment, 0).is_some());
        }
        if role == Role::Only {
            let cargo = shipment.cargo();
            judge.full_score = judge
                .guide()
                .and_then(|mut guide| guide.score(shipment, cargo[..].into()).into());
        }
        engine.factory.check().map(|()| judge)
    }

    fn guide(&mut self) -> Option<Guide<'_>> {
        borrow_guide(&mut self.objective, RawObjective_TO::extension)
    }

    pub fn price(&mut self, shipment: &Shipment, contents: &Contents) -> Option<f64> {
        self.has_prices
            .then(|| self.guide()?.price(shipment, contents).into())?
    }

    pub fn least_price(&mut self, shipment: &Shipment, container: usize) -> Option<f64> {
        self.has_prices
            .then(|| self.guide()?.least_price(shipment, container).into())?
    }

    pub fn score(&mut self, shipment: &Shipment, loaded: &[Count]) -> Option<f64> {
        self.full_score?;
        self.guide()?.score(shipment, loaded.into()).into()
    }

    pub fn has_score(&self) -> bool {
        self.full_score.is_some()
    }

    /// The plan of these patterns, with the score in its merit.
    pub fn allocation(&mut self, shipment: &Shipment, patterns: &[Pattern]) -> Allocation {
        let mut plan = Allocation::new(shipment, patterns);
        if let Some(full) = self.full_score {
            let mut ordered = plan.loaded();
            (ordered.iter_mut()).for_each(|count| {
                count.boxes = count.boxes.min(shipment.items()[count.item].quantity)
            });
            ordered.retain(|count| count.boxes > 0);
            plan.merit[1] = self.score(shipment, &ordered).unwrap_or(0.0) - full;
        }
        plan
    }

    pub fn compare(&mut self, shipment: &Shipment, a: &Allocation, b: &Allocation) -> i8 {
        self.objective.compare(shipment, a, b)
    }

    pub fn figure(&mut self, shipment: &Shipment, plan: &Allocation) -> Option<Figure> {
        let own = self.guide()?.figure(shipment, plan).into_option();
        let own = own.map(
            |RawFigure {
                 name,
                 value,
                 maximise,
             }| Figure {
                name: name.into(),
                value,
                maximise,
            },
        );
        (own.or_else(|| {
            Some(Figure::to_maximise(
                "score",
                self.score(shipment, &plan.loaded())?,
            ))
        }))
        .or_else(|| {
            self.has_prices
                .then(|| Figure::to_minimise("price", plan.merit().cost))
        })
    }
}

fn give_values(
    engine: &Engine,
    objective: &mut ObjectivePart,
    shipment: &mut Shipment,
) -> Result<(), PackError> {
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
    Ok(())
}
