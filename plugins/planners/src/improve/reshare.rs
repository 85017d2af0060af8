//! Trading boxes between two containers, for objectives that tell plans of equal merit apart.

use moapack_framework::{Count, Lot, Pattern};

use super::{Improver, LEAST_EFFORT, Turn};
use crate::loading::{Loading, without};
use crate::prices::Aim;
use crate::searcher::Searcher;

pub struct Reshare;

impl Improver for Reshare {
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        f64::from(searcher.best.loads.len() > 1 && !searcher.planning.ends_at_bound())
    }

    fn turn(&mut self, searcher: &mut Searcher, turn: Turn) -> Option<()> {
        let until = searcher.work + turn.work;
        while searcher.work < until && searcher.best.loads.len() > 1 {
            searcher.go_on()?;
            if let Some(reshared) = reshare(searcher, LEAST_EFFORT)? {
                searcher.consider(&reshared);
            }
        }
        Some(())
    }
}

/// The best plan, which has several loads, with some boxes of two of them moved or traded.
fn reshare(searcher: &mut Searcher, effort: u64) -> Option<Option<Loading>> {
    let count = searcher.best.loads.len();
    let first = searcher.random.below(count);
    let second = (first + 1 + searcher.random.below(count - 1)) % count;
    let mut loading = searcher.best.clone();
    let given = some_boxes(searcher, &loading.loads[first]);
    let taken = match searcher.random.below(2) {
        0 => some_boxes(searcher, &loading.loads[second]),
        _ => Vec::new(),
    };
    for (index, out, into) in [(second, &taken, &given), (first, &given, &taken)] {
        let old = &loading.loads[index];
        let boxes = Count::tally(
            without(old.contents(), out)
                .into_iter()
                .chain(into.iter().copied()),
        );
        let new = searcher.fill(
            Aim::Space.request(old.container(), &Lot::all(&boxes)),
            effort,
        )?;
        if new.contents() != boxes {
            return Some(None);
        }
        loading.loads[index] = new;
    }
    loading.loads.retain(|load| load.boxes() > 0);
    Some(Some(loading))
}

/// Some boxes of one of a load's items, the fewer the likelier, or a whole group.
fn some_boxes(searcher: &mut Searcher, load: &Pattern) -> Vec<Count> {
    let (shipment, random) = (searcher.shipment, &mut searcher.random);
    let Count { item, boxes } = load.contents()[random.below(load.contents().len())];
    if let Some(group) = shipment.group_of(item) {
        let members = load.contents().iter().copied();
        return members
            .filter(|count| shipment.group_of(count.item) == Some(group))
            .collect();
    }
    let most = 1 + random.below(boxes as usize);
    let boxes = 1 + random.below(most) as u32;
    vec![Count { item, boxes }]
}
