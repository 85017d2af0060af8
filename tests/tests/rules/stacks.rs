//! The weight that boxes carry.

use crate::*;

#[test]
fn a_stack_ends_where_its_lowest_box_is_at_its_limit() {
    let placed = |limit| {
        pack(&problem(
            [10, 10, 90],
            [bearing(boxes([10; 3], 9, 7), limit)],
        ))
        .placed()
    };
    assert_eq!((placed("28"), placed("27.999"), placed("0")), (5, 4, 1));
}

#[test]
fn a_beam_shares_its_weight_exactly_among_its_carriers() {
    let placed = |limit| {
        let legs = with(bearing(boxes([10; 3], 3, 1), limit), |item| {
            item.floor_only = true
        });
        pack(&problem([30, 10, 15], [legs, boxes([30, 10, 5], 1, 6)])).placed()
    };
    assert_eq!((placed("2"), placed("1.999")), (4, 3));
}

#[test]
fn not_even_a_weightless_box_rests_on_a_fragile_one() {
    let fragile = with(bearing(boxes([10; 3], 1, 0), "0"), |item| {
        item.floor_only = true
    });
    assert_eq!(
        pack(&problem([10, 10, 15], [fragile, boxes([10, 10, 5], 1, 0)])).placed(),
        1
    );
}

#[test]
fn strong_boxes_end_up_below_and_fragile_ones_on_top() {
    let items = [
        bearing(boxes([20, 20, 20], 18, 4), "0"),
        bearing(boxes([10, 10, 10], 144, 20), "25"),
    ];
    let plan = pack(&problem([120, 60, 40], items));
    for (item, count, level) in [(0, 18, 20.0), (1, 72, 10.0), (1, 72, 0.0)] {
        assert_eq!(
            places(&plan, item)
                .iter()
                .filter(|at| at[2] == level)
                .count(),
            count,
            "item {item}"
        );
    }
}

#[test]
fn a_large_fragile_box_takes_the_floor_when_nothing_can_carry_it() {
    let items = [
        bearing(boxes([30, 20, 25], 1, 50), "0"),
        bearing(boxes([10; 3], 6, 1), "2"),
    ];
    assert_eq!(pack(&problem([40, 20, 30], items)).placed(), 7);
}

#[test]
fn boxes_with_few_layers_go_on_top() {
    let soft = with(boxes([10, 10, 3], 8, 0), |item| item.max_layers = Some(2));
    let problem = problem([20, 20, 21], [soft, boxes([10, 10, 5], 12, 0)]);
    assert_eq!(pack(&problem).unplaced, []);
}

#[test]
fn each_stack_code_gets_its_own_floor() {
    let coded = |code: &str, item| with(item, |item: &mut Item| item.stack = Some(code.into()));
    let cages = coded("cage", boxes([10, 10, 6], 6, 1));
    let bins = coded("bin", boxes([10, 10, 6], 3, 1));
    let mut problem = problem([40, 10, 18], [cages, bins, boxes([10, 10, 6], 3, 1)]);
    assert_eq!(pack(&problem).unplaced, []);
    // The same boxes now need a fifth place on the floor.
    (problem.items[0].quantity, problem.items[1].quantity) = (5, 4);
    assert_eq!(pack(&problem).placed(), 11);
}
