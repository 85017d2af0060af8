//! What the feature `full` adds: read, pack, verify, write and compare.

mod checks;
mod compare;
mod each;
mod error;
mod open;
#[doc(hidden)]
pub mod options;
mod outputs;
mod pack;
mod reserve;
mod trace;
mod write;

pub use moapack_formats as formats;
pub use moapack_formats::{ReadOptions, Source, read, read_each, read_plan, read_source};
pub use moapack_framework as framework;
pub use moapack_framework::host::{revise, spare_room, verify, verify_with};
pub use moapack_lab as lab;
pub use moapack_report as report;

pub use checks::{check_required, check_valid, constraints_to_check};
pub use compare::compare;
pub use each::{EachFormat, EachWriter, pack_each};
pub use error::{Error, ErrorKind};
pub use open::{open_recipe, open_recipes, registry_with};
pub use pack::{DEFAULT_SEED, PackOptions, pack};
pub use trace::trace;
pub use write::{PlanFormat, render, write};
#[doc(hidden)]
pub use {checks::invalid_plan, open::recipe_file, outputs::EachFiles, outputs::Outputs};
