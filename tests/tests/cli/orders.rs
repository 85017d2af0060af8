//! `--each`, `--articles`, and fleets and tariffs as spreadsheets.

use std::fmt::Write;

use moapack_formats::json::read_plan;
use moapack_framework::host::verify;
use moapack_tests::Sandbox;
use serde_json::json;

const SHOP: &str = "--articles articles.csv --fleet cartons.csv --count unlimited --tariff tariff.csv --divisor 5000cm3/kg";

fn shop(orders: &str) -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write("orders.csv", orders);
    sandbox.write("articles.csv", "SKU,Name,Size (cm),Weight (kg),Fragile\nM1,mug,10x10x10,0.4,\nV1,=vase,10x10x20,1,yes\nL1,ladder,200x40x10,9,");
    sandbox.write("cartons.csv", "Name,Length (cm),Width (cm),Height (cm),Tare (g),Cost\nsmall,20,10,10,50,0.2\nlarge,30,20,20,200,0.5");
    sandbox.write("tariff.csv", "Up to (kg),Price\n1,4\n5,6\n10,20");
    sandbox
}

#[test]
fn each_order_gets_its_parcels_in_the_order_of_the_list() {
    let sandbox = shop("Order,SKU,Quantity\nB,M1,1\nA,V1,1\nB,m1,1\nC,L1,1\n,M1,1\nD,M1,2\nA,M1,3");
    let command = format!(
        "pack orders.csv --each Order {SHOP} -o parcels.csv -o parcels.jsonl -o parcels.xlsx"
    );
    insta::assert_snapshot!(
        sandbox.transcript(&[&format!("{command} --threads 3")]) + &sandbox.read("parcels.csv")
    );
    let lines = sandbox.read("parcels.jsonl");
    assert!(
        lines
            .lines()
            .all(|line| verify(&read_plan(line).unwrap()).is_empty())
    );
    assert_eq!(
        sandbox
            .run(&format!("{command} --threads 1 --json"))
            .success(),
        lines
    );
    assert!(
        std::fs::read(sandbox.path("parcels.xlsx"))
            .unwrap()
            .starts_with(b"PK")
    );
}

#[test]
fn a_joined_list_is_split_too_and_gets_a_note_if_it_is_not() {
    let sandbox = shop(
        "Order no.,Item,L (cm),W (cm),H (cm),Qty\n1,mug,10,10,10,1\n2,mug,10,10,10,2\n2,mug,5,5,5,1",
    );
    let summary = sandbox
        .run("pack orders.csv --each Order_no --fleet cartons.csv --count unlimited -o parcels.csv")
        .success();
    assert!(
        summary.starts_with("Packed 2 orders into 3 parcels"),
        "{summary}"
    );
    assert!(sandbox.read("parcels.csv").contains("1 x mug (2)"));
    let has_note = |container: &str| {
        sandbox
            .run(&format!("convert orders.csv {container}"))
            .stderr
            .contains("pack each order by itself")
    };
    assert!(has_note("--fleet cartons.csv") && !has_note("--container 20ft"));
}

#[test]
fn lines_of_one_article_add_up_and_keep_what_the_list_says() {
    let sandbox = shop(
        "Invoice 7\nArticle no.;Cartons;Stop;Carton weight (g)\nM1;2;1;450\nV1;1;2;1100\nM1;3;1;450\nM1;1;2;450\nTotal;7",
    );
    let outcome = sandbox.run("convert orders.csv --articles articles.csv --container 20ft");
    assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
    let items = outcome.json()["items"].take();
    let shown = |key: &str| {
        Vec::from_iter(
            items
                .as_array()
                .unwrap()
                .iter()
                .map(|item| item[key].clone()),
        )
    };
    assert_eq!(
        json!([
            shown("code"),
            shown("quantity"),
            shown("weight"),
            shown("stop"),
            shown("max_load")
        ]),
        json!([
            ["M1", "V1", "M1"],
            [5, 1, 1],
            [450, 1100, 450],
            [null, 2, 2],
            [null, 0, null]
        ])
    );
}

#[test]
fn a_long_file_gives_each_order_its_own_lines() {
    let mut list = "Order,SKU,Quantity\n".to_owned();
    (0..16_000).for_each(|line| _ = writeln!(list, "{},M1,{}", line / 2, line % 3 + 1));
    let sandbox = shop(&list);
    let mut options = moapack_formats::ReadOptions::default();
    options.containers.push("20ft".parse().unwrap());
    options.articles = moapack_formats::Source::open(sandbox.path("articles.csv")).ok();
    let orders = moapack_formats::read_each(
        &moapack_formats::Source::new("list", list).unwrap(),
        "Order",
        &options,
    )
    .unwrap();
    let expected =
        (0..8_000_u64).map(|order| (order.to_string(), 2 * order % 3 + (2 * order + 1) % 3 + 2));
    assert!(
        orders
            .iter()
            .map(|(name, problem)| (name, problem.boxes()))
            .eq(expected)
    );
}

