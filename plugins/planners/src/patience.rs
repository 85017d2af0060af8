//! The work without gain after which a small job ends.

use moapack_framework::{Lot, Shipment};

use crate::loading::containers_for;

/// With more boxes than this, more time keeps paying.
const FEW_BOXES: u64 = 50;
/// With fewer, a run ends after this much work without gain, times its boxes cubed.
const PATIENCE: u64 = 2;
/// A lone container can afford this at least, which finds nearly all exact fits of up to nine boxes.
const LEAST_LONE_PATIENCE: u64 = 20_000;
/// Each of several gets this share of a lone one's, and all together at least the next.
const PATIENCE_SHARE: f64 = 0.4;
const LEAST_PATIENCE: u64 = 4000;
/// However many boxes an item has, several containers are no harder than with this many.
const HARDEST_BOXES_PER_ITEM: u64 = 25;
/// Where all may fit one container, a plan of several gets this many times a lone one's patience,
/// as the steps share it.
const LONE_FACTOR: f64 = 3.0;
/// Once every split of an order was looked at, the other steps get this much, which only a given time makes count.
const SETTLED_PATIENCE: f64 = 30.0;

pub struct Patience {
    pub is_settled: bool,
    lone: f64,
    each_of_several: f64,
    is_single: bool,
    may_fit_one: bool,
    factor: f64,
}

impl Patience {
    pub fn new(shipment: &Shipment, factor: f64) -> Self {
        let cargo = shipment.cargo();
        let boxes = most_boxes(shipment, 0, &Lot::all(&cargo));
        let items = cargo.len() as u64;
        let for_one_load = |boxes: u64| match boxes {
            ..=FEW_BOXES => (PATIENCE * boxes.pow(3)) as f64,
            _ => f64::MAX,
        };
        Self {
            is_settled: false,
            lone: for_one_load(boxes),
            each_of_several: PATIENCE_SHARE
                * for_one_load(boxes.clamp(items, HARDEST_BOXES_PER_ITEM * items)),
            is_single: shipment.is_single(),
            may_fit_one: containers_for(shipment, &cargo) <= 1.0,
            factor,
        }
    }

    /// For a plan of this many loads, unless the run was given more time.
    pub fn usual(&self, loads: usize) -> u64 {
        let usual = if self.is_single {
            self.lone.max(LEAST_LONE_PATIENCE as f64)
        } else if self.is_settled {
            SETTLED_PATIENCE
        } else if self.may_fit_one && loads > 1 {
            (LONE_FACTOR * self.lone).max(LEAST_PATIENCE as f64)
        } else {
            (loads as f64 * self.each_of_several).max(LEAST_PATIENCE as f64)
        };
        (usual * self.factor) as u64
    }
}

/// The boxes that a container's search has to choose from.
pub fn most_boxes(shipment: &Shipment, container: usize, lots: &[Lot]) -> u64 {
    let room = shipment.containers()[container].volume() * (1.0 + 1e-12);
    let most = |lot: &Lot| {
        lot.boxes
            .min((room / shipment.items()[lot.item].volume()) as u32)
    };
    lots.iter().map(|lot| u64::from(most(lot))).sum()
}
