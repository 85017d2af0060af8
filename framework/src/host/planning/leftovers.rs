//! Boxes that no container in stock takes, and why.

use abi_stable::std_types::ROption;

use super::manifest::Manifest;
use super::plan_rules::PlanRules;
use crate::host::PackError;
use crate::host::attributes;
use crate::host::engine::Engine;
use crate::model::{Reason, Unplaced};
use crate::packing::facts::key;
use crate::{Count, Cuboid, Lot, Shipment, Size};

/// After this many spaces between obstacles, a box is taken to fit and the search decides.
const MOST_SPACES: u32 = 2000;
const GROUP_FITS_NOWHERE: &str = "its group fits no container";

/// Takes the items that no container in stock takes out of the shipment, and notes why. Returns the
/// rules for the plan, whose demands the shipment then holds.
pub(super) fn set_hopeless_aside(
    engine: &Engine,
    manifest: &mut Manifest,
) -> Result<PlanRules, PackError> {
    let rules = PlanRules::steer(&engine.factory, manifest)?;
    let mut reasons = reasons_of_boxes(engine, manifest, &rules)?;
    add_reasons_of_groups(&manifest.shipment, &mut reasons);
    if reasons.iter().all(Option::is_none) {
        return Ok(rules);
    }
    let (mut loadable, mut last, mut hopeless) = (Vec::new(), Vec::new(), Vec::new());
    for (rows, reason) in std::mem::take(&mut manifest.rows).into_iter().zip(reasons) {
        let Some(reason) = reason else {
            loadable.push(rows);
            continue;
        };
        let ordered = rows
            .iter()
            .filter(|&&row| manifest.scale.problem.items[row].quantity > 0);
        hopeless.extend(ordered.map(|&item| Unplaced {
            item,
            quantity: manifest.scale.problem.items[item].quantity,
            reason: reason.clone(),
        }));
        last.push(rows);
    }
    // The constraints judge plans of all the cargo, as they will in `verify`.
    let items = loadable.len();
    *manifest = Manifest::of_rows(engine, manifest.scale, [loadable, last].concat());
    let mut rules = PlanRules::steer(&engine.factory, manifest)?;
    rules.truncate(&mut manifest.shipment, items);
    manifest.rows.truncate(items);
    manifest.hopeless = hopeless;
    Ok(rules)
}

/// Takes the boxes out of the quantities that would be surplus even if all others were loaded. Extra
/// boxes may still complete them.
pub(super) fn set_surplus_aside(shipment: &mut Shipment, rules: &mut PlanRules) {
    while let Some(surplus) = rules
        .surplus(shipment, &shipment.cargo())
        .filter(|all| !all.is_empty())
    {
        for Count { item, boxes } in surplus {
            let group = shipment
                .group_of(item)
                .map(|group| shipment.groups[group].to_vec());
            let items = &mut shipment.task.items;
            if let extra @ 1.. = items[item].extra() {
                attributes::set(&mut items[item].attributes, key::EXTRA, extra + boxes);
            }
            items[item].quantity = items[item].quantity.saturating_sub(boxes);
            group
                .into_iter()
                .flatten()
                .for_each(|member| items[member].quantity = 0);
        }
    }
}

/// For each item, why no container takes even one box of it.
fn reasons_of_boxes(
    engine: &Engine,
    manifest: &Manifest,
    rules: &PlanRules,
) -> Result<Vec<Option<Reason>>, PackError> {
    let (shipment, items) = (&manifest.shipment, manifest.shipment.items());
    let Some(largest) = shipment.containers.first() else {
        return Ok(vec![Some(Reason::NoRoom); items.len()]);
    };
    let mut reasons = vec![Some(Reason::TooLarge); items.len()];
    for (index, container) in shipment.containers.iter().enumerate() {
        let open = Vec::from_iter((0..items.len()).filter(|&item| {
            reasons[item].is_some() && container.sizes_of(&items[item]).next().is_some()
        }));
        let (room, obstacles) = (
            Cuboid::at([0; 3], container.size),
            manifest.obstacles(index),
        );
        let allowed = allowed_sizes(engine, manifest, index, &open, container.size)?;
        for (&item, sizes) in open.iter().zip(allowed) {
            let fits = |&size: &Size| fits_between(room, size, &obstacles, &mut { MOST_SPACES });
            if container.excluded.binary_search(&item).is_ok() {
                if reasons[item] == Some(Reason::TooLarge) {
                    reasons[item] = Some(Reason::from_text(&rules.exclusions[&item]));
                }
            } else if sizes.iter().any(fits) {
                reasons[item] =
                    (items[item].weight > container.payload).then_some(Reason::TooHeavy);
            }
        }
    }
    let large =
        Vec::from_iter((0..items.len()).filter(|&item| reasons[item] == Some(Reason::TooLarge)));
    let longest = large
        .iter()
        .flat_map(|&item| items[item].sizes.iter().flatten())
        .copied()
        .max();
    let ample = largest.size.map(|side| side.max(longest.unwrap_or(0)));
    for (&item, sizes) in large
        .iter()
        .zip(allowed_sizes(engine, manifest, 0, &large, ample)?)
    {
        if sizes.is_empty() {
            reasons[item] = Some(Reason::from_text(
                "a constraint refuses it in every orientation",
            ));
        } else if lacks_headroom(manifest, item) {
            reasons[item] = Some(Reason::from_text("too high for the headroom"));
        }
    }
    Ok(reasons)
}

