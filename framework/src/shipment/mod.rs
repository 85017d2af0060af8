//! What planners and objectives work on: all the cargo, the containers in stock, and whole plans.
//!
//! Lengths and weights are the whole steps of a [`Task`](crate::Task). The layout of these types
//! is part of the ABI.

mod allocation;
mod capacity;
mod cargo;
mod container_type;
mod contents;
mod pattern;
mod tie_breaks;

pub use allocation::Allocation;
pub use capacity::Capacity;
pub use cargo::Shipment;
pub use container_type::ContainerType;
#[cfg(feature = "host")]
pub(crate) use container_type::dearest;
pub use contents::Contents;
pub use pattern::Pattern;

pub(crate) use cargo::Side;
#[cfg(feature = "host")]
pub(crate) use {cargo::NO_GROUP, pattern::PatternData};
