//! What a program needs to run plugins.

mod br;
pub mod limits;
mod loading_order;
mod validate;
mod verify;

pub use br::br_instance;
pub use validate::{ProblemError, validate};
pub use verify::{Fault, FaultKind, verify};
