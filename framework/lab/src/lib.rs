//! The laboratory: which variant of a packer is better, and whether the difference is real.
//!
//! A [`Study`] runs [`Variants`] over instances and seeds under one [`Budget`], and gives a
//! [`Record`] of each run. Their [`Analysis`] holds the figures that a [`Report`] shows.
//!
//! ```
//! use moapack_formats::{ReadOptions, instances::expand};
//! use moapack_framework::host::{Recipe, Registry};
//! use moapack_lab::{Analysis, Budget, Error, Study, Variants};
//!
//! fn best(registry: &Registry, recipes: &[Recipe]) -> Result<String, Error> {
//!     let instances = expand(&["br7:1-10"], &ReadOptions::default())?.instances;
//!     let variants = Variants::new(registry, recipes)?;
//!     let records = Study::new(variants, instances, Budget::with_iterations(200)).run()?;
//!     Ok(Analysis::of(&records, None)?.overall[0].variant.clone())
//! }
//! assert!(best(&Registry::default(), &[]).is_err());
//! ```
//!
//! Items hidden from these pages belong to moapack's own crates, and may change in any release.

#![warn(missing_docs)]

mod analysis;
mod changes;
pub mod check;
mod error;
mod fingerprint;
mod record;
mod report;
mod runner;
mod selection;
mod shard;
pub mod snapshot;
mod statistics;
mod store;
mod study;
mod sweep;
mod variants;

#[doc(hidden)]
pub use analysis::find_variant;
pub use analysis::{Analysis, BestKnown, Curve, Gap, Measure, Pair, Row};
pub use changes::Changes;
use error::Result;
pub use error::{Error, ErrorKind};
pub use record::{Budget, InstanceRecord, Measures, Outcome, Record, VariantRecord};
pub use report::{Format, Plot, Report};
pub use runner::{Runner, Workers, serve};
pub use selection::Selection;
pub use shard::Shard;
pub use statistics::Summary;
pub use store::Results;
pub use study::{Event, Study};
pub use sweep::Sweep;
pub use variants::Variants;
