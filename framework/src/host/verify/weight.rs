//! Payload and balance.

use std::ops::ControlFlow::Continue;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::boxes::Cargo;
use super::fault::{FaultKind, Faults, Flow};
use crate::model::{Container, Decimal};

pub(super) fn check_payload(cargo: &Cargo, container: &Container, faults: &mut Faults) -> Flow {
    let Some(payload) = container.max_weight else {
        return Continue(());
    };
    let weight = total_weight(cargo);
    if weight > payload {
        let cause = format_args!("the cargo weighs {weight}, but max_weight is {payload}");
        faults.add(FaultKind::Payload, cause)?;
    }
    Continue(())
}

pub(super) fn check_balance(cargo: &Cargo, container: &Container, faults: &mut Faults) -> Flow {
    let Some(balance) = cargo.problem.rules.balance else {
        return Continue(());
    };
    let weight = total_weight(cargo).billionths();
    if weight == 0 {
        return Continue(());
    }
    for (axis, side) in ["length", "width"].into_iter().enumerate() {
        let room = container.size[axis].billionths();
        let moment = doubled_moment(cargo, axis, room);
        let share = BigRational::new_raw(
            BigInt::from(moment.magnitude().clone()) * Decimal::ONE.billionths(),
            BigInt::from(weight) * room * 2,
        );
        if share > BigInt::from(balance.billionths()).into() {
            let offset =
                Decimal::from_billionths(share.ceil().to_integer().try_into().unwrap_or(i128::MAX));
            let cause = format_args!(
                "the centre of gravity is {offset} of the {side} off the middle, but balance is {balance}"
            );
            faults.add(FaultKind::Balance, cause)?;
        }
    }
    Continue(())
}

fn total_weight(cargo: &Cargo) -> Decimal {
    cargo
        .tree
        .solids()
        .iter()
        .map(|solid| cargo.item(solid).weight)
        .sum()
}

/// Twice the moment about the middle of `room`.
fn doubled_moment(cargo: &Cargo, axis: usize, room: i128) -> BigInt {
    let (mut large, mut small) = (BigInt::ZERO, 0i128);
    for solid in cargo.tree.solids() {
        let weight = cargo.item(solid).weight.billionths();
        let arm = i128::from(solid.shape.low[axis] + solid.shape.high[axis]) - room;
        match weight
            .checked_mul(arm)
            .and_then(|moment| moment.checked_add(small))
        {
            Some(sum) => small = sum,
            None => large += BigInt::from(weight) * arm,
        }
    }
    large + small
}

pub(super) fn check_tariff(cargo: &Cargo, container: &Container, faults: &mut Faults) -> Flow {
    let (Some(tariff), solids) = (&cargo.problem.tariff, cargo.tree.solids()) else {
        return Continue(());
    };
    let most = tariff.bands.last().map_or(Decimal::ZERO, |band| band.up_to);
    let gross = container.tare + solids.iter().map(|solid| cargo.item(solid).weight).sum();
    let outer = |axis: usize| {
        let end = solids
            .iter()
            .map(|solid| solid.shape.high[axis])
            .max()
            .unwrap_or(0);
        let inside = if container.shrink[axis] {
            end.into()
        } else {
            container.size[axis].billionths()
        };
        BigInt::from(inside + 2 * container.wall.billionths())
    };
    let is_too_large = tariff.divisor.is_some_and(|divisor| {
        let limit =
            BigInt::from(most.billionths()) * divisor.billionths() * Decimal::ONE.billionths();
        outer(0) * outer(1) * outer(2) > limit
    });
    if gross > most || is_too_large {
        let by = if is_too_large { "volume" } else { "weight" };
        let cause =
            format_args!("by its {by}, it is past the tariff's last band, which ends at {most}");
        faults.add(FaultKind::Tariff, cause)?;
    }
    Continue(())
}
