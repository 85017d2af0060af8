//! Two stages, each made of ordinary runs: boxes onto pallets, and pallets into containers.
//!
//! A palletiser decides which runs to make. The host keeps the time, derives the second stage from
//! the pallets, checks each plan and keeps the best.

mod allowance;
mod counts;
mod plain;
mod rooms;
mod runs;
mod second;

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::panic::RefUnwindSafe;
use std::time::Instant;

use super::chosen_parts::ChosenParts;
use super::engine::Engine;
use super::packer::Role;
use super::planning::Appraisal;
use super::scale::Scale;
use super::{PackError, Packer, RunContext, replay, verify};
use crate::Slot;
use crate::model::{Plan, Problem, Reason, Unplaced};
use runs::Runs;

pub use allowance::Allowance;
pub(super) use counts::with_counts;

/// Decides which pallets are built for a problem that has pallets. A [`Registry`](super::Registry)
/// has one. Without one, the host builds each kind of pallet as high as the containers allow.
///
/// ```
/// use moapack_framework::host::{PackError, Palletiser, Registry, Stages};
///
/// /// Good enough where all boxes may share a pallet, and any pallet fits a container.
/// struct OneRunEach;
///
/// impl Palletiser for OneRunEach {
///     fn plan(&self, stages: &mut Stages) -> Result<(), PackError> {
///         let mut allowance = stages.allowance();
///         let pallets = stages.pack(stages.first_stage(), allowance.take(0.5))?;
///         let loads = stages.load(&stages.second_stage(&pallets)?, allowance)?;
///         stages.hand_in(stages.join(pallets, loads)).map(drop)
///     }
/// }
///
/// Registry::default().set_palletiser(OneRunEach);
/// ```
pub trait Palletiser: Send + Sync + RefUnwindSafe {
    /// [Hands in](Stages::hand_in) a first plan soon, and then better ones while there is time.
    fn plan(&self, stages: &mut Stages) -> Result<(), PackError>;
}

/// A [`Palletiser`]'s hold on a run of two stages.
///
/// ```
/// # use moapack_framework::host::Stages;
/// fn is_worth_going_on(stages: &Stages) -> bool {
///     !stages.is_stopped() && !stages.is_at_bound()
/// }
/// ```
pub struct Stages<'a> {
    order: &'a Problem,
    first: &'a Problem,
    chosen: &'a ChosenParts,
    appraisal: Appraisal<'a>,
    runs: Runs<'a>,
    /// The boxes of each group.
    group_sizes: BTreeMap<&'a str, u64>,
    classes_apart: BTreeSet<&'a str>,
    is_at_bound: bool,
    /// Why the last plan was refused.
    objection: Option<String>,
}

pub(super) fn plan(
    packer: &Packer,
    palletiser: Option<&dyn Palletiser>,
    chosen: &ChosenParts,
    order: &Problem,
    context: &RunContext,
) -> Result<Plan, PackError> {
    let engine = Engine::new(chosen.clone(), context);
    let loose = Appraisal::loose(order);
    let scale = Scale::new(&loose);
    let first = order.first_stage();
    let mut group_sizes = BTreeMap::new();
    for item in &order.items {
        if let Some(group) = &item.group {
            *group_sizes.entry(group.as_str()).or_default() += u64::from(item.quantity);
        }
    }
    Appraisal::watch(&engine, &scale, context, |appraisal| {
        let mut stages = Stages {
            order,
            first: &first,
            chosen,
            appraisal,
            runs: Runs::new(packer, context),
            group_sizes,
            classes_apart: order.apart.iter().flatten().map(String::as_str).collect(),
            is_at_bound: false,
            objection: None,
        };
        palletiser.unwrap_or(&plain::Plain).plan(&mut stages)?;
        let objection = stages.objection.as_deref();
        let cause = objection.unwrap_or("the palletiser ended without handing in a plan");
        (stages.runs.into_best()).ok_or_else(|| PackError::Refused(cause.to_owned()))
    })
}

