//! A rule between boxes that costs little time: nothing is stacked more than so many boxes high.
//!
//! Each figure is worked out once: a piece's in `prepare`, and a move's in its note.

use moapack_constraints::tools::PiecesByKey;
use moapack_framework::{
    Catalog, Constraint, Cuboid, List, Move, Options, Part, Piece, PieceSet, Setting, Task, Turn,
    export_plugin,
};

/// Its notes hold, for each move, the tier of its top. A block counts as its highest stack throughout.
struct MaxTiers {
    most: i64,
    /// For each piece.
    tiers: Vec<i64>,
    by_tiers: PiecesByKey<i64>,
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
            most: options.integer("tiers") as i64,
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

fn tiers_of(piece: &Piece) -> i64 {
    let mut tops: Vec<(Cuboid, i64)> = Vec::new();
    // A grid comes after those that carry it.
    for grid in piece.grids() {
        let own = grid.cuboid();
        let under = tops.iter().filter(|(lower, _)| carries(lower, &own));
        let below = under.map(|&(_, tier)| tier).max().unwrap_or(0);
        tops.push((own, below + i64::from(grid.counts[2])));
    }
    tops.iter().map(|&(_, tier)| tier).max().unwrap_or(0)
}

fn carries(lower: &Cuboid, upper: &Cuboid) -> bool {
    lower.max[2] == upper.min[2] && lower.shared_footprint(upper) > 0
}

/// The moves that something would stand on, each with its tier. The latest are the likeliest.
fn carriers<'a>(
    turn: &Turn<'a>,
    notes: &[i64],
    upper: &Cuboid,
) -> impl Iterator<Item = (&'a Cuboid, i64)> {
    let raised = if upper.min[2] > 0 { notes } else { &[] };
    let moves = turn.load().moves().iter().map(Move::cuboid);
    (moves.zip(raised.iter().copied()).rev()).filter(move |(lower, _)| carries(lower, upper))
}

impl MaxTiers {
    fn top_tier(&self, turn: &Turn, notes: &[i64], step: &Move) -> i64 {
        let own = step.cuboid();
        let (mut below, mut uncovered) = (0, own.shared_footprint(own));
        for (lower, tier) in carriers(turn, notes, own) {
            below = tier.max(below);
            uncovered -= lower.shared_footprint(own);
            if uncovered == 0 {
                break;
            }
        }
        below + self.tiers[step.piece()]
    }
}

impl Constraint for MaxTiers {
    fn allows_piece(&self, _: &Task, piece: &Piece) -> bool {
        tiers_of(piece) <= self.most
    }

    // Without this, the placement would try each piece that fits on a full stack.
    fn narrow(&mut self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        let below = carriers(turn, turn.notes(), space).next();
        (self.by_tiers).keep_up_to(self.most - below.map_or(0, |(_, tier)| tier), offered);
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        self.top_tier(turn, turn.notes(), step) <= self.most
    }

    fn note(&mut self, turn: &Turn, step: &Move, notes: &mut List<i64>) {
        notes.push(self.top_tier(turn, notes, step));
    }
}

export_plugin! { name: "max-tiers", constraint: [MaxTiers] }
