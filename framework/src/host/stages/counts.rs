//! Sets and extra boxes in two stages.
//!
//! They count the boxes that end up in containers, which neither stage knows alone. So the order
//! is packed with fixed quantities, and those are found by bisection.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Instant;

use crate::host::planning::NO_WHOLE_SET;
use crate::host::{Hang, PackError, RunContext, verify};
use crate::model::{Item, Merit, Plan, Problem, Reason, Unplaced};

/// The runs after the first.
const BISECTIONS: u32 = 7;

/// `pack` packs an order that has neither sets nor extra boxes.
pub(in crate::host) fn with_counts(
    order: &Problem,
    context: &RunContext,
    pack: impl Fn(&Problem, &RunContext) -> Result<Plan, PackError>,
) -> Result<Plan, PackError> {
    let ordered = whole(order, |item| item.quantity);
    let is_in_a_set = |item: &Item| item.set.is_some() || item.per_set.is_some();
    let run = |boxes: &[u32], share: f64| pack(&fixed(order, boxes), &part_of(context, share));
    let in_sets = HashSet::<_>::from_iter(
        order
            .items
            .iter()
            .filter(|item| is_in_a_set(item))
            .map(|item| &item.id),
    );
    let has_whole_sets = |plan: &Plan| {
        !plan
            .boxes_left()
            .any(|(left, ..)| in_sets.contains(&left.id))
    };

    let mut best = run(&ordered, 0.4)?;
    if !has_whole_sets(&best) {
        let scaled = |share: f64| {
            whole(order, |item| {
                if is_in_a_set(item) {
                    share_of(item.quantity, share)
                } else {
                    item.quantity
                }
            })
        };
        let likely = volume_share(order, &best.counts_loaded(), &ordered, is_in_a_set);
        best = run(&scaled(0.0), 0.1)?;
        bisect(context, (2.0 * likely).min(1.0), |share, time| {
            let plan = Some(run(&scaled(share), time)?).filter(has_whole_sets);
            Ok(plan.map(|plan| best = plan).is_some())
        })?;
    } else if best.boxes_left().next().is_none() && order.items.iter().any(|item| item.extra > 0) {
        let merit = Merit::of(&best);
        let free = merit.volume - best.boxes_loaded().map(Item::volume).sum::<f64>();
        let all: f64 = order
            .items
            .iter()
            .map(|item| item.volume() * f64::from(item.extra))
            .sum();
        bisect(context, (free / all).min(1.0), |share, time| {
            let plan = run(
                &whole(order, |item| item.quantity + share_of(item.extra, share)),
                time,
            )?;
            let own = Merit::of(&plan);
            let is_free = plan.boxes_left().next().is_none()
                && own.cost <= merit.cost
                && own.volume <= merit.volume
                && plan.containers.len() <= best.containers.len();
            Ok(is_free.then(|| best = plan).is_some())
        })?;
    }
    let plan = restored(order, &ordered, best);
    match verify(&plan).first() {
        Some(fault) => Err(PackError::Refused(format!(
            "the two stages do not agree: {fault}"
        ))),
        None => Ok(plan),
    }
}

/// Looks for the greatest share up to `most` that is good, beginning with `most`. `is_good` also gets its share of the time left.
fn bisect(
    context: &RunContext,
    most: f64,
    mut is_good: impl FnMut(f64, f64) -> Result<bool, PackError>,
) -> Result<(), PackError> {
    let mut range = 0.0..most;
    for left in (1..=BISECTIONS).rev() {
        let is_late = context
            .time
            .is_some_and(|time| context.start.elapsed() > time);
        if range.is_empty() || is_late || context.stop.load(Ordering::Relaxed) {
            break;
        }
        let share = if left == BISECTIONS {
            most
        } else {
            range.start.midpoint(range.end)
        };
        match is_good(share, 1.0 / f64::from(left))? {
            true => range.start = share,
            false => range.end = share,
        }
    }
    Ok(())
}

fn share_of(boxes: u32, share: f64) -> u32 {
    // A whole number must not be lost to rounding.
    (f64::from(boxes) * share + 1e-6) as u32
}

