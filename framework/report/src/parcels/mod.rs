//! The plans of many orders, which come one at a time: a table with a row for each parcel, and a summary.
//!
//! ```
//! use moapack_framework::model::Plan;
//! use moapack_report::parcels::Summary;
//! fn summary(plans: &[Plan]) -> String {
//!     let mut summary = Summary::default();
//!     plans.iter().for_each(|plan| summary.add(plan));
//!     summary.to_string()
//! }
//! assert!(summary(&[]).starts_with("Packed 0 orders"));
//! ```

mod summary;
mod table;

pub use summary::{Summary, Usage};
pub use table::{Workbook, csv_header, csv_rows};
