//! The library's formats, described for the OpenAPI document.
//!
//! The model reads and writes JSON by hand, to keep decimals exact, so no schema can be derived
//! from it. These types are never made. A problem's keys come from the model's tables, and tests
//! hold the others against the real ones.

#![expect(dead_code)]

mod plan;
mod problem;

pub use plan::Plan;
pub use problem::Problem;