#[test]
fn fleets_and_tariffs_are_read_in_their_usual_forms() {
    let sandbox = shop("SKU,Quantity\nM1,1");
    sandbox.write("cartons.csv", "Our boxes\nSize;Outer L (cm);Inner L (cm);Inner W (cm);Inner H (cm);Wall (mm);Max weight (kg);Empty weight (kg);Price;In stock\nXL;31;30;20;12,5;5;10;0,25;0,40 €;7");
    sandbox.write(
        "tariff.csv",
        "From (kg);To (kg);EUR\n0;0,5;3,10\n0,5;2;4,00\nAll prices without tax",
    );
    let problem = sandbox
        .run("convert orders.csv --articles articles.csv --fleet cartons.csv --tariff tariff.csv")
        .json();
    assert_eq!(
        problem["containers"],
        json!([{"id": "XL", "length": 30, "width": 20, "height": 12.5, "count": 7, "max_weight": 10, "cost": 0.4, "tare": 0.25, "wall": 0.5}])
    );
    assert_eq!(
        problem["tariff"]["bands"],
        json!([{"up_to": 0.5, "price": 3.1}, {"up_to": 2, "price": 4}])
    );
}

#[test]
fn what_is_unclear_is_refused_before_any_order_is_packed() {
    let sandbox = shop("Order,SKU,Quantity\nA,X9,1\nA,M1,1\nB,X8,2\nB,X9,1");
    sandbox.write("good.csv", "Order,SKU,Quantity\nA,M1,1");
    sandbox.write("wide.csv", "Order,SKU,Quantity\nA,M1,1,000");
    sandbox.write("twice.csv", "SKU,Size (cm)\nM1,1x2x3\nM1,1x2x4");
    sandbox.write(
        "weight.csv",
        "Name,Size (cm),Weight (kg)\nsmall,20x10x10,0.1",
    );
    sandbox.write("outer.csv", "Name,Outer size (cm)\nsmall,20x10x10");
    sandbox.write("zones.csv", "Weight (kg),Zone 1,Zone 2\n1,4,5");
    sandbox.write("torn.csv", "Weight (kg),Price\nn/a,4\n2,5");
    sandbox.write("open.csv", "Weight (kg),Price\n1,4\neach further kg,0.5");
    let refusals = [
        format!("pack orders.csv --each Order {SHOP} -o parcels.csv"),
        format!("pack good.csv --each Customer {SHOP}"),
        format!("pack wide.csv --each Order {SHOP}"),
        format!("pack good.csv --each Order {SHOP} -o plan.html"),
        format!("pack good.csv --each Order {SHOP} -o tariff.csv"),
        "pack good.csv --each Order --fleet cartons.csv".to_owned(),
        "pack good.csv --articles twice.csv --container 20ft".to_owned(),
        "pack br1:1 --fleet weight.csv".to_owned(),
        "pack br1:1 --fleet outer.csv".to_owned(),
        "pack br1:1 --tariff zones.csv".to_owned(),
        "pack br1:1 --tariff open.csv".to_owned(),
        "pack br1:1 --tariff torn.csv".to_owned(),
    ];
    insta::assert_snapshot!(sandbox.transcript(&refusals.each_ref().map(String::as_str)));
    assert!(!sandbox.path("parcels.csv").exists());
    let skipped = sandbox.run(&format!(
        "pack orders.csv --each Order {SHOP} --skip-unsized"
    ));
    assert!(
        skipped.stderr.contains("not loaded") && skipped.stdout.starts_with("Packed 1 order "),
        "{skipped:?}"
    );
}

#[test]
fn full_width_digits_are_digits_in_orders_and_tariffs() {
    let sandbox = shop("Order,SKU,Quantity\n７,M1,1\n7,M1,1");
    sandbox.write("wide.csv", "Up to (kg),Price\n１,4\n5,9");
    let options = "--articles articles.csv --container 20x10x10cm,cost=0 --tariff wide.csv";
    let shown = sandbox
        .run(&format!("pack orders.csv --each Order {options}"))
        .success();
    assert!(
        shown.starts_with("Packed 1 order into 1 parcel") && shown.contains(" 4"),
        "{shown}"
    );
}

#[test]
fn the_first_plan_has_the_warnings_of_the_list() {
    let sandbox = shop(
        "Order,Item,L (cm),W (cm),H (cm),Qty,Weight (kg)\n1,mug,10,10,10,1,0.4\n2,cup,10,10,10,2,400",
    );
    let lines = sandbox
        .run("pack orders.csv --each Order --container 30x30x30cm --json")
        .success();
    let plans = Vec::from_iter(lines.lines().map(|line| read_plan(line).unwrap()));
    assert_eq!((plans[0].warnings.len(), plans[1].warnings.len()), (1, 0));
}
