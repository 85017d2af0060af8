//! What no plan for some cargo can beat: measures by which boxes need room and containers have it.

use std::collections::BTreeMap;

use super::manifest::Manifest;
use super::mix::{self, Measure, Mix};
use crate::model::{Bound, Decimal};
use crate::{Allocation, BoxType, Capacity, Count, Length, Shipment, usable_length};

/// With more pairs of an item and a container than this, only the capacities are measured.
const MOST_PAIRS: usize = 20_000;
/// With no more items than this, each is measured alone too.
const FEW_ITEMS: usize = 8;
/// The rounding functions along each axis: none, and to halves, thirds and quarters.
const ROUNDINGS: usize = 4;

/// The bound of a plan. It knows the stated costs only, which under a tariff say next to nothing.
pub(super) fn of_loaded(manifest: &Manifest, plan: &Allocation) -> Option<Bound> {
    let (shipment, patterns) = (&manifest.shipment, plan.patterns());
    if manifest.scale.problem.tariff.is_some() {
        return None;
    }
    if shipment.is_single() || patterns.is_empty() {
        return Some(Bound {
            containers: patterns.len() as u32,
            cost: cost(manifest, plan),
        });
    }
    let measures = measures(manifest, &plan.loaded());
    let fewest = mix::cheapest(&shipment.containers, &measures, |_| (Decimal::ONE, 0.0))?;
    let cheapest = mix::cheapest(&shipment.containers, &measures, |index| {
        (manifest.cost(index), 0.0)
    })?;
    Some(Bound {
        containers: (fewest.cost.billionths() / Decimal::ONE.billionths()) as u32,
        cost: cheapest.cost,
    })
}

pub(super) fn cost(manifest: &Manifest, plan: &Allocation) -> Decimal {
    let patterns = plan.patterns().iter();
    patterns
        .map(|pattern| manifest.cost(pattern.container()))
        .sum()
}

/// The least cost of loading all the boxes, and the least volume at that cost. There is none if
/// the stock cannot hold them.
pub(super) fn cheapest(manifest: &Manifest, is_priced: bool) -> Option<Mix> {
    let containers = manifest.shipment.containers();
    let measures = measures(manifest, &manifest.shipment.cargo());
    mix::cheapest(containers, &measures, |index| {
        let cost = match is_priced {
            true => Decimal::try_from(containers[index].cost).unwrap_or_default(),
            false => manifest.cost(index),
        };
        (cost, containers[index].volume)
    })
}

fn measures(manifest: &Manifest, cargo: &[Count]) -> Vec<Measure> {
    let (shipment, containers) = (&manifest.shipment, manifest.shipment.containers());
    let measure = |need: f64, room: &dyn Fn(usize) -> f64| Measure {
        need,
        rooms: (0..containers.len()).map(room).collect(),
    };
    let mut measures = Vec::from_iter(Capacity::ALL.iter().map(|&capacity| {
        let need = shipment.total(cargo, |item| capacity.need(item));
        measure(need, &|index| match capacity {
            Capacity::Volume => free_volume(manifest, index),
            _ => capacity.of(&containers[index]),
        })
    }));
    if shipment.keeps_any_apart() {
        measures.push(measure(containers_apart(shipment, cargo), &|_| 1.0));
    }
    if cargo.len() * shipment.containers().len() > MOST_PAIRS {
        return measures;
    }
    let mut heaviest = cargo.to_vec();
    heaviest.sort_by_key(|count| -shipment.items()[count.item].weight);
    let mut measure_group = |group: &[Count], is_exact: bool| {
        let volumes = Vec::from_iter((0..containers.len()).map(|index| match is_exact {
            true => usable_volume(shipment, index, group),
            false => containers[index].volume,
        }));
        let most = (volumes.iter().enumerate())
            .map(|(index, &volume)| most_boxes(shipment, index, volume, group));
        measures.push(Measure {
            need: shipment.total(group, |_| 1.0),
            rooms: most.collect(),
        });
        if is_exact {
            measures.push(Measure {
                need: shipment.total(group, |item| item.volume()),
                rooms: volumes,
            });
        }
    };
    measure_group(cargo, true);
    if (2..=FEW_ITEMS).contains(&cargo.len()) {
        cargo.chunks(1).for_each(|item| measure_group(item, true));
    }
    for count in std::iter::successors(Some(1), |count| Some(count + 1 + count / 8))
        .take_while(|&count| count < cargo.len())
    {
        measure_group(&cargo[..count], false);
        if shipment.items()[heaviest[0].item].weight > 0 {
            measure_group(&heaviest[..count], false);
        }
    }
    measures.push(measure(rounded_volume(shipment, cargo), &|index| {
        containers[index].volume
    }));
    measures
}

