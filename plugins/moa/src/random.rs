//! Steps 2.1 to 2.3, random placement: a random space, and a random orientation that fits it.

use moapack_framework::{Cuboid, Move, Options, Part, Placement, Proposals, Task, Turn, libm};

use crate::division::MANY_SPACES;

pub struct RandomPlacement;

impl Part for RandomPlacement {
    const NAME: &str = "random";
    const ABOUT: &str = "A random space, and a random orientation or block that fits it";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Placement for RandomPlacement {
    /// Step 2.1. The host asks again until the box is placed or no space is left: step 2.3.
    fn choose_space(&mut self, turn: &Turn) -> usize {
        let spaces = turn.spaces();
        let drawn = turn.random().below(spaces.len());
        if spaces.len() > MANY_SPACES {
            // Chance opens spaces faster than it fills them. Using up small ones keeps their number down.
            let smaller =
                |&a: &usize, &b: &usize| spaces[a].volume().total_cmp(&spaces[b].volume());
            return (0..spaces.len()).min_by(smaller).unwrap_or(drawn);
        }
        if !turn.task().front_first() {
            return drawn;
        }
        let from_drawn = (drawn..spaces.len()).chain(0..drawn);
        from_drawn
            .min_by_key(|&index| spaces[index].min[0])
            .unwrap_or(drawn)
    }

    /// Step 2.2. Random scores put the orientations that fit in a random order.
    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        let (catalog, mut random) = (turn.catalog(), turn.random());
        for index in turn.fitting(space) {
            // A piece's chance to win goes by its items' appeal.
            let piece = &catalog.pieces()[index];
            let score = libm::log1p(-random.unit()) * piece.volume() / piece.appeal();
            proposals.offer(score, Move::new(catalog, index, space.min));
        }
    }
}
