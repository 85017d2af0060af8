//! The `blocks` plugin set as a loadable library.
