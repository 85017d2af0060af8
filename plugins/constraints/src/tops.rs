//! The moves of a load by the height of their tops.

use moapack_framework::{Cuboid, Length, List, Move, Turn};

/// Not tuned: the buckets are copied with each load, and a load has some dozens of heights.
const BUCKET_BITS: u32 = 6;
pub(crate) const BUCKETS: usize = 1 << BUCKET_BITS;

/// Finds the moves that something stands on without looking at all of them, each with a figure
/// that a constraint keeps for it. It takes up the whole of that constraint's notes.
///
/// ```
/// use moapack_constraints::tools::Tops;
/// use moapack_framework::{List, Move, Turn};
///
/// // As `Constraint::note`: each move's figure is the number of moves in its stack.
/// fn note(turn: &Turn, step: &Move, notes: &mut List<i64>) {
///     let under = Tops::new(turn, notes).under(step.cuboid());
///     let below = under.map(|(_, stacked)| stacked).max().unwrap_or(0);
///     Tops::note(notes, step, below + 1);
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Tops<'a> {
    moves: &'a [Move],
    /// A hash table by height. First, for each bucket, the index of its latest note or 0. Then a note
    /// for each move: its figure in the upper half, and the index of the bucket's previous note.
    notes: &'a [i64],
}

impl<'a> Tops<'a> {
    /// Reads notes in which each of the turn's moves was [noted](Self::note): [`Turn::notes`], or in
    /// `Constraint::note` the list that it is given.
    #[inline]
    pub fn new(turn: &Turn<'a>, notes: &'a [i64]) -> Self {
        let moves = turn.load().moves();
        Self { moves, notes }
    }

    /// Adds a move with its figure. Call it once in each `Constraint::note`.
    #[inline]
    pub fn note(notes: &mut List<i64>, step: &Move, figure: i32) {
        if notes.is_empty() {
            notes.extend_from_slice(&[0; BUCKETS]);
        }
        let index = notes.len() as i64;
        let previous = std::mem::replace(&mut notes[bucket(step.cuboid().max[2])], index);
        notes.push(i64::from(figure) << 32 | previous);
    }

    /// The moves whose tops share area with the bottom of a cuboid, each with its figure, latest first.
    ///
    /// # Panics
    /// Unless there is a note for each move.
    #[inline]
    pub fn under(self, upper: &Cuboid) -> impl Iterator<Item = (&'a Move, i32)> {
        let Self { moves, notes } = self;
        assert!(
            notes.len().saturating_sub(BUCKETS) == moves.len(),
            "the notes are not those of `Tops::note` for each move"
        );
        let mut next = notes.get(bucket(upper.min[2])).map_or(0, |&at| at as usize);
        let in_bucket = std::iter::from_fn(move || {
            let (lower, note) = (moves.get(next.wrapping_sub(BUCKETS))?, notes[next]);
            next = note as u32 as usize;
            Some((lower, (note >> 32) as i32))
        });
        in_bucket.filter(|(lower, _)| upper.rests_on(lower.cuboid()))
    }
}

/// Fibonacci hashing, as heights are often multiples of one number.
#[inline]
pub(crate) fn bucket(height: Length) -> usize {
    ((height as u32).wrapping_mul(0x9E37_79B9) >> (u32::BITS - BUCKET_BITS)) as usize
}
