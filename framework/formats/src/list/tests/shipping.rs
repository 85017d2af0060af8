//! Groups, classes and container types.

use super::*;
use crate::{ReadOptions, Source, read_source};

fn list(heading: &str, [first, second]: [&str; 2]) -> String {
    format!("Name;Size (cm);Cartons;{heading}\nRice;60x40x30;5;{first}\nSoap;50x40x30;7;{second}\n")
}

fn items(text: &str, columns: &[&str]) -> Vec<Item> {
    read(text.as_bytes(), &with_columns(columns))
        .ok()
        .unwrap()
        .items
}

#[test]
fn only_a_plain_heading_makes_a_rule() {
    let rules = |heading| {
        let items = items(&list(heading, ["A7", ""]), &[]);
        assert_eq!(
            (&items[1].group, &items[1].class, &items[1].containers),
            (&None, &None, &None)
        );
        [
            items[0].group.is_some(),
            items[0].class.is_some(),
            items[0].containers.is_some(),
        ]
    };
    for heading in [
        "Group",
        "GROUP NO.",
        "Keep together",
        "Loading group",
        "Ladegruppe",
        "同柜",
        "Группа погрузки",
    ] {
        assert_eq!(rules(heading), [true, false, false], "{heading}");
    }
    for heading in ["Class", "Segregation class", "Classe de ségrégation"] {
        assert_eq!(rules(heading), [false, true, false], "{heading}");
    }
    assert_eq!(rules("Allowed containers"), [false, false, true]);
    for heading in [
        "Product group",
        "Packing group",
        "Warengruppe",
        "Order no.",
        "Hazard class",
        "Freight class",
        "Container",
        "Container type",
    ] {
        assert_eq!(rules(heading), [false; 3], "{heading}");
    }
}

#[test]
fn a_heading_or_cells_that_leave_doubt_get_a_warning() {
    check(&[
        (
            list("Group", ["Food", "Care"]),
            "warning ... may only sort the products ... --column ignore=",
        ),
        (list("Loading group", ["1.1", "11"]), "quiet"),
        (
            list("Loading group", ["Order 7", "ORDER 7."]),
            "warning ... row 3 ... is not the \"Order 7\" above",
        ),
        (
            list("Class", ["food", "ｆｏｏｄ"]),
            "warning ... row 3 ... is not the \"food\" above",
        ),
        (
            list("Keep together", ["yes", "no"]),
            "warning ... is not read",
        ),
    ]);
    check_with(
        &with_columns(&["group=Group"]),
        &[(list("Group", ["Food", "Care"]), "quiet")],
    );
}

#[test]
fn a_named_column_becomes_a_rule_and_keeps_what_it_was() {
    let hazards = items(
        &list("Hazard class", ["3", "5.1"]),
        &["class=Hazard class", "group=Name"],
    );
    let soap = &hazards[1];
    assert_eq!(
        (
            soap.id.as_str(),
            soap.group.as_deref(),
            soap.class.as_deref()
        ),
        ("Soap", Some("Soap"), Some("5.1"))
    );
    assert_eq!(soap.attributes["hazard_class"].as_str(), "5.1");
    let orders = items(&list("PO", ["0045", "0046"]), &["group=PO"]);
    assert_eq!(orders[0].group.as_deref(), Some("0045"));
}

#[test]
fn the_contents_of_a_mixed_carton_must_agree() {
    let mixed = |first: &str, second: &str| {
        format!(
            "C/No.;Name;Size (cm);Cartons;Class\n1-5;Rice;60x40x30;5;{first}\n1-5;Soap;;;{second}\n"
        )
    };
    assert_eq!(
        items(&mixed("", "poison"), &[])[0].class.as_deref(),
        Some("poison")
    );
    check(&[(
        mixed("food", "poison"),
        "refused ... row 3 ... shares its cartons",
    )]);
}

#[test]
fn container_types_are_matched_with_the_options_whatever_their_case() {
    let read = |cells| {
        let options = ReadOptions {
            containers: ["20ft", "40hc"].map(|name| name.parse().unwrap()).into(),
            ..ReadOptions::default()
        };
        read_source(
            &Source::new("list.csv", list("Allowed containers", cells))?,
            &options,
        )
    };
    let items = read(["40HC / 20ft", "any"]).unwrap().problem.items;
    assert_eq!(
        (&items[0].containers, &items[1].containers),
        (&Some(vec!["40hc".into(), "20ft".into()]), &None)
    );
    let message = read(["reefer", ""]).unwrap_err().to_string();
    assert!(
        message.contains("item \"Rice\": containers has \"reefer\""),
        "{message}"
    );
}

