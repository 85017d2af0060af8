//! The palletiser of moapack: it decides which pallets to build for the containers.

mod attempts;
mod first;
mod full;
mod mixed;
mod rooms;
mod second;
mod sharing;
mod tactic;
mod top_up;

use moapack_framework::host::{PackError, Palletiser, Stages};

moapack_framework::carry_sources!();

/// Tries some ways to build the pallets with little effort, and gives the best the rest of the budget.
///
/// ```
/// moapack_framework::host::Registry::default().set_palletiser(moapack_pallets::BestTactic);
/// ```
pub struct BestTactic;

impl Palletiser for BestTactic {
    fn plan(&self, stages: &mut Stages) -> Result<(), PackError> {
        attempts::Attempts::new(stages).search()
    }
}
