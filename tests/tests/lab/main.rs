//! The commands that run recipes: `pack`, `plugin list`, `compare` and `snapshot`.

mod compare;
mod pack;
mod snapshot;
#[path = "../../libraries/unruly.rs"]
mod unruly;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};

use moapack_tests::{Sandbox, program, workspace};

/// Three cubes in a row for four. Only one plan is best, so no tuning changes it.
const ROW: &str = include_str!("../../compat/v1/row.json");

/// A folder with `row.json`, and with the misbehaving plugin at [`library`].
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::default();
    let name = format!("{DLL_PREFIX}unruly{DLL_SUFFIX}");
    let built = program().with_file_name("examples").join(name);
    sandbox
        .write("row.json", ROW)
        .write(&library(), std::fs::read(built).unwrap());
    sandbox
}

fn library() -> String {
    format!("plugins/unruly{DLL_SUFFIX}")
}

fn fixture(name: &str) -> String {
    std::fs::read_to_string(workspace().join("tests/compat/v1").join(name)).unwrap()
}
