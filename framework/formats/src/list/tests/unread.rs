//! Nothing that could be a rule or a weight is dropped quietly.

use super::*;

fn with_column(heading: &str, cells: [&str; 2]) -> String {
    format!(
        "Name;Size (cm);Qty;Weight (kg);{heading}\nLamp;50x40x30;10;7;{}\nFan;60x40x20;4;6;{}",
        cells[0], cells[1]
    )
}

fn with_rows(above: &str, between: &str, below: &str) -> String {
    format!(
        "{above}\nName;Size (cm);Qty;Weight (kg)\nLamp;50x40x30;10;7\n{between}\nFan;60x40x20;4;6\n{below}"
    )
}

#[test]
fn a_rule_is_read_whatever_form_its_column_has() {
    let cases = [
        (
            "maxStackWeightKg",
            ["30", "45"],
            "10 7 carries 30; Fan 60x40x20 4 6 carries 45. ... quiet",
        ),
        (
            "Stacking limit",
            ["30 kg", "0"],
            "10 7 carries 30; Fan 60x40x20 4 6 carries 0. ... quiet",
        ),
        (
            "MAX_STACK_COUNT",
            ["3", "1"],
            "10 7 carries 14; Fan 60x40x20 4 6 carries 0. ... quiet",
        ),
        (
            "Stapelbar",
            ["3", "nein"],
            "10 7 carries 14; Fan 60x40x20 4 6 carries 0. ... warning ... most layers",
        ),
        (
            "Max stack",
            ["no", "yes"],
            "10 7 carries 0; Fan 60x40x20 4 6. ... quiet",
        ),
        (
            "No tipping",
            ["x", ""],
            "10 7 upright; Fan 60x40x20 4 6. ... quiet",
        ),
        (
            "placement_policy",
            ["UPRIGHT", "ANY"],
            "10 7 upright; Fan 60x40x20 4 6. ... quiet",
        ),
        (
            "Cargo type",
            ["non-stackable", "general"],
            "10 7 carries 0; Fan 60x40x20 4 6.",
        ),
        (
            "Remarks",
            ["max. 3 layers", "Max load 12 kg"],
            "10 7 carries 14; Fan 60x40x20 4 6 carries 12. ... quiet",
        ),
        (
            "Notes;Handling",
            ["blue;this side up", "fragile;"],
            "10 7 upright; Fan 60x40x20 4 6 carries 0. ... quiet",
        ),
    ];
    check(&cases.map(|(heading, cells, expected)| (with_column(heading, cells), expected)));
}

#[test]
fn an_unread_column_that_could_be_a_rule_or_a_weight_gets_a_warning() {
    let cases = [
        (
            "Pinottava",
            ["ei", "kyllä"],
            "--column stackable=\"Pinottava\"",
        ),
        (
            "Stacking permitted by maker",
            ["0", "1"],
            "--column stackable=",
        ),
        (
            "Inaweza kupangwa",
            ["hapana", "ndiyo"],
            "--column stackable=HEADER",
        ),
        ("Rétegek", ["3", "5"], "--column max_layers=\"Rétegek\""),
        ("Priority", ["1", "2"], "--column stop=\"Priority\""),
        ("Bæreevne (kg)", ["4", "5"], "--column max_load="),
        ("Terhelhetőség", ["40", "150"], "--column max_load="),
        ("Carton strength (kg)", ["40", "150"], "--column max_load="),
        ("Carry weight (kg)", ["5", "4"], "--column max_load="),
        ("Max qty high", ["3", "5"], "--column max_layers="),
        ("Boxes above", ["2", "4"], "--column max_layers="),
        ("Load type", ["NS", "S"], "a handling rule"),
        ("Ship type", ["1", "0"], "--column stackable="),
        ("Delivery", ["2", "1"], "--column stop="),
        ("Pallet weight (kg)", ["25", "25"], "may hold weights"),
        (
            "Max stack height (cm)",
            ["120", "80"],
            "--column max_layers=HEADER",
        ),
        ("Pallets", ["2", "1"], "--column quantity=\"Pallets\""),
        ("Rotation code", ["R2", "R6"], "a handling rule"),
        (
            "Extra 2",
            [
                "blue 12",
                "keep away from heat and never put anything on top",
            ],
            "--column handling=",
        ),
    ];
    for (heading, cells, remedy) in cases {
        let list = with_column(heading, cells);
        let read = "Lamp 50x40x30 10 7; Fan 60x40x20 4 6.";
        check(&[(
            &list,
            &*format!("{read} ... warning: column \"{heading}\" is not read ... {remedy}"),
        )]);
        check_with(
            &with_columns(&[&format!("ignore={heading}")]),
            &[(&list, &*format!("{read} ... quiet"))],
        );
    }
}

