//! Packing heuristics from the literature as moapack plugins.
