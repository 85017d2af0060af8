//! The example plugins under the default search. Each rule is measured on the plan, and broken without its plugin.

use moapack_tests::{Outcome, Sandbox, workspace};
use serde_json::{Value, json};

use crate::{command_with, number, placements, run_with};

fn pack_truck(library: &str, options: &str) -> Value {
    let sandbox = Sandbox::default();
    let arguments = format!("pack --iterations 600 --json {options}");
    let mut command = command_with(&sandbox, &[library], &arguments);
    Outcome::of(command.arg(workspace().join("examples/plugins/truck.json"))).json()
}

fn boxes_of<'a>(plan: &'a Value, item: &str) -> Vec<&'a Value> {
    let all = placements(plan).iter();
    all.filter(|placed| placed["item"] == item).collect()
}

fn fill(plan: &Value) -> f64 {
    let volume =
        |of: &Value, sides: [&str; 3]| sides.map(|side| number(of, side)).iter().product::<f64>();
    let cargo = placements(plan)
        .iter()
        .map(|placed| volume(placed, ["dx", "dy", "dz"]));
    cargo.sum::<f64>()
        / volume(
            &plan["problem"]["containers"][0],
            ["length", "width", "height"],
        )
}

#[test]
fn most_contact_fills_a_container_well() {
    let arguments = "pack br7:1 --iterations 300 --placement most-contact --json";
    let fill = fill(&run_with(&["most_contact"], arguments).json());
    assert!(fill > 0.85, "{fill}");
}

#[test]
fn lengthwise_lays_long_items_along_the_container() {
    let plan = pack_truck("lengthwise", "--constraint lengthwise");
    let conduit = boxes_of(&plan, "conduit");
    assert!(!conduit.is_empty() && conduit.iter().all(|placed| placed["dx"] == 210));
    assert!(fill(&plan) > 0.85, "{}", fill(&plan));

    let (sandbox, pack) = (Sandbox::default(), "pack across.json --iterations 9 --json");
    let across = r#"{"containers": [{"id": "slot", "length": 1, "width": 9, "height": 9}],
                     "items": [{"id": "rod", "length": 9, "width": 1, "height": 1}]}"#;
    assert_eq!(
        placements(&sandbox.write("across.json", across).run(pack).json()).len(),
        1
    );
    let mut ruled = command_with(&sandbox, &["lengthwise"], pack);
    let plan = Outcome::of(ruled.args(["--constraint", "lengthwise"])).json();
    assert_eq!(plan["unplaced"][0]["item"], "rod");
}

#[test]
fn hazard_gap_keeps_classes_apart() {
    let least_gap = |plan: &Value| {
        let gap = |a: &Value, b: &Value| {
            let beyond = |a, b, at, extent| number(a, at) - number(b, at) - number(b, extent);
            let gaps = [("x", "dx"), ("y", "dy")]
                .map(|(at, extent)| beyond(a, b, at, extent).max(beyond(b, a, at, extent)));
            gaps[0].max(gaps[1])
        };
        let (thinner, bleach) = (boxes_of(plan, "thinner"), boxes_of(plan, "bleach"));
        let gaps = thinner
            .iter()
            .flat_map(|a| bleach.iter().map(|b| gap(a, b)));
        gaps.fold(f64::INFINITY, f64::min)
    };
    let plan = pack_truck(
        "hazard_gap",
        "--constraint hazard-gap --set constraint.gap=250",
    );
    assert!(
        least_gap(&plan) >= 250.0 && fill(&plan) > 0.8,
        "{}",
        fill(&plan)
    );

    // The two drums are 100 apart if the crate stands between them.
    let sandbox = Sandbox::default();
    let row = r#"{"containers": [{"id": "row", "length": 200, "width": 9, "height": 9}], "items": [
        {"id": "thinner", "length": 50, "width": 9, "height": 9, "attributes": {"hazard_class": 3}},
        {"id": "bleach", "length": 50, "width": 9, "height": 9, "attributes": {"hazard_class": 5}},
        {"id": "crate", "length": 100, "width": 9, "height": 9}]}"#;
    let pack = "pack row.json --iterations 200 --json --constraint hazard-gap --set constraint.gap";
    sandbox.write("row.json", row);
    for (gap, boxes) in [(100, 3), (101, 2)] {
        let mut command = command_with(&sandbox, &["hazard_gap"], &format!("{pack}={gap}"));
        let plan = Outcome::of(&mut command).json();
        assert!(
            least_gap(&plan) >= f64::from(gap) && placements(&plan).len() == boxes,
            "{plan}"
        );
    }
}

#[test]
fn a_low_centre_of_gravity_holds_for_the_whole_load() {
    let centre = |plan: &Value| {
        let (mut weight, mut moment) = (0.0, 0.0);
        for item in plan["problem"]["items"].as_array().unwrap() {
            for placed in boxes_of(plan, item["id"].as_str().unwrap()) {
                weight += number(item, "weight");
                moment +=
                    number(item, "weight") * (number(placed, "z") + number(placed, "dz") / 2.0);
            }
        }
        moment / weight / 220.0
    };
    let plan = pack_truck(
        "low_centre",
        "--constraint low-centre --set constraint.share=0.35",
    );
    assert!(
        centre(&plan) <= 0.350_001 && fill(&plan) > 0.6,
        "{}",
        fill(&plan)
    );
    assert!(centre(&pack_truck("low_centre", "")) > 0.35);
}

