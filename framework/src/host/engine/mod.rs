//! The search of one container: the host's side of every call that a part makes.

mod advice;
mod bound;
mod catalog;
mod crew;
mod judge;
mod layout;
mod session;
mod setup;
mod stock;
mod workshop;

pub(super) use bound::usable_length;
pub(super) use layout::Layout;
pub(super) use session::{Budget, Engine, Outcome};
