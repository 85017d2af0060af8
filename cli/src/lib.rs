//! The `moapack` program.
//!
//! This library serves the program's own tests and benchmarks and the Python package, and may
//! change in any release. To pack from Rust, use `moapack-standard`.

mod commands;
mod program;
mod questions;
mod run;
#[cfg(feature = "serve")]
mod serve;
mod status;
mod terminal;

use moapack_standard::Error;
pub use program::Program;
#[doc(hidden)]
pub use run::run;

type Result<T, E = Error> = std::result::Result<T, E>;
