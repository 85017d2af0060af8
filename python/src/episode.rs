//! One run of boxes that arrive one by one, in which Python makes each move.
//!
//! The host calls its policy, and a Gymnasium environment is called. So the run has a thread of its
//! own, whose policy sends what it sees and waits for the action.

use std::num::NonZero;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};

use moapack_standard::PackOptions;
use moapack_standard::framework::host::{OpenContainer, Packer, RunContext};
use moapack_standard::framework::model::{self, Orientation};
use moapack_standard::framework::{Cuboid, Length};
use pyo3::prelude::*;

use crate::choice::Choice;
use crate::error::raise;
use crate::options::Options;
use crate::plan::Plan;
use crate::read::Problem;
use crate::watch::{Watch, lock};

/// The places of the floor on which a box may be dropped.
#[derive(Clone, Copy, FromPyObject)]
pub struct Raster {
    /// The side of a cell, in the problem's unit.
    cell: f64,
    /// The cells along x and y.
    cells: [usize; 2],
}

/// The heights of the cells as bytes of `f32`, the sides and the weight of each box in view, and a byte for each action.
type View = (Vec<u8>, Vec<[f64; 4]>, Vec<u8>);

#[derive(IntoPyObject)]
enum Event {
    Turn(View),
    End(Plan),
}

#[pyclass(frozen, module = "moapack._native")]
pub struct Episode {
    problem: Arc<model::Problem>,
    watch: Arc<Watch>,
    actions: Sender<usize>,
    events: Arc<Mutex<Receiver<PyResult<Event>>>>,
}

#[pymethods]
impl Episode {
    #[new]
    fn new(problem: &Problem, raster: Raster, mut choice: Choice) -> PyResult<Self> {
        let watch = Watch::new(None, true);
        let options = choice.pack_options(None, &Options(Default::default()), &watch)?;
        let (actions, asked) = channel();
        let (told, events) = channel();
        let shared = Arc::clone(&problem.0);
        std::thread::Builder::new().spawn(move || {
            let ask = |view| {
                told.send(Ok(Event::Turn(view)))
                    .ok()
                    .and_then(|()| asked.recv().ok())
            };
            let plan = run(&shared, raster, &options, ask);
            _ = told.send(plan.map(|plan| Event::End(Plan(Arc::new(plan)))));
        })?;
        Ok(Self {
            problem: Arc::clone(&problem.0),
            watch,
            actions,
            events: Arc::new(Mutex::new(events)),
        })
    }

    /// What decides the shape of an observation: the size of each container type, and the lookahead.
    fn layout(&self) -> (Vec<f64>, u32) {
        let sides = self
            .problem
            .containers
            .iter()
            .flat_map(|container| container.size);
        (
            sides.map(model::Decimal::to_f64).collect(),
            self.problem.rules.lookahead,
        )
    }

    /// Takes the action, if there is one, and gives the next view or the plan. An action that the
    /// mask does not have ends the run.
    fn advance(&self, py: Python, action: Option<usize>) -> PyResult<Event> {
        action.inspect(|&action| _ = self.actions.send(action));
        let events = Arc::clone(&self.events);
        self.watch.run(py, move || {
            let ended = |_| pyo3::exceptions::PyRuntimeError::new_err("the episode has ended");
            lock(&events).recv().map_err(ended)?
        })
    }
}

