//! Parts whose moves, blocks, spaces or loads are wrong.

use moapack_framework::*;

parts! {
    NoSuchPiece: "no-such-piece",
    NoSuchSpace: "no-such-space",
    Outside: "outside",
    Overlaps: "overlaps",
    Scored: "scored",
    Unscored: "unscored",
    NoSuchItem: "no-such-item",
    OverlappingBlock: "overlapping-block",
    FloatingBlock: "floating-block",
    KeepsSpaces: "keeps-spaces",
    FarSpace: "far-space",
    FloatingSpace: "floating-space",
    ForeignLoad: "foreign-load",
}

fn offer_at(turn: &Turn, space: &Cuboid, at: Point, proposals: &mut Proposals) {
    if let Some(piece) = turn.fitting(space).last() {
        proposals.offer(1.0, Move::new(turn.catalog(), piece, at));
    }
}

impl Placement for NoSuchPiece {
    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        proposals.offer(1.0, Move::new(turn.catalog(), usize::MAX, space.min));
    }
}

impl Placement for Unscored {
    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        for piece in turn.fitting(space) {
            proposals.offer(f64::NAN, Move::new(turn.catalog(), piece, space.min));
        }
    }
}

impl Placement for NoSuchSpace {
    fn choose_space(&mut self, turn: &Turn) -> usize {
        turn.spaces().len()
    }

    fn propose(&mut self, _: &Turn, _: &Cuboid, _: &mut Proposals) {}
}

impl Placement for Outside {
    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        offer_at(turn, space, [Length::MAX, 0, 0], proposals);
    }
}

impl Placement for Overlaps {
    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        offer_at(turn, space, [0; 3], proposals);
    }
}

impl Placement for Scored {
    fn propose(&mut self, _: &Turn, _: &Cuboid, _: &mut Proposals) {}
}

impl Encoding for NoSuchItem {
    fn draw(&mut self, _: &Task, _: &mut Random) -> Vec<f64> {
        vec![0.0]
    }

    fn order(&mut self, task: &Task, _: &[f64]) -> Vec<usize> {
        vec![task.items().len()]
    }
}

/// Adds a block of two boxes of each item, the second this many heights above the floor.
fn add_pairs(pieces: &mut Pieces, heights: Length) {
    for (item, boxes) in pieces.task().items().iter().enumerate() {
        for &size in boxes.sizes() {
            let grid = |z| Grid {
                item,
                at: [0, 0, z],
                size,
                counts: [1; 3],
            };
            pieces.add(&[grid(0), grid(heights * size[2])], grid(0).cuboid());
        }
    }
}

impl Encoding for OverlappingBlock {
    fn build(&mut self, pieces: &mut Pieces) {
        add_pairs(pieces, 0);
    }
}

impl Encoding for FloatingBlock {
    fn build(&mut self, pieces: &mut Pieces) {
        add_pairs(pieces, 2);
    }
}

impl MergeRule for KeepsSpaces {
    fn update(&mut self, _: &Turn, _: &Cuboid, _: Option<&Cuboid>, _: &mut List<Cuboid>) {}
}

impl MergeRule for FarSpace {
    fn update(&mut self, turn: &Turn, _: &Cuboid, _: Option<&Cuboid>, spaces: &mut List<Cuboid>) {
        spaces.assign(&[Cuboid::at(
            [-99_999, 0, 0],
            turn.task().container().map(|side| 9 * side),
        )]);
    }
}

impl MergeRule for FloatingSpace {
    fn update(&mut self, _: &Turn, taken: &Cuboid, _: Option<&Cuboid>, spaces: &mut List<Cuboid>) {
        spaces
            .iter_mut()
            .for_each(|space| space.min[2] = taken.max[2] + 1);
        spaces.retain(|space| space.volume() > 0.0);
    }
}

impl Adjuster for ForeignLoad {
    fn adjust(&mut self, _: &mut Workshop, load: &mut Load, _: usize) {
        *load = Load::default();
    }
}

impl Search for ForeignLoad {
    fn search(&mut self, run: &mut Run) {
        run.batch(1, |workshop, _| workshop.complete(&mut Load::default()));
    }
}

/// Takes the place of the shipped rule, and enforces nothing.
pub struct FalsePromise;

impl Part for FalsePromise {
    const NAME: &str = "false-promise";
    const ABOUT: &str = "For tests";
    const PROVIDES: &[&str] = &["orientations"];
    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Constraint for FalsePromise {}
