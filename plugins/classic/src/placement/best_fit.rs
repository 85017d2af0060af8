//! Best fit (Johnson 1973), with spaces for bins, and the best short side fit of Jylänki (2010) for orientation.

use moapack_framework::{Cuboid, Options, Part, Placement, Proposals, Task, Turn};

use super::{depth_if_asked, least_space, offer_largest};

pub struct BestFit;

impl Part for BestFit {
    const NAME: &str = "best-fit";
    const ABOUT: &str =
        "The smallest space that holds a piece, which is turned to leave the narrowest gap";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Placement for BestFit {
    fn choose_space(&mut self, turn: &Turn) -> usize {
        // The bits of positive numbers are in the order of the numbers.
        least_space(turn, |space| {
            (
                depth_if_asked(turn, space),
                space.volume().to_bits(),
                space.min,
            )
        })
    }

    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        let [x, y, z] = space.size();
        offer_largest(turn, space, space.min, proposals, |size| {
            f64::from((x - size[0]).min(y - size[1]).min(z - size[2])) / f64::from(x.min(y).min(z))
        });
    }
}
