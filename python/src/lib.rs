//! `moapack._native`: the library's calls for the Python package, which checks the arguments and
//! holds the model. Problems and plans cross as JSON, so their numbers stay exact.

#![cfg(feature = "extension")]

mod choice;
mod compare;
mod each;
mod episode;
mod error;
mod interpreter;
mod options;
mod pack;
mod parts;
mod plan;
mod read;
mod watch;

#[pyo3::pymodule(name = "_native")]
mod native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        compare::{Comparison, compare},
        each::{Orders, pack_each, read_orders},
        episode::Episode,
        options::{Options, kinds},
        pack::{Trace, pack},
        parts::{
            Allocation, BoxType, Carried, ContainerType, Contents, Cuboid, Load, Piece, PlacedBox,
        },
        plan::{Plan, read_plan},
        read::{Problem, check_file, expand, item_forms, normalise, read, write_file},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(module: &Bound<PyModule>) -> PyResult<()> {
        // The module has a Rust runtime of its own, and so a panic hook of its own.
        moapack_standard::formats::silence_caught_panics();
        let end_calls = wrap_pyfunction!(crate::interpreter::end_calls, module)?;
        let atexit = module.py().import("atexit")?;
        atexit.call_method1("register", (end_calls,)).map(drop)
    }

    /// Runs the `moapack` command, and gives its exit status.
    #[pyfunction]
    fn command(
        py: Python,
        executable: PathBuf,
        prefix: Vec<OsString>,
        code: PathBuf,
        arguments: Vec<OsString>,
    ) -> u8 {
        let program = moapack::Program {
            executable,
            prefix,
            code,
            arguments,
        };
        py.detach(|| program.run())
    }
}
