//! Libraries that work.

use moapack_tests::{Outcome, Sandbox, library, workspace};

use crate::{command_with, placements, run_with};

const SHIPPED: [&str; 6] = [
    "moapack_blocks_library",
    "moapack_moa_library",
    "moapack_classic_library",
    "moapack_constraints_library",
    "moapack_planners_library",
    "moapack_shipping_library",
];

#[test]
fn parts_of_two_libraries_work_in_one_run() {
    let arguments = "pack br1:1 --iterations 30 --placement most-contact --constraint lengthwise \
                     --set constraint.ratio=1 --json";
    let plan = run_with(&["most_contact", "lengthwise"], arguments).json();
    let parts = plan["run"]["parts"].as_array().unwrap();
    for plugin in ["most-contact", "lengthwise", "blocks"] {
        assert!(
            parts.iter().any(|part| part["plugin"] == plugin),
            "{plugin}"
        );
    }
    let lies_along = |placed| {
        let [x, y, z] = ["dx", "dy", "dz"].map(|key| crate::number(placed, key));
        x >= y.max(z)
    };
    assert!(placements(&plan).len() > 50 && placements(&plan).iter().all(lies_along));
}

#[test]
fn shipped_libraries_take_the_place_of_the_linked_sets() {
    let parts = |libraries| run_with(libraries, "plugin list --json").json()["parts"].take();
    let (linked, loaded) = (parts(&[]), parts(&SHIPPED));
    let (linked, loaded) = (linked.as_array().unwrap(), loaded.as_array().unwrap());
    assert_eq!(linked.len(), loaded.len());
    assert!(linked.iter().all(|part| part["library"].is_null()));
    // A library holds one set, and `online` shares its crate with `blocks`.
    assert!(
        loaded
            .iter()
            .all(|part| part["library"].is_string() || part["plugin"] == "online")
    );
}

#[test]
fn a_seed_gives_the_same_plan_on_one_thread_and_two_and_linked_or_loaded() {
    let sandbox = Sandbox::default();
    let problems = workspace().join("framework/lab/src/check/problems");
    for name in ["many-rules.json", "cartons.json"] {
        sandbox.write(name, std::fs::read(problems.join(name)).unwrap());
    }
    for variant in [
        "br7:1",
        "br10:2 --support 0",
        "br4:1 --recipe moa-paper",
        "many-rules.json",
        "cartons.json",
    ] {
        let pack = |libraries: &[&str], threads| {
            let arguments =
                format!("pack {variant} --seed 1 --iterations 400 --threads {threads} --json");
            Outcome::of(&mut command_with(&sandbox, libraries, &arguments)).json()
        };
        let plan = pack(&[], 1);
        assert!(!placements(&plan).is_empty());
        for (libraries, threads) in [(&[][..], 2), (&SHIPPED, 1), (&SHIPPED, 2)] {
            let is_same = pack(libraries, threads)["containers"] == plan["containers"];
            assert!(
                is_same,
                "{variant} differs on {threads} threads with {libraries:?}"
            );
        }
    }
}

#[test]
fn a_plugins_events_show_at_the_level_asked_for() {
    let log = |flag| {
        let arguments = format!("pack br1:1 --iterations 1 --constraint talks {flag}");
        run_with(&["faulty"], &arguments).stderr
    };
    assert_eq!(log(""), "");
    let verbose = log("-v");
    assert!(
        verbose.contains(r"looked at the \u{1b}[1mcargo items=3"),
        "{verbose}"
    );
    assert!(!verbose.contains("in detail"));
    assert!(log("-vv").contains("in detail"));
}

#[test]
fn a_library_in_the_working_folder_is_opened_only_when_named() {
    let (sandbox, path) = (Sandbox::default(), library("lengthwise"));
    let file = path.file_name().unwrap().to_str().unwrap();
    sandbox.write(file, std::fs::read(&path).unwrap());
    let pack = "pack br1:1 --iterations 1 --constraint lengthwise";
    sandbox.run(pack).fails(2, "unknown constraint");
    sandbox.run(&format!("{pack} --plugin {file}")).success();
}

/// Only there does the environment move the folder into the sandbox.
#[cfg(target_os = "linux")]
#[test]
fn a_library_in_the_users_folder_is_always_loaded() {
    let sandbox = Sandbox::default();
    let content = std::fs::read(library("lengthwise")).unwrap();
    sandbox.write("data/moapack/plugins/mine.so", content);
    let listed = sandbox.run("plugin list").success();
    assert!(listed.contains("lengthwise (lengthwise, "), "{listed}");
}
