//! Each faulty plugin ends `pack` with exit 3 and one line that names it.

use moapack_tests::{Outcome, Sandbox, library};

use crate::{assert_plugin_failed, command_with, run_with};

/// Packs with one faulty part, on two threads, and asserts that it is named and nothing is written.
#[track_caller]
fn assert_blamed(slot: &str, name: &str, deed: &str) {
    let sandbox = Sandbox::default();
    // The paper's search runs its adjusters from the start.
    let recipe = match slot {
        "adjuster" => "moa-paper",
        _ => "moa-blocks",
    };
    let arguments = format!(
        "pack br7:1 --iterations 200 --threads 2 -o plan.json --recipe {recipe} --{slot} {name}"
    );
    let mut command = command_with(&sandbox, &["faulty"], &arguments);
    let outcome = Outcome::of(command.env("RUST_BACKTRACE", "1"));
    assert_plugin_failed(
        &outcome,
        &["plugin faulty (", &format!("{slot} {name:?}"), deed],
    );
    assert!(sandbox.names().is_empty() && outcome.stdout.is_empty());
}

fn load_with_fault(fault: &str) -> Outcome {
    let sandbox = Sandbox::default();
    let mut command = command_with(&sandbox, &["faulty"], "pack br1:1 --iterations 1");
    Outcome::of(command.env("FAULT", fault))
}

#[test]
fn a_missing_file_is_named() {
    let outcome = Sandbox::default().run("pack br1:1 --plugin gone.so");
    assert_plugin_failed(&outcome, &["plugin gone.so: cannot open the file"]);
}

#[test]
fn a_file_that_is_no_library_is_named() {
    let sandbox = Sandbox::default();
    sandbox
        .write("text.so", "no machine code")
        .write("empty.so", "")
        .write("folder/inside", "");
    for file in ["text.so", "empty.so", "folder"] {
        let outcome = sandbox.run(&format!("pack br1:1 --plugin {file}"));
        assert_plugin_failed(&outcome, &[&format!("plugin {file}: "), "library"]);
    }
}

#[test]
fn a_library_that_is_cut_short_is_named() {
    let (sandbox, whole) = (
        Sandbox::default(),
        std::fs::read(library("lengthwise")).unwrap(),
    );
    for length in [10, 100, 10_000, whole.len() / 8] {
        sandbox.write("cut.so", &whole[..length]);
        let outcome = sandbox.run("pack br1:1 --plugin cut.so");
        assert_plugin_failed(&outcome, &["plugin cut.so: ", "library"]);
    }
}

#[test]
fn a_library_that_is_no_plugin_is_named() {
    let outcome = run_with(&["no_plugin"], "pack br1:1");
    assert_plugin_failed(&outcome, &["no_plugin", "no moapack plugin"]);
}

#[test]
fn another_abi_is_refused_with_both_versions_and_what_to_do() {
    for (library, built_for) in [
        ("next_abi", "ABI 2.0.0"),
        ("altered_abi", "an altered ABI 1.0.0"),
    ] {
        let outcome = run_with(&[library], "pack br1:1");
        assert_plugin_failed(&outcome, &[library, built_for, "has ABI 1.", "rebuild"]);
    }
}

#[test]
fn two_parts_of_one_name_are_refused_with_both_plugins() {
    let words = [
        "plugin faulty (",
        "\"overlaps\" has the name of a part of plugin faulty",
    ];
    assert_plugin_failed(&load_with_fault("twins"), &words);
    let words = [
        "plugin faulty (",
        "\"scored\" has the name of a part of plugin blocks",
    ];
    assert_plugin_failed(&load_with_fault("shipped-name"), &words);
}

#[test]
fn a_panic_in_any_slot_is_reported_with_its_message() {
    for slot in moapack_framework::Slot::ALL {
        assert_blamed(slot.name(), "panics", r": on purpose,\nin two lines");
    }
}

#[test]
fn a_panic_at_any_other_time_is_reported() {
    assert_blamed("search", "panics-in-job", "on purpose");
    assert_blamed("constraint", "panics-when-made", "on purpose");
    assert_blamed("constraint", "panics-when-dropped", "on purpose");
    assert_plugin_failed(&load_with_fault("panic"), &["faulty", "panicked"]);
}

#[test]
fn a_panic_has_its_trace_in_the_log() {
    let sandbox = Sandbox::default();
    let mut command = command_with(&sandbox, &["faulty"], "-v pack br1:1 --placement panics");
    Outcome::of(command.env("RUST_BACKTRACE", "1")).fails(3, "stack backtrace");
}

#[test]
fn a_move_that_is_out_of_range_or_overlaps_is_refused() {
    assert_blamed("placement", "no-such-piece", "out of range");
    assert_blamed("placement", "unscored", "score of a move is not a number");
    assert_blamed("placement", "no-such-space", "out of range");
    assert_blamed("placement", "outside", "out of range");
    assert_blamed("placement", "overlaps", "overlaps");
}

#[test]
fn an_unsound_order_or_block_is_refused() {
    assert_blamed("encoding", "no-such-item", "out of range");
    assert_blamed("encoding", "overlapping-block", "overlap");
    assert_blamed("encoding", "floating-block", "does not rest");
}

#[test]
fn an_invalid_load_never_becomes_a_plan() {
    assert_blamed("adjuster", "foreign-load", "invalid load");
    assert_blamed("search", "foreign-load", "invalid load");
    assert_blamed("merge", "keeps-spaces", "invalid load");
    assert_blamed("merge", "floating-space", "invalid load");
    assert_blamed("merge", "far-space", "outside");
    assert_blamed("constraint", "false-promise", "invalid load");
}

#[test]
fn a_faulty_planner_or_objective_costs_one_line() {
    assert_blamed("planner", "panics", "on purpose");
    assert_blamed("planner", "silent", "without handing in a plan");
    assert_blamed("planner", "overstocks", "more of container");
    assert_blamed("planner", "no-such-container", "out of range");
    assert_blamed("planner", "overoffers", "more boxes than there are");
    assert_blamed("objective", "panics", "on purpose");
    assert_blamed("objective", "not-a-number", "out of range");
    assert_blamed("objective", "unpriced", "price");
    assert_blamed("constraint", "steers-astray", "out of range");
    let outcome = run_with(
        &["faulty"],
        "pack br7:1 --count unlimited --planner repeats",
    );
    assert_plugin_failed(&outcome, &["planner \"repeats\" loaded more of item"]);
}

#[test]
fn an_objective_that_contradicts_itself_still_gets_a_valid_plan() {
    let arguments = "pack br1:1 --count unlimited --iterations 300 --objective contrary --json";
    let plan = run_with(&["faulty"], arguments).success();
    Sandbox::default()
        .run_with_stdin("verify -", plan)
        .success();
}

#[test]
fn a_search_that_does_nothing_loads_nothing() {
    for input in [
        "br1:1",
        "br1:1 --container 233x150x150 --count 9 --planner ejection",
    ] {
        let plan = run_with(&["faulty"], &format!("pack {input} --search idle --json")).json();
        assert_eq!(plan["containers"].as_array().unwrap().len(), 0);
        assert_eq!(
            plan["unplaced"][0]["reason"],
            "the search completed no load"
        );
    }
}

#[test]
fn a_loaded_part_wins_over_a_later_shipped_one_of_its_name() {
    let sandbox = Sandbox::default();
    let mut command = command_with(
        &sandbox,
        &["faulty"],
        "pack br1:1 --planner sequential --json",
    );
    let plan = Outcome::of(command.env("FAULT", "later-name")).json();
    assert_eq!(crate::placements(&plan).len(), 1);
}