#[test]
fn a_second_column_for_one_side_gets_a_warning() {
    let list = "Name;L (cm);W (cm);H (cm);Packed height\nLamp;50;40;30;45";
    check(&[(
        list,
        "Lamp 50x40x45 ... warning: column \"H (cm)\" ... --column height=",
    )]);
}

#[test]
fn ordinary_columns_get_no_warning() {
    let cases = [
        ("Colour", ["red", "blue"]),
        ("Unit price", ["12", "8"]),
        ("HS code", ["940520", "841451"]),
        ("Net weight (kg)", ["6", "5"]),
        ("Volumetric weight (kg)", ["12", "9.6"]),
        ("Country of origin", ["CN", "VN"]),
        ("Cartons per layer", ["4", "4"]),
        ("Remarks", ["blue", "as sample"]),
    ];
    check(
        &cases.map(|(heading, cells)| (with_column(heading, cells), "Fan 60x40x20 4 6. ... quiet")),
    );
}

#[test]
fn weights_under_an_unknown_heading_are_read_or_pointed_out() {
    let list = |cell: &str| format!("Name;Size (cm);Qty;Tömeg\nLamp;50x40x30;10;{cell}");
    check(&[
        (
            list("7.5 kg"),
            "cm kg: Lamp 50x40x30 10 7.5. ... warning: column \"Tömeg\"",
        ),
        (
            list("7.5").replace("Tömeg", "Mass"),
            "Lamp 50x40x30 10 7.5.",
        ),
        (
            list("90")
                .replace("Tömeg", "Capacity (kg)")
                .replace(";10;", ";1;"),
            "Lamp 50x40x30 1 90. ... warning ... --column max_load=",
        ),
        (
            list("7.5 kg").replace("Tömeg", "Berat per karton"),
            "cm kg: Lamp 50x40x30 10 7.5. ... warning: column \"Berat per karton\"",
        ),
        (
            list("7.5"),
            "Lamp 50x40x30 10 0. ... warning ... --column weight=\"Tömeg\"",
        ),
    ]);
}

#[test]
fn a_remark_or_a_name_that_is_not_obeyed_gets_a_warning() {
    check(&[
        (
            with_column("Remarks", ["stack with care", ""]),
            "10 7; ... warning: row 2, column E ... not applied",
        ),
        (
            with_column("Remarks", ["", "legs in a second box, 120x20x20 cm"]),
            "warning: row 3 ... gives a size",
        ),
        (
            with_column("Remarks", ["", "plus pallet 25 kg"]),
            "warning: row 3 ... gives a weight",
        ),
        (
            with_rows("", "Mirror (do not stack);90x60x10;1;5", ""),
            "1 5; ... warning: row 4 ... --column handling=\"Name\"",
        ),
        (
            with_rows(
                "",
                "Stacking chair;90x60x50;1;5\nUpright freezer;60x60x180;1;50",
                "",
            ),
            "quiet",
        ),
    ]);
    let obeyed = with_rows("", "Mirror - fragile;90x60x10;1;5", "");
    check_with(
        &with_columns(&["handling=Name"]),
        &[(obeyed, "Mirror - fragile 90x60x10 1 5 carries 0; ... quiet")],
    );
}