#[test]
fn a_class_that_is_not_kept_apart_after_all_is_noted() {
    let notes = |cells, rules: &[&str]| {
        let options = ReadOptions {
            containers: vec!["40hc".parse().unwrap()],
            rules: rules.iter().map(|rule| rule.parse().unwrap()).collect(),
            ..ReadOptions::default()
        };
        let source = Source::new("list.csv", list("Class", cells) + "Salt;9x9x9;1;food\n").unwrap();
        read_source(&source, &options).unwrap().notes[1..].join("\n")
    };
    let apart = ["apart=food,poison"];
    assert_eq!(notes(["food", "poison"], &apart), "");
    assert!(notes(["food", "poison"], &[]).contains("none are kept apart"));
    assert!(notes(["food", "poisen"], &apart).contains("no item has: \"poison\""));
    assert!(notes(["Food", "poison"], &apart).contains("apart from nothing: \"Food\""));
}

#[test]
fn boxes_go_loose_only_under_a_plain_heading_or_a_named_one() {
    let loose = |heading, cells, columns: &[&str]| {
        let items = items(&list(heading, cells), columns);
        [items[0].loose, items[1].loose]
    };
    for heading in [
        "Loose",
        "Ship loose",
        "Not palletised",
        "Ohne Palette",
        "不打托",
    ] {
        assert_eq!(
            loose(heading, ["yes", "no"], &[]),
            [true, false],
            "{heading}"
        );
    }
    for heading in ["Loose pieces", "Palletised", "Floor load", "Bulk"] {
        assert_eq!(loose(heading, ["yes", "no"], &[]), [false; 2], "{heading}");
    }
    assert_eq!(loose("Loose", ["1", "14"], &[]), [false; 2]);
    assert_eq!(loose("Bulk", ["", "x"], &["loose=Bulk"]), [false, true]);
    check_with(
        &with_columns(&["loose=Bulk"]),
        &[(
            list("Bulk", ["yes", "some"]),
            "refused ... row 3 ... neither yes nor no",
        )],
    );
}

#[test]
fn a_limit_on_layers_is_a_stack_load_only_where_the_weight_is_known() {
    let limits = |text: &str| {
        let limits = |item: Item| (item.max_layers, item.max_load.map(|load| load.to_string()));
        Vec::from_iter(items(text, &[]).into_iter().map(limits))
    };
    let weightless = [(Some(4), None), (None, Some("0".to_owned()))];
    assert_eq!(limits(&list("Max layers", ["4", "1"])), weightless);
    assert_eq!(
        limits(&list("Remarks", ["max 4 high", "do not stack"])),
        weightless
    );
    assert_eq!(
        limits(&list("Weight (kg);Max layers", ["2.5;4", "0;3"])),
        [(None, Some("7.5".to_owned())), (Some(3), None)]
    );
    let footer = list("Remarks", ["max 2 layers", ""]) + "Max 3 layers\n";
    assert_eq!(limits(&footer), [(Some(2), None), (Some(3), None)]);
}

#[test]
fn stack_codes_and_article_numbers_reach_the_items() {
    let items = items(&list("Stack code;Article no.", ["cage;A-17", ";"]), &[]);
    let keys = |item: &Item| [item.stack.clone(), item.code.clone()];
    assert_eq!(
        keys(&items[0]),
        ["cage", "A-17"].map(|text| Some(text.to_owned()))
    );
    assert_eq!(keys(&items[1]), [None, None]);
}

#[test]
fn sets_and_extra_boxes_are_read_under_headings_that_say_so() {
    let keys = |heading, cells| {
        let item = items(&list(heading, cells), &[]).remove(0);
        (item.set, item.per_set, item.extra)
    };
    let suite = (Some("suite".to_owned()), Some(4), 9);
    assert_eq!(
        keys("Set name;Cartons per set;Top up", ["suite;4;9", ";;"]),
        suite
    );
    assert_eq!(keys("set;per_set;extra", ["suite;4;9", ";;"]), suite);
    assert_eq!(keys("Lot size;Extra", ["0;strap", "2;3"]), (None, None, 0));
    assert_eq!(keys("Extra", ["12.5", "3"]), (None, None, 0));
}
