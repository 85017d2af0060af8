//! Making a load again move by move, and noting what each part says on the way.

use std::time::{Duration, Instant};

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::ROption;

use super::checker::{is_possible, plain_turn};
use super::factory::ConstraintPart;
use super::limits::Limits;
use super::shared_catalog::SharedCatalog;
use super::worker::Worker;
use super::{Engine, Layout};
use crate::abi::{RawVeto, RawVeto_TO};
use crate::host::PackError;
use crate::host::scale::Scale;
use crate::host::trace::{Choice, LoadTrace, MoveTrace, PartTime, Refusal, Region};
use crate::{Catalog, Cuboid, List, Load, Move, Proposals, Slot, Task, Turn};

const CANDIDATES: usize = 5;
/// Of the spaces, and of the regions that one move loses, the largest so many are listed.
const MOST_LISTED: usize = 40;

#[derive(Default)]
struct Refused {
    pieces: usize,
    moves: Vec<Move>,
}

struct Noted {
    step: Move,
    spaces: Vec<Cuboid>,
    space: Option<Cuboid>,
    first_space: Option<Cuboid>,
    candidates: Vec<(Move, f64)>,
    /// For each constraint that watches loads.
    refused: Vec<Refused>,
    lost: Vec<Cuboid>,
}

/// Calls and their time.
type Tally = (u64, Duration);

fn timed<T>(tally: &mut Tally, call: impl FnOnce() -> T) -> T {
    let (start, result) = (Instant::now(), call());
    *tally = (tally.0 + 1, tally.1 + start.elapsed());
    result
}

pub(super) struct Explainer {
    /// The encoding, the placement, the merge rule, and the constraints that watch loads.
    parts: Vec<(Slot, &'static str)>,
    tallies: Vec<Tally>,
    moves: Vec<Noted>,
    began: Instant,
}

const OTHER_PARTS: [Slot; 3] = [Slot::Encoding, Slot::Placement, Slot::Merge];

struct Veto<'a> {
    turn: Turn<'a>,
    space: Cuboid,
    watchers: &'a mut [ConstraintPart],
    refused: &'a mut [Refused],
    tallies: &'a mut [Tally],
}

impl RawVeto for Veto<'_> {
    fn allows(&mut self, step: &Move) -> bool {
        is_possible(self.turn.catalog, self.turn.offered, &self.space, step)
            && (0..self.watchers.len()).all(|index| {
                let turn = Turn {
                    notes: self.turn.load.notes[index][..].into(),
                    ..self.turn
                };
                let is_allowed = timed(&mut self.tallies[index], || {
                    self.watchers[index].allows_move(&turn, step)
                });
                self.refused[index]
                    .moves
                    .extend((!is_allowed).then_some(*step));
                is_allowed
            })
    }
}

impl Explainer {
    pub fn new(worker: &Worker) -> Result<Self, PackError> {
        let (factory, task) = (worker.shared.factory, &worker.shared.catalog.task);
        let mut parts =
            Vec::from(OTHER_PARTS.map(|slot| (slot, factory.chosen.only(slot).part.name())));
        for (one, mut part) in factory
            .chosen
            .in_slot(Slot::Constraint)
            .zip(factory.constraints(task)?)
        {
            parts.extend(
                part.watches_loads()
                    .then(|| (Slot::Constraint, one.part.name())),
            );
        }
        Ok(Self {
            tallies: vec![Tally::default(); parts.len()],
            parts,
            moves: Vec::new(),
            began: Instant::now(),
        })
    }

