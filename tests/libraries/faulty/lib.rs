//! Parts that break the rules, each in one way. `FAULT` in the environment spoils the library as a whole.

use moapack_framework::{Plugin, export_plugin, plugin};

/// Declares parts that have no state.
macro_rules! parts {
    ($($part:ident: $name:literal),* $(,)?) => {$(
        pub struct $part;

        impl Part for $part {
            const NAME: &str = $name;
            const ABOUT: &str = "For tests";
            fn new(_: &Task, _: &Options) -> Result<Self, String> {
                Ok(Self)
            }
        }
    )*};
}

mod invalid;
mod panics;
mod planning;
mod unruly;

fn choose() -> Plugin {
    use {invalid::*, panics::*, planning::*, unruly::*};
    match std::env::var("FAULT").as_deref() {
        Ok("twins") => plugin! { name: "faulty", placement: [Overlaps, Overlaps] },
        Ok("shipped-name") => plugin! { name: "faulty", placement: [Scored] },
        Ok("later-name") => plugin! { name: "faulty", planner: [Sequential] },
        Ok("panic") => panic!("no parts today"),
        Ok("abort") => std::process::abort(),
        _ => plugin! {
            name: "faulty",
            search: [Panics, PanicsInJob, ForeignLoad, Idle, Stalls],
            encoding: [Panics, NoSuchItem, OverlappingBlock, FloatingBlock],
            placement: [Panics, NoSuchPiece, NoSuchSpace, Outside, Overlaps, Unscored],
            merge: [Panics, KeepsSpaces, FarSpace, FloatingSpace],
            adjuster: [Panics, ForeignLoad],
            constraint: [
                Panics, PanicsWhenMade, PanicsWhenDropped, FalsePromise,
                Aborts, Overflows, Hangs, Late, Fickle, Declines, Talks, SteersAstray, OneOfEach,
            ],
            planner: [Panics, Silent, EmptyHanded, Repeats, Overstocks, NoSuchContainer, Overoffers, Stalls],
            objective: [Panics, NotANumber, Contrary, Unpriced],
        },
    }
}

export_plugin!(use choose);
