//! Boxes and containers as a part in Python sees them: in the problem's units, and not in steps.

use std::sync::Arc;

use moapack_standard::framework::{self, Grid, Length, Size, Task};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

const BILLION: f64 = 1e9;

/// Between steps and the problem's units. Three steps of 0.1 give the float that prints as 0.3.
#[derive(Clone, Copy)]
pub struct Scale {
    length_billionths: f64,
    weight_step: f64,
}

impl Scale {
    pub fn length(self, steps: Length) -> f64 {
        f64::from(steps) * self.length_billionths / BILLION
    }

    pub fn steps(self, length: f64) -> f64 {
        (length * BILLION / self.length_billionths).round()
    }

    pub fn volume(self, steps: f64) -> f64 {
        let step = self.length(1);
        steps * step * step * step
    }

    pub fn weight(self, steps: i64) -> f64 {
        (steps as f64 * self.weight_step * BILLION).round() / BILLION
    }
}

/// A task's items, made once so that each is one object.
pub struct Cargo {
    pub scale: Scale,
    pub items: Vec<Py<BoxType>>,
}

impl Cargo {
    pub fn of(py: Python, task: &Task) -> PyResult<Arc<Self>> {
        let scale = Scale {
            length_billionths: (task.length_step() * BILLION).round(),
            weight_step: task.weight_step(),
        };
        let items = task
            .items()
            .iter()
            .map(|item| Py::new(py, BoxType::of(item, scale)));
        let items = items.collect::<PyResult<_>>()?;
        Ok(Arc::new(Self { scale, items }))
    }

    pub fn placed(
        &self,
        py: Python,
        item: usize,
        place: &framework::Cuboid,
    ) -> PyResult<Py<PlacedBox>> {
        let item = self.items[item].clone_ref(py);
        let (extents, scale) = (place.size(), self.scale);
        let place = PyClassInitializer::from(Cuboid::of(place, scale));
        Py::new(
            py,
            place.add_subclass(PlacedBox {
                item,
                extents,
                scale,
            }),
        )
    }

    pub fn boxes(&self, py: Python, grids: &[Grid]) -> PyResult<Py<PyTuple>> {
        let boxes = each_box(grids).map(|(item, place)| self.placed(py, item, &place));
        Ok(PyTuple::new(py, boxes.collect::<PyResult<Vec<_>>>()?)?.unbind())
    }
}

/// Each box's item and place. A box comes after those that carry it.
pub fn each_box(grids: &[Grid]) -> impl Iterator<Item = (usize, framework::Cuboid)> {
    (grids.iter()).flat_map(|grid| grid.boxes().map(|place| (grid.item, place)))
}

/// A free space, or the space that a box takes: from `x`, `y`, `z` to `x2`, `y2`, `z2`, with the
/// extents `dx`, `dy`, `dz`.
#[pyclass(frozen, get_all, subclass, module = "moapack.parts")]
pub struct Cuboid {
    x: f64,
    y: f64,
    z: f64,
    dx: f64,
    dy: f64,
    dz: f64,
    x2: f64,
    y2: f64,
    z2: f64,
    volume: f64,
}

impl Cuboid {
    pub fn of(cuboid: &framework::Cuboid, scale: Scale) -> Self {
        let [[x, y, z], [dx, dy, dz], [x2, y2, z2]] =
            [cuboid.min, cuboid.size(), cuboid.max].map(|all| all.map(|steps| scale.length(steps)));
        let volume = scale.volume(cuboid.volume());
        Self {
            x,
            y,
            z,
            dx,
            dy,
            dz,
            x2,
            y2,
            z2,
            volume,
        }
    }
}

#[pymethods]
impl Cuboid {
    fn __repr__(&self) -> String {
        let Self {
            x,
            y,
            z,
            dx,
            dy,
            dz,
            ..
        } = self;
        format!("<{dx} x {dy} x {dz} at ({x}, {y}, {z})>")
    }
}

/// One box of an `item` in its place.
#[pyclass(frozen, extends = Cuboid, name = "Box", module = "moapack.parts")]
pub struct PlacedBox {
    #[pyo3(get)]
    item: Py<BoxType>,
    extents: Size,
    scale: Scale,
}

#[pymethods]
impl PlacedBox {
    /// The item's sides that lie along x, y and z, such as "wlh".
    #[getter]
    fn orientation(&self) -> &'static str {
        self.item.get().source.orientation(self.extents).name()
    }

    /// Its extents without the clearance.
    #[getter]
    fn true_size(&self) -> (f64, f64, f64) {
        let item = &self.item.get().source;
        let size = item.orientation(self.extents).apply(item.true_size());
        size.map(|steps| self.scale.length(steps)).into()
    }
}

/// So many `boxes` of one of the user's items, on a pallet or alone.
#[pyclass(frozen, module = "moapack.parts")]
pub struct Carried {
    owner: Py<BoxType>,
    index: usize,
    #[pyo3(get)]
    id: String,
    #[pyo3(get)]
    boxes: u32,
}

