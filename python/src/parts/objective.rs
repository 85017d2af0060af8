//! An objective in Python.

use std::cmp::Ordering;
use std::sync::Arc;

use moapack_standard::framework::model::Figure;
use moapack_standard::framework::{
    self, Contents, Count, Objective, Options, Part, Shipment, Task,
};
use pyo3::prelude::*;

use super::cargo::{BoxType, Cargo};
use super::plans::Plans;
use super::script::Script;
use crate::interpreter::call;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Methods {
    key: Option<Py<PyAny>>,
    value: Option<Py<PyAny>>,
    score_loaded: Option<Py<PyAny>>,
    price_contents: Option<Py<PyAny>>,
    plan_figure: Option<Py<PyAny>>,
}

pub struct InPython {
    script: Arc<Script<Methods>>,
    plans: Plans,
}

impl InPython {
    pub fn of(script: &Arc<Script<Methods>>, task: &Task) -> Self {
        let has_own_values =
            script.methods.value.is_some() || script.methods.score_loaded.is_some();
        Self {
            script: Arc::clone(script),
            plans: Plans::new(script.attach(|py| Cargo::of(py, task)), has_own_values),
        }
    }
}

impl Part for InPython {
    const NAME: &str = super::PLUGIN;
    const ABOUT: &str = super::ABOUT;

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Err(super::NO_SCRIPT.to_owned())
    }
}

impl Objective for InPython {
    fn value(&self, item: &framework::BoxType) -> f64 {
        let script = &self.script;
        let Some(value) = &script.methods.value else {
            return item.value();
        };
        script.attach(|py| {
            let answer = call(py, value, (BoxType::of(item, self.plans.cargo.scale),))?;
            script.number("value", &answer)
        })
    }

    fn score(&mut self, _: &Shipment, loaded: &[Count]) -> Option<f64> {
        let (script, score) = (&self.script, self.script.methods.score_loaded.as_ref()?);
        Some(script.attach(|py| {
            script.number(
                "score_loaded",
                &call(py, score, (self.plans.loaded(py, loaded)?,))?,
            )
        }))
    }

    fn price(&mut self, shipment: &Shipment, contents: &Contents) -> Option<f64> {
        let (script, price) = (&self.script, self.script.methods.price_contents.as_ref()?);
        Some(script.attach(|py| {
            let answer = call(py, price, (self.plans.contents(py, shipment, contents)?,))?;
            script.number("price_contents", &answer)
        }))
    }

    fn figure(&mut self, shipment: &Shipment, plan: &framework::Allocation) -> Option<Figure> {
        let (script, figure) = (&self.script, self.script.methods.plan_figure.as_ref()?);
        Some(script.attach(|py| {
            let answer = call(py, figure, (self.plans.allocation(py, shipment, plan)?,))?;
            match answer.extract::<(String, f64, bool)>() {
                Ok((name, value, true)) => Ok(Figure::to_maximise(name, value)),
                Ok((name, value, false)) => Ok(Figure::to_minimise(name, value)),
                Err(_) => Err(script.wrong("plan_figure", "a Figure", &answer)),
            }
        }))
    }

    fn compare(
        &mut self,
        shipment: &Shipment,
        a: &framework::Allocation,
        b: &framework::Allocation,
    ) -> Ordering {
        let script = Arc::clone(&self.script);
        let Some(key) = &script.methods.key else {
            return a.compare(b, shipment);
        };
        let order = script.attach(|py| {
            let mut key_of =
                |plan| match call(py, key, (self.plans.allocation(py, shipment, plan)?,))? {
                    none if none.is_none() => {
                        Err(script.wrong("key", "a number or a tuple", &none))
                    }
                    answer => Ok(answer),
                };
            key_of(a)?.compare(key_of(b)?)
        });
        order.then_with(|| a.compare(b, shipment))
    }
}
