//! Packing lists from the command line. The reader's own tests are in `moapack-formats`.

use moapack_tests::Sandbox;

const DOUBTFUL: &str =
    "Name;Size (cm);Qty;Weight (kg);Pinottava\nLamp <b>;50x40x30;10;7;ei\nFan;60x40x20;4;6;kyllä\n";
const UNCLEAR: &str = "Name;L;W;H;Antal;Gross $ weight\nLamp;50;40;30;4;30\nRug;;;;2;8\n";

#[test]
fn convert_shows_the_rows_the_warnings_and_every_question() {
    let sandbox = Sandbox::default();
    sandbox
        .write("doubtful.csv", DOUBTFUL)
        .write("unclear.csv", UNCLEAR);
    let transcript = sandbox.transcript(&[
        "convert doubtful.csv --container 40hc -o a.json",
        "convert doubtful.csv --container 40hc -o a.json --strict",
        "convert doubtful.csv --container 40hc -o a.json --strict --column stackable=E",
        "convert unclear.csv --container 40hc -o a.json",
        "convert doubtful.csv --container 40hc --column-unit size=yards",
        "convert br1:1 --skip-unsized",
    ]);
    let transcript = transcript.replace(&moapack_tests::program().display().to_string(), "moapack");
    insta::assert_snapshot!(transcript);
}

#[cfg(unix)]
#[test]
fn a_refusal_ends_with_a_command_line_that_a_shell_runs() {
    let sandbox = Sandbox::default();
    sandbox.write("it's $5.csv", UNCLEAR);
    let mut command = sandbox.command("convert --container 40hc -o a.json --");
    let refused = moapack_tests::Outcome::of(command.arg("it's $5.csv"));
    refused.fails(2, "questions");
    let mut shell = std::process::Command::new("sh");
    shell
        .current_dir(sandbox.path(""))
        .args(["-c", refused.stderr.lines().last().unwrap()]);
    assert!(
        moapack_tests::Outcome::of(&mut shell)
            .success()
            .starts_with("Wrote 4 boxes")
    );
}

#[test]
fn warnings_stay_with_the_plan_and_stand_on_its_page() {
    let sandbox = Sandbox::default();
    sandbox.write("list.csv", DOUBTFUL.replace("Pinottava", "<i>Pinottava"));
    sandbox
        .run("pack list.csv --container 20ft --iterations 1 -o plan.json")
        .success();
    sandbox.run("render plan.json -o plan.html").success();
    let page = sandbox.read("plan.html");
    assert!(
        page.contains("warning: column &quot;&lt;i>Pinottava&quot; is not read")
            && !page.contains("<i>")
    );
}

#[test]
fn a_reading_is_saved_and_used_again() {
    let sandbox = Sandbox::default();
    sandbox
        .write("may.csv", DOUBTFUL)
        .write("june.csv", DOUBTFUL.replace("10;7", "12;7"));
    let convert = |more: &str| sandbox.run(&format!("convert --container 40hc --strict {more}"));
    convert("may.csv --column stackable=E --save-reading saved.json").success();
    let stored = include_str!("../../compat/v2/reading.json");
    assert_eq!(sandbox.read("saved.json"), stored);
    let items = &convert("june.csv --reading saved.json").json()["items"];
    assert_eq!(
        (&items[0]["quantity"], &items[0]["max_load"]),
        (&12.into(), &0.into())
    );
    convert("june.csv --reading saved.json -o saved.json").fails(2, "it is the input");
    convert("june.csv --save-reading june.csv").fails(2, "it is the input");
    convert("june.csv --save-reading a.json -o a.json").fails(2, "named as an output twice");
    convert("june.csv --reading may.csv").fails(2, "no saved reading");
}

#[test]
fn a_cell_and_a_quantity_are_corrected_from_the_command_line() {
    let sandbox = Sandbox::default();
    let list = "Name,Size (cm),Qty\nLamp,50x40x30,10\nFan,?,4\n";
    sandbox.write("list.csv", list);
    let line = "convert list.csv --container 40hc --edit B3=60x40x20 --quantity Lamp=7 -o a.json";
    sandbox.run(line).success();
    let problem: serde_json::Value = serde_json::from_str(&sandbox.read("a.json")).unwrap();
    assert_eq!(problem["items"][0]["quantity"], 7);
    assert_eq!(problem["items"][1]["length"], 60);
}
