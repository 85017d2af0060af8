use moapack_framework::model::Orientation;

use super::*;

const BOTH: &str = "cm kg: Lamp 50x40x30 10 7.5; Fan 60x40x20 4 6.";

/// Two good rows, with more between and after them.
fn around(between: &str, after: &str) -> String {
    format!(
        "Item;L (cm);W (cm);H (cm);Cartons;Kg/ctn\nLamp;50;40;30;10;7.5\n{between}\nFan;60;40;20;4;6\n{after}"
    )
}

#[test]
fn totals_headings_and_footers_are_not_cargo() {
    let cases = [
        ("", "TOTAL;;;;14;99"),
        (";;;;10;", ";;;;14;13.5"),
        (
            "Subtotal lamps;;;;10;75",
            "Total fans;;;;4;24\nGrand total;;;;14;99",
        ),
        ("小计;;;;10", ";;;合计：;14箱;99 kg"),
        ("", "Total;110;80;50;14;13.5"),
        ("", ";110;80;50;14;13.5"),
        ("", "Total: 14 cartons"),
        (";;;;#DIV/0!;0", "Total 14 cartons;;;;14"),
        ("", "Total;-;-;-;14;-"),
        (
            "Kitchen",
            "Gross weight:;99 kg\nContainer no.;ABCU1234567\n;;;Signature\n1. Goods remain ours until paid",
        ),
        ("Page 2\nItem;L (cm);W (cm);H (cm);Cartons;Kg/ctn", ""),
        ("Radio;;;;0;", "\nTel;0574 8888"),
    ];
    for (between, after) in cases {
        let list = around(between, after);
        check(&[(&list, BOTH)]);
        assert!(
            !outcome(&list, &ListOptions::default()).contains("add up"),
            "{list}"
        );
    }
}

#[test]
fn doubtful_rows_get_a_note() {
    check(&[
        (
            around("", "Total;;;;15;"),
            "the total in row 5 gives 15 for \"Cartons\", but the rows add up to 14",
        ),
        (around("", ";;;;15;"), "Fan 60x40x20 4 6. ... gives 15"),
        (
            around("Radio;1;1;1;0;1", ""),
            "row 3: left out, as the quantity is 0",
        ),
        (
            around("Radio", ""),
            "skipped rows without cargo: 3 \"Radio\"",
        ),
        (around("Radio;9;9;9;1;", ""), "row 3: no weight"),
        (
            around("Radio;9;9;9;1;900", ""),
            "row 3: a carton is denser than steel",
        ),
        (
            "Item,Size (cm),Pcs,Pcs/ctn\nLamp,5x4x3,41,4".into(),
            "Lamp 5x4x3 11 0. ... do not divide evenly",
        ),
        (
            "Item,Size (cm),Pcs,Pcs/ctn,Ctns\nLamp,5x4x3,40,4,9".into(),
            "Lamp 5x4x3 9 0. ... does not match the pieces",
        ),
        (
            "Item,Size (cm),Ctns,CBM\nLamp,50x40x30,10,2.4".into(),
            "stated volume does not match",
        ),
        (
            "C/No,Item,Pcs,Size (cm)\n1,Lamp,2,5x4x3\n1,Shade,2,\n2-4,Fan,9,6x4x2".into(),
            "Lamp 5x4x3 1 0; Fan 6x4x2 3 0. ... row 3: taken as more contents",
        ),
    ]);
}

