//! Searches. Each hands its finished loads to the recipe's adjusters.

mod beam;
mod brkga;
mod grasp;
mod greedy;

pub use beam::Beam;
pub use brkga::Brkga;
pub use grasp::Grasp;
pub use greedy::Greedy;

use moapack_framework::{Load, Workshop};

/// The loads in one batch: enough for the threads, and little to lose when time is up.
const LOADS_PER_BATCH: usize = 16;

/// An empty load that follows new genes.
fn start_anew(workshop: &mut Workshop) -> Load {
    let genes = workshop.draw();
    workshop.start(&genes)
}

/// Finishes a load, then lets the adjusters try so many times to improve it. Returns its score.
fn finish_and_improve(workshop: &mut Workshop, load: &mut Load, tries: usize) -> f64 {
    let mut score = workshop.complete(load);
    for _ in 0..tries {
        let mut adjusted = load.clone();
        workshop.adjust(&mut adjusted, 0);
        if adjusted.moves() != load.moves() {
            let new_score = workshop.complete(&mut adjusted);
            if new_score > score {
                (*load, score) = (adjusted, new_score);
            }
        }
    }
    score
}
