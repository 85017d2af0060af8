//! Mixed pallets: a run for each set of remainders that may share, and then for pairs of their last pallets.

use std::collections::{BTreeMap, BTreeSet};

use crate::first::{Article, Boxes, FirstStage};
use crate::rooms;
use crate::sharing::Sharing;
use moapack_framework::host::{Allowance, PackError, Stages};
use moapack_framework::model::{Container, LoadedContainer, Reason, Stock};

/// Two last pallets are tried as one if together they take no more of it than this...
const MOST_JOINED_SHARE: f64 = 0.95;
/// ...until so many such tries have failed.
const MOST_FAILED_JOINS: usize = 20;
/// The share of the budget that is kept for them.
const JOINS_SHARE: f64 = 0.1;

pub fn build<'a>(
    stage: &mut FirstStage<'a>,
    articles: Vec<Article<'a>>,
    stages: &mut Stages,
    mut allowance: Allowance,
) -> Result<(), PackError> {
    let mut sets = BTreeMap::<Sharing, Boxes>::new();
    for Article { row, left, sharing } in articles.into_iter().filter(|one| one.left > 0) {
        sets.entry(sharing).or_default().push((row, left));
    }
    let items = &stage.order.items;
    let mut sets = Vec::from_iter(sets);
    // They are taken from the end, and pallets may run short.
    sets.sort_by_key(|(_, boxes)| boxes.iter().any(|&(row, _)| items[row].required));
    let mut part = allowance.take(if sets.len() > 1 {
        1.0 - JOINS_SHARE
    } else {
        1.0
    });
    let count = |boxes: &Boxes| {
        boxes
            .iter()
            .map(|&(_, count)| f64::from(count))
            .sum::<f64>()
    };
    let mut waiting: f64 = sets.iter().map(|(_, boxes)| count(boxes)).sum();
    let mut lasts = Vec::new();
    while let Some((sharing, boxes)) = sets.pop() {
        let own = part.take(count(&boxes) / waiting);
        waiting -= count(&boxes);
        let rooms = stage.rooms(sharing.rooms).unzip();
        let (mut pallets, unplaced) = stage.pack(stages, rooms, &boxes, sharing.group, own)?;
        // A group that was taken for small and is not gets pallets of its own.
        let mut large = BTreeMap::<&str, Boxes>::new();
        for left in unplaced {
            match items[left.item]
                .group
                .as_deref()
                .filter(|_| sharing.group.is_none())
            {
                Some(group) => large
                    .entry(group)
                    .or_default()
                    .push((left.item, left.quantity)),
                None if left.reason == Reason::NoRoom => {
                    stage.leave(
                        left.item,
                        left.quantity,
                        Reason::from_text("no pallet left"),
                    );
                }
                None => stage.leave(left.item, left.quantity, left.reason),
            }
        }
        waiting += large.values().map(count).sum::<f64>();
        sets.extend(large.into_iter().map(|(group, boxes)| {
            (
                Sharing {
                    group: Some(group),
                    ..sharing.clone()
                },
                boxes,
            )
        }));
        pallets.sort_by(|a, b| b.volume(stage.order).total_cmp(&a.volume(stage.order)));
        lasts.extend(
            pallets
                .len()
                .checked_sub(1)
                .map(|last| stage.pallets.len() + last),
        );
        pallets
            .into_iter()
            .for_each(|pallet| stage.add(pallet, &sharing));
    }
    lasts.retain(|_| stage.tactic.joins);
    join_last_pallets(stage, lasts, stages, allowance)
}

/// Moves the boxes of each such pallet, the emptiest first, onto a fuller one that takes them.
fn join_last_pallets(
    stage: &mut FirstStage,
    mut lasts: Vec<usize>,
    stages: &mut Stages,
    mut allowance: Allowance,
) -> Result<(), PackError> {
    let order = stage.order;
    // Boxes that joined a group with leftovers would stay behind with it.
    let broken = BTreeSet::from_iter(
        stage
            .unplaced
            .iter()
            .filter_map(|left| order.items[left.item].group.as_deref()),
    );
    lasts.retain(|&index| {
        stage.pallets[index]
            .1
            .group
            .is_none_or(|group| !broken.contains(group))
    });
    let volume = |index: &usize| stage.pallets[*index].0.volume(order);
    lasts.sort_by(|a, b| volume(b).total_cmp(&volume(a)));
    let mut failures = 0;
    while let Some(emptiest) = lasts.pop() {
        for &other in lasts.iter().rev() {
            if failures == MOST_FAILED_JOINS || stages.is_stopped() {
                break;
            }
            let ((own, own_sharing), (more, sharing)) =
                (&stage.pallets[emptiest], &stage.pallets[other]);
            let Some(sharing) = sharing.joined(own_sharing, order) else {
                continue;
            };
            let (kind, boxes) = (more.container, tally([own, more]));
            let share = |room: &Container| -> f64 {
                let each = boxes.iter();
                each.map(|&(row, count)| rooms::share(room, &order.items[row]) * f64::from(count))
                    .sum()
            };
            let mut rooms = stage.rooms(sharing.rooms);
            let Some((_, mut room)) =
                rooms.find(|(index, room)| *index == kind && share(room) <= MOST_JOINED_SHARE)
            else {
                continue;
            };
            room.count = Stock::Limited(1);
            let own = allowance.take(1.0 / (lasts.len() + 1) as f64);
            let (mut joined, left) =
                stage.pack(stages, (vec![kind], vec![room]), &boxes, sharing.group, own)?;
            if let Some(joined) = joined.pop().filter(|_| left.is_empty()) {
                stage.pallets[other] = (joined, sharing);
                stage.pallets[emptiest].0.placements.clear();
                break;
            }
            failures += 1;
        }
    }
    stage
        .pallets
        .retain(|(pallet, _)| !pallet.placements.is_empty());
    Ok(())
}

fn tally(pallets: [&LoadedContainer; 2]) -> Boxes {
    let mut counts = BTreeMap::<usize, u32>::new();
    for placed in pallets.into_iter().flat_map(|pallet| &pallet.placements) {
        *counts.entry(placed.item).or_default() += 1;
    }
    counts.into_iter().collect()
}
