//! Boxes that may break the rules, and the moves that lower the weighted violation.

use std::cmp::Ordering;
use std::iter::repeat_n;

use fearless_simd::{Level, dispatch};
use moapack_framework::{Count, Cuboid, Random, Task};

use super::violation::{Body, Footing, Rules, floats};
use crate::improve::ejection::signed;

// Chosen by factorial trials on generated routes.
/// After each sweep, a violation's weight grows by the first factor if it is there, and else shrinks by the second.
const WEIGHT_FACTORS: [f32; 2] = [1.25, 0.987];
/// A move also tries places this near, as a share of the container's side, to find partial support.
const NUDGE: f32 = 0.08;

/// Far under the largest float, so that sums stay finite.
const MOST_WEIGHT: f32 = 1e20;
/// The places that are judged together.
const LANES: usize = 16;

/// For each axis, a start in each lane.
type Places = [[f32; LANES]; 3];

struct Unit {
    item: usize,
    stop: u32,
    sizes: Vec<[f32; 3]>,
}

/// A place for a box, with its weighted violation.
#[derive(Clone, Copy)]
struct Trial {
    at: [f32; 3],
    size: [f32; 3],
    cost: f32,
}

pub struct Layout {
    room: [f32; 3],
    rules: Rules,
    units: Vec<Unit>,
    /// The units' places, then the obstacles.
    bodies: Vec<Body>,
    /// For each unit and body, the weight of their violation. That of a unit with itself is for its support.
    weights: Vec<Vec<f32>>,
    /// The other units that lack support without the one that is moving.
    dependants: Vec<(usize, Footing)>,
    starts: Vec<f32>,
    operations: u64,
}

impl Layout {
    /// All boxes start in the same corner. Each must have an allowed size.
    pub fn new(task: &Task, cargo: &[Count]) -> Self {
        let items = (cargo.iter()).flat_map(|count| repeat_n(count.item, count.boxes as usize));
        let units = Vec::from_iter(items.map(|item| Unit {
            item,
            stop: task.items()[item].stop(),
            sizes: Vec::from_iter(task.items()[item].sizes().iter().copied().map(floats)),
        }));
        let boxes = units.iter().map(|unit| Body::at([0.0; 3], unit.sizes[0]));
        let bodies = Vec::from_iter(boxes.chain(task.reserved().iter().map(Body::of)));
        Self {
            room: floats(task.container()),
            rules: Rules::new(task.container(), task.support(), task.access().level_axis()),
            weights: vec![vec![1.0; bodies.len()]; units.len()],
            units,
            bodies,
            dependants: Vec::new(),
            starts: Vec::new(),
            operations: 0,
        }
    }

    /// Each box's item and place.
    pub fn boxes(&self) -> impl Iterator<Item = (usize, Cuboid)> {
        let places = self.bodies.iter().map(Body::cuboid);
        self.units.iter().map(|unit| unit.item).zip(places)
    }

    /// The innermost steps since the last call.
    pub fn take_operations(&mut self) -> u64 {
        std::mem::take(&mut self.operations)
    }

    /// Moves each box once. Returns whether no violation is left.
    pub fn sweep(&mut self, random: &mut Random) -> bool {
        let mut order = Vec::from_iter(0..self.units.len());
        random.shuffle(&mut order);
        for unit in order {
            dispatch!(Level::new(), _simd => self.move_box(unit, random));
        }
        self.reweigh()
    }

    /// Returns whether no violation is left.
    fn reweigh(&mut self) -> bool {
        let mut is_separated = true;
        for unit in 0..self.units.len() {
            let own = &self.bodies[unit];
            for (index, other) in self.bodies.iter().enumerate() {
                let violation = match index == unit {
                    true if self.rules.support == 0.0 => 0.0,
                    true => self.rules.unsupported(own, self.footing(unit, unit)),
                    false => self.rules.between(own, other, self.order(unit, index)),
                };
                is_separated &= violation == 0.0;
                let weight = &mut self.weights[unit][index];
                *weight = (*weight * WEIGHT_FACTORS[usize::from(violation == 0.0)])
                    .clamp(1.0, MOST_WEIGHT);
            }
        }
        is_separated
    }

    /// Compares a unit's stop with a body's. An obstacle is in no one's way out.
    #[inline(always)]
    fn order(&self, unit: usize, body: usize) -> Ordering {
        let other = self.units.get(body);
        other.map_or(Ordering::Equal, |other| {
            self.units[unit].stop.cmp(&other.stop)
        })
    }

    #[inline(always)]
    fn may_carry(&self, lower: usize, upper: usize) -> bool {
        lower != upper && self.order(lower, upper).is_ge()
    }

    #[inline(always)]
    fn footing(&self, unit: usize, without: usize) -> Footing {
        let own = &self.bodies[unit];
        let mut footing = self.rules.on_the_floor(own);
        if footing.distance > 0.0 {
            for lower in 0..self.units.len() {
                if lower != without && self.may_carry(lower, unit) {
                    footing = self.rules.with(footing, own, &self.bodies[lower]);
                }
            }
        }
        footing
    }

