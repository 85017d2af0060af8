//! What the free space is after a move.

use crate::{Cuboid, List, Part, Turn};

/// Decides what the free space is after a move.
///
/// Spaces are empty, lie inside the room, and may overlap each other. Under full support the whole
/// floor of each rests on the container's floor or on solid tops. The first space is the room.
///
/// ```
/// use moapack_framework::{Cuboid, List, MergeRule, Options, Part, Task, Turn};
///
/// struct OneRow;
///
/// impl Part for OneRow {
///     const NAME: &str = "one-row";
///     const ABOUT: &str = "Keeps only the space between a piece and the door";
///     fn new(_: &Task, _: &Options) -> Result<Self, String> { Ok(Self) }
/// }
///
/// impl MergeRule for OneRow {
///     fn update(&mut self, _: &Turn, taken: &Cuboid, _top: Option<&Cuboid>, spaces: &mut List<Cuboid>) {
///         for space in spaces.iter_mut().filter(|space| space.intersects(taken)) {
///             space.min[0] = taken.max[0];
///         }
///         spaces.retain(|space| space.min[0] < space.max[0]);
///     }
/// }
/// ```
pub trait MergeRule: Part {
    /// Takes `taken` out of the spaces.
    ///
    /// For a move, `taken` is anywhere in one space (on its floor, unless the support is 0), `top` is its solid top, and
    /// the turn's load already holds it. For [reserved](crate::Task::reserved) space, `taken` is
    /// anywhere and has no top.
    fn update(
        &mut self,
        turn: &Turn,
        taken: &Cuboid,
        top: Option<&Cuboid>,
        spaces: &mut List<Cuboid>,
    );
}
