//! Refuses a problem that makes no sense or is beyond the limits.

mod arrivals;
mod entry;
mod fixed;
mod pallets;
mod shipping;

use std::collections::HashMap;

use num_integer::Integer;

use super::limits::*;
use crate::model::keys::{BAND, CONTAINER, ITEM, OBSTACLE, RULES, TARIFF};
use crate::model::{Container, Decimal, Item, Obstacle, Pallet, Problem, Shape, Tariff};
use crate::text::printable;
pub use entry::ProblemError;
use entry::{Entry, SIDES};

const AXES: [&str; 3] = ["x", "y", "z"];

/// Checks a problem's numbers, ids and size against sense and the [limits](super::limits).
///
/// ```
/// use moapack_framework::{host::validate, model::*};
/// let mut problem = Problem::new(vec![Container::new("van", [4, 2, 2])], vec![Item::new("tin", [1, 1, 1], 5)]);
/// assert!(validate(&problem).is_ok());
/// problem.rules.support = 80.into();
/// assert!(validate(&problem).is_err());
/// ```
pub fn validate(problem: &Problem) -> Result<(), ProblemError> {
    check_list("containers", problem.containers.len(), MAX_CONTAINER_TYPES)?;
    check_list("items", problem.items.len(), MAX_ITEM_TYPES)?;
    check_entries(problem)?;
    shipping::check_restricted_pairs(problem)?;
    shipping::check_groups(problem)?;
    check_repeated_ids(problem)?;
    if !problem.pallets.is_empty() {
        pallets::check_stages(problem)?;
    }
    check_grid(problem)
}

/// What exact arithmetic on a problem relies on, without what only the packer needs.
pub(super) fn check_entries(problem: &Problem) -> Result<(), ProblemError> {
    let (containers, items) = (&problem.containers, &problem.items);
    Entry::Rules.check(&RULES, problem)?;
    shipping::check_rules(problem)?;
    problem.tariff.iter().try_for_each(check_tariff)?;

    let mut ids = HashMap::new();
    for (index, container) in containers.iter().enumerate() {
        let entry = Entry::Container(index, &container.id);
        entry.new_id(&container.id, index, &mut ids)?;
        check_container(entry, container)?;
        let (height, headroom) = (container.size[2], problem.rules.headroom);
        if height <= headroom {
            return entry.refuse(format!(
                "height is {height}, which leaves no room under the headroom of {headroom}"
            ));
        }
    }
    let container_ids = std::mem::take(&mut ids);
    for (index, pallet) in problem.pallets.iter().enumerate() {
        let entry = Entry::Pallet(index, &pallet.room.id);
        entry.new_id(&pallet.room.id, index, &mut ids)?;
        check_container(entry, &pallet.room)?;
        pallets::check_pallet(entry, pallet)?;
    }
    ids.clear();
    let mut boxes = 0;
    for (index, item) in items.iter().enumerate() {
        let entry = Entry::Item(index, &item.id);
        entry.new_id(&item.id, index, &mut ids)?;
        entry.check(&ITEM, item)?;
        if let [length, width, _] = item.size
            && item.shape == Shape::Cylinder
            && length != width
        {
            return entry.refuse(format!(
                "length is {length} and width is {width}, but both must be the cylinder's diameter"
            ));
        }
        shipping::check_item(entry, item, problem, &container_ids)?;
        boxes += u64::from(item.quantity) + u64::from(item.extra);
        if boxes > MAX_BOXES {
            let extra = if item.extra > 0 {
                format!(" and extra is {}", item.extra)
            } else {
                String::new()
            };
            return entry.refuse(format!(
                "quantity is {}{extra}, which makes {boxes} boxes, but the limit is {MAX_BOXES} in all",
                item.quantity
            ));
        }
    }
    arrivals::check(problem)?;
    fixed::check(problem)
}

/// The step of the packer's grid: the greatest common divisor of all the problem's lengths.
pub(crate) fn length_step(problem: &Problem) -> Decimal {
    let step = lengths(problem).fold(0, |step, (_, _, length)| length.billionths().gcd(&step));
    Decimal::from_billionths(step)
}

fn check_list(key: &str, entries: usize, limit: usize) -> Result<(), ProblemError> {
    if entries == 0 {
        Entry::Whole.refuse(format!("there are no {key}"))
    } else if entries > limit {
        Entry::Whole.refuse(format!(
            "{key} has {entries} entries, but the limit is {limit}"
        ))
    } else {
        Ok(())
    }
}

fn check_container(entry: Entry, container: &Container) -> Result<(), ProblemError> {
    entry.check(&CONTAINER, container)?;
    let obstacles = container.obstacles.len();
    if obstacles > MAX_OBSTACLES {
        return entry.refuse(format!(
            "obstacles has {obstacles} entries, but the limit is {MAX_OBSTACLES}"
        ));
    }
    for (index, obstacle) in container.obstacles.iter().enumerate() {
        check_obstacle(Entry::Obstacle(index, &container.id), obstacle, container)?;
    }
    shipping::check_axles(entry, container)
}

fn check_tariff(tariff: &Tariff) -> Result<(), ProblemError> {
    Entry::Tariff.check(&TARIFF, tariff)?;
    if tariff.divisor == Some(Decimal::ZERO) {
        return Entry::Tariff
            .refuse("divisor is 0, but must be more; leave it out to bill by weight alone");
    }
    if !(1..=MAX_BANDS).contains(&tariff.bands.len()) {
        return Entry::Tariff.refuse(format!("bands must have from 1 to {MAX_BANDS} entries"));
    }
    let mut before = Decimal::ZERO;
    for (index, band) in tariff.bands.iter().enumerate() {
        Entry::Band(index).check(&BAND, band)?;
        if band.up_to <= before {
            return Entry::Band(index).refuse(format!(
                "up_to is {}, but must be more than {before}: bands are listed by rising weight",
                band.up_to
            ));
        }
        before = band.up_to;
    }
    Ok(())
}

