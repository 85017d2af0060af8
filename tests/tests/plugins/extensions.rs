//! The extensions of the ABI stay as they were released.

use abi_stable::StableAbi;
use abi_stable::abi_stability::abi_checking::check_layout_compatibility;
use abi_stable::type_layout::TypeLayout;
use moapack_framework::Budget;
use moapack_framework::abi::{GUIDE_EXTENSION, Guide, PlanExtension};
use moapack_tests::{Outcome, Sandbox, library};
use serde_json::{Value, json};

use crate::command_with;

#[path = "../../compat/pins-v1.rs"]
mod frozen_pins;

const FROZEN: &str = "moapack_plan_v1";

#[test]
#[allow(unsafe_code)]
fn the_live_extensions_are_the_frozen_ones() {
    // SAFETY: the library is this workspace's, has the symbol with this type, and is never closed.
    let frozen = unsafe {
        let library = Box::leak(Box::new(libloading::Library::new(library(FROZEN)).unwrap()));
        **library
            .get::<*const [&TypeLayout; 2]>("EXTENSION_LAYOUTS")
            .unwrap()
    };
    assert_eq!(GUIDE_EXTENSION, moapack_guide_v1::GUIDE_EXTENSION);
    for (live, frozen) in [PlanExtension::LAYOUT, Budget::LAYOUT]
        .into_iter()
        .zip(frozen)
        .chain([(Guide::LAYOUT, moapack_guide_v1::Guide::LAYOUT)])
    {
        for (expected, found) in [(live, frozen), (frozen, live)] {
            if let Err(change) = check_layout_compatibility(expected, found) {
                panic!("an extension has changed; add another instead\n{change}");
            }
        }
    }
}

#[test]
fn the_frozen_plugin_plans_ranks_steers_objects_and_reads_its_budget() {
    let sandbox = Sandbox::default();
    let problem = json!({
        "containers": [{"id": "shelf", "length": 25, "width": 3, "height": 3, "count": 4}],
        "items": [
            {"id": "long", "length": 3, "width": 3, "height": 3, "quantity": 8, "attributes": {"frozen": true}},
            {"id": "short", "length": 2, "width": 3, "height": 3, "quantity": 15}]
    });
    sandbox.write("shelves.json", problem.to_string());
    let parts = ["planner", "objective", "search"].map(|slot| format!("--{slot} frozen-plan"));
    let arguments = format!(
        "pack shelves.json --iterations 50 --json {}",
        parts.join(" ")
    );
    let plan = Outcome::of(&mut command_with(&sandbox, &[FROZEN], &arguments)).json();
    let contents = |loaded: &Value| {
        let boxes = loaded["placements"].as_array().unwrap();
        assert!(
            boxes
                .iter()
                .all(|placed| placed["item"] == boxes[0]["item"])
        );
        format!("{} {}", boxes.len(), boxes[0]["item"].as_str().unwrap())
    };
    let loads = Vec::from_iter(plan["containers"].as_array().unwrap().iter().map(contents));
    assert_eq!(loads, ["12 short", "3 short", "1 long"]);
    let reason = "constraint \"frozen-plan\" objects: seven boxes";
    assert_eq!(
        plan["unplaced"],
        json!([{"item": "long", "quantity": 7, "reason": reason}])
    );
}

#[test]
fn the_pins_extension_keeps_its_name_and_layout() {
    use moapack_framework::abi::{PINS_EXTENSION, Pins};
    assert_eq!(PINS_EXTENSION, frozen_pins::NAME);
    let fields = |layout: &TypeLayout| {
        let fields = layout.get_fields().unwrap().iter();
        let sizes = fields.map(|field| (field.name(), field.layout().size()));
        (layout.size(), Vec::from_iter(sizes))
    };
    assert_eq!(fields(Pins::LAYOUT), fields(frozen_pins::Pins::LAYOUT));
}
