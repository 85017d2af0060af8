//! One line of a results file.

use std::collections::BTreeMap;
use std::fmt;
use std::num::NonZero;
use std::time::Duration;

use moapack_formats::instances::Instance;
use moapack_formats::json::problem_to_json;
use moapack_framework::model::{Figure, Item, Merit, Plan, Problem, Stock};
use moapack_framework::text::counted;
use serde::{Deserialize, Serialize};

use crate::{Error, Result, fingerprint};

/// The version of the results format.
pub const VERSION: u32 = 1;

/// One run: what was run, and what came of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// It stands first, so that the start of a line shows what kind of file this is.
    pub version: u32,
    /// The fingerprint of the variant, the instance, the budget and the seed.
    pub key: String,
    /// What was run.
    pub variant: VariantRecord,
    /// What it was run on.
    pub instance: InstanceRecord,
    /// What it could spend.
    pub budget: Budget,
    /// Its seed.
    pub seed: u64,
    /// What came of it.
    #[serde(flatten)]
    pub outcome: Outcome,
}

/// A choice of parts and options.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct VariantRecord {
    /// Its recipe's name, and the changes to that.
    pub name: String,
    /// Its place in the study.
    pub position: usize,
    /// Of its parts and options, the program, and the libraries that it uses.
    pub fingerprint: String,
    /// The version of moapack.
    pub moapack: String,
    /// `SLOT=NAME` for each part but the constraints that any problem can switch on.
    pub parts: Vec<String>,
    /// By `SLOT.PART.KEY`.
    pub options: BTreeMap<String, String>,
}

/// A problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InstanceRecord {
    /// Such as `br7:12`.
    pub name: String,
    /// Such as `br7`.
    pub class: String,
    /// Of the problem's content.
    pub fingerprint: String,
    /// Whether plans are ranked by fill alone: one container of a fixed size, and no pallets,
    /// values or required boxes.
    pub by_fill: bool,
}

impl InstanceRecord {
    /// How the results of a study name this instance.
    pub(crate) fn of(instance: &Instance) -> Self {
        let json = problem_to_json(&instance.problem);
        Self {
            name: instance.name.clone(),
            class: instance.class.clone(),
            fingerprint: fingerprint::of_bytes(json.as_bytes()),
            by_fill: Self::is_ranked_by_fill(&instance.problem),
        }
    }

    fn is_ranked_by_fill(problem: &Problem) -> bool {
        matches!(&problem.containers[..], [only] if only.count == Stock::Limited(1) && !only.shrink.contains(&true))
            && problem.pallets.is_empty()
            && problem.tariff.is_none()
            && (problem.items.iter()).all(|item| item.value.is_none() && !item.required)
    }
}

/// What every run of a study may spend.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Budget {
    /// The wall-clock limit.
    pub seconds: Option<f64>,
    /// The loads to try. A run ends at the first limit that it meets.
    pub iterations: Option<u64>,
    /// The threads of each run.
    pub threads: NonZero<usize>,
}

impl Budget {
    /// This long, on one thread.
    pub fn with_time(time: Duration) -> Self {
        Self {
            seconds: Some(time.as_nanos() as f64 / 1e9),
            iterations: None,
            threads: NonZero::<usize>::MIN,
        }
    }

    /// This many iterations, on one thread. The plans then depend on the seed alone.
    pub fn with_iterations(iterations: u64) -> Self {
        Self {
            seconds: None,
            iterations: Some(iterations),
            threads: NonZero::<usize>::MIN,
        }
    }

    pub(crate) fn time(&self) -> Option<Duration> {
        Duration::try_from_secs_f64(self.seconds?).ok()
    }

