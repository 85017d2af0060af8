//! Fits that a person would see at once, however their numbers are written.

use moapack_framework::Random;
use moapack_framework::model::{Orientation, Orientations};

use crate::*;

fn left_over(room: [i64; 3], items: &[([i64; 3], u32)], orientations: Orientations) -> u32 {
    let items = items.iter().enumerate().map(|(index, &(size, quantity))| {
        let mut item = Item::new(format!("{index}"), size, quantity);
        item.orientations = orientations;
        item
    });
    let plan = pack(
        &Problem::new(vec![Container::new("bin", room)], items.collect()),
        3000,
    );
    plan.unplaced.iter().map(|left| left.quantity).sum()
}

#[test]
fn an_exact_fill_of_mixed_turns_is_found_whichever_way_the_container_lies() {
    for turned in Orientation::ALL {
        assert_eq!(
            left_over(
                turned.apply([12, 7, 2]),
                &[([4, 3, 2], 7)],
                Orientations::ANY
            ),
            0,
            "{turned:?}"
        );
    }
}

#[test]
fn layers_of_pinwheels_carry_each_other() {
    assert_eq!(
        left_over([110, 110, 75], &[([70, 40, 25], 12)], Orientations::UPRIGHT),
        0
    );
}

#[test]
fn thin_boards_go_under_the_bulky_boxes() {
    let items = [([90, 60, 1], 3), ([40, 35, 30], 2), ([10, 10, 8], 3)];
    assert_eq!(left_over([90, 60, 33], &items, Orientations::ANY), 0);
}

#[test]
fn a_container_that_was_cut_into_a_few_boxes_takes_them_back() {
    for seed in 0..40 {
        let parts = cut([120, 80, 70], 2, &mut Random::new(seed));
        let items: Vec<_> = parts.iter().map(|&size| (size, 1)).collect();
        assert_eq!(
            left_over([120, 80, 70], &items, Orientations::ANY),
            0,
            "{parts:?}"
        );
    }
}

#[test]
fn a_further_item_never_spoils_a_perfect_fill() {
    let items = vec![
        Item::new("tray", [45, 30, 8], 5),
        Item::new("odd", [17, 16, 15], 1),
    ];
    let plan = pack(
        &Problem::new(vec![Container::new("crate", [45, 30, 40])], items),
        500,
    );
    assert_eq!((plan.placed(), plan.unplaced[0].item), (5, 1));
}

#[test]
fn decimal_lengths_and_weights_add_up_exactly() {
    let placed = |length: &str, payload: &str| {
        let mut bin = Container::new("bin", [1, 1, 1]);
        (bin.size[0], bin.max_weight) = (number(length), Some(number(payload)));
        // In binary floating point, three times 0.1 is more than 0.3.
        let mut slice = Item::new("slice", [1, 1, 1], 3);
        (slice.size[0], slice.weight) = (number("0.1"), number("1.1"));
        pack(&Problem::new(vec![bin], vec![slice]), 100).placed()
    };
    assert_eq!(placed("0.3", "3.3"), 3);
    assert_eq!(placed("0.2999999", "3.3"), 2);
    assert_eq!(placed("0.3", "3.299999999"), 2);
}

#[test]
fn a_roomy_fit_takes_one_iteration() {
    let items = (0..12).map(|index| Item::new(format!("{index}"), [30 + index, 20, 9 + index], 1));
    let plan = pack(
        &Problem::new(vec![Container::new("bin", [300; 3])], items.collect()),
        ENDLESS,
    );
    assert_eq!((plan.placed(), iterations(&plan)), (12, 1));
}
