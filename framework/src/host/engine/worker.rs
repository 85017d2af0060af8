//! One thread's parts, put together to choose and make moves.

use std::mem;
use std::sync::Arc;

use abi_stable::std_types::{ROption, RSlice};

use super::checker::{Checker, is_possible, plain_turn};
use super::factory::{AdjusterPart, EncodingPart, MergePart, PlacementPart};
use super::filter::MoveFilter;
use super::findings::{Findings, Records};
use super::shared_catalog::SharedCatalog;
use crate::host::PackError;
use crate::{Cuboid, List, Load, Move, PieceSet, Proposals, Random, Slot, Turn};

/// The clock is read once in this many tries for a move.
const TRIES_PER_CLOCK: u32 = 64;
/// The merge rule's first answers are checked: several loads' worth. Later faults are the verifier's.
const SPACE_CHECKS: u32 = 256;

pub(super) struct Worker<'a> {
    pub shared: Arc<SharedCatalog<'a>>,
    pub encoding: EncodingPart,
    pub placement: PlacementPart,
    merge: MergePart,
    pub adjusters: Vec<AdjusterPart>,
    pub checker: Checker<'a>,
    /// The part at work, where it is not the search.
    pub caller: (Slot, usize),
    pub empty: Load,
    pub findings: Findings,
    pub is_interrupted: bool,
    tries: u32,
    space_checks_left: u32,
    pub spare_load: Option<Box<Load>>,
    spare_spaces: List<Cuboid>,
    next_in_order: PieceSet,
    filter: MoveFilter,
    /// For each item, whether it was tried in this turn.
    is_passed: Vec<bool>,
    pub proposed: List<Move>,
    scores: List<f64>,
}

impl<'a> Worker<'a> {
    pub fn new(shared: &Arc<SharedCatalog<'a>>) -> Result<Self, PackError> {
        let (factory, catalog) = (shared.factory, &shared.catalog);
        let task = &catalog.task;
        let checker = Checker::new(shared)?;
        let mut worker = Self {
            shared: Arc::clone(shared),
            encoding: factory.encodings(task)?.remove(0),
            placement: factory.placements(task)?.remove(0),
            merge: factory.merges(task)?.remove(0),
            adjusters: factory.adjusters(task)?,
            caller: (Slot::Search, 0),
            empty: Load {
                spaces: vec![task.room].into(),
                ..checker.void.clone()
            },
            checker,
            findings: Findings::default(),
            is_interrupted: false,
            tries: 0,
            space_checks_left: SPACE_CHECKS,
            spare_load: None,
            spare_spaces: List::new(),
            next_in_order: PieceSet::none_of(catalog.pieces.len()),
            filter: MoveFilter::new(),
            is_passed: vec![false; task.items.len()],
            proposed: List::new(),
            scores: List::new(),
        };
        worker.placement.prepare(catalog);
        worker.merge.prepare(catalog);
        worker
            .adjusters
            .iter_mut()
            .for_each(|adjuster| adjuster.prepare(catalog));
        let mut empty = mem::take(&mut worker.empty);
        task.reserved
            .iter()
            .for_each(|reserved| worker.update_spaces(&mut empty, reserved, None));
        for step in &worker.checker.bare.moves.clone() {
            worker.force(&mut empty, step);
        }
        worker.empty = empty;
        factory.check().map(|()| worker)
    }

    pub fn begin_job(&mut self, job: usize, seed: u64, records: Records) {
        self.checker.random = Random::new(seed);
        self.findings.begin_job(job, records);
    }

    /// Fills `proposed` with the best next moves.
    #[inline]
    pub fn find_moves(&mut self, load: &mut Load, wanted: usize) {
        self.proposed.clear();
        self.scores.clear();
        match &load.candidate {
            ROption::RSome(candidate) if !candidate.order.is_empty() => {
                self.find_moves_in_order(load, wanted)
            }
            _ => {
                let untried = self.try_spaces(load, wanted, None);
                load.spaces.truncate(untried);
            }
        }
    }

    fn find_moves_in_order(&mut self, load: &mut Load, wanted: usize) {
        let Some(candidate) = load.candidate.clone().into_option() else {
            return;
        };
        self.is_passed.fill(false);
        for _ in 0..candidate.order.len() {
            let item = candidate.order[load.cursor];
            if load.stock[item] > 0 && !mem::replace(&mut self.is_passed[item], true) {
                self.next_in_order.clear();
                for &piece in self.shared.stock.users(item) {
                    self.next_in_order.0[piece as usize / 64] |= 1 << (piece % 64);
                }
                self.next_in_order.intersect(&load.in_stock);
                self.try_spaces(load, wanted, Some(item));
                if !self.proposed.is_empty() || self.is_interrupted {
                    return;
                }
            }
            load.cursor = (load.cursor + 1) % candidate.order.len();
        }
        load.spaces.clear();
    }

