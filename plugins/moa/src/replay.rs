//! Going back to an earlier state of a load.

use moapack_framework::{Load, Workshop};

/// A replay reads the clock once in this many moves.
pub(crate) const MOVES_PER_CLOCK: usize = 256;

/// The load of the first `count` moves; `None` if time is up or the merge rule no longer allows one.
pub fn first_moves(workshop: &mut Workshop, load: &Load, count: usize) -> Option<Load> {
    let mut replayed = workshop.restart(load);
    for moves in load.moves()[..count].chunks(MOVES_PER_CLOCK) {
        if workshop.is_interrupted()
            || !moves.iter().all(|step| workshop.place(&mut replayed, step))
        {
            return None;
        }
    }
    Some(replayed)
}
