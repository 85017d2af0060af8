//! Why a load came out as it did: what the parts say about each of its moves.
//!
//! A trace is made after the run, by making each load again. The search is not part of that, so a
//! move that it chose by looking ahead need not be the placement's first choice.
//!
//! ```
//! use moapack_framework::host::trace::Trace;
//! fn costliest_move(trace: &Trace) -> Option<usize> {
//!     let moves = &trace.loads.first()?.moves;
//!     (0..moves.len()).max_by(|&a, &b| moves[a].lost_share.total_cmp(&moves[b].lost_share))
//! }
//! ```

use crate::model::{Decimal, Plan};

macro_rules! records {
    ($($record:item)*) => {$(
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        $record
    )*};
}

records! {
    /// The loads of a run.
    pub struct Trace {
        /// The name of the recipe.
        pub recipe: String,
        /// Each different load, with its boxes in the order of the moves. It need not be a valid plan.
        #[cfg_attr(feature = "serde", serde(skip))]
        pub plan: Plan,
        /// One for each container of `plan`.
        pub loads: Vec<LoadTrace>,
    }

    /// One load.
    pub struct LoadTrace {
        /// The id of its container type.
        pub container: String,
        /// Its moves, in the order made.
        pub moves: Vec<MoveTrace>,
        /// What the parts took to make it once.
        pub parts: Vec<PartTime>,
    }

    /// One move.
    pub struct MoveTrace {
        /// The piece and its place.
        pub made: Choice,
        /// Its place among the `candidates`, from 1.
        pub rank: Option<usize>,
        /// The largest free spaces before it that some piece fits.
        pub spaces: Vec<Region>,
        /// The space that it was made in. There is none if a repair or a planner put it there.
        pub space: Option<Region>,
        /// The space that the placement would fill first.
        pub first_space: Option<Region>,
        /// The placement's best moves in `space`.
        pub candidates: Vec<Choice>,
        /// What the constraints ruled out there.
        pub refusals: Vec<Refusal>,
        /// The largest regions that were in a usable space before it, are in none after it, and stay empty.
        pub lost: Vec<Region>,
        /// The share of the container that all such regions take.
        pub lost_share: f64,
    }

    /// A cuboid, in the problem's unit.
    pub struct Region {
        /// Its corner nearest the origin.
        pub at: [Decimal; 3],
        /// Its extents.
        pub size: [Decimal; 3],
    }

    /// A piece in a place.
    pub struct Choice {
        /// The place.
        pub place: Region,
        /// The id of each item in the piece, with its number of boxes.
        pub items: Vec<(String, u32)>,
        /// The placement's score.
        pub score: Option<f64>,
    }

    /// What one constraint ruled out in a space.
    pub struct Refusal {
        /// Its name.
        pub constraint: String,
        /// The fitting pieces that it took off the offer.
        pub pieces: usize,
        /// The moves that the placement offered and it refused.
        pub moves: usize,
        /// The first of those.
        pub example: Option<Choice>,
    }

    /// The calls on one part. A placement's time includes that of the constraints which it asks,
    /// and a merge rule's that of their notes.
    pub struct PartTime {
        /// Its slot.
        pub slot: String,
        /// Its name.
        pub name: String,
        /// The number of calls.
        pub calls: u64,
        /// Their time.
        pub seconds: f64,
    }
}

impl Trace {
    /// The indexes of the first load, and of its first move, in which two traces differ.
    pub fn first_difference(&self, other: &Self) -> Option<(usize, usize)> {
        (0..self.loads.len().max(other.loads.len())).find_map(|load| {
            let [own, others] = [self, other]
                .map(|trace| trace.loads.get(load).map_or(&[][..], |load| &load.moves));
            let is_same = |(a, b): &(&MoveTrace, &MoveTrace)| {
                (&a.made.place, &a.made.items) == (&b.made.place, &b.made.items)
            };
            let same = own.iter().zip(others).take_while(is_same).count();
            (same < own.len().max(others.len())).then_some((load, same))
        })
    }
}