    pub(crate) fn check(&self) -> Result<()> {
        match (self.seconds, self.iterations) {
            (None, None) => Err(Error::input("the budget needs seconds or iterations")),
            (Some(seconds), _) if self.time().is_none() => Err(Error::input(format!(
                "the budget's {seconds} seconds are no span of time"
            ))),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Budget {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = self.seconds.map(|seconds| format!("{seconds} s"));
        let iterations = self.iterations.map(|count| counted(count, "iteration"));
        let limits: Vec<String> = seconds.into_iter().chain(iterations).collect();
        let threads = counted(self.threads.get(), "thread");
        write!(out, "{} on {threads}", limits.join(" or "))
    }
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "status", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// With a verified plan.
    Done(Measures),
    /// The parts cannot take this problem.
    Refused {
        /// Why not.
        error: String,
    },
    /// A part broke its rules, crashed or hung.
    Failed {
        /// What it did.
        error: String,
    },
}

impl Outcome {
    /// The plan's figures, if there is a plan.
    pub fn measures(&self) -> Option<&Measures> {
        match self {
            Self::Done(measures) => Some(measures),
            _ => None,
        }
    }

    /// Why there is no plan.
    pub fn error(&self) -> Option<&str> {
        match self {
            Self::Done(_) => None,
            Self::Refused { error } | Self::Failed { error } => Some(error),
        }
    }
}

/// The figures of a plan.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measures {
    /// The share of the containers that the boxes take, without any pallets, from 0 to 1.
    pub fill: f64,
    /// The boxes loaded.
    pub boxes: u64,
    /// The required boxes loaded.
    pub required: u64,
    /// The share of the cargo's value that is loaded, from 0 to 1.
    pub loaded: f64,
    /// The containers used.
    pub containers: usize,
    /// Their cost.
    pub cost: f64,
    /// The pallets built.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub pallets: usize,
    /// Their cost.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub pallet_cost: f64,
    /// The volume of the containers used.
    pub room: f64,
    /// The objective's own figure.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub figure: Option<Figure>,
    /// The time taken.
    pub seconds: f64,
    /// The loads tried.
    pub iterations: u64,
    /// Seconds and the best fill by then, ending with the plan's own.
    pub trace: Vec<(f64, f64)>,
    /// The same by iterations.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub iteration_trace: Vec<(f64, f64)>,
}

pub(crate) fn is_zero<T: Default + PartialEq>(figure: &T) -> bool {
    *figure == T::default()
}

impl Measures {
    /// Of a plan that took this long.
    pub(crate) fn of(plan: &Plan, seconds: f64) -> Self {
        let merit = Merit::of(plan);
        Self {
            fill: fill(plan),
            boxes: plan.boxes_loaded().count() as u64,
            required: merit.required as u64,
            loaded: share_loaded(plan),
            containers: plan.containers.len(),
            cost: merit.cost,
            pallets: plan.first_stage().map_or(0, |first| first.containers.len()),
            pallet_cost: merit.pallet_cost,
            room: merit.volume,
            figure: plan.run.as_ref().and_then(|run| run.figure.clone()),
            seconds,
            iterations: plan.run.as_ref().map_or(0, |run| run.iterations),
            ..Self::default()
        }
    }
}

/// [`Plan::fill`] takes a pallet for a solid, and so would favour loosely built ones.
fn fill(plan: &Plan) -> f64 {
    if plan.first_stage().is_none() || plan.containers.is_empty() {
        return plan.fill();
    }
    plan.boxes_loaded().map(Item::volume).sum::<f64>() / Merit::of(plan).volume
}

/// Summed by item, so that plans with the same boxes in another order tie exactly.
fn share_loaded(plan: &Plan) -> f64 {
    let (mut loaded, mut offered) = (0.0, 0.0);
    for (item, boxes) in plan.order().items.iter().zip(plan.counts_loaded()) {
        // Extra boxes rank after cost.
        loaded += item.worth() * f64::from(boxes.min(item.quantity));
        offered += item.worth() * f64::from(item.quantity);
    }
    if offered > 0.0 { loaded / offered } else { 1.0 }
}
