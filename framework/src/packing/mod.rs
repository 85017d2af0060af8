//! What parts work on: one container's task, the pieces to choose from, and loads in the making.
//!
//! Lengths and weights are whole steps here, so geometry is exact. The layout of these types is
//! part of the ABI.

mod catalog;
mod cuboid;
pub(crate) mod facts;
mod lengths;
mod list;
mod load;
mod piece;
mod piece_set;
mod random;
mod task;
mod turn;

pub use catalog::Catalog;
pub use cuboid::{Cuboid, Length, Point, Size};
pub use facts::Carried;
pub use lengths::usable_length;
pub use list::List;
pub use load::{Load, Move};
pub use piece::{Count, Grid, Piece};
pub use piece_set::PieceSet;
pub use random::Random;
pub use task::{BoxType, Task};
pub use turn::Turn;

pub(crate) use task::{Attributes, look_up};
#[cfg(feature = "host")]
pub(crate) use {
    catalog::FitRow,
    load::Candidate,
    task::{OF_CONTAINER, PROVIDED},
};
