//! The commands that run recipes: `pack`, `plugin list`, `compare` and `snapshot`; and the manual of all commands.

mod compare;
#[path = "../../../examples/plugins/lengthwise/src/lib.rs"]
mod lengthwise;
mod manual;
mod pack;
mod publish;
mod snapshot;
mod snapshot_file;

use std::env::consts::DLL_SUFFIX;

use moapack_tests::{Sandbox, workspace};

/// Three cubes in a row for four. Only one plan is best, so no tuning changes it.
const ROW: &str = include_str!("../../compat/v1/row.json");

/// A folder with `row.json`.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write("row.json", ROW);
    sandbox
}

/// Copies one of the workspace's libraries into the folder, and gives its path from there.
fn add_library(sandbox: &Sandbox, name: &str) -> String {
    let path = format!("plugins/{name}{DLL_SUFFIX}");
    sandbox.write(&path, std::fs::read(moapack_tests::library(name)).unwrap());
    path
}

fn fixture(name: &str) -> String {
    std::fs::read_to_string(workspace().join("tests/compat/v1").join(name)).unwrap()
}
