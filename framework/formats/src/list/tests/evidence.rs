//! A heading proposes a role, and the cells must bear it out.

use super::*;

#[test]
fn a_running_number_is_no_quantity() {
    let numbered = |heading: &str, numbers: [u32; 3]| {
        let [a, b, c] = numbers;
        format!("{heading};Name;Size (cm)\n{a};Vase;30x20x20\n{b};Bowl;40x30x20\n{c};Urn;50x30x30")
    };
    let once = "Vase 30x20x20 1 0; Bowl 40x30x20 1 0; Urn 50x30x30 1 0. ... quiet";
    check(&[
        (numbered("", [0, 1, 2]), once),
        (numbered("Unnamed: 0", [0, 4, 5]), once),
        (numbered("No.", [11, 12, 13]), once),
        (numbered("Line", [10, 20, 30]), once),
        (numbered("Sorszám", [1, 2, 3]), once),
        (numbered("Box", [1, 2, 3]), once),
        (numbered("Box index", [1, 2, 3]), once),
        (numbered("Parcel", [101, 102, 103]), once),
        (numbered("Piece no.", [1, 2, 3]), once),
        (
            numbered("Box", [7, 9, 12]),
            "Vase 30x20x20 7 0 ... warning ... running number",
        ),
        (
            numbered("Darab", [4, 5, 6]),
            "refused ... --column quantity=\"Darab\"",
        ),
        (
            numbered("No.", [12, 5, 30]),
            "refused ... --column quantity=\"No.\"",
        ),
        (
            numbered("Colli", [7, 8, 9]),
            "Vase 30x20x20 7 0 ... warning ... counts up",
        ),
        (
            "Pallet;Box;Size (cm)\nP1;1;30x20x20\nP1;2;30x20x20\nP2;1;30x20x20".to_owned(),
            "P1 (2) 30x20x20 1 0; P2 30x20x20 1 0.",
        ),
        (numbered("Count", [0, 1, 2]), "warning ... counts up"),
        (numbered("Qty", [1, 2, 3]), "Bowl 40x30x20 2 0 ... quiet"),
    ]);
}

#[test]
fn a_column_of_words_is_no_count() {
    let beside = |heading: &str, cells: [&str; 2]| {
        format!(
            "Name;Size (cm);Qty;{heading}\nVase;30x20x20;6;{}\nBowl;40x30x20;5;{}",
            cells[0], cells[1]
        )
    };
    let counted = "Vase 30x20x20 6 0; Bowl 40x30x20 5 0.";
    check(&[
        (beside("Packages", ["Crate", "Drum"]), counted),
        (
            beside("Carton quality", ["double wall", "single wall"]),
            counted,
        ),
        (beside("Box grade", ["4", "7"]), counted),
        (beside("Box grade", ["32ECT", "44ECT"]), counted),
        (
            beside("Box", ["4", "2"]),
            "Vase 30x20x20 4 0 ... warning ... do not divide among them",
        ),
        (beside("Boxes on top", ["3", "1"]), counted),
        (beside("Cartons high", ["3", "1"]), counted),
        (
            beside("Cartons", ["12", "20"]),
            "Vase 30x20x20 12 0 ... warning ... more than the pieces",
        ),
        (beside("Units", ["sets", "pairs"]), counted),
        (
            "Name;Size (cm);Qty\nVase;30x20x20;six".to_owned(),
            "refused ... \"six\" is not a number",
        ),
        (
            beside("Cartons", ["", ""]),
            "refused ... --column quantity=\"Qty\"",
        ),
    ]);
}

#[test]
fn an_empty_column_gives_way_to_a_filled_one() {
    let vase = "Vase 30x20x25 6 4. ... quiet";
    check(&[
        (
            "Name;Size (cm);Carton size (cm);Qty;Weight (kg)\nVase;30x20x25;;6;4",
            vase,
        ),
        (
            "Name;L;W;H (cm);Packed L;Packed W;Packed H;Qty;Weight (kg)\nVase;30;20;25;0;0;0;6;4",
            vase,
        ),
        (
            "Name;Size (cm);Box length;Box width;Box height;Qty;Weight (kg)\nVase;30x20x25;-;-;-;6;4",
            vase,
        ),
        (
            "Name;Size (cm);Qty;Weight (kg);Weight per carton (kg)\nVase;30x20x25;6;4;",
            vase,
        ),
        (
            "Name;Size (cm);Qty;N.W./ctn (kg);G.W./ctn (kg)\nVase;30x20x25;6;4;",
            "Vase 30x20x25 6 4. ... net weight",
        ),
    ]);
}

