//! The MOA packer of Li et al. (2018) as moapack plugins.
