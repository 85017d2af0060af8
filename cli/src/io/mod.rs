//! Reading problems and plans, and writing them.

mod attribute_budget;
mod destination;
pub mod equipment;
mod input;
pub mod instances;
pub mod json;
pub mod list;
pub mod or_library;
mod output;
mod overrides;
pub mod source;
pub mod terminal;

pub use destination::Destination;
pub use input::{Input, InputArgs};
pub use output::{Format, OutputArgs, Outputs};
pub use overrides::Overrides;