    /// Asks the placement and the constraints about the space in which a move is made.
    pub fn before(&mut self, worker: &mut Worker, load: &Load, step: &Move) {
        let (catalog, watchers) = (&worker.shared.catalog, &mut worker.checker.watchers);
        let (own, of_watchers) = self.tallies.split_at_mut(OTHER_PARTS.len());
        let mut spaces = load.spaces.to_vec();
        spaces.retain(|space| plain_turn(catalog, load, 0).fitting(space).next().is_some());
        let turn = Turn {
            spaces: spaces[..].into(),
            ..plain_turn(catalog, load, 0)
        };
        let first = (!spaces.is_empty())
            .then(|| timed(&mut own[1], || worker.placement.choose_space(&turn)));
        let first_space = first.and_then(|index| spaces.get(index)).copied();
        let space = first_space
            .iter()
            .chain(&spaces)
            .copied()
            .find(|space| is_possible(catalog, &load.in_stock, space, step));
        let mut refused = Vec::from_iter(watchers.iter().map(|_| Refused::default()));
        let (mut moves, mut scores) = (List::new(), List::new());
        if let Some(space) = space {
            let mut offered = load.in_stock.clone();
            for (index, constraint) in watchers.iter_mut().enumerate() {
                let fitting = |offered| Turn { offered, ..turn }.fitting(&space).count();
                let (turn, mut narrowed) = (
                    Turn {
                        notes: load.notes[index][..].into(),
                        ..turn
                    },
                    offered.clone(),
                );
                timed(&mut of_watchers[index], || {
                    constraint.narrow(&turn, &space, &mut narrowed)
                });
                narrowed.intersect(&offered);
                refused[index].pieces = fitting(&offered) - fitting(&narrowed);
                offered = narrowed;
            }
            let turn = Turn {
                offered: &offered,
                ..turn
            };
            let mut veto = Veto {
                turn,
                space,
                watchers,
                refused: &mut refused,
                tallies: of_watchers,
            };
            let veto = ROption::RSome(RawVeto_TO::from_ptr(&mut veto, TD_Opaque));
            let mut proposals = Proposals {
                moves: &mut moves,
                scores: &mut scores,
                wanted: CANDIDATES,
                bar: f64::NEG_INFINITY,
                veto,
            };
            timed(&mut own[1], || {
                worker.placement.propose(&turn, &space, &mut proposals)
            });
        }
        let candidates = moves.iter().copied().zip(scores.iter().copied()).collect();
        self.moves.push(Noted {
            step: *step,
            spaces,
            space,
            first_space,
            candidates,
            refused,
            lost: Vec::new(),
        });
        self.began = Instant::now();
    }

    /// Notes what was in a space that some item fits, and no longer is.
    pub fn after(&mut self, worker: &Worker, load: &Load) {
        self.tallies[2] = (
            self.tallies[2].0 + 1,
            self.tallies[2].1 + self.began.elapsed(),
        );
        let (task, Some(noted)) = (&worker.shared.catalog.task, self.moves.last_mut()) else {
            return;
        };
        let is_usable = |space: &&Cuboid| {
            task.items
                .iter()
                .flat_map(|item| &item.sizes)
                .any(|&size| space.fits(size))
        };
        let mut lost = Vec::new();
        for space in noted
            .spaces
            .iter()
            .filter(|space| !load.spaces.contains(space))
        {
            cut(&mut lost, space);
            lost.push(*space);
        }
        load.spaces
            .iter()
            .filter(is_usable)
            .for_each(|space| cut(&mut lost, space));
        noted.lost = lost;
    }

