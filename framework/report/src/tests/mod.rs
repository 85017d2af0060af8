mod pallets;
mod shipping;

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use moapack_framework::model::*;
use proptest::prelude::*;

use super::steps::{Step, spaced_steps};
use super::{csv, figures, html, rows, summary, workbook, xlsx};

const AWKWARD_NAMES: [&str; 7] = [
    "</script><b>",
    "=1+1",
    "\x1b[2Jred",
    " @SUM(A1)",
    "a,\"b\"\nc",
    "<!--<script>{script}_x0041_",
    "水壶",
];

fn placed(item: usize, at: [i64; 3], size: [i64; 3]) -> PlacedBox {
    let [at, size] = [at, size].map(|numbers| numbers.map(Decimal::from));
    PlacedBox { item, at, size }
}

/// Unit cubes, wall by wall and row by row.
fn walls(across: i64, high: i64, count: i64) -> Vec<PlacedBox> {
    let corner = |n| [n / (across * high), n % across, n / across % high];
    (0..count).map(|n| placed(0, corner(n), [1; 3])).collect()
}

fn loaded(placements: Vec<PlacedBox>) -> LoadedContainer {
    let container = 0;
    LoadedContainer {
        container,
        placements,
    }
}

fn left(item: usize, quantity: u32, reason: Reason) -> Unplaced {
    Unplaced {
        item,
        quantity,
        reason,
    }
}

/// Of each name one box is loaded and one left over.
fn awkward_plan() -> Plan {
    let items = AWKWARD_NAMES.map(|name| Item::new(name, [1, 1, 1], 2));
    let problem = Problem::new(vec![Container::new("-2+3\x07", [7, 1, 1])], items.into());
    let row = (0..7).map(|item| placed(item, [item as i64, 0, 0], [1; 3]));
    let reason = Reason::Other("</noscript>\x1b[0m".into());
    let unplaced = (0..7).map(|item| left(item, 1, reason.clone()));
    Plan::new(problem, vec![loaded(row.collect())], unplaced.collect())
}

fn van_plan() -> Plan {
    let mut van = Container::new("van", [40, 20, 10]);
    van.max_weight = Some(900.into());
    van.count = Stock::Limited(3);
    let mut items = vec![
        Item::new("oven", [20, 10, 10], 5),
        Item::new("flue", [50, 1, 1], 2),
    ];
    items[0].weight = "41.25".parse().unwrap();
    items[1].required = true;
    let mut problem = Problem::new(vec![van], items);
    problem.units.length = Some(LengthUnit::Centimetre);
    problem.units.weight = Some(WeightUnit::Kilogram);
    let pair = loaded([0, 10].map(|x| placed(0, [x, 0, 0], [10, 20, 10])).into());
    let single = loaded(vec![placed(0, [0; 3], [20, 10, 10])]);
    let unplaced = vec![left(1, 2, Reason::TooLarge)];
    let mut plan = Plan::new(problem, vec![pair.clone(), pair, single], unplaced);
    plan.bound = Some(Bound {
        containers: 2,
        cost: 2.into(),
    });
    plan
}

fn sheet(plan: &Plan, name: &str) -> Vec<Vec<Data>> {
    cells(xlsx(plan).unwrap(), name)
}

fn cells(workbook: Vec<u8>, name: &str) -> Vec<Vec<Data>> {
    let mut book = Xlsx::new(Cursor::new(workbook)).unwrap();
    assert!(book.worksheet_formula(name).unwrap().is_empty());
    let cells = book.worksheet_range(name).unwrap();
    cells.rows().map(<[Data]>::to_vec).collect()
}

#[test]
fn whole_walls_and_the_rest_are_blocks_of_one_step() {
    let steps = steps(&walls(4, 3, 2 * 12 + 2 * 4 + 3));
    assert_eq!(steps.len(), 1);
    assert_eq!(steps[0].blocks, [[2, 4, 3], [1, 4, 2], [1, 3, 1]]);
}

#[test]
fn a_hundred_thousand_like_boxes_are_one_block() {
    assert_eq!(steps(&walls(40, 25, 100_000))[0].blocks, [[100, 40, 25]]);
}

#[test]
fn another_item_or_orientation_starts_a_step() {
    let steps = steps(&[
        placed(0, [0, 0, 0], [2, 1, 1]),
        placed(0, [2, 0, 0], [1, 2, 1]),
        placed(1, [3, 0, 0], [1, 2, 1]),
        placed(1, [4, 0, 0], [1, 2, 1]),
    ]);
    let ranges: Vec<_> = steps.into_iter().map(|step| step.boxes).collect();
    assert_eq!(ranges, [0..1, 1..2, 2..4]);
}

