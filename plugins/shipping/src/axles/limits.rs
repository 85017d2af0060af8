//! The axles' limits as limits on the cargo's moment.

use moapack_framework::Task;
use moapack_framework::model::{Axle, Decimal};

use super::mass::Mass;

/// A moment this near a limit, as a share of the terms that make it, is left to exact arithmetic.
const ROUNDING: f64 = 1e-9;

/// By the lever rule, an axle carries `(moment - weight * pivot) * numerator / denominator` of the
/// cargo, where the pivot is the support at the lever's other end.
pub struct Lever {
    pub axle: Axle,
    pub pivot: Decimal,
    pub numerator: Decimal,
    /// Two lengths, to be multiplied.
    pub denominator: [Decimal; 2],
}

impl Lever {
    pub fn all(task: &Task) -> Vec<Self> {
        let (axles, one) = (task.axles(), Decimal::ONE);
        let lever = |axle: &Axle, pivot, numerator, denominator| Self {
            axle: axle.clone(),
            pivot,
            numerator,
            denominator,
        };
        let direct = |axle: &Axle, pivot| lever(axle, pivot, one, [axle.x - pivot, one]);
        match (&axles[..], task.kingpin()) {
            ([front, rear], _) => vec![direct(front, rear.x), direct(rear, front.x)],
            ([steer, drive, trailer], Some(kingpin)) => {
                let of_tractor = |own: &Axle, other: &Axle| {
                    lever(
                        own,
                        trailer.x,
                        kingpin - other.x,
                        [own.x - other.x, kingpin - trailer.x],
                    )
                };
                vec![
                    of_tractor(steer, drive),
                    of_tractor(drive, steer),
                    direct(trailer, kingpin),
                ]
            }
            _ => Vec::new(),
        }
    }
}

/// The range of `moment - weight * pivot` that one axle allows, in steps.
struct Range {
    pivot: f64,
    least: f64,
    most: f64,
}

pub struct Limits {
    ranges: Vec<Range>,
    /// Whether an axle that the cargo does not bear on may be under its least load.
    has_idle_limit: bool,
    /// The range of the whole load's centre of gravity under `balance`.
    balanced: Option<[f64; 2]>,
}

impl Limits {
    pub fn new(task: &Task, levers: &[Lever]) -> Self {
        let (idle, bearing): (Vec<&Lever>, Vec<_>) = levers
            .iter()
            .partition(|lever| lever.numerator == Decimal::ZERO);
        let empty: Decimal = levers.iter().map(|lever| lever.axle.empty).sum();
        let mut ranges = Vec::new();
        for lever in bearing {
            let [a, b] = lever.denominator.map(Decimal::to_f64);
            let arm = a * b / lever.numerator.to_f64() / task.length_step();
            let (axle, pivot) = (&lever.axle, lever.pivot.to_f64() / task.length_step());
            let range = |pivot: f64, loads: [f64; 2]| {
                let [a, b] = loads.map(|load| load * (arm / task.weight_step()));
                Range {
                    pivot,
                    least: a.min(b),
                    most: a.max(b),
                }
            };
            ranges.push(range(
                pivot,
                [axle.min, axle.max].map(|limit| (limit - axle.empty).to_f64()),
            ));
            if axle.min_share > Decimal::ZERO {
                // The least load grows with the cargo's weight, as if the pivot were elsewhere.
                let share = axle.min_share.to_f64();
                let least = share * empty.to_f64() - axle.empty.to_f64();
                ranges.push(range(pivot + share * arm, [least, f64::INFINITY]));
            }
        }
        let length = f64::from(task.container()[0]);
        Self {
            ranges,
            has_idle_limit: (idle.iter())
                .any(|Lever { axle, .. }| axle.empty < axle.min || axle.min_share > Decimal::ZERO),
            balanced: (task.balance())
                .map(|share| [0.5 - share, 0.5 + share].map(|at| at * length)),
        }
    }

    /// Whether the axles allow a mass, unless it is too near a limit to tell.
    pub fn allow(&self, mass: Mass) -> Option<bool> {
        let mut verdict = Some(true);
        for range in &self.ranges {
            let about_pivot = mass.moment - mass.weight * range.pivot;
            let spare = (about_pivot - range.least).min(range.most - about_pivot);
            let doubt = ROUNDING * (mass.moment + mass.weight * range.pivot.abs());
            if spare < -doubt {
                return Some(false);
            }
            verdict = verdict.filter(|_| spare >= doubt);
        }
        verdict.filter(|_| !self.has_idle_limit)
    }

    /// What must be added to a leg's moment: at least the first, and at most the second. This also
    /// keeps `balance`, so that mending one rule does not break the other.
    #[inline]
    fn corrections(&self, leg: usize, mass: Mass) -> [f64; 2] {
        let balanced = self.balanced.filter(|_| leg == 0 && mass.weight > 0.0);
        let free = [f64::NEG_INFINITY, f64::INFINITY];
        let mut moments = balanced.map_or(free, |range| range.map(|x| x * mass.weight));
        for range in &self.ranges {
            let base = mass.weight * range.pivot;
            moments = [
                moments[0].max(base + range.least),
                moments[1].min(base + range.most),
            ];
        }
        moments.map(|moment| moment - mass.moment)
    }

    /// The least and the greatest shift of some of a load that would meet all the limits that it
    /// bears on. The first is the greater if there is none. Both have an entry for each leg.
    #[inline]
    pub fn shifts(&self, load: &[Mass], shifted: &[Mass]) -> [f64; 2] {
        let legs = load.iter().zip(shifted).enumerate();
        let borne = legs.filter(|(_, (_, own))| own.weight > 0.0);
        borne.fold(
            [f64::NEG_INFINITY, f64::INFINITY],
            |shifts, (leg, (all, own))| {
                let [least, most] = self.corrections(leg, *all);
                [
                    shifts[0].max(least / own.weight),
                    shifts[1].min(most / own.weight),
                ]
            },
        )
    }

    /// The moments that the legs lack or have too much, summed.
    pub fn overshoot(&self, load: impl Iterator<Item = Mass>) -> f64 {
        let corrections = load
            .enumerate()
            .map(|(leg, mass)| self.corrections(leg, mass));
        corrections
            .map(|[least, most]| least.max(0.0) - most.min(0.0))
            .sum()
    }
}
