use std::process::{Command, Stdio};

use moapack_tests::{Outcome, Sandbox, program};
use serde_json::Value;

use crate::{ROW, add_library, fixture, sandbox};

const RESULTS: &str = "moapack-results.jsonl";
const STUDY: &str = "compare br1-2:1-2 --recipe moa-paper,moa-blocks --iterations 10 --seeds 2";

fn lines(sandbox: &Sandbox) -> Vec<Value> {
    let text = std::fs::read_to_string(sandbox.path(RESULTS)).unwrap_or_default();
    let records = text.lines().map(serde_json::from_str);
    records.filter_map(Result::ok).collect()
}

/// A report without what the clock decides.
fn timeless(outcome: Outcome) -> Value {
    let mut report = outcome.json();
    report["curves"].take();
    for table in ["classes", "overall"] {
        for row in report[table].as_array_mut().unwrap() {
            row["seconds"].take();
        }
    }
    report
}

fn faulty_study(sandbox: &Sandbox, constraints: &str) -> String {
    let parts = format!(
        "--recipe moa-paper --plugin {}",
        add_library(sandbox, "faulty")
    );
    format!("compare row.json --iterations 5 {parts} --sweep constraint={constraints}")
}

#[test]
fn stored_results_still_open_in_every_format() {
    let sandbox = sandbox();
    sandbox.write("old.jsonl", fixture("results.jsonl"));
    insta::assert_snapshot!(sandbox.transcript(&[
        "compare --report old.jsonl old.jsonl -o page.html",
        "compare --report old.jsonl --format markdown --extremes",
        "compare --report old.jsonl --format csv",
    ]));
    let page = sandbox.read("page.html");
    // Results of release 1 have no curve by iterations.
    assert_eq!(page.matches("<polyline").count(), 6);
    assert!(!page.contains("http:") && !page.contains("https:") && !page.contains("NaN"));
}

#[test]
fn mistakes_are_refused_before_any_run() {
    let sandbox = sandbox();
    sandbox.write("new.jsonl", "{\"version\":2}\n");
    sandbox.write("notes.jsonl", "my notes\n");
    insta::assert_snapshot!(sandbox.transcript(&[
        "compare row.json --sweep placment",
        "compare row.json --sweep merge.join",
        "compare row.json --sweep placement=scored,scoerd",
        "compare row.json --recipe moa-paper,moa-paper",
        "compare row.json --baseline moa-blcks",
        "compare row.json --recipe moa-paper,moa-blocks --baseline moa",
        "compare row.json --plot profiel=a.svg",
        "compare row.json --plot time=a.svg --plot class=a.svg",
        "compare row.json --best-known notes.jsonl",
        "compare row.json --shard 0/4",
        "compare row.json --seeds 4000000000",
        "compare row.json -o row.json",
        "compare . -o row.json",
        "compare row.json --results row.json",
        "compare row.json --results notes.jsonl",
        "compare --report new.jsonl",
    ]));
    assert!(!sandbox.path(RESULTS).exists());
    assert_eq!(sandbox.read("notes.jsonl"), "my notes\n");
}

#[test]
fn a_result_is_the_plan_that_pack_makes() {
    let sandbox = sandbox();
    let run =
        "br3:2 --recipe moa-paper --iterations 30 --seed 9 --support 0 --container 400x200x200";
    sandbox.run(&format!("compare {run}")).success();
    let plan = sandbox.run(&format!("pack {run} --json")).success();
    let plan = moapack_formats::json::read_plan(&plan).unwrap();
    let record = &lines(&sandbox)[0];
    assert_eq!(record["fill"], plan.fill());
    assert!(record["trace"].as_array().unwrap().len() > 1);
}

#[test]
fn a_study_cut_off_in_mid_line_resumes_with_nothing_lost_or_repeated() {
    let sandbox = sandbox();
    let whole = timeless(sandbox.run(&format!("{STUDY} --json")));
    let text = sandbox.read(RESULTS);
    let kept = &text[..text.match_indices('\n').nth(4).unwrap().0 + 60];
    sandbox.write(RESULTS, kept);
    let resumed = sandbox.run(&format!("{STUDY} --json --jobs 2"));
    assert!(resumed.stderr.contains("holds 5 of 16 runs"), "{resumed:?}");
    assert_eq!(timeless(resumed), whole);
    assert!(sandbox.read(RESULTS).starts_with(kept));
    assert_eq!(lines(&sandbox).len(), 16);
}

#[test]
fn any_other_setting_is_another_run() {
    let sandbox = sandbox();
    sandbox.write("mine.toml", "version = 1");
    let mut count = 0;
    let mut runs_anew = |options: &str| {
        let command = format!("compare row.json --recipe mine.toml --json {options}");
        assert_eq!(
            sandbox.run(&command).json()["overall"]
                .as_array()
                .unwrap()
                .len(),
            1
        );
        std::mem::replace(&mut count, lines(&sandbox).len()) < count
    };
    for options in [
        "",
        "--time 2",
        "--iterations 9",
        "--seed 2",
        "--threads 2",
        "--support 0",
    ] {
        assert!(runs_anew(options) && !runs_anew(options), "{options}");
    }
    sandbox.write("mine.toml", "merge.join = false");
    assert!(runs_anew(""));
    sandbox.write("row.json", ROW.replace("4}", "5}"));
    assert!(runs_anew(""));
    let library = add_library(&sandbox, "lengthwise");
    let plugin = format!("--plugin {library} --constraint lengthwise");
    assert!(runs_anew(&plugin) && !runs_anew(&plugin));
    let mut rebuilt = std::fs::read(sandbox.path(&library)).unwrap();
    rebuilt.push(0);
    sandbox.write(&library, rebuilt);
    assert!(runs_anew(&plugin));

    let report = |choice| sandbox.run(&format!("compare {choice} --report {RESULTS}"));
    report("").fails(2, "different budgets");
    report("--time 3 --threads 1").fails(2, "different problems");
    report("row.json --time 3").success();
}

