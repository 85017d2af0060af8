//! Loads made of single boxes in given places, under the constraints alone.

use super::checker::Checker;
use super::limits::Limits;
use super::shared_catalog::SharedCatalog;
use super::{Engine, Layout, catalog};
use crate::host::PackError;
use crate::{Cuboid, Grid, Load, Move, Task};

/// Builds loads of one task for a planner's drafts, or to replay a plan.
pub(in crate::host) struct BoxByBox<'a>(Checker<'a>, Task);

impl<'a> BoxByBox<'a> {
    /// The task is not yet settled.
    pub fn new(engine: &'a Engine, task: Task) -> Result<Self, PackError> {
        let catalog = catalog::of_singles(&engine.factory, &engine.settle(task)?)?;
        let checker = Checker::new(&SharedCatalog::new(engine, catalog, 0, Limits::default()))?;
        let mut task = checker.shared.catalog.task.clone();
        task.reserved.extend(task.fixed().iter().map(Grid::cuboid));
        task.items.truncate(task.free_items());
        engine.factory.check().map(|()| Self(checker, task))
    }

    /// To a planner, fixed boxes are reserved space.
    pub fn task(&self) -> &Task {
        &self.1
    }

    pub fn is_watched(&self) -> bool {
        !self.0.watchers.is_empty() || !self.0.bare.moves.is_empty()
    }

    pub fn empty(&self) -> &Load {
        &self.0.bare
    }

    pub fn owns(&self, load: &Load) -> bool {
        load.catalog == self.0.bare.catalog
    }

    /// The move of one box, if the constraints allow it these extents.
    #[inline]
    pub fn step(&self, item: usize, place: &Cuboid) -> Option<Move> {
        let catalog = &self.0.shared.catalog;
        let mut singles = catalog.singles.get(item)?.iter();
        let piece =
            singles.find(|&&piece| Cuboid::at(place.min, catalog.sizes[piece]) == *place)?;
        Some(Move::new(catalog, *piece, place.min))
    }

    #[inline]
    pub fn add_if_sound(&mut self, load: &mut Load, step: &Move) -> bool {
        self.0.add_if_sound(load, step)
    }

    /// Adds a move whose geometry has been verified, if the constraints allow it.
    pub fn add_if_allowed(&mut self, load: &mut Load, step: &Move) -> bool {
        let mut reserved = self.task().reserved.iter();
        let is_allowed =
            !reserved.any(|space| space.intersects(&step.cuboid)) && self.0.allows(load, step);
        if is_allowed {
            self.0.add(load, step);
        }
        is_allowed
    }

    pub fn excess(&mut self, load: &Load) -> f64 {
        self.0.excess(load)
    }

    /// The load, or its repair if that keeps every box and has no excess.
    pub fn finish(&mut self, load: &Load) -> Option<Layout> {
        if self.0.excess(load) == 0.0 {
            return Some(Layout::of(load, &self.0.shared.catalog));
        }
        let repaired = self.0.repair(load)?;
        (repaired.stock == load.stock && self.0.excess(&repaired) == 0.0)
            .then(|| Layout::of(&repaired, &self.0.shared.catalog))
    }
}
