//! What a program needs to run plugins: a [`Registry`] of parts, a [`Recipe`] that chooses among
//! them, and the [`Packer`] that turns a problem into a verified plan.

mod attributes;
mod br;
mod caught;
mod chosen_parts;
mod clearance;
mod closures;
mod contacts;
mod context;
mod cylinders;
mod engine;
mod error;
mod fallback;
mod joined;
pub mod limits;
mod loader;
mod loading_order;
mod observer;
mod online;
mod packer;
mod part_info;
mod planning;
mod recipe;
mod registry;
mod replay;
mod revise;
mod scale;
mod stages;
pub mod trace;
mod validate;
mod verify;

pub use br::br_instance;
pub use caught::{caught, silence_caught_panics};
pub use context::{Hang, Progress, RunContext};
pub use error::PackError;
pub use online::{OpenContainer, Policy, online_instance};
pub use packer::Packer;
pub use part_info::PartInfo;
pub use recipe::Recipe;
pub use registry::Registry;
pub use replay::{Verdict, verify_with};
pub use revise::{Spare, revise, spare_room};
pub use stages::{Allowance, Palletiser, Stages};
pub use validate::{ProblemError, validate};
pub use verify::{Fault, FaultKind, verify};
