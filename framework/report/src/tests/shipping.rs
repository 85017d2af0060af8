//! Axle loads, groups and what a planner should look at.

use super::*;
use crate::cautions::cautions;

/// Boxes in a trailer, each an item of its own with its corner, size and weight in mm and kg.
fn trailer_plan(boxes: &[([i64; 3], [i64; 3], i64)]) -> Plan {
    let (mut items, mut placements) = (Vec::new(), Vec::new());
    for (index, &(at, size, weight)) in boxes.iter().enumerate() {
        items.push(Item::new(format!("box {index}"), size, 1));
        items[index].weight = weight.into();
        placements.push(placed(index, at, size));
    }
    let mut problem = Problem::new(vec![Container::new("trailer", [13_600, 2480, 2680])], items);
    problem.units.length = Some(LengthUnit::Millimetre);
    problem.units.weight = Some(WeightUnit::Kilogram);
    Plan::new(problem, vec![loaded(placements)], Vec::new())
}

fn on_axles(mut plan: Plan) -> Plan {
    let trailer = &mut plan.problem.containers[0];
    trailer.kingpin = Some(1670.into());
    for (id, x, empty, max) in [
        ("steer", -1660, "5949", 7500),
        ("drive", 2140, "4107.2", 11_500),
        ("trailer", 9300, "5051.64", 24_000),
    ] {
        let mut axle = Axle::new(id, x, max);
        axle.empty = empty.parse().unwrap();
        trailer.axles.push(axle);
    }
    plan
}

fn notes(plan: &Plan) -> Vec<String> {
    cautions(plan, &plan.containers[0])
        .into_iter()
        .map(|caution| caution.text)
        .collect()
}

const FLOOR: [i64; 3] = [13_600, 2480, 100];
const NOTHING: [&str; 0] = [];

/// The figures of the drive and trailer axles are the ROADEF/EURO 2022 challenge's example.
#[test]
fn the_summary_gives_each_axle_s_load() {
    let mut plan = on_axles(trailer_plan(&[([0; 3], [1000, 2480, 100], 0)]));
    plan.problem.items[0].weight = "143.154".parse().unwrap();
    let text = summary(&plan);
    let loads = "steer 5969.4 of 7500 kg, drive 4251.9 of 11500 kg, trailer 5029.7 of 24000 kg";
    assert!(text.contains(loads), "{text}");
}

#[test]
fn the_workbook_gives_axles_leg_by_leg_and_groups_and_notes() {
    let mut plan = on_axles(trailer_plan(&[
        ([1170, 0, 0], [1000, 2480, 100], 380),
        ([8800, 0, 0], [1000, 2480, 100], 900),
    ]));
    (plan.problem.items[0].stop, plan.problem.items[0].group) = (2, Some("=order".into()));
    plan.problem.items[1].class = Some("food".into());
    let rows = |name| -> Vec<String> {
        let line = |row: &Vec<Data>| Vec::from_iter(row.iter().map(Data::to_string)).join(",");
        sheet(&plan, name)[1..].iter().map(line).collect()
    };
    assert_eq!(
        rows("Axles"),
        [
            "1,trailer,1,steer,5996,0,7500,kg",
            "1,trailer,1,drive,4440.2,0,11500,kg",
            "1,trailer,1,trailer,5951.6,0,24000,kg",
            "1,trailer,2,steer,5996,0,7500,kg",
            "1,trailer,2,drive,4440.2,0,11500,kg",
            "1,trailer,2,trailer,5051.6,0,24000,kg",
        ]
    );
    assert_eq!(
        rows("Groups and classes"),
        ["1,box 1,1,,food", "1,box 0,1,=order,"]
    );
    assert_eq!(
        rows("To look at"),
        [
            "1,on the way to stop 1, gaps need bracing: 11600 mm along in all (1170 mm at the front wall, 6630 mm between rows, 3800 mm at the door)",
            "1,on the way to stop 2, gaps need bracing: 12600 mm along in all (1170 mm at the front wall, 11430 mm at the door)"
        ]
    );
}

#[test]
fn a_heavy_load_in_a_truck_without_axles_is_said_to_be_unchecked() {
    let (light, mut heavy) = (
        trailer_plan(&[([0; 3], FLOOR, 2000)]),
        trailer_plan(&[([0; 3], FLOOR, 12_000)]),
    );
    assert!(notes(&heavy)[0].starts_with("axle loads were not checked"));
    assert_eq!(notes(&light), NOTHING);
    assert_eq!(notes(&on_axles(heavy.clone())), NOTHING);
    // A sea container.
    heavy.problem.containers[0].size[1] = 2350.into();
    heavy.containers[0].placements[0].size[1] = 2350.into();
    assert_eq!(notes(&heavy), NOTHING);
}

#[test]
fn a_box_on_one_of_under_half_its_weight_is_named() {
    let half = [6800, 2480, 100];
    let stack = |left, right| {
        trailer_plan(&[
            ([0; 3], FLOOR, 10),
            ([0, 0, 100], half, left),
            ([6800, 0, 100], half, right),
        ])
    };
    assert_eq!(note_on(&stack(20, 20), "heavy"), None);
    assert_eq!(
        note_on(&stack(20, 21), "heavy").unwrap(),
        "a heavy box rests on a light one: box 2 (21 kg) on box 0 (10 kg) in step 3"
    );
    assert!(notes(&stack(25, 25))[0].starts_with("2 heavy boxes rest on light ones"));
    // Boxes that only share an edge do not rest on each other.
    let beside = trailer_plan(&[
        ([0; 3], half, 1),
        ([6800, 0, 0], half, 50),
        ([0, 0, 100], half, 2),
        ([6800, 0, 100], half, 50),
    ]);
    assert!(notes(&beside).iter().all(|note| !note.contains("heavy")));
}

