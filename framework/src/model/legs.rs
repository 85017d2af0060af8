//! What the axles carry on the way to each stop.

use std::collections::BTreeMap;

use super::{Axle, Container, LoadedContainer, Problem};

/// The way to one stop, with the boxes of that stop and of all later ones aboard.
///
/// ```
/// use moapack_framework::model::{Leg, Plan};
/// fn heaviest_axle(plan: &Plan) -> f64 {
///     let legs = plan.containers.iter().flat_map(|loaded| loaded.legs(&plan.problem));
///     legs.flat_map(|leg: Leg| leg.axle_loads).fold(0.0, f64::max)
/// }
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Leg {
    /// The stop at its end.
    pub stop: u32,
    /// The load on each of the container's axles, the vehicle's own weight included.
    pub axle_loads: Vec<f64>,
    /// The least load that each may have on this leg, by its `min` and its `min_share`.
    pub least_loads: Vec<f64>,
}

impl LoadedContainer {
    /// A leg for each stop of its boxes, the first stop first; none if the container has no axles.
    pub fn legs(&self, problem: &Problem) -> Vec<Leg> {
        let container = &problem.containers[self.container];
        if container.axles.is_empty() {
            return Vec::new();
        }
        let mut by_stop = BTreeMap::<u32, (f64, f64)>::new();
        for placed in &self.placements {
            let item = &problem.items[placed.item];
            let middle = placed.at[0].to_f64() + placed.size[0].to_f64() / 2.0;
            let (weight, moment) = by_stop.entry(item.stop).or_default();
            *weight += item.weight.to_f64();
            *moment += item.weight.to_f64() * middle;
        }
        let aboard = by_stop
            .into_iter()
            .rev()
            .scan((0.0, 0.0), |sum, (stop, own)| {
                *sum = (sum.0 + own.0, sum.1 + own.1);
                let axle_loads = container.axle_loads(sum.0, sum.1);
                let gross: f64 = axle_loads.iter().sum();
                let least = |axle: &Axle| axle.min.to_f64().max(axle.min_share.to_f64() * gross);
                Some(Leg {
                    stop,
                    axle_loads,
                    least_loads: container.axles.iter().map(least).collect(),
                })
            });
        let mut legs = Vec::from_iter(aboard);
        legs.reverse();
        legs
    }
}

impl Container {
    /// For cargo of this weight and this moment about the front wall.
    fn axle_loads(&self, weight: f64, moment: f64) -> Vec<f64> {
        let [first, .., rear] = &self.axles[..] else {
            return Vec::new();
        };
        let pivot = self.kingpin.unwrap_or(first.x).to_f64();
        let on_rear = (moment - weight * pivot) / (rear.x.to_f64() - pivot);
        let on_front = self.shares_of_front().into_iter();
        let cargo = on_front
            .map(|share| share * (weight - on_rear))
            .chain([on_rear]);
        (self.axles.iter().zip(cargo))
            .map(|(axle, cargo)| axle.empty.to_f64() + cargo)
            .collect()
    }

    /// How the axles before the last share what that one does not carry.
    pub(crate) fn shares_of_front(&self) -> Vec<f64> {
        match (&self.axles[..], self.kingpin) {
            ([steer, drive, _], Some(kingpin)) => {
                let share = (kingpin - steer.x).to_f64() / (drive.x - steer.x).to_f64();
                vec![1.0 - share, share]
            }
            _ => vec![1.0],
        }
    }
}
