//! Problems and plans in and out: JSON, packing lists, OR-Library files and standard equipment.
//!
//! ```
//! use moapack_formats::{ReadOptions, Source, read_source};
//!
//! let list = Source::new("order.csv", "name,length (cm),width (cm),height (cm),qty\nlamp,50,40,30,8")?;
//! let mut options = ReadOptions::default();
//! options.containers.push("20ft".parse()?);
//! assert_eq!(read_source(&list, &options)?.problem.boxes(), 8);
//! # Ok::<(), moapack_formats::Error>(())
//! ```
//!
//! Items hidden from these pages belong to moapack's own crates, and may change in any release.

#![warn(missing_docs)]
#![expect(
    clippy::result_large_err,
    reason = "a finding is large, and its public fields cannot be boxed"
)]

mod destination;
#[doc(hidden)]
pub mod equipment;
mod error;
mod finding;
pub mod instances;
pub mod json;
#[doc(hidden)]
pub mod list;
mod options;
#[doc(hidden)]
pub mod or_library;
mod orders;
#[doc(hidden)]
pub mod paths;
mod read;
mod rule;
#[doc(hidden)]
pub mod size;
mod source;
mod spec;
mod tariff;

pub use destination::{Destination, Unfinished};
pub use equipment::{Equipment, Fleet, PalletEquipment};
use error::Result;
pub use error::{Error, ErrorKind};
pub use finding::{Code, Finding, Fragment, Mention, Remedy};
pub use list::{
    Answer, CellEdit, DecimalMark, ListColumn, ListRow, ListSheet, ListTable, RowKind,
    SavedReading, silence_caught_panics,
};
// The packing lists count against the same limit as JSON.
use moapack_framework::serial as attribute_budget;
pub use options::ReadOptions;
pub use orders::{Orders, read_each};
pub use read::{Reading, read, read_plan, read_saved_reading, read_sheets, read_source};
pub use rule::Rule;
pub use source::Source;
pub use tariff::{Bands, Divisor};
