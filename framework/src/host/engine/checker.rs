//! The constraints that watch loads, and adding checked moves to a load.

use std::mem;
use std::sync::Arc;

use abi_stable::std_types::{ROption, RSlice};

use super::factory::ConstraintPart;
use super::shared_catalog::SharedCatalog;
use crate::host::PackError;
use crate::{Catalog, Cuboid, Grid, List, Load, Move, PieceSet, Random, Turn};

/// One thread's constraints. It knows nothing of free spaces.
pub(super) struct Checker<'a> {
    pub shared: Arc<SharedCatalog<'a>>,
    /// The constraints that watch loads.
    pub watchers: Vec<ConstraintPart>,
    /// A load of the fixed boxes alone that is finished already: it has no spaces.
    pub bare: Load,
    /// The same without them.
    pub void: Load,
    /// Pieces of the items from this on are fixed boxes.
    free_items: usize,
    pub random: Random,
    spare_notes: List<i64>,
}

impl<'a> Checker<'a> {
    pub fn new(shared: &Arc<SharedCatalog<'a>>) -> Result<Self, PackError> {
        let (catalog, task) = (&shared.catalog, &shared.catalog.task);
        let mut watchers = shared.factory.constraints(task)?;
        watchers.retain_mut(|constraint| constraint.watches_loads());
        (watchers.iter_mut()).for_each(|constraint| constraint.prepare(catalog));
        let void = Load {
            catalog: catalog.id,
            stock: task.items.iter().map(|item| item.quantity).collect(),
            in_stock: PieceSet::of(catalog, |_| true),
            notes: watchers.iter().map(|_| List::new()).collect(),
            full_worth: task.full_worth,
            ..Load::default()
        };
        let mut bare = void.clone();
        let mut checker = Self {
            shared: Arc::clone(shared),
            bare: Load::default(),
            void,
            free_items: task.free_items(),
            watchers,
            random: Random::new(0),
            spare_notes: List::new(),
        };
        for grid in task.fixed() {
            let mut pieces = shared
                .stock
                .users(grid.item)
                .iter()
                .map(|&piece| piece as usize);
            let piece = pieces
                .find(|&piece| catalog.pieces[piece].grids[..] == [Grid { at: [0; 3], ..grid }]);
            checker.add(
                &mut bare,
                &Move::new(
                    catalog,
                    piece.expect("a catalog has the fixed pieces"),
                    grid.at,
                ),
            );
        }
        checker.bare = bare;
        Ok(checker)
    }

    /// Whether a move is of fixed boxes, which every load has already.
    #[inline]
    pub fn is_fixed(&self, step: &Move) -> bool {
        !self.bare.moves.is_empty()
            && (self.shared.catalog.pieces.get(step.piece()))
                .is_some_and(|piece| piece.contents[0].item >= self.free_items)
    }

    pub fn allows(&mut self, load: &Load, step: &Move) -> bool {
        all_allow(
            &mut self.watchers,
            &mut plain_turn(&self.shared.catalog, load, self.random.seed()),
            step,
        )
    }

    /// Makes a checked move, but leaves the spaces as they are.
    #[inline]
    pub fn add(&mut self, load: &mut Load, step: &Move) {
        let catalog = &self.shared.catalog;
        for (index, constraint) in self.watchers.iter_mut().enumerate() {
            mem::swap(&mut load.notes[index], &mut self.spare_notes);
            constraint.note(
                &plain_turn(catalog, load, self.random.seed()),
                step,
                &mut self.spare_notes,
            );
            mem::swap(&mut load.notes[index], &mut self.spare_notes);
        }
        let piece = &catalog.pieces[step.piece()];
        self.shared.stock.take(load, step.piece());
        load.moves.push(*step);
        load.boxes += piece.boxes;
        load.volume += piece.volume;
        load.worth += piece.worth;
        load.weight += piece.weight;
        if let ROption::RSome(candidate) = &load.candidate
            && candidate
                .order
                .get(load.cursor)
                .is_some_and(|&next| piece.contents.iter().any(|count| count.item == next))
        {
            load.cursor = (load.cursor + 1) % candidate.order.len();
        }
    }

