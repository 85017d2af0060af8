//! Deepest-bottom-left with fill (Karabulut and İnceoğlu 2004).

use moapack_framework::{Cuboid, Options, Part, Placement, Proposals, Task, Turn};

use super::{grid_loss, least_space, offer_largest};

pub struct DeepestBottomLeft;

impl Part for DeepestBottomLeft {
    const NAME: &str = "deepest-bottom-left";
    const ABOUT: &str =
        "The free corner nearest the front wall, then the lowest, then the leftmost";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Placement for DeepestBottomLeft {
    fn choose_space(&mut self, turn: &Turn) -> usize {
        least_space(turn, |space| [space.min[0], space.min[2], space.min[1]])
    }

    /// The rule says nothing of orientation, so the one that would tile the space best wins.
    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        offer_largest(turn, space, space.min, proposals, |size| {
            grid_loss(space.size(), size)
        });
    }
}
