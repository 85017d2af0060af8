//! Beam search with greedy look-ahead (Araya and Riff 2014).

use moapack_framework::{List, Load, Move, Run, Workshop};

/// A batch is kept this small, as one that time cuts short is lost.
const MOST_JOBS: usize = 512;

/// Who does a beam's work: all threads of a run, or the one workshop of an adjuster.
pub trait Hands {
    /// The results of `job` for each number under `count`; `None` if the run is over.
    fn each<T: Send>(
        &mut self,
        count: usize,
        job: impl Fn(&mut Workshop, usize) -> T + Sync,
    ) -> Option<Vec<T>>;
}

impl Hands for Run<'_> {
    fn each<T: Send>(
        &mut self,
        count: usize,
        job: impl Fn(&mut Workshop, usize) -> T + Sync,
    ) -> Option<Vec<T>> {
        let mut results = Vec::with_capacity(count);
        for first in (0..count).step_by(MOST_JOBS) {
            results.extend(self.batch(MOST_JOBS.min(count - first), |workshop, index| {
                job(workshop, first + index)
            })?);
        }
        Some(results)
    }
}

impl Hands for Workshop<'_> {
    fn each<T: Send>(
        &mut self,
        count: usize,
        job: impl Fn(&mut Workshop, usize) -> T + Sync,
    ) -> Option<Vec<T>> {
        (!self.is_interrupted()).then(|| (0..count).map(|index| job(self, index)).collect())
    }
}

/// A finished load and its score, less any excess.
#[derive(Clone)]
pub struct Scored {
    /// The load.
    pub load: Load,
    /// What [`Workshop::complete`] said of it.
    pub score: f64,
}

/// What a beam found.
pub struct Found {
    /// Its best load.
    pub best: Scored,
    /// Whether it met no choice that it had to leave out, so that a wider one would find the same.
    pub is_exhaustive: bool,
}

struct State {
    load: Load,
    moves: List<Move>,
    /// The score of its greedy completion.
    score: f64,
}

#[derive(Clone, Copy)]
struct Child {
    parent: usize,
    step: usize,
    score: f64,
}

/// Finishes `start`, keeping `width` states at each move and trying `branches` moves from each.
pub fn beam(hands: &mut impl Hands, start: &Load, width: usize, branches: usize, give_up_below: f64) -> Option<Found> {
    let mut states = hands.each(1, |workshop, _| {
        let (mut load, mut moves) = (start.clone(), List::new());
        workshop.propose(&mut load, width * branches, &mut moves);
        State {
            score: workshop.complete(&mut load.clone()),
            load,
            moves,
        }
    })?;
    let mut is_exhaustive = states[0].moves.len() < width * branches;
    let mut best: Option<Scored> = None;
    loop {
        for finished in states.extract_if(.., |state| state.moves.is_empty()) {
            if best.as_ref().is_none_or(|best| finished.score > best.score) {
                best = Some(Scored {
                    load: finished.load,
                    score: finished.score,
                });
            }
        }
        if states.is_empty() {
            return best.map(|best| Found {
                best,
                is_exhaustive,
            });
        }
        let mut children = look_ahead(hands, &states)?;
        children.sort_by(|a, b| b.score.total_cmp(&a.score));
        if children[0].score < give_up_below {
 return None; }
        // Equal scores mostly mean the same boxes in another order. While there is room, they stay.
        if children.len() > width {
            children.dedup_by_key(|child| child.score);
            children.truncate(width);
            is_exhaustive = false;
        }
        states = hands.each(children.len(), |workshop, index| {
            let Child {
                parent,
                step,
                score,
            } = children[index];
            let (mut load, mut moves) = (states[parent].load.clone(), List::new());
            if workshop.place(&mut load, &states[parent].moves[step]) {
                workshop.propose(&mut load, branches, &mut moves);
            }
            State { load, moves, score }
        })?;
        is_exhaustive &= states.iter().all(|state| state.moves.len() < branches);
    }
}

/// Every move of every state, with the score of its greedy completion.
fn look_ahead(hands: &mut impl Hands, states: &[State]) -> Option<Vec<Child>> {
    let later_moves =
        |(parent, state): (usize, &State)| (1..state.moves.len()).map(move |step| (parent, step));
    let untried: Vec<(usize, usize)> = states.iter().enumerate().flat_map(later_moves).collect();
    let tried = hands.each(untried.len(), |workshop, index| {
        let (parent, step) = untried[index];
        workshop
            .look_ahead(&states[parent].load, &states[parent].moves[step])
            .map(|score| Child {
                parent,
                step,
                score,
            })
    })?;
    // A state's first move is the one that its own completion made.
    let firsts = states.iter().enumerate().map(|(parent, state)| Child {
        parent,
        step: 0,
        score: state.score,
    });
    Some(firsts.chain(tried.into_iter().flatten()).collect())
}