#[test]
fn a_bad_cell_is_named_by_row_column_and_content() {
    check(&[
        (
            around("Radio;9;ask;9;1;1", ""),
            "refused: row 3, column C (\"W (cm)\"): \"ask\" is not a number",
        ),
        (around("Radio;?;?;?;?;", ""), "refused: row 3, column B"),
        (
            around("Radio;;;;10;1", ""),
            "refused: row 3, column B (\"L (cm)\"): the cell is empty",
        ),
        (around("", "Radio;9"), "refused: row 5, column C"),
        (
            around("", "Total care kit;;;;3;1"),
            "refused: row 5, column B",
        ),
        (around(";;;;3;1", ""), "refused: row 3"),
        (around("Radio;9;9;9;;1", ""), "refused: row 3, column E"),
        (
            around("Radio;9;9;9;2.5;1", ""),
            "refused ... \"2.5\" is not a whole number",
        ),
        (
            around("Radio;9;9;9;-2;1", ""),
            "refused ... \"-2\" must not be negative",
        ),
        (
            around("Radio;9;0;9;2;1", ""),
            "refused ... \"0\" must be more than 0",
        ),
        (around("Radio;9;40/45;9;2;1", ""), "refused ... \"40/45\""),
        (around("Radio;9;40-45;9;2;1", ""), "refused ... \"40-45\""),
        (
            around("Radio;9;12. Mai;9;2;1", ""),
            "refused ... \"12. Mai\"",
        ),
        (around("Radio;9;9;9;#REF!;1", ""), "refused ... \"#REF!\""),
        (around("Radio;9;9;9;2;3 oz", ""), "refused ... \"3 oz\""),
        (
            around("Radio;9;9;9;2;1;5", ""),
            "refused: row 3 has 7 cells",
        ),
        (
            around("\"Radio;9;9;9;2;1", ""),
            "refused: row 3: a quotation mark",
        ),
        (
            around("Radio;\x1b[2J;9;9;2;1", ""),
            "refused ... \\u{1b}[2J",
        ),
        (
            around("Radio;9;9;9;1000000;1", ""),
            "refused ... limit is 1000000",
        ),
        (
            "\r\n\r\nItem,Size,Qty\r\n\r\n\"a\r\nb\",1x2x3,1\r\nc,1x2,1".into(),
            "refused: row 6, column B ... is not a size",
        ),
        (
            "Item,Size,Qty\na,1x2x3 cm,1\nb,1x2x3,1".into(),
            "refused: row 3 ... --unit",
        ),
    ]);
}

#[test]
fn names_that_look_like_totals_or_repeat_stay_cargo() {
    check(&[
        (
            around("Total care kit;9;9;9;10;1", ""),
            "; Total care kit 9x9x9 10 1;",
        ),
        (
            around("", "Total;9;9;9;14;1"),
            "; Total 9x9x9 14 1. ... row 5: called a total",
        ),
        (
            around("Total 5W-30;9;?;9;3;1", ""),
            "refused: row 3, column C",
        ),
        (around("Radio,9,9,9,3,1", ""), "refused: row 3"),
        (
            around("Lamp;9;9;9;1;1", "Lamp (2);8;8;8;1;1\n;7;7;7;1;1"),
            "; Lamp (3) 9x9x9 ... ; Lamp (2) 8x8x8 ... ; item 5 7x7x7",
        ),
        (
            "SKU,Name,Size\nA1,Lamp,1x2x3\nA2,Lamp,1x2x3".into(),
            "Lamp A1 1x2x3 1 0; Lamp A2 1x2x3 1 0.",
        ),
    ]);
}

#[test]
fn a_second_header_sets_new_columns() {
    check(&[(
        around("Item;H (mm);W (mm);L (mm);Cartons;Kg/ctn", ""),
        "mm kg: Lamp 500x400x300 10 7.5; Fan 20x40x60 4 6.",
    )]);
}

#[test]
fn numbers_are_read_as_people_write_them() {
    let cases = [
        ("1\u{a0}100,5", "mm -: A 1100.5x"),
        ("1'100", "mm -: A 1100x"),
        ("1.100,5", "mm -: A 1100.5x"),
        ("1,100.5", "mm -: A 1100.5x"),
        ("0,125", "mm -: A 0.125x"),
        ("'52.499999999999993", "mm -: A 52.5x"),
        ("1.1E+03", "mm -: A 1100x"),
        ("1.1 m", "mm -: A 1100x2x3"),
        ("12½\"", "mm -: A 317.5x2x3"),
        ("12-3/8 in.", "mm -: A 314.325x"),
        ("5′ 6″", "mm -: A 1676.4x"),
        ("5 ft 6 1/2 in", "mm -: A 1689.1x"),
        ("1 10", "refused"),
        ("1,10,0", "refused"),
    ];
    check(
        &cases.map(|(cell, expected)| (format!("Item\tL\tW\tH (mm)\nA\t{cell}\t2\t3"), expected)),
    );
    check(&[(
        "Item;Size;Weight\nA;2' x 18\" x 1';1 lb\nB;1x2x3in;500 g",
        "in kg: A 24x18x12 1 0.45359237; B 1x2x3 1 0.5.",
    )]);
}

