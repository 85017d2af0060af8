//! The largest problem that [`validate`](super::validate) accepts, and the largest plan.

/// Item types in a problem.
pub const MAX_ITEM_TYPES: usize = 100_000;
/// Boxes of all items together.
pub const MAX_BOXES: u64 = 1_000_000;
/// Container types in a problem.
pub const MAX_CONTAINER_TYPES: usize = 1_000;
/// Pallet types in a problem.
pub const MAX_PALLET_TYPES: usize = 20;
/// Obstacles in one container.
pub const MAX_OBSTACLES: usize = 1_000;
/// Names in `rules.constraints`.
pub const MAX_CONSTRAINTS: usize = 100;
/// Lists in `rules.apart`.
pub const MAX_APART_LISTS: usize = 1_000;
/// Classes in one of them.
pub const MAX_CLASSES_IN_A_LIST: usize = 1_000;
/// Items times container types, where a `door` or an item's `containers` may rule out each pair.
pub const MAX_RESTRICTED_PAIRS: usize = 10_000_000;
/// Axles of one container.
pub const MAX_AXLES: usize = 3;
/// The bands of a tariff.
pub const MAX_BANDS: usize = 1_000;
/// Letters in an id, or in the name of a group or a class.
pub const MAX_ID_LETTERS: usize = 1_000;
/// Bytes of ids in a table that names each box's item and container.
pub const MAX_REPEATED_ID_BYTES: u64 = 100_000_000;
/// Any length, in the problem's unit.
pub const MAX_LENGTH: i64 = 1_000_000_000;
/// Any weight, payload or `max_load`, in the problem's unit.
pub const MAX_WEIGHT: i64 = 1_000_000_000_000;
/// The cost of one container.
pub const MAX_COST: i64 = 1_000_000_000_000;
/// The value of one box.
pub const MAX_VALUE: i64 = 1_000_000_000_000_000_000;
/// A container's side, in steps of the greatest common divisor of all the problem's lengths.
pub const MAX_GRID_STEPS: i64 = 1 << 28;
/// Pairs of boxes in a plan of which one lies on or before the other: so many, and the next for each box.
pub const MAX_CONTACTS: u64 = 4_000_000;
/// See [`MAX_CONTACTS`].
pub const MAX_CONTACTS_PER_BOX: u64 = 20;
