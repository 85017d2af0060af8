//! What one part is put through.

use std::iter::successors;
use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use moapack_formats::instances::Instance;
use moapack_framework::host::{
    PackError, Packer, PartInfo, Recipe, Registry, RunContext, verify_with,
};
use moapack_framework::model::{LoadedContainer, Plan, Problem, Reason, Unplaced};
use moapack_framework::text::counted;
use moapack_framework::{AnySlot, Slot};
use serde::{Deserialize, Serialize};

use super::problems;
use super::speed::{Speed, TIME_LIMIT};
use crate::{Error, Result};

/// Enough for a search to reach its adjusters.
const ITERATIONS: u64 = 200;
const PATIENCE: Duration = Duration::from_secs(10);
/// The share of the patience after which a slow run is stopped, so that it is not taken for hung.
const SLOW_SHARE: f64 = 0.25;
/// The share of the patience by which a run may pass its time limit.
const LATE_SHARE: f64 = 0.05;

const MOST_TRIED_CONTAINERS: usize = 4;
const WHAT_STEERS: &str = "show the search the way: implement `allows_move` or `repair` for a rule on a load, \
    `violation` for one on the plan, or `surplus` for one on the numbers of boxes";

/// How a part that passed has done.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Findings {
    /// The runs that gave a valid plan.
    pub valid: usize,
    /// Those of them that were quick enough to repeat. Each gave the same plan again.
    pub repeated: usize,
    /// The problems that it declined, each with its reason.
    pub refused: Vec<String>,
    /// Whether it is a constraint that had nothing to refuse in any plan made without it, so that
    /// the trial says little about its rule.
    pub is_unexercised: bool,
    /// `None` if it declined the timed problem.
    pub speed: Option<Speed>,
}

/// One part, and what it is tried with.
#[derive(Clone)]
#[non_exhaustive]
pub struct Trial<'a> {
    /// It has the part, and those that the recipes name.
    pub registry: &'a Registry,
    /// The part to try.
    pub part: &'a PartInfo<AnySlot>,
    /// It is tried in each of these that can take it, and timed in the first of those.
    pub recipes: &'a [Recipe],
    /// Problems to try besides the built-in ones.
    pub instances: Vec<Instance>,
    /// Options as `SLOT.KEY=VALUE`. Those that the part does not have are passed over.
    pub assignments: Vec<String>,
    /// A run is stopped after a quarter of this, and may pass its time limit by a twentieth.
    pub patience: Duration,
}

impl<'a> Trial<'a> {
    /// A trial on the built-in problems, with a patience of 10 s.
    pub fn new(registry: &'a Registry, part: &'a PartInfo<AnySlot>, recipes: &'a [Recipe]) -> Self {
        Self {
            registry,
            part,
            recipes,
            instances: Vec::new(),
            assignments: Vec::new(),
            patience: PATIENCE,
        }
    }

    /// Tries the part. An error says what it did wrong. Before each run, `on_step` is told which
    /// it is, as in "on br1:1 with recipe mine".
    pub fn run(&self, mut on_step: impl FnMut(&str)) -> Result<Findings> {
        let packers = self.packers()?;
        let is_constraint = self.part.slot() == Slot::Constraint;
        let mut problems = problems::varied();
        if !matches!(self.part.slot(), AnySlot::Load(slot) if slot != Slot::Constraint) {
            problems.extend(problems::of_several_containers());
        }
        problems.extend((self.instances.iter()).map(|own| (own.name.clone(), own.problem.clone())));
        let mut findings = Findings {
            is_unexercised: self.part.slot() == Slot::Constraint,
            ..Findings::default()
        };
        let mut has_loaded = false;
        for (recipe, packer) in &packers {
            for (name, problem) in &problems {
                let place = format!("on {name} with recipe {}", recipe.name());
                match self.is_repeated(packer, problem, || on_step(&place)) {
                    Ok(Some((_, false))) => {
                        return Err(Error::plugin(format!(
                            "is not repeatable {place}: one seed gave two plans, on one thread and on two"
                        )));
                    }
                    Ok(compared) => {
                        findings.valid += 1;
                        findings.repeated += usize::from(compared.is_some());
                        let plan = compared.map(|(plan, _)| plan);
                        has_loaded |= plan.as_ref().is_none_or(|plan| plan.placed() > 0);
                        if let Some(plan) = plan.as_ref().filter(|plan| {
                            is_constraint && plan.placed() == 0 && plan.first_stage().is_none()
                        }) {
                            on_step(&place);
                            self.check_that_none_is_evident(recipe, plan, &place)?;
                        }
                        if let Some(plan) = plan.filter(|_| findings.is_unexercised) {
                            on_step(&place);
                            findings.is_unexercised = !self.is_exercised(recipe, plan);
                        }
                    }
                    Err(error) => findings
                        .refused
                        .push(self.reason_to_decline(error, &place)?),
                }
            }
        }
        let place = format!("on {} with a time limit", problems::timed().0);
        on_step(&place);
        match Speed::of(&packers[0].1) {
            Ok(speed) => findings.speed = Some(self.in_time(speed)?),
            Err(error) => findings
                .refused
                .push(self.reason_to_decline(error, &place)?),
        }
        match findings.refused.first().filter(|_| findings.valid == 0) {
            Some(first) => Err(Error::plugin(format!(
                "declined every problem, so try --problem or --set; {first}"
            ))),
            None if !has_loaded && is_constraint => Err(Error::plugin(format!(
                "let no box of any problem be loaded; give one that suits it with --problem, or {WHAT_STEERS}"
            ))),
            None if !has_loaded => Err(Error::plugin("loaded no box of any problem")),
            None => Ok(findings),
        }
    }

