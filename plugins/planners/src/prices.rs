//! What a box is worth to the search of one container among several.

use moapack_framework::{BoxType, ContainerType, Lot, Random, Request, Shipment, libm};

use crate::loading::Loading;

/// Cargo of more than this share of the stock's volume is not expected to go in whole.
const LIKELY_FILL: f64 = 0.85;
/// Weight has a price once the cargo needs this many payloads for each container's volume.
const WEIGHT_MATTERS_FROM: f64 = 0.6;
const MOST_WEIGHT_PRICE: f64 = 100.0;
/// The share of a correction that each new plan replaces.
const LEARNING_RATE: f64 = 0.3;
/// The correction for a box that was left over, or is in a nearly empty container.
const MOST_CORRECTION: f64 = 1.6;

/// What a search is to get the most of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    /// Required boxes and then value, as some cargo will stay behind.
    Value,
    /// The space of the boxes, as all will be loaded sooner or later.
    Space,
}

impl Aim {
    /// The likely aim, before any plan is known.
    pub fn guess(shipment: &Shipment) -> Self {
        let cargo = shipment.cargo();
        let volume = shipment.total(&cargo, |item| item.volume()) / LIKELY_FILL;
        let weight = shipment.total(&cargo, |item| item.weight() as f64);
        let shares = shipment
            .containers()
            .iter()
            .map(|container| f64::from(container.stock()) / container.share(volume, weight));
        if shares.sum::<f64>() < 1.0 {
            Self::Value
        } else {
            Self::Space
        }
    }

    pub fn request(self, container: usize, lots: &[Lot]) -> Request<'_> {
        Request::new(container, lots).by_volume(self == Self::Space)
    }

    /// What a box is worth at a price of 1.
    pub fn worth(self, item: &BoxType) -> f64 {
        match self {
            Self::Value => item.value(),
            Self::Space => item.volume(),
        }
    }
}

/// Sequential value correction (Mukhacheva and Zalgaller): items that end up in badly filled
/// containers become dearer, so that the next plan places them sooner.
pub struct Prices {
    corrections: Vec<f64>,
    is_restricted: Vec<bool>,
    /// The volume that a step of weight counts as; 0 if the payloads hardly bind.
    volume_per_weight: f64,
    mean_density: f64,
    /// The factor on the [items that a container is offered](crate::backlog::Backlog::breadth_for).
    pub widening: usize,
}

/// One way to set prices. Plans differ by it.
#[derive(Clone, Copy)]
pub struct Pricing {
    pub aim: Aim,
    /// A price grows with this power of the box's volume.
    pub size_power: f64,
    /// The share by which chance may change a price.
    pub noise: f64,
    /// Whether weight has a price.
    pub weighs: bool,
    /// A further price of weight, as a share of that of volume for the cargo as a whole.
    pub weight_share: f64,
    /// The factor on the price of a [restricted](Shipment::is_restricted) item, so that free cargo
    /// is kept to fill up with.
    pub restricted: f64,
}

impl Prices {
    pub fn new(shipment: &Shipment) -> Self {
        let cargo = shipment.cargo();
        let (volume, weight) = (
            shipment.total(&cargo, |item| item.volume()),
            shipment.total(&cargo, |item| item.weight() as f64),
        );
        let charge =
            |container: &&ContainerType| container.charge() * container.share(volume, weight);
        let usual = shipment
            .containers()
            .iter()
            .min_by(|a, b| charge(a).total_cmp(&charge(b)));
        let volume_per_weight = usual.map_or(0.0, |container| {
            let pressure = container.share(0.0, weight) / (volume / container.volume());
            if pressure < WEIGHT_MATTERS_FROM {
                return 0.0;
            }
            libm::pow(pressure, 4.0).min(MOST_WEIGHT_PRICE)
                * container.share(0.0, container.volume())
        });
        Self {
            corrections: vec![1.0; shipment.items().len()],
            is_restricted: (0..shipment.items().len())
                .map(|item| shipment.is_restricted(item))
                .collect(),
            volume_per_weight,
            mean_density: weight.max(1.0) / volume,
            widening: 1,
        }
    }

    pub fn weight_matters(&self) -> bool {
        self.volume_per_weight > 0.0
    }

    /// Whether a type's payload runs out about as soon as its room, or sooner.
    pub fn is_weak(&self, container: &ContainerType) -> bool {
        container.share(0.0, self.mean_density * container.volume()) > WEIGHT_MATTERS_FROM
    }

    pub fn price(
        &self,
        shipment: &Shipment,
        index: usize,
        pricing: Pricing,
        random: &mut Random,
    ) -> f64 {
        let item = &shipment.items()[index];
        let mut price =
            self.corrections[index] * (1.0 + pricing.noise * (2.0 * random.unit() - 1.0));
        price *= libm::pow(
            item.volume() / shipment.items()[0].volume(),
            pricing.size_power,
        );
        if pricing.aim == Aim::Space && pricing.weighs {
            price *= 1.0 + item.weight() as f64 * self.volume_per_weight / item.volume();
        }
        price *=
            1.0 + pricing.weight_share * item.weight() as f64 / item.volume() / self.mean_density;
        if pricing.aim == Aim::Space && self.is_restricted[index] {
            price *= pricing.restricted;
        }
        price
    }

    /// Learns from a loading of all the cargo.
    pub fn correct(&mut self, shipment: &Shipment, loading: &Loading) {
        let mut sums = vec![0.0; shipment.items().len()];
        let loaded = loading
            .loads
            .iter()
            .map(|load| (load.contents(), MOST_CORRECTION.min(1.0 / load.fullness())));
        for (contents, correction) in loaded.chain([(&loading.left[..], MOST_CORRECTION)]) {
            contents
                .iter()
                .for_each(|count| sums[count.item] += correction * f64::from(count.boxes));
        }
        for ((correction, sum), item) in self.corrections.iter_mut().zip(sums).zip(shipment.items())
        {
            *correction += LEARNING_RATE * (sum / f64::from(item.quantity().max(1)) - *correction);
        }
    }
}