    /// Takes the better of two descents: from where the box is, and from the best of some random places.
    #[inline(always)]
    fn move_box(&mut self, unit: usize, random: &mut Random) {
        self.dependants.clear();
        for upper in 0..self.units.len() {
            if self.rules.support > 0.0 && self.may_carry(unit, upper) {
                let footing = self.footing(upper, unit);
                if self.rules.unsupported(&self.bodies[upper], footing) > 0.0 {
                    self.dependants.push((upper, footing));
                }
            }
        }
        let body = self.bodies[unit];
        let size = [body.side(0), body.side(1), body.side(2)];
        let mut best = self.descend(unit, size, &body.min.map(|at| [at; LANES]), random);
        if best.cost > 0.0 {
            let sizes = &self.units[unit].sizes;
            let size = sizes[random.below(sizes.len())];
            let mut places = Places::default();
            for (axis, starts) in places.iter_mut().enumerate() {
                // Half of them are at a wall.
                let last = self.room[axis] - size[axis];
                starts.fill_with(|| (signed(random) + 0.5) * last);
                starts
                    .iter_mut()
                    .for_each(|at| *at = at.floor().clamp(0.0, last));
            }
            let other = self.descend(unit, size, &places, random);
            if other.cost < best.cost {
                best = other;
            }
        }
        self.bodies[unit] = Body::at(best.at, best.size);
    }

    /// From the best of some places, slides a box along each axis in turn for as long as that helps.
    #[inline(always)]
    fn descend(
        &mut self,
        unit: usize,
        size: [f32; 3],
        places: &Places,
        random: &mut Random,
    ) -> Trial {
        let mut best = Trial {
            at: [0.0; 3],
            size,
            cost: f32::INFINITY,
        };
        self.try_places(unit, places, &mut best);
        let (mut axis, mut settled_axes) = (random.below(3), 0);
        while settled_axes < 3 && best.cost > 0.0 {
            let before = best;
            self.list_starts(unit, &before, axis, random);
            for chunk in 0..self.starts.len() / LANES {
                let mut places = before.at.map(|at| [at; LANES]);
                places[axis].copy_from_slice(&self.starts[chunk * LANES..][..LANES]);
                self.try_places(unit, &places, &mut best);
            }
            settled_axes = if best.cost < before.cost {
                1
            } else {
                settled_axes + 1
            };
            axis = (axis + 1) % 3;
        }
        best
    }

    /// Fills `starts` with those flush with a wall or a body, and the last lanes with some nearby.
    #[inline(always)]
    fn list_starts(&mut self, unit: usize, from: &Trial, axis: usize, random: &mut Random) {
        let last = self.room[axis] - from.size[axis];
        self.starts.resize(2 * self.bodies.len() + 2 + LANES, 0.0);
        self.starts[..2].copy_from_slice(&[0.0, last]);
        let mut count = 2;
        for (index, other) in self.bodies.iter().enumerate() {
            for start in [other.max[axis], other.min[axis] - from.size[axis]] {
                self.starts[count] = start;
                count += usize::from((index != unit) & (0.0 < start) & (start < last));
            }
        }
        self.starts.truncate(count.next_multiple_of(LANES));
        let reach = NUDGE * self.room[axis];
        for start in &mut self.starts[count..] {
            *start = (from.at[axis] + reach * signed(random) + 0.5)
                .floor()
                .clamp(0.0, last);
        }
        // The first wins a tie.
        self.starts.swap(0, random.below(count));
    }

    /// Notes the cheapest of these places, if it beats the best.
    #[inline(always)]
    fn try_places(&mut self, unit: usize, places: &Places, best: &mut Trial) {
        let costs = self.costs(unit, best.size, places);
        for (lane, cost) in costs.into_iter().enumerate() {
            if cost < best.cost {
                best.cost = cost;
                best.at = [places[0][lane], places[1][lane], places[2][lane]];
            }
        }
        self.operations += (10 + 2 * self.bodies.len()) as u64;
    }

    /// The weighted violations that a unit would have a part in. The compiler vectorises the lanes.
    #[inline(always)]
    fn costs(&self, unit: usize, size: [f32; 3], [x, y, z]: &Places) -> [f32; LANES] {
        let (rules, weights) = (self.rules, &self.weights[unit]);
        let own = |lane: usize| Body::at([x[lane], y[lane], z[lane]], size);
        let mut costs = [0.0; LANES];
        for (index, other) in self.bodies.iter().enumerate() {
            let weight = weights[index];
            match self.order(unit, index) {
                _ if index == unit => {}
                Ordering::Equal => add(&mut costs, weight, |lane| rules.overlap(&own(lane), other)),
                Ordering::Greater => {
                    add(&mut costs, weight, |lane| rules.blocking(&own(lane), other))
                }
                Ordering::Less => add(&mut costs, weight, |lane| rules.blocking(other, &own(lane))),
            }
        }
        if rules.support == 0.0 {
            return costs;
        }
        for &(index, footing) in &self.dependants {
            let upper = &self.bodies[index];
            add(&mut costs, self.weights[index][index], |lane| {
                rules.unsupported(upper, rules.with(footing, upper, &own(lane)))
            });
        }
        let (mut distances, mut areas) = ([0.0; LANES], [0.0; LANES]);
        add(&mut distances, 1.0, |lane| {
            rules.on_the_floor(&own(lane)).distance
        });
        for lower in (0..self.units.len()).filter(|&lower| self.may_carry(lower, unit)) {
            for (lane, (distance, area)) in distances.iter_mut().zip(&mut areas).enumerate() {
                let footing = Footing {
                    distance: *distance,
                    area: *area,
                };
                Footing {
                    distance: *distance,
                    area: *area,
                } = rules.with(footing, &own(lane), &self.bodies[lower]);
            }
        }
        add(&mut costs, weights[unit], |lane| {
            rules.unsupported(
                &own(lane),
                Footing {
                    distance: distances[lane],
                    area: areas[lane],
                },
            )
        });
        costs
    }
}

#[inline(always)]
fn add(costs: &mut [f32; LANES], weight: f32, violation: impl Fn(usize) -> f32) {
    for (lane, cost) in costs.iter_mut().enumerate() {
        *cost += weight * violation(lane);
    }
}
