//! The search of one container: the host's side of every call that a part makes.

mod advice;
mod batch;
mod bound;
mod catalog;
mod crew;
mod judge;
mod layout;
mod request;
mod session;
mod setup;
mod stage;
mod stock;
mod worker;
mod workshop;

pub(super) use bound::usable_length;
pub(super) use layout::Layout;
pub(super) use request::{Budget, Engine, Outcome};
