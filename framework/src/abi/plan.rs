//! The extension for planners, objectives and what constraints say about the whole plan.
//!
//! Everything reachable from [`PlanExtension`] is frozen, as the root is.

use std::cell::Cell;

use abi_stable::sabi_types::RMut;
use abi_stable::std_types::{RBox, ROption, RResult, RSlice, RStr, RString};
use abi_stable::{StableAbi, sabi_trait};

use super::objects::{Alarm, Extension, RawRun_TO};
use crate::{
    Allocation, BoxType, Budget, Cuboid, Draft, List, Objections, Options, Pattern, PlanSteering,
    Planning, Request, Setting, Shipment, Task,
};

/// A plugin answers it with a [`PlanExtension`].
pub const PLAN_EXTENSION: &str = "moapack.plan.1";
/// A run answers it with a [`Budget`], which holds until the next call on the run.
pub const BUDGET_EXTENSION: &str = "moapack.budget.1";
/// A planning answers it with a `Cell<bool>`, which may be set until the next call on the planning.
pub const CRUSHING_EXTENSION: &str = "moapack.crushing.1";
/// A planning answers it with [`Pins`], which may be read and written until the next call on the planning.
pub const PINS_EXTENSION: &str = "moapack.pins.1";

#[derive(Default, StableAbi)]
#[repr(C)]
pub struct Pins {
    /// The items that count first in the next fill, which takes them away.
    pub(crate) items: List<usize>,
    /// What the last such fill loaded, also if it did not return that load.
    pub(crate) volume: f64,
}

/// A host of release 2 has none.
pub(crate) fn pins<'a>(planning: &'a mut RawPlanning_TO<'_, RMut<'_, ()>>) -> Option<&'a mut Pins> {
    let pins = planning.extension(PINS_EXTENSION.into()).cast::<Pins>();
    // SAFETY: an extension's name fixes its layout, and the borrow ends before the next call.
    unsafe { pins.cast_mut().as_mut() }
}

pub(crate) fn avoid_crushing(planning: &mut RawPlanning_TO<'_, RMut<'_, ()>>, is_avoided: bool) {
    let switch = planning
        .extension(CRUSHING_EXTENSION.into())
        .cast::<Cell<bool>>();
    // SAFETY: an extension's name fixes its layout, and the planning has not been called since.
    if let Some(switch) = unsafe { switch.as_ref() } {
        switch.set(is_avoided);
    }
}

/// A host of release 1 does not tell.
pub(crate) fn budget_of(run: &mut RawRun_TO<'_, RMut<'_, ()>>) -> Budget {
    let budget = run.extension(BUDGET_EXTENSION.into()).cast::<Budget>();
    // SAFETY: an extension's name fixes its layout, and the run has not been called since.
    unsafe { budget.as_ref() }.map_or(Budget::UNLIMITED, |budget| *budget)
}

#[derive(StableAbi)]
#[repr(C)]
pub struct PlanExtension {
    pub(crate) entries: extern "C" fn() -> List<PlanEntry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, StableAbi)]
#[repr(u8)]
pub enum PlanRole {
    Planner,
    Objective,
    /// The further abilities of the plugin's constraint of the same name.
    Constraint,
}

#[derive(Clone, StableAbi)]
#[repr(C)]
pub struct PlanEntry {
    pub(crate) role: PlanRole,
    pub(crate) name: RStr<'static>,
    pub(crate) about: RStr<'static>,
    pub(crate) options: RSlice<'static, Setting>,
    pub(crate) provides: List<RStr<'static>>,
    pub(crate) needs: List<RStr<'static>>,
    pub(crate) switched_on_by: List<RStr<'static>>,
    pub(crate) create: extern "C" fn(&Task, &Options, Alarm) -> RResult<PlanInstance, RString>,
}

#[derive(StableAbi)]
#[repr(u8)]
pub enum PlanInstance {
    Planner(RawPlanner_TO<'static, RBox<()>>),
    Objective(RawObjective_TO<'static, RBox<()>>),
    Constraint(RawPlanConstraint_TO<'static, RBox<()>>),
}

#[sabi_trait]
pub trait RawPlanner: Send {
    fn plan(&mut self, planning: &mut Planning<'_>);
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawObjective: Send {
    fn value(&mut self, item: &BoxType) -> f64;
    fn compare(&mut self, shipment: &Shipment, a: &Allocation, b: &Allocation) -> i8;
    fn ends_at_bound(&mut self) -> bool;
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawPlanConstraint: Send {
    fn steer_plan(&mut self, shipment: &Shipment, steering: &mut PlanSteering);
    fn check_plan(&mut self, shipment: &Shipment, plan: &Allocation, objections: &mut Objections);
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawPlanning {
    fn seed(&mut self) -> u64;
    fn fill(&mut self, request: &Request<'_>, effort: u64) -> ROption<Pattern>;
    fn task(&mut self, container: usize) -> &Task;
    fn watches_drafts(&mut self, container: usize) -> bool;
    fn draft(&mut self, container: usize) -> Draft;
    fn add(&mut self, draft: &mut Draft, item: usize, place: &Cuboid) -> bool;
    fn excess(&mut self, draft: &Draft) -> f64;
    fn finish(&mut self, draft: &Draft) -> ROption<Pattern>;
    fn compare(&mut self, a: &Allocation, b: &Allocation) -> i8;
    fn hand_in(&mut self, patterns: RSlice<'_, Pattern>) -> bool;
    fn best(&self) -> &Allocation;
    fn may_load_all(&mut self) -> bool;
    fn is_at_bound(&mut self) -> bool;
    fn ends_at_bound(&self) -> bool;
    fn iterations(&self) -> u64;
    fn spend(&mut self, iterations: u64);
    fn is_over(&mut self) -> bool;
    fn budget(&mut self) -> Budget;
    fn has_patience(&mut self, idle: u64, usual: u64) -> bool;
    fn keep_time(&mut self, share: f64, most_seconds: f64);
    fn extend(&mut self, iterations: u64);
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}
