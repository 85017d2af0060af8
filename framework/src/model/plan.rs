//! Where every box goes.

use std::collections::BTreeMap;
use std::fmt;

use super::container::volume;
use super::{BoxState, Decimal, Figure, Orientation, Palletising, PlanChanges, Problem};

/// The answer to a problem. Every box is either placed or counted in `unplaced`.
///
/// ```
/// use moapack_framework::model::*;
/// let cube = [Decimal::ONE; 3];
/// let problem = Problem::new(vec![Container::new("bin", [2, 1, 1])], vec![Item::new("cube", cube, 1)]);
/// let placements = vec![PlacedBox { item: 0, at: [Decimal::ZERO; 3], size: cube }];
/// let plan = Plan::new(problem, vec![LoadedContainer { container: 0, placements }], Vec::new());
/// assert_eq!((plan.placed(), plan.fill()), (1, 0.5));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// A reference for the paperwork, such as an order number.
    pub name: Option<String>,
    /// The problem, so that the plan stands alone.
    pub problem: Problem,
    /// How the plan was made, if moapack made it.
    pub run: Option<RunRecord>,
    /// What no plan that loads the same cargo can beat, if that is known.
    pub bound: Option<Bound>,
    /// One entry for each container used.
    pub containers: Vec<LoadedContainer>,
    /// The boxes left over.
    pub unplaced: Vec<Unplaced>,
    /// The first stage, if the items of this plan are pallets and loose boxes.
    pub palletising: Option<Box<Palletising>>,
    /// The shrunk containers for which a file gave no `size`, or a wrong one.
    pub(crate) misstated_sizes: Vec<usize>,
    /// By container and placement.
    pub(crate) orientations: BTreeMap<(usize, usize), Orientation>,
    pub(crate) states: BTreeMap<(usize, usize), BoxState>,
    /// How it differs from the plan that was kept, if one was.
    pub changes: Option<PlanChanges>,
    /// What may have been misread in the input, one line each. The page shows them.
    pub warnings: Vec<String>,
}

impl Plan {
    /// A plan with no record of how it was made.
    pub fn new(
        problem: Problem,
        containers: Vec<LoadedContainer>,
        unplaced: Vec<Unplaced>,
    ) -> Self {
        Self {
            name: None,
            problem,
            run: None,
            bound: None,
            containers,
            unplaced,
            palletising: None,
            misstated_sizes: Vec::new(),
            orientations: BTreeMap::new(),
            states: BTreeMap::new(),
            changes: None,
            warnings: Vec::new(),
        }
    }

    /// The number of boxes loaded.
    pub fn placed(&self) -> usize {
        self.containers
            .iter()
            .map(|loaded| loaded.placements.len())
            .sum()
    }

    /// The orientation that the plan states for a placement of a container. It does so where two
    /// orientations give the same extents, and a plugin's constraint may tell them apart.
    pub fn orientation(&self, container: usize, placement: usize) -> Option<Orientation> {
        self.orientations.get(&(container, placement)).copied()
    }

    /// States the [orientation](Self::orientation) of a placement.
    pub fn set_orientation(
        &mut self,
        container: usize,
        placement: usize,
        orientation: Orientation,
    ) {
        self.orientations
            .insert((container, placement), orientation);
    }

    /// The cost of the containers used, with their prices under a tariff.
    pub fn cost(&self) -> Decimal {
        self.containers
            .iter()
            .map(|loaded| loaded.cost(&self.problem))
            .sum()
    }

    /// The share of the used containers' [room](LoadedContainer::room) that boxes take, from 0 to 1.
    pub fn fill(&self) -> f64 {
        let (mut cargo, mut room) = (0.0, 0.0);
        for loaded in &self.containers {
            cargo += loaded.volume(&self.problem);
            room += loaded.room(&self.problem);
        }
        if room > 0.0 { cargo / room } else { 0.0 }
    }
}

/// One container and its boxes.
///
/// ```
/// use moapack_framework::model::{LoadedContainer, Problem};
/// fn fill(loaded: &LoadedContainer, problem: &Problem) -> f64 {
///     loaded.volume(problem) / problem.containers[loaded.container].volume()
/// }
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct LoadedContainer {
    /// Its index in [`Problem::containers`].
    pub container: usize,
    /// The boxes in loading order.
    pub placements: Vec<PlacedBox>,
}

impl LoadedContainer {
    /// The volume of its boxes.
    pub fn volume(&self, problem: &Problem) -> f64 {
        self.placements
            .iter()
            .map(|placed| problem.items[placed.item].volume())
            .sum()
    }

