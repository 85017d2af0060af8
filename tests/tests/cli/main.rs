//! The commands that read and write files, and the file formats.

mod commands;
mod instances;
mod json;
mod limits;
mod lists;
mod or_library;
mod orders;
mod outputs;
mod pallets;
mod parcels;
mod shipping;
mod terminal;

use proptest::test_runner::{Config, RngSeed};

const PROBLEM: &str = include_str!("../../compat/v1/problem.json");
const PLAN: &str = include_str!("../../compat/v1/plan.json");

/// Three instances, the second with no seed.
const OR_LIBRARY: &str = " 3
 1 77
 30 20 10
 2
 1 9 0 8 0 7 1 5
 2 6 1 5 1 4 1 3
 2
 31 21 11
 2
 1 3 1 2 0 1 0 40
 2 4 0 3 1 2 1 6
 3 99
 32 22 12
 1
 1 5 1 5 1 5 1 2
";

fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The text with the first `old` replaced, which must be there.
#[track_caller]
fn edited(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old} is not in the text");
    text.replacen(old, new, 1)
}
