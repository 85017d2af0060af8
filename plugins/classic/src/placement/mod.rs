//! Placements. Each takes the largest piece, and they differ in where it goes and how it is turned.

mod best_fit;
mod deepest_bottom_left;
mod extreme_points;
mod wall_building;

pub use best_fit::BestFit;
pub use deepest_bottom_left::DeepestBottomLeft;
pub use extreme_points::ExtremePoints;
pub use wall_building::WallBuilding;

use moapack_framework::{Cuboid, Move, Point, Proposals, Size, Turn};

/// The share of a score that a tie-break can take away.
const TIE_BREAK: f64 = 1e-6;
/// A placement looks this far back, so that a huge load does not take quadratic time.
const RECENT_MOVES: usize = 1024;

/// The index of the space with the least key.
fn least_space<K: Ord>(turn: &Turn, key: impl Fn(&Cuboid) -> K) -> usize {
    let spaces = turn.spaces();
    (0..spaces.len())
        .min_by_key(|&index| key(&spaces[index]))
        .unwrap_or(0)
}

/// A first key for a space, by which the load grows from the front wall if a constraint asks for that.
fn depth_if_asked(turn: &Turn, space: &Cuboid) -> i32 {
    if turn.task().front_first() {
        space.min[0]
    } else {
        0
    }
}

/// Offers the pieces that fit at `at`, highest rank first, and of equal ones that with the least
/// `flaw`, a share from 0 to 1.
fn offer_largest(
    turn: &Turn,
    space: &Cuboid,
    at: Point,
    proposals: &mut Proposals,
    flaw: impl Fn(Size) -> f64,
) {
    let catalog = turn.catalog();
    for piece in turn.fitting(&Cuboid {
        min: at,
        max: space.max,
    }) {
        let rank = catalog.ranks()[piece];
        if rank <= proposals.bar() {
            break;
        }
        let score = rank * (1.0 - TIE_BREAK * flaw(catalog.sizes()[piece]));
        proposals.offer(score, Move::new(catalog, piece, at));
    }
}

/// The share of `room` that stays empty when it is filled with a grid of pieces of this size.
fn grid_loss(room: Size, size: Size) -> f64 {
    let used = |axis: usize| 1.0 - f64::from(room[axis] % size[axis]) / f64::from(room[axis]);
    1.0 - used(0) * used(1) * used(2)
}

/// The space that the latest pieces take.
fn recent_pieces<'a>(turn: &Turn<'a>) -> impl Iterator<Item = &'a Cuboid> + use<'a> {
    turn.load()
        .moves()
        .iter()
        .rev()
        .take(RECENT_MOVES)
        .map(Move::cuboid)
}