#[test]
fn three_columns_of_one_size_are_its_sides() {
    let headers = [
        "size_x_cm;size_y_cm;size_z_cm",
        "DIMX (cm);DIMY (cm);DIMZ (cm)",
        "dx [cm];dy [cm];dz [cm]",
        "Dim1 cm;Dim2 cm;Dim3 cm",
        "Maß X cm;Maß Y cm;Maß Z cm",
        "lenX_cm;lenY_cm;lenZ_cm",
        "Side A (cm);Side B (cm);Side C (cm)",
    ];
    check(&headers.map(|header| {
        (
            format!("Name;{header};Qty\nVase;30;20;25;6"),
            "cm -: Vase 30x20x25 6 0. ... quiet",
        )
    }));
    check(&[
        (
            "Name;Size Z (cm);Size X (cm);Size Y (cm)\nVase;25;30;20",
            "Vase 30x20x25 1 0.",
        ),
        ("Namn;Mått (cm)\nVas;30x20x25", "Vas 30x20x25 1 0."),
    ]);
}

fn weighed(heading: &str, weights: [f64; 2], after: &str) -> String {
    let [tiles, pots] = weights;
    format!(
        "Name;Size (cm);Cartons;{heading}\nTiles;40x30x20;50;{tiles}\nPots;50x40x40;30;{pots}\n{after}"
    )
}

#[test]
fn densities_and_totals_tell_a_line_s_weight_from_a_carton_s() {
    let each = "Tiles 40x30x20 50 20; Pots 50x40x40 30 15.";
    let with = |more: &str| format!("{each} ... {more}");
    check(&[
        (weighed("Weight (kg)", [20.0, 15.0], ""), &*with("quiet")),
        (
            weighed("Weight (kg)", [1000.0, 450.0], ""),
            "Tiles 40x30x20 50 1000 ... warning: column \"Weight (kg)\" ... denser than 3 t/m³ ... --column total_weight=",
        ),
        (
            weighed("Gross weight (kg)", [1000.0, 450.0], ""),
            &with("warning ... weight of the whole line"),
        ),
        (
            weighed("Gross weight (kg)", [20.0, 15.0], ""),
            &with("warning ... lighter than empty"),
        ),
        (
            weighed("Gross weight (kg)", [20.0, 15.0], "Total;;80;1450"),
            &with("quiet"),
        ),
        (
            weighed("Gross weight (kg)", [50.0, 45.0], ""),
            "refused ... is ambiguous",
        ),
        (
            weighed("Total weight (kg)", [5.0, 6.0], ""),
            "Tiles 40x30x20 50 0.1 ... warning ... lighter than empty",
        ),
        (
            weighed("Weight (kg)", [50.0, 45.0], "\nGross weight: 95 kg"),
            "warning: row 5 ... --column total_weight=\"Weight (kg)\"",
        ),
        (
            weighed(
                "Weight (kg)",
                [20.0, 15.0],
                "\nGross weight: 1,450 kg\nNet weight: 1,300 kg",
            ),
            &with("quiet"),
        ),
        (
            "Name;Size (cm);Qty;Weight (kg)\nA;60x40x40;2;24\nB;60x40x40;3;36".to_owned(),
            "warning ... grows with the number of cartons",
        ),
        (
            "Name;Size (cm);Cartons;Pcs/ctn;Weight (kg)\nA;60x40x40;2;50;0.2".to_owned(),
            "warning ... --column piece_weight=",
        ),
    ]);
    check_with(
        &with_columns(&["weight=D"]),
        &[(
            weighed("Weight (kg)", [100.0, 15.0], ""),
            "50 100 ... quiet",
        )],
    );
}