#[test]
fn a_variant_that_fails_is_recorded_and_the_rest_go_on() {
    let sandbox = sandbox();
    let command = faulty_study(&sandbox, "aborts,panics,declines,talks,orientations");
    let outcome = sandbox.run(&command);
    outcome.fails(3, "2 of 5 runs failed");
    assert!(outcome.stdout.contains("it crashed") && !outcome.stdout.contains("no end"));
    let statuses = Vec::from_iter(lines(&sandbox).iter().map(|line| line["status"].clone()));
    assert_eq!(statuses, ["failed", "failed", "refused", "done", "done"]);
    sandbox.run(&command).fails(3, "holds 5 of 5");
    sandbox.run(&format!("{command} --retry-failed"));
    assert_eq!(lines(&sandbox).len(), 8);
}

#[test]
fn a_killed_study_leaves_no_worker_and_a_hang_is_a_failure() {
    let sandbox = sandbox();
    let arguments = faulty_study(&sandbox, "talks,hangs");
    let mut command = sandbox.command(&arguments);
    let mut study = command.stderr(Stdio::piped()).spawn().unwrap();
    while lines(&sandbox).is_empty() {
        assert!(study.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    study.kill().unwrap();
    // The worker shares this pipe, so it ends only when the worker has.
    study.wait_with_output().unwrap();
    let resumed = sandbox.run(&format!("{arguments} --timeout 0.2"));
    resumed.fails(3, "holds 1 of 2");
    assert!(resumed.stdout.contains("it hung"));
}

#[test]
fn two_processes_on_one_file_count_each_run_once() {
    let sandbox = sandbox();
    let reports = std::thread::scope(|scope| {
        let study = || timeless(sandbox.run(&format!("{STUDY} --json")));
        [scope.spawn(study), scope.spawn(study)].map(|it| it.join().unwrap())
    });
    assert_eq!(lines(&sandbox).len(), sandbox.read(RESULTS).lines().count());
    let stored = timeless(sandbox.run(&format!("compare --json --report {RESULTS}")));
    assert_eq!(reports, [stored.clone(), stored]);
}

#[test]
fn a_sweep_of_a_slot_tries_each_of_its_parts_and_names_stay_text() {
    let sandbox = sandbox();
    sandbox.write("=1+1/a.json", ROW);
    let outcome = sandbox.run("compare =1+1 --sweep placement --iterations 5 --count 2 -o a.csv");
    let shown = outcome.stderr.clone() + &outcome.success();
    let registry = moapack_standard::registry();
    for part in (registry.parts().iter()).filter(|part| part.slot().name() == "placement") {
        assert!(shown.contains(&format!("placement={}", part.name())));
    }
    assert!(shown.contains("containers") && sandbox.read("a.csv").contains("\n'=1+1,"));

    let hostile = fixture("results.jsonl").replace("erratic", r#"<b>\"|\u001b"#);
    sandbox.write("b.jsonl", hostile);
    let shown = sandbox.run("compare --report b.jsonl -o b.html -o b.md");
    assert!(!shown.success().contains('\u{1b}') && !sandbox.read("b.html").contains("<b>&quot;"));
    assert!(sandbox.read("b.html").contains("&lt;b>&quot;"));
    assert!(sandbox.read("b.md").contains(r#"\<b\>"\|"#));
}

/// `run_shards` leaves `part1.jsonl` to `part3.jsonl`.
fn shards_agree_with_the_whole(run_shards: impl Fn(&Sandbox)) {
    let sandbox = sandbox();
    run_shards(&sandbox);
    let files = ["part3.jsonl", "part1.jsonl", "part2.jsonl"];
    assert_eq!(
        files.map(|file| sandbox.read(file).lines().count()),
        [4, 6, 6]
    );
    let merged = sandbox.run(&format!("compare --json --report {}", files.join(" ")));
    assert_eq!(
        timeless(merged),
        timeless(sandbox.run(&format!("{STUDY} --json")))
    );
}

#[test]
fn shards_add_up_to_the_whole_study() {
    shards_agree_with_the_whole(|sandbox| {
        for shard in 1..=3 {
            let command = format!("{STUDY} --shard {shard}/3 --results part{shard}.jsonl");
            sandbox.run(&command).success();
        }
    });
}

#[test]
#[ignore = "needs GNU parallel"]
fn shards_under_gnu_parallel_add_up_to_the_whole_study() {
    shards_agree_with_the_whole(|sandbox| {
        let arguments = format!("{STUDY} --shard {{}}/3 --results part{{}}.jsonl ::: 1 2 3");
        let mut parallel = Command::new("parallel");
        parallel.args(["--quote", "--jobs", "3"]).arg(program());
        Outcome::of(
            parallel
                .args(arguments.split(' '))
                .current_dir(sandbox.path("")),
        )
        .success();
    });
}
