//! Packing heuristics from the literature, to mix with other parts and to compare against.
//!
//! | slot | parts |
//! |---|---|
//! | encoding | `random-keys`, `volume-sorted` |
//! | placement | `deepest-bottom-left`, `best-fit`, `extreme-points`, `wall-building` |
//! | merge rule | `none`, `guillotine` |
//! | adjuster | `none`, `refill` |
//! | search | `greedy`, `grasp`, `beam`, `brkga` |

mod adjuster;
mod encoding;
mod merge;
mod placement;
mod search;

moapack_framework::carry_sources!();

/// The `classic` plugin set.
///
/// ```
/// assert_eq!(moapack_classic::plugin().name(), "classic");
/// ```
pub fn plugin() -> moapack_framework::Plugin {
    moapack_framework::plugin! {
        name: "classic",
        search: [search::Greedy, search::Grasp, search::Beam, search::Brkga],
        encoding: [encoding::RandomKeys, encoding::VolumeSorted],
        placement: [
            placement::DeepestBottomLeft,
            placement::BestFit,
            placement::ExtremePoints,
            placement::WallBuilding
        ],
        merge: [merge::NoMerging, merge::Guillotine],
        adjuster: [adjuster::NoAdjustment, adjuster::Refill],
    }
}
