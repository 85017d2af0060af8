//! One load that grows by boxes as they arrive.

use super::explain::Explainer;
use super::limits::Limits;
use super::shared_catalog::SharedCatalog;
use super::worker::Worker;
use super::{Engine, catalog};
use crate::host::PackError;
use crate::host::planning::shadows;
use crate::host::scale::Scale;
use crate::host::trace::LoadTrace;
use crate::{Cuboid, Load, Move, PieceSet, Random, Size, Task};

/// The placement is asked for this many moves where a constraint may refuse the load that one makes.
const MOVES_ASKED: usize = 16;

pub(in crate::host) struct OpenLoad<'a> {
    worker: Worker<'a>,
    load: Load,
    /// Where the boxes so far bar the way in.
    barred: Vec<Cuboid>,
    explainer: Option<Explainer>,
}

impl<'a> OpenLoad<'a> {
    /// The task is not yet settled.
    pub fn new(
        engine: &'a Engine,
        task: Task,
        seed: u64,
        is_traced: bool,
    ) -> Result<Self, PackError> {
        let catalog = catalog::of_ranked_singles(&engine.factory, &engine.settle(task)?)?;
        let mut worker = Worker::new(&SharedCatalog::new(engine, catalog, 0, Limits::default()))?;
        worker.checker.random = Random::new(seed);
        let explainer = is_traced.then(|| Explainer::new(&worker)).transpose()?;
        Ok(Self {
            load: worker.empty.clone(),
            worker,
            barred: Vec::new(),
            explainer,
        })
    }

    pub fn task(&self) -> &Task {
        &self.worker.shared.catalog.task
    }

    /// Makes these boxes the whole stock.
    pub fn show(&mut self, items: impl Iterator<Item = usize>) {
        let catalog = &self.worker.shared.catalog;
        self.load.stock.fill(0);
        self.load.in_stock = PieceSet::none_of(catalog.pieces.len());
        for item in items {
            self.load.stock[item] += 1;
            (catalog.singles[item].iter())
                .for_each(|&piece| self.load.in_stock.0[piece / 64] |= 1 << (piece % 64));
        }
    }

    /// The move of a box in view, if it keeps every rule.
    pub fn allowed(&mut self, item: usize, at: [i32; 3], size: Size) -> Option<Move> {
        let catalog = &self.worker.shared.catalog;
        let piece = catalog
            .singles
            .get(item)?
            .iter()
            .find(|&&piece| catalog.sizes[piece] == size)?;
        let step = Move::new(catalog, *piece, at);
        let is_clear = !self
            .barred
            .iter()
            .any(|space| space.intersects(&step.cuboid));
        (is_clear && self.worker.checker.is_sound(&self.load, &step) && self.has_no_excess(&step))
            .then_some(step)
    }

    fn has_no_excess(&mut self, step: &Move) -> bool {
        self.worker.checker.watchers.is_empty() || {
            let mut grown = self.load.clone();
            self.worker.checker.add(&mut grown, step);
            self.worker.checker.excess(&grown) == 0.0
        }
    }

    /// The placement's choice: an item and its place.
    pub fn best_move(&mut self) -> Option<(usize, Cuboid)> {
        // A space that suits no box in view may suit a later one.
        let mut load = self.load.clone();
        let wanted = if self.worker.checker.watchers.is_empty() {
            1
        } else {
            MOVES_ASKED
        };
        self.worker.find_moves(&mut load, wanted);
        let proposed = std::mem::take(&mut self.worker.proposed);
        let best = proposed.into_iter().find(|step| self.has_no_excess(step))?;
        Some((
            self.worker.shared.catalog.pieces[best.piece()].contents[0].item,
            best.cuboid,
        ))
    }

    pub fn make(&mut self, step: &Move) {
        if let Some(explainer) = &mut self.explainer {
            explainer.before(&mut self.worker, &self.load, step);
        }
        self.worker.force(&mut self.load, step);
        self.barred
            .extend(shadows(&step.cuboid, self.task().access()));
        // A new top may open a space where an earlier box bars the way.
        for barred in &self.barred {
            if self
                .load
                .spaces
                .iter()
                .any(|space| space.intersects(barred))
            {
                self.worker.update_spaces(&mut self.load, barred, None);
            }
        }
        if let Some(explainer) = &mut self.explainer {
            explainer.after(&self.worker, &self.load);
        }
    }

    pub fn into_trace(self, scale: &Scale) -> Option<LoadTrace> {
        Some(self.explainer?.finish(&self.worker.shared.catalog, scale))
    }
}
