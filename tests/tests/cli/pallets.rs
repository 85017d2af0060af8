//! `--pallet`, `shrink`, and plans of two stages in every command.

use moapack_tests::{Sandbox, workspace};
use serde_json::{Value, json};

/// Eight boxes of juice fill a pallet of 1 m.
const CARGO: &str = r#"{"units": {"length": "cm", "weight": "kg"}, "items": [
    {"id": "juice", "length": 60, "width": 40, "height": 50, "quantity": 24, "weight": 20, "orientations": "upright", "required": true},
    {"id": "ladder", "length": 240, "width": 40, "height": 15, "quantity": 1, "weight": 9}]}"#;
const FLEET: &str = r#"{"version": 1, "units": {"length": "mm", "weight": "g"}, "pallets": [
    {"id": "half", "length": 820, "width": 620, "height": 1000, "deck": 160, "tare": 9500, "overhang": 10, "count": 4}]}"#;
const PALLET: &str = "--pallet eur-pallet:1m";
/// It takes two pallets and the ladder.
const VAN: &str = "--container 240x100x150cm,name=van";

fn with_files() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox
        .write("cargo.json", CARGO)
        .write("fleet.json", FLEET);
    sandbox
}

fn converted(options: &str) -> Value {
    with_files()
        .run(&format!("convert cargo.json {options}"))
        .json()
}

#[test]
fn a_spreadsheet_goes_onto_pallets_and_into_containers_in_one_command() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "order.xlsx",
        std::fs::read(workspace().join("examples/order.xlsx")).unwrap(),
    );
    let options = "--pallet eur-pallet:1600mm --container 40hc --count unlimited --iterations 1";
    let summary = sandbox
        .run(&format!(
            "pack order.xlsx {options} -o plan.html -o plan.json -o plan.csv"
        ))
        .success();
    assert!(
        summary.starts_with("Loaded 1400 of 1400 boxes"),
        "{summary}"
    );
    assert_eq!(sandbox.read("plan.csv").lines().count(), 1 + 1400);
    let verdict = sandbox.run("verify plan.json").success();
    assert!(
        verdict.contains("in both stages: 1400 of 1400 boxes"),
        "{verdict}"
    );
    let again = sandbox.run("render plan.json -o again.html").success();
    assert!(summary.starts_with(&again));
    assert!(sandbox.read("again.html") == sandbox.read("plan.html"));
}

/// The verifier, which knows nothing of the CSV, takes its rows for a plan of loose boxes.
#[test]
fn the_boxes_of_turned_pallets_stand_inside_the_container_and_apart() {
    let sandbox = with_files();
    let options =
        "--pallet eur-pallet:1m,overhang=2cm --container 260x170x150cm,name=van --iterations 50";
    sandbox
        .run(&format!("pack cargo.json {options} -o plan.csv"))
        .success();
    let table = sandbox.read("plan.csv");
    let rows = Vec::from_iter(
        table
            .lines()
            .skip(1)
            .map(|line| Vec::from_iter(line.split(','))),
    );
    assert!(
        rows.iter()
            .any(|row| !row[20].is_empty() && row[11] != row[20]),
        "{table}"
    );
    let placements = Vec::from_iter(rows.iter().map(|row| {
        let [x, y, z, dx, dy, dz] =
            [5, 6, 7, 8, 9, 10].map(|column| row[column].parse::<f64>().unwrap());
        json!({"item": row[4], "x": x, "y": y, "z": z, "dx": dx, "dy": dy, "dz": dz})
    }));
    let plan = json!({
        "problem": converted("--container 260x170x150cm,name=van --support 0"),
        "containers": [{"id": "van", "placements": placements}],
    });
    sandbox
        .run_with_stdin("verify -", plan.to_string())
        .success();
}

#[test]
fn required_boxes_on_a_pallet_that_is_left_over_fail_the_check() {
    let sandbox = with_files();
    let words = "required cargo is not loaded: 8 boxes of \"juice\"";
    let packed = sandbox.run(&format!(
        "pack cargo.json {PALLET} {VAN} --iterations 50 -o plan.json"
    ));
    packed.fails(1, words);
    assert!(
        packed.stdout.starts_with("Loaded 17 of 25 boxes"),
        "{packed:?}"
    );
    assert!(
        packed.stdout.contains("ladder  1 box  fits no pallet"),
        "{packed:?}"
    );
    sandbox.run("verify plan.json").fails(1, words);
}

#[test]
fn a_plan_of_two_stages_stands_for_its_order() {
    let (sandbox, options) = (with_files(), format!("{PALLET} {VAN} --count 2"));
    sandbox
        .run(&format!(
            "pack cargo.json {options} --iterations 20 -o plan.json"
        ))
        .success();
    assert_eq!(sandbox.run("convert plan.json").json(), converted(&options));
    let text = sandbox.read("plan.json");
    assert!(
        text.lines().all(|line| line.matches("\"id\"").count() < 2),
        "{text}"
    );
    let other = sandbox
        .run("convert plan.json --pallet gma-pallet:40in")
        .json();
    assert_eq!(other["pallets"].as_array().unwrap().len(), 1);
    assert_eq!(other["pallets"][0]["id"], "gma-pallet");
}

