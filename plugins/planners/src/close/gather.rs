//! Sharing cargo anew among the same containers, so that fewer items are split between them.
//!
//! Each container in turn takes whole items up to a level that the others can match. If they do
//! not come near enough, one further item fills it up, and the rest of that goes first into the next.

use moapack_framework::{BoxType, Count, Lot, Pattern, Random, Shipment};

use super::{Closer, Reserve, untidy};
use crate::loading::without;
use crate::prices::Aim;
use crate::searcher::Searcher;

/// The effort for each container at first, the factor on it after each failure, and its limit.
const FIRST_EFFORT: f64 = 16.0;
const EFFORT_GROWTH: f64 = 1.15;
const MOST_EFFORT: f64 = 300.0;
/// The price of the item that fills up, beside 1 for those that are to go in whole.
const FILLER_PRICE: f64 = 0.3;
/// Items go by the share of them that a container held before, plus chance of up to one of these.
const NOISES: [f64; 3] = [0.3, 1.0, 10.0];
/// All the loads are shared anew in one try of this many, and two or three in the others.
const TRIES_PER_WHOLE: usize = 4;

pub struct Gather;

impl Closer for Gather {
    fn reserve(&self, searcher: &Searcher) -> Reserve {
        let loads = &searcher.best.loads;
        untidy::reserve(loads).when(loads.len() > 1 && untidy::has_articles(searcher.shipment))
    }

    fn run(&self, searcher: &mut Searcher) {
        gather(searcher);
    }
}

fn gather(searcher: &mut Searcher) -> Option<()> {
    searcher.return_to_best();
    let shipment = searcher.shipment;
    let mut sharing = untidy::sharing(shipment, &searcher.best.loads);
    may_gain(shipment, &chosen(&searcher.best.loads, &sharing)).then_some(())?;
    searcher.extend(u64::MAX);
    let end = searcher.work + untidy::work_for(searcher, &chosen(&searcher.best.loads, &sharing));
    let mut effort = FIRST_EFFORT;
    for attempt in 0.. {
        let (loads, left) = (searcher.best.loads.clone(), end.checked_sub(searcher.work)?);
        let indexes = choose(
            &loads,
            &sharing,
            attempt % TRIES_PER_WHOLE == 0,
            &mut searcher.random,
        );
        let old = chosen(&loads, &indexes);
        searcher.work += loads.len() as u64;
        let new = share_anew(
            searcher,
            &old,
            (effort as u64).min(left / old.len() as u64),
            end,
        )?;
        let Some(new) = new.filter(|new| entries(new) < entries(&old)) else {
            effort = (effort * EFFORT_GROWTH).min(MOST_EFFORT);
            continue;
        };
        let kept = (0..loads.len()).filter(|index| !indexes.contains(index));
        let plan = Vec::from_iter(kept.map(|index| loads[index].clone()).chain(new));
        searcher.planning.hand_in(&plan);
        searcher.return_to_best();
        sharing = untidy::sharing(shipment, &searcher.best.loads);
        may_gain(shipment, &chosen(&searcher.best.loads, &sharing)).then_some(())?;
    }
    Some(())
}

fn chosen(loads: &[Pattern], indexes: &[usize]) -> Vec<Pattern> {
    indexes.iter().map(|&index| loads[index].clone()).collect()
}

/// The items of each load, summed.
fn entries(loads: &[Pattern]) -> usize {
    loads.iter().map(|load| load.contents().len()).sum()
}

fn cargo(loads: &[Pattern]) -> Vec<Count> {
    Count::tally(loads.iter().flat_map(Pattern::contents).copied())
}

/// Whether some item is in more of these containers than its volume and weight need.
fn may_gain(shipment: &Shipment, loads: &[Pattern]) -> bool {
    let Some(largest) = loads.iter().map(Pattern::container).min() else {
        return false;
    };
    let needed = |count: Count| {
        let [volume, weight] = amount(shipment, &[count]);
        shipment.containers()[largest].share(volume, weight).ceil() as usize
    };
    entries(loads)
        > cargo(loads)
            .into_iter()
            .map(needed)
            .sum::<usize>()
            .max(loads.len())
}

/// All that share items, or a few of them that share with each other, in any order.
fn choose(loads: &[Pattern], sharing: &[usize], is_whole: bool, random: &mut Random) -> Vec<usize> {
    let mut others = sharing.to_vec();
    random.shuffle(&mut others);
    if is_whole {
        return others;
    }
    let mut indexes = Vec::from_iter(others.pop());
    for _ in 0..=random.below(2) {
        let held = cargo(&chosen(loads, &indexes));
        let is_held = |count: &Count| {
            held.binary_search_by_key(&count.item, |one| one.item)
                .is_ok()
        };
        let partner = others
            .iter()
            .position(|&other| loads[other].contents().iter().any(is_held));
        indexes.extend(partner.map(|position| others.swap_remove(position)));
    }
    indexes
}

