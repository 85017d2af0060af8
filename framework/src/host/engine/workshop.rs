//! One thread's parts, put together to choose and make moves.

use std::mem;
use std::sync::Arc;

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RArc, ROption, RSlice, RSliceMut, RStr};

use super::advice::{Advice, all_allow};
use super::crew::{AdjusterPart, ConstraintPart, EncodingPart, MergePart, PlacementPart};
use super::judge::Record;
use super::session::Stage;
use crate::abi::{Extension, RawWorkshop, RawWorkshop_TO};
use crate::host::PackError;
use crate::packing::Candidate;
use crate::{Catalog, Cuboid, List, Load, Move, PieceSet, Proposals, Random, Slot, Turn, Workshop};

/// The clock is read once in this many tries for a move.
const TRIES_PER_CLOCK: u32 = 256;
/// The merge rule's first answers are checked: several loads' worth. Later faults are the verifier's.
const SPACE_CHECKS: u32 = 256;

pub(super) struct Worker<'a> {
    pub stage: Arc<Stage<'a>>,
    encoding: EncodingPart,
    placement: PlacementPart,
    merge: MergePart,
    adjusters: Vec<AdjusterPart>,
    /// The constraints that watch loads.
    pub watchers: Vec<ConstraintPart>,
    /// The part at work, where it is not the search.
    caller: (Slot, usize),
    pub empty: Load,
    pub record: Record,
    random: Random,
    pub is_interrupted: bool,
    tries: u32,
    space_checks_left: u32,
    spare_load: Option<Box<Load>>,
    spare_spaces: List<Cuboid>,
    spare_notes: List<i64>,
    next_in_order: PieceSet,
    advice: Advice,
    /// For each item, whether it was tried in this turn.
    is_passed: Vec<bool>,
    proposed: List<Move>,
    scores: List<f64>,
}

impl<'a> Worker<'a> {
    pub fn new(stage: &Arc<Stage<'a>>) -> Result<Self, PackError> {
        let (crew, catalog) = (stage.crew, &stage.catalog);
        let task = &catalog.task;
        let mut watchers = crew.constraints(task)?;
        watchers.retain_mut(|constraint| constraint.watches_loads());
        let mut worker = Self {
            stage: Arc::clone(stage),
            encoding: crew.encodings(task)?.remove(0),
            placement: crew.placements(task)?.remove(0),
            merge: crew.merges(task)?.remove(0),
            adjusters: crew.adjusters(task)?,
            caller: (Slot::Search, 0),
            empty: Load {
                catalog: catalog.id,
                spaces: vec![task.room].into(),
                stock: task.items.iter().map(|item| item.quantity).collect(),
                in_stock: PieceSet::of(catalog, |_| true),
                notes: watchers.iter().map(|_| List::new()).collect(),
                full_worth: task.full_worth,
                ..Load::default()
            },
            watchers,
            record: Record::default(),
            random: Random::new(0),
            is_interrupted: false,
            tries: 0,
            space_checks_left: SPACE_CHECKS,
            spare_load: None,
            spare_spaces: List::new(),
            spare_notes: List::new(),
            next_in_order: PieceSet::none_of(catalog.pieces.len()),
            advice: Advice::default(),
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
        worker
            .watchers
            .iter_mut()
            .for_each(|constraint| constraint.prepare(catalog));
        let mut empty = mem::take(&mut worker.empty);
        task.reserved
            .iter()
            .for_each(|reserved| worker.update_spaces(&mut empty, reserved, None));
        worker.empty = empty;
        crew.check().map(|()| worker)
    }

    pub fn begin_job(&mut self, job: usize, seed: u64, best_worth: Option<f64>) {
        self.random = Random::new(seed);
        self.record.begin_job(job, best_worth);
    }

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
        let is_own = load.catalog == self.stage.catalog.id;
        if !is_own {
            self.stage.crew.blame(
                self.caller.0,
                self.caller.1,
                "handed over an invalid load: it is not from this workshop's catalog",
            );
        }
        is_own
    }

