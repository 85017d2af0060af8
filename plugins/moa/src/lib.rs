//! The MOA packer of Li et al. (2018) as moapack plugins.

/// The `moa` plugin set.
pub fn plugin() -> moapack_framework::Plugin {
    moapack_framework::plugin! { name: "moa" }
}
