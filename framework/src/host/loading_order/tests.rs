use crate::host::contacts::ContactBudget;
use proptest::prelude::*;

use super::loading_order;
use crate::model::{Decimal, Item, PlacedBox, Problem};

/// Items 0 and 1 are for the first stop, item 2 for the second.
fn ordered(boxes: &[PlacedBox]) -> Vec<PlacedBox> {
    let mut items = ["a", "b", "late"].map(|id| Item::new(id, [1, 1, 1], 1));
    items[2].stop = 2;
    let mut boxes = boxes.to_vec();
    loading_order(
        &Problem::new(Vec::new(), items.into()),
        crate::model::Access::Door,
        &mut boxes,
        &mut ContactBudget::for_boxes(100_000),
    )
    .unwrap();
    boxes
}

fn placed(item: usize, at: [i64; 3], size: [i64; 3]) -> PlacedBox {
    PlacedBox {
        item,
        at: at.map(Decimal::from),
        size: size.map(Decimal::from),
    }
}

/// Unit cubes, wall by wall and bottom up.
fn block(item: usize, [x, y, z]: [i64; 3], [deep, wide, high]: [i64; 3]) -> Vec<PlacedBox> {
    let at = |n: i64| [x + n / (wide * high), y + n % wide, z + n / wide % high];
    (0..deep * wide * high)
        .map(|n| placed(item, at(n), [1; 3]))
        .collect()
}

fn end(one: &PlacedBox, axis: usize) -> Decimal {
    one.at[axis] + one.size[axis]
}

fn in_line(a: &PlacedBox, b: &PlacedBox, axis: usize) -> bool {
    (0..3).all(|other| {
        other == axis || a.at[other].max(b.at[other]) < end(a, other).min(end(b, other))
    })
}

fn shuts_in(one: &PlacedBox, other: &PlacedBox) -> bool {
    [0, 2]
        .into_iter()
        .any(|axis| in_line(one, other, axis) && end(other, axis) <= one.at[axis])
}

#[track_caller]
fn assert_order(wanted: &[PlacedBox]) {
    let backwards: Vec<_> = wanted.iter().rev().copied().collect();
    assert_eq!(ordered(&backwards), wanted);
}

#[test]
fn a_block_goes_in_wall_by_wall_and_bottom_up() {
    assert_order(&block(0, [0; 3], [30, 20, 3]));
    assert_order(&[]);
}

#[test]
fn like_boxes_within_reach_stay_together() {
    assert_order(&[block(0, [0; 3], [3, 3, 3]), block(1, [0, 3, 0], [3, 3, 3])].concat());
}

#[test]
fn a_floor_layer_does_not_run_out_of_reach_of_what_goes_on_it() {
    let order = ordered(
        &[
            block(0, [0; 3], [20, 4, 1]),
            block(1, [0, 0, 1], [20, 4, 1]),
        ]
        .concat(),
    );
    for pair in order.windows(2) {
        assert!(pair[0].at[0] - pair[1].at[0] < 2.into(), "{pair:?}");
    }
    assert_eq!(order.chunk_by(|a, b| a.item == b.item).count(), 20);
}

#[test]
fn a_later_stop_goes_first_even_from_nearer_the_door() {
    assert_order(&[placed(2, [5, 1, 0], [1; 3]), placed(0, [0; 3], [1; 3])]);
}

#[test]
fn the_space_under_an_overhang_is_filled_first() {
    assert_order(&[
        placed(0, [0; 3], [2, 1, 2]),
        placed(1, [2, 0, 0], [1; 3]),
        placed(0, [0, 0, 2], [3, 1, 1]),
    ]);
}

#[test]
fn boxes_that_shut_each_other_in_still_follow_their_carriers() {
    let ring = [
        placed(0, [2, 0, 0], [1, 3, 1]),
        placed(0, [0, 0, 1], [3, 1, 1]),
        placed(0, [0, 0, 2], [1, 3, 1]),
        placed(0, [1, 2, 0], [1, 1, 3]),
    ];
    assert!((0..4).all(|index| shuts_in(&ring[(index + 1) % 4], &ring[index])));
    assert_order(&[ring[3], ring[0], ring[1], ring[2]]);
}

/// Whether some order has no box shut in.
fn can_be_loaded_freely(boxes: &[PlacedBox]) -> bool {
    let mut left = boxes.to_vec();
    while let Some(free) = left
        .iter()
        .position(|one| !left.iter().any(|other| shuts_in(one, other)))
    {
        left.swap_remove(free);
    }
    left.is_empty()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]
    #[test]
    fn carriers_come_first_and_no_box_is_shut_in_needlessly(
        drops in prop::collection::vec((0..3usize, 0..40i64, 0..20i64, [1..12i64, 1..12i64, 1..6i64]), 0..80),
        items in 2..=3usize,
        // A coarse grid makes rows of boxes that stand face to face.
        grid in prop::sample::select(vec![1, 8]),
    ) {
        let mut heap: Vec<PlacedBox> = Vec::new();
        for (item, x, y, size) in drops {
            let mut one = placed(item % items, [x / grid, y / grid, 0], size.map(|side| 1 + (side - 1) / grid));
            one.at[2] = heap.iter().filter(|other| in_line(&one, other, 2)).map(|other| end(other, 2)).max().unwrap_or_default();
            heap.push(one);
        }
        let order = ordered(&heap);
        prop_assert!(order.len() == heap.len() && heap.iter().all(|one| order.contains(one)));
        let must_be_free = items == 2 && can_be_loaded_freely(&heap);
        for (step, one) in order.iter().enumerate() {
            for later in &order[step + 1..] {
                prop_assert!(!(in_line(one, later, 2) && end(later, 2) == one.at[2]));
                prop_assert!(!(must_be_free && shuts_in(one, later)));
            }
        }
        heap.reverse();
        prop_assert_eq!(ordered(&heap), order);
    }
}
