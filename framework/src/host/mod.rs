//! What a program needs to run plugins.

mod br;
pub mod limits;
mod validate;

pub use br::br_instance;
pub use validate::{ProblemError, validate};
