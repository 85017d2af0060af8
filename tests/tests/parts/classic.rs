//! What defines each classic part.

use moapack_framework::host::br_instance;
use moapack_framework::model::Orientations;
use moapack_framework::{BoxType, List, Point};

use crate::rig::{assert_spaces, boxes, load_of, one_load, pack, problem, rig};

const IN_A_ROW: &[([i64; 3], u32)] = &[([2, 1, 1], 1), ([1, 1, 1], 1), ([3, 1, 1], 1)];

#[test]
fn random_keys_load_the_least_key_first() {
    rig(
        "encoding=random-keys",
        &problem([9, 1, 1], IN_A_ROW),
        |workshop| {
            let key = |item: &BoxType| [0.9, 0.5, 0.1][item.size()[0] as usize - 1];
            let mut load = workshop.start(&Vec::from_iter(workshop.task().items().iter().map(key)));
            workshop.complete(&mut load);
            assert_eq!(
                boxes(&load),
                [
                    ([3, 1, 1], [0; 3]),
                    ([2, 1, 1], [3, 0, 0]),
                    ([1, 1, 1], [5, 0, 0])
                ]
            );
        },
    );
}

#[test]
fn volume_sorted_loads_the_largest_first_but_for_its_noise() {
    for (noise, is_always_sorted) in [(0.0, true), (0.9, false)] {
        rig(
            &format!("encoding=volume-sorted encoding.noise={noise}"),
            &problem([9, 1, 1], IN_A_ROW),
            move |workshop| {
                assert_eq!(
                    (0..30).all(|_| one_load(workshop).is_sorted_by(|a, b| a.0 > b.0)),
                    is_always_sorted
                );
            },
        );
    }
}

#[test]
fn every_order_begins_with_the_required_boxes() {
    let mut problem = problem([9, 1, 1], IN_A_ROW);
    problem.items[1].required = true;
    for encoding in ["permutation", "random-keys", "volume-sorted"] {
        rig(&format!("encoding={encoding}"), &problem, |workshop| {
            assert!((0..30).all(|_| one_load(workshop)[0].0 == [1, 1, 1]));
        });
    }
}

#[test]
fn placements_fill_a_cube_each_in_its_own_order() {
    let cases: [(&str, [Point; 5]); 3] = [
        (
            "deepest-bottom-left",
            [[0, 0, 0], [0, 1, 0], [0, 0, 1], [0, 1, 1], [1, 0, 0]],
        ),
        (
            "extreme-points",
            [[0, 0, 0], [0, 1, 0], [1, 0, 0], [1, 1, 0], [0, 0, 1]],
        ),
        (
            "wall-building",
            [[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1], [1, 0, 0]],
        ),
    ];
    for (placement, corners) in cases {
        rig(
            &format!("placement={placement} merge=maximal"),
            &problem([2, 2, 2], &[([1, 1, 1], 5)]),
            move |workshop| {
                assert_eq!(one_load(workshop), corners.map(|at| ([1; 3], at)));
            },
        );
    }
}

#[test]
fn best_fit_takes_the_smallest_space_that_holds_the_box_and_the_tightest_turn() {
    let mut problem = problem([20, 5, 2], &[([5, 5, 2], 2), ([3, 2, 1], 1)]);
    problem.items[1].orientations = Orientations::UPRIGHT;
    rig("placement=best-fit merge=maximal", &problem, |workshop| {
        // The gaps are 1, 6 and 3 long.
        let mut load = load_of(workshop, &[([5, 5, 2], [1, 0, 0]), ([5, 5, 2], [12, 0, 0])]);
        workshop.step(&mut load);
        assert_eq!(boxes(&load)[2], ([3, 2, 1], [17, 0, 0]));
    });
}

#[test]
fn extreme_points_include_corners_projected_onto_a_wall() {
    let problem = problem([9, 9, 1], &[([2, 5, 1], 1), ([1, 1, 1], 1)]);
    rig(
        "placement=extreme-points merge=none",
        &problem,
        |workshop| {
            let (mut load, mut moves) = (load_of(workshop, &[([2, 5, 1], [3, 2, 0])]), List::new());
            workshop.propose(&mut load, 9, &mut moves);
            let corners: Vec<Point> = moves.iter().map(|step| step.cuboid().min).collect();
            assert_eq!(corners, [[0, 0, 0], [0, 7, 0]]);
        },
    );
}