    /// Asks for spaces until one has moves. Those without go to the end; returns the number of the others.
    #[inline]
    fn try_spaces(&mut self, load: &mut Load, wanted: usize, next_item: Option<usize>) -> usize {
        let (factory, catalog) = (self.shared.factory, &self.shared.catalog);
        let mut untried = load.spaces.len();
        while untried > 0 {
            self.tries += 1;
            if self.tries.is_multiple_of(TRIES_PER_CLOCK) {
                self.is_interrupted |= self.shared.must_stop(self.findings.has_any());
            }
            if self.is_interrupted {
                break;
            }
            let offered = if next_item.is_some() {
                &self.next_in_order
            } else {
                &load.in_stock
            };
            let spaces = load.spaces[..untried].into();
            let mut turn = Turn {
                catalog,
                load,
                spaces,
                offered,
                notes: RSlice::EMPTY,
                seed: self.checker.random.seed(),
            };
            let index = self.placement.choose_space(&turn);
            let Some(&space) = turn.spaces().get(index) else {
                factory.blame(
                    Slot::Placement,
                    0,
                    &format!("chose space {index}, which is out of range: there are {untried}"),
                );
                return 0;
            };
            turn.seed = self.checker.random.seed();
            let mut proposals = Proposals {
                moves: &mut self.proposed,
                scores: &mut self.scores,
                wanted,
                bar: f64::NEG_INFINITY,
                veto: ROption::RNone,
            };
            let (placement, watchers) = (&mut self.placement, &mut self.checker.watchers);
            if watchers.is_empty() {
                placement.propose(&turn, &space, &mut proposals);
            } else {
                self.filter
                    .propose(placement, watchers, turn, &space, &mut proposals);
            }
            drop(proposals);
            if let Some(step) = self
                .proposed
                .iter()
                .find(|step| !is_possible(catalog, offered, &space, step))
            {
                factory.blame(
                    Slot::Placement,
                    0,
                    &describe_bad_move(offered, &space, step),
                );
                self.proposed.clear();
                return 0;
            }
            if !self.proposed.is_empty() {
                break;
            }
            untried -= 1;
            load.spaces.swap(index, untried);
            // Spaces too small for one item stay for the next. Asking about each would take quadratic time.
            if let Some(item) = next_item.filter(|_| untried + 1 == load.spaces.len()) {
                untried = gather_roomy(&mut load.spaces[..untried], &catalog.task.items[item]);
            }
        }
        untried
    }

    #[inline]
    pub fn make(&mut self, load: &mut Load, step: &Move) {
        self.checker.add(load, step);
        self.update_spaces(load, &step.cuboid, Some(&step.top(&self.shared.catalog)));
    }

    /// Makes a move that no space need hold. A merge rule is promised one that does.
    pub fn force(&mut self, load: &mut Load, step: &Move) {
        let holds =
            |space: &Cuboid| space.contains(&step.cuboid) && space.min[2] == step.cuboid.min[2];
        if !load.spaces.iter().any(holds) {
            self.update_spaces(load, &step.cuboid, None);
            load.spaces.push(step.cuboid);
        }
        self.make(load, step);
    }

    #[inline]
    pub fn update_spaces(&mut self, load: &mut Load, taken: &Cuboid, top: Option<&Cuboid>) {
        mem::swap(&mut load.spaces, &mut self.spare_spaces);
        load.spaces.clear();
        self.merge.update(
            &plain_turn(&self.shared.catalog, load, self.checker.random.seed()),
            taken,
            top,
            &mut self.spare_spaces,
        );
        mem::swap(&mut load.spaces, &mut self.spare_spaces);
        if self.space_checks_left > 0 {
            self.check_spaces(load);
        }
    }

    /// A space outside the room could upset the placement, which would then get the blame.
    #[cold]
    fn check_spaces(&mut self, load: &mut Load) {
        let room = self.shared.catalog.task.room;
        if load.spaces.iter().all(|space| room.contains(space)) {
            self.space_checks_left -= 1;
        } else {
            let deed = "made a space that reaches outside the room";
            self.shared.factory.blame(Slot::Merge, 0, deed);
            load.spaces.clear();
        }
    }

    #[inline]
    pub fn make_best_move(&mut self, load: &mut Load) -> bool {
        self.find_moves(load, 1);
        let best = self.proposed.first().copied();
        best.inspect(|step| self.make(load, step)).is_some()
    }
}

/// Moves the spaces that a box of this item fits to the front, and counts them.
fn gather_roomy(spaces: &mut [Cuboid], item: &crate::BoxType) -> usize {
    let mut roomy = 0;
    for index in 0..spaces.len() {
        if item.sizes.iter().any(|&size| spaces[index].fits(size)) {
            spaces.swap(roomy, index);
            roomy += 1;
        }
    }
    roomy
}

#[cold]
fn describe_bad_move(offered: &PieceSet, space: &Cuboid, step: &Move) -> String {
    let (piece, Cuboid { min, max }) = (step.piece, step.cuboid);
    let fault = if !offered.contains(step.piece()) {
        "it is not on offer"
    } else if space.contains(&step.cuboid) {
        "it does not stand on the floor of the space"
    } else {
        "it leaves the free space, so it is out of range or overlaps"
    };
    format!(
        "proposed piece {piece} from {min:?} to {max:?} for the space from {:?} to {:?}: {fault}",
        space.min, space.max
    )
}
