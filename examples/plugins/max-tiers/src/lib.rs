//! A rule between boxes that costs little time: nothing is stacked more than so many boxes high.
//!
//! Nothing is searched for: a piece's figure is in a table from `prepare`, and a move's in its note.

use moapack_constraints::tools::{PiecesByKey, Tops};
use moapack_framework::{
    Catalog, Constraint, Cuboid, List, Move, Options, Part, Piece, PieceSet, Setting, Task, Turn,
    export_plugin,
};

/// Its notes are [`Tops`], with the tier of each. A block counts as its highest stack throughout.
struct MaxTiers {
    most: i32,
    /// For each piece.
    tiers: Vec<i32>,
    by_tiers: PiecesByKey<i32>,
}

impl Part for MaxTiers {
    const NAME: &str = "max-tiers";
    const ABOUT: &str = "No stack is more than so many boxes high";
    const OPTIONS: &[Setting] = &[Setting::integer("tiers", "4", 1, 1000, "The most boxes")];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        if task.support() < 1.0 {
            return Err("it needs full support, so that no box is slid under another".into());
        }
        Ok(Self {
            most: options.integer("tiers") as i32,
            tiers: Vec::new(),
            by_tiers: PiecesByKey::default(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        self.tiers = catalog.pieces().iter().map(tiers_of).collect();
        let mut tiers = self.tiers.iter().copied();
        self.by_tiers = PiecesByKey::new(catalog, |_| tiers.next().unwrap_or(0));
    }
}

fn tiers_of(piece: &Piece) -> i32 {
    let mut tops: Vec<(Cuboid, i32)> = Vec::new();
    // A grid comes after those that carry it.
    for grid in piece.grids() {
        let own = grid.cuboid();
        let under = tops.iter().filter(|(lower, _)| own.rests_on(lower));
        let below = under.map(|&(_, tier)| tier).max().unwrap_or(0);
        tops.push((own, below + grid.counts[2]));
    }
    tops.iter().map(|&(_, tier)| tier).max().unwrap_or(0)
}

impl MaxTiers {
    #[inline]
    fn top_tier(&self, turn: &Turn, notes: &[i64], step: &Move) -> i32 {
        let under = Tops::new(turn, notes).under(step.cuboid());
        under.map(|(_, tier)| tier).max().unwrap_or(0) + self.tiers[step.piece()]
    }
}

impl Constraint for MaxTiers {
    // This only keeps the catalog small. A joined block that is too high is refused as a move.
    fn allows_piece(&self, _: &Task, piece: &Piece) -> bool {
        piece.grids().iter().all(|grid| grid.counts[2] <= self.most)
    }

    // Without this, the placement would try each piece that fits on a full stack.
    fn narrow(&mut self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        let below = Tops::new(turn, turn.notes()).under(space).next();
        (self.by_tiers).keep_up_to(self.most - below.map_or(0, |(_, tier)| tier), offered);
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        self.top_tier(turn, turn.notes(), step) <= self.most
    }

    fn note(&mut self, turn: &Turn, step: &Move, notes: &mut List<i64>) {
        let tier = self.top_tier(turn, notes, step);
        Tops::note(notes, step, tier);
    }
}

export_plugin! { name: "max-tiers", constraint: [MaxTiers] }