#[test]
fn a_wall_is_filled_before_a_larger_piece_opens_the_next() {
    let problem = problem([9, 3, 1], &[([2, 2, 1], 1), ([5, 1, 1], 1), ([1, 1, 1], 1)]);
    rig(
        "placement=wall-building merge=maximal",
        &problem,
        |workshop| {
            let mut load = load_of(workshop, &[([2, 2, 1], [0; 3])]);
            workshop.complete(&mut load);
            assert_eq!(
                boxes(&load)[1..],
                [([1, 1, 1], [0, 2, 0]), ([5, 1, 1], [1, 2, 0])]
            );
        },
    );
}

#[test]
fn without_merging_two_tops_carry_no_plate() {
    let problem = problem([4, 1, 2], &[([2, 1, 1], 2), ([4, 1, 1], 1)]);
    let pair = &[([2, 1, 1], [0; 3]), ([2, 1, 1], [2, 0, 0])];
    assert_spaces("merge=none", &problem, pair, &[([2, 1, 1], [0, 0, 1])]);
    assert_spaces("merge=split", &problem, pair, &[([4, 1, 1], [0, 0, 1])]);
}

#[test]
fn the_guillotine_gives_the_corner_to_the_larger_remainder() {
    let (cubes, first) = (&[([1, 1, 1], 9)], &[([1, 1, 1], [0; 3])]);
    assert_spaces(
        "merge=guillotine",
        &problem([5, 3, 1], cubes),
        first,
        &[([1, 2, 1], [0, 1, 0]), ([4, 3, 1], [1, 0, 0])],
    );
    assert_spaces(
        "merge=guillotine",
        &problem([3, 5, 1], cubes),
        first,
        &[([3, 4, 1], [0, 1, 0]), ([2, 1, 1], [1, 0, 0])],
    );
    let mut tall = problem([2, 1, 5], cubes);
    assert_spaces(
        "merge=guillotine",
        &tall,
        first,
        &[([1, 1, 4], [0, 0, 1]), ([1, 1, 5], [1, 0, 0])],
    );
    tall.rules.support = 0.into();
    assert_spaces(
        "merge=guillotine",
        &tall,
        first,
        &[([2, 1, 4], [0, 0, 1]), ([1, 1, 1], [1, 0, 0])],
    );
}

#[test]
fn refill_ends_a_load_another_way_and_none_leaves_it() {
    for (adjuster, last) in [("refill", 1), ("none", 2)] {
        rig(
            &format!("adjuster={adjuster}"),
            &problem([9, 1, 1], IN_A_ROW),
            move |workshop| {
                let mut load = load_of(workshop, &[([3, 1, 1], [0; 3]), ([2, 1, 1], [3, 0, 0])]);
                workshop.adjust(&mut load, 1);
                assert_eq!(
                    boxes(&load),
                    [([3, 1, 1], [0; 3]), ([last, 1, 1], [3, 0, 0])]
                );
            },
        );
    }
}

#[test]
fn grasp_and_beam_escape_the_trap_that_one_greedy_pass_falls_into() {
    // Turned to tile the floor, the large box leaves no room for the other.
    let mut problem = problem([4, 6, 1], &[([4, 3, 1], 1), ([1, 6, 1], 1)]);
    problem.items[0].orientations = Orientations::UPRIGHT;
    let parts = "encoding=volume-sorted placement=deepest-bottom-left merge=none adjuster=none";
    let placed = |search| pack(&format!("search={search} {parts}"), &problem, 50).placed();
    assert_eq!(["greedy", "grasp", "beam"].map(placed), [1, 2, 2]);
}

#[test]
fn brkga_beats_as_many_random_candidates() {
    let fill = |changes| -> f64 {
        let changes = format!(
            "search=brkga search.population=20 encoding=volume-sorted encoding.noise=1 placement=deepest-bottom-left merge=none adjuster=none {changes}"
        );
        (21..25)
            .map(|number| pack(&changes, &br_instance(6, number).unwrap(), 400).fill())
            .sum()
    };
    // With half elite and half mutants, there are no children.
    assert!(fill("") > fill("search.elite=0.5 search.mutants=0.5") + 0.02);
}

#[test]
fn every_search_ends_when_it_has_nothing_more_to_try() {
    // The volume would allow all boxes, and their shapes do not.
    let problem = problem([5, 5, 1], &[([3, 2, 1], 2), ([4, 3, 1], 1)]);
    for search in ["moa", "greedy", "grasp", "beam", "brkga"] {
        let plan = pack(&format!("search={search}"), &problem, 100_000);
        assert!(
            plan.placed() == 2 && plan.run.unwrap().iterations < 10_000,
            "{search}"
        );
    }
}
