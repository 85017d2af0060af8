//! Sets, extra boxes and tariffs in lists, options and the summary.

use moapack_tests::Sandbox;
use serde_json::json;

const HEADINGS: &str = "item,length (cm),width (cm),height (cm),weight (kg),quantity";

fn with_list(more: &str, rows: &str) -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write("order.csv", format!("{HEADINGS}{more}\n{rows}\n"));
    sandbox
}

#[test]
fn the_summary_counts_the_sets_and_says_which_extra_boxes_to_order() {
    let rows = "table,10,10,10,1,3,suite,1,\nchair,10,10,10,1,12,suite,4,\nlamp,10,10,10,1,2,,,50";
    let pack = "pack order.csv --container 30x30x30cm --iterations 300";
    insta::assert_snapshot!(with_list(",set,per set,extra", rows).transcript(&[pack]));
}

#[test]
fn the_summary_has_each_parcel_s_billed_weight_and_price() {
    let pack = "pack order.csv --container 30x20x10cm,tare=200g,wall=5mm,cost=0.5,count=unlimited --iterations 1500";
    let packs = [
        "--tariff 2kg=3.90,7kg=5,13kg=12 --divisor 5000cm3/kg",
        "--divisor 5000cm3/kg",
        "--tariff 2kg=3.90 --divisor 5000",
        "--tariff 7kg=5,2kg=4",
    ];
    let lines = packs.map(|options| format!("{pack} {options}"));
    let sandbox = with_list("", "tin,10,10,10,2,6");
    insta::assert_snapshot!(sandbox.transcript(&lines.each_ref().map(String::as_str)));
}

#[test]
fn a_tariff_is_converted_to_the_cargo_s_units() {
    let convert =
        "convert order.csv --container 30x20x10cm --tariff 500g=3,2kg=4.5 --divisor 5000000mm3/kg";
    let bands = json!([{"up_to": 0.5, "price": 3}, {"up_to": 2, "price": 4.5}]);
    let problem = with_list("", "tin,10,10,10,2,6").run(convert).json();
    assert_eq!(problem["tariff"], json!({"divisor": 5000, "bands": bands}));
}
