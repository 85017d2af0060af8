//! How many boxes and containers a plan has: against the quantities, the sets and the stock.

use std::collections::BTreeMap;
use std::ops::ControlFlow::Continue;

use super::fault::{FaultKind, Faults, Flow};
use crate::model::{Item, Plan, Stock};

pub(super) fn check_boxes(plan: &Plan, faults: &mut Faults) -> Flow {
    let items = &plan.problem.items;
    let mut counts = vec![(0u64, 0u64); items.len()];
    for placed in plan.containers.iter().flat_map(|loaded| &loaded.placements) {
        if let Some((loaded, _)) = counts.get_mut(placed.item) {
            *loaded += 1;
        }
    }
    for unplaced in &plan.unplaced {
        match counts.get_mut(unplaced.item) {
            Some((_, left)) => *left += u64::from(unplaced.quantity),
            None => {
                let cause = format_args!(
                    "unplaced: the problem has no item with index {}",
                    unplaced.item
                );
                faults.add(FaultKind::Unknown, cause)?;
            }
        }
    }
    for (item, &(loaded, left)) in items.iter().zip(&counts) {
        let (id, quantity) = (&item.id, item.quantity);
        let extra = loaded
            .saturating_sub(quantity.into())
            .min(item.extra.into());
        if loaded + left != u64::from(quantity) + extra {
            let extra = if item.extra > 0 {
                format!(" and its extra {}", item.extra)
            } else {
                String::new()
            };
            let cause = format_args!(
                "item \"{id}\": {loaded} placed and {left} unplaced, but its quantity is {quantity}{extra}"
            );
            faults.add(FaultKind::Count, cause)?;
        }
    }
    check_sets(items, counts.into_iter().map(|(loaded, _)| loaded), faults)
}

pub(super) fn check_stock(plan: &Plan, faults: &mut Faults) -> Flow {
    let containers = &plan.problem.containers;
    let mut uses = vec![0u64; containers.len()];
    for loaded in &plan.containers {
        if let Some(used) = uses.get_mut(loaded.container) {
            *used += 1;
        }
    }
    for (container, used) in containers.iter().zip(uses) {
        if let Stock::Limited(stock) = container.count
            && used > u64::from(stock)
        {
            let cause = format_args!(
                "container \"{}\": {used} used, but {stock} in stock",
                container.id
            );
            faults.add(FaultKind::Stock, cause)?;
        }
    }
    Continue(())
}

/// `loaded` has the boxes of each item.
pub(super) fn check_sets(
    items: &[Item],
    loaded: impl Iterator<Item = u64>,
    faults: &mut Faults,
) -> Flow {
    // For each set, its first item and the number of sets that this makes.
    let mut firsts = BTreeMap::new();
    for (item, boxes) in items.iter().zip(loaded) {
        let (id, per_set) = (&item.id, u64::from(item.per_set.unwrap_or(1)));
        if boxes % per_set != 0 {
            let cause = format_args!(
                "item \"{id}\": {boxes} loaded, which is no multiple of its per_set of {per_set}"
            );
            faults.add(FaultKind::Set, cause)?;
        } else if let Some(set) = &item.set {
            let sets = boxes / per_set;
            let (first, others) = *firsts.entry(set).or_insert((id, sets));
            if sets != others {
                let cause = format_args!(
                    "set \"{set}\": the boxes of \"{first}\" make {others} sets, but those of \"{id}\" make {sets}"
                );
                faults.add(FaultKind::Set, cause)?;
            }
        }
    }
    Continue(())
}
