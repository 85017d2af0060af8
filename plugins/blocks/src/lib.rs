//! The fast parts of moapack: the recipe `moa-blocks`.
//!
//! | slot | part | after |
//! |---|---|---|
//! | encoding | `blocks` | Fanslau and Bortfeldt (2010) |
//! | placement | `scored` | Araya, Guerrero and Núñez (2017) |
//! | merge rule | `maximal` | Parreño et al. (2008) |
//! | adjuster | `region-rebuild` | |
//! | search | `moa-beam` | Li et al. (2018), with beam look-ahead |

mod beam;
mod corners;
mod encoding;
mod height_map;
mod lanes;
mod merge;
mod placement;
mod rebuild;
mod search;

pub use corners::CORNER_GENES;

moapack_framework::carry_sources!();

/// The `blocks` plugin set.
///
/// ```
/// assert_eq!(moapack_blocks::plugin().name(), "blocks");
/// ```
pub fn plugin() -> moapack_framework::Plugin {
    moapack_framework::plugin! {
        name: "blocks",
        search: [search::MoaBeam],
        encoding: [encoding::Blocks],
        placement: [placement::Scored],
        merge: [merge::Maximal],
        adjuster: [rebuild::RegionRebuild],
    }
}

/// The `online` plugin set: the placement `height-map`.
///
/// ```
/// assert_eq!(moapack_blocks::online_plugin().name(), "online");
/// ```
pub fn online_plugin() -> moapack_framework::Plugin {
    moapack_framework::plugin! { name: "online", placement: [height_map::HeightMap] }
}
