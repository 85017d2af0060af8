//! The steps of the paper.

use std::collections::BTreeSet;

use moapack_framework::host::br_instance;
use moapack_framework::model::Orientations;
use moapack_framework::{Point, Size};
use moapack_tests::Sandbox;

use crate::rig::{assert_spaces, boxes, load_of, one_load, pack, problem, rig};

#[test]
fn permutations_put_the_boxes_in_every_order() {
    rig(
        "placement=deepest-bottom-left",
        &problem([9, 1, 1], &[([1, 1, 1], 1), ([2, 1, 1], 1), ([3, 1, 1], 1)]),
        |workshop| {
            let orders: BTreeSet<_> = (0..100).map(|_| one_load(workshop)).collect();
            assert_eq!(orders.len(), 6);
        },
    );
}

#[test]
fn a_mix_of_two_permutations_still_offers_every_box() {
    rig(
        "",
        &problem([9, 1, 1], &[([1, 1, 1], 1), ([2, 1, 1], 1), ([3, 1, 1], 1)]),
        |workshop| {
            let mut load = workshop.start(&[1.0, 1.0, 1.0]);
            workshop.complete(&mut load);
            assert_eq!(load.boxes(), 3);
        },
    );
}

#[test]
fn random_placement_reaches_every_space_and_orientation() {
    let mut problem = problem([9, 9, 9], &[([4, 4, 4], 1), ([1, 2, 3], 1)]);
    problem.items[1].orientations = Orientations::ANY;
    rig("", &problem, |workshop| {
        let seconds: BTreeSet<_> = (0..400)
            .map(|_| {
                let mut load = load_of(workshop, &[([4, 4, 4], [0; 3])]);
                workshop.step(&mut load);
                boxes(&load)[1]
            })
            .collect();
        assert_eq!(seconds.len(), 3 * 6);
    });
}

#[test]
fn a_box_leaves_top_right_and_front_spaces_and_either_may_take_the_corner() {
    let problem = problem([10, 9, 8], &[([4, 3, 2], 9)]);
    let first = &[([4, 3, 2], [0; 3])];
    assert_spaces(
        "",
        &problem,
        first,
        &[
            ([4, 3, 6], [0, 0, 2]),
            ([4, 6, 8], [0, 3, 0]),
            ([6, 9, 8], [4, 0, 0]),
        ],
    );
    assert_spaces(
        "merge.corner=right",
        &problem,
        first,
        &[
            ([4, 3, 6], [0, 0, 2]),
            ([10, 6, 8], [0, 3, 0]),
            ([6, 3, 8], [4, 0, 0]),
        ],
    );
}

/// Two boxes of one height and unequal breadth that fill a floor 4 long, and leave a strip 1 wide.
const UNEQUAL_PAIR: &[(Size, Point)] = &[([2, 4, 1], [0; 3]), ([2, 3, 1], [2, 0, 0])];

#[test]
fn waste_merges_front_to_back_and_the_offcut_is_kept_lost_or_a_bar() {
    let problem = problem([4, 4, 3], &[([2, 4, 1], 1), ([2, 3, 1], 1), ([4, 3, 2], 1)]);
    assert_spaces(
        "",
        &problem,
        UNEQUAL_PAIR,
        &[
            ([4, 3, 2], [0, 0, 1]),
            ([2, 1, 2], [0, 3, 1]),
            ([2, 1, 3], [2, 3, 0]),
        ],
    );
    assert_spaces(
        "merge.unequal=trim",
        &problem,
        UNEQUAL_PAIR,
        &[([4, 3, 2], [0, 0, 1]), ([2, 1, 3], [2, 3, 0])],
    );
    assert_spaces(
        "merge.unequal=never",
        &problem,
        UNEQUAL_PAIR,
        &[
            ([2, 4, 2], [0, 0, 1]),
            ([2, 3, 2], [2, 0, 1]),
            ([2, 1, 3], [2, 3, 0]),
        ],
    );
}

#[test]
fn waste_merges_left_to_right() {
    let problem = problem([2, 4, 3], &[([2, 2, 1], 2), ([2, 4, 2], 1)]);
    assert_spaces(
        "merge.unequal=never",
        &problem,
        &[([2, 2, 1], [0; 3]), ([2, 2, 1], [0, 2, 0])],
        &[([2, 4, 2], [0, 0, 1])],
    );
}

