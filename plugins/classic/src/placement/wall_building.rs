//! Wall building (George and Robinson 1980): a first piece sets the depth of a wall across the
//! container, and the wall is filled column by column before the next begins.

use moapack_framework::{Cuboid, Length, Move, Options, Part, Placement, Proposals, Task, Turn};

use super::{TIE_BREAK, grid_loss, least_space, offer_largest, recent_pieces};

pub struct WallBuilding;

impl Part for WallBuilding {
    const NAME: &str = "wall-building";
    const ABOUT: &str =
        "Walls across the container, each as deep as its first piece and filled before the next";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Placement for WallBuilding {
    /// With the wall full, the next begins in the deepest space, and so takes in what this one left.
    fn choose_space(&mut self, turn: &Turn) -> usize {
        let face = wall_face(turn);
        least_space(turn, |space| {
            let [x, y, z] = space.min;
            let is_in_wall = x < face && turn.fitting(&up_to(space, face)).next().is_some();
            if is_in_wall {
                [0, y, z, x]
            } else {
                [1, x, z, y]
            }
        })
    }

    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        let (catalog, in_wall) = (turn.catalog(), up_to(space, wall_face(turn)));
        offer_largest(turn, &in_wall, space.min, proposals, |size| {
            grid_loss(in_wall.size(), size)
        });
        if proposals.bar() > 0.0 {
            return;
        }
        // Openers score below 0, after all that fits the wall. The piece with the longest shortest
        // side would be the hardest to place later, so it opens, turned to tile the wall's face best.
        let [_, width, height] = space.size();
        for index in turn
            .fitting(space)
            .filter(|&piece| !in_wall.fits(catalog.sizes()[piece]))
        {
            let (piece, size @ [x, y, z]) = (&catalog.pieces()[index], catalog.sizes()[index]);
            let urgency =
                f64::from(x.min(y).min(z)) * piece.appeal() / Cuboid::at([0; 3], size).volume();
            let flaw = TIE_BREAK * grid_loss([x, width, height], size);
            proposals.offer(
                -(1.0 + flaw) / urgency,
                Move::new(catalog, index, space.min),
            );
        }
    }
}

/// Where the current wall ends.
fn wall_face(turn: &Turn) -> Length {
    recent_pieces(turn)
        .map(|piece| piece.max[0])
        .max()
        .unwrap_or(0)
}

fn up_to(space: &Cuboid, face: Length) -> Cuboid {
    let mut part = *space;
    part.max[0] = face.clamp(space.min[0], space.max[0]);
    part
}
