//! Input past each limit, and at it, with the program's memory capped at 1 GB.

use std::fs::File;
use std::io::Write;
use std::process::Command;

use moapack_tests::{Outcome, Sandbox, program};

const SIDES: &str = r#""length": 1, "width": 1, "height": 1"#;

fn capped(sandbox: &Sandbox, arguments: &str) -> Outcome {
    // Other systems have no such cap, or do not keep to it.
    if !cfg!(target_os = "linux") {
        return sandbox.run(arguments);
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -v 1000000 && exec "$@""#, "sh"]);
    shell.arg(program()).args(arguments.split_whitespace());
    Outcome::of(shell.current_dir(sandbox.path("")))
}

fn joined(count: usize, entry: impl Fn(usize) -> String) -> String {
    (0..count).map(entry).collect::<Vec<_>>().join(",")
}

fn cube(id: &str, more: &str) -> String {
    format!(r#"{{"id": "{id}", {SIDES}{more}}}"#)
}

fn problem(containers: &str, items: &str) -> String {
    format!(r#"{{"containers": [{containers}], "items": [{items}]}}"#)
}

#[test]
fn a_file_past_its_limit_is_refused() {
    let sandbox = Sandbox::default();
    for (command, start, bytes, limit) in [
        ("verify big", "{\"", 3 << 30, "limit of 256 MiB"),
        ("convert big", "Name,Size\n", 100_000_001, "100 MB"),
        ("convert big --charset gbk", "{\"", 101 << 20, "100 MiB"),
        ("pack br1:1 --recipe ./big", "version", 2 << 20, "1 MiB"),
    ] {
        let mut file = File::create(sandbox.path("big")).unwrap();
        file.write_all(start.as_bytes()).unwrap();
        file.set_len(bytes).unwrap();
        capped(&sandbox, command).fails(2, limit);
    }
    sandbox.write("big", crate::OR_LIBRARY.repeat(70_000));
    capped(&sandbox, "convert big").fails(2, "8 MiB for an OR-Library file");
}

#[cfg(unix)]
#[test]
fn a_stream_without_end_is_refused() {
    capped(&Sandbox::default(), "convert /dev/zero").fails(2, "limit of 256 MiB");
}

#[test]
fn a_problem_past_a_limit_is_refused() {
    let bin = cube("bin", "");
    let with = |more: &str| problem(&bin, &cube("a", more));
    let long = |length: &str| with("").replacen("h\": 1", &format!("h\": {length}"), 1);
    let attribute = |value: &str| with(&format!(r#", "attributes": {{"k": {value}}}"#));
    let zeros = |count| joined(count, |_| "0".into());
    let keys = joined(1001, |number| format!("\"{number}\": 0"));
    let obstacles = format!(r#", "obstacles": [{}]"#, zeros(1001));
    let named = |letters, more| problem(&bin, &cube(&"a".repeat(letters), more));
    let sandbox = Sandbox::default();
    for (text, limit) in [
        (attribute(&"[".repeat(1_000_000)), "limit of 64"),
        (attribute(&("[".repeat(33) + &"]".repeat(33))), "of 32"),
        (attribute(&format!("\"{}\"", "a".repeat(20 << 20))), "20 MB"),
        (with(&format!(", {keys}")), "limit of 1000"),
        (problem(&bin, &zeros(100_001)), "limit of 100000"),
        (problem(&zeros(1001), ""), "limit of 1000"),
        (problem(&cube("bin", &obstacles), ""), "limit of 1000"),
        (with(r#", "quantity": 4000000000"#), "limit is 1000000 "),
        (named(1001, ""), "1000 letters"),
        (named(100, r#", "quantity": 1000000"#), "100 MB"),
        (with(r#", "weight": 1e13"#), "limit is 1000000000000"),
        (with(r#", "value": 1e999999999"#), "1e999999999"),
        (long("1000000001"), "limit is 1000000000"),
        (long("1.0000000001"), "did you mean 1?"),
        (long("1.000000001"), "too fine"),
    ] {
        sandbox.write("problem.json", text);
        capped(&sandbox, "pack problem.json -o plan.json").fails(2, limit);
        assert_eq!(sandbox.names(), ["problem.json"]);
    }
}

#[test]
fn a_list_s_attributes_count_against_the_same_limit() {
    let rows = format!("a,6x4x3,{}\n", "v".repeat(500_000)).repeat(41);
    let sandbox = Sandbox::default();
    sandbox.write("list.csv", format!("Name,Size (cm),attributes.lot\n{rows}"));
    capped(&sandbox, "convert list.csv --container 40hc").fails(2, "20 MB");
}

#[test]
#[ignore = "takes minutes unless it is built with --release"]
fn the_most_boxes_and_items_are_packed_written_and_read_again() {
    let bin = r#"{"id": "bin", "length": 50, "width": 20, "height": 20, "count": "unlimited"}"#;
    let item = |number| cube(&format!("{number:097}"), r#", "quantity": 10"#);
    let sandbox = Sandbox::default();
    sandbox.write("problem.json", problem(bin, &joined(100_000, item)));
    let outputs = "-o plan.json -o plan.html -o plan.csv -o plan.xlsx";
    let pack = format!("pack problem.json --threads 2 --time 1 {outputs}");
    assert!(capped(&sandbox, &pack).success().contains("of 1000000"));
    capped(&sandbox, "verify plan.json").success();
}