/// These boxes of each item, less those that make no whole set.
fn whole(order: &Problem, boxes: impl Fn(&Item) -> u32) -> Vec<u32> {
    let mut boxes = Vec::from_iter(order.items.iter().map(boxes));
    loop {
        let before = boxes.clone();
        for set in order.sets() {
            let sets = order.whole_sets(&set, &boxes);
            set.iter()
                .for_each(|&item| boxes[item] = sets * order.items[item].per_set.unwrap_or(1));
        }
        // A group goes whole or not at all.
        let cut = order
            .items
            .iter()
            .zip(&boxes)
            .filter(|(item, boxes)| **boxes < item.quantity);
        let broken = HashSet::<_>::from_iter(cut.filter_map(|(item, _)| item.group.as_ref()));
        let members = order.items.iter().zip(&mut boxes);
        members
            .filter(|(item, _)| {
                item.group
                    .as_ref()
                    .is_some_and(|group| broken.contains(group))
            })
            .for_each(|(_, boxes)| *boxes = 0);
        if boxes == before {
            return boxes;
        }
    }
}

fn volume_share(order: &Problem, part: &[u32], all: &[u32], counts: impl Fn(&Item) -> bool) -> f64 {
    let volume = |boxes: &[u32]| -> f64 {
        let rows = order
            .items
            .iter()
            .zip(boxes)
            .filter(|(item, _)| counts(item));
        rows.map(|(item, &boxes)| item.volume() * f64::from(boxes))
            .sum()
    };
    volume(part) / volume(all)
}

fn fixed(order: &Problem, boxes: &[u32]) -> Problem {
    let mut fixed = order.clone();
    for (item, &boxes) in fixed.items.iter_mut().zip(boxes) {
        (item.quantity, item.extra, item.set, item.per_set) = (boxes, 0, None, None);
    }
    fixed
}

/// A run with a share of the time left. Its plans are of other quantities, so nobody is shown them.
fn part_of(whole: &RunContext, share: f64) -> RunContext {
    let mut context = whole.clone();
    context.start = Instant::now();
    context.time =
        (whole.time).map(|time| time.saturating_sub(whole.start.elapsed()).mul_f64(share));
    context.on_plan = None;
    if let Some(give_up) = context.on_hang.take() {
        context.on_hang = Some(Arc::new(move |hang: Hang| {
            give_up(Hang { plan: None, ..hang })
        }));
    }
    context
}

/// A plan of fixed quantities as one of the order. `ordered` are the order's boxes that make whole sets.
fn restored(order: &Problem, ordered: &[u32], mut plan: Plan) -> Plan {
    let mut first = plan.palletising.take().expect("the order has pallets");
    let pallets = first.pallets.containers.len();
    let old_items = std::mem::take(&mut plan.problem.items);
    plan.problem.items = old_items[..pallets].to_vec();
    plan.problem
        .items
        .extend(order.loose_rows().map(|row| order.items[row].clone()));
    if plan.problem.items.is_empty() {
        plan.problem.items.clone_from(&old_items);
    }
    let places = HashMap::<_, _>::from_iter(
        plan.problem
            .items
            .iter()
            .map(|item| item.id.clone())
            .zip(0..),
    );
    let placed = plan
        .containers
        .iter_mut()
        .flat_map(|loaded| &mut loaded.placements);
    let indices = (placed.map(|placed| &mut placed.item))
        .chain(plan.unplaced.iter_mut().map(|left| &mut left.item));
    indices.for_each(|item| *item = places[&old_items[*item].id]);

    for (row, (item, packed)) in order.items.iter().zip(&first.order.items).enumerate() {
        let (unplaced, index) = match order.goes_loose(item) {
            true => (&mut plan.unplaced, places.get(&item.id).copied()),
            false => (&mut first.pallets.unplaced, Some(row)),
        };
        let reason = if packed.quantity < ordered[row] {
            Reason::NoRoom
        } else {
            Reason::from_text(NO_WHOLE_SET)
        };
        if let (Some(index), quantity @ 1..) =
            (index, item.quantity.saturating_sub(packed.quantity))
        {
            unplaced.push(Unplaced {
                item: index,
                quantity,
                reason,
            });
        }
    }
    first.pallets.problem.items = order.first_stage().items;
    first.order = order.clone();
    plan.palletising = Some(first);
    plan
}
