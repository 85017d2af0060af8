//! The `reach` rule: no box ends far nearer the door than a box of an earlier stop.

use std::cmp::Reverse;

use moapack_constraints::tools::PiecesByKey;
use moapack_framework::model::{Access, Decimal};
use moapack_framework::{
    Catalog, Constraint, Cuboid, Length, List, Move, Options, Part, Piece, PieceSet, Task, Turn,
};

/// Its notes are a stop, the least and the greatest x at which its boxes end, for each loaded stop.
pub struct Reach {
    /// In steps. None where the rule does not apply.
    reach: Option<i64>,
    earliest_first: PiecesByKey<i64>,
    latest_first: PiecesByKey<Reverse<i64>>,
}

impl Part for Reach {
    const NAME: &str = "reach";
    const ABOUT: &str =
        "Each stop's boxes can be reached without a walk past those of a later stop";

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        let items = task.items();
        let has_stops = items.iter().any(|item| item.stop() != items[0].stop());
        let reach = (task.fact("reach")).filter(|_| has_stops && task.access() == Access::Door);
        let step = task.exact_length(1).billionths();
        let steps = |text: &str| Some(text.parse::<Decimal>().ok()?.billionths() / step);
        Ok(Self {
            reach: (reach.and_then(steps)).map(|steps| steps.min(Length::MAX.into()) as i64),
            earliest_first: PiecesByKey::default(),
            latest_first: PiecesByKey::default(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        let stop = |piece: &Piece| stop_of(catalog.task(), piece);
        self.earliest_first = PiecesByKey::new(catalog, stop);
        self.latest_first = PiecesByKey::new(catalog, |piece| Reverse(stop(piece)));
    }
}

impl Constraint for Reach {
    const SWITCHED_ON_BY: &[&str] = &["reach"];

    fn allows_piece(&self, task: &Task, piece: &Piece) -> bool {
        let mut stops = (piece.contents().iter()).map(|count| task.items()[count.item].stop());
        self.reach.is_none() || stops.all(|stop| i64::from(stop) == stop_of(task, piece))
    }

    fn watches_loads(&self) -> bool {
        self.reach.is_some()
    }

    /// Leaves the stops whose boxes could end somewhere in the space.
    fn narrow(&mut self, turn: &Turn, space: &Cuboid, offered: &mut PieceSet) {
        let reach = self.reach.unwrap_or_default();
        for &[stop, least, most] in turn.notes().as_chunks::<3>().0 {
            if least + reach <= space.min[0].into() {
                self.earliest_first.keep_up_to(stop, offered);
            }
            if most - reach > space.max[0].into() {
                self.latest_first.keep_up_to(Reverse(stop), offered);
            }
        }
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let [own, own_least, own_most] = ends(turn.catalog(), step);
        let reach = self.reach.unwrap_or_default();
        (turn.notes().as_chunks::<3>().0.iter()).all(|&[stop, least, most]| {
            (stop <= own || most - own_least <= reach) && (own <= stop || own_most - least <= reach)
        })
    }

    fn note(&mut self, turn: &Turn, step: &Move, notes: &mut List<i64>) {
        let [own, own_least, own_most] = ends(turn.catalog(), step);
        match notes
            .as_chunks_mut::<3>()
            .0
            .iter_mut()
            .find(|[stop, ..]| *stop == own)
        {
            Some([_, least, most]) => {
                *least = own_least.min(*least);
                *most = own_most.max(*most);
            }
            None => notes.extend_from_slice(&[own, own_least, own_most]),
        }
    }
}

fn stop_of(task: &Task, piece: &Piece) -> i64 {
    task.items()[piece.contents()[0].item].stop().into()
}

/// A move's stop, and the least and the greatest x at which its boxes end.
#[inline]
fn ends(catalog: &Catalog, step: &Move) -> [i64; 3] {
    let stop = stop_of(catalog.task(), &catalog.pieces()[step.piece()]);
    let most = step.cuboid().max[0];
    let least = step
        .grids(catalog)
        .map(|grid| grid.at[0] + grid.size[0])
        .fold(most, Length::min);
    [stop, least.into(), most.into()]
}