#[test]
fn a_separator_before_three_digits_is_settled_by_evidence_or_refused() {
    let list = |length, count, weight| {
        format!("Item;L (mm);W (mm);H (mm);Qty;Weight (kg)\nA;{length};400;300;{count};{weight}")
    };
    check(&[
        (list("1.100", "2", "7,5"), "A 1100x400x300 2 7.5."),
        (list("1,100", "2", "7.5"), "A 1100x400x300 2 7.5."),
        (
            list("1,100", "2", "7,5"),
            "A 1100x400x300 2 7.5. ... warning ... --decimal",
        ),
        (
            list("500", "2", "7.250"),
            "A 500x400x300 2 7.25. ... warning ... denser than steel",
        ),
        (list("50.500", "2", "7"), "A 50.5x400x300 ... warning"),
        (
            list("15.500", "2", "7"),
            "refused: row 2, column B ... --decimal",
        ),
        (list("500,5", "2", "7,250"), "A 500.5x400x300 2 7.25."),
        (list("1.100", "1.250", "7"), "A 1100x400x300 1250 7."),
        (
            list("1.100", "2", "7"),
            "A 1100x400x300 ... warning: row 2, column B ... \"1.100\" ... --decimal",
        ),
        (
            "Item,Size (mm),Weight (kg)\nA,\"1,100x400x300\",7.250".into(),
            "A 1100x400x300 1 7.25.",
        ),
    ]);
    let comma = with([Answer::Decimal(DecimalMark::Comma)]);
    check_with(&comma, &[(list("1.100", "2", "7"), "A 1100x400x300 2 7.")]);
}

fn item_with(heading: &str, cell: &str) -> Item {
    let list = format!("Item\tSize (cm)\tQty\tWeight (kg)\t{heading}\nA\t50x40x30\t1\t5\t{cell}");
    read(list.as_bytes(), &ListOptions::default())
        .unwrap()
        .items
        .remove(0)
}

#[test]
fn every_item_key_has_a_column() {
    let nothing_on_top = [
        ("Stackable", "No"),
        ("Fragile?", "x"),
        ("Nicht stapelbar", "ja"),
        ("No apilable", "sí"),
        ("是否可堆叠", "否"),
        ("Gerbable", "non gerbable"),
        ("Remarks", "Blue, do not stack"),
        ("max_load", "0"),
    ];
    for (heading, cell) in nothing_on_top {
        assert_eq!(
            item_with(heading, cell).max_load,
            Some(0.into()),
            "{heading}"
        );
    }
    for (heading, cell) in [
        ("Stackable (Y/N)", "Y"),
        ("Fragile", "FALSE"),
        ("Remarks", "not fragile"),
        ("Max load", ""),
    ] {
        assert_eq!(item_with(heading, cell).max_load, None, "{heading}");
    }
    for (heading, cell) in [
        ("Max load (kg)", "20"),
        ("Max load on top", "20000 g"),
        ("Max layers", "5"),
        ("Max. Auflast kg", "20"),
    ] {
        assert_eq!(
            item_with(heading, cell).max_load,
            Some(20.into()),
            "{heading}"
        );
    }
    for (heading, cell) in [
        ("This side up", "yes"),
        ("orientations", "upright"),
        ("Kippbar", "nein"),
        ("Handling", "THIS WAY UP"),
        ("orientations", "lwh, wlh"),
    ] {
        assert_eq!(
            item_with(heading, cell).orientations,
            Orientations::UPRIGHT,
            "{heading}"
        );
    }
    assert_eq!(
        item_with("Orientation", "hwl").orientations,
        [Orientation::Hwl].into_iter().collect()
    );
    assert!(item_with("floor_only", "true").floor_only);
    assert!(item_with("Required", "1").required);
    assert_eq!(item_with("Delivery stop", "3").stop, 3);
    assert_eq!(item_with("value", "80").value, Some(80.into()));
    assert_eq!(item_with("Total value (USD)", "80").value, None);
    for (heading, cell) in [
        ("Hazard class", "3"),
        ("attributes.hazard_class", "3"),
        ("attributes", "hazard_class=3"),
        ("attributes", "{\"hazard_class\": 3}"),
    ] {
        assert_eq!(
            item_with(heading, cell).attributes["hazard_class"].as_str(),
            "3"
        );
    }
    check(&[(
        "Item,Size,Stackable\nA,1x2x3,maybe",
        "refused ... \"maybe\" is neither yes nor no",
    )]);
}
