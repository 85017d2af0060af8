//! Taking in a finished load: counting it, and keeping it or its repair if that is the best.

use super::consistency::{stock_matches_moves, totals_match_moves};
use super::worker::Worker;
use crate::{Load, Move};

/// A load with no more excess or moves than these is quick to repair.
const SLIGHT_EXCESS: f64 = 1e-6;
const FEW_MOVES: usize = 12;
/// Of the loads that promise little, one in so many is repaired, as an excess is only a guess.
const LOADS_PER_REPAIR: usize = 32;
/// The share of its promise that a load loses to an excess of 1. The rest still tells such loads apart.
const MOST_LOSS: f64 = 0.99;

impl Worker<'_> {
    /// Counts a finished load, keeps it or its repair if that is the best, and returns its score.
    pub(super) fn hand_in(&mut self, load: &Load) -> f64 {
        if let Some((_, iterations)) = self.findings.jobs.last_mut() {
            *iterations += 1;
        }
        if cfg!(debug_assertions) && self.findings.is_beaten_by(load) {
            debug_assert!(stock_matches_moves(&self.shared.catalog, load));
            debug_assert!(totals_match_moves(&self.shared.catalog, load));
            debug_assert!(self.notes_match_moves(load));
        }
        let excess = self.checker.excess(load);
        if excess == 0.0 {
            self.findings.keep(load, self.is_interrupted);
            return load.score();
        }
        if self.is_worth_repairing(load, excess) {
            let repaired = self.checker.repair(load);
            self.keep_allowed_beginning(&load.moves);
            if let Some(repaired) = repaired {
                self.keep_allowed_beginning(&repaired.moves);
            }
        }
        load.score() * (1.0 - excess)
    }

    /// A repair takes as long as many loads, and under a tight rule nearly every load could use one.
    fn is_worth_repairing(&mut self, load: &Load, excess: f64) -> bool {
        let promise = load.score() * (1.0 - MOST_LOSS * excess);
        let is_record = self.findings.note_promise(promise);
        self.findings.is_beaten_by(load)
            && (is_record
                || excess <= SLIGHT_EXCESS
                || load.moves.len() <= FEW_MOVES
                || load.stock.iter().all(|&left| left == 0)
                || self.checker.random.below(LOADS_PER_REPAIR) == 0)
    }

    /// Keeps the most first moves that have no excess, if they beat the best.
    fn keep_allowed_beginning(&mut self, moves: &[Move]) {
        let mut load = self.checker.bare.clone();
        self.findings.keep(&load, self.is_interrupted);
        for step in &moves[load.moves.len()..] {
            self.checker.add(&mut load, step);
            if self.findings.is_beaten_by(&load) && self.checker.excess(&load) == 0.0 {
                self.findings.keep(&load, self.is_interrupted);
            }
        }
    }
}
