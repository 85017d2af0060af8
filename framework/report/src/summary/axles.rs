//! The axle loads that come nearest their limits.

use moapack_framework::model::{Axle, Decimal, Leg, Plan, WeightUnit};

use super::{name, numbers, part_of, titled};
use crate::figures::{alike, rounded_load};

pub fn greatest(plan: &Plan) -> Vec<String> {
    let unit = plan.problem.units.weight.map(WeightUnit::name);
    by_container(
        plan,
        "Greatest axle loads, by container:",
        |axle, index, legs| {
            let most = legs
                .iter()
                .map(|leg| leg.axle_loads[index])
                .fold(0.0, f64::max);
            Some(part_of(rounded_load(most), Some(axle.max), unit))
        },
    )
}

/// For the axles that have a least load, on the leg on which they have least to spare.
pub fn least(plan: &Plan) -> Vec<String> {
    let unit = plan.problem.units.weight.map(WeightUnit::name);
    by_container(
        plan,
        "Least axle loads, by container:",
        |axle, index, legs| {
            let spare = |leg: &Leg| leg.axle_loads[index] - leg.least_loads[index];
            let leg = legs.iter().min_by(|a, b| spare(a).total_cmp(&spare(b)))?;
            let load = leg.axle_loads[index];
            let text = part_of(rounded_load(load), None, unit);
            if leg.least_loads[index] > axle.min.to_f64() {
                let percent = 100.0 * load / leg.axle_loads.iter().sum::<f64>();
                let limit = axle.min_share * 100;
                Some(format!(
                    "{text} ({percent:.1}% of the gross weight; at least {limit}%)"
                ))
            } else {
                (axle.min > Decimal::ZERO).then(|| format!("{text} (at least {})", axle.min))
            }
        },
    )
}

/// `text` gets an axle, its index and the container's legs.
fn by_container(
    plan: &Plan,
    title: &str,
    text: impl Fn(&Axle, usize, &[Leg]) -> Option<String>,
) -> Vec<String> {
    let rows = alike(plan).filter_map(|(first, run)| {
        let legs = Some(run[0].legs(&plan.problem)).filter(|legs| !legs.is_empty())?;
        let axles = plan.problem.containers[run[0].container].axles.iter();
        let loads = Vec::from_iter(axles.enumerate().filter_map(|(index, axle)| {
            Some(format!("{} {}", name(&axle.id), text(axle, index, &legs)?))
        }));
        (!loads.is_empty()).then(|| vec![numbers(first, run), loads.join(", ")])
    });
    titled(title, rows.collect())
}
