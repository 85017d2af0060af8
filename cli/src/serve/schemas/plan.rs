use std::collections::BTreeMap;

use utoipa::ToSchema;

use super::Problem;

/// Where every box goes. With pallets, `problem` and `containers` are those of the second stage,
/// in which the n-th container of `pallets` is the item `pallet n`.
#[derive(ToSchema)]
pub struct Plan {
    /// Of the format: 1.
    version: u32,
    /// A reference for the paperwork.
    name: Option<String>,
    order: Option<Problem>,
    #[schema(no_recursion)]
    pallets: Option<Box<Plan>>,
    problem: Problem,
    run: Option<Run>,
    lower_bound: Option<Bound>,
    changes: Option<Changes>,
    /// What may have been misread in a packing list.
    warnings: Option<Vec<String>>,
    /// One for each container used.
    containers: Vec<Load>,
    unplaced: Vec<Unplaced>,
}

/// How a plan was made.
#[derive(ToSchema)]
struct Run {
    /// Its version.
    moapack: String,
    recipe: String,
    seed: u64,
    iterations: u64,
    /// Whether the same parts, seed and iterations give this very plan.
    repeatable: bool,
    /// Whether boxes were moved by hand afterwards.
    edited: Option<bool>,
    parts: Vec<Part>,
}

#[derive(ToSchema)]
struct Part {
    slot: String,
    name: String,
    plugin: String,
    version: String,
    options: BTreeMap<String, String>,
}

/// What no plan of the same boxes can beat.
#[derive(ToSchema)]
struct Bound {
    containers: u32,
    cost: f64,
}

/// One container and its boxes.
#[derive(ToSchema)]
struct Load {
    /// Of its type.
    id: String,
    /// Length, width and height, if it is made to measure.
    size: Option<Vec<f64>>,
    /// In loading order.
    placements: Vec<Placement>,
}

/// A box's corner nearest the origin, and its extents.
#[derive(ToSchema)]
struct Placement {
    item: String,
    x: f64,
    y: f64,
    z: f64,
    dx: f64,
    dy: f64,
    dz: f64,
    /// Such as `wlh`, where the extents leave it open.
    orientation: Option<String>,
    /// `aboard`, `pinned`, `added` or `moved`.
    state: Option<String>,
}

/// Boxes that are left over.
#[derive(ToSchema)]
struct Unplaced {
    item: String,
    quantity: u32,
    reason: String,
}

/// How the plan differs from the one that was kept.
#[derive(ToSchema)]
struct Changes {
    added: u32,
    removed: u32,
    moved: u32,
}
