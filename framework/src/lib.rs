//! The framework of moapack: the traits that packing heuristics implement, and the host that runs them.
//!
//! A packer is made of parts in six slots:
//!
//! | slot | decides |
//! |---|---|
//! | [`Encoding`] | what a candidate is made of, and how one is drawn or varied |
//! | [`Placement`] | which piece goes where next |
//! | [`MergeRule`] | what the free space is after a move |
//! | [`Adjuster`] | how a load is improved |
//! | [`Constraint`] | which orientations, moves and finished loads are allowed |
//! | [`Search`] | the loop over those |
//!
//! A plugin implements [`Part`] and a slot's trait for each of its parts, and lists them in
//! [`export_plugin!`]. A program that runs plugins turns on the `host` feature.

#![warn(missing_docs)]

#[doc(hidden)]
pub mod abi;
#[cfg(feature = "host")]
pub mod host;
pub mod model;
mod packing;
mod slots;
#[doc(hidden)]
pub mod sources;
pub mod text;

pub use abi::Plugin;
/// Floating-point functions that give the same bits on every machine, unlike `f64::powf`.
pub use libm;
pub use packing::*;
pub use slots::*;
/// A plugin's events reach the host's log.
pub use tracing;

carry_sources!();
