//! A carrier's prices by billed weight.

use super::keys::{FaultKind, Form, Mark::*, Quantity::*, Rounding::*, table};
use super::{Decimal, LoadedContainer, Problem};

/// More than the rounding of a product of three sides, as a share of it.
const ROUNDING: f64 = 2e-15;

/// What a carrier charges for a container, on top of its `cost`.
///
/// ```
/// use moapack_framework::model::{Band, Decimal, Tariff};
/// let mut tariff = Tariff::new(vec![Band::new(2, 5), Band::new(10, 9)]);
/// tariff.divisor = Some(5000.into());
/// // 1 kg in a carton of 30 x 20 x 20 cm is billed as 2.4 kg.
/// let carton = [30, 20, 20].map(Decimal::from);
/// assert_eq!(tariff.band(1.into(), carton).unwrap().price, 9.into());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Tariff {
    /// The outer volume that is billed as one unit of weight.
    pub divisor: Option<Decimal>,
    /// By rising weight. No container may be past the last.
    pub bands: Vec<Band>,
}

/// One row of a [`Tariff`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Band {
    /// The greatest billed weight that it takes.
    pub up_to: Decimal,
    /// Its price.
    pub price: Decimal,
}

impl Band {
    /// A price for weights up to a limit.
    pub fn new(up_to: impl Into<Decimal>, price: impl Into<Decimal>) -> Self {
        Self {
            up_to: up_to.into(),
            price: price.into(),
        }
    }
}

impl Tariff {
    /// A tariff by weight alone.
    pub fn new(bands: Vec<Band>) -> Self {
        Self {
            divisor: None,
            bands,
        }
    }

    /// The weight that a container's outer size is billed as; 0 without a divisor.
    pub fn volumetric_weight(&self, outer: [Decimal; 3]) -> f64 {
        let volume = super::container::volume(outer);
        self.divisor
            .map_or(0.0, |divisor| volume / divisor.to_f64())
    }

    /// The first band that takes a container of this gross weight and outer size.
    pub fn band(&self, gross: Decimal, outer: [Decimal; 3]) -> Option<&Band> {
        let by_volume = self.volumetric_weight(outer) * (1.0 - ROUNDING);
        let is_too_low = |band: &Band| band.up_to < gross || band.up_to.to_f64() < by_volume;
        self.bands.get(self.bands.partition_point(is_too_low))
    }
}

impl LoadedContainer {
    /// The weight of its boxes and its tare.
    pub fn gross_weight(&self, problem: &Problem) -> Decimal {
        problem.containers[self.container].tare + self.weight(problem)
    }

    /// Its [size](Self::size) with the walls.
    pub fn outer_size(&self, problem: &Problem) -> [Decimal; 3] {
        let wall = problem.containers[self.container].wall;
        self.size(problem).map(|side| side + wall * 2)
    }

    /// The greater of its gross and its volumetric weight, if the problem has a tariff.
    pub fn billed_weight(&self, problem: &Problem) -> Option<f64> {
        let by_volume = problem
            .tariff
            .as_ref()?
            .volumetric_weight(self.outer_size(problem));
        Some(by_volume.max(self.gross_weight(problem).to_f64()))
    }

    /// The cost of its type, and the price of its band if the problem has a tariff.
    pub fn cost(&self, problem: &Problem) -> Decimal {
        let band = (problem.tariff.as_ref())
            .and_then(|tariff| tariff.band(self.gross_weight(problem), self.outer_size(problem)));
        problem.containers[self.container].cost + band.map_or(Decimal::ZERO, |band| band.price)
    }
}

table! {
    /// The keys of a problem itself that switch a rule on.
    PROBLEM: Problem = Problem::default();

    "tariff" => tariff, Form::Tariff, "A carrier's prices by billed weight",
        Rule(95, FaultKind::Tariff), Fact("tariff"), NotOnPallets;
    "arrivals" => arrivals, Form::ItemIds, "An item's id for each box, in the order of arrival";
}

table! {
    /// The keys of a tariff.
    TARIFF: Tariff = Tariff::default();

    "divisor" => divisor, Form::Number(Worth, Down), "The outer volume that is billed as one unit of weight";
    "bands" => bands, Form::Bands, "By rising weight", Needed;
}

table! {
    /// The keys of a band.
    BAND: Band = Band::new(0, 0);

    "up_to" => up_to, Form::Number(Weight, Down), "The greatest billed weight that it takes", Needed;
    "price" => price, Form::Number(Cost, Nearest), "Its price", Needed;
}