impl<'a> Stages<'a> {
    /// The user's problem.
    pub fn order(&self) -> &'a Problem {
        self.order
    }

    /// The problem of putting the order's boxes onto pallets of their stated heights. It has the
    /// order's items in the same places, the loose ones without boxes.
    pub fn first_stage(&self) -> &'a Problem {
        self.first
    }

    /// Whether a constraint enforces something other than a key of the format. It may then read
    /// the attributes of a pallet's boxes.
    pub fn has_own_rules(&self) -> bool {
        self.chosen.has_own_rules()
    }

    /// All the time that is left, and the iterations that the user gave.
    pub fn allowance(&self) -> Allowance {
        Allowance::Shared(self.end(), self.iterations())
    }

    /// When the last run should end.
    pub fn end(&self) -> Option<Instant> {
        self.runs.end()
    }

    /// The iterations that the user gave.
    pub fn iterations(&self) -> Option<u64> {
        self.runs.context.iterations
    }

    /// Whether the user has stopped the run.
    pub fn is_stopped(&self) -> bool {
        self.runs.is_stopped()
    }

    /// Whether the best plan loads every box, at a cost that no plan can beat, whatever its pallets.
    pub fn is_at_bound(&self) -> bool {
        self.is_at_bound
    }

    /// An ordinary run of the recipe, for some boxes of the first stage. Once the user has stopped
    /// the run, or even a first plan is too late, it loads nothing.
    pub fn pack(&mut self, problem: &Problem, allowance: Allowance) -> Result<Plan, PackError> {
        if self.runs.is_cut_short() {
            let rows = problem
                .items
                .iter()
                .enumerate()
                .filter(|(_, one)| one.quantity > 0);
            let left = rows.map(|(item, one)| Unplaced {
                item,
                quantity: one.quantity,
                reason: Reason::Stopped,
            });
            return Ok(Plan::new(problem.clone(), Vec::new(), left.collect()));
        }
        self.runs.pack(problem, Role::FirstStage, allowance)
    }

    /// A run for some of the [second stage](Self::second_stage). Its items are worth their `value`,
    /// as the objective has already valued their boxes.
    pub fn load(&mut self, problem: &Problem, allowance: Allowance) -> Result<Plan, PackError> {
        self.runs.pack(problem, Role::SecondStage, allowance)
    }

    /// `Greater` if the objective prefers `a`. Both plans come from [`join`](Self::join).
    pub fn compare(&mut self, a: &Plan, b: &Plan) -> Ordering {
        self.appraisal.compare(a, b)
    }

    /// Makes a plan the best, unless the best is better or a constraint objects to the pallets.
    /// Returns whether it did. A plan that breaks a rule is an error.
    pub fn hand_in(&mut self, mut plan: Plan) -> Result<bool, PackError> {
        self.runs.turns.record_in(&mut plan);
        (plan.palletising.iter_mut())
            .for_each(|first| self.runs.turns.record_in(&mut first.pallets));
        let faults = match plan.palletising.as_ref().map(|first| &first.order) == Some(self.order) {
            true => verify(&plan).first().map(ToString::to_string),
            false => Some("the plan is not of this order".to_owned()),
        };
        if let Some(fault) = faults {
            return Err(PackError::Refused(format!(
                "the two stages do not agree: {fault}"
            )));
        }
        if self
            .runs
            .is_best(|best| self.appraisal.compare(&plan, best).is_lt())
        {
            return Ok(false);
        }
        self.objection = self.objection_to(&plan)?;
        if self.objection.is_some() {
            return Ok(false);
        }
        plan.bound = self.appraisal.bound(&plan)?;
        self.is_at_bound = plan.boxes_left().next().is_none()
            && plan.bound.is_some_and(|bound| plan.cost() <= bound.cost);
        self.runs.figure = self.appraisal.figure(&plan);
        self.runs.keep(plan);
        Ok(true)
    }

    /// A stage may come from many runs, none of which a constraint on the plan saw whole.
    fn objection_to(&self, plan: &Plan) -> Result<Option<String>, PackError> {
        let own = self.chosen.in_slot(Slot::Constraint);
        for one in own.filter(|one| !one.part.enforces_a_key()) {
            if let Some(fault) = replay::faults_of_stages(plan, one)?.first() {
                return Ok(Some(format!(
                    "no pallets were found that a constraint allows: {fault}"
                )));
            }
        }
        Ok(None)
    }
}
