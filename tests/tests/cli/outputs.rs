use std::fs;

use moapack_tests::{Outcome, Sandbox};

use crate::{PLAN, PROBLEM};

fn with_problem() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write("in.json", PROBLEM);
    sandbox
}

#[test]
fn a_bad_output_is_refused_before_anything_is_written() {
    let sandbox = with_problem();
    sandbox.write("folder.json/file", "");
    for (output, cause) in [
        ("out.pdf", "must be .json"),
        ("nowhere/out.json", "there is no folder nowhere"),
        ("folder.json", "it is a folder"),
        ("new.json/", "names a folder"),
        ("folder.json/../in.json", "it is the input"),
        ("./good.json", "twice"),
    ] {
        sandbox
            .run(&format!("convert in.json -o good.json -o {output}"))
            .fails(2, cause);
        assert_eq!(sandbox.names(), ["folder.json", "in.json"]);
    }
}

#[test]
fn the_input_is_known_through_a_hard_link_and_as_stdin() {
    let sandbox = with_problem();
    fs::hard_link(sandbox.path("in.json"), sandbox.path("alias.json")).unwrap();
    sandbox
        .run("convert in.json -o alias.json")
        .fails(2, "it is the input");
    let stdin = fs::File::open(sandbox.path("in.json")).unwrap();
    Outcome::of(sandbox.command("convert - -o in.json").stdin(stdin)).fails(2, "it is the input");
}

#[test]
fn each_ending_picks_its_format() {
    let sandbox = Sandbox::default();
    let summary = sandbox
        .run_with_stdin("render - -o a.json -o a.HTML -o a.csv -o a.xlsx", PLAN)
        .success();
    assert!(
        summary.contains("flue") && summary.ends_with('\n'),
        "{summary}"
    );
    assert_eq!(sandbox.read("a.json"), PLAN);
    assert!(sandbox.read("a.HTML").contains("</html>"));
    assert!(sandbox.read("a.csv").contains(",tiles,"));
    assert!(fs::read(sandbox.path("a.xlsx")).unwrap().starts_with(b"PK"));
}

#[test]
fn a_failed_command_leaves_the_old_file() {
    let sandbox = with_problem();
    sandbox.write("out.json", "old");
    sandbox
        .run("convert missing.json -o out.json")
        .fails(2, "no such file");
    assert_eq!(sandbox.read("out.json"), "old");
    sandbox.run("convert in.json -o out.json").success();
    assert_eq!(sandbox.read("out.json"), PROBLEM);
    assert_eq!(sandbox.names(), ["in.json", "out.json"]);
}

#[test]
fn a_file_is_replaced_in_one_step_and_never_rewritten_in_place() {
    let sandbox = with_problem();
    sandbox.write("out.json", "old");
    fs::hard_link(sandbox.path("out.json"), sandbox.path("held.json")).unwrap();
    sandbox.run("convert in.json -o out.json").success();
    assert_eq!(sandbox.read("out.json"), PROBLEM);
    assert_eq!(sandbox.read("held.json"), "old");
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let sandbox = with_problem();
    let mode = |name| {
        fs::metadata(sandbox.path(name))
            .unwrap()
            .permissions()
            .mode()
            & 0o777
    };
    let set_mode = |mode| {
        fs::set_permissions(sandbox.path("real.json"), fs::Permissions::from_mode(mode)).unwrap()
    };
    symlink("real.json", sandbox.path("link.json")).unwrap();

    sandbox.run("convert in.json -o link.json").success();
    assert_eq!(mode("real.json"), mode("in.json"));
    set_mode(0o640);
    sandbox.run("convert in.json -o link.json").success();
    assert!(sandbox.path("link.json").is_symlink());
    assert_eq!(mode("real.json"), 0o640);

    sandbox
        .run("convert real.json -o link.json")
        .fails(2, "it is the input");
    set_mode(0o440);
    sandbox
        .run("convert in.json -o real.json")
        .fails(2, "read-only");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    for arguments in [
        "convert br15:1",
        "completions bash",
        "--help",
        "pack br1:1 --iterations 1 --json",
        "-v convert in.json",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let sandbox = with_problem();
        let mut command = sandbox.command(arguments);
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(Outcome::of(&mut command).status, 0, "{arguments}");
    }
}