    pub fn finish(self, catalog: &Catalog, scale: &Scale) -> LoadTrace {
        let region = |cuboid: &Cuboid| {
            let placed = scale.placed_box(0, *cuboid);
            Region {
                at: placed.at,
                size: placed.size,
            }
        };
        let largest = |all: &[Cuboid]| {
            let mut all = all.to_vec();
            all.sort_by(|a, b| b.volume().total_cmp(&a.volume()));
            Vec::from_iter(all.iter().take(MOST_LISTED).map(region))
        };
        let choice = |step: &Move, score| {
            let contents = catalog.pieces[step.piece()].contents.iter();
            let items = contents
                .map(|count| (catalog.task.items[count.item].id().to_owned(), count.boxes))
                .collect();
            Choice {
                place: region(&step.cuboid),
                items,
                score,
            }
        };
        let mut counted = Vec::from_iter(
            self.moves
                .iter()
                .flat_map(|noted| noted.step.grids(catalog))
                .map(|grid| grid.cuboid()),
        );
        let moves = self.moves.iter().map(|noted| {
            let mut lost = noted.lost.clone();
            counted.iter().for_each(|other| cut(&mut lost, other));
            counted.extend(&lost);
            let rank = noted.candidates.iter().position(|(step, _)| {
                (step.piece, step.cuboid) == (noted.step.piece, noted.step.cuboid)
            });
            let names = self.parts[OTHER_PARTS.len()..].iter().zip(&noted.refused);
            let refusals = names
                .filter(|(_, own)| own.pieces + own.moves.len() > 0)
                .map(|((_, name), own)| Refusal {
                    constraint: (*name).to_owned(),
                    pieces: own.pieces,
                    moves: own.moves.len(),
                    example: own.moves.first().map(|step| choice(step, None)),
                });
            MoveTrace {
                made: choice(&noted.step, rank.map(|rank| noted.candidates[rank].1)),
                rank: rank.map(|rank| rank + 1),
                spaces: largest(&noted.spaces),
                space: noted.space.as_ref().map(region),
                first_space: noted.first_space.as_ref().map(region),
                candidates: noted
                    .candidates
                    .iter()
                    .map(|(step, score)| choice(step, Some(*score)))
                    .collect(),
                refusals: refusals.collect(),
                lost_share: lost.iter().map(Cuboid::volume).sum::<f64>().abs()
                    / catalog.task.room.volume(),
                lost: largest(&lost),
            }
        });
        let parts = self
            .parts
            .iter()
            .zip(&self.tallies)
            .map(|(&(slot, name), &(calls, time))| PartTime {
                slot: slot.name().to_owned(),
                name: name.to_owned(),
                calls,
                seconds: time.as_secs_f64(),
            });
        LoadTrace {
            container: catalog.task.container_id().to_owned(),
            moves: moves.collect(),
            parts: parts.collect(),
        }
    }
}

/// Takes a cuboid out of disjoint ones, which stay disjoint.
fn cut(all: &mut Vec<Cuboid>, taken: &Cuboid) {
    for mut rest in Vec::from_iter(all.extract_if(.., |one| one.intersects(taken))) {
        for axis in 0..3 {
            let (mut before, mut after) = (rest, rest);
            (before.max[axis], after.min[axis]) = (taken.min[axis], taken.max[axis]);
            all.extend(
                [before, after]
                    .into_iter()
                    .filter(|part| part.min[axis] < part.max[axis]),
            );
            (rest.min[axis], rest.max[axis]) = (
                rest.min[axis].max(taken.min[axis]),
                rest.max[axis].min(taken.max[axis]),
            );
        }
    }
}

impl Engine {
    /// The layout is of the task's items, and the task is not yet settled.
    pub fn explain(
        &self,
        task: Task,
        layout: &Layout,
        scale: &Scale,
    ) -> Result<LoadTrace, PackError> {
        let task = self.settle(task)?;
        let pieces = self.factory.searches(&task)?[0].pieces();
        let (mut tally, limits) = (
            Tally::default(),
            Limits {
                pieces,
                ..Limits::default()
            },
        );
        let (shared, indexes) = timed(&mut tally, || {
            SharedCatalog::open(self, &task, limits, pieces, 0, &layout.pieces)
        })?;
        let mut worker = Worker::new(&shared)?;
        let (mut explainer, mut load) = (Explainer::new(&worker)?, worker.empty.clone());
        explainer.tallies[0] = tally;
        for (step, piece) in layout.moves.iter().zip(indexes) {
            let step = Move { piece, ..*step };
            explainer.before(&mut worker, &load, &step);
            worker.force(&mut load, &step);
            explainer.after(&worker, &load);
        }
        self.factory
            .check()
            .map(|()| explainer.finish(&shared.catalog, scale))
    }
}
