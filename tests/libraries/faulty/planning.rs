//! Planners, objectives and searches that break their rules or do nothing.

use std::cmp::Ordering;

use moapack_framework::*;

use crate::panics::Panics;

parts! {
    Silent: "silent",
    EmptyHanded: "empty-handed",
    Sequential: "sequential",
    Repeats: "repeats",
    Overstocks: "overstocks",
    NoSuchContainer: "no-such-container",
    Overoffers: "overoffers",
    Stalls: "stalls",
    Idle: "idle",
    NotANumber: "not-a-number",
    Contrary: "contrary",
    Unpriced: "unpriced",
    OneOfEach: "one-of-each",
    SteersAstray: "steers-astray",
}

fn load(planning: &mut Planning, container: usize, boxes: u32) -> Vec<Pattern> {
    let lots = Lot::all(&[Count { item: 0, boxes }]);
    Vec::from_iter(planning.fill(Request::new(container, &lots), 1))
}

macro_rules! planners {
    ($($part:ident: $plan:expr;)*) => {$(
        impl Planner for $part {
            fn plan(&mut self, planning: &mut Planning) {
                let plan: fn(&mut Planning) -> Vec<Pattern> = $plan;
                let patterns = plan(planning);
                planning.hand_in(&patterns);
            }
        }
    )*};
}

planners! {
    Panics: |_| panic!("on purpose");
    EmptyHanded: |_| Vec::new();
    Sequential: |planning| load(planning, 0, 1);
    Repeats: |planning| vec![load(planning, 0, 1); 1000].concat();
    Overstocks: |planning| [load(planning, 0, 1), load(planning, 0, 1)].concat();
    NoSuchContainer: |planning| load(planning, 7, 1);
    Overoffers: |planning| load(planning, 0, u32::MAX);
    Stalls: |planning| {
        let patterns = load(planning, 0, 2);
        planning.hand_in(&patterns);
        stall()
    };
}

impl Planner for Silent {
    fn plan(&mut self, _: &mut Planning) {}
}

impl Search for Stalls {
    fn search(&mut self, run: &mut Run) {
        run.batch(1, |workshop, _| {
            let mut load = workshop.start(&[]);
            workshop.complete(&mut load)
        });
        stall()
    }
}

fn stall() -> ! {
    loop {
        std::thread::park();
    }
}

impl Search for Idle {
    fn search(&mut self, _: &mut Run) {}
}

impl Objective for Panics {
    fn compare(&mut self, _: &Shipment, _: &Allocation, _: &Allocation) -> Ordering {
        panic!("on purpose")
    }
}

impl Objective for NotANumber {
    fn value(&self, _: &BoxType) -> f64 {
        f64::NAN
    }

    fn compare(&mut self, _: &Shipment, _: &Allocation, _: &Allocation) -> Ordering {
        Ordering::Equal
    }
}

impl Objective for Contrary {
    fn compare(&mut self, _: &Shipment, _: &Allocation, _: &Allocation) -> Ordering {
        Ordering::Greater
    }
}

impl Constraint for SteersAstray {
    fn steer_plan(&self, shipment: &Shipment, steering: &mut PlanSteering) {
        steering.together(&[0, shipment.items().len()]);
    }
}

impl Objective for Unpriced {
    fn price(&mut self, _: &Shipment, _: &Contents) -> Option<f64> {
        Some(f64::NAN)
    }
}

/// A rule that a plan can keep, but which shows the search no way to it.
impl Constraint for OneOfEach {
    fn excess(&mut self, turn: &Turn) -> f64 {
        let mut items = turn.task().items().iter().zip(turn.load().stock());
        f64::from(items.any(|(item, &left)| item.quantity() != left + 1))
    }
}
