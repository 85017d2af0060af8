//! The search of one container: the host's side of every call that a part makes.

mod batch;
mod bound;
mod box_by_box;
mod calls;
mod catalog;
mod checker;
mod consistency;
mod explain;
mod factory;
mod filter;
mod findings;
mod hand_in;
mod layout;
mod limits;
mod open_load;
mod resources;
mod session;
mod setup;
mod shared_catalog;
mod stock;
mod worker;
mod workshop;

pub(super) use box_by_box::BoxByBox;
pub(super) use calls::{CallLog, Calls};
pub(super) use factory::{ObjectivePart, PartFactory, PlanConstraintPart};
pub(super) use layout::Layout;
pub(super) use limits::{Limits, Start, budget};
pub(super) use open_load::OpenLoad;
pub(super) use resources::Engine;
