//! Weighted ejection: a search for a place for every box in fewer or cheaper containers.
//!
//! The boxes that have no place wait in a pool and gain weight. A step ruins one or two loads and
//! recreates them from their own boxes and the pool's, and is kept if the weight left out has not
//! grown by much. Once the pool is empty, the plan is handed in and a cheaper set of containers is tried.

mod builder;
mod cargo;
mod flush;
mod placer;
mod press;
mod ruin;
mod settings;
mod spaces;
mod state;
mod step;
mod target;

use moapack_framework::Shipment;

use super::{Improver, Turn};
use crate::loading::Loading;
use crate::searcher::Searcher;
use builder::Rooms;
pub use builder::is_carried;
use cargo::Cargo;
pub use placer::signed;
pub use press::Press;
use settings::STEPS_PER_ITERATION;
pub use settings::{OPERATIONS_PER_WORK, Tuning, prior};
use state::State;
use step::Stepper;

/// A step takes time by the square or the cube of this.
pub const MOST_BOXES_IN_A_LOAD: usize = 400;
/// A choice of containers gets this many steps for each box in them, times the next number of
/// Luby, Sinclair and Zuckerman's (1993) sequence.
const STEPS_PER_BOX: u64 = 8;

pub struct Ejection {
    tuning: Tuning,
    /// From its first turn on.
    search: Option<EjectionSearch>,
}

impl Ejection {
    pub fn new(tuning: Tuning) -> Self {
        Self {
            tuning,
            search: None,
        }
    }
}

impl Improver for Ejection {
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        prior(searcher.shipment) * f64::from(!searcher.planning.is_at_bound())
    }

    fn turn(&mut self, searcher: &mut Searcher, turn: Turn) -> Option<()> {
        let new = || EjectionSearch::new(searcher.shipment, self.tuning);
        self.search.get_or_insert_with(new).run(searcher, turn.work)
    }
}

struct EjectionSearch {
    cargo: Cargo,
    rooms: Rooms,
    stepper: Stepper,
    state: State,
    /// The gains that the searcher had made when the state was taken from its best plan.
    gains: Option<u64>,
    /// The sets of containers tried since then, and the steps left for this one.
    targets: u64,
    steps_left: u64,
    /// The least worth that a plan has left out.
    least_left: f64,
}

impl EjectionSearch {
    fn new(shipment: &Shipment, tuning: Tuning) -> Self {
        Self {
            cargo: Cargo::new(shipment),
            rooms: Rooms::new(shipment),
            stepper: Stepper::new(shipment, tuning),
            state: State::default(),
            gains: None,
            targets: 0,
            steps_left: 0,
            least_left: 0.0,
        }
    }

    /// Goes on for about this much work. Fails when the run should end.
    fn run(&mut self, searcher: &mut Searcher, work: u64) -> Option<()> {
        let until = searcher.work.saturating_add(work);
        while searcher.work < until {
            searcher.go_on()?;
            if self.gains != Some(searcher.gains) {
                (self.gains, self.targets, self.steps_left) = (Some(searcher.gains), 0, 0);
            }
            if self.steps_left == 0 && !self.aim(searcher) {
                // No cheaper containers came up, which leaves the turn to other methods.
                searcher.spend(1);
                return Some(());
            }
            let is_gain = (0..STEPS_PER_ITERATION).any(|_| {
                self.stepper.step(
                    searcher.planning,
                    &mut searcher.random,
                    &mut self.rooms,
                    &self.cargo,
                    &mut self.state,
                ) && (self.state.pool.is_empty() || self.left_out() < self.least_left)
            });
            self.steps_left = self.steps_left.saturating_sub(STEPS_PER_ITERATION);
            searcher.planning.spend(1);
            let operations = self.stepper.take_operations() as f64 / searcher.iteration_length();
            searcher.work += (operations / OPERATIONS_PER_WORK as f64).round().max(1.0) as u64;
            if is_gain {
                self.hand_in(searcher);
            }
        }
        Some(())
    }

    /// Starts from the best plan, with the containers that would beat it. Returns whether there are any.
    fn aim(&mut self, searcher: &mut Searcher) -> bool {
        self.state = self.cargo.state_of(searcher.shipment, &searcher.best);
        self.least_left = self.left_out() * (1.0 - 1e-12);
        let is_scarce = !self.state.pool.is_empty() && !searcher.planning.may_load_all();
        if !target::choose(searcher, &self.cargo, &mut self.state) {
            return false;
        }
        self.targets += 1;
        self.steps_left = match searcher.shipment.containers().len() {
            1 => u64::MAX,
            _ => STEPS_PER_BOX * self.cargo.units() as u64 * luby(self.targets),
        };
        self.stepper
            .restart(searcher.shipment, &self.cargo, &self.state, is_scarce);
        true
    }

    fn left_out(&self) -> f64 {
        self.state
            .pool
            .iter()
            .map(|&unit| self.cargo.worth(unit))
            .sum()
    }

    fn hand_in(&mut self, searcher: &mut Searcher) {
        let mut loads = Vec::new();
        for load in self
            .state
            .loads
            .iter_mut()
            .filter(|load| !load.boxes.is_empty())
        {
            if load.pattern.is_none() {
                load.pattern = self
                    .rooms
                    .pattern(searcher.planning, load.container, &load.boxes);
            }
            loads.extend(load.pattern.clone());
        }
        loads
            .iter()
            .for_each(|load| searcher.pool.add(searcher.shipment, load));
        // The searcher takes what is left from the host.
        searcher.consider(&Loading {
            loads,
            left: Vec::new(),
        });
        self.least_left = self.left_out() * (1.0 - 1e-12);
        if self.state.pool.is_empty() {
            self.steps_left = 0;
        } else {
            // The weights still hold what has been learnt about these containers.
            self.gains = Some(searcher.gains);
        }
    }
}

/// 1, 1, 2, 1, 1, 2, 4, 1, ... from `index` 1 on.
pub fn luby(index: u64) -> u64 {
    let power = 1 << index.ilog2();
    if index == 2 * power - 1 {
        power
    } else {
        luby(index - power + 1)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn restarts_follow_the_published_sequence() {
        let first = Vec::from_iter((1..=15).map(super::luby));
        assert_eq!(first, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
