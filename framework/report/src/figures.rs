//! The figures that every report gives for a container.

use std::collections::HashMap;

use moapack_framework::host::{Spare, spare_room};
use moapack_framework::model::{
    Bound, Container, Decimal, Item, LoadedContainer, Orientation, PlacedBox, Plan, Problem,
    Reason, Stock, Units,
};

/// A truck is at least this many millimetres wide, and a sea container is not.
const LEAST_TRUCK_WIDTH: f64 = 2_400.0;
const TRUCK_WORDS: [&str; 5] = ["truck", "trailer", "lorry", "van", "sider"];

/// In one unit of length.
pub fn millimetres(units: Units) -> Option<f64> {
    Some(units.length?.micrometres() as f64 / 1e3)
}

/// In one unit of weight.
pub fn kilograms(units: Units) -> Option<f64> {
    Some(units.weight?.micrograms() as f64 / 1e9)
}

/// A volume in cubic units, to a litre.
pub fn cubic_metres(volume: f64, units: Units) -> Option<Decimal> {
    Decimal::try_from((volume * millimetres(units)?.powi(3) / 1e6).round().abs() / 1e3).ok()
}

/// By its axles, its width or its name.
pub fn is_truck(container: &Container, units: Units) -> bool {
    let width = millimetres(units).map(|unit| unit * container.size[1].to_f64());
    let mut words = container.id.split(|sign: char| !sign.is_alphabetic());
    !container.axles.is_empty()
        || width >= Some(LEAST_TRUCK_WIDTH - 1e-6)
        || words.any(|word| {
            TRUCK_WORDS
                .iter()
                .any(|known| known.eq_ignore_ascii_case(word))
        })
}

/// What one container's load comes to.
pub struct Figures<'a> {
    pub container: &'a Container,
    /// As far as it shrinks.
    pub size: [Decimal; 3],
    /// From 0 to 1.
    pub fill: f64,
    pub weight: Decimal,
    /// From the front wall to the box nearest the door.
    pub length_used: Decimal,
    pub is_truck: bool,
    /// Of a truck, rounded up to the centimetre.
    pub loading_metres: Option<Decimal>,
}

impl<'a> Figures<'a> {
    pub fn of(problem: &'a Problem, loaded: &LoadedContainer) -> Self {
        let container = &problem.containers[loaded.container];
        let ends = loaded.placements.iter().map(|one| one.at[0] + one.size[0]);
        // An empty container would shrink to nothing.
        let size = match loaded.placements.is_empty() {
            true => container.size,
            false => loaded.size(problem),
        };
        let is_truck = is_truck(container, problem.units);
        let length_used = ends.max().unwrap_or_default();
        let loading_metres = problem.units.length.filter(|_| is_truck).map(|unit| {
            let length = if container.shrink[0] {
                loaded.size(problem)[0]
            } else {
                length_used
            };
            let femtometres = length.billionths() * i128::from(unit.micrometres());
            Decimal::from_billionths(
                (femtometres as u128).div_ceil(10u128.pow(13)) as i128 * 10i128.pow(7),
            )
        });
        Self {
            container,
            size,
            loading_metres,
            // An empty sum is -0, which would print with its sign.
            fill: loaded.volume(problem).abs() / size.map(Decimal::to_f64).iter().product::<f64>(),
            weight: loaded.weight(problem),
            length_used,
            is_truck,
        }
    }
}

/// The centre of gravity, or of volume if the boxes weigh nothing.
pub fn centre(problem: &Problem, loaded: &LoadedContainer) -> Option<[f64; 3]> {
    let weighed = loaded.weight(problem) > Decimal::ZERO;
    let (mut moments, mut total) = ([0.0; 3], 0.0);
    for placed in &loaded.placements {
        let item = &problem.items[placed.item];
        let mass = if weighed {
            item.weight.to_f64()
        } else {
            item.volume()
        };
        total += mass;
        for (axis, moment) in moments.iter_mut().enumerate() {
            *moment += mass * (placed.at[axis].to_f64() + placed.size[axis].to_f64() / 2.0);
        }
    }
    (total > 0.0).then(|| moments.map(|moment| moment / total))
}

/// An axle's load to a tenth of a kilogram or better, whatever the unit.
pub fn rounded_load(load: f64) -> Decimal {
    let scale = if load.abs() < 100.0 { 1e4 } else { 10.0 };
    Decimal::try_from((load * scale).round() / scale).unwrap_or_default()
}

/// How a box is turned. Where equal sides leave a choice, as the plan states, or else the most
/// upright that is allowed.
pub fn orientation(item: &Item, placed: &PlacedBox, stated: Option<Orientation>) -> Orientation {
    // Only the order's own list is verified, and a stage may state another.
    let mut allowed = stated
        .into_iter()
        .chain(item.orientations.iter())
        .chain(Orientation::ALL);
    allowed
        .find(|one| one.apply(item.size) == placed.size)
        .unwrap_or(Orientation::Lwh)
}