/// Whether an item fits a container only up to its very roof.
fn lacks_headroom(manifest: &Manifest, item: usize) -> bool {
    let problem = manifest.scale.problem;
    let item = &problem.items[manifest.rows[item][0]];
    let mut containers = (manifest.containers.iter()).map(|&index| &problem.containers[index]);
    containers.any(|one| item.fits(one.size) && !item.fits(problem.room_in(one)))
}

fn add_reasons_of_groups(shipment: &Shipment, reasons: &mut [Option<Reason>]) {
    for (item, reason) in reasons.iter_mut().enumerate() {
        if reason.is_none() && shipment.are_apart(item, item) {
            *reason = Some(Reason::from_text("a constraint keeps it apart from itself"));
        }
    }
    for group in shipment.groups() {
        let sides = shipment.sides_of(group.iter().copied());
        let reason = if sides.iter().any(|side| side.opposes(&sides)) {
            "its group holds boxes that must be kept apart"
        } else if group.iter().any(|&item| reasons[item].is_some())
            || !(0..shipment.containers.len()).any(|index| takes_group(shipment, index, group))
        {
            GROUP_FITS_NOWHERE
        } else {
            continue;
        };
        for &item in group {
            reasons[item].get_or_insert_with(|| Reason::from_text(reason));
        }
    }
}

/// Whether a container has the capacity for a group, and takes each of its boxes.
pub(super) fn takes_group(shipment: &Shipment, container: usize, group: &[usize]) -> bool {
    let boxes = Vec::from_iter(group.iter().map(|&item| Count {
        item,
        boxes: shipment.items()[item].quantity,
    }));
    shipment.fullness(container, &boxes) <= 1.0 + 1e-12
        && group.iter().all(|&item| shipment.takes(container, item))
}

/// The extents that the constraints allow each item in a container of this size, weight aside.
fn allowed_sizes(
    engine: &Engine,
    manifest: &Manifest,
    container: usize,
    items: &[usize],
    size: Size,
) -> Result<Vec<Vec<Size>>, PackError> {
    if items.is_empty() {
        return Ok(Vec::new());
    }
    let lots = Vec::from_iter(items.iter().map(|&item| Lot {
        item,
        boxes: manifest.shipment.items()[item].quantity.max(1),
        price: 1.0,
    }));
    let mut task = manifest.task(container, &lots);
    (task.container, task.room, task.max_weight) = (size, Cuboid::at([0; 3], size), ROption::RNone);
    let task = engine.settle(task)?;
    Ok(task.items.iter().map(|item| item.sizes.to_vec()).collect())
}

/// Whether a box fits somewhere in a space, clear of the obstacles.
fn fits_between(space: Cuboid, size: Size, obstacles: &[Cuboid], spaces_left: &mut u32) -> bool {
    if !space.fits(size) {
        return false;
    }
    let Some(index) = obstacles
        .iter()
        .position(|obstacle| obstacle.intersects(&space))
        .filter(|_| *spaces_left > 0)
    else {
        return true;
    };
    *spaces_left -= 1;
    (0..3).any(|axis| {
        let (mut before, mut after) = (space, space);
        (before.max[axis], after.min[axis]) =
            (obstacles[index].min[axis], obstacles[index].max[axis]);
        [before, after]
            .into_iter()
            .any(|side| fits_between(side, size, &obstacles[index + 1..], spaces_left))
    })
}
