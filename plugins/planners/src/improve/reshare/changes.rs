//! Random ways to share the boxes of a few loads anew.

use moapack_framework::{Count, Pattern, Random, Shipment};

use crate::loading::without;

/// The most loads that are dealt out evenly.
const MOST_DEALT: usize = 8;

pub struct Change {
    /// The loads that it replaces, by their places in the plan.
    pub old: Vec<usize>,
    /// The boxes of each new load. The first ones take the places of the old.
    pub new: Vec<Vec<Count>>,
}

impl Change {
    /// There is at least one load.
    pub fn draw(shipment: &Shipment, loads: &[Pattern], random: &mut Random) -> Self {
        let kind = random.below(10);
        let count = match kind {
            0..=4 => 2,
            5 => 1,
            6..=8 => 1 + random.below(3),
            _ => 2 + random.below(MOST_DEALT - 1),
        };
        let mut old = Vec::new();
        while old.len() < count.min(loads.len()) {
            let index = random.below(loads.len());
            old.extend((!old.contains(&index)).then_some(index));
        }
        let contents = |place: usize| {
            old.get(place)
                .map_or(&[][..], |&index| loads[index].contents())
        };
        let new = if kind <= 5 {
            trade(shipment, contents(0), contents(1), random)
        } else {
            let pool = Count::tally((0..old.len()).flat_map(contents).copied());
            let hands = (old.len() + [0, 1, 1, 2][random.below(4)] - 1).max(1);
            deal(shipment, &pool, hands, kind == 9, random)
        };
        Self { old, new }
    }
}

/// Some boxes go from one load to another, which may be empty, and perhaps some go back.
fn trade(
    shipment: &Shipment,
    from: &[Count],
    to: &[Count],
    random: &mut Random,
) -> Vec<Vec<Count>> {
    let given = some_boxes(shipment, from, random);
    let taken = match to.is_empty() || random.below(2) == 0 {
        true => Vec::new(),
        false => some_boxes(shipment, to, random),
    };
    let after = |own: &[Count], out: &[Count], into: &[Count]| {
        Count::tally(without(own, out).into_iter().chain(into.iter().copied()))
    };
    vec![after(from, &given, &taken), after(to, &taken, &given)]
}

/// Some boxes of one of a load's items, the fewer the likelier, or a whole group.
fn some_boxes(shipment: &Shipment, load: &[Count], random: &mut Random) -> Vec<Count> {
    let Count { item, boxes } = load[random.below(load.len())];
    if let Some(group) = shipment.group_of(item) {
        let members = load
            .iter()
            .filter(|count| shipment.group_of(count.item) == Some(group));
        return members.copied().collect();
    }
    let most = 1 + random.below(boxes as usize);
    let boxes = 1 + random.below(most) as u32;
    vec![Count { item, boxes }]
}

/// Each item goes to the hands in equal numbers, or in two random parts. A group goes to one.
fn deal(
    shipment: &Shipment,
    pool: &[Count],
    hands: usize,
    is_even: bool,
    random: &mut Random,
) -> Vec<Vec<Count>> {
    let (mut dealt, salt) = (vec![Vec::new(); hands], random.seed());
    let mut next = random.below(hands);
    for &Count { item, boxes } in pool {
        let mut give = |hand: usize, boxes: u32| dealt[hand % hands].push(Count { item, boxes });
        if let Some(group) = shipment.group_of(item) {
            give(Random::new(salt ^ group as u64).below(hands), boxes);
        } else if is_even {
            let (each, rest) = (boxes / hands as u32, boxes as usize % hands);
            (0..hands).for_each(|hand| give(next + hand, each + u32::from(hand < rest)));
            next += rest;
        } else {
            let part = random.below(boxes as usize + 1) as u32;
            give(random.below(hands), part);
            give(random.below(hands), boxes - part);
        }
    }
    dealt.into_iter().map(Count::tally).collect()
}