/// Runs of containers that are loaded exactly alike, each with the number of its first, from 1.
pub fn alike(plan: &Plan) -> impl Iterator<Item = (usize, &[LoadedContainer])> {
    let states = move |index: usize| {
        (0..plan.containers[index].placements.len()).map(move |step| plan.state(index, step))
    };
    let mut next = 0;
    std::iter::from_fn(move || {
        let (first, own) = (next, plan.containers.get(next)?);
        next += (first..plan.containers.len())
            .take_while(|&other| plan.containers[other] == *own && states(other).eq(states(first)))
            .count();
        Some((first + 1, &plan.containers[first..next]))
    })
}

/// The room left in the first of each of these runs, as far as some milliseconds of work can tell.
pub fn spares(plan: &Plan, runs: &[(usize, &[LoadedContainer])]) -> Vec<Option<Spare>> {
    /// In boxes verified.
    const WORK: usize = 20_000;
    spare_room(
        plan,
        &Vec::from_iter(runs.iter().map(|(first, _)| first - 1)),
        WORK,
    )
}

/// What has changed since the plan that was kept.
pub fn changes_text(plan: &Plan) -> Option<String> {
    let changes = plan.changes?;
    Some(format!(
        "{} added, {} removed, {} moved",
        changes.added, changes.removed, changes.moved
    ))
}

/// The user's boxes in one container, on pallets or not.
pub fn boxes_in<'a>(plan: &'a Plan, loaded: &'a LoadedContainer) -> impl Iterator<Item = &'a Item> {
    (loaded.placements.iter()).flat_map(|placed| plan.boxes_in(placed.item))
}

/// The number of pallets in one container.
pub fn pallets_in(plan: &Plan, loaded: &LoadedContainer) -> usize {
    let placements = loaded.placements.iter();
    placements
        .filter_map(|placed| plan.pallet_of(placed.item))
        .count()
}

/// The user's boxes of one item that are in no container, for one reason.
pub struct Leftover<'a> {
    pub item: &'a Item,
    pub quantity: u32,
    pub reason: &'a Reason,
}

pub fn leftovers(plan: &Plan) -> Vec<Leftover<'_>> {
    let (mut all, mut places) = (Vec::<Leftover>::new(), HashMap::new());
    for (item, quantity, reason) in plan.boxes_left() {
        let place = *places
            .entry((&item.id, reason.to_string()))
            .or_insert(all.len());
        match all.get_mut(place) {
            Some(earlier) => earlier.quantity += quantity,
            None => all.push(Leftover {
                item,
                quantity,
                reason,
            }),
        }
    }
    all
}

/// For each item of the order that has boxes beyond its quantity in the plan, their number.
pub fn extras(plan: &Plan) -> Vec<(&Item, u32)> {
    let items = &plan.order().items;
    if items.iter().all(|item| item.extra == 0) {
        return Vec::new();
    }
    let beyond = items
        .iter()
        .zip(plan.counts_loaded())
        .map(|(item, boxes)| (item, boxes.saturating_sub(item.quantity)));
    beyond.filter(|(_, boxes)| *boxes > 0).collect()
}

/// For each named set of the order: its name, the sets loaded, and those that the quantities make.
pub fn sets_loaded(plan: &Plan) -> Vec<(&str, u32, u32)> {
    let (order, sets) = (plan.order(), plan.order().sets());
    if sets.is_empty() {
        return Vec::new();
    }
    let (loaded, ordered) = (
        plan.counts_loaded(),
        Vec::from_iter(order.items.iter().map(|item| item.quantity)),
    );
    let named = sets.iter().filter_map(|set| {
        let name = order.items[set[0]].set.as_deref()?;
        Some((
            name,
            order.whole_sets(set, &loaded),
            order.whole_sets(set, &ordered),
        ))
    });
    named.collect()
}

/// Rounded up to a thousandth, so that it is never under its band's lower end.
pub fn billed_weight(problem: &Problem, loaded: &LoadedContainer) -> Option<Decimal> {
    Decimal::try_from((loaded.billed_weight(problem)? * 1e3 * (1.0 - 1e-12)).ceil() / 1e3).ok()
}

/// Whether any container is made to measure.
pub fn has_shrunk(plan: &Plan) -> bool {
    let mut used = plan.containers.iter();
    used.any(|loaded| {
        plan.problem.containers[loaded.container]
            .shrink
            .contains(&true)
    })
}

/// The lower bound, unless there was no choice of containers for it to say something about.
pub fn telling_bound(plan: &Plan) -> Option<Bound> {
    let choice = match plan.problem.containers.as_slice() {
        [only] => !matches!(only.count, Stock::Limited(0 | 1)),
        _ => true,
    };
    plan.bound.filter(|_| choice && !plan.containers.is_empty())
}

/// Whether cost is more than a count of containers.
pub fn has_costs(problem: &Problem) -> bool {
    let mut containers = problem.containers.iter();
    problem.tariff.is_some() || containers.any(|container| container.cost != Decimal::ONE)
}

/// Whether any box has a weight.
pub fn has_weights(problem: &Problem) -> bool {
    problem.items.iter().any(|item| item.weight > Decimal::ZERO)
}
