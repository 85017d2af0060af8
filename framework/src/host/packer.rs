//! From a problem and a recipe to a verified plan.

use super::chosen_parts::{ChosenPart, ChosenParts};
use super::cylinders::{self, AsBoxes};
use super::engine::Engine;
use super::revise::Start;
use super::scale::Scale;
use super::{
    Fault, FaultKind, PackError, Recipe, Registry, RunContext, planning, replay, stages, validate,
    verify,
};
use crate::Slot;
use crate::model::keys::key_of_fault;
use crate::model::{Item, Merit, PartRecord, Plan, Problem, RunRecord};

/// The share of the time left that one way of grouping cylinders gets.
const GROUPING_TIME: f64 = 0.5;

/// A recipe whose parts and options have been found and checked.
///
/// ```
/// use moapack_framework::host::{PackError, Packer, Recipe, Registry, RunContext, br_instance};
///
/// fn fill(registry: &Registry, recipe: &Recipe) -> Result<f64, PackError> {
///     let problem = br_instance(7, 1).expect("a built-in instance");
///     let plan = Packer::new(registry, recipe)?.pack(&problem, &RunContext::with_iterations(100))?;
///     Ok(plan.fill())
/// }
/// assert!(fill(&Registry::default(), &Recipe::default()).is_err());
/// ```
#[derive(Clone)]
pub struct Packer {
    registry: Registry,
    recipe: Recipe,
    parts: Vec<PartRecord>,
}

/// What an ordinary run is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// The whole problem.
    Only,
    /// Pallets have no prices, and their boxes no score.
    FirstStage,
    /// Items are worth their `value`, as the objective has already valued their boxes.
    SecondStage,
}

impl Packer {
    /// Refuses unknown parts and options, and parts that do not work together.
    pub fn new(registry: &Registry, recipe: &Recipe) -> Result<Self, PackError> {
        if recipe.unresolved.is_some() {
            return Err(PackError::Refused(format!(
                "recipe {}: it leaves slots to its base; call `resolve` first",
                recipe.name()
            )));
        }
        let parts = ChosenParts::new(registry, recipe, None)?.records();
        Ok(Self {
            registry: registry.clone(),
            recipe: recipe.clone(),
            parts,
        })
    }

    /// Its parts and their options, with every constraint that a problem could switch on.
    pub fn parts(&self) -> &[PartRecord] {
        &self.parts
    }

    /// Loads the cargo, onto the problem's pallets first if it has any. The plan has passed [`verify`].
    pub fn pack(&self, problem: &Problem, context: &RunContext) -> Result<Plan, PackError> {
        self.pack_as(problem, Role::Only, context)
    }

    pub(super) fn pack_as(
        &self,
        problem: &Problem,
        role: Role,
        context: &RunContext,
    ) -> Result<Plan, PackError> {
        if !problem.arrivals.is_empty() {
            return self.pack_online(problem, context, &mut |open| open.best_move());
        }
        validate(problem)?;
        if problem.pallets.is_empty() {
            return self.pack_from(problem, Start::of_fixed(problem)?.as_ref(), role, context);
        }
        if context.on_trace.is_some() {
            return Err(PackError::Refused(
                "a run of two stages has no trace: pack the pallets or the containers alone"
                    .to_owned(),
            ));
        }
        let chosen = self.chosen(problem, role)?;
        if problem.items.iter().any(Item::is_counted) {
            return stages::with_counts(problem, context, |order, context| {
                self.pack(order, context)
            });
        }
        stages::plan(
            self,
            self.registry.palletiser.as_deref(),
            &chosen,
            problem,
            context,
        )
    }

    pub(super) fn chosen(&self, problem: &Problem, role: Role) -> Result<ChosenParts, PackError> {
        let mut chosen = ChosenParts::new(&self.registry, &self.recipe, Some(problem))?;
        chosen.0.retain(|one| one.judges(role));
        Ok(chosen)
    }

    pub(super) fn record(
        &self,
        chosen: &ChosenParts,
        context: &RunContext,
        run: RunRecord,
    ) -> RunRecord {
        RunRecord {
            version: env!("CARGO_PKG_VERSION").to_owned(),
            recipe: self.recipe.name().to_owned(),
            parts: chosen.records(),
            seed: context.seed,
            ..run
        }
    }

