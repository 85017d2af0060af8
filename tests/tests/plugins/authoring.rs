//! `moapack plugin new` and the tutorial, followed to the letter outside the workspace.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use moapack_framework::{AnySlot, Slot};
use moapack_tests::{Outcome, Sandbox, library_filename, workspace};

use crate::check::PATIENT;

const TUTORIAL: &str = include_str!("../../../docs/writing-plugins.md");

/// The workspace's own, so that the dependencies are built already.
fn target_folder() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("")
}

/// Gives a new crate the versions that the workspace has built.
pub fn lock_versions(folder: &Path) {
    fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
}

pub fn cargo(folder: &Path, arguments: &str) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(arguments.split_whitespace()).current_dir(folder);
    cargo
        .env("CARGO_TARGET_DIR", target_folder())
        .env("CARGO_NET_OFFLINE", "true");
    cargo
        .env_remove("INSTA_UPDATE")
        .env_remove("INSTA_WORKSPACE_ROOT");
    cargo
}

/// Runs one line as an author would type it in a crate's folder, and gives its output.
fn follow(sandbox: &Sandbox, folder: &Path, line: &str) -> String {
    let mut command = match line.split_once(' ') {
        Some(("cargo", arguments)) => cargo(folder, arguments),
        Some(("moapack", arguments)) => {
            let mut moapack = sandbox.command(&match arguments.split(' ').next() {
                // A user's seconds would only slow the test.
                Some("pack") => format!("{arguments} --iterations 100"),
                _ if arguments.starts_with("plugin check") => format!("{arguments} {PATIENT}"),
                _ => arguments.to_owned(),
            });
            moapack.current_dir(folder);
            moapack
        }
        _ => panic!("cannot follow {line:?}"),
    };
    let outcome = Outcome::of(&mut command);
    assert_eq!(
        outcome.status, 0,
        "{line}\n{}{}",
        outcome.stdout, outcome.stderr
    );
    assert!(
        !outcome.stderr.contains("warning"),
        "{line}\n{}",
        outcome.stderr
    );
    if line.starts_with("cargo build") {
        fetch_library(folder);
    }
    outcome.stdout
}

/// Puts a crate's library where a target folder of its own would have it, and under the tutorial's name too.
fn fetch_library(folder: &Path) {
    let name = folder
        .file_name()
        .unwrap()
        .to_string_lossy()
        .replace('-', "_");
    let (built, own) = (target_folder().join("debug"), folder.join("target/debug"));
    fs::create_dir_all(&own).unwrap();
    for file in [library_filename(&name), format!("lib{name}.so").into()] {
        fs::copy(built.join(library_filename(&name)), own.join(file)).unwrap();
    }
}

/// The language and the text of each block of code.
fn code_blocks(markdown: &str) -> impl Iterator<Item = (&str, &str)> {
    let blocks = markdown.split("```").skip(1).step_by(2);
    blocks.filter_map(|block| block.split_once('\n'))
}

/// One test, so that the tutorial's build of the framework serves the templates too.
#[test]
fn the_tutorial_and_every_template_work_as_written() {
    let sandbox = Sandbox::default();
    // A new crate must not take itself for a member of the workspace that it stands in.
    sandbox.write("Cargo.toml", "[workspace]");
    follow_tutorial(&sandbox);
    let rebuilt = cargo(&sandbox.path("tall"), "build --verbose")
        .output()
        .unwrap()
        .stderr;
    let rebuilt = String::from_utf8_lossy(&rebuilt);
    assert!(rebuilt.contains("Fresh moapack-framework"), "{rebuilt}");

    let advice = Vec::from_iter(AnySlot::all().map(|slot| join_tutorial_workspace(&sandbox, slot)));
    let root = sandbox.path("tall");
    let members = "[workspace]\nmembers = [\"my-*\"]";
    let manifest = sandbox.read("tall/Cargo.toml");
    sandbox.write("tall/Cargo.toml", manifest.replace("[workspace]", members));
    follow(&sandbox, &root, "cargo build --all-targets --workspace");
    let tested = follow(&sandbox, &root, "cargo test --workspace");
    assert_eq!(tested.matches("1 passed").count(), 9, "{tested}");

    for (slot, advice) in AnySlot::all().zip(advice) {
        let folder = root.join(format!("my-{slot}"));
        fetch_library(&folder);
        let commands = advice.lines().map(str::trim);
        let output: String = commands
            .filter(|line| line.starts_with("moapack "))
            .map(|line| follow(&sandbox, &folder, line))
            .collect();
        let runs = if matches!(slot, AnySlot::Load(slot) if slot != Slot::Constraint) {
            16
        } else {
            20
        };
        assert!(output.contains(&format!("{runs} repeated")), "{output}");
        if slot == AnySlot::Planner {
            let library = library_filename("my_planner");
            let sweep = format!(
                "moapack compare br1:1 --container 233x150x150 --count unlimited --iterations 50 --sweep planner --plugin target/debug/{}",
                library.display()
            );
            let report = follow(&sandbox, &folder, &sweep);
            assert!(
                report.contains("planner=my-planner") && report.contains("planner=ejection"),
                "{report}"
            );
        }
        change_a_snapshot(&folder);
    }
    // Cargo stops at the first crate that fails.
    let outcome = Outcome::of(&mut cargo(&root, "test --workspace"));
    assert!(outcome.stdout.contains("1 failed"), "{outcome:?}");
}