fn run(
    problem: &model::Problem,
    raster: Raster,
    options: &PackOptions,
    ask: impl Fn(View) -> Option<usize>,
) -> PyResult<model::Plan> {
    let mut context = RunContext::with_iterations(1);
    context.threads = NonZero::<usize>::MIN;
    context.stop = Arc::clone(&options.stop);
    let mut policy = |open: &mut OpenContainer| {
        let map = HeightMap::of(open, raster);
        let mask = map.mask(open, problem);
        if !mask.contains(&1) {
            return None;
        }
        let in_view = open.in_view().iter().map(|&row| {
            let model::Item {
                size: [length, width, height],
                weight,
                ..
            } = problem.items[row];
            [length, width, height, weight].map(model::Decimal::to_f64)
        });
        let action = ask((map.bytes(open), in_view.collect(), mask.clone()));
        let action = action.filter(|&action| mask.get(action) == Some(&1));
        options.stop.fetch_or(action.is_none(), Ordering::Relaxed);
        Some(map.place_of(open, action?))
    };
    let packer = Packer::new(&options.registry, &options.recipe).map_err(raise)?;
    packer
        .pack_online(problem, &context, &mut policy)
        .map_err(raise)
}

/// In the task's steps.
struct HeightMap {
    cell: Length,
    cells: [usize; 2],
    heights: Vec<Length>,
}

impl HeightMap {
    fn of(open: &OpenContainer, Raster { cell, cells }: Raster) -> Self {
        let cell = ((cell / open.task().length_step()).round() as Length).max(1);
        let mut map = Self {
            cell,
            cells,
            heights: vec![0; cells[0] * cells[1]],
        };
        for solid in open
            .boxes()
            .iter()
            .map(|(_, place)| place)
            .chain(open.task().obstacles())
        {
            for index in map.under(solid) {
                map.heights[index] = map.heights[index].max(solid.max[2]);
            }
        }
        map
    }

    fn under(&self, solid: &Cuboid) -> impl Iterator<Item = usize> + use<> {
        let [xs, ys] = [0, 1].map(|axis| {
            let end = (solid.max[axis] as usize).div_ceil(self.cell as usize);
            (solid.min[axis] / self.cell) as usize..end.min(self.cells[axis])
        });
        let width = self.cells[1];
        xs.flat_map(move |x| ys.clone().map(move |y| x * width + y))
    }

    fn bytes(&self, open: &OpenContainer) -> Vec<u8> {
        let step = open.task().length_step();
        self.heights
            .iter()
            .flat_map(|&height| ((f64::from(height) * step) as f32).to_ne_bytes())
            .collect()
    }

    /// An action counts through the boxes in view, the orientations, x and y. The box drops onto what is below.
    fn place_of(&self, open: &OpenContainer, action: usize) -> (usize, Cuboid) {
        let (pose, cell) = (action / self.heights.len(), action % self.heights.len());
        let item = open.in_view()[pose / Orientation::ALL.len()];
        let size =
            Orientation::ALL[pose % Orientation::ALL.len()].apply(open.task().items()[item].size());
        let [x, y] =
            [cell / self.cells[1], cell % self.cells[1]].map(|index| index as Length * self.cell);
        let below = self
            .under(&Cuboid::at([x, y, 0], size))
            .map(|index| self.heights[index]);
        (item, Cuboid::at([x, y, below.max().unwrap_or(0)], size))
    }

    /// Of orientations that give the same extents, only the first is legal.
    fn mask(&self, open: &mut OpenContainer, problem: &model::Problem) -> Vec<u8> {
        let turns = Orientation::ALL.len();
        let mut mask = vec![0; problem.rules.lookahead as usize * turns * self.heights.len()];
        let room = open.task().room();
        for (slot, item) in open.in_view().to_vec().into_iter().enumerate() {
            let (item, mut seen) = (&problem.items[item], Vec::new());
            for (index, turn) in Orientation::ALL.into_iter().enumerate() {
                let size = turn.apply(item.size);
                if !item.orientations.contains(turn) || seen.contains(&size) {
                    continue;
                }
                seen.push(size);
                let first = (slot * turns + index) * self.heights.len();
                for (action, is_legal) in mask
                    .iter_mut()
                    .enumerate()
                    .skip(first)
                    .take(self.heights.len())
                {
                    let (item, place) = self.place_of(open, action);
                    *is_legal = u8::from(
                        room.contains(&place) && open.allows(item, place.min, place.size()),
                    );
                }
            }
        }
        mask
    }
}