#[test]
fn a_centre_of_gravity_over_five_percent_off_the_middle_is_noted() {
    let half = [6800, 2480, 100];
    let halves = |front, rear| trailer_plan(&[([0; 3], half, front), ([6800, 0, 0], half, rear)]);
    assert_eq!(notes(&halves(60, 40)), NOTHING);
    assert_eq!(
        notes(&halves(38, 62)),
        ["the centre of gravity is off the middle: 6.0% of the length to the door"]
    );
    assert_eq!(notes(&on_axles(halves(38, 62))), NOTHING);
}

#[test]
fn a_gap_of_over_fifteen_centimetres_needs_bracing() {
    let short_by = |gap: i64| {
        notes(&trailer_plan(&[(
            [0; 3],
            [13_600 - gap, 2480 - gap, 100],
            0,
        )]))
    };
    assert_eq!(short_by(150), NOTHING);
    assert_eq!(
        short_by(151),
        ["gaps need bracing: 151 mm at the door, and 151 mm on the right"]
    );
}

#[test]
fn names_of_groups_classes_and_axles_stay_text() {
    let mut plan = on_axles(trailer_plan(&[([0; 3], FLOOR, 1), ([0, 0, 100], FLOOR, 9)]));
    let tags = html(&plan).matches('<').count();
    let name = "</script>\x1b[2J";
    plan.problem.containers[0].axles[0].id = name.into();
    let item = &mut plan.problem.items[0];
    (item.id, item.group, item.class) = (name.into(), Some(name.into()), Some(name.into()));
    assert_eq!(html(&plan).matches('<').count(), tags);
    assert!(!html(&plan).contains('\x1b') && !summary(&plan).contains('\x1b'));
}

fn note_on(plan: &Plan, words: &str) -> Option<String> {
    notes(plan).into_iter().find(|note| note.contains(words))
}

#[test]
fn a_box_that_loses_its_neighbour_at_a_stop_is_named_with_its_leg_and_step() {
    let cabinet = |y| ([0, y, 0], [800, 800, 2000], 300);
    let mut plan = trailer_plan(&[cabinet(0), cabinet(820), cabinet(1640)]);
    assert_eq!(note_on(&plan, "topple"), None);
    (plan.problem.items[0].stop, plan.problem.items[1].stop) = (2, 2);
    let all = cautions(&plan, &plan.containers[0]);
    let toppling = all.iter().find(|one| one.text.contains("topple")).unwrap();
    assert_eq!(
        toppling.text,
        "on the way to stop 2, 1 box may topple: box 1 in step 2"
    );
    assert_eq!(
        (&toppling.boxes[..], toppling.stop),
        (&[[1, 2]][..], Some(2))
    );
    assert_eq!(
        note_on(&plan, "of the width").unwrap(),
        "on the way to stop 2, the centre of gravity is off the middle: 17.3% of the width to the left"
    );
}

#[test]
fn a_heavy_unit_needs_room_to_be_lifted_and_a_short_way_to_its_place() {
    let stacked = |weight| {
        trailer_plan(&[
            ([0; 3], [1200, 2480, 1340], weight),
            ([0, 0, 1340], [1200, 2480, 1330], weight),
        ])
    };
    assert!(
        note_on(&stacked(780), "room for lifting")
            .unwrap()
            .ends_with("box 1 in step 2")
    );
    assert_eq!(note_on(&stacked(40), "room for lifting"), None);
    let lane = |length| {
        trailer_plan(&[
            ([0; 3], [length, 2000, 500], 9),
            ([0, 2000, 0], [400; 3], 9),
        ])
    };
    assert!(note_on(&lane(11_000), "must be carried up to 10600 mm").is_some());
    assert_eq!(note_on(&lane(2000), "must be carried"), None);
}

#[test]
fn small_gaps_add_up_and_a_shrunk_trailer_keeps_its_open_rest() {
    let rows = Vec::from_iter((0..4).map(|row| ([100 + 3400 * row, 0, 0], [3300, 2480, 100], 1)));
    let wanted =
        "gaps need bracing: 400 mm along in all (100 mm at the front wall, 300 mm between rows)";
    assert_eq!(notes(&trailer_plan(&rows)), [wanted]);
    let mut plan = trailer_plan(&[([0; 3], [4000, 2480, 100], 0)]);
    plan.problem.containers[0].shrink[0] = true;
    assert_eq!(notes(&plan), ["gaps need bracing: 9600 mm at the door"]);
}

#[test]
fn the_floor_s_load_is_held_against_the_equipment_s_figure() {
    let mut plan = trailer_plan(&[
        ([0; 3], [500, 2480, 100], 2000),
        ([500, 0, 0], [1000, 2480, 100], 3000),
    ]);
    assert_eq!(note_on(&plan, "floor"), None);
    plan.problem.containers[0].id = "40ft".into();
    assert!(
        note_on(
            &plan,
            "2 boxes put 3.50 t on one metre of a floor that bears 3 t"
        )
        .is_some()
    );
    plan.problem.containers[0].floor_load = Some(3500.into());
    assert_eq!(note_on(&plan, "floor"), None);
}
