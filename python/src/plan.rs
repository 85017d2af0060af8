//! A plan's figures, files and faults.

use std::path::PathBuf;
use std::sync::Arc;

use moapack_standard::formats::json::plan_to_json;
use moapack_standard::framework::Slot;
use moapack_standard::framework::host::Fault;
use moapack_standard::framework::model;
use moapack_standard::{
    check_required, check_valid, constraints_to_check, registry, report, spare_room, verify_with,
};
use pyo3::prelude::*;

use crate::choice::Choice;
use crate::error::raise;
use crate::read::Input;
use crate::watch::{detached, interruptible};

/// In boxes verified: a few seconds.
const SPARE_WORK: usize = 10_000_000;

/// A plan, valid or not.
#[pyclass(frozen, module = "moapack._native")]
pub struct Plan(pub Arc<model::Plan>);

/// Its text and kind, and the indexes of the container, the pallet and the box.
type FaultFields = (String, String, Option<usize>, Option<usize>, Option<usize>);
/// The faults, and the constraints that the plan records or was given and that were not checked, each with its
/// plugin and whether mixed pallets hide what it needs.
type Verdict = (Vec<FaultFields>, Vec<(String, String, bool)>);

#[pyfunction]
pub fn read_plan(py: Python, input: Input) -> PyResult<Plan> {
    input.read_with(py, |input| {
        let plan = moapack_standard::read_plan(&input.source()?).map_err(raise)?;
        Ok(Plan(Arc::new(plan)))
    })
}

impl Plan {
    fn shown(&self, py: Python, show: fn(&model::Plan) -> String) -> PyResult<String> {
        let plan = Arc::clone(&self.0);
        interruptible(py, move || {
            check_valid(&plan).map(|()| show(&plan)).map_err(raise)
        })
    }
}

#[pymethods]
impl Plan {
    /// Its iterations, its fill and the number of its containers.
    fn progress(&self) -> (u64, f64, usize) {
        let iterations = self.0.run.as_ref().map_or(0, |run| run.iterations);
        (iterations, self.0.fill(), self.0.containers.len())
    }

    /// The number of the user's boxes that are loaded, on pallets or not.
    fn boxes_loaded(&self) -> usize {
        self.0.boxes_loaded().count()
    }

    /// The others: an item's id, a number and the reason.
    fn boxes_left(&self) -> Vec<(&str, u32, String)> {
        let left = self.0.boxes_left();
        left.map(|(item, count, reason)| (item.id.as_str(), count, reason.to_string()))
            .collect()
    }

    fn name(&self) -> Option<&str> {
        self.0.name.as_deref()
    }

    fn cost(&self) -> String {
        self.0.cost().to_string()
    }

    /// What is missing of the required cargo.
    fn shortfall(&self) -> Option<String> {
        check_required(&self.0).err().map(|error| error.to_string())
    }

    /// The room left in a container, as JSON.
    fn spare(&self, py: Python, container: usize) -> PyResult<String> {
        let plan = Arc::clone(&self.0);
        interruptible(py, move || {
            check_valid(&plan).map_err(raise)?;
            let spare = spare_room(&plan, &[container], SPARE_WORK)
                .remove(0)
                .unwrap_or_default();
            let more = Vec::from_iter(
                spare
                    .more
                    .iter()
                    .map(|&(item, boxes)| (&plan.problem.items[item].id, boxes)),
            );
            Ok(serde_json::json!([spare.spaces, spare.payload, more]).to_string())
        })
    }

    fn first_stage(&self) -> Option<Self> {
        Some(Self(Arc::new(self.0.first_stage()?.clone())))
    }

    fn to_json(&self, py: Python) -> PyResult<String> {
        detached(py, || Ok(plan_to_json(&self.0)))
    }

    fn summary(&self, py: Python) -> PyResult<String> {
        self.shown(py, report::summary)
    }

    fn html(&self, py: Python) -> PyResult<String> {
        self.shown(py, report::html)
    }

    fn write(&self, py: Python, path: PathBuf) -> PyResult<()> {
        detached(py, || moapack_standard::write(&self.0, path).map_err(raise))
    }

    fn verify(&self, py: Python, mut choice: Choice) -> PyResult<Verdict> {
        let (plan, watch) = (Arc::clone(&self.0), choice.watch(None));
        Arc::clone(&watch).run(py, move || {
            let mut registry = registry();
            choice.extend(&mut registry, &watch)?;
            let mut also = choice.options.0.parts(Slot::Constraint);
            if also.is_empty() {
                also = constraints_to_check(&plan, &registry, &choice.libraries);
            }
            let verdict = verify_with(&plan, &registry, &also).map_err(raise)?;
            let fields = |fault: &Fault| {
                let (text, kind) = (fault.to_string(), format!("{:?}", fault.kind));
                (text, kind, fault.container, fault.pallet, fault.placement)
            };
            Ok((
                verdict.faults.iter().map(fields).collect(),
                Vec::from_iter(verdict.unchecked.iter().map(|(name, plugin)| {
                    (name.clone(), plugin.clone(), verdict.hidden.contains(name))
                })),
            ))
        })
    }
}