#[test]
fn pallets_repeat_keep_their_own_stock_and_come_from_fleets_only_by_name() {
    let options = format!("--fleet fleet.json {VAN} --count 3");
    assert_eq!(converted(&options)["pallets"], Value::Null);
    let pallets =
        "--pallet Half,overhang=20mm --pallet eur-pallet:1m --pallet eur-pallet:2m,count=5";
    let problem = converted(&format!("{options} {pallets} --rule interlock=true"));
    let pallets = &problem["pallets"];
    assert_eq!(
        pallets[0],
        json!({"id": "half", "length": 84, "width": 64, "height": 100, "count": 4, "access": "top", "deck": 16, "tare": 9.5, "overhang": 2})
    );
    assert_eq!(
        [&pallets[1]["count"], &pallets[2]["count"]],
        [&json!("unlimited"), &json!(5)]
    );
    assert_eq!(pallets[2]["id"], "eur-pallet-2");
    assert_eq!(problem["rules"]["interlock"], true);
}

#[test]
fn a_trailer_that_shrinks_gives_its_loading_metres() {
    let sandbox = with_files();
    let options = "--container trailer,shrink=length --iterations 200 -o plan.json";
    let summary = sandbox
        .run(&format!("pack cargo.json {PALLET} {options}"))
        .success();
    let plan: Value = serde_json::from_str(&sandbox.read("plan.json")).unwrap();
    let length = plan["containers"][0]["size"][0].as_f64().unwrap();
    assert!(length <= 240.0, "{summary}");
    assert!(
        summary.contains(&format!("Loading metres: {}.", length / 100.0)),
        "{summary}"
    );
}

#[test]
fn a_study_counts_the_user_s_boxes_and_tells_pallets_apart() {
    let sandbox = with_files();
    for pallet in [PALLET, "--pallet eur-pallet:1m,tare=26kg"] {
        let report = sandbox.run(&format!(
            "compare cargo.json {pallet} {VAN} --iterations 20 --results runs.jsonl"
        ));
        assert!(report.success().contains("pallets"));
    }
    let runs = sandbox.read("runs.jsonl");
    let runs: Vec<Value> = runs.lines().flat_map(serde_json::from_str).collect();
    assert_ne!(
        runs[0]["instance"]["fingerprint"],
        runs[1]["instance"]["fingerprint"]
    );
    let figures =
        ["boxes", "required", "pallets", "pallet_cost"].map(|key| runs[0][key].as_f64().unwrap());
    assert_eq!(figures, [17.0, 16.0, 3.0, 3.0]);
    let (juice, ladder) = (60.0 * 40.0 * 50.0, 240.0 * 40.0 * 15.0);
    let loaded = 16.0 * juice + ladder;
    assert_eq!(runs[0]["loaded"], loaded / (24.0 * juice + ladder));
    assert_eq!(runs[0]["fill"], loaded / (240.0 * 100.0 * 150.0));
    assert_eq!(runs[0]["instance"]["by_fill"], false);
}

#[test]
fn a_snapshot_sees_a_box_move_on_its_pallet() {
    let sandbox = with_files();
    sandbox
        .run(&format!(
            "snapshot record two.snap cargo.json {PALLET} {VAN} --iterations 20"
        ))
        .success();
    sandbox.run("snapshot check two.snap").success();
    let text = sandbox.read("two.snap");
    assert!(
        text.contains("with 17 of 25 boxes\npallet \"eur-pallet\"\n"),
        "{text}"
    );
    sandbox.write(
        "two.snap",
        super::edited(&text, "\"juice\" at 0 0 0", "\"juice\" at 1 0 0"),
    );
    let changed = sandbox.run("snapshot check two.snap");
    assert!(
        changed.status == 1 && changed.stdout.contains("on pallet 1 (\"eur-pallet\")"),
        "{changed:?}"
    );
}

#[test]
fn doubtful_pallets_and_settings_are_named() {
    let sandbox = with_files();
    let list = "name,length (cm),width (cm),height (cm),qty,ship loose\nDrum,58,58,88,3,yes\nLadder,240,40,15,1,no\nTins,40,30,20,9,\n";
    let plain = r#"{"units": {"length": "cm"}, "containers": [{"id": "van", "length": 400, "width": 200, "height": 200, "max_weight": 2}],
                    "items": [{"id": "tin", "length": 9, "width": 9, "height": 9}]}"#;
    sandbox.write("list.csv", list).write("plain.json", plain);
    let options = [
        "--pallet 40hc",
        "--pallet euro-pallet:1600mm",
        "--pallet gma-pallet",
        "--pallet eur-pallet:1600",
        "--pallet eur-pallet:1,6m",
        "--pallet eur-pallet:1.6m,overhnag=2cm",
        "--pallet eur-pallet:1.6m,overhang=-2cm",
        "--pallet eur-pallet:1.6m,deck=14kg",
        "--pallet eur-pallet:1.6m,shrink=height",
        "--pallet eur-pallet:1.6m,door=1x1m",
        "--pallet 120x0x100cm",
        "--pallet 120x100x150 -o out.json",
        "--container eur-pallet:1.6m,max_load=20kg",
        "--container trailer,overhang=2cm",
        "--container trailer,shrink=depth",
        "--container trailer,shrink=length,height",
    ];
    let mut lines = options
        .map(|options| format!("convert cargo.json --container 40hc {options}"))
        .to_vec();
    lines.push(format!("convert plain.json {PALLET}"));
    lines.push(format!(
        "convert list.csv --container 40hc {PALLET} -o out.json"
    ));
    insta::assert_snapshot!(sandbox.transcript(&Vec::from_iter(lines.iter().map(String::as_str))));
}

#[test]
fn pallets_without_a_container_are_counted() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "list.csv",
        "name,length (cm),width (cm),height (cm),quantity\ntins,40,40,50,25\n",
    );
    let said = sandbox
        .run("pack list.csv --pallet eur-pallet:1000mm --iterations 50")
        .success();
    assert!(said.contains("Pallets needed: 3."), "{said}");
}
