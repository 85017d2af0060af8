//! Plain beam search (Lowerre 1976; Ow and Morton 1988): a state is worth what it holds, with no look-ahead.

use std::collections::HashSet;

use moapack_framework::{List, Load, Move, Options, Part, Run, Search, Setting, Task};
use moapack_moa::repeats::add_to_fingerprint;

use super::{finish_and_improve, start_anew};

/// A batch that time cuts short is lost.
const STATES_PER_BATCH: usize = 256;
/// The entries (moves and items) in all the states of one level, which bounds the memory.
const MOST_ENTRIES: usize = 1 << 19;
/// The entries that one pass copies. Only loads of very many pieces reach it.
const MOST_COPIES: usize = 1 << 30;

pub struct Beam {
    width: usize,
    branches: usize,
}

impl Part for Beam {
    const NAME: &str = "beam";
    const ABOUT: &str = "Keeps the fullest states after each move, and starts again twice as wide";
    const OPTIONS: &[Setting] = &[
        Setting::integer(
            "width",
            "2048",
            1,
            1_000_000,
            "States kept in the last and widest pass",
        ),
        Setting::integer("branches", "4", 1, 1000, "Moves tried from each state"),
    ];

    fn new(_: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            width: options.integer("width"),
            branches: options.integer("branches"),
        })
    }
}

struct State {
    load: Load,
    moves: List<Move>,
    /// The appeal of its pieces.
    value: f64,
    fingerprint: u64,
}

struct Child<'a> {
    parent: &'a Load,
    step: Move,
    value: f64,
    fingerprint: u64,
}

impl Search for Beam {
    fn search(&mut self, run: &mut Run) {
        // A beam of width 1 is a greedy pass, which also tells how large a state is.
        let Some(moves) = run.batch(1, |workshop, _| {
            let mut load = start_anew(workshop);
            finish_and_improve(workshop, &mut load, 1);
            load.moves().len().max(1)
        }) else {
            return;
        };
        let entries = moves[0] + run.catalog().task().items().len();
        let widest = self
            .width
            .min(MOST_ENTRIES / entries)
            .min(MOST_COPIES / entries / moves[0]);
        let mut width = 1;
        while width < widest {
            width = widest.min(2 * width);
            if self.pass(run, width) != Some(true) {
                return;
            }
        }
    }
}

impl Beam {
    /// Returns whether the beam was ever too narrow for all states; `None` if the run is over.
    fn pass(&self, run: &mut Run, width: usize) -> Option<bool> {
        let mut states = run.batch(1, |workshop, _| {
            let (mut load, mut moves) = (start_anew(workshop), List::new());
            workshop.propose(&mut load, self.branches, &mut moves);
            State {
                load,
                moves,
                value: 0.0,
                fingerprint: 0,
            }
        })?;
        let mut was_narrow = false;
        while !states.is_empty() {
            let mut children = children(run, &states);
            was_narrow |= children.len() > width;
            children.truncate(width);
            let mut next = Vec::with_capacity(children.len());
            for chunk in children.chunks(STATES_PER_BATCH) {
                next.extend(run.batch(chunk.len(), |workshop, index| {
                    let Child {
                        parent,
                        step,
                        value,
                        fingerprint,
                    } = chunk[index];
                    let (mut load, mut moves) = (parent.clone(), List::new());
                    if workshop.place(&mut load, &step) {
                        workshop.propose(&mut load, self.branches, &mut moves);
                    }
                    if moves.is_empty() {
                        finish_and_improve(workshop, &mut load, 1);
                    }
                    State {
                        load,
                        moves,
                        value,
                        fingerprint,
                    }
                })?);
            }
            states = next;
        }
        Some(was_narrow)
    }
}

/// The different states one move on, fullest first.
fn children<'a>(run: &Run, states: &'a [State]) -> Vec<Child<'a>> {
    let (pieces, mut seen) = (run.catalog().pieces(), HashSet::new());
    let all = states.iter().flat_map(|state| {
        state.moves.iter().map(|step| Child {
            parent: &state.load,
            step: *step,
            value: state.value + pieces[step.piece()].appeal(),
            fingerprint: add_to_fingerprint(state.fingerprint, step),
        })
    });
    let mut children: Vec<Child> = all.filter(|child| seen.insert(child.fingerprint)).collect();
    children.sort_by(|a, b| b.value.total_cmp(&a.value));
    children
}
