//! The `constraints` plugin set as a loadable library.
