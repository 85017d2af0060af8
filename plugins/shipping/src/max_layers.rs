//! The `max_layers` rule: a box and those stacked over it are at most so many high.

use std::cmp::Reverse;

use moapack_constraints::tools::{PiecesByKey, Tops};
use moapack_framework::{
    Catalog, Constraint, Cuboid, Length, List, Move, Options, Part, Piece, PieceSet, Task, Turn,
};

/// The spare layers of a stack in which no box has a limit.
const UNLIMITED: i32 = i32::MAX;

/// Its notes are [`Tops`], with the layers that may still go on each. A block is judged by its
/// highest stack and its weakest box.
pub struct MaxLayers {
    /// For each item.
    limits: Vec<i32>,
    /// For each piece.
    layers: Vec<Layers>,
    by_count: PiecesByKey<i32>,
    /// By the height that a piece and its spare layers would reach.
    by_reach: PiecesByKey<Reverse<Length>>,
}

#[derive(Clone, Copy)]
struct Layers {
    count: i32,
    /// How many more may go on top. Below 0 if there are too many already.
    spare: i32,
}

impl Layers {
    /// These on top of something that has `below` to spare.
    fn on(self, below: i32) -> i32 {
        match below {
            UNLIMITED => self.spare,
            _ => self.spare.min(below - self.count),
        }
    }
}

impl MaxLayers {
    fn layers_of(&self, piece: &Piece) -> Layers {
        let mut tops: Vec<(Cuboid, Layers)> = Vec::new();
        // A grid comes after those that carry it.
        for grid in piece.grids() {
            let (outline, count) = (grid.cuboid(), grid.counts[2]);
            let under = tops.iter().filter(|(lower, _)| outline.rests_on(lower));
            let below = worst(under.map(|&(_, layers)| layers));
            let own = Layers {
                count,
                spare: UNLIMITED,
            };
            let spare = own.on(self.limits[grid.item].min(below.spare));
            tops.push((
                outline,
                Layers {
                    count: below.count + count,
                    spare,
                },
            ));
        }
        // Nothing can be put on a grid under the piece's top.
        let counts =
            |(own, layers): &(Cuboid, Layers)| own.max[2] == piece.size()[2] || layers.spare < 0;
        worst(tops.into_iter().filter(counts).map(|(_, layers)| layers))
    }

    #[inline]
    fn spare_after(&self, turn: &Turn, notes: &[i64], step: &Move) -> i32 {
        let under = Tops::new(turn, notes).under(step.cuboid());
        self.layers[step.piece()].on(under.map(|(_, spare)| spare).min().unwrap_or(UNLIMITED))
    }
}

fn worst(all: impl Iterator<Item = Layers>) -> Layers {
    let none = Layers {
        count: 0,
        spare: UNLIMITED,
    };
    all.fold(none, |a, b| Layers {
        count: a.count.max(b.count),
        spare: a.spare.min(b.spare),
    })
}

impl Part for MaxLayers {
    const NAME: &str = "max-layers";
    const ABOUT: &str = "No box has more layers on it than it may; boxes with a limit go on top";

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        let limits = task
            .items()
            .iter()
            .map(|item| item.fact("max_layers")?.parse().ok());
        Ok(Self {
            limits: limits.map(|limit| limit.unwrap_or(UNLIMITED)).collect(),
            layers: Vec::new(),
            by_count: PiecesByKey::default(),
            by_reach: PiecesByKey::default(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        self.layers = Vec::from_iter(catalog.pieces().iter().map(|piece| self.layers_of(piece)));
        self.by_count = PiecesByKey::new(catalog, |piece| self.layers_of(piece).count);
        self.by_reach = PiecesByKey::new(catalog, |piece| {
            let (Layers { count, spare }, height) = (self.layers_of(piece), piece.size()[2]);
            Reverse((height / count).saturating_mul(count.saturating_add(spare).saturating_add(1)))
        });
    }
}

impl Constraint for MaxLayers {
    const SWITCHED_ON_BY: &[&str] = &["max_layers"];

    fn allows_piece(&self, _: &Task, piece: &Piece) -> bool {
        self.layers_of(piece).spare >= 0
    }

    fn watches_loads(&self) -> bool {
        self.limits.iter().any(|&limit| limit != UNLIMITED)
    }

    fn narrow(&mut self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        if space.min[2] > 0 && turn.task().needs_support() {
            let under = Tops::new(turn, turn.notes()).under(space);
            let most = under.map(|(_, spare)| spare).max().unwrap_or(UNLIMITED);
            self.by_count.keep_up_to(most, offered);
        }
    }

    /// Favours pieces whose limit leaves no room unused above them.
    fn favour(&mut self, turn: &Turn, space: &Cuboid, favoured: &mut PieceSet) {
        (self.by_reach).favour_up_to(
            Reverse(space.size()[2] + 1),
            turn.catalog(),
            space,
            favoured,
        );
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let spare = self.spare_after(turn, turn.notes(), step);
        // With less than full support, a box can be slid under another, whose note would go stale.
        let is_covered = || {
            turn.task().support() < 1.0
                && (turn.load().moves().iter()).any(|upper| upper.cuboid().rests_on(step.cuboid()))
        };
        spare == UNLIMITED || (spare >= 0 && !is_covered())
    }

    fn note(&mut self, turn: &Turn, step: &Move, notes: &mut List<i64>) {
        let spare = self.spare_after(turn, notes, step);
        Tops::note(notes, step, spare);
    }
}