/// Makes a slot's crate inside the tutorial's, so that one cargo call builds them all. Gives what
/// the program says to do next.
fn join_tutorial_workspace(sandbox: &Sandbox, slot: AnySlot) -> String {
    let name = format!("my-{slot}");
    let advice = sandbox.run(&format!("plugin new tall/{name} --slot {slot}"));
    let code = sandbox.read(&format!("tall/{name}/src/lib.rs"));
    assert!(!code.contains("unsafe") && !code.contains("abi_stable"));
    let path = format!("tall/{name}/Cargo.toml");
    let manifest = sandbox.read(&path);
    // So the tutorial has built this very manifest on its own.
    assert_eq!(
        manifest.replace(&name, "tall"),
        sandbox.read("tall/Cargo.toml")
    );
    let (package, _) = manifest.split_once("[workspace]").unwrap();
    sandbox.write(&path, package.replace("\"moapack/", "\"../moapack/"));
    advice.success()
}

fn change_a_snapshot(folder: &Path) {
    let snapshot = folder.join("src/snapshots").read_dir().unwrap().next();
    let snapshot = snapshot.expect("a snapshot is recorded").unwrap().path();
    let recorded = fs::read_to_string(&snapshot).unwrap();
    fs::write(&snapshot, recorded.replace("\nfill ", "\nfill 1")).unwrap();
}

/// Runs each `sh` block, and makes each `rust` block the file that its first line names.
fn follow_tutorial(sandbox: &Sandbox) {
    let (mut folder, mut output) = (sandbox.path(""), String::new());
    for (language, text) in code_blocks(TUTORIAL) {
        match language {
            "sh" => {
                for line in text.lines() {
                    if let Some(name) = line.strip_prefix("cd ") {
                        folder.push(name);
                        lock_versions(&folder);
                    } else {
                        output += &follow(sandbox, &folder, line);
                    }
                }
            }
            "rust" => {
                let file = text
                    .lines()
                    .next()
                    .and_then(|line| line.strip_prefix("// "));
                fs::write(folder.join(file.expect("a block names its file")), text).unwrap();
            }
            other => assert_eq!(other, "text", "the test cannot follow such a block"),
        }
    }
    let mut quoted = TUTORIAL.split('`');
    let document = quoted.find(|text| text.starts_with("cargo doc")).unwrap();
    follow(sandbox, &folder, document.trim_end_matches(" --open"));
    assert!(
        output.contains("ok      constraint") && output.contains("1 passed"),
        "{output}"
    );
}

#[test]
fn a_new_crate_overwrites_nothing() {
    let sandbox = Sandbox::default();
    sandbox
        .write("folder/Cargo.toml", "mine")
        .write("file", "mine");
    for name in ["folder", "file"] {
        sandbox
            .run(&format!("plugin new {name}"))
            .fails(2, "exists already");
    }
    assert_eq!(
        sandbox.read("folder/Cargo.toml") + &sandbox.read("file"),
        "minemine"
    );
    assert!(!sandbox.path("folder/src").exists());
}

#[test]
fn a_name_that_would_not_build_or_load_is_refused() {
    let sandbox = Sandbox::default();
    for name in ["3d", "a\"b", "Röster", ".", "..", "a.b"] {
        sandbox
            .run(&format!("plugin new {name}"))
            .fails(2, "starts with a letter");
    }
    for name in ["scored", "classic", "moapack-framework", "build", "test"] {
        sandbox
            .run(&format!("plugin new {name}"))
            .fails(2, "uses that name");
    }
    for name in ["con", "NUL", "com1", "lpt9"] {
        sandbox
            .run(&format!("plugin new {name}"))
            .fails(2, "Windows");
    }
    sandbox
        .run("plugin new a --slot placment")
        .fails(2, "did you mean \"placement\"?");
    assert!(sandbox.names().is_empty());
}
