//! The loading rules of moapack as plugins.

mod orientations;

/// The `constraints` plugin set.
pub fn plugin() -> moapack_framework::Plugin {
    moapack_framework::plugin! { name: "constraints", constraint: [orientations::Orientations] }
}
