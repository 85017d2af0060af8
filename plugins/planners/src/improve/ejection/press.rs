//! Ejection within less room than a container has.

use moapack_framework::{Cuboid, Pattern, Shipment, Size};

use super::builder::{Builder, Rooms};
use super::cargo::Cargo;
use super::settings::{OPERATIONS_PER_WORK, STEPS_PER_ITERATION, Tuning};
use super::state::{Load, Placed, State};
use super::step::Stepper;
use crate::searcher::Searcher;

pub struct Press {
    rooms: Rooms,
    stepper: Stepper,
}

impl Press {
    pub fn new(shipment: &Shipment) -> Self {
        Self {
            rooms: Rooms::new(shipment),
            stepper: Stepper::new(shipment, Tuning::default()),
        }
    }

    /// Seeks a load of all these boxes within a size, from their places as far as those are allowed.
    pub fn fit(
        &mut self,
        searcher: &mut Searcher,
        (container, size): (usize, Size),
        boxes: &[(usize, Cuboid)],
        iterations: u64,
    ) -> Option<Pattern> {
        let shipment = searcher.shipment;
        let cargo = Cargo::of_boxes(shipment, boxes.iter().map(|&(item, _)| item));
        let mut state = self.start(searcher, (container, size), boxes);
        self.stepper.restart(shipment, &cargo, &state, false);
        for _ in 0..iterations {
            if state.pool.is_empty() || searcher.check().is_none() {
                break;
            }
            for _ in 0..STEPS_PER_ITERATION {
                if !state.pool.is_empty() {
                    let (planning, random) = (&mut *searcher.planning, &mut searcher.random);
                    self.stepper
                        .step(planning, random, &mut self.rooms, &cargo, &mut state);
                }
            }
            searcher.planning.spend(1);
            searcher.work += self.stepper.take_operations().div_ceil(OPERATIONS_PER_WORK);
        }
        let load = state.loads.pop().filter(|_| state.pool.is_empty())?;
        (load.pattern).or_else(|| {
            self.rooms
                .pattern(searcher.planning, container, &load.boxes)
        })
    }

    fn start(
        &mut self,
        searcher: &mut Searcher,
        (container, size): (usize, Size),
        boxes: &[(usize, Cuboid)],
    ) -> State {
        let (planning, mut builder, mut pool) =
            (&mut *searcher.planning, Builder::default(), Vec::new());
        self.rooms.resize(planning, container, size);
        builder.clear(self.rooms.get(planning, container));
        let support = searcher.shipment.task().support();
        for (&(item, place), unit) in boxes.iter().zip(0..) {
            let room = &builder.room;
            let is_kept = Cuboid::at([0; 3], size).contains(&place)
                && room.sizes[item].contains(&place.size())
                && !room.reserved.iter().any(|taken| taken.intersects(&place))
                && builder.supports(&place, support)
                && builder.add(
                    planning,
                    Placed {
                        place,
                        item: item as u32,
                        unit,
                    },
                );
            pool.extend((!is_kept).then_some(unit));
        }
        let load = Load {
            container,
            boxes: builder.boxes,
            pattern: None,
        };
        State {
            loads: vec![load],
            pool,
        }
    }
}
