//! What a planner should look at in a load, though it breaks no rule.

mod crushing;
mod handling;
mod trip;

use std::ops::Range;

use moapack_framework::model::{Container, Decimal, LoadedContainer, PlacedBox, Plan, Problem};
use moapack_framework::stowage::{Block, Stowage, is_vehicle};
use moapack_framework::text::{counted, excerpt, printable};
use serde::Serialize;

use crate::figures::{Figures, has_weights, kilograms, millimetres, pallets_in};
use crate::handling::title;
use crate::pallets::{Deck, LoadedPallet};
use crate::steps::{Step, steps};

#[derive(Serialize)]
pub struct Caution {
    /// One sentence without a full stop. Names in it are printable.
    pub text: String,
    /// The boxes that it is about: the start and the end of each run of places in the loading order.
    pub boxes: Vec<[usize; 2]>,
    /// The stop on the way to which it holds, if that is not the first.
    pub stop: Option<u32>,
}

impl Caution {
    fn new(text: String, runs: impl IntoIterator<Item = Range<usize>>) -> Self {
        let boxes = runs.into_iter().map(|run| [run.start, run.end]).collect();
        Self {
            text,
            boxes,
            stop: None,
        }
    }
}

pub fn cautions(plan: &Plan, loaded: &LoadedContainer) -> Vec<Caution> {
    if loaded.placements.is_empty() {
        return Vec::new();
    }
    let mut load = Load::new(&plan.problem, loaded);
    load.noun = match pallets_in(plan, loaded) {
        0 => "box",
        all if all == loaded.placements.len() => "pallet",
        _ => "piece",
    };
    // Pallets weigh their tare, which says nothing of cargo that was not weighed.
    let is_weighed = plan.first_stage().is_none() || has_weights(plan.order());
    let is_pallet = Deck::under(load.container, plan.problem.units).is_some();
    let mut all = Vec::from_iter(load.unchecked_axles());
    all.extend(load.rolling());
    all.extend(load.crushing().filter(|_| is_weighed));
    if is_weighed && !is_pallet {
        all.extend(load.balance());
    }
    if plan.problem.units.length.is_some() && is_vehicle(load.size) && !is_pallet {
        all.extend(load.toppling());
        all.extend(
            [
                load.floor_load(),
                load.lifting(),
                load.carrying(),
                load.sliding(),
            ]
            .into_iter()
            .flatten(),
        );
        all.extend(load.gaps());
    }
    all
}

/// The same for a pallet, which is wrapped, and balanced by its place in a container.
pub fn pallet_cautions(pallet: &LoadedPallet) -> Vec<Caution> {
    let load = Load::new(pallet.problem, pallet.loaded);
    Vec::from_iter(load.rolling().into_iter().chain(load.crushing()))
}

struct Load<'a> {
    problem: &'a Problem,
    loaded: &'a LoadedContainer,
    container: &'a Container,
    /// In millimetres. A vehicle keeps its walls however little of it is paid for.
    size: [f64; 3],
    /// What it is made of.
    noun: &'static str,
    steps: Vec<Step>,
    stowage: Stowage,
    /// For each block of the stowage, the places of its boxes in the loading order.
    runs: Vec<Range<usize>>,
    /// The millimetres and the kilograms in one of the problem's units; 1 where it has none.
    scale: [f64; 2],
}

impl<'a> Load<'a> {
    fn new(problem: &'a Problem, loaded: &'a LoadedContainer) -> Self {
        let figures = Figures::of(problem, loaded);
        let scale =
            [millimetres(problem.units), kilograms(problem.units)].map(|unit| unit.unwrap_or(1.0));
        let lengths = |lengths: [Decimal; 3]| lengths.map(|length| length.to_f64() * scale[0]);
        let size = lengths(if figures.is_truck {
            figures.container.size
        } else {
            figures.size
        });
        let gap = problem.rules.clearance.to_f64() * scale[0];
        let (steps, mut blocks, mut runs) = (steps(problem, loaded), Vec::new(), Vec::new());
        for step in &steps {
            let mut start = step.boxes.start;
            for counts in &step.blocks {
                let run = start..start + counts.iter().product::<usize>();
                let boxes = &loaded.placements[run.clone()];
                let item = &problem.items[boxes[0].item];
                // Spaced boxes count with the gap, which is taken to be filled.
                let [x, y, z] = lengths(
                    boxes
                        .iter()
                        .fold(boxes[0].at, |least, one| least.min(one.at)),
                );
                let [dx, dy, dz] = lengths(boxes[0].size);
                let weight = item.weight.to_f64() * scale[1];
                let counts = counts.map(|count| count as u32);
                blocks.push(Block::new(
                    [x - gap / 2.0, y - gap / 2.0, z],
                    [dx + gap, dy + gap, dz],
                    counts,
                    weight,
                    item.stop,
                ));
                start = run.end;
                runs.push(run);
            }
        }
        let stowage = Stowage::new(size, blocks);
        Self {
            problem,
            loaded,
            container: figures.container,
            size,
            noun: "box",
            steps,
            stowage,
            runs,
            scale,
        }
    }

    fn blocks(&self) -> impl Iterator<Item = (usize, &Block)> + Clone {
        self.stowage.blocks().iter().enumerate()
    }

    fn name(&self, placed: &PlacedBox) -> String {
        printable(&excerpt(&title(&self.problem.items[placed.item])))
    }

    fn step_of(&self, place: usize) -> usize {
        1 + self.steps.partition_point(|step| step.boxes.end <= place)
    }

    /// A length in millimetres, in the problem's unit and to about a millimetre.
    fn length_text(&self, length: f64) -> String {
        let digits = 10f64.powf(self.scale[0].log10().round());
        let unit = self.problem.units.length.map_or("", |unit| unit.name());
        format!(
            "{} {unit}",
            (length / self.scale[0] * digits).round() / digits
        )
    }

    /// For blocks, each with its number of such boxes: "3 boxes `fault`, such as tea in step 4".
    fn about(&self, found: &[(usize, u32)], fault: &str) -> Option<Caution> {
        let first = self.runs[found.first()?.0].start;
        let count: u32 = found.iter().map(|(_, boxes)| boxes).sum();
        let (name, step) = (
            self.name(&self.loaded.placements[first]),
            self.step_of(first),
        );
        let such_as = if found.len() > 1 { ", such as" } else { ":" };
        let text = format!(
            "{} {fault}{such_as} {name} in step {step}",
            counted(count, self.noun)
        );
        Some(Caution::new(
            text,
            found.iter().map(|&(block, _)| self.runs[block].clone()),
        ))
    }
}