fn check_obstacle(
    entry: Entry,
    obstacle: &Obstacle,
    container: &Container,
) -> Result<(), ProblemError> {
    entry.check(&OBSTACLE, obstacle)?;
    for axis in 0..3 {
        let (at, extent, room) = (obstacle.at[axis], obstacle.size[axis], container.size[axis]);
        if at < Decimal::ZERO || at > room - extent {
            let (key, side) = (AXES[axis], SIDES[axis]);
            return entry.refuse(format!(
                "{key} is {at} and {side} is {extent}, which reaches outside the container (0 to {room})"
            ));
        }
    }
    Ok(())
}

/// A plan repeats the ids for each box, so a small problem could make a file of any size.
fn check_repeated_ids(problem: &Problem) -> Result<(), ProblemError> {
    let bytes = |id: &str| printable(id).len() as u64;
    let containers = problem.containers.iter().map(|one| bytes(&one.id));
    let container = containers.max().unwrap_or_default();
    let of_item = |item: &Item| u64::from(item.most_boxes().max(1)) * (bytes(&item.id) + container);
    if problem.items.iter().map(of_item).sum::<u64>() > MAX_REPEATED_ID_BYTES {
        return Entry::Whole.refuse(format!(
            "the ids, written once for each box, pass the limit of {} MB; shorten them",
            MAX_REPEATED_ID_BYTES / 1_000_000
        ));
    }
    Ok(())
}

pub(super) fn check_grid(problem: &Problem) -> Result<(), ProblemError> {
    let step = length_step(problem);
    let too_long = container_sides(problem).find(|&(_, _, side)| side > step * MAX_GRID_STEPS);
    let Some((container, side_key, side)) = too_long else {
        return Ok(());
    };
    // The number whose last digit is the finest; of several such, the smallest.
    let finest = lengths(problem)
        .filter(|&(_, _, length)| length != Decimal::ZERO)
        .min_by_key(|&(_, _, length)| (last_digit_place(length), length));
    let (entry, key, length) = finest.unwrap_or((container, side_key, side));
    let longest = container_sides(problem).fold(side, |longest, (_, _, side)| longest.max(side));
    let mut coarse = Decimal::from_billionths(1);
    while coarse * MAX_GRID_STEPS < longest {
        coarse = coarse * 10;
    }
    entry.refuse(format!(
        "{key} is {length}, which is too fine: the {side_key} of {container}, {side}, would be more than \
         {MAX_GRID_STEPS} steps of {step}; round all sizes to multiples of {coarse}"
    ))
}

fn last_digit_place(length: Decimal) -> Option<u32> {
    (0..).find(|&place| length.billionths() % 10i128.pow(place + 1) != 0)
}

/// A length, with the entry and the key that hold it.
type Length<'a> = (Entry<'a>, &'static str, Decimal);

fn keyed<'a>(entry: Entry<'a>, keys: [&'static str; 3], values: [Decimal; 3]) -> [Length<'a>; 3] {
    [0, 1, 2].map(|axis| (entry, keys[axis], values[axis]))
}

fn container_sides(problem: &Problem) -> impl Iterator<Item = Length<'_>> {
    let containers = problem.containers.iter().enumerate();
    let pallets = problem.pallets.iter().enumerate();
    containers
        .flat_map(|(index, one)| keyed(Entry::Container(index, &one.id), SIDES, one.size))
        .chain(pallets.flat_map(|(index, Pallet { room, .. })| {
            keyed(Entry::Pallet(index, &room.id), SIDES, room.size)
        }))
}

fn lengths(problem: &Problem) -> impl Iterator<Item = Length<'_>> {
    let items = problem.items.iter().enumerate();
    let item_sides =
        items.flat_map(|(index, one)| keyed(Entry::Item(index, &one.id), SIDES, one.size));
    let obstacle_numbers = problem.containers.iter().flat_map(|container| {
        container
            .obstacles
            .iter()
            .enumerate()
            .flat_map(|(index, one)| {
                let entry = Entry::Obstacle(index, &container.id);
                keyed(entry, AXES, one.at)
                    .into_iter()
                    .chain(keyed(entry, SIDES, one.size))
            })
    });
    let half_gap = Decimal::from_billionths(problem.rules.clearance.billionths() / 2);
    let fixed = problem
        .containers
        .iter()
        .enumerate()
        .flat_map(move |(index, container)| {
            let places = container
                .fixed
                .iter()
                .map(move |one| [one.at[0] - half_gap, one.at[1] - half_gap, one.at[2]]);
            places.flat_map(move |at| {
                keyed(
                    Entry::Container(index, &container.id),
                    ["a fixed x", "a fixed y", "a fixed z"],
                    at,
                )
            })
        });
    let decks = problem.pallets.iter().enumerate();
    item_sides
        .chain(container_sides(problem))
        .chain(decks.map(|(index, one)| (Entry::Pallet(index, &one.room.id), "deck", one.deck)))
        .chain(obstacle_numbers)
        .chain(fixed)
        .chain([(Entry::Rules, "clearance", problem.rules.clearance)])
        .chain([(Entry::Rules, "headroom", problem.rules.headroom)])
}

#[cfg(test)]
mod tests;
