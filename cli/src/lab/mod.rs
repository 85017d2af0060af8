//! Comparisons and snapshots of variants.

pub mod statistics;
