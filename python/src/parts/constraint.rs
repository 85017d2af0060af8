//! A constraint in Python.

use std::collections::HashMap;
use std::sync::Arc;

use moapack_standard::framework::model::Orientation;
use moapack_standard::framework::{
    self, Allocation, Catalog, Constraint, Count, Move, Options, Part, Shipment, Size, Stage, Task,
    Turn,
};
use pyo3::prelude::*;

use super::cargo::{BoxType, each_box};
use super::load::{Boxes, Load, Loads};
use super::plans::Plans;
use super::script::Script;
use crate::interpreter::call;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Methods {
    allows_orientation: Option<Py<PyAny>>,
    allows: Option<Py<PyAny>>,
    excess: Option<Py<PyAny>>,
    rate_orientation: Option<Py<PyAny>>,
    plan_violation: Option<Py<PyAny>>,
    surplus_loaded: Option<Py<PyAny>>,
    /// An index into [`STAGES`].
    pub judges: usize,
}

const STAGES: [Stage; 4] = [
    Stage::Unstated,
    Stage::Pallets,
    Stage::Containers,
    Stage::Both,
];

pub struct InPython<const JUDGES: usize> {
    script: Arc<Script<Methods>>,
    loads: Loads,
    plans: Plans,
}

impl<const JUDGES: usize> InPython<JUDGES> {
    pub fn of(script: &Arc<Script<Methods>>, task: &Task) -> Self {
        let loads = script.attach(|py| Loads::new(py, task));
        Self {
            script: Arc::clone(script),
            plans: Plans::new(Arc::clone(&loads.cargo), false),
            loads,
        }
    }
}

impl<const JUDGES: usize> Part for InPython<JUDGES> {
    const NAME: &str = super::PLUGIN;
    const ABOUT: &str = super::ABOUT;

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Err(super::NO_SCRIPT.to_owned())
    }

    fn prepare(&mut self, _: &Catalog) {
        self.loads.forget();
    }
}

impl<const JUDGES: usize> Constraint for InPython<JUDGES> {
    const STAGE: Stage = STAGES[JUDGES];

    fn rate_orientation(&self, item: &framework::BoxType, orientation: Orientation) -> f64 {
        let script = &self.script;
        script
            .methods
            .rate_orientation
            .as_ref()
            .map_or(0.0, |rate| {
                let arguments = (
                    BoxType::of(item, self.loads.cargo.scale),
                    orientation.name(),
                );
                script.attach(|py| script.number("rate_orientation", &call(py, rate, arguments)?))
            })
    }

    fn violation(&mut self, shipment: &Shipment, plan: &Allocation) -> f64 {
        let script = &self.script;
        script
            .methods
            .plan_violation
            .as_ref()
            .map_or(0.0, |violation| {
                script.attach(|py| {
                    let answer =
                        call(py, violation, (self.plans.allocation(py, shipment, plan)?,))?;
                    script.number("plan_violation", &answer)
                })
            })
    }

    fn surplus(&mut self, shipment: &Shipment, loaded: &[Count]) -> Option<Vec<Count>> {
        let (script, surplus) = (&self.script, self.script.methods.surplus_loaded.as_ref()?);
        Some(script.attach(|py| {
            let answer = call(py, surplus, (self.plans.loaded(py, loaded)?,))?;
            let wrong = || {
                script.wrong(
                    "surplus_loaded",
                    "a dict of boxes by the item's id",
                    &answer,
                )
            };
            let mut by_id: HashMap<String, u32> = answer.extract().map_err(|_| wrong())?;
            let items = shipment.items().iter().enumerate();
            let counts = Vec::from_iter(items.filter_map(|(item, own)| {
                Some(Count {
                    item,
                    boxes: by_id.remove(own.id())?,
                })
            }));
            by_id.is_empty().then_some(counts).ok_or_else(wrong)
        }))
    }

    fn allows_box(&self, _: &Task, item: usize, size: Size) -> bool {
        let (script, cargo) = (&self.script, &self.loads.cargo);
        let Some(allows) = &script.methods.allows_orientation else {
            return true;
        };
        let [dx, dy, dz] = size.map(|steps| cargo.scale.length(steps));
        script.attach(|py| {
            let answer = call(py, allows, (&cargo.items[item], dx, dy, dz))?;
            script.verdict("allows_orientation", &answer)
        })
    }

    fn watches_loads(&self) -> bool {
        self.script.methods.allows.is_some() || self.script.methods.excess.is_some()
    }

    /// Asks box by box, so that a rule between boxes also holds inside a block.
    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let script = &self.script;
        let Some(allows) = &script.methods.allows else {
            return true;
        };
        let block = Boxes::new(&self.loads.cargo, step.grids(turn.catalog()).collect());
        script.attach(|py| {
            let (mut weight, mut volume) = (turn.load().weight(), turn.load().volume());
            for (count, (item, place)) in each_box(&block.grids).enumerate() {
                let load = Load {
                    block: Some((Arc::clone(&block), count)),
                    weight_steps: weight,
                    volume_steps: volume,
                    ..self.loads.of(py, turn)
                };
                let placed = self.loads.cargo.placed(py, item, &place)?;
                if !script.verdict("allows", &call(py, allows, (placed, load))?)? {
                    return Ok(false);
                }
                weight += turn.task().items()[item].weight();
                volume += place.volume();
            }
            Ok(true)
        })
    }

    fn excess(&mut self, turn: &Turn) -> f64 {
        let script = &self.script;
        let Some(excess) = &script.methods.excess else {
            return 0.0;
        };
        script.attach(|py| {
            let answer = call(py, excess, (self.loads.of(py, turn),))?;
            script.number("excess", &answer)
        })
    }
}
