//! The ABI stays as it was released.

use std::process::Command;

use abi_stable::StableAbi;
use abi_stable::abi_stability::abi_checking::check_layout_compatibility;
use abi_stable::std_types::RStr;
use moapack_framework::abi::{LOG_EXTENSION, LogExtension, RootRef};
use moapack_tests::{Outcome, Sandbox, library};

use crate::authoring::{cargo, lock_versions};
use crate::{command_with, number, placements};

const FROZEN: &str = "moapack_abi_v1";

/// A host refuses a library that lacks a field or a method, but not one that has more: hence both ways.
#[test]
fn the_live_abi_is_the_frozen_one() {
    let (live, frozen) = (RootRef::LAYOUT, moapack_abi_v1::RootRef::LAYOUT);
    for (expected, found) in [(live, frozen), (frozen, live)] {
        if let Err(change) = check_layout_compatibility(expected, found) {
            panic!("the ABI has changed; add an extension instead\n{change}");
        }
    }
}

/// The layout check does not see an extension's table.
#[test]
fn the_log_extension_keeps_its_name_and_table() {
    extern "C" fn forward(_most: u8, _sink: extern "C" fn(u8, RStr<'_>, RStr<'_>)) {}
    let table = LogExtension { forward };
    assert_eq!(
        (LOG_EXTENSION, size_of_val(&table)),
        ("moapack.log.1", size_of::<usize>())
    );
}

#[test]
fn the_frozen_plugin_works_in_every_slot_without_the_log_extension() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "row.json",
        r#"{"containers": [{"id": "shelf", "length": 12, "width": 9, "height": 9}], "items": [
            {"id": "short", "length": 2, "width": 2, "height": 2, "quantity": 9},
            {"id": "long", "length": 3, "width": 3, "height": 3, "quantity": 9},
            {"id": "too high", "length": 5, "width": 5, "height": 5}]}"#,
    );
    let slots = moapack_framework::Slot::ALL.map(|slot| format!("--{slot} frozen"));
    let arguments = format!(
        "-v pack row.json --iterations 4 --json --set constraint.height=4 {}",
        slots.join(" ")
    );
    let plan = Outcome::of(&mut command_with(&sandbox, &[FROZEN], &arguments)).json();
    let row = placements(&plan)
        .iter()
        .map(|placed| [number(placed, "x"), number(placed, "dx")]);
    let expected = [[0.0, 3.0], [3.0, 2.0], [5.0, 3.0], [8.0, 2.0], [10.0, 2.0]];
    assert_eq!(row.collect::<Vec<_>>(), expected);
}

/// Builds a host from a copy of the framework as a later release might have it.
#[test]
fn a_later_host_with_a_further_extension_runs_the_frozen_plugin() {
    let sandbox = Sandbox::default();
    sandbox.run("plugin new later").success();
    let edit = |file: &str, old: &str, new: &str| {
        let path = format!("later/{file}");
        let text = sandbox.read(&path);
        assert!(text.contains(old), "{old} is not in {file}");
        sandbox.write(&path, text.replacen(old, new, 1));
    };
    let version = format!("version = {:?}", env!("CARGO_PKG_VERSION"));
    edit(
        "moapack/framework/Cargo.toml",
        &format!("\n{version}"),
        "\nversion = \"1.999.0\"",
    );
    let abi = format!("{:?}", moapack_framework::abi::ABI_VERSION);
    edit("moapack/framework/src/abi/root.rs", &abi, "\"1.999.0\"");
    let (hook, extension) = (
        "forward_events(root.plugin());",
        include_str!("later/greeting.rs"),
    );
    edit(
        "moapack/framework/src/host/loader.rs",
        hook,
        &format!("{hook} {extension} greet(root.plugin());"),
    );
    // As an example, the host gets the dependencies that were built for the tutorial.
    edit(
        "Cargo.toml",
        r#"moapack-standard = { path = "moapack/standard" }"#,
        r#"moapack-framework = { path = "moapack/framework", features = ["host"] }"#,
    );
    sandbox.write("later/src/lib.rs", "");
    sandbox.write("later/examples/later.rs", include_str!("later/host.rs"));
    let folder = sandbox.path("later");
    lock_versions(&folder);
    let mut host: Command = cargo(&folder, "run --quiet --example later");
    let said = Outcome::of(host.arg(library(FROZEN))).success();
    assert_eq!(
        said,
        "frozen lacks moapack.greeting.1\nmoapack 1.999.0 placed 3 boxes\n"
    );
}
