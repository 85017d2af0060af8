//! The mixes of containers that cost less than a plan's, and have the volume and the payload.

use moapack_framework::{BoxType, Pattern, Shipment};
use rustc_hash::FxHashSet;

use crate::loading::CHARGE_ROUNDING;

/// The mixes that are looked at, and the roomiest that are kept.
const MOST_LISTED: usize = 3000;
const MOST_KEPT: usize = 64;

/// How many containers of each type.
pub type Mix = Vec<u32>;

pub fn mix_of(shipment: &Shipment, loads: &[Pattern]) -> Mix {
    let mut mix = vec![0; shipment.containers().len()];
    loads.iter().for_each(|load| mix[load.container()] += 1);
    mix
}

/// The sum of a figure of each container's type.
pub fn total(mix: &Mix, each: impl Fn(usize) -> f64) -> f64 {
    let counts = mix.iter().enumerate();
    counts
        .map(|(container, &count)| each(container) * f64::from(count))
        .sum()
}

/// Those near this one that would beat it, the cheapest first.
pub fn cheaper_mixes(shipment: &Shipment, own: &Mix) -> Vec<Mix> {
    let types = shipment.containers();
    let cargo = shipment.cargo();
    let volume = shipment.total(&cargo, BoxType::volume);
    let weight = shipment.total(&cargo, |item| item.weight() as f64);
    let charge = |mix: &Mix| total(mix, |one| types[one].charge());
    let ceiling = charge(own) * (1.0 - CHARGE_ROUNDING);

    let mut mixes = Vec::from_iter(neighbours(shipment, own).into_iter().filter_map(|mix| {
        let needed = (volume / total(&mix, |one| types[one].volume()))
            .max(weight / total(&mix, |one| types[one].payload().max(1) as f64));
        (needed <= 1.0 + 1e-12 && charge(&mix) < ceiling).then_some((mix, needed))
    }));
    mixes.sort_by(|a, b| a.1.total_cmp(&b.1));
    let takes_all = |mix: &Mix| {
        let used = Vec::from_iter((0..types.len()).filter(|&container| mix[container] > 0));
        (cargo.iter()).all(|count| used.iter().any(|&one| shipment.takes(one, count.item)))
    };
    let roomiest = mixes.into_iter().map(|(mix, _)| mix).take(MOST_KEPT);
    let mut open = Vec::from_iter(roomiest.filter(takes_all));
    open.sort_by(|a, b| charge(a).total_cmp(&charge(b)));
    open
}

/// The mixes in stock that differ from this one by the fewest containers, itself first.
fn neighbours(shipment: &Shipment, own: &Mix) -> Vec<Mix> {
    let stock = shipment.stock();
    // With few types, no mix further away is likely to matter. With many, each takes memory.
    let most_listed = (8usize.saturating_pow(own.len() as u32))
        .min(MOST_LISTED)
        .min(20 * MOST_LISTED / own.len());
    let mut seen = FxHashSet::from_iter([own.clone()]);
    let mut mixes = vec![own.clone()];
    let mut next = 0;
    while next < mixes.len() && mixes.len() < most_listed {
        for (container, &count) in mixes[next].clone().iter().enumerate() {
            let more = (count < stock[container]).then(|| count + 1);
            for changed in count.checked_sub(1).into_iter().chain(more) {
                let mut mix = mixes[next].clone();
                mix[container] = changed;
                if seen.insert(mix.clone()) {
                    mixes.push(mix);
                }
            }
        }
        next += 1;
    }
    mixes
}
