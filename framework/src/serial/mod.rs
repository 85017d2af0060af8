//! serde for problems and plans, in the JSON of their files.
//!
//! Writing is plain serde. Reading takes each value as serde_json's raw text, since only that keeps
//! a number's digits, and lets an error quote the value and name its item.

mod attribute_budget;
mod error;
mod node;
mod objects;
mod problem;
mod read_plan;
mod syntax;
mod values;
mod write_plan;

pub use attribute_budget::AttributeBudget;
pub use error::Error;
pub use problem::{read_fleet, read_problem};
pub use read_plan::read_plan;
pub use syntax::escape_controls;
pub(crate) use values::write_sides;
