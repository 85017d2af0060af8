//! The `floor_only` rule.

use moapack_framework::{
    BoxType, Catalog, Constraint, Cuboid, Move, Options, Part, Piece, PieceSet, Steering, Task,
    Turn,
};

/// The best of 1 to 8 in the rules benchmark.
const APPEAL: f64 = 3.0;

pub struct FloorOnly {
    is_used: bool,
    /// The pieces without a floor-only box.
    raisable: PieceSet,
}

impl Part for FloorOnly {
    const NAME: &str = "floor-only";
    const ABOUT: &str = "Floor-only boxes stand on the floor, and have priority there";
    const PROVIDES: &[&str] = &["floor_only"];

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self {
            is_used: task.items().iter().any(BoxType::floor_only),
            raisable: PieceSet::default(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        let items = catalog.task().items();
        self.raisable = PieceSet::of(catalog, |piece| {
            !piece
                .contents()
                .iter()
                .any(|count| items[count.item].floor_only())
        });
    }
}

impl Constraint for FloorOnly {
    fn steer(&self, task: &Task, steering: &mut Steering) {
        for (index, item) in task.items().iter().enumerate() {
            if item.floor_only() {
                steering.prefer(index, APPEAL);
            }
        }
    }

    fn allows_piece(&self, task: &Task, piece: &Piece) -> bool {
        piece.grids().iter().all(|grid| {
            !task.items()[grid.item].floor_only() || (grid.at[2] == 0 && grid.counts[2] == 1)
        })
    }

    fn watches_loads(&self) -> bool {
        self.is_used
    }

    fn narrow(&mut self, _: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        if space.min[2] > 0 {
            offered.intersect(&self.raisable);
        }
    }

    fn allows_move(&mut self, _: &Turn, step: &Move) -> bool {
        step.cuboid().min[2] == 0 || self.raisable.contains(step.piece())
    }
}