    /// One ordinary run on a valid problem without pallets.
    pub(super) fn pack_from(
        &self,
        problem: &Problem,
        start: Option<&Start>,
        role: Role,
        context: &RunContext,
    ) -> Result<Plan, PackError> {
        let rest = start.map_or(problem, |start| &start.rest);
        let run = |cylinders: Option<&AsBoxes>, context: &RunContext| {
            let boxes = cylinders.map_or(rest, |own| &own.boxes);
            let chosen = self.chosen(boxes, role)?;
            let verified = |plan: Plan| {
                let plan = cylinders
                    .into_iter()
                    .fold(plan, |plan, own| own.spelt_out(plan));
                let plan = start
                    .into_iter()
                    .fold(plan, |plan, start| start.whole_plan(plan));
                self.verified(plan, &chosen, context, start.is_some())
            };
            let engine = Engine::new(chosen.clone(), context);
            planning::plan(
                &engine,
                &Scale::new(boxes),
                role,
                context,
                &verified,
                &|plan| self.replayed(plan, &chosen),
            )
        };
        let mut groupings = cylinders::groupings(rest);
        if groupings.is_empty() {
            return run(None, context);
        } else if context.on_trace.is_some() {
            groupings.drain(..groupings.len() - 1);
        }
        let (mut best, mut tried): (Option<Plan>, _) = (None, Vec::new());
        for (done, &grouping) in groupings.iter().enumerate() {
            let boxes = AsBoxes::new(rest, grouping);
            let is_last = done + 1 == groupings.len();
            let is_settled = best.as_ref().is_some_and(|plan| {
                context.is_spent()
                    || (plan.unplaced.is_empty()
                        && plan.containers.len() == 1
                        && rest.containers.len() == 1)
            });
            if is_settled || (tried.contains(&boxes.boxes.items) && (best.is_some() || !is_last)) {
                continue;
            }
            match run(
                Some(&boxes),
                &context.part(if is_last { 1.0 } else { GROUPING_TIME }),
            ) {
                Ok(plan)
                    if best
                        .as_ref()
                        .is_none_or(|best| Merit::of(&plan).compare(&Merit::of(best)).is_gt()) =>
                {
                    best = Some(plan)
                }
                // A rule may object to cylinders that it allowed as a patch.
                Err(error) if is_last && best.is_none() => return Err(error),
                _ => {}
            }
            tried.push(boxes.boxes.items);
        }
        let mut plan = best.expect("the last grouping gives a plan or an error");
        // Each run stopped at an iteration of its own.
        plan.run.iter_mut().for_each(|run| {
            run.iterations = context.iterations.unwrap_or(run.iterations);
            run.repeatable &= context.time.is_none();
        });
        Ok(plan)
    }

    /// Completes a plan's record, and checks the plan.
    pub(super) fn verified(
        &self,
        mut plan: Plan,
        chosen: &ChosenParts,
        context: &RunContext,
        has_start: bool,
    ) -> Result<Plan, PackError> {
        plan.run = plan.run.map(|run| self.record(chosen, context, run));
        match verify(&plan).first() {
            Some(fault) if fault.kind == FaultKind::Problem => {
                Err(PackError::Refused(fault.to_string()))
            }
            Some(fault) => {
                let excuse = Start::excuse(&plan, fault).filter(|_| has_start);
                Err(excuse.unwrap_or_else(|| let_through(culprit(chosen, fault), fault)))
            }
            None => Ok(plan),
        }
    }

    /// `verify` will replay the constraints that a problem demands, so a plan that it would refuse must not leave.
    pub(super) fn replayed(&self, plan: Plan, chosen: &ChosenParts) -> Result<Plan, PackError> {
        for one in chosen.in_slot(Slot::Constraint) {
            if (plan.problem.constraints.iter()).any(|name| name == one.part.name())
                && let Some(fault) = replay::faults(&plan, ChosenParts(vec![one.clone()]))?.first()
            {
                return Err(let_through(one, fault));
            }
        }
        Ok(plan)
    }
}

fn let_through(one: &ChosenPart, fault: &Fault) -> PackError {
    (one.part).blame(&format!("let an invalid load through: {fault}"))
}

/// The part that vouches for the broken rule. The engine checks moves against the spaces, so a
/// fault of geometry is in the spaces, or else inside a block.
fn culprit<'a>(chosen: &'a ChosenParts, fault: &Fault) -> &'a ChosenPart {
    let rule = key_of_fault(fault.kind).unwrap_or_default();
    let enforcer = chosen
        .in_slot(Slot::Constraint)
        .find(|one| one.part.is_switched_on_by(rule));
    enforcer.unwrap_or_else(|| chosen.only(Slot::Merge))
}
