//! The candidate readings are tried against the evidence, and odd layouts are read.

use super::*;

fn for_container() -> ListOptions {
    ListOptions {
        needs_length_unit: true,
        needs_weight_unit: true,
        ..ListOptions::default()
    }
}

fn offered(text: &str) -> Vec<String> {
    let questions = read(text.as_bytes(), &for_container())
        .unwrap_err()
        .questions;
    questions
        .iter()
        .flat_map(|one| &one.answers)
        .map(Answer::to_string)
        .collect()
}

#[test]
fn the_only_plausible_unit_or_decimal_mark_is_taken_with_a_warning() {
    check_with(
        &for_container(),
        &[
            (
                "Name;L;W;H\nCrate;1100;900;750",
                "mm -: Crate 1100x900x750 ... warning ... read in mm, because otherwise the boxes fit no",
            ),
            (
                "Name;L;W;H;Weight (kg)\nCrate;1.1;0.9;0.75;500",
                "m kg: Crate ... warning ... --unit m",
            ),
            (
                "Name;Size (cm);Weight\nLamp;50x40x30;7500",
                "cm g: Lamp ... warning ... denser than steel",
            ),
            (
                "Name;L (mm);W (mm);H (mm)\nRail;2.400;100;80",
                "Rail 2400x100x80 ... warning ... --decimal comma",
            ),
            (
                "Name;L;W;H;Volume\nSkid;2000;1000;800;1.6",
                "mm -: Skid ... the stated volumes show that ... quiet",
            ),
        ],
    );
}

#[test]
fn only_plausible_answers_are_offered() {
    assert_eq!(
        offered("Name;L;W;H\nLamp;50;40;30"),
        ["--unit cm", "--unit in", "--unit mm"]
    );
    assert_eq!(
        offered("Name;Size (cm);Weight\nLamp;50x40x30;12"),
        ["--weight-unit kg", "--weight-unit lb"]
    );
    for no_sizes in [
        "SKU;Qty;Stock;Margin;Lead time\nA-1;4;120;35;14",
        "SKU;Foo;Name;Bar\nA-1;4;Lamp;35",
    ] {
        assert_eq!(offered(no_sizes), [""; 0]);
    }
}

#[test]
fn an_unrelated_column_is_no_quantity() {
    let list = |heading: &str| {
        format!(
            "Name;Size (cm);Weight (kg);{heading}\nPress;120x80x140;410;9000\nSaw;120x100x110;380;35"
        )
    };
    let once = "Press 120x80x140 1 410; Saw 120x100x110 1 380.";
    check(&[
        (list("Distance (km)"), &*format!("{once} ... quiet")),
        (
            list("Foo").replace("Name", "Pallet ID"),
            "1 410 upright ... quiet",
        ),
        (
            list("Foo").replace("9000", "4"),
            &format!("{once} ... number of boxes ... --column ignore=\"Foo\" or --column quantity"),
        ),
        (
            list("No.").replace("9000", "90000"),
            &format!("{once} ... warning ... over a hundred containers"),
        ),
        (
            list("Amount").replace("9000", "4"),
            "Press 120x80x140 4 410 ... quiet",
        ),
        (
            list("Unit price;Amount").replace("9000", "2;4"),
            "Press 120x80x140 1 410 ... quiet",
        ),
    ]);
    assert!(!outcome(list("Foo"), &ListOptions::default()).contains("quantity="));
}

#[test]
fn sizes_are_read_in_other_units_and_places() {
    check(&[
        (
            "Length unit: decimetres\nName;L;W;H\nPump;11;7;6",
            "cm -: Pump 110x70x60",
        ),
        (
            "Name;L (dm);W;H (cm)\nPump;11;7 dm;6",
            "cm -: Pump 110x70x6",
        ),
        ("Name;Size (yd)\nTent;2x1x1", "ft -: Tent 6x3x3"),
        ("Name;Size (m)\nGate;2.2*1. 15*0.3", "Gate 2.2x1.15x0.3"),
        (
            "Name;L (cm);W;H;Diameter (mm)\nBox;50;40;30;\nTube;200;;;90",
            "mm -: Box 500x400x300 1 0; Tube 90x90x2000 1 0. ... a long cylinder ... quiet",
        ),
        (
            "Name;Diameter (cm);Height (cm)\nDrum;58;88",
            "Drum 58x58x88 1 0 upright ... a cylinder that stands",
        ),
        (
            "Name;Size (mm)\nDrum;Ø585 x 880\nRoll;1200 x dia. 900\nPail;D300*H400\nBox;300x200x100",
            "Drum 585x585x880 1 0 upright; Roll 900x900x1200 1 0 upright; Pail 300x300x400 1 0 upright; Box 300x200x100 1 0. ... quiet",
        ),
        ("Name;Size\nDrum;⌀58 cm x 88", "cm -: Drum 58x58x88"),
        ("Name;Size (cm)\nShelf;D30 x W80", "refused"),
        (
            "Name;L (cm);W;H;Diameter (cm);This side up\nPipe;200;;;9;yes",
            "Pipe 9x9x200 1 0 restricted",
        ),
        (
            "A-1;Clock;40 x 15 x 60 cm;3 kg\nA-2;Rug;200 x 30 x 30 cm;9 kg",
            "cm kg: A-1 40x15x60 1 3; A-2 200x30x30 1 9.",
        ),
        (
            "Carton size:;50 x 40 x 30 cm\nStyle;Cartons\nCap;8\nHat;3\nTotal;11",
            "Cap 50x40x30 8 0; Hat 50x40x30 3 0. ... every row ... quiet",
        ),
        (
            "Style;Cartons\nCap;8\n\nBox dimensions (cm): 50*40*30",
            "cm -: Cap 50x40x30 8 0. ... quiet",
        ),
        (
            "Name;Size (cm);Weight (kg)\nOven;90x80x100;120 to 140",
            "1 140. ... warning ... upper end",
        ),
    ]);
}

