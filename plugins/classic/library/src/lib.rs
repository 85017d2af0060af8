//! The `classic` plugin set as a loadable library.
