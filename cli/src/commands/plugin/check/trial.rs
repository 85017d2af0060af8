//! What one part is put through, in the child process.

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use moapack_framework::Slot;
use moapack_framework::host::{PackError, Packer, PartInfo, Recipe, Registry, RunContext};
use moapack_framework::model::{Plan, Problem};
use moapack_standard::{recipe, recipe_names};
use serde::{Deserialize, Serialize};

use super::child;
use super::problems::{self, Named};
use crate::{Error, Result};

/// Enough for every shipped search to reach its adjusters.
const ITERATIONS: u64 = 200;
const TIME_LIMIT: Duration = Duration::from_millis(300);
/// The share of the parent's patience after which a slow run is stopped, so that it is not taken for hung.
const SLOW_SHARE: f64 = 0.25;
/// The share of that patience by which a run may pass its time limit.
const LATE_SHARE: f64 = 0.05;

/// How a part that passed has done.
#[derive(Default, Serialize, Deserialize)]
pub struct Report {
    pub valid: usize,
    pub repeated: usize,
    /// The problems that it declined, each with its reason.
    pub refused: Vec<String>,
    /// `None` if it declined the timed problem.
    pub speed: Option<Speed>,
}

/// The result of the run with a time limit.
#[derive(Serialize, Deserialize)]
pub struct Speed {
    seconds: f64,
    iterations: u64,
    fill: f64,
}

impl Speed {
    /// Runs the timed problem on one thread.
    pub fn of(packer: &Packer) -> Result<Self, PackError> {
        let mut context = RunContext::with_time(TIME_LIMIT);
        context.threads = NonZero::<usize>::MIN;
        let plan = packer.pack(&problems::timed().1, &context)?;
        Ok(Self {
            seconds: context.start.elapsed().as_secs_f64(),
            iterations: plan.run.as_ref().map_or(0, |run| run.iterations),
            fill: plan.fill(),
        })
    }

    /// Its figures in a line.
    pub fn describe(&self) -> String {
        format!(
            "{}, given {} s: took {:.2} s, {:.0} loads a second, {:.2}% full",
            problems::timed().0,
            TIME_LIMIT.as_secs_f64(),
            self.seconds,
            self.iterations as f64 / self.seconds,
            100.0 * self.fill
        )
    }
}

pub struct Trial<'a> {
    pub registry: &'a Registry,
    pub part: &'a PartInfo,
    /// `--set`'s values for this part.
    pub assignments: Vec<&'a String>,
    pub patience: Duration,
}

impl Trial<'_> {
    /// An error says what the part did wrong.
    pub fn run(&self, problems: &[Named]) -> Result<Report> {
        let packers = self.packers()?;
        let mut report = Report::default();
        for (recipe, packer) in &packers {
            for (name, problem) in problems {
                let place = format!("on {name} with recipe {recipe}");
                match self.is_repeated(packer, problem, &place) {
                    Ok(Some(false)) => {
                        return Err(Error::plugin(format!(
                            "is not repeatable {place}: one seed gave two plans, on one thread and on two"
                        )));
                    }
                    Ok(compared) => {
                        report.valid += 1;
                        report.repeated += usize::from(compared.is_some());
                    }
                    Err(error) => report.refused.push(self.excuse(error, &place)?),
                }
            }
        }
        let place = format!("on {} with a time limit", problems::timed().0);
        child::begin(&place);
        match Speed::of(&packers[0].1) {
            Ok(speed) => report.speed = Some(self.in_time(speed)?),
            Err(error) => report.refused.push(self.excuse(error, &place)?),
        }
        match report.refused.first().filter(|_| report.valid == 0) {
            Some(first) => Err(Error::plugin(format!(
                "declined every problem, so try --problem or --set; {first}"
            ))),
            None => Ok(report),
        }
    }

    /// The part in each shipped recipe that can take it, the default first.
    fn packers(&self) -> Result<Vec<(&'static str, Packer)>> {
        let packer = |name| Packer::new(self.registry, &self.recipe(name)?);
        let packers: Vec<_> = recipe_names()
            .filter_map(|name| Some((name, packer(name).ok()?)))
            .collect();
        match recipe_names().find_map(|name| packer(name).err()) {
            Some(refusal) if packers.is_empty() => {
                Err(Error::plugin(format!("fits no recipe: {refusal}")))
            }
            _ => Ok(packers),
        }
    }

    /// A shipped recipe with the part in it, and with others for the needs that the recipe leaves open.
    fn recipe(&self, name: &str) -> Result<Recipe, PackError> {
        let mut recipe = recipe(name)?;
        let own = Packer::new(self.registry, &recipe)?;
        let is_in_recipe = |other: &PartInfo| {
            let mut records = own.parts().iter();
            records.any(|record| record.name == other.name() && record.slot == other.slot().name())
        };
        for need in self.part.needs() {
            let providers = self.registry.parts().iter().filter(|other| {
                let is_rival = other.slot() == self.part.slot() && other.slot() != Slot::Constraint;
                !is_rival && other.provides().any(|word| word == need)
            });
            if let Some(other) = providers.min_by_key(|other| !is_in_recipe(other)) {
                recipe.choose(other.slot(), [other.name()]);
            }
        }
        recipe.choose(self.part.slot(), [self.part.name()]);
        let mut assignments = self.assignments.iter();
        assignments.try_for_each(|assignment| recipe.set(assignment))?;
        Ok(recipe)
    }

    /// Whether a second run gives the same plan; `None` if the part is too slow to tell.
    fn is_repeated(
        &self,
        packer: &Packer,
        problem: &Problem,
        place: &str,
    ) -> Result<Option<bool>, PackError> {
        let pack = |threads| {
            child::begin(place);
            self.pack(packer, problem, threads)
        };
        let Some(first) = pack(NonZero::<usize>::MIN)? else {
            return Ok(None);
        };
        let second = pack(NonZero::<usize>::MIN.saturating_add(1))?;
        Ok(second.map(|second| second.containers == first.containers))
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
            let figures = speed.describe();
            return Err(Error::plugin(format!(
                "overran the time limit on {figures}"
            )));
        }
        Ok(speed)
    }

    /// A part may decline a problem, and then this is its reason. Any other error fails it.
    fn excuse(&self, error: PackError, place: &str) -> Result<String> {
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