#[pymethods]
impl Carried {
    /// One of the item's attributes, or `None`.
    fn attribute(&self, key: &str) -> Option<&str> {
        self.owner.get().source.contents()[self.index].attribute(key)
    }
}

/// An item, with the sizes, the `volume` and the `weight` of one box.
#[pyclass(frozen, module = "moapack.parts")]
pub struct BoxType {
    source: framework::BoxType,
    #[pyo3(get)]
    length: f64,
    #[pyo3(get)]
    width: f64,
    #[pyo3(get)]
    height: f64,
    #[pyo3(get)]
    volume: f64,
    #[pyo3(get)]
    weight: f64,
    #[pyo3(get)]
    max_load: Option<f64>,
    /// What one box is worth to the search. Only ratios between items mean anything.
    #[pyo3(get)]
    value: f64,
}

impl BoxType {
    pub fn of(item: &framework::BoxType, scale: Scale) -> Self {
        let [length, width, height] = item.size().map(|steps| scale.length(steps));
        Self {
            source: item.clone(),
            length,
            width,
            height,
            volume: scale.volume(item.volume()),
            weight: scale.weight(item.weight()),
            max_load: item.max_load().map(|steps| scale.weight(steps)),
            value: scale.volume(item.value()),
        }
    }
}

#[pymethods]
impl BoxType {
    #[getter]
    pub fn id(&self) -> &str {
        self.source.id()
    }

    /// The boxes on offer for this container.
    #[getter]
    fn quantity(&self) -> u32 {
        self.source.quantity()
    }

    #[getter]
    fn stop(&self) -> u32 {
        self.source.stop()
    }

    #[getter]
    fn floor_only(&self) -> bool {
        self.source.floor_only()
    }

    #[getter]
    fn required(&self) -> bool {
        self.source.required()
    }

    #[getter]
    fn group(&self) -> Option<&str> {
        self.source.group()
    }

    #[getter]
    fn class_(&self) -> Option<&str> {
        self.source.class()
    }

    /// One of its attributes, or `None`: a string as it is, any other value as JSON.
    fn attribute(&self, key: &str) -> Option<&str> {
        self.source.attribute(key)
    }

    /// The user's boxes that one of it is: those on a pallet, or else the box itself.
    #[getter]
    fn contents(this: &Bound<Self>) -> Vec<Carried> {
        let carried = |(index, own): (usize, &framework::Carried)| Carried {
            owner: this.clone().unbind(),
            index,
            id: own.id().to_owned(),
            boxes: own.boxes(),
        };
        this.get()
            .source
            .contents()
            .iter()
            .enumerate()
            .map(carried)
            .collect()
    }

    fn __repr__(&self) -> String {
        format!("<item {:?}>", self.id())
    }
}

type Attributes = Box<dyn Fn(&str) -> Option<String> + Send + Sync>;

/// A container, with its inside sizes.
#[pyclass(frozen, module = "moapack.parts")]
pub struct ContainerType {
    attributes: Attributes,
    #[pyo3(get)]
    id: String,
    #[pyo3(get)]
    length: f64,
    #[pyo3(get)]
    width: f64,
    #[pyo3(get)]
    height: f64,
    #[pyo3(get)]
    pub volume: f64,
    #[pyo3(get)]
    max_weight: Option<f64>,
}

impl ContainerType {
    pub fn of_task(task: &Task, scale: Scale) -> Self {
        let own = task.clone();
        let attributes = Box::new(move |key: &str| own.container_attribute(key).map(str::to_owned));
        Self::new(
            task.container_id(),
            task.container(),
            task.max_weight(),
            attributes,
            scale,
        )
    }

    pub fn in_stock(kind: &framework::ContainerType, scale: Scale) -> Self {
        let own = kind.clone();
        let attributes = Box::new(move |key: &str| own.attribute(key).map(str::to_owned));
        let payload = Some(kind.payload()).filter(|&steps| steps < i64::MAX);
        Self::new(kind.id(), kind.size(), payload, attributes, scale)
    }

    fn new(
        id: &str,
        size: Size,
        payload: Option<i64>,
        attributes: Attributes,
        scale: Scale,
    ) -> Self {
        let inside = Cuboid::of(&framework::Cuboid::at([0; 3], size), scale);
        Self {
            attributes,
            id: id.to_owned(),
            length: inside.dx,
            width: inside.dy,
            height: inside.dz,
            volume: inside.volume,
            max_weight: payload.map(|steps| scale.weight(steps)),
        }
    }
}

#[pymethods]
impl ContainerType {
    /// One of its attributes, or `None`: a string as it is, any other value as JSON.
    fn attribute(&self, key: &str) -> Option<String> {
        (self.attributes)(key)
    }

    fn __repr__(&self) -> String {
        format!("<container {:?}>", self.id)
    }
}