#[test]
fn boxes_with_a_gap_between_them_are_no_block() {
    for x in [3, 4] {
        let steps = steps(&[placed(0, [0; 3], [2; 3]), placed(0, [x, 0, 0], [2; 3])]);
        assert_eq!(steps[0].blocks, [[1; 3]; 2]);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]
    #[test]
    fn following_the_steps_rebuilds_the_load(cells in prop::collection::vec(0..12usize, 0..60)) {
        let mut placements = walls(3, 2, cells.len() as i64);
        for (placed, cell) in placements.iter_mut().zip(cells) {
            placed.item = cell.saturating_sub(9);
        }
        placements.retain(|placed| placed.item < 2);
        let mut done = 0;
        for step in steps(&placements) {
            prop_assert_eq!(step.boxes.start, done);
            for grid in step.blocks {
                let [deep, across, high] = grid.map(|count| count as i64);
                let mut block = placements[done..][..grid.iter().product()].to_vec();
                done += block.len();
                block.sort_by_key(|one| one.at);
                for (n, one) in (0..deep * across * high).zip(&block) {
                    let offset = [n / (across * high), n / high % across, n % high];
                    let at = [0, 1, 2].map(|axis| block[0].at[axis] + offset[axis].into());
                    prop_assert_eq!((one.item, one.at), (placements[step.boxes.start].item, at));
                }
            }
            prop_assert_eq!(step.boxes.end, done);
        }
        prop_assert_eq!(done, placements.len());
    }
}

#[test]
fn the_centre_follows_weight_or_else_volume() {
    let items = vec![
        Item::new("small", [2, 2, 2], 1),
        Item::new("long", [6, 2, 2], 1),
    ];
    let mut problem = Problem::new(vec![Container::new("bin", [8, 2, 2])], items);
    let load = loaded(vec![
        placed(0, [0; 3], [2; 3]),
        placed(1, [2, 0, 0], [6, 2, 2]),
    ]);
    assert_eq!(figures::centre(&problem, &load), Some([4.0, 1.0, 1.0]));
    (problem.items[0].weight, problem.items[1].weight) = (3.into(), 1.into());
    assert_eq!(figures::centre(&problem, &load), Some([2.0, 1.0, 1.0]));
    assert_eq!(figures::centre(&problem, &loaded(Vec::new())), None);
}

