//! One step: ruin one or two loads, and recreate them with the pool's boxes.

use std::cmp::Reverse;

use moapack_framework::{Planning, Random, Shipment, libm};

use super::builder::{Builder, Rooms};
use super::cargo::Cargo;
use super::placer::Placer;
use super::ruin::Ruin;
use super::settings::{BY_STOP_SHARE, MOST_GAINING, PAIR_SHARE, Settings, Tuning};
use super::state::{Load, State};

/// Of a larger pool, a step is offered a sample.
const MOST_OFFERED: usize = 48;

pub struct Stepper {
    tuning: Tuning,
    settings: Settings,
    /// For each unit: its weight, and the most of it that counts for a gain.
    weights: Vec<(f32, f32)>,
    mean_weight: f32,
    noises: Vec<f32>,
    steps_since_gain: usize,
    operations: u64,
    builders: [Builder; 2],
    ruin: Ruin,
    placer: Placer,
    /// The units on offer with their keys, and those that found no place.
    offered: Vec<(f32, u32)>,
    left: Vec<u32>,
}

impl Stepper {
    pub fn new(shipment: &Shipment, tuning: Tuning) -> Self {
        Self {
            tuning,
            settings: Settings::default(),
            weights: Vec::new(),
            mean_weight: 0.0,
            noises: tuning.noises(),
            steps_since_gain: 0,
            operations: 0,
            builders: Default::default(),
            ruin: Ruin::default(),
            placer: Placer::new(shipment),
            offered: Vec::new(),
            left: Vec::new(),
        }
    }

    /// Forgets what the weights have learnt. They add up to the containers that the cargo would fill.
    pub fn restart(&mut self, shipment: &Shipment, cargo: &Cargo, state: &State, is_scarce: bool) {
        self.settings = self
            .tuning
            .settings(shipment, cargo.units(), state.loads.len(), is_scarce);
        let units = || 0..cargo.units() as u32;
        let all =
            units().map(|unit| cargo.volume(unit)).sum::<f64>() / shipment.containers()[0].volume();
        let first = |unit| match (is_scarce, self.settings.is_many) {
            (true, _) => cargo.worth(unit),
            (false, true) => cargo.volume(unit) * cargo.volume(unit),
            (false, false) => cargo.volume(unit),
        };
        let scale = all / units().map(first).sum::<f64>();
        let weights = units().map(|unit| ((first(unit) * scale) as f32).max(f32::MIN_POSITIVE));
        self.weights = weights
            .map(|weight| (weight, MOST_GAINING.0 * weight + MOST_GAINING.1))
            .collect();
        self.mean_weight = (all / cargo.units() as f64) as f32;
        self.operations += 50 * cargo.units() as u64;
    }

    /// The innermost steps since the last call.
    pub fn take_operations(&mut self) -> u64 {
        std::mem::take(&mut self.operations) + self.placer.take_operations()
    }

    /// Returns whether the state has changed.
    pub fn step(
        &mut self,
        planning: &mut Planning,
        random: &mut Random,
        rooms: &mut Rooms,
        cargo: &Cargo,
        state: &mut State,
    ) -> bool {
        self.gain_weight(state);
        let count = state.loads.len();
        let first = random.below(count);
        let chosen = [first, (first + 1 + random.below(count - 1)) % count];
        let chosen = &chosen[..1 + usize::from(count > 1 && random.unit() < PAIR_SHARE)];

        let passed_over = self.offer_pool(random, &mut state.pool);
        let allowed_loss = self.allowed_loss(random);
        for (builder, &index) in chosen.iter().enumerate() {
            let load = &state.loads[index];
            self.builders[builder].clear(rooms.get(planning, load.container));
            self.ruin(planning, random, cargo, builder, load);
        }
        let items = self.offered.iter().flat_map(|&(_, unit)| cargo.items(unit));
        (self.placer).begin_step(
            random,
            &self.settings,
            &mut self.builders[..chosen.len()],
            items,
        );
        self.sort_offer(random, cargo);
        if !self.recreate(planning, random, cargo, chosen.len(), allowed_loss) {
            return false;
        }

        let mut patterns = [None, None];
        for (builder, pattern) in self.builders[..chosen.len()].iter().zip(&mut patterns) {
            let Some(finished) = builder.finish(planning) else {
                return false;
            };
            *pattern = finished;
        }
        for ((builder, &index), pattern) in self.builders.iter_mut().zip(chosen).zip(patterns) {
            std::mem::swap(&mut state.loads[index].boxes, &mut builder.boxes);
            state.loads[index].pattern = pattern;
        }
        state.pool.truncate(passed_over);
        state.pool.extend(&self.left);
        true
    }

