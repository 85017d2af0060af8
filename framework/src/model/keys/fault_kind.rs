//! The kinds of fault that the verifier finds.

/// The rule that a fault breaks.
///
/// ```
/// # #[cfg(feature = "host")] {
/// use moapack_framework::{host::{FaultKind, br_instance, verify}, model::Plan};
/// let forgetful = Plan::new(br_instance(1, 1).unwrap(), Vec::new(), Vec::new());
/// assert!(verify(&forgetful).iter().all(|fault| fault.kind == FaultKind::Count));
/// # }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// The plan's problem is itself wrong, so nothing else was checked.
    Problem,
    /// An index names no item or container of the problem.
    Unknown,
    /// A box reaches outside its container.
    Outside,
    /// A box's extents are not those of its item in an allowed orientation.
    Orientation,
    /// Two boxes share space.
    Overlap,
    /// Too little of a box's base rests on anything.
    Support,
    /// A box comes before one that carries it.
    Order,
    /// A box carries more than it may.
    MaxLoad,
    /// A box that must stand on the floor does not.
    FloorOnly,
    /// A box of a later stop lies above a box, or between it and the door or the open side.
    Stop,
    /// A box shares space with an obstacle.
    Obstacle,
    /// The cargo is too heavy for the container.
    Payload,
    /// The centre of gravity is too far from the middle.
    Balance,
    /// The load does not come apart by cuts that go right through.
    Guillotine,
    /// More containers are used than there are.
    Stock,
    /// An item's placed and unplaced boxes do not add up to its quantity.
    Count,
    /// A plugin's constraint refuses a box, a load or the plan.
    Constraint,
    /// A box passes the door in none of its allowed orientations.
    Door,
    /// An axle carries too much or too little on the way to a stop.
    Axle,
    /// A container holds too many boxes.
    MaxBoxes,
    /// A group is split between containers, or partly left over.
    Group,
    /// An item is in a type of container that it may not travel in.
    ContainerType,
    /// A container holds classes that are kept apart.
    Apart,
    /// A box is too near another, a wall or an obstacle.
    Clearance,
    /// A box rests on a lighter one.
    HeavyBelow,
    /// A file gives a shrunk container no `size`, or a wrong one.
    Size,
    /// The two stages of a plan do not agree with each other or with the order.
    Stages,
    /// A box rests on one with another stack code.
    Stack,
    /// A box has too many layers on it.
    MaxLayers,
    /// A box is too near the roof.
    Headroom,
    /// A box of an earlier stop is too far behind the end of a later stop's cargo.
    Reach,
    /// The boxes loaded of a set's items make no whole number of sets.
    Set,
    /// A container's billed weight is past the tariff's last band.
    Tariff,
    /// A fixed box is not in its place, or a box cannot be loaded after those aboard.
    Fixed,
    /// A box is loaded before it has arrived, or past an earlier one.
    Arrival,
}
