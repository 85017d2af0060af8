//! The `moa` plugin set as a loadable library.
