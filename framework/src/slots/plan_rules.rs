//! What a constraint says about the whole plan.

use abi_stable::StableAbi;
use abi_stable::std_types::{ROption, RString};

use crate::List;

/// What a constraint demands of the whole plan. The host enforces it for every planner, and
/// `verify` checks it.
///
/// ```
/// # use moapack_framework::{PlanSteering, Shipment};
/// fn chilled_goods_in_reefers(shipment: &Shipment, steering: &mut PlanSteering) {
///     for (item, boxes) in shipment.items().iter().enumerate() {
///         for (container, kind) in shipment.containers().iter().enumerate() {
///             if boxes.attribute("chilled").is_some() && kind.attribute("reefer").is_none() {
///                 steering.exclude(item, container, "needs a reefer");
///             }
///         }
///     }
/// }
/// ```
#[derive(Debug, Default, StableAbi)]
#[repr(C)]
pub struct PlanSteering {
    pub(crate) together: List<List<usize>>,
    pub(crate) apart: List<List<List<usize>>>,
    pub(crate) exclusions: List<Exclusion>,
    pub(crate) reasons: List<RString>,
}

#[derive(Clone, Copy, Debug, StableAbi)]
#[repr(C)]
pub(crate) struct Exclusion {
    pub(crate) item: usize,
    pub(crate) container: usize,
    /// Its index in the reasons.
    pub(crate) reason: usize,
}

impl PlanSteering {
    /// All boxes of these items travel in one container, or none of them is loaded. Groups that
    /// share an item become one.
    pub fn together(&mut self, items: &[usize]) {
        self.together.push(items.to_vec().into());
    }

    /// No container holds boxes from two of these sets of items.
    pub fn apart(&mut self, sets: &[Vec<usize>]) {
        let sets = sets.iter().map(|items| items.clone().into());
        self.apart.push(sets.collect());
    }

    /// An item does not travel in a type of container. If that leaves it none, the plan gives
    /// `reason` for it, such as "does not pass the door".
    pub fn exclude(&mut self, item: usize, container: usize, reason: &str) {
        if self.reasons.last().is_none_or(|last| last != reason) {
            self.reasons.push(reason.into());
        }
        self.exclusions.push(Exclusion {
            item,
            container,
            reason: self.reasons.len() - 1,
        });
    }
}

/// What a constraint finds wrong with a finished plan.
///
/// ```
/// # use moapack_framework::{Allocation, Objections};
/// fn no_near_empty_container(plan: &Allocation, objections: &mut Objections) {
///     for (index, pattern) in plan.patterns().iter().enumerate() {
///         if pattern.fullness() < 0.2 {
///             objections.to_container(index, "it is under a fifth full");
///         }
///     }
/// }
/// ```
#[derive(Debug, Default, StableAbi)]
#[repr(transparent)]
pub struct Objections(pub(crate) List<Objection>);

#[derive(Clone, Debug, StableAbi)]
#[repr(C)]
pub struct Objection {
    pub(crate) container: ROption<usize>,
    pub(crate) cause: RString,
}

impl Objections {
    /// Objects to the container at this index of the plan's [patterns](crate::Allocation::patterns).
    /// While packing, the host tries the plan again without it.
    pub fn to_container(&mut self, index: usize, cause: &str) {
        self.0.push(Objection {
            container: ROption::RSome(index),
            cause: cause.into(),
        });
    }

    /// Objects to the plan as a whole. While packing, the host tries it again without its emptiest containers.
    pub fn to_plan(&mut self, cause: &str) {
        self.0.push(Objection {
            container: ROption::RNone,
            cause: cause.into(),
        });
    }
}
