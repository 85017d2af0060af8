//! Parts that only `plugin check` and `compare` survive or find out, and two that do no harm.

use std::hint::black_box;
use std::io::{Write, stdout};
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;
use std::time::Duration;

use moapack_framework::*;

parts! {
    Aborts: "aborts",
    Overflows: "overflows",
    Hangs: "hangs",
    Late: "late",
    Fickle: "fickle",
    Talks: "talks",
}

impl Constraint for Aborts {
    fn steer(&self, _: &Task, _: &mut Steering) {
        std::process::abort()
    }
}

impl Constraint for Overflows {
    fn steer(&self, _: &Task, _: &mut Steering) {
        fn descend(depth: u64) -> u64 {
            match black_box(depth) {
                0 => 0,
                _ => black_box(descend(depth - 1)) + 1,
            }
        }
        descend(u64::MAX);
    }
}

impl Constraint for Hangs {
    fn steer(&self, _: &Task, _: &mut Steering) {
        loop {
            let _ = writeln!(stdout(), "output is no sign of life");
            thread::sleep(Duration::from_millis(20));
        }
    }
}

impl Constraint for Late {
    fn steer(&self, task: &Task, _: &mut Steering) {
        static SLEPT: std::sync::Once = std::sync::Once::new();
        if task.items().len() > 50 {
            SLEPT.call_once(|| thread::sleep(Duration::from_secs(2)));
        }
    }
}

impl Constraint for Fickle {
    fn steer(&self, task: &Task, steering: &mut Steering) {
        static CALLS: AtomicU32 = AtomicU32::new(0);
        let [_, width, height] = task.container();
        let depth = CALLS.fetch_add(1, Ordering::Relaxed) as Length + 1;
        steering.reserve(Cuboid::at([0; 3], [depth, width, height]));
    }
}

impl Constraint for Talks {
    fn steer(&self, task: &Task, _: &mut Steering) {
        print!("a line with no end");
        tracing::info!(items = task.items().len(), "looked at the \x1b[1mcargo");
        tracing::debug!("in detail");
    }
}

/// Works only once its option is set.
pub struct Declines;

impl Part for Declines {
    const NAME: &str = "declines";
    const ABOUT: &str = "For tests";
    const OPTIONS: &[Setting] = &[Setting::switch("willing", "false", "Whether it works")];
    const NEEDS: &[&str] = &[BOX_ORDER];
    fn new(_: &Task, options: &Options) -> Result<Self, String> {
        let willing = options.switch("willing").then_some(Self);
        willing.ok_or_else(|| "not today".to_owned())
    }
}

impl Constraint for Declines {}