#[test]
fn max_tiers_keeps_every_stack_low() {
    let highest_tier = |plan: &Value| {
        let overlaps = |a: &Value, b: &Value, at, extent| {
            number(a, at) < number(b, at) + number(b, extent)
                && number(b, at) < number(a, at) + number(a, extent)
        };
        // A box is loaded after those that carry it.
        let mut tiers: Vec<u32> = Vec::new();
        for upper in placements(plan) {
            let carriers = placements(plan).iter().zip(&tiers).filter(|(lower, _)| {
                number(lower, "z") + number(lower, "dz") == number(upper, "z")
                    && overlaps(lower, upper, "x", "dx")
                    && overlaps(lower, upper, "y", "dy")
            });
            tiers.push(1 + carriers.map(|(_, &tier)| tier).max().unwrap_or(0));
        }
        tiers.into_iter().max().unwrap()
    };
    let plan = pack_truck(
        "max_tiers",
        "--constraint max-tiers --set constraint.tiers=3",
    );
    assert_eq!(highest_tier(&plan), 3);
    assert!(fill(&plan) > 0.6, "{}", fill(&plan));
    assert!(highest_tier(&pack_truck("max_tiers", "")) > 3);
}

fn pack_by_strength(sandbox: &Sandbox, problem: Value) -> Value {
    sandbox.write("cargo.json", problem.to_string());
    let pack = "pack cargo.json --iterations 300 --json";
    Outcome::of(&mut command_with(sandbox, &["bearing_strength"], pack)).json()
}

#[test]
fn bearing_strength_tells_apart_two_turns_with_the_same_extents() {
    // Only the width bears a load, and it is as long as the height.
    let (sandbox, strength) = (Sandbox::default(), json!({"strength": [0, 1, 0]}));
    let mut plan = pack_by_strength(
        &sandbox,
        json!({
            "containers": [{"id": "slot", "length": 50, "width": 30, "height": 60}],
            "items": [{"id": "square", "length": 50, "width": 30, "height": 30, "quantity": 2, "weight": 9, "attributes": strength}]
        }),
    );
    assert_eq!(placements(&plan).len(), 2);
    assert_eq!(placements(&plan)[0]["orientation"], "lhw");
    let verify = |plan: &Value| {
        sandbox.write("plan.json", plan.to_string());
        Outcome::of(&mut command_with(
            &sandbox,
            &["bearing_strength"],
            "verify plan.json",
        ))
        .status
    };
    assert_eq!(verify(&plan), 0);
    for wrong in ["lwh", "wlh"] {
        plan["containers"][0]["placements"][0]["orientation"] = wrong.into();
        assert_eq!(verify(&plan), 1, "{wrong}");
    }
}

#[test]
fn bearing_strength_crushes_no_box_under_a_clearance() {
    let sizes = [[90, 55, 25], [80, 75, 45], [60, 70, 58], [110, 40, 38]];
    let strength = [0.002, 0.006, 0.02];
    let items = sizes
        .iter()
        .enumerate()
        .map(|(id, [length, width, height])| {
            json!({"id": id.to_string(), "length": length, "width": width, "height": height,
               "quantity": 40, "weight": 30, "attributes": {"strength": strength}})
        });
    let plan = pack_by_strength(
        &Sandbox::default(),
        json!({
            "containers": [{"id": "20ft", "length": 587, "width": 233, "height": 220}],
            "rules": {"clearance": 1}, "items": Vec::from_iter(items)
        }),
    );
    assert!(fill(&plan) > 0.6, "{}", fill(&plan));

    let mut boxes = Vec::from_iter(placements(&plan));
    boxes.sort_by(|a, b| number(b, "z").total_cmp(&number(a, "z")));
    let end = |of: &Value, axis: &str| number(of, axis) + number(of, &format!("d{axis}"));
    let overlap = |a, b, axis| number(a, axis) < end(b, axis) && number(b, axis) < end(a, axis);
    // From the top down, the pressure under each box.
    let mut pressures = Vec::new();
    for &own in &boxes {
        let above = boxes.iter().zip(&pressures).filter(|&(&other, _)| {
            number(other, "z") == end(own, "z")
                && overlap(own, other, "x")
                && overlap(own, other, "y")
        });
        let borne = above.fold(0.0, |most, (_, &pressure)| f64::max(most, pressure));
        let size = sizes[own["item"].as_str().unwrap().parse::<usize>().unwrap()];
        let up = size
            .iter()
            .position(|&side| f64::from(side) == number(own, "dz"));
        assert!(borne <= strength[up.unwrap()] + 1e-9, "{own}");
        pressures.push(borne + 30.0 / (number(own, "dx") * number(own, "dy")));
    }
}
