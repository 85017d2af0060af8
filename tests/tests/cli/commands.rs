use moapack_tests::Sandbox;
use serde_json::json;

use crate::{OR_LIBRARY, PLAN, PROBLEM, edited};

const CARGO: &str =
    r#"{"items": [{"id": "drum", "length": 58, "width": 58, "height": 88, "weight": 31}]}"#;

fn with_files() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox
        .write("problem.json", PROBLEM)
        .write("plan.json", PLAN);
    sandbox
        .write("cargo.json", CARGO)
        .write("set.txt", OR_LIBRARY);
    sandbox
}

#[test]
fn convert_says_what_it_did_or_what_to_mend() {
    let sandbox = with_files();
    sandbox.write("empty.json", "\n").write(
        "flat.json",
        edited(PROBLEM, "\"height\": 0.1", "\"height\": 0"),
    );
    let transcript = sandbox.transcript(&[
        "convert set.txt --instance 2",
        "convert cargo.json --unit cm --weight-unit kg --container 20ft,cost=900 --container eur-pallet:1.8m,count=4 --count unlimited",
        "convert problem.json --container 40hc -o out.json",
        "convert problem.json --container 3x2x2,payload=800 -o out.json",
        "convert cargo.json",
        "convert cargo.json --container 40hc",
        "convert cargo.json --container 40hc --unit cm",
        "convert cargo.json --container 40hq",
        "convert problem.json --unit mm",
        "convert problem.json --support 80",
        "convert problem.json --sheet 2",
        "convert problem.json --instance 2",
        "convert set.txt",
        "convert set.txt --instance 4",
        "convert br7",
        "convert br7:1-5",
        "convert br16:1",
        "convert flat.json",
        "convert empty.json",
        "convert missing.json",
        "convert .",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn verify_passes_a_good_plan_and_lists_the_faults_of_a_bad_one() {
    let sandbox = with_files();
    for (name, old, new) in [
        ("overlap.json", r#""x": 0.7"#, r#""x": 0.6"#),
        ("stranger.json", r#""item": "tiles""#, r#""item": "slates""#),
        (
            "lorry.json",
            r#""van", "placements""#,
            r#""lorry", "placements""#,
        ),
        (
            "required.json",
            r#""quantity": 3, "or"#,
            r#""quantity": 3, "required": true, "or"#,
        ),
        ("newer.json", r#""version": 1"#, r#""version": 2"#),
        ("short.json", r#", "dz": 0.1"#, ""),
    ] {
        sandbox.write(name, edited(PLAN, old, new));
    }
    let transcript = sandbox.transcript(&[
        "verify plan.json",
        "verify overlap.json",
        "verify stranger.json",
        "verify lorry.json",
        "verify required.json",
        "verify newer.json",
        "verify short.json",
        "verify problem.json",
        "verify set.txt",
        "render overlap.json -o out.json",
    ]);
    insta::assert_snapshot!(transcript);
    assert!(!sandbox.path("out.json").exists());
}

#[test]
fn count_and_support_change_the_problem() {
    let problem = with_files()
        .run("convert problem.json --count 7 --support 0.25")
        .json();
    assert_eq!(
        [
            &problem["containers"][0]["count"],
            &problem["containers"][1]["count"]
        ],
        [7, 7]
    );
    assert_eq!(
        problem["rules"],
        json!({"support": 0.25, "guillotine": true, "balance": 0.4})
    );
}

#[test]
fn containers_of_one_kind_get_ids_of_their_own() {
    let problem = with_files()
        .run("convert problem.json --container eur-pallet:1 --container eur-pallet:2")
        .json();
    assert_eq!(
        [
            &problem["containers"][0]["id"],
            &problem["containers"][1]["id"]
        ],
        ["eur-pallet", "eur-pallet-2"]
    );
}

#[test]
fn stdin_is_known_by_its_content_in_any_unicode_form() {
    let sandbox = with_files();
    let second = sandbox.run("convert set.txt:2").success();
    for (text, arguments, wanted) in [
        (PROBLEM, "convert -", PROBLEM),
        (OR_LIBRARY, "convert - --instance 2", &second),
    ] {
        for text in [text.to_owned(), format!("\u{feff}{text}")] {
            let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [little, big, text.into_bytes()] {
                assert_eq!(sandbox.run_with_stdin(arguments, bytes).success(), wanted);
            }
        }
    }
}

#[test]
fn a_packing_list_is_read_with_the_options_for_lists() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "list.txt",
        "Item;Length;Width;Tall;Qty\nDrum;1,100;0,5;0,9;4\n",
    );
    let options = "--container 20ft --column height=Tall --decimal comma";
    sandbox
        .run(&format!("convert list.txt {options}"))
        .fails(2, "--unit");
    let problem = sandbox
        .run(&format!("convert list.txt {options} --unit m"))
        .json();
    assert_eq!(problem["units"], json!({"length": "m", "weight": "kg"}));
    assert_eq!(
        problem["items"],
        json!([{"id": "Drum", "length": 1.1, "width": 0.5, "height": 0.9, "quantity": 4}])
    );
}

#[test]
fn a_bins_file_gives_the_containers() {
    let sandbox = Sandbox::default();
    sandbox.write("items.csv", "ID,X,Y,Z,COPIES\n0,3,2,1,5\n");
    sandbox.write("bins.csv", "ID,X,Y,Z,COPIES\n0,9,8,7,2\n");
    let problem = sandbox.run("convert items.csv --bins bins.csv").json();
    let bin = &problem["containers"][0];
    assert_eq!([&bin["length"], &bin["count"]], [9, 2]);
    sandbox
        .run("convert items.csv --bins bins.csv -o bins.csv")
        .fails(2, "it is the input");
}

#[test]
fn json_in_a_code_page_needs_its_name() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "old.json",
        PROBLEM
            .chars()
            .map(|letter| letter as u8)
            .collect::<Vec<u8>>(),
    );
    sandbox
        .run("convert old.json")
        .fails(2, "line 12 is not UTF-8");
    assert_eq!(
        sandbox
            .run("convert old.json --charset windows-1252")
            .success(),
        PROBLEM
    );
}

#[test]
fn escape_codes_reach_the_terminal_as_text() {
    let sandbox = Sandbox::default();
    sandbox.write("odd.json", r#"{"items": [{"id": "\u001b[2J\nboo"}]}"#);
    sandbox.run("convert odd.json").fails(2, r"\u{1b}[2J\nboo");
    let usage = sandbox.run("convert odd.json --container \u{1b}[2J\u{202e}");
    usage.fails(2, "unknown container");
    assert!(!usage.stderr.contains(['\u{1b}', '\u{202e}']));
}

#[test]
fn logging_goes_to_stderr_and_only_when_asked() {
    let sandbox = Sandbox::default();
    let (quiet, loud) = (
        sandbox.run("convert br1:1"),
        sandbox.run("convert br1:1 -v"),
    );
    assert_eq!(quiet.stderr, "");
    assert!(loud.stderr.contains("items=3"));
    assert_eq!(quiet.stdout, loud.stdout);
}
