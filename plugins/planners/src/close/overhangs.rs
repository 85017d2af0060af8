//! Under partial support: beating a lone container's fully supported load with one that has overhangs.

use std::time::Duration;

use moapack_framework::Shipment;

use super::{Closer, Reserve};
use crate::improve::{Lone, ejection};
use crate::searcher::Searcher;
use crate::tactics::has_partial_support;

/// Its share of the time, and of the iterations before it, where no other step tries overhangs.
const SHARE: f64 = 0.25;
const LEAST_ITERATIONS: u64 = 500;

pub struct Overhangs {
    follows_ejection: bool,
}

impl Overhangs {
    pub const ALONE: Self = Self {
        follows_ejection: false,
    };
    pub const AFTER_EJECTION: Self = Self {
        follows_ejection: true,
    };

    fn share(&self, shipment: &Shipment) -> f64 {
        SHARE / (1.0 + ejection::prior(shipment) * f64::from(self.follows_ejection))
    }
}

fn applies(shipment: &Shipment) -> bool {
    shipment.is_single() && has_partial_support(shipment)
}

impl Closer for Overhangs {
    fn reserve(&self, searcher: &Searcher) -> Reserve {
        Reserve::new(self.share(searcher.shipment), Duration::MAX).when(applies(searcher.shipment))
    }

    fn run(&self, searcher: &mut Searcher) {
        if applies(searcher.shipment) && !searcher.is_optimal() {
            let iterations = searcher.search_iterations() as f64 * self.share(searcher.shipment);
            searcher.extend(LEAST_ITERATIONS.max(iterations as u64));
            let start = searcher.best.loads.first().cloned();
            Lone::search(searcher, start, false, u64::MAX);
        }
    }
}