    pub fn excess(&mut self, load: &Load) -> f64 {
        if self.watchers.is_empty() || load.moves.is_empty() {
            return 0.0;
        }
        let turn = plain_turn(&self.shared.catalog, load, 0);
        let each = self
            .watchers
            .iter_mut()
            .zip(&load.notes)
            .map(|(constraint, notes)| {
                constraint.excess(&Turn {
                    notes: notes[..].into(),
                    ..turn
                })
            });
        // What is not a number allows nothing.
        each.map(|excess| if excess <= 0.0 { 0.0 } else { excess.min(1.0) })
            .sum::<f64>()
            .min(1.0)
    }

    /// Lets each constraint that has an excess rearrange the load, and returns the last sound result.
    pub fn repair(&mut self, load: &Load) -> Option<Load> {
        let mut repaired: Option<Load> = None;
        for index in 0..self.watchers.len() {
            let (current, seed) = (repaired.as_ref().unwrap_or(load), self.random.seed());
            let turn = Turn {
                notes: current.notes[index][..].into(),
                ..plain_turn(&self.shared.catalog, current, seed)
            };
            if self.watchers[index].excess(&turn) > 0.0 {
                let mut moves = current.moves.clone();
                self.watchers[index].repair(&turn, &mut moves);
                if moves != current.moves {
                    repaired = self.rearranged(&moves).or(repaired);
                }
            }
        }
        repaired
    }

    /// The load of these moves, if they keep every rule.
    fn rearranged(&mut self, moves: &[Move]) -> Option<Load> {
        let mut load = self.bare.clone();
        let is_sound = moves
            .iter()
            .all(|step| self.is_fixed(step) || self.add_if_sound(&mut load, step));
        is_sound.then_some(load)
    }

    /// Whether a move that no merge rule vouches for keeps every rule.
    #[inline]
    pub fn is_sound(&mut self, load: &Load, step: &Move) -> bool {
        let catalog = &self.shared.catalog;
        let mut above = catalog.task.room;
        above.min[2] = step.cuboid.min[2].max(0);
        let mut others = (load.moves.iter().map(Move::cuboid)).chain(&catalog.task.reserved);
        is_possible(catalog, &load.in_stock, &above, step)
            && !others.any(|other| other.intersects(&step.cuboid))
            && plain_turn(catalog, load, 0).is_supported(step)
            && self.allows(load, step)
    }

    #[inline]
    pub fn add_if_sound(&mut self, load: &mut Load, step: &Move) -> bool {
        let is_sound = self.is_sound(load, step);
        if is_sound {
            self.add(load, step);
        }
        is_sound
    }

    /// The finished load of another catalog's moves, whose pieces now have these indexes.
    pub fn carry_over(&mut self, moves: &[Move], indexes: &mut impl Iterator<Item = u32>) -> Load {
        let mut load = self.bare.clone();
        for (step, piece) in moves.iter().zip(indexes) {
            let step = Move { piece, ..*step };
            if !self.is_fixed(&step) {
                self.add(&mut load, &step);
            }
        }
        load
    }
}

#[inline]
pub(super) fn plain_turn<'a>(catalog: &'a Catalog, load: &'a Load, seed: u64) -> Turn<'a> {
    Turn {
        catalog,
        load,
        spaces: load.spaces[..].into(),
        offered: &load.in_stock,
        notes: RSlice::EMPTY,
        seed,
    }
}

#[inline]
pub(super) fn is_possible(
    catalog: &Catalog,
    offered: &PieceSet,
    space: &Cuboid,
    step: &Move,
) -> bool {
    space.contains(&step.cuboid)
        && (step.cuboid.min[2] == space.min[2] || !catalog.task.needs_support())
        && offered.contains(step.piece())
        && catalog.sizes[step.piece()] == step.cuboid.size()
}

/// Gives the turn each constraint's notes in place, to save a copy of it for each.
#[inline]
pub(super) fn all_allow(watchers: &mut [ConstraintPart], turn: &mut Turn, step: &Move) -> bool {
    let mut watchers = watchers.iter_mut().zip(&turn.load.notes);
    watchers.all(|(constraint, notes)| {
        turn.notes = notes[..].into();
        constraint.allows_move(turn, step)
    })
}
