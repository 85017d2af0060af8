//! Axle loads by the lever rule, on the way to each stop.

use std::collections::BTreeMap;
use std::ops::ControlFlow::Continue;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::boxes::Cargo;
use super::fault::{FaultKind, Faults, Flow};
use crate::model::{Container, Decimal, Units};

pub(super) fn check(
    cargo: &Cargo,
    container: &Container,
    units: Units,
    faults: &mut Faults,
) -> Flow {
    if container.axles.is_empty() {
        return Continue(());
    }
    // Weights, and twice their moments about the front wall.
    let mut by_stop = BTreeMap::<u32, (i128, BigInt)>::new();
    for solid in cargo.tree.solids() {
        let own = cargo.item(solid).weight.billionths();
        let (weight, moment) = by_stop.entry(solid.stop).or_default();
        *weight += own;
        *moment += BigInt::from(own) * (solid.shape.low[0] + solid.shape.high[0]);
    }
    let unit = units
        .weight
        .map_or(String::new(), |unit| format!(" {}", unit.name()));
    let (mut weight, mut moment) = (0, BigInt::ZERO);
    for (stop, own) in by_stop.into_iter().rev() {
        (weight, moment) = (weight + own.0, moment + own.1);
        let shares = shares(
            container,
            weight,
            BigRational::new(moment.clone(), 2.into()),
        );
        let empty: Decimal = container.axles.iter().map(|axle| axle.empty).sum();
        let gross = empty + Decimal::from_billionths(weight);
        for (axle, share) in container.axles.iter().zip(shares) {
            let load = share + exact(axle.empty);
            let least_share = exact(axle.min_share) * exact(gross) / exact(Decimal::ONE);
            let (bound, limit) = match () {
                _ if load > exact(axle.max) => (exact(axle.max), format!("max is {}", axle.max)),
                _ if load < exact(axle.min) => (exact(axle.min), format!("min is {}", axle.min)),
                _ if load < least_share => {
                    let percent = axle.min_share * 100;
                    (least_share, format!("min_share is {percent}% of {gross}"))
                }
                _ => continue,
            };
            let shown = rounded_beside(load, &bound);
            let cause = format_args!(
                "axle \"{}\" carries {shown}{unit} on the way to stop {stop}, but its {limit}{unit}",
                axle.id
            );
            faults.add(FaultKind::Axle, cause)?;
        }
    }
    Continue(())
}

/// What each axle carries of the cargo.
fn shares(container: &Container, weight: i128, moment: BigRational) -> Vec<BigRational> {
    let places = Vec::from_iter(container.axles.iter().map(|axle| exact(axle.x)));
    let (weight, rear) = (
        BigRational::from(BigInt::from(weight)),
        &places[places.len() - 1],
    );
    let Some(kingpin) = container.kingpin.map(exact) else {
        return lever(weight, moment, &places[0], rear).into();
    };
    let [on_kingpin, on_trailer] = lever(weight, moment, &kingpin, rear);
    let moment = &on_kingpin * kingpin;
    let [on_steer, on_drive] = lever(on_kingpin, moment, &places[0], &places[1]);
    vec![on_steer, on_drive, on_trailer]
}

/// How two supports share a weight.
fn lever(
    weight: BigRational,
    moment: BigRational,
    front: &BigRational,
    rear: &BigRational,
) -> [BigRational; 2] {
    let on_rear = (moment - &weight * front) / (rear - front);
    [weight - &on_rear, on_rear]
}

/// Three decimals, or all nine where it takes those to tell the load from its bound.
fn rounded_beside(load: BigRational, bound: &BigRational) -> Decimal {
    let thousandth = exact(Decimal::from_billionths(1_000_000));
    let rounded = match () {
        _ if load > bound + &thousandth || load < bound - &thousandth => {
            (load / &thousandth).round() * thousandth
        }
        _ if load > *bound => load.ceil(),
        _ => load.floor(),
    };
    Decimal::from_billionths(rounded.to_integer().try_into().unwrap_or(i128::MAX))
}

fn exact(number: Decimal) -> BigRational {
    BigInt::from(number.billionths()).into()
}