/// Loads of the same boxes in the same containers, if they are found before the work reaches `end`.
fn share_anew(
    searcher: &mut Searcher,
    old: &[Pattern],
    effort: u64,
    end: u64,
) -> Option<Option<Vec<Pattern>>> {
    let shipment = searcher.shipment;
    let fill = |load: &Pattern| load.volume() / shipment.containers()[load.container()].volume();
    let (mut left, fullest) = (cargo(old), old.iter().map(fill).fold(0.0, f64::max));
    let mean = amount(shipment, &left)[0] / capacity(shipment, old, 1.0)[0];
    let offer = Offer {
        shipment,
        level: mean + (fullest - mean) * searcher.random.unit(),
        noise: NOISES[searcher.random.below(NOISES.len())],
    };
    let mut new = Vec::new();
    for index in 0..old.len() {
        if left.is_empty()
            || searcher.work > end
            || !fits(
                amount(shipment, &left),
                capacity(shipment, &old[index..], fullest),
            )
        {
            break;
        }
        let lots = offer.lots(&left, &old[index..], new.last(), &mut searcher.random);
        let load = searcher.fill_like(
            old,
            Aim::Space.request(old[index].container(), &lots),
            effort,
        )?;
        left = without(&left, load.contents());
        new.push(load);
    }
    Some(left.is_empty().then_some(new))
}

/// A volume and a weight.
type Amount = [f64; 2];

fn amount(shipment: &Shipment, boxes: &[Count]) -> Amount {
    [BoxType::volume, |item: &BoxType| item.weight() as f64].map(|each| shipment.total(boxes, each))
}

/// Of these loads' containers, filled to a level.
fn capacity(shipment: &Shipment, loads: &[Pattern], level: f64) -> Amount {
    let types = loads
        .iter()
        .map(|load| &shipment.containers()[load.container()]);
    types.fold([0.0; 2], |[volume, weight], one| {
        [volume + level * one.volume(), weight + one.payload() as f64]
    })
}

fn fits(amount: Amount, capacity: Amount) -> bool {
    (0..2).all(|index| amount[index] <= capacity[index] * (1.0 + 1e-9))
}

/// How one try chooses each container's cargo.
struct Offer<'a> {
    shipment: &'a Shipment,
    /// The share of a container's volume that whole items may take.
    level: f64,
    noise: f64,
}

impl Offer<'_> {
    /// The lots for the first of these containers.
    fn lots(
        &self,
        left: &[Count],
        old: &[Pattern],
        previous: Option<&Pattern>,
        random: &mut Random,
    ) -> Vec<Lot> {
        let (shipment, (own, later)) = (self.shipment, old.split_at(1));
        if later.is_empty() {
            return Lot::all(left);
        }
        let (room, mut taken) = (capacity(shipment, own, self.level), [0.0; 2]);
        let (mut whole, mut passed) = (Vec::<Count>::new(), Vec::new());
        let may_join = |unit: &[Count], whole: &[Count]| {
            let is_apart = |item| {
                whole
                    .iter()
                    .any(|other| shipment.are_apart(item, other.item))
            };
            unit.iter().all(|count| {
                shipment.takes(own[0].container(), count.item)
                    && !(shipment.keeps_any_apart() && is_apart(count.item))
            })
        };
        for unit in self.units(left, old, previous, random) {
            let more = amount(shipment, &unit);
            let sum = [0, 1].map(|index| taken[index] + more[index]);
            if fits(sum, room) && may_join(&unit, &whole) {
                taken = sum;
                whole.extend(unit);
            } else {
                passed.push(unit);
            }
        }
        let mut lots = Lot::all(&whole);
        if !fits(
            amount(shipment, &passed.concat()),
            capacity(shipment, later, self.level),
        ) {
            let filler = passed
                .iter()
                .find(|unit| shipment.group_of(unit[0].item).is_none() && may_join(unit, &whole));
            let filler = filler.into_iter().flat_map(|unit| Lot::all(unit));
            lots.extend(filler.map(|lot| Lot {
                price: FILLER_PRICE,
                ..lot
            }));
        }
        lots.sort_unstable_by_key(|lot| lot.item);
        lots
    }

    /// Loose items and whole groups. First come those that no later container takes, or that the
    /// previous one has begun.
    fn units(
        &self,
        left: &[Count],
        old: &[Pattern],
        previous: Option<&Pattern>,
        random: &mut Random,
    ) -> Vec<Vec<Count>> {
        let (shipment, mut left) = (self.shipment, left.to_vec());
        let group = |count: &Count| shipment.group_of(count.item);
        left.sort_by_key(group);
        let boxes_in = |load: &Pattern, item: usize| {
            let found = load
                .contents()
                .binary_search_by_key(&item, |count| count.item);
            found.map_or(0, |index| load.contents()[index].boxes)
        };
        let units = left.chunk_by(|a, b| group(a).is_some() && group(a) == group(b));
        let mut keyed = Vec::from_iter(units.map(|unit| {
            let Count { item, boxes } = unit[0];
            let takes = |load: &Pattern| {
                unit.iter()
                    .all(|count| shipment.takes(load.container(), count.item))
            };
            let is_urgent = !old[1..].iter().any(takes)
                || previous.is_some_and(|load| boxes_in(load, item) > 0);
            let share = f64::from(boxes_in(&old[0], item)) / f64::from(boxes);
            (is_urgent, share + self.noise * random.unit(), unit.to_vec())
        }));
        keyed.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
        keyed.into_iter().map(|(_, _, unit)| unit).collect()
    }
}
