//! A forwarder's rules in JSON, `--rule`, `--container` and `--fleet`.

use moapack_tests::{Sandbox, workspace};
use serde_json::{Value, json};

const CARGO: &str = r#"{"units": {"length": "cm", "weight": "kg"}, "items": [
    {"id": "crate", "length": 120, "width": 100, "height": 235, "quantity": 12, "weight": 1000, "orientations": "upright"}]}"#;

fn with_files() -> Sandbox {
    let sandbox = Sandbox::default();
    let fleet = std::fs::read(workspace().join("examples/fleet.json")).unwrap();
    sandbox
        .write("cargo.json", CARGO)
        .write("fleet.json", fleet);
    sandbox
}

fn converted(options: &str) -> Value {
    with_files()
        .run(&format!("convert cargo.json {options}"))
        .json()
}

#[test]
fn every_key_is_written_as_it_was_read() {
    let rules =
        json!({"support": 1, "clearance": 0.5, "heavy_below": true, "apart": [["food", "poison"]]});
    let containers = json!([{
        "id": "semi", "length": 136, "width": 25, "height": 27, "door": {"width": 24, "height": 26},
        "access": "top", "count": 1, "max_boxes": 9, "kingpin": 16.7,
        "axles": [{"id": "steer", "x": -16.6, "empty": 60, "min": 50, "max": 75}, {"id": "drive", "x": 21, "max": 115}, {"id": "rear", "x": 93, "max": 240}]
    }]);
    let items = json!([{"id": "rice", "length": 9, "width": 8, "height": 7, "quantity": 1, "group": "order 7", "containers": ["semi"], "class": "food"}]);
    let problem = json!({"version": 1, "rules": rules, "containers": containers, "items": items});
    let plan =
        Sandbox::default().run_with_stdin("pack - --iterations 10 --json", problem.to_string());
    assert_eq!(plan.json()["problem"], problem);
}

#[test]
fn named_containers_have_doors_that_can_be_changed_or_dropped() {
    let left = |container: &str| {
        let command = format!("pack cargo.json --container {container} --iterations 50 --json");
        with_files().run(&command).json()["unplaced"].take()
    };
    assert_eq!(
        left("40ft"),
        json!([{"item": "crate", "quantity": 12, "reason": "does not pass the door"}])
    );
    for container in ["40hc", "40ft,door=none", "40ft,door=2340x2350mm", "53ft"] {
        assert_eq!(left(container), json!([]), "{container}");
    }
}

#[test]
fn the_semi_trailer_has_axles_and_the_trailer_says_that_it_has_none() {
    let summary = |container| {
        with_files()
            .run(&format!(
                "pack cargo.json --container {container} --iterations 200"
            ))
            .success()
    };
    let (plain, semi) = (summary("trailer"), summary("semi-trailer"));
    assert!(plain.contains("axle loads were not checked"), "{plain}");
    assert!(
        semi.starts_with("Loaded 12 of 12 boxes")
            && semi.contains(" of 11500 kg")
            && !semi.contains("not checked"),
        "{semi}"
    );
}

#[test]
fn settings_describe_a_vehicle_in_any_units() {
    let settings = "access=top,max_boxes=8,axle=front:-1.2m:4.5t:7t:3t,axle=rear:460:3000:11.5t";
    let container =
        converted(&format!("--container 7.2x2.4x2.5m,name=rigid,{settings}"))["containers"][0]
            .take();
    assert_eq!(
        (&container["access"], &container["max_boxes"]),
        (&json!("top"), &json!(8))
    );
    assert_eq!(
        container["axles"],
        json!([{"id": "front", "x": -120, "empty": 4500, "min": 3000, "max": 7000}, {"id": "rear", "x": 460, "empty": 3000, "max": 11500}])
    );
    let changed =
        converted("--container semi-trailer,axle=drive:214:4107:13t")["containers"][0].take();
    assert_eq!(
        (&changed["axles"][1]["max"], &changed["kingpin"]),
        (&json!(13000), &json!(167))
    );
}

#[test]
fn a_fleet_is_picked_from_by_name_or_offered_whole() {
    let containers =
        |options| converted(&format!("--fleet fleet.json {options}"))["containers"].take();
    let (all, picked) = (
        containers(""),
        containers("--container Rigid,count=1 --container 20ft"),
    );
    assert_eq!(
        [
            &all[0]["id"],
            &all[1]["id"],
            &picked[0]["id"],
            &picked[1]["id"]
        ],
        ["van", "rigid", "rigid", "20ft"]
    );
    assert_eq!(
        (&all[1]["count"], &all[1]["axles"][0]["x"]),
        (&json!(3), &json!(-90))
    );
    assert_eq!(all[0]["obstacles"][1]["y"], 157);
    assert_eq!(
        (&picked[0]["count"], &picked[0]["door"]),
        (&json!(1), &json!({"width": 240, "height": 238}))
    );
}

#[test]
fn rules_are_given_one_by_one() {
    let options = "--rule clearance=20mm --rule heavy-below --rule balance=5% --rule support=0.8 --rule guillotine=yes \
                   --rule apart=a,b --rule apart=none --rule apart=food,poison --rule apart=food,tyres";
    assert_eq!(
        converted(&format!("--container 40hc {options}"))["rules"],
        json!({"support": 0.8, "guillotine": true, "balance": 0.05, "clearance": 2, "heavy_below": true,
               "apart": [["food", "poison"], ["food", "tyres"]]})
    );
}

#[test]
fn doubtful_and_contradictory_options_are_named() {
    let sandbox = with_files();
    sandbox
        .write(
            "flat.json",
            sandbox
                .read("fleet.json")
                .replace("\"height\": 1900", "\"height\": 0"),
        )
        .write(
            "apart.json",
            CARGO.replace(
                "\"items\"",
                r#""rules": {"apart": ["food", "poison"]}, "items""#,
            ),
        );
    let options = [
        "--container 40hc --rule clearence=2cm",
        "--container 40hc --rule clearance=30cm",
        "--container 40hc --rule clearance=2 -o out.json",
        "--container 40hc --rule balance=5",
        "--container 40hc --rule heavy_below=maybe",
        "--container 40hc --rule apart=food",
        "--container 40hc --rule apart=food,poison -o out.json",
        "--container 40hc,door=2340",
        "--container 40hc,access=roof",
        "--container 40hc,max_boxes=0",
        "--container trailer,axle=rear:9m:5t",
        "--container trailer,axle=rear:9m:5t:24t",
        "--container semi-trailer,kingpin=12m",
        "--fleet fleet.json --container rigit",
        "--fleet flat.json",
        "--fleet cargo.json",
        "--fleet missing.json",
        "--fleet fleet.json -o fleet.json",
    ];
    let mut lines = options
        .map(|options| format!("convert cargo.json {options}"))
        .to_vec();
    lines.push("convert apart.json --container 40hc".into());
    insta::assert_snapshot!(sandbox.transcript(&Vec::from_iter(lines.iter().map(String::as_str))));
}