    /// Its inside size. A side that [shrinks](super::Container::shrink) runs from the origin to the
    /// farthest box, and half the clearance beyond.
    pub fn size(&self, problem: &Problem) -> [Decimal; 3] {
        let container = &problem.containers[self.container];
        let half_gap = Decimal::from_billionths(problem.rules.clearance.billionths() / 2);
        [(0, half_gap), (1, half_gap), (2, Decimal::ZERO)].map(|(axis, gap)| {
            let ends = self.placements.iter();
            let ends = ends.map(|placed| placed.at[axis] + placed.size[axis] + gap);
            match container.shrink[axis] {
                true => ends.max().unwrap_or_default(),
                false => container.size[axis],
            }
        })
    }

    /// The volume of its [size](Self::size).
    pub fn room(&self, problem: &Problem) -> f64 {
        volume(self.size(problem))
    }

    /// The weight of its boxes.
    pub fn weight(&self, problem: &Problem) -> Decimal {
        self.placements
            .iter()
            .map(|placed| problem.items[placed.item].weight)
            .sum()
    }
}

/// One box in its place.
///
/// ```
/// use moapack_framework::model::{Decimal, PlacedBox};
/// fn top(placed: &PlacedBox) -> Decimal {
///     placed.at[2] + placed.size[2]
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlacedBox {
    /// Its index in [`Problem::items`].
    pub item: usize,
    /// Its corner nearest the origin.
    pub at: [Decimal; 3],
    /// Its extents along x, y and z.
    pub size: [Decimal; 3],
}

/// Boxes of one item that are left over.
///
/// ```
/// use moapack_framework::model::{Problem, Unplaced};
/// fn line(left: &Unplaced, problem: &Problem) -> String {
///     format!("{} {}: {}", left.quantity, problem.items[left.item].id, left.reason)
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unplaced {
    /// Their index in [`Problem::items`].
    pub item: usize,
    /// How many.
    pub quantity: u32,
    /// Why.
    pub reason: Reason,
}

/// Why boxes are left over. It prints as the text used in files.
///
/// ```
/// use moapack_framework::model::Reason;
/// assert_eq!(Reason::from_text("too heavy"), Reason::TooHeavy);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// No container takes the box, even when empty.
    TooLarge,
    /// One more would exceed the payload.
    TooHeavy,
    /// No place that the rules allow was found.
    NoRoom,
    /// The run ended before its first plan was complete.
    Stopped,
    /// Any other reason, in words.
    Other(String),
}

impl Reason {
    /// The reason that prints as `text`.
    pub fn from_text(text: &str) -> Self {
        [Self::TooLarge, Self::TooHeavy, Self::NoRoom, Self::Stopped]
            .into_iter()
            .find(|reason| reason.to_string() == text)
            .unwrap_or_else(|| Self::Other(text.to_owned()))
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::TooLarge => "too large in every allowed orientation",
            Self::TooHeavy => "too heavy",
            Self::NoRoom => "no room left",
            Self::Stopped => "the run was stopped first",
            Self::Other(text) => text,
        })
    }
}

/// Lower bounds for any plan that loads the same boxes.
///
/// ```
/// use moapack_framework::model::{Bound, Plan};
/// fn is_met(bound: Bound, plan: &Plan) -> bool {
///     plan.cost() == bound.cost
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Bound {
    /// On the number of containers.
    pub containers: u32,
    /// On their cost.
    pub cost: Decimal,
}

/// How a plan was made: enough to make it again.
///
/// ```
/// use moapack_framework::model::RunRecord;
/// fn flags(run: &RunRecord) -> String {
///     format!("--seed {} --iterations {}", run.seed, run.iterations)
/// }
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct RunRecord {
    /// The version of moapack.
    #[cfg_attr(feature = "serde", serde(rename = "moapack"))]
    pub version: String,
    /// The name of the recipe that the parts started from.
    pub recipe: String,
    /// The seed.
    pub seed: u64,
    /// The iterations done.
    pub iterations: u64,
    /// Whether the same parts, seed and iterations give this very plan.
    pub repeatable: bool,
    /// Whether boxes were moved by hand afterwards.
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "std::ops::Not::not")
    )]
    pub edited: bool,
    /// The objective's own figure, if it has one.
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "Option::is_none")
    )]
    pub figure: Option<Figure>,
    /// The parts that took part.
    #[cfg_attr(feature = "serde", serde(default))]
    pub parts: Vec<PartRecord>,
}

/// One part of a run.
///
/// ```
/// use moapack_framework::model::PartRecord;
/// fn flag(part: &PartRecord) -> String {
///     format!("--{} {}", part.slot, part.name)
/// }
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PartRecord {
    /// Its slot, such as `"placement"`.
    pub slot: String,
    /// Its name.
    pub name: String,
    /// The plugin that it came from.
    pub plugin: String,
    /// That plugin's version.
    pub version: String,
    /// The value of each of its options, as `--set` takes it.
    pub options: BTreeMap<String, String>,
}