#[test]
fn rules_are_read_from_legends_names_and_remarks() {
    let list = |above: &str, heading: &str, cells: [&str; 2]| {
        format!(
            "{above}\nName,Size (cm),{heading}\nSafe,60x50x90,{}\nRug,200x30x30,{}",
            cells[0], cells[1]
        )
    };
    let first_upright = "Safe 60x50x90 1 0 upright; Rug 200x30x30 1 0. ... quiet";
    check(&[
        (
            list(
                "Rotation codes: U = upright; A = any side",
                "Rotation code",
                ["U", "A"],
            ),
            first_upright,
        ),
        (
            list("", "Orientation (1=upright / 2=any)", ["1", "2"]),
            first_upright,
        ),
        (list("", "Unit", ["PLT", "CTN"]), first_upright),
        (
            list("", "Pallets", ["1", "1"]),
            "1 0 upright; Rug 200x30x30 1 0 upright.",
        ),
        (
            list("", "Pallets,Tiltable", ["1,no", "1,yes"]),
            first_upright,
        ),
        (
            list("", "Pallet no.,Cartons", ["Pallet 1,1", "Pallet 2,1"]),
            "Safe 60x50x90 1 0; Rug 200x30x30 1 0.",
        ),
        (
            list("", "Rotation locked", ["yes", "no"]),
            "1 0 restricted; Rug 200x30x30 1 0. ... quiet",
        ),
        (
            list("", "Incompatible with", ["Rug", ""]),
            "warning: column \"Incompatible with\"",
        ),
    ]);
    let items = |text: String| {
        read(text.as_bytes(), &ListOptions::default())
            .unwrap()
            .items
    };
    for remark in [
        "Do not stack more than 3 high",
        "max 3 high",
        "Stackable up to 3 high",
    ] {
        assert_eq!(
            items(list("", "Remarks", [remark, ""]))[0].max_layers,
            Some(3),
            "{remark}"
        );
    }
    for (cells, stops) in [
        (["Ulm", "Aalen"], [1, 2]),
        (["Ulm", "ULM"], [1, 1]),
        (["Stop 2", "Stop 1"], [2, 1]),
    ] {
        assert_eq!(
            Vec::from_iter(items(list("", "Stop", cells)).iter().map(|item| item.stop)),
            stops
        );
    }
}

#[test]
fn a_named_row_that_is_not_loaded_gets_a_warning() {
    let list = |rows: &str| format!("Name;Size (cm);Qty\n{rows}");
    check(&[
        (
            list("Lamp;50x40x30;1\nDesk;;\nFan;60x40x20;1"),
            "warning: row 3: \"Desk\" has no size",
        ),
        (
            list("Lamp;50x40x30;1\nDesk"),
            "warning: row 3: \"Desk\" has no size",
        ),
        (
            list("Lamp;50x40x30;1\nDesk;90x60x70;0"),
            "warning: row 3: left out",
        ),
        (
            list("Hall\nLamp;50x40x30;1\nOffice\nFan;60x40x20;1"),
            "quiet",
        ),
    ]);
}

#[test]
fn vehicles_beside_or_above_the_cargo_are_not_loaded() {
    let lamp = "cm -: Lamp 50x40x30 4 0.";
    check(&[
        (
            "Name;L (cm);W (cm);H (cm);Qty;;Truck;L (cm);W (cm);H (cm)\nLamp;50;40;30;4;;Small;420;210;220\n;;;;;;Large;720;240;250",
            lamp,
        ),
        (
            "Tour;Lkw;Länge (cm);Breite (cm);Höhe (cm);Nutzlast (kg)\nT-1;Koffer;720;240;250;6000\nName;Qty;Size (cm)\nLamp;4;50x40x30",
            lamp,
        ),
    ]);
}