    /// Fails a constraint that made this empty plan, and allows the start of a load made without
    /// it: of the whole cargo, or of one box of each item.
    fn check_that_none_is_evident(&self, recipe: &Recipe, own: &Plan, place: &str) -> Result<()> {
        let Ok(packer) = Packer::new(self.registry, recipe) else {
            return Ok(());
        };
        let mut one_of_each = own.problem.clone();
        (one_of_each.items.iter_mut()).for_each(|item| item.quantity = item.quantity.min(1));
        let plans = [&own.problem, &one_of_each]
            .into_iter()
            .filter_map(|problem| {
                self.pack(&packer, problem, NonZero::<usize>::MIN)
                    .ok()
                    .flatten()
            });
        for loaded in plans.flat_map(|plan| plan.containers.into_iter().take(MOST_TRIED_CONTAINERS))
        {
            for boxes in successors(Some(loaded.placements.len()), |&boxes| {
                (boxes > 1).then_some(boxes / 2)
            }) {
                let mut part = first_boxes(&own.problem, &loaded, boxes);
                part.run.clone_from(&own.run);
                if verify_with(&part, self.registry, &[])
                    .is_ok_and(|verdict| verdict.faults.is_empty())
                {
                    let boxes = counted(boxes, "box");
                    return Err(Error::plugin(format!(
                        "loaded nothing {place}, though it allows a plan of {boxes}; {WHAT_STEERS}"
                    )));
                }
            }
        }
        Ok(())
    }

    /// Whether the constraint that made this plan refuses the one that the recipe makes without it.
    fn is_exercised(&self, recipe: &Recipe, own: Plan) -> bool {
        let problem = &own.problem;
        // Such a problem has no plan without it.
        if self.part.switched_on_by().any(|key| problem.uses(key))
            || problem
                .constraints
                .iter()
                .any(|name| name == self.part.name())
        {
            return true;
        }
        let without = Packer::new(self.registry, recipe)
            .and_then(|packer| self.pack(&packer, problem, NonZero::<usize>::MIN));
        without.ok().flatten().is_some_and(|mut plan| {
            plan.run = own.run;
            verify_with(&plan, self.registry, &[]).is_ok_and(|verdict| !verdict.faults.is_empty())
        })
    }

    /// The part in each recipe that can take it, of which there is at least one.
    fn packers(&self) -> Result<Vec<(&Recipe, Packer)>> {
        let packer = |recipe| Packer::new(self.registry, &self.with_part(recipe)?);
        let packers: Vec<_> = (self.recipes.iter())
            .filter_map(|recipe| Some((recipe, packer(recipe).ok()?)))
            .collect();
        if !packers.is_empty() {
            return Ok(packers);
        }
        Err(match self.recipes.iter().find_map(|it| packer(it).err()) {
            Some(refusal) => Error::plugin(format!("fits no recipe: {refusal}")),
            None => Error::input("there is no recipe to try the part in"),
        })
    }