    /// Once in as many steps as there are pairs of loads.
    fn gain_weight(&mut self, state: &State) {
        self.steps_since_gain += 1;
        if self.steps_since_gain < state.loads.len() / 2 || self.settings.gain == 0.0 {
            return;
        }
        self.steps_since_gain = 0;
        for &unit in &state.pool {
            let (weight, most) = &mut self.weights[unit as usize];
            let base = if self.settings.is_many {
                weight.min(*most)
            } else {
                self.mean_weight
            };
            *weight += self.settings.gain * base;
        }
    }

    /// Offers the pool, or a sample that it moves to the pool's end. Returns how many units are not offered.
    fn offer_pool(&mut self, random: &mut Random, pool: &mut [u32]) -> usize {
        let passed_over = pool.len().saturating_sub(MOST_OFFERED);
        for last in (passed_over..pool.len()).rev().filter(|_| passed_over > 0) {
            pool.swap(last, random.below(last + 1));
        }
        self.offered.clear();
        self.offered
            .extend(pool[passed_over..].iter().map(|&unit| (0.0, unit)));
        passed_over
    }

    /// The weight that may be left out: that of the pool on offer, and a little by chance.
    fn allowed_loss(&self, random: &mut Random) -> f32 {
        let weights = self
            .offered
            .iter()
            .map(|&(_, unit)| self.weights[unit as usize].0);
        let chance = -libm::logf(1.0 - 0.9999 * random.unit() as f32);
        weights.sum::<f32>() * (1.0 + 1e-6) + self.settings.temperature * self.mean_weight * chance
    }

    /// Puts the boxes that stay into a builder, and offers the others.
    #[inline]
    fn ruin(
        &mut self,
        planning: &mut Planning,
        random: &mut Random,
        cargo: &Cargo,
        builder: usize,
        load: &Load,
    ) {
        let (builder, boxes) = (&mut self.builders[builder], &load.boxes);
        if boxes.is_empty() || random.unit() < self.settings.emptying_share {
            self.offered
                .extend(boxes.iter().map(|placed| (0.0, placed.unit)));
        } else {
            self.ruin.choose(boxes, self.settings.has_stops, random);
            let out = self
                .ruin
                .keep_the_rest(planning, &self.settings, cargo, builder, boxes);
            self.offered.extend(out.map(|unit| (0.0, unit)));
            let each = 10 + boxes.len() * usize::from(builder.room.is_watched);
            self.operations += (boxes.len() * each) as u64;
        }
        if !planning.shipment().groups().is_empty() {
            self.offered.sort_unstable_by_key(|&(_, unit)| unit);
            self.offered.dedup_by_key(|&mut (_, unit)| unit);
        }
    }

    /// Heavy units first, or with stops at times the last stop first.
    #[inline]
    fn sort_offer(&mut self, random: &mut Random, cargo: &Cargo) {
        let is_by_density = self.settings.is_scarce && random.below(2) == 0;
        for (key, unit) in &mut self.offered {
            *key = self.weights[*unit as usize].0 * self.noises[random.below(self.noises.len())];
            if is_by_density {
                *key /= cargo.volume(*unit) as f32;
            }
        }
        // Keys are not negative, so their bits have their order.
        (self.offered).sort_unstable_by_key(|&(key, unit)| {
            Reverse(u64::from(key.to_bits()) << 32 | u64::from(unit))
        });
        if self.settings.has_stops
            && (self.placer.loads_from_the_front() || random.unit() < BY_STOP_SHARE)
        {
            let leaning = |unit: u32| self.placer.leaning(cargo.items(unit)[0]);
            self.offered
                .sort_by(|a, b| leaning(b.1).total_cmp(&leaning(a.1)));
        }
        self.operations += 100 + 20 * self.offered.len() as u64;
    }

    /// Places the units on offer, and gives up as soon as too much weight is left out.
    #[inline]
    fn recreate(
        &mut self,
        planning: &mut Planning,
        random: &mut Random,
        cargo: &Cargo,
        builders: usize,
        mut allowed_loss: f32,
    ) -> bool {
        self.left.clear();
        for &(_, unit) in &self.offered {
            let is_placed = self.builders[..builders].iter_mut().any(|builder| {
                cargo.volume(unit) <= builder.free_volume
                    && self.placer.place_unit(
                        planning,
                        random,
                        &self.settings,
                        builder,
                        (unit, cargo.items(unit)),
                    )
            });
            if !is_placed {
                allowed_loss -= self.weights[unit as usize].0;
                if allowed_loss < 0.0 {
                    return false;
                }
                self.left.push(unit);
            }
        }
        true
    }
}