#[test]
fn the_summary_gives_figures_bound_and_leftovers() {
    insta::assert_snapshot!(summary(&van_plan()), @"
    Loaded 5 of 7 boxes into 3 containers, 41.67% full.
    Loading metres: 0.6.
    Lower bound: 2 containers.

      container  type  boxes    fill           weight  length used
      1-2, each  van       2  50.00%   82.5 of 900 kg  20 of 40 cm
      3          van       1  25.00%  41.25 of 900 kg  20 of 40 cm

    Left over: 2 boxes
      2  flue (required)  too large in every allowed orientation

    Largest free space, and what else fits, by container:
      1-2, each  20 x 20 x 10 cm and 817.5 kg of payload, for 2 x oven
      3          40 x 10 x 10 cm and 858.75 kg of payload, for 3 x oven

    To look at, by container:
      1-2, each  the centre of gravity is off the middle: 25.0% of the length to the front
      3          the centre of gravity is off the middle: 25.0% of the length to the front, 25.0% of the width to the left
    ");
}

#[test]
fn the_summary_stays_short_and_counts_all_it_leaves_out() {
    let items = (0..500).map(|n| Item::new(format!("item {n}"), [1, 1, 1], 3));
    let problem = Problem::new(vec![Container::new("bin", [4, 1, 1])], items.collect());
    let loads = (0..300).map(|n| loaded(walls(1, 1, 1 + n % 3)));
    let reasons = [Reason::NoRoom, Reason::TooHeavy];
    let unplaced = (0..500).map(|item| left(item, 2, reasons[item % 2].clone()));
    let text = summary(&Plan::new(problem, loads.collect(), unplaced.collect()));
    assert!(text.lines().count() < 45, "{text}");
    for part in [
        "... 291 more, 25.00% to 75.00% full\n  300 ",
        "Left over: 1000 boxes",
        "490  of 245 other items  too heavy",
    ] {
        assert!(text.contains(part), "{part} in {text}");
    }
}

#[test]
fn a_single_container_on_offer_gets_no_bound() {
    let mut plan = van_plan();
    plan.problem.containers[0].count = Stock::Limited(1);
    plan.containers.truncate(1);
    assert!(!summary(&plan).contains("bound"));
}

#[test]
fn a_plan_with_no_container_has_every_report() {
    let mut plan = van_plan();
    plan.containers.clear();
    assert!(summary(&plan).starts_with("Loaded 0 of 7 boxes: no container is used.\n\nLeft over"));
    assert!(html(&plan).contains(r#""loads":[]"#));
    assert_eq!(String::from_utf8(csv(&plan)).unwrap().lines().count(), 1);
    assert_eq!(sheet(&plan, "Boxes").len(), 1);
}

#[test]
fn the_csv_has_a_row_for_each_box() {
    insta::assert_snapshot!(String::from_utf8(csv(&van_plan())).unwrap(), @"
    container,container_id,step,box,item,x,y,z,dx,dy,dz,orientation,weight,stop,length_unit,weight_unit
    1,van,1,1,oven,0,0,0,10,20,10,wlh,41.25,1,cm,kg
    1,van,1,2,oven,10,0,0,10,20,10,wlh,41.25,1,cm,kg
    2,van,1,1,oven,0,0,0,10,20,10,wlh,41.25,1,cm,kg
    2,van,1,2,oven,10,0,0,10,20,10,wlh,41.25,1,cm,kg
    3,van,1,1,oven,0,0,0,20,10,10,lwh,41.25,1,cm,kg
    ");
}

#[test]
fn the_workbook_has_the_csv_s_rows_and_sheets_of_containers_and_leftovers() {
    let plan = van_plan();
    let lines = |name| -> Vec<String> {
        let texts = |row: &Vec<Data>| row.iter().map(Data::to_string).collect::<Vec<_>>();
        (sheet(&plan, name)
            .iter()
            .map(|row| texts(row).join(",") + "\n"))
        .collect()
    };
    let table = String::from_utf8(csv(&plan)).unwrap();
    assert_eq!(table.lines().count(), lines("Boxes").len());
    assert!(
        lines("Boxes")
            .iter()
            .zip(table.lines())
            .all(|(long, short)| long.starts_with(short))
    );
    assert!(lines("Boxes")[1].ends_with(",kg,upright, crosswise\n"));
    assert_eq!(sheet(&plan, "Boxes")[1][12], Data::Float(41.25));
    assert_eq!(
        lines("Containers")[3],
        "3,van,1,0.25,41.25,900,20,40,1,cm,kg,0.2,0.002\n"
    );
    assert_eq!(
        lines("Left over")[1],
        "flue,2,too large in every allowed orientation\n"
    );
}

#[test]
fn names_stay_text_in_the_terminal() {
    let text = summary(&awkward_plan());
    assert!(
        text.chars()
            .all(|letter| letter == '\n' || !letter.is_control())
    );
    assert!(text.contains("\\u{1b}[2Jred") && text.contains("-2+3\\u{7}"));
}

#[test]
fn names_stay_text_in_the_csv() {
    let bytes = csv(&awkward_plan());
    assert!(bytes.starts_with("\u{feff}container,".as_bytes()));
    let rows = ::csv::Reader::from_reader(bytes.as_slice()).into_records();
    let rows: Vec<_> = rows.map(Result::unwrap).collect();
    let names: Vec<&str> = rows.iter().map(|row| &row[4]).collect();
    let changed = ["'=1+1", "\\u{1b}[2Jred", "' @SUM(A1)", "a,\"b\"\\nc"];
    assert_eq!(
        names,
        [&AWKWARD_NAMES[..1], &changed, &AWKWARD_NAMES[5..]].concat()
    );
    assert_eq!(&rows[0][1], "'-2+3\\u{7}");
}

#[test]
fn no_formula_begins_after_a_semicolon_in_the_csv() {
    for (name, shown) in [
        ("a;=1+1", "a;'=1+1"),
        ("a; @b;\"-c;d", "a;' @b;'\"-c;d"),
        ("blue; red", "blue; red"),
    ] {
        assert_eq!(super::escape::csv_text(name), shown);
    }
}

#[test]
fn names_stay_text_in_the_workbook() {
    let rows = sheet(&awkward_plan(), "Boxes");
    let names: Vec<Data> = rows[1..].iter().map(|row| row[4].clone()).collect();
    let shown = AWKWARD_NAMES.map(moapack_framework::text::printable);
    assert_eq!(names, shown.map(Data::String));
}

#[test]
fn names_add_no_markup_to_the_page() {
    let page = html(&awkward_plan());
    let tags = |page: &str| page.matches('<').count();
    assert_eq!(tags(&page), tags(&html(&van_plan())));
    assert!(!page.contains('\x1b'));
    let (_, rest) = page.split_once("application/json\">").unwrap();
    let data: serde_json::Value =
        serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
    for index in [0, 5] {
        assert_eq!(data["items"][index]["name"], AWKWARD_NAMES[index]);
    }
}

#[test]
fn a_sheet_that_goes_through_a_temporary_file_has_the_same_cells() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let plan = awkward_plan();
    let long = workbook::add_sheet(&mut book, "Boxes", usize::MAX).unwrap();
    let boxes = rows::boxes(&plan, &[], true);
    workbook::fill(long, &boxes.columns, boxes.rows).unwrap();
    let bytes = book.save_to_buffer().unwrap();
    assert_eq!(cells(bytes, "Boxes"), sheet(&plan, "Boxes"));
}

fn steps(placements: &[PlacedBox]) -> Vec<Step> {
    spaced_steps(placements, Decimal::ZERO)
}

#[test]
fn boxes_that_keep_the_clearance_are_one_block() {
    let spaced = [[0, 0, 0], [0, 3, 0], [0, 0, 2], [0, 3, 2]].map(|at| placed(0, at, [2; 3]));
    assert_eq!(spaced_steps(&spaced, Decimal::ONE)[0].blocks, [[1, 2, 2]]);
}