#[test]
fn the_stated_volumes_refute_a_heading_s_unit() {
    let list = |unit: &str, volume: &str| {
        format!(
            "Name;Size ({unit});Cartons;{volume};Kg/ctn\nTiles;40x30x20;50;1.2;20\nPots;50x40x40;30;2.4;15"
        )
    };
    check(&[
        (list("cm", "CBM"), "cm kg: Tiles ... quiet"),
        (
            list("mm", "CBM"),
            "refused ... stated volumes ... --column-unit size=cm or --column-unit size=mm",
        ),
        (
            list("m", "Total volume (m³)"),
            "refused ... --column-unit size=cm",
        ),
        (
            list("inch", "Объём, м3"),
            "in kg: Tiles ... warning ... --column-unit size=cm",
        ),
        (
            list("cm", "CBM")
                .replace("1.2", "1200")
                .replace("2.4", "2400"),
            "cm kg: Tiles ... warning ... stated volume",
        ),
        (
            list("mm", "Measurement"),
            "refused ... stated volumes ... --column-unit size=cm",
        ),
        (
            list("mm", "Price"),
            "mm kg: Tiles ... warning ... denser than steel ... --column-unit size=cm",
        ),
        (
            "Name;Size (cm)\nCrate;1200x800x950".to_owned(),
            "warning ... fit no standard container ... --column-unit size=mm",
        ),
    ]);
    check_with(
        &with([Answer::column_unit("size", "cm")]),
        &[(list("mm", "CBM"), "cm kg: Tiles 40x30x20 50 20 ... quiet")],
    );
    check_with(
        &with([Answer::column_unit("weight", "lb")]),
        &[(list("cm", "CBM"), "cm lb: Tiles 40x30x20 50 20")],
    );
    check_with(
        &with([Answer::column_unit("height", "mm")]),
        &[("Name;L (cm);W;H\nA;50;40;300", "mm -: A 500x400x300")],
    );
    let needing = ListOptions {
        needs_length_unit: true,
        ..ListOptions::default()
    };
    check_with(
        &needing,
        &[(
            list("outer", "CBM"),
            "cm kg: Tiles ... the stated volumes show that",
        )],
    );
}

#[test]
fn a_quantity_beside_single_boxes_may_count_pieces() {
    let beside = |heading: &str, cells: [&str; 2]| {
        format!(
            "{heading};Name;Qty;Size (cm)\n{};Hinges;80;30x20x20\n{};Knobs;24;40x30x20",
            cells[0], cells[1]
        )
    };
    let warned = "Hinges 30x20x20 80 0 ... warning: column \"Qty\" is read as a number of boxes";
    check(&[
        (beside("Crate", ["Crate A", "Crate B"]), warned),
        (beside("Packed in", ["Box 1", "Box 2"]), warned),
        (beside("Carton ID", ["K-1007", "K-1019"]), warned),
        (
            beside("SSCC", ["003400000000000017", "003400000000000024"]),
            warned,
        ),
        (beside("Package", ["Crate", "Carton"]), "quiet"),
        (beside("Box type", ["A", "B"]), "quiet"),
        (
            beside("From;To", ["1;4", "5;6"]),
            "warning ... pieces in the cartons of \"From\"",
        ),
        (beside("From;To", ["1;80", "81;104"]), "quiet"),
        (
            beside("Kg/ctn", ["4", "5"]).replace("Qty", "Pcs"),
            "warning ... pieces in the cartons of \"Kg/ctn\"",
        ),
    ]);
    check_with(
        &with_columns(&["carton_numbers=Crate"]),
        &[(
            beside("Crate", ["Crate A", "Crate B"]),
            "Hinges 30x20x20 1 0; Knobs 40x30x20 1 0.",
        )],
    );
}

#[test]
fn rotatable_may_not_mean_that_a_box_can_be_tipped() {
    let list =
        |heading: &str, cells: &str| format!("Name;Size (cm);{heading}\nSafe;60x50x90;{cells}");
    check(&[
        (
            list("Drehbar", "ja"),
            "Safe 60x50x90 1 0. ... warning: column \"Drehbar\" ... --column turnable=",
        ),
        (
            list("allow_rotation", "1"),
            "warning: column \"allow_rotation\"",
        ),
        (list("Rotatable", "no"), "1 0 restricted. ... quiet"),
        (list("No rotation", "yes"), "1 0 restricted. ... quiet"),
        (
            list("Rotatable;Tiltable", "yes;no"),
            "1 0 upright. ... quiet",
        ),
    ]);
    check_with(
        &with_columns(&["turnable=Rotatable"]),
        &[(list("Rotatable", "yes"), "1 0 upright. ... quiet")],
    );
}

