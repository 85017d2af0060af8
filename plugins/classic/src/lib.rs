//! Packing heuristics from the literature as moapack plugins.

/// The `classic` plugin set.
pub fn plugin() -> moapack_framework::Plugin {
    moapack_framework::plugin! { name: "classic" }
}