#[test]
fn a_plain_instruction_around_the_table_holds_for_all_cargo() {
    let unstacked = "Lamp 50x40x30 10 7 carries 0; Fan 60x40x20 4 6 carries 0.";
    let footers = [
        "Note: all cartons are non-stackable",
        "*** DO NOT STACK ***",
        "Stapelbar:;nein",
        "Ne pas gerber",
        "Весь груз не штабелировать",
        "全て段積み禁止",
        "Total;;14;94;Do not stack",
    ];
    check(&footers.map(|footer| (with_rows("", "", footer), unstacked)));
    check(&[
        (
            with_rows("All goods this side up", "", ""),
            "10 7 upright; Fan 60x40x20 4 6 upright. ... quiet",
        ),
        (
            with_rows("", "", "Cargo is not stackable and must be kept upright."),
            "4 6 carries 0 upright.",
        ),
        (
            with_rows("", "", "Max 3 layers"),
            "10 7 carries 14; Fan 60x40x20 4 6 carries 12.",
        ),
        (with_rows("Stackable: yes", "", ""), "4 6. ... quiet"),
    ]);
}

#[test]
fn other_text_around_the_table_that_could_matter_gets_a_warning() {
    let warned =
        |row: usize| format!("Lamp 50x40x30 10 7; Fan 60x40x20 4 6. ... warning: row {row}: ");
    check(&[
        (with_rows("", "Fragile", ""), &*warned(4)),
        (
            with_rows("", "", "The lamps must not be stacked"),
            &warned(6),
        ),
        (with_rows("", "", "Do not stack, tilt"), &warned(6)),
        (with_rows("", "", "* do not stack"), &warned(6)),
        (with_rows("", "", "Ej staplingsbar"), &warned(6)),
        (with_rows("", "", "Plus two pallets of 25 kg"), &warned(6)),
        (
            with_rows("Heater;70x30x30;2;9\n", "", "").replace("\n\nName", "\nOrder 7\nName"),
            &warned(1),
        ),
    ]);
}

#[test]
fn an_instruction_in_unknown_words_gets_a_warning_wherever_it_stands() {
    let instructions = [
        "Do not place anything on these boxes",
        "Nothing may be put over the cartons",
        "No climbing",
        "Arrows must point up",
        "Load one high only",
        "Nichts abstellen",
        "Ne rien poser sur les colis",
        "请勿踩踏",
        "Μην τοποθετείτε τίποτα επάνω",
        "↑↑",
    ];
    let read = "Lamp 50x40x30 10 7; Fan 60x40x20 4 6. ... warning: row ... handling instruction";
    for text in instructions {
        check(&[
            (with_rows("", "", text), read),
            (with_rows("", text, ""), read),
            (with_column("Remarks", [text, ""]), read),
        ]);
    }
    check(&[
        (
            with_column("Handling", ["HC-2", "none"]),
            "warning: row 2, column E",
        ),
        (
            with_rows("", "", "All cartons fragile. Never lift by the straps"),
            "4 6 carries 0. ... warning ... further handling instruction",
        ),
        (
            with_rows("", "Shelf - do not put anything on top;90x60x10;1;5", ""),
            "warning: row 4, column A",
        ),
        (
            with_column("Code", ["X1 no stacking", "X2"]),
            "warning: row 2, column E",
        ),
        (
            with_column("Do not stack any carton", ["", ""]),
            "warning ... is empty, and its heading",
        ),
        (
            with_rows("", "", "").replace("\nLamp", "\nFRAGILE GOODS\nLamp"),
            "warning: row 3: \"FRAGILE GOODS\"",
        ),
    ]);
}

#[test]
fn a_rule_s_cell_in_other_words_gets_a_warning_and_the_others_are_read() {
    let cases = [
        (
            "rotation_mode",
            ["yaw_only", "upright"],
            "10 7; Fan 60x40x20 4 6 upright. ... warning: row 2 ... not applied",
        ),
        (
            "Stapelbaar",
            ["beperkt", "nee"],
            "10 7; Fan 60x40x20 4 6 carries 0. ... warning: row 2 ... not applied",
        ),
        (
            "Orientation",
            ["sideways", "any"],
            "refused ... \"sideways\"",
        ),
        (
            "Orientation",
            ["none", "any"],
            "10 7 restricted; ... warning ... may mean no restriction",
        ),
        (
            "Max layers",
            ["unlimited", "3"],
            "10 7; Fan 60x40x20 4 6 carries 12. ... quiet",
        ),
        (
            "Max layers",
            ["0", "3"],
            "10 7 carries 0; ... warning ... may mean no limit",
        ),
    ];
    check(&cases.map(|(heading, cells, expected)| (with_column(heading, cells), expected)));
}