#[test]
fn spaces_stay_apart_unless_adjacent_level_and_of_more_use_together() {
    let apart = problem([5, 1, 3], &[([2, 1, 1], 2), ([4, 1, 1], 1)]);
    assert_spaces(
        "",
        &apart,
        &[([2, 1, 1], [0; 3]), ([2, 1, 1], [3, 0, 0])],
        &[
            ([2, 1, 2], [0, 0, 1]),
            ([1, 1, 3], [2, 0, 0]),
            ([2, 1, 2], [3, 0, 1]),
        ],
    );
    let stepped = problem([4, 1, 3], &[([2, 1, 1], 1), ([2, 1, 2], 1), ([4, 1, 1], 1)]);
    assert_spaces(
        "",
        &stepped,
        &[([2, 1, 1], [0; 3]), ([2, 1, 2], [2, 0, 0])],
        &[([2, 1, 2], [0, 0, 1]), ([2, 1, 1], [2, 0, 2])],
    );
    let useless = problem([4, 1, 3], &[([2, 1, 1], 2), ([4, 1, 3], 1)]);
    assert_spaces(
        "",
        &useless,
        &[([2, 1, 1], [0; 3]), ([2, 1, 1], [2, 0, 0])],
        &[([2, 1, 2], [0, 0, 1]), ([2, 1, 2], [2, 0, 1])],
    );
}

#[test]
fn a_swap_takes_only_a_larger_box_that_fits_and_spares_earlier_batches() {
    for (outside, settled, expected) in [(4, 1, 4), (1, 1, 2), (6, 1, 2), (4, 2, 2)] {
        let problem = problem(
            [8, 1, 1],
            &[([3, 1, 1], 1), ([2, 1, 1], 1), ([outside, 1, 1], 1)],
        );
        rig("", &problem, move |workshop| {
            let mut load = load_of(workshop, &[([3, 1, 1], [0; 3]), ([2, 1, 1], [3, 0, 0])]);
            workshop.adjust(&mut load, settled);
            assert_eq!(
                boxes(&load),
                [([3, 1, 1], [0; 3]), ([expected, 1, 1], [3, 0, 0])]
            );
        });
    }
}

#[test]
fn a_box_that_a_swap_displaces_is_loaded_again_or_goes_outside() {
    let problem = problem([8, 1, 1], &[([2, 1, 1], 1), ([3, 1, 1], 1), ([4, 1, 1], 1)]);
    let swapped = [([4, 1, 1], [0; 3]), ([3, 1, 1], [4, 0, 0])];
    for (replay, kept) in [(true, 2), (false, 1)] {
        rig(
            &format!("adjuster.replay={replay}"),
            &problem,
            move |workshop| {
                let mut load = load_of(workshop, &[([2, 1, 1], [0; 3]), ([3, 1, 1], [2, 0, 0])]);
                workshop.adjust(&mut load, 0);
                assert_eq!(boxes(&load), swapped[..kept]);
            },
        );
    }
}

#[test]
fn the_search_stops_at_its_target_fill() {
    let plan = pack("search.target=0.5", &br_instance(2, 21).unwrap(), 200);
    assert!(plan.fill() >= 0.5 && plan.run.unwrap().iterations < 100);
}

#[test]
fn keeping_the_best_batch_fills_more() {
    let fill = |changes| -> f64 {
        (21..27)
            .map(|number| pack(changes, &br_instance(3, number).unwrap(), 1).fill())
            .sum()
    };
    assert!(fill("search.globals=1 search.tries=12") > fill("search.globals=1") + 0.06);
}

#[test]
fn the_log_gives_the_fill_after_each_batch() {
    let outcome = Sandbox::default().run("pack br1:1 --recipe moa-paper --iterations 20 -v");
    let (_, figures) = outcome
        .stderr
        .lines()
        .find_map(|line| line.split_once("fill after each batch, in %: "))
        .unwrap();
    let fills: Vec<f64> = figures
        .split(' ')
        .map(|fill| fill.parse().unwrap())
        .collect();
    assert!(
        fills.len() == 5 && fills.is_sorted() && fills[0] < fills[4],
        "{fills:?}"
    );
    assert!(
        outcome.stdout.contains(&format!("{:.2}%", fills[4])),
        "{outcome:?}"
    );
}
