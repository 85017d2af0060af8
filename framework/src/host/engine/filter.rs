//! Asking a placement for moves under constraints: what they rule out, favour and veto.

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{ROption, RSlice};
use fearless_simd::{Level, dispatch};

use super::checker::{all_allow, is_possible};
use super::factory::{ConstraintPart, PlacementPart};
use crate::abi::{RawVeto, RawVeto_TO};
use crate::{Cuboid, List, Move, PieceSet, Proposals, Turn};

/// Scratch memory for one thread.
pub(super) struct MoveFilter {
    vectors: Level,
    narrowed: PieceSet,
    favoured: PieceSet,
    /// The best favoured moves, and the best of all.
    rankings: [List<Move>; 2],
}

impl MoveFilter {
    pub fn new() -> Self {
        Self {
            vectors: Level::new(),
            narrowed: PieceSet::default(),
            favoured: PieceSet::default(),
            rankings: Default::default(),
        }
    }

    /// Fills `proposals` with favoured moves and the best of all by turns, a favoured one first.
    pub fn propose(
        &mut self,
        placement: &mut PlacementPart,
        watchers: &mut [ConstraintPart],
        mut turn: Turn,
        space: &Cuboid,
        proposals: &mut Proposals,
    ) {
        self.narrowed.0.assign(turn.offered.words());
        for (constraint, notes) in watchers.iter_mut().zip(&turn.load.notes) {
            turn.notes = notes[..].into();
            constraint.narrow(&turn, space, &mut self.narrowed);
        }
        let (narrowed, favoured) = (&mut self.narrowed, &mut self.favoured);
        if !dispatch!(self.vectors, _simd => intersect_and_copy(narrowed, turn.offered, favoured)) {
            return;
        }
        let Turn {
            catalog,
            load,
            spaces,
            seed,
            ..
        } = turn;
        let offering = |offered| Turn {
            catalog,
            load,
            spaces,
            offered,
            notes: RSlice::EMPTY,
            seed,
        };
        let mut veto = Veto {
            turn: offering(&self.narrowed),
            space,
            watchers,
        };
        for (constraint, notes) in veto.watchers.iter_mut().zip(&load.notes) {
            veto.turn.notes = notes[..].into();
            constraint.favour(&veto.turn, space, &mut self.favoured);
        }

        let wanted = proposals.wanted;
        let mut ask = |offered, moves: &mut List<Move>| {
            moves.clear();
            proposals.scores.clear();
            let mut proposals = Proposals {
                moves,
                scores: proposals.scores,
                wanted,
                bar: f64::NEG_INFINITY,
                veto: ROption::RSome(RawVeto_TO::from_ptr(&mut veto, TD_Opaque)),
            };
            placement.propose(&offering(offered), space, &mut proposals);
        };
        if self.favoured.words() == self.narrowed.words() {
            return ask(&self.narrowed, proposals.moves);
        }
        let [favoured, all] = &mut self.rankings;
        self.favoured.intersect(&self.narrowed);
        ask(&self.favoured, favoured);
        all.clear();
        if wanted > 1 || favoured.is_empty() {
            ask(&self.narrowed, all);
        }
        let by_turns =
            (0..favoured.len().max(all.len())).flat_map(|rank| [favoured.get(rank), all.get(rank)]);
        for step in by_turns.flatten() {
            if proposals.moves.len() < wanted && !proposals.moves.contains(step) {
                proposals.moves.push(*step);
            }
        }
    }
}

/// A constraint may have put any set in the place of its own. Returns whether any piece is left.
/// The compiler vectorises it.
#[inline(always)]
fn intersect_and_copy(set: &mut PieceSet, other: &PieceSet, copy: &mut PieceSet) -> bool {
    if copy.words().len() != set.words().len() {
        copy.clone_from(set);
    }
    let mut any = 0;
    for ((word, other), copy) in set.0.iter_mut().zip(other.words()).zip(copy.0.iter_mut()) {
        *word &= other;
        *copy = *word;
        any |= *word;
    }
    any != 0
}

struct Veto<'a> {
    turn: Turn<'a>,
    space: &'a Cuboid,
    watchers: &'a mut [ConstraintPart],
}

impl RawVeto for Veto<'_> {
    #[inline]
    fn allows(&mut self, step: &Move) -> bool {
        // An impossible move passes, so that the placement is blamed and not a constraint that trips over it.
        !is_possible(
            self.turn.catalog,
            &self.turn.load.in_stock,
            self.space,
            step,
        ) || all_allow(self.watchers, &mut self.turn, step)
    }
}
