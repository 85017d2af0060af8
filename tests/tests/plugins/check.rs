//! `moapack plugin check`.

use std::process::Command;

use moapack_tests::{Outcome, Sandbox, library, workspace};

use crate::assert_plugin_failed;

/// So much that no sound part is late on a busy machine.
pub const PATIENT: &str = "--patience 600";

fn command(sandbox: &Sandbox, name: &str, options: &str) -> Command {
    let mut command = sandbox.command(&format!("plugin check {options}"));
    command.arg(library(name));
    command
}

fn check(name: &str, options: &str) -> Outcome {
    Outcome::of(&mut command(&Sandbox::default(), name, options))
}

#[test]
fn a_sound_part_passes_with_its_figures() {
    let report = check("lengthwise", &format!("{PATIENT} --problem br2:1-2")).success();
    let verdict = "ok      constraint \"lengthwise\": 24 valid plans, 24 repeated exactly";
    assert!(report.contains(verdict), "{report}");
    assert_eq!(report.matches("loads a second").count(), 2, "{report}");
}

#[test]
fn crashes_are_survived_and_put_down_to_their_parts() {
    let parts = "--part aborts --part overflows --part talks --part keeps-spaces --part overlaps";
    let outcome = check("faulty", &format!("{PATIENT} {parts}"));
    assert_plugin_failed(
        &outcome,
        &["faulty", "4 parts failed", "constraint \"aborts\""],
    );
    for line in [
        "FAILED  constraint \"aborts\" crashed on br1:1",
        "FAILED  constraint \"overflows\" crashed on br1:1",
        "FAILED  merge \"keeps-spaces\" failed on br1:1",
        "FAILED  placement \"overlaps\" failed on br1:1",
        "untried constraint \"talks\"",
    ] {
        assert!(outcome.stdout.contains(line), "{line}: {outcome:?}");
    }
}

#[test]
fn a_constraint_is_ok_only_once_a_problem_has_exercised_it() {
    let report = check("hazard_gap", PATIENT).success();
    assert!(
        report.starts_with("untried constraint") && report.contains("--problem"),
        "{report}"
    );
    let sandbox = Sandbox::default();
    let mut command = command(&sandbox, "hazard_gap", PATIENT);
    command
        .arg("--problem")
        .arg(workspace().join("examples/plugins/truck.json"));
    assert!(
        Outcome::of(&mut command)
            .success()
            .starts_with("ok      constraint")
    );
}

#[test]
fn a_search_or_a_planner_that_loads_nothing_fails() {
    let outcome = check(
        "faulty",
        &format!("{PATIENT} --part idle --part empty-handed"),
    );
    assert_plugin_failed(&outcome, &["search \"idle\"", "planner \"empty-handed\""]);
    assert_eq!(
        outcome
            .stdout
            .matches("loaded no box of any problem")
            .count(),
        2
    );
}

#[test]
fn a_part_that_hangs_is_named() {
    let outcome = check("faulty", "--part hangs --patience 5");
    assert_plugin_failed(&outcome, &["faulty", "constraint \"hangs\" hung"]);
}

#[test]
fn a_part_that_overruns_the_time_limit_is_named() {
    let outcome = check("faulty", "--part late --patience 30");
    assert_plugin_failed(&outcome, &["constraint \"late\" overran the time limit"]);
}

#[test]
fn a_part_that_does_not_repeat_itself_is_named() {
    let outcome = check("faulty", &format!("{PATIENT} --part fickle"));
    assert_plugin_failed(&outcome, &["constraint \"fickle\" is not repeatable"]);
}

#[test]
fn a_part_gets_its_options_and_the_parts_that_it_needs() {
    let declines = |options| check("faulty", &format!("{PATIENT} --part declines {options}"));
    assert_plugin_failed(&declines(""), &["declined every problem", "not today"]);
    let report = declines("--set constraint.willing=true").success();
    assert!(report.contains("20 valid plans"), "{report}");
    declines("--set constraint.willing=maybe").fails(2, "choose from true, false");
    declines("--set constraint.wiling=true").fails(2, "no tried part has that option");
    declines("--part hang").fails(2, "did you mean \"hangs\"?");
}

#[test]
fn a_library_that_does_not_load_is_named() {
    let sandbox = Sandbox::default();
    let outcome = Outcome::of(command(&sandbox, "faulty", PATIENT).env("FAULT", "abort"));
    assert_plugin_failed(&outcome, &["faulty", "crashed while it was loaded"]);
    assert_plugin_failed(&check("next_abi", PATIENT), &["next_abi", "ABI 2.0.0"]);
    assert_plugin_failed(&sandbox.run("plugin check gone.so"), &["gone.so"]);
}

#[test]
fn a_constraint_under_which_an_evident_plan_is_not_found_fails() {
    let outcome = check("faulty", &format!("{PATIENT} --part one-of-each"));
    assert_plugin_failed(&outcome, &["constraint \"one-of-each\""]);
    for words in ["loaded nothing", "though it allows a plan of", "`surplus`"] {
        assert!(outcome.stdout.contains(words), "{outcome:?}");
    }
}
