//! The shipped planners: each a list of steps, and its options.

use moapack_framework::{INTERLOCKS, Options, Part, Planner, Planning, Setting, Task};

use crate::close::{Closer, Compact, Gather, Interlock, Overhangs, Restack, Shrink, Steady, TopUp};
use crate::competition::Competitor;
use crate::first::first_plan;
use crate::improve::{
    Cover, Ejection, Lone, Mixes, Refill, Repack, Reselect, Reshare, Rounds, Separation, Tuning,
    Widen,
};
use crate::steps::Steps;

fn sequential(options: &Options) -> Steps {
    let rounds = Rounds::of(options);
    Steps {
        first: first_plan,
        improve: vec![
            Competitor::new(Lone::default()),
            Competitor::new(Widen),
            Competitor::new(Refill::new(rounds)),
            Competitor::new(Mixes::new(rounds)),
            Competitor::new(Repack::new(rounds)),
            Competitor::new(Reselect::default()),
            Competitor::new(Reshare::default()),
        ],
        close: closing(options, Overhangs::ALONE),
    }
}

fn set_cover(options: &Options) -> Steps {
    sequential(options).and(Competitor::new(Cover::new(Rounds::of(options))))
}

fn auto(options: &Options) -> Steps {
    let ejection = Ejection::new(tuning(options));
    Steps {
        close: closing(options, Overhangs::AFTER_EJECTION),
        ..set_cover(options)
            .and(Competitor::fixed(ejection, given(options, "ejection")))
            .and(Competitor::new(Separation::default()))
    }
}

/// The other steps take over where ejection has nothing to try.
fn ejection(options: &Options) -> Steps {
    Steps {
        first: first_plan,
        improve: vec![
            Competitor::new(Lone::default()),
            Competitor::new(Refill::new(Rounds::default())),
            Competitor::new(Repack::new(Rounds::default())),
            Competitor::new(Reselect::default()),
            Competitor::new(Reshare::default()),
            Competitor::fixed(Ejection::new(tuning(options)), Some(MOST_MULTIPLE)),
        ],
        close: closing(options, Overhangs::AFTER_EJECTION),
    }
}

fn closing(options: &Options, overhangs: Overhangs) -> Vec<Box<dyn Closer>> {
    let steps: [(Box<dyn Closer>, bool); 8] = [
        (Box::new(overhangs), true),
        (Box::new(Shrink), true),
        (Box::new(Gather), options.switch("tidy")),
        (Box::new(TopUp), true),
        (Box::new(Restack), options.switch("tidy")),
        (Box::new(Compact), options.switch("compact")),
        (Box::new(Steady), options.switch("steady")),
        (Box::new(Interlock), true),
    ];
    let wanted = steps.into_iter().filter(|(_, is_wanted)| *is_wanted);
    wanted.map(|(step, _)| step).collect()
}

const MOST_MULTIPLE: f64 = 1000.0;

const PATIENCE: Setting = Setting::number(
    "patience",
    "1",
    0.0,
    1e9,
    "Multiplies how long a small job may go without improvement before it ends",
);
const COMPACT: Setting = Setting::switch(
    "compact",
    "true",
    "Repack partly filled containers so that the load is low and short",
);
const TIDY: Setting = Setting::switch(
    "tidy",
    "true",
    "At the end, bring each item into fewer containers and heavy boxes under light ones",
);
const STEADY: Setting = Setting::switch(
    "steady",
    "true",
    "At the end, load vehicles and sea containers again in rows, so that the load stays put",
);
const GROWTH: Setting = Setting::integer(
    "rounds",
    "6",
    1,
    1000,
    "The effort for a step's next plan is its total effort so far, divided by this",
);
const REPACK: Setting = Setting::number(
    "repack",
    "1",
    0.0,
    1000.0,
    "Time spent on packing a few containers again, as a multiple of that on whole plans",
);
const NOISE: Setting = Setting::number(
    "noise",
    "auto",
    0.0,
    10.0,
    "Ejection: random noise on the logarithm of a box's priority",
);
const GAIN: Setting = Setting::number(
    "gain",
    "auto",
    0.0,
    10.0,
    "Ejection: relative growth of a box's priority while it is left out",
);
const TEMPERATURE: Setting = Setting::number(
    "temperature",
    "auto",
    0.0,
    10.0,
    "Ejection: the loss that a step may accept, as a fraction of the mean priority",
);
const FLUSH: Setting = Setting::number(
    "flush",
    "auto",
    0.0,
    1.0,
    "Ejection: the share of steps that try every flush place, not just corners of spaces",
);

const EJECTION: Setting = Setting::number(
    "ejection",
    "auto",
    0.0,
    MOST_MULTIPLE,
    "Time spent on ejection, as a multiple of the time spent on the other steps",
);

/// An option that the planner has, unless it is `auto`.
fn given(options: &Options, name: &str) -> Option<f64> {
    Some(options.number_or(name, -1.0)).filter(|&number| number >= 0.0)
}

fn tuning(options: &Options) -> Tuning {
    Tuning {
        noise: given(options, "noise"),
        gain: given(options, "gain"),
        temperature: given(options, "temperature"),
        flush_share: given(options, "flush"),
    }
}

/// Defines a planner by the function that lists its steps.
macro_rules! planner {
    ($planner:ident, $name:expr, $about:literal, [$($setting:expr),*], $steps:expr) => {
        pub struct $planner(Options);

        impl Part for $planner {
            const NAME: &str = $name;
            const ABOUT: &str = $about;
            const OPTIONS: &[Setting] = &[PATIENCE, COMPACT, TIDY, STEADY, $($setting),*];
            const PROVIDES: &[&str] = &[INTERLOCKS];

            fn new(_: &Task, options: &Options) -> Result<Self, String> {
                Ok(Self(options.clone()))
            }
        }

        impl Planner for $planner {
            fn plan(&mut self, planning: &mut Planning) {
                $steps(&self.0).run(planning, self.0.number("patience"));
            }
        }
    };
}

planner!(
    Sequential,
    "sequential",
    "One container after another, at prices that learn from each plan",
    [GROWTH, REPACK],
    sequential
);

planner!(
    SetCover,
    "set-cover",
    "As sequential, and for few items a linear programme that chooses among all loads found",
    [GROWTH, REPACK],
    set_cover
);

planner!(
    WeightedEjection,
    "ejection",
    "Empties a container and rebuilds others box by box, while the boxes left out gain priority",
    [NOISE, GAIN, TEMPERATURE, FLUSH],
    ejection
);

planner!(
    Auto,
    "auto",
    "Set cover, ejection and separation in turns, with more time for whichever improves the plan",
    [EJECTION, GROWTH, REPACK, NOISE, GAIN, TEMPERATURE, FLUSH],
    auto
);
