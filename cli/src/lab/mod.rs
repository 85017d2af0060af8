//! Comparisons and snapshots of variants.
//!
//! A [`study`] hands runs to [`worker`] processes and appends each [`record`] to a [`store`]. The
//! [`analysis`] of the records is what a [`report`] shows.

pub mod analysis;
pub mod fingerprint;
pub mod record;
pub mod report;
pub mod snapshot;
pub mod statistics;
pub mod store;
pub mod study;
mod supervisor;
pub mod variant;
pub mod worker;
