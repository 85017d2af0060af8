//! A worker as a search or an adjuster sees it.

use std::mem;
use std::sync::Arc;

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RArc, ROption, RSlice, RSliceMut, RStr};

use super::checker::is_possible;
use super::worker::Worker;
use crate::abi::{Extension, RawWorkshop, RawWorkshop_TO};
use crate::packing::Candidate;
use crate::{Catalog, List, Load, Move, Slot, Workshop};

impl Worker<'_> {
    /// Lends this worker to a search or an adjuster. `catalog` is its own.
    pub fn lend<T>(&mut self, catalog: &Catalog, work: impl FnOnce(&mut Workshop) -> T) -> T {
        work(&mut Workshop {
            catalog,
            host: RawWorkshop_TO::from_ptr(self, TD_Opaque),
        })
    }

    /// Whether a load that a part hands over can be worked on.
    #[inline]
    fn owns(&self, load: &Load) -> bool {
        let is_own = load.catalog == self.shared.catalog.id;
        if !is_own {
            self.shared.factory.blame(
                self.caller.0,
                self.caller.1,
                "handed over an invalid load: it is not from this workshop's catalog",
            );
        }
        is_own
    }
}

impl RawWorkshop for Worker<'_> {
    fn seed(&mut self) -> u64 {
        self.checker.random.seed()
    }

    fn is_interrupted(&mut self) -> bool {
        self.is_interrupted |= self.shared.must_stop(self.findings.has_any());
        self.is_interrupted
    }

    fn draw(&mut self) -> List<f64> {
        self.encoding
            .draw(&self.shared.catalog.task, self.checker.random.seed())
    }

    fn vary(&mut self, genes: RSliceMut<'_, f64>) {
        self.encoding
            .vary(&self.shared.catalog.task, genes, self.checker.random.seed());
    }

    fn start(&mut self, genes: RSlice<'_, f64>) -> Load {
        let (mut load, task) = (self.empty.clone(), &self.shared.catalog.task);
        if !genes.is_empty() {
            let order = self.encoding.order(task, genes);
            match order.iter().find(|&&item| item >= task.items.len()) {
                Some(item) => self.shared.factory.blame(
                    Slot::Encoding,
                    0,
                    &format!("ordered item {item}, which is out of range"),
                ),
                None => {
                    load.candidate = ROption::RSome(RArc::new(Candidate {
                        genes: genes.to_vec().into(),
                        order,
                    }))
                }
            }
        }
        load
    }

    fn propose(&mut self, load: &mut Load, wanted: usize, moves: &mut List<Move>) {
        moves.clear();
        if wanted > 0 && self.owns(load) {
            self.find_moves(load, wanted);
            moves.extend_from_slice(&self.proposed);
        }
    }

    fn place(&mut self, load: &mut Load, step: &Move) -> bool {
        let catalog = &self.shared.catalog;
        // So that a part can replay a load's moves from the start.
        if self.checker.is_fixed(step) {
            return load.moves.contains(step);
        }
        let is_allowed = self.owns(load)
            && load
                .spaces
                .iter()
                .any(|space| is_possible(catalog, &load.in_stock, space, step))
            && self.checker.allows(load, step);
        if is_allowed {
            self.make(load, step);
        }
        is_allowed
    }

    fn step(&mut self, load: &mut Load) -> bool {
        self.owns(load) && self.make_best_move(load)
    }

    fn complete(&mut self, load: &mut Load) -> f64 {
        if !self.owns(load) {
            return 0.0;
        }
        while self.make_best_move(load) {}
        self.hand_in(load)
    }

    fn look_ahead(&mut self, load: &Load, step: &Move) -> ROption<f64> {
        let mut copy = self.spare_load.take().unwrap_or_default();
        Load::clone_from(&mut copy, load);
        let score = self
            .place(&mut copy, step)
            .then(|| self.complete(&mut copy));
        self.spare_load = Some(copy);
        score.into()
    }

    fn adjust(&mut self, load: &mut Load, settled: usize) {
        let (mut adjusters, shared, caller) = (
            mem::take(&mut self.adjusters),
            Arc::clone(&self.shared),
            self.caller,
        );
        for (index, adjuster) in adjusters.iter_mut().enumerate() {
            if self.owns(load) {
                self.caller = (Slot::Adjuster, index);
                let settled = settled.min(load.moves.len());
                self.lend(&shared.catalog, |workshop| {
                    adjuster.adjust(workshop, load, settled)
                });
            }
        }
        self.owns(load);
        (self.adjusters, self.caller) = (adjusters, caller);
    }

    fn extension(&mut self, _: RStr<'_>) -> Extension {
        std::ptr::null()
    }
}
