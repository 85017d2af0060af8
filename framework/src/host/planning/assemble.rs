//! From an allocation to the plan's containers and leftovers, row by row.

use rustc_hash::FxHashMap;

use super::bound;
use super::manifest::Manifest;
use super::shortage::Shortage;
use crate::host::contacts::ContactBudget;
use crate::host::loading_order::loading_order;
use crate::host::{PackError, clearance};
use crate::model::{LoadedContainer, PlacedBox, Plan, Reason, Unplaced};
use crate::{Allocation, Pattern};

/// The reason for boxes that would be surplus even if all others were loaded.
pub(in crate::host) const NO_WHOLE_SET: &str = "they make no whole set or lot";

/// The largest and fullest containers come first. The rows of an item are used up in the order of their ids.
pub(super) fn plan(
    manifest: &Manifest,
    allocation: &Allocation,
    shortage: &Shortage,
) -> Result<Plan, PackError> {
    let problem = manifest.scale.problem;
    let mut left = Vec::from_iter(problem.items.iter().map(|item| item.quantity));
    // By the row that stands for each item.
    let mut rows: FxHashMap<usize, &[usize]> =
        (manifest.rows.iter().map(|rows| (rows[0], &rows[..]))).collect();
    let mut patterns = Vec::from_iter(allocation.patterns());
    patterns.sort_by(|a, b| {
        (a.container().cmp(&b.container())).then(b.volume().total_cmp(&a.volume()))
    });
    let mut contacts =
        ContactBudget::for_boxes(patterns.iter().map(|one| u64::from(one.boxes())).sum());
    let mut containers = Vec::with_capacity(patterns.len());
    for alike in patterns.chunk_by(|a, b| a.id() == b.id()) {
        let boxes = ordered_boxes(manifest, alike[0], &mut contacts).map_err(PackError::Refused)?;
        for mut placements in std::iter::repeat_n(boxes, alike.len()) {
            for placed in &mut placements {
                let rows = rows.entry(placed.item).or_default();
                placed.item = rows[0];
                // An item with extra boxes has one row.
                left[placed.item] = left[placed.item].saturating_sub(1);
                *rows = &rows[usize::from(left[placed.item] == 0 && rows.len() > 1)..];
            }
            containers.push(LoadedContainer {
                container: manifest.containers[alike[0].container()],
                placements,
            });
        }
    }
    let mut unplaced = manifest.hopeless.clone();
    for (item, rows) in manifest.rows.iter().enumerate() {
        let is_short = allocation
            .left()
            .binary_search_by_key(&item, |count| count.item)
            .is_ok();
        let mut reason = None;
        for &row in rows.iter().filter(|&&row| left[row] > 0) {
            let reason = reason.get_or_insert_with(|| match is_short {
                true => shortage.reason(&manifest.shipment, item),
                false => Reason::from_text(NO_WHOLE_SET),
            });
            unplaced.push(Unplaced {
                item: row,
                quantity: left[row],
                reason: reason.clone(),
            });
        }
    }
    unplaced.sort_by_key(|left| left.item);
    let mut plan = Plan::new(problem.clone(), containers, unplaced);
    manifest.turns.record_in(&mut plan);
    plan.bound = bound::of_loaded(manifest, allocation);
    Ok(plan)
}

fn ordered_boxes(
    manifest: &Manifest,
    pattern: &Pattern,
    contacts: &mut ContactBudget,
) -> Result<Vec<PlacedBox>, String> {
    let mut placements = Vec::with_capacity(pattern.boxes() as usize);
    for grid in pattern.grids() {
        let row = manifest.rows[grid.item][0];
        placements.extend(
            grid.boxes()
                .map(|cuboid| manifest.scale.placed_box(row, cuboid)),
        );
    }
    let problem = manifest.scale.problem;
    let access = problem.containers[manifest.containers[pattern.container()]].access;
    loading_order(problem, access, &mut placements, contacts)?;
    let gap = problem.rules.clearance;
    (placements.iter_mut()).for_each(|placed| *placed = clearance::padded(*placed, gap * -1));
    Ok(placements)
}