/// The volume less that of the obstacles, of those that overlap only the first.
fn free_volume(manifest: &Manifest, index: usize) -> f64 {
    let (container, obstacles) = (
        &manifest.shipment.containers[index],
        manifest.obstacles(index),
    );
    let apart = obstacles.iter().enumerate().filter(|(index, obstacle)| {
        !obstacles[..*index]
            .iter()
            .any(|other| other.intersects(obstacle))
    });
    // The margin covers the rounding of a small difference between large volumes.
    container.volume * (1.0 + 1e-12) - apart.map(|(_, obstacle)| obstacle.volume()).sum::<f64>()
}

/// The volume when each side is cut to the longest row of these boxes.
fn usable_volume(shipment: &Shipment, index: usize, group: &[Count]) -> f64 {
    let container = &shipment.containers[index];
    let sizes = || {
        let taken = group
            .iter()
            .filter(|count| shipment.takes(index, count.item));
        taken.flat_map(|count| container.sizes_of(&shipment.items()[count.item]))
    };
    (0..3)
        .map(|axis| {
            f64::from(usable_length(
                container.size[axis],
                sizes().map(|size| size[axis]),
            ))
        })
        .product()
}

/// The containers that sets which are kept apart need by their volumes, under the rule that needs most.
fn containers_apart(shipment: &Shipment, cargo: &[Count]) -> f64 {
    let mut volumes = BTreeMap::<_, f64>::new();
    for count in cargo {
        for side in shipment.sides_of([count.item]) {
            *volumes.entry(side).or_default() += shipment.total(&[*count], BoxType::volume);
        }
    }
    let (largest, mut rules) = (shipment.containers[0].volume, BTreeMap::<_, f64>::new());
    for (side, volume) in volumes {
        *rules.entry(side.rule).or_default() += (volume / largest * (1.0 - 1e-9)).ceil();
    }
    rules.into_values().fold(0.0, f64::max)
}

/// No load has more of these boxes: by their least sides, and by each capacity.
fn most_boxes(shipment: &Shipment, index: usize, volume: f64, group: &[Count]) -> f64 {
    let container = &shipment.containers[index];
    let taken = || {
        group
            .iter()
            .filter(|count| shipment.takes(index, count.item))
            .map(|count| (&shipment.items()[count.item], f64::from(count.boxes)))
    };
    let along = |axis: usize| {
        let sides = taken()
            .flat_map(|(item, _)| container.sizes_of(item))
            .map(|size| size[axis]);
        sides
            .min()
            .map_or(0.0, |side| f64::from(container.size[axis] / side))
    };
    let smallest_first = |&capacity: &Capacity| {
        let mut room = match capacity {
            Capacity::Volume => volume,
            _ => capacity.of(container),
        };
        let mut needs = Vec::from_iter(taken().map(|(item, boxes)| (capacity.need(item), boxes)));
        needs.sort_by(|a, b| a.0.total_cmp(&b.0));
        room *= 1.0 + 1e-9;
        let fitting = needs.into_iter().map(|(need, boxes)| {
            let boxes = if need > 0.0 {
                boxes.min((room / need).floor())
            } else {
                boxes
            };
            room = (room - boxes * need).max(0.0);
            boxes
        });
        fitting.sum::<f64>()
    };
    (Capacity::ALL.iter().map(smallest_first)).fold(along(0) * along(1) * along(2), f64::min)
}

/// The cargo's greatest volume under a choice of dual feasible functions (Fekete and Schepers 2004),
/// which round sides so that what fitted still fits. A box of over half each side fills its container.
fn rounded_volume(shipment: &Shipment, cargo: &[Count]) -> f64 {
    let rounded = |side: Length, length: Length, parts: usize| {
        let (scaled, length) = (i64::from(side) * (parts as i64 + 1), i64::from(length));
        if parts == 0 || scaled % length == 0 {
            f64::from(side)
        } else {
            (scaled / length * length) as f64 / parts as f64
        }
    };
    let mut totals = vec![0.0; ROUNDINGS.pow(3)];
    for count in cargo {
        let item = &shipment.items()[count.item];
        let mut least = [f64::INFINITY; ROUNDINGS.pow(3)];
        for index in
            (0..shipment.containers.len()).filter(|&index| shipment.takes(index, count.item))
        {
            let container = &shipment.containers[index];
            for size in container.sizes_of(item) {
                let [x, y, z]: [[f64; ROUNDINGS]; 3] = [0, 1, 2].map(|axis| {
                    std::array::from_fn(|parts| rounded(size[axis], container.size[axis], parts))
                });
                for (choice, least) in least.iter_mut().enumerate() {
                    *least = least.min(
                        x[choice % ROUNDINGS]
                            * y[choice / ROUNDINGS % ROUNDINGS]
                            * z[choice / ROUNDINGS.pow(2)],
                    );
                }
            }
        }
        totals
            .iter_mut()
            .zip(least)
            .for_each(|(total, least)| *total += least * f64::from(count.boxes));
    }
    totals.into_iter().fold(0.0, f64::max)
}