#[test]
fn a_table_that_describes_the_vehicle_is_not_cargo() {
    let cargo = "Name;Qty;L (cm);W (cm);H (cm)\nSofa;2;210;90;80";
    let sofa = "cm -: Sofa 210x90x80 2 0. ... warning ... describe the vehicle";
    check(&[
        (
            format!("Truck;L (m);W (m);H (m);Max weight\nOurs;7.2;2.4;2.5;5000\n\n{cargo}"),
            sofa,
        ),
        (
            format!("Our van\n\nLength;Width;Height\n1203;235;239\n\n{cargo}"),
            sofa,
        ),
        (
            format!("{cargo}\n\nLänge (cm);Breite (cm);Höhe (cm)\n600;240;240"),
            sofa,
        ),
        (
            format!(
                "Container 1\n{}\nContainer 2\n{}",
                cargo.replace("Sofa;2;210", "Bed;1;220"),
                cargo.replace("Name", "Item")
            ),
            "Bed 220x90x80 1 0; Sofa 210x90x80 2 0. ... quiet",
        ),
        (
            format!("Lastrum;L (cm);B (cm);H (cm)\nBil;420;180;190\n\n{cargo}"),
            "Bil 420x180x190 1 ... warning: row 2 ... vehicle",
        ),
        (
            format!("{cargo}\nTrailer;1;1360;248;268"),
            "Trailer 1360x248x268 1 ... warning: row 3 ... vehicle",
        ),
    ]);
}

#[test]
fn units_are_taken_from_above_the_table() {
    let under = |above: &str| format!("{above}\nName;Length;Width;Height;Weight\nPump;30;20;10;40");
    let imperial = "in lb: Pump 30x20x10 1 40. ... quiet";
    check(&[
        (
            under("Order;4711;Length unit;inch;Weight unit;lbs"),
            imperial,
        ),
        (
            under("Please note that all sizes are given in inches, and weights always in pounds"),
            imperial,
        ),
        (under("Units:;inches;lb"), imperial),
        (
            under("Unit of length;Inches;Unit of weight;Pounds"),
            imperial,
        ),
        (under("Units: in/lb"), imperial),
        (under("Längenmaß;Viktenhet\nInches;Pounds"), imperial),
        (under("单位：厘米/公斤"), "cm kg: Pump"),
        (under("Dimensions in:;cm;Weights in:;kg"), "cm kg: Pump"),
        (under("PO;M;T\n"), "- -: Pump"),
        (
            "Name;L;W;H;Enhet\nPump;30;20;10;cm".to_owned(),
            "cm -: Pump",
        ),
    ]);
}

#[test]
fn a_quantity_that_may_count_pieces_gets_a_warning() {
    let cases = [
        ("Volume", ["Caixa 01", "Caixa 02"], "names single boxes"),
        ("Colis", ["C1", "C2"], "names single boxes"),
        (
            "Packed in",
            ["Wooden case no. 1", "Wooden case no. 2"],
            "names single boxes",
        ),
        ("包装", ["1号箱", "2号箱"], "names single boxes"),
        (
            "Remarks",
            ["20 pcs per carton", "10 pcs/ctn"],
            "may count the pieces",
        ),
        ("Volume", ["0.072", "0.048"], "stated volume does not match"),
    ];
    for (heading, [one, other], warning) in cases {
        let list = format!(
            "Name;Size (cm);Qty;{heading}\nHinges;40x30x20;60;{one}\nPulls;40x30x20;20;{other}"
        );
        check(&[(
            list,
            &*format!("Hinges 40x30x20 60 0; Pulls 40x30x20 20 0. ... warning ... {warning}"),
        )]);
    }
}

#[test]
fn other_figures_cast_doubt_on_a_weight_or_a_unit() {
    check(&[
        (
            "Name;Cartons;Size (cm);Weight (kg);Weight per piece (kg);Pcs\nTowels;20;60x40x40;180;0.3;600",
            "Towels 60x40x40 20 180. ... warning ... add up to it ... --column total_weight=",
        ),
        (
            "Name;Cartons;Size (cm);Weight (kg);N.W./ctn (kg)\nTowels;20;60x40x40;180;8",
            "Towels 60x40x40 20 180. ... warning ... add up to it",
        ),
        (
            "Name;Size (cm);Weight (kg)\nLamp;60x40x30;12\nFan;500x300x200;7\nVase;50x30x20;7",
            "warning: row 3: a carton is lighter than air",
        ),
        (
            "Name;Cartons;Size (cm);Cu.ft per ctn;G.W./ctn (lb)\nOven;10;24*18*12;3;30",
            "warning ... those of sizes in another unit ... --column-unit size=in",
        ),
    ]);
}

#[test]
fn a_small_table_of_inside_sizes_is_the_vehicle() {
    check(&[(
        "Model;Inner length (cm);Inner width (cm);Inner height (cm)\nR40;1158;229;240\n\nName;Cartons;Size (cm)\nLamp;10;60x40x30",
        "cm -: Lamp 60x40x30 10 0. ... warning ... describe the vehicle",
    )]);
}
