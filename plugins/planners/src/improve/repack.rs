//! Packing a few containers again, to empty the least full, change their types or take leftovers.

use moapack_framework::{Count, Random, Shipment};

use super::{Improver, Rounds, Turn};
use crate::loading::Loading;
use crate::searcher::Searcher;
use crate::sequence::sequence;
use crate::tactics::Tactics;

const PRIOR: f64 = 0.5;
/// The most containers that are unloaded beside the first.
const MOST_PARTNERS: usize = 3;
/// The most items of leftovers that join their cargo.
const MOST_LEFT_ITEMS: usize = 128;

pub struct Repack {
    rounds: Rounds,
    work: u64,
}

impl Repack {
    pub fn new(rounds: Rounds) -> Self {
        Self { rounds, work: 0 }
    }
}

impl Improver for Repack {
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        let applies = searcher.best.loads.len() > 1 && !searcher.planning.is_at_bound();
        PRIOR * self.rounds.repack_multiple * f64::from(applies)
    }

    fn turn(&mut self, searcher: &mut Searcher, turn: Turn) -> Option<()> {
        let before = searcher.work;
        let effort = self
            .rounds
            .effort(searcher.greedy_work + 2 * self.work, &searcher.best.loads);
        while searcher.work - before < turn.work && self.prior(searcher) > 0.0 {
            searcher.go_on()?;
            let tactics = Tactics::draw(searcher, effort);
            let best = searcher.best.clone();
            let stock = searcher.shipment.stock();
            if let Some(new) = repack(searcher, &best, stock, tactics, Loading::is_as_promising_as)?
            {
                searcher.consider(&new);
            }
        }
        self.work += searcher.work - before;
        Some(())
    }
}

/// `best`, which has loads from this stock, with some of them packed again, if the new ones are no worse.
pub fn repack(
    searcher: &mut Searcher,
    best: &Loading,
    mut stock: Vec<u32>,
    tactics: Tactics,
    is_no_worse: fn(&Loading, &Loading, &Shipment) -> bool,
) -> Option<Option<Loading>> {
    let shipment = searcher.shipment;
    let chosen = choose(best, shipment.containers().len() > 1, &mut searcher.random);
    best.loads
        .iter()
        .for_each(|load| stock[load.container()] -= 1);
    chosen
        .iter()
        .for_each(|&index| stock[best.loads[index].container()] += 1);

    let mut left = best.left.clone();
    searcher.random.shuffle(&mut left);
    // The boxes of a group stay side by side, so that the cut parts one at most.
    let salt = searcher.random.seed();
    left.sort_by_key(|count| {
        shipment
            .group_of(count.item)
            .map(|group| Random::new(salt ^ group as u64).seed())
    });
    let still_left = left.split_off(left.len().min(MOST_LEFT_ITEMS));
    let old = Loading {
        loads: chosen
            .iter()
            .map(|&index| best.loads[index].clone())
            .collect(),
        left: Count::tally(left),
    };
    let cargo: Vec<Count> = Count::tally(old.loaded().into_iter().chain(old.left.iter().copied()));
    let new = sequence(searcher, &cargo, stock, tactics, old.ceiling(shipment))?;
    Some(is_no_worse(&new, &old, shipment).then(|| {
        let kept = (0..best.loads.len()).filter(|index| !chosen.contains(index));
        Loading {
            loads: kept
                .map(|index| best.loads[index].clone())
                .chain(new.loads)
                .collect(),
            left: Count::tally(still_left.into_iter().chain(new.left)),
        }
    }))
}

/// Mostly the least full container, and some others, the emptier the likelier.
fn choose(best: &Loading, has_choice_of_types: bool, random: &mut Random) -> Vec<usize> {
    let count = best.loads.len();
    let emptier = |a: usize, b: usize| {
        if best.loads[b].fullness() < best.loads[a].fullness() {
            b
        } else {
            a
        }
    };
    let first = if random.below(4) > 0 && best.left.is_empty() {
        (0..count).fold(0, emptier)
    } else {
        random.below(count)
    };
    // One container alone can only gain by another type or by leftovers.
    let least_partners = usize::from(!has_choice_of_types && best.left.is_empty());
    let mut draw = || least_partners + random.below(MOST_PARTNERS + 1 - least_partners);
    let partners = draw().min(draw()).min(count - 1);
    let mut chosen = vec![first];
    while chosen.len() <= partners {
        let partner = emptier(random.below(count), random.below(count));
        if !chosen.contains(&partner) {
            chosen.push(partner);
        }
    }
    chosen
}
