//! Settling a load that is at an axle's very limit.

use moapack_framework::Turn;
use moapack_framework::model::Decimal;
use num_bigint::BigInt;

use super::limits::Lever;

/// Whether the axles allow the turn's boxes of this stop and all later ones.
pub fn allows(turn: &Turn, levers: &[Lever], stop: u32) -> bool {
    let (task, big) = (turn.task(), |number: Decimal| {
        BigInt::from(number.billionths())
    });
    let (mut weight, mut doubled_moment) = (BigInt::ZERO, BigInt::ZERO);
    for grid in turn
        .grids()
        .filter(|grid| task.items()[grid.item].stop() >= stop)
    {
        let each = task.exact_weight(task.items()[grid.item].weight());
        let (own, outline) = (big(each) * grid.count(), grid.cuboid());
        doubled_moment += &own * (outline.min[0] + outline.max[0]);
        weight += own;
    }
    doubled_moment *= big(task.exact_length(1));
    let gross = &weight + big(levers.iter().map(|lever| lever.axle.empty).sum());
    levers.iter().all(|lever| {
        let [a, b] = lever.denominator.map(big);
        let (denominator, axle): (BigInt, _) = (a * b * 2, &lever.axle);
        let about_pivot = &doubled_moment - &weight * big(lever.pivot) * 2;
        // Both sides are multiplied by the denominator's square, which is positive.
        let load = about_pivot * big(lever.numerator) * &denominator;
        let [least, most] =
            [axle.min, axle.max].map(|limit| big(limit - axle.empty) * denominator.pow(2));
        let whole = &load + big(axle.empty) * denominator.pow(2);
        (least..=most).contains(&load)
            && whole * big(Decimal::ONE) >= big(axle.min_share) * &gross * denominator.pow(2)
    })
}
