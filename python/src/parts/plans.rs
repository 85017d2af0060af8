//! Whole plans and the contents of containers, as a part in Python sees them.

use std::sync::Arc;

use moapack_standard::framework::{self, Count, Pattern, Shipment};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use super::cargo::{Cargo, ContainerType};
use super::load::{Boxes, Load};

/// A whole plan.
#[pyclass(frozen, get_all, module = "moapack.parts")]
pub struct Allocation {
    /// One for each container used.
    loads: Py<PyTuple>,
    /// The number of boxes left over, by the item's id.
    left: Py<PyDict>,
    /// Of the containers.
    cost: f64,
    /// What the default objective ranks by, with greater better: the required boxes and the value
    /// that are left over, the containers' cost and their volume, each with a minus sign.
    merit: (f64, f64, f64, f64),
}

/// Some boxes in a `container`, wherever in it they are. They need not fit.
#[pyclass(frozen, get_all, module = "moapack.parts")]
pub struct Contents {
    container: Py<ContainerType>,
    /// The container's inside length, width and height, as far as it shrinks.
    size: (f64, f64, f64),
    /// The number of boxes, by the item's id.
    counts: Py<PyDict>,
    weight: f64,
}

/// Gives a shipment's plans to Python.
pub struct Plans {
    pub cargo: Arc<Cargo>,
    /// An objective's own values are in no steps.
    has_own_values: bool,
    /// Those of the shipment, once a plan has been seen.
    containers: Vec<Py<ContainerType>>,
}

impl Plans {
    pub fn new(cargo: Arc<Cargo>, has_own_values: bool) -> Self {
        Self {
            cargo,
            has_own_values,
            containers: Vec::new(),
        }
    }

    fn container(
        &mut self,
        py: Python,
        shipment: &Shipment,
        index: usize,
    ) -> PyResult<Py<ContainerType>> {
        for kind in &shipment.containers()[self.containers.len()..] {
            self.containers.push(Py::new(
                py,
                ContainerType::in_stock(kind, self.cargo.scale),
            )?);
        }
        Ok(self.containers[index].clone_ref(py))
    }

    fn by_id<'py>(
        &self,
        py: Python<'py>,
        counts: impl Iterator<Item = Count>,
    ) -> PyResult<Bound<'py, PyDict>> {
        let boxes = PyDict::new(py);
        for count in counts {
            boxes.set_item(self.cargo.items[count.item].get().id(), count.boxes)?;
        }
        Ok(boxes)
    }

    /// With an entry for each item, so that a script need not ask whether there is one.
    pub fn loaded<'py>(&self, py: Python<'py>, loaded: &[Count]) -> PyResult<Bound<'py, PyDict>> {
        let none = (0..self.cargo.items.len()).map(|item| Count { item, boxes: 0 });
        self.by_id(py, none.chain(loaded.iter().copied()))
    }

    pub fn contents(
        &mut self,
        py: Python,
        shipment: &Shipment,
        contents: &framework::Contents,
    ) -> PyResult<Contents> {
        let scale = self.cargo.scale;
        Ok(Contents {
            container: self.container(py, shipment, contents.container())?,
            size: contents.size().map(|steps| scale.length(steps)).into(),
            counts: self.by_id(py, contents.counts().iter().copied())?.unbind(),
            weight: scale.weight(contents.weight()),
        })
    }

    pub fn allocation(
        &mut self,
        py: Python,
        shipment: &Shipment,
        plan: &framework::Allocation,
    ) -> PyResult<Allocation> {
        let load = |pattern: &Pattern| {
            Ok(Load {
                container: self.container(py, shipment, pattern.container())?,
                placed: Boxes::new(&self.cargo, pattern.grids().to_vec()),
                block: None,
                weight_steps: pattern.weight(),
                volume_steps: pattern.volume(),
            })
        };
        let loads = plan
            .patterns()
            .iter()
            .map(load)
            .collect::<PyResult<Vec<_>>>()?;
        let (merit, scale) = (plan.merit(), self.cargo.scale);
        let value = if self.has_own_values {
            merit.value
        } else {
            scale.volume(merit.value)
        };
        let figures = [
            merit.required,
            value,
            -merit.cost,
            -scale.volume(merit.volume),
        ];
        Ok(Allocation {
            loads: PyTuple::new(py, loads)?.unbind(),
            left: self.by_id(py, plan.left().iter().copied())?.unbind(),
            cost: rounded(merit.cost),
            merit: figures.map(rounded).into(),
        })
    }
}

/// To 13 digits, so that sums of the same terms in another order tie.
fn rounded(sum: f64) -> f64 {
    format!("{sum:.12e}").parse().unwrap_or(sum)
}
