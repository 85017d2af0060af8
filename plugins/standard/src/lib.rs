//! moapack for programs: the shipped plugin sets and recipes, and one call for each thing that the
//! `moapack` command does.
//!
//! ```
//! # #[cfg(feature = "full")] {
//! use moapack_standard::{PackOptions, PlanFormat, ReadOptions, pack, read, render, verify};
//!
//! let problem = read("br7:1", &ReadOptions::default())?.problem;
//! let plan = pack(&problem, &PackOptions::with_iterations(100))?;
//! assert!(verify(&plan).is_empty() && plan.fill() > 0.8);
//! let page = render(&plan, PlanFormat::Html)?;
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! That takes the feature `full`. Without it, only the registry, the recipes and [`snapshot`] remain. That
//! is all that a plugin's tests need, and it builds much sooner.
//!
//! Items hidden from these pages belong to moapack's own crates, and may change in any release.

#![warn(missing_docs)]

#[cfg(feature = "full")]
mod full;
mod recipes;
mod registry;
pub mod snapshot;

#[cfg(feature = "full")]
pub use full::*;
pub use recipes::{DEFAULT_RECIPE, parse_recipe, recipe, recipe_names};
pub use registry::registry;

moapack_framework::carry_sources! {
    folders: ["recipes" at "$CARGO_MANIFEST_DIR/recipes"],
    with: [moapack_framework, moapack_blocks, moapack_classic, moapack_constraints, moapack_moa, moapack_pallets, moapack_planners, moapack_shipping],
}
