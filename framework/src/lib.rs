//! The framework of moapack: the traits that packing heuristics implement, and the host that runs them.
//!
//! Parts in six slots load one container, and two more decide the plan:
//!
//! | slot | decides |
//! |---|---|
//! | [`Encoding`] | what a candidate is made of, and how one is drawn or varied |
//! | [`Placement`] | which piece goes where next |
//! | [`MergeRule`] | what the free space is after a move |
//! | [`Adjuster`] | how a load is improved |
//! | [`Constraint`] | which orientations, moves, finished loads and plans are allowed |
//! | [`Search`] | the loop over those |
//! | [`Planner`] | which containers are used, and which boxes go into each |
//! | [`Objective`] | which of two plans is better |
//!
//! A plugin implements [`Part`] and a slot's trait for each of its parts, and lists them in
//! [`export_plugin!`]. This is a whole one:
//!
//! ```standalone_crate
//! use moapack_framework::{Cuboid, Move, Options, Part, Placement, Proposals, Task, Turn};
//!
//! struct Tallest;
//!
//! impl Part for Tallest {
//!     const NAME: &str = "tallest";
//!     const ABOUT: &str = "The tallest piece that fits";
//!     fn new(_: &Task, _: &Options) -> Result<Self, String> { Ok(Self) }
//! }
//!
//! impl Placement for Tallest {
//!     fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
//!         for piece in turn.fitting(space) {
//!             let step = Move::new(turn.catalog(), piece, space.min);
//!             proposals.offer(step.cuboid().size()[2].into(), step);
//!         }
//!     }
//! }
//!
//! moapack_framework::export_plugin! { name: "mine", placement: [Tallest] }
//! # fn main() {}
//! ```
//!
//! Parts work in whole steps of length and weight, on these:
//!
//! | word | meaning |
//! |---|---|
//! | [`Task`] | one container, and the [`BoxType`]s on offer for it |
//! | [`Piece`] | a box or a block of boxes, made of [`Grid`]s of like boxes |
//! | [`Catalog`] | all the pieces of a task |
//! | [`Move`] | a piece in a place |
//! | [`Load`] | the moves made so far, and the free spaces that they leave |
//! | [`Turn`] | all of the above, while a move is chosen |
//! | [`Shipment`] | all the cargo, and the [`ContainerType`]s in stock |
//! | [`Pattern`] | a finished, allowed load of one container |
//! | [`Allocation`] | a whole plan: a pattern for each container, and the boxes left over |
//!
//! A program that runs plugins turns on the `host` feature, and works on the problems and plans
//! of [`model`]. The `serde` feature adds `Serialize` and `Deserialize` for problems, plans and
//! recipes, in the formats of their files.
//!
//! What is documented here only grows within version 1. Items hidden from these pages belong to
//! moapack's own crates, and may change in any release.

#![warn(missing_docs)]

#[doc(hidden)]
pub mod abi;
#[cfg(feature = "host")]
pub mod host;
pub mod model;
mod packing;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod serial;
mod shipment;
mod slots;
#[doc(hidden)]
pub mod sources;
pub mod stowage;
#[doc(hidden)]
pub mod text;

pub use abi::Plugin;
/// Floating-point functions that give the same bits on every machine, unlike `f64::powf`.
pub use libm;
pub use packing::*;
pub use shipment::*;
pub use slots::*;
/// A plugin's events reach the host's log.
pub use tracing;

carry_sources!();