    /// The recipe with the part in it, and with others for the needs that the recipe leaves open.
    fn with_part(&self, recipe: &Recipe) -> Result<Recipe, PackError> {
        let mut recipe = recipe.clone();
        let own = Packer::new(self.registry, &recipe)?;
        let is_in_recipe = |other: &PartInfo<AnySlot>| {
            let mut records = own.parts().iter();
            records.any(|record| record.name == other.name() && record.slot == other.slot().name())
        };
        for need in self.part.needs() {
            let providers = self.registry.all_parts().iter().filter(|other| {
                let is_rival = other.slot() == self.part.slot() && other.slot() != Slot::Constraint;
                !is_rival && other.provides().any(|word| word == need)
            });
            if let Some(other) = providers.min_by_key(|other| !is_in_recipe(other)) {
                recipe.choose_any(other.slot(), [other.name()]);
            }
        }
        recipe.choose_any(self.part.slot(), [self.part.name()]);
        let is_meant = |assignment: &&String| check_assignment(assignment, self.part).is_some();
        let mut assignments = self.assignments.iter().filter(is_meant);
        assignments.try_for_each(|assignment| recipe.set(assignment))?;
        Ok(recipe)
    }

    /// A plan, and whether a second run gives the same; `None` if the part is too slow to tell.
    fn is_repeated(
        &self,
        packer: &Packer,
        problem: &Problem,
        mut before_each: impl FnMut(),
    ) -> Result<Option<(Plan, bool)>, PackError> {
        let mut pack = |threads| {
            before_each();
            self.pack(packer, problem, threads)
        };
        let Some(first) = pack(NonZero::<usize>::MIN)? else {
            return Ok(None);
        };
        let second = pack(NonZero::<usize>::MIN.saturating_add(1))?;
        let is_same = second.map(|second| second.containers == first.containers);
        Ok(is_same.map(|is_same| (first, is_same)))
    }

    /// A verified plan, or `None` if the run was slow and gave one before it was through.
    fn pack(
        &self,
        packer: &Packer,
        problem: &Problem,
        threads: NonZero<usize>,
    ) -> Result<Option<Plan>, PackError> {
        let mut context = RunContext::with_iterations(ITERATIONS);
        context.threads = threads;
        let (start, stop) = (context.start, Arc::clone(&context.stop));
        let longest = self.patience.mul_f64(SLOW_SHARE);
        context.on_progress = Some(Arc::new(move |_| {
            stop.fetch_or(start.elapsed() > longest, Ordering::Relaxed);
        }));
        let plan = packer.pack(problem, &context)?;
        Ok((!context.stop.load(Ordering::Relaxed)).then_some(plan))
    }

    fn in_time(&self, speed: Speed) -> Result<Speed> {
        let latest = TIME_LIMIT + self.patience.mul_f64(LATE_SHARE);
        if speed.seconds > latest.as_secs_f64() {
            return Err(Error::plugin(format!("overran the time limit on {speed}")));
        }
        Ok(speed)
    }

    /// A part may decline a problem, and then this is its reason. Any other error fails it.
    fn reason_to_decline(&self, error: PackError, place: &str) -> Result<String> {
        let own = format!("{} {:?} ", self.part.slot(), self.part.name());
        match error {
            PackError::Plugin { cause, .. } => Err(Error::plugin(match cause.strip_prefix(&own) {
                Some(deed) => format!("failed {place}: it {deed}"),
                None => format!("failed {place}: with it, {cause}"),
            })),
            refusal => Ok(format!("{place}: {refusal}")),
        }
    }
}

/// The plan of a container's first boxes alone.
fn first_boxes(problem: &Problem, loaded: &LoadedContainer, boxes: usize) -> Plan {
    let placements = loaded.placements[..boxes].to_vec();
    let mut left = Vec::from_iter(problem.items.iter().map(|item| item.quantity));
    (placements.iter()).for_each(|placed| left[placed.item] = left[placed.item].saturating_sub(1));
    let unplaced = left
        .into_iter()
        .enumerate()
        .map(|(item, quantity)| Unplaced {
            item,
            quantity,
            reason: Reason::NoRoom,
        });
    Plan::new(
        problem.clone(),
        vec![LoadedContainer {
            container: loaded.container,
            placements,
        }],
        unplaced.collect(),
    )
}

/// Whether the value suits the option, if the assignment names an option of this part.
pub fn check_assignment(assignment: &str, part: &PartInfo<AnySlot>) -> Option<Result<(), String>> {
    let (path, value) = assignment.split_once('=')?;
    let key = path.strip_prefix(&format!("{}.", part.slot()))?;
    let key = key
        .strip_prefix(&format!("{}.", part.name()))
        .unwrap_or(key);
    let option = part.options().iter().find(|option| option.name() == key)?;
    Some(option.check(value))
}
