//! Plans as people read them: a summary, a page with a 3D view, CSV and a workbook.
//!
//! Every function here takes a plan that `Packer::pack` made, or in which `verify` found no fault.
//!
//! ```
//! use moapack_framework::model::*;
//! let cube = [Decimal::ONE; 3];
//! let problem = Problem::new(vec![Container::new("bin", [2, 1, 1])], vec![Item::new("cube", cube, 1)]);
//! let placements = vec![PlacedBox { item: 0, at: [Decimal::ZERO; 3], size: cube }];
//! let plan = Plan::new(problem, vec![LoadedContainer { container: 0, placements }], Vec::new());
//! assert!(moapack_report::summary(&plan).contains("50.00%"));
//! ```
//!
//! Items hidden from these pages belong to moapack's own crates, and may change in any release.

#![warn(missing_docs)]

mod cautions;
#[doc(hidden)]
pub mod escape;
mod figures;
mod handling;
mod page;
mod pallets;
pub mod parcels;
mod rows;
mod steps;
mod summary;
#[cfg(test)]
mod tests;
mod text_table;
mod workbook;

#[doc(hidden)]
pub use handling::item_rules;
pub use page::{html, trace_html, trace_json, view_data};
pub use summary::summary;
#[doc(hidden)]
pub use summary::{aligned, boxes_loaded};
pub use text_table::csv;
pub use workbook::{Error, xlsx};
