//! Where the search stands: some containers, their boxes, and the boxes that have no place.

use moapack_framework::{Cuboid, Pattern};

/// One box in its place.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    pub place: Cuboid,
    pub item: u32,
    pub unit: u32,
}

/// One container's boxes, each after those that carry it.
#[derive(Clone, Default)]
pub struct Load {
    pub container: usize,
    pub boxes: Vec<Placed>,
    /// The same, if the host has seen it.
    pub pattern: Option<Pattern>,
}

#[derive(Default)]
pub struct State {
    pub loads: Vec<Load>,
    /// Units of the cargo.
    pub pool: Vec<u32>,
}