    /// Fills `proposed` with the best next moves.
    #[inline]
    fn find_moves(&mut self, load: &mut Load, wanted: usize) {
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
                for &piece in self.stage.stock.users(item) {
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
        let (crew, catalog) = (self.stage.crew, &self.stage.catalog);
        let mut untried = load.spaces.len();
        while untried > 0 {
            self.tries += 1;
            if self.tries.is_multiple_of(TRIES_PER_CLOCK) {
                self.is_interrupted |= self.stage.must_stop(self.record.has_any());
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
                seed: self.random.seed(),
            };
            let index = self.placement.choose_space(&turn);
            let Some(&space) = turn.spaces().get(index) else {
                crew.blame(
                    Slot::Placement,
                    0,
                    &format!("chose space {index}, which is out of range: there are {untried}"),
                );
                return 0;
            };
            turn.seed = self.random.seed();
            let mut proposals = Proposals {
                moves: &mut self.proposed,
                scores: &mut self.scores,
                wanted,
                bar: f64::NEG_INFINITY,
                veto: ROption::RNone,
            };
            let (placement, watchers) = (&mut self.placement, &mut self.watchers);
            if watchers.is_empty() {
                placement.propose(&turn, &space, &mut proposals);
            } else {
                self.advice
                    .propose(placement, watchers, turn, space, &mut proposals);
            }
            drop(proposals);
            if let Some(step) = self
                .proposed
                .iter()
                .find(|step| !is_possible(catalog, offered, &space, step))
            {
                crew.blame(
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

    pub fn allows(&mut self, load: &Load, step: &Move) -> bool {
        all_allow(
            &mut self.watchers,
            plain_turn(&self.stage.catalog, load, self.random.seed()),
            step,
        )
    }

    /// Makes a checked move, but leaves the spaces as they are.
    #[inline]
    pub fn add(&mut self, load: &mut Load, step: &Move) {
        let catalog = &self.stage.catalog;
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
        self.stage.stock.take(load, step.piece());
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

    #[inline]
    fn make(&mut self, load: &mut Load, step: &Move) {
        self.add(load, step);
        self.update_spaces(load, &step.cuboid, Some(&step.top(&self.stage.catalog)));
    }

    #[inline]
    fn update_spaces(&mut self, load: &mut Load, taken: &Cuboid, top: Option<&Cuboid>) {
        mem::swap(&mut load.spaces, &mut self.spare_spaces);
        load.spaces.clear();
        self.merge.update(
            &plain_turn(&self.stage.catalog, load, self.random.seed()),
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
        let room = self.stage.catalog.task.room;
        if load.spaces.iter().all(|space| room.contains(space)) {
            self.space_checks_left -= 1;
        } else {
            let deed = "made a space that reaches outside the room";
            self.stage.crew.blame(Slot::Merge, 0, deed);
            load.spaces.clear();
        }
    }

    #[inline]
    fn make_best_move(&mut self, load: &mut Load) -> bool {
        self.find_moves(load, 1);
        let best = self.proposed.first().copied();
        best.inspect(|step| self.make(load, step)).is_some()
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
        && (step.cuboid.min[2] == space.min[2] || catalog.task.support_billionths == 0)
        && offered.contains(step.piece())
        && catalog.sizes[step.piece()] == step.cuboid.size()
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

impl RawWorkshop for Worker<'_> {
    fn seed(&mut self) -> u64 {
        self.random.seed()
    }

    fn is_interrupted(&mut self) -> bool {
        self.is_interrupted |= self.stage.must_stop(self.record.has_any());
        self.is_interrupted
    }

    fn draw(&mut self) -> List<f64> {
        self.encoding
            .draw(&self.stage.catalog.task, self.random.seed())
    }

    fn vary(&mut self, genes: RSliceMut<'_, f64>) {
        self.encoding
            .vary(&self.stage.catalog.task, genes, self.random.seed());
    }

    fn start(&mut self, genes: RSlice<'_, f64>) -> Load {
        let (mut load, task) = (self.empty.clone(), &self.stage.catalog.task);
        if !genes.is_empty() {
            let order = self.encoding.order(task, genes);
            match order.iter().find(|&&item| item >= task.items.len()) {
                Some(item) => self.stage.crew.blame(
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
        let catalog = &self.stage.catalog;
        let is_allowed = self.owns(load)
            && load
                .spaces
                .iter()
                .any(|space| is_possible(catalog, &load.in_stock, space, step))
            && self.allows(load, step);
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
        let (mut adjusters, stage, caller) = (
            mem::take(&mut self.adjusters),
            Arc::clone(&self.stage),
            self.caller,
        );
        for (index, adjuster) in adjusters.iter_mut().enumerate() {
            if self.owns(load) {
                self.caller = (Slot::Adjuster, index);
                let settled = settled.min(load.moves.len());
                self.lend(&stage.catalog, |workshop| {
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
