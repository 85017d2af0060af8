//! Drums and rolls.

use moapack_formats::json::{plan_to_json, read_plan, read_problem};
use moapack_framework::host::FaultKind;
use moapack_framework::model::{LoadedContainer, PlacedBox, Plan, Shape};

use crate::*;

fn drums(diameter: i64, height: i64, quantity: u32) -> Item {
    with(boxes([diameter, diameter, height], quantity, 1), |item| {
        (item.shape, item.orientations) = (Shape::Cylinder, Orientations::UPRIGHT)
    })
}

#[test]
fn staggered_rows_take_more_than_squares_with_every_recipe() {
    let problem = problem([5896, 2350, 2393], [drums(595, 880, 100)]);
    for name in recipe_names() {
        let plan = pack_with(name, &problem, 20);
        assert_eq!(plan.placed(), 72, "{name}");
        assert_eq!(read_plan(&plan_to_json(&plan)).unwrap(), plan);
    }
    let limited = with(problem, |problem| problem.items[0].max_layers = Some(1));
    assert_eq!(pack_with(DEFAULT_RECIPE, &limited, 20).placed(), 36);
}

#[test]
fn the_verifier_is_exact_on_circles_and_on_what_they_carry() {
    let faults = |item: usize, at: [&str; 3]| {
        let mut problem = problem(
            [40; 3],
            [drums(10, 5, 2), drums(6, 5, 1), boxes([6, 6, 5], 1, 1)],
        );
        problem
            .items
            .iter_mut()
            .zip(0..)
            .for_each(|(own, row)| own.quantity = u32::from(row == 0) + u32::from(row == item));
        let placed = |item: usize, at| PlacedBox {
            item,
            at,
            size: problem.items[item].size,
        };
        let placements = vec![placed(0, [Decimal::ZERO; 3]), placed(item, at.map(number))];
        let plan = Plan::new(
            problem,
            vec![LoadedContainer {
                container: 0,
                placements,
            }],
            Vec::new(),
        );
        verify(&plan).first().map(|fault| fault.kind)
    };
    assert_eq!(faults(0, ["6", "8", "0"]), None);
    assert_eq!(
        faults(0, ["6", "7.999999999", "0"]),
        Some(FaultKind::Overlap)
    );
    assert_eq!(faults(2, ["9", "9", "0"]), Some(FaultKind::Overlap));
    assert_eq!(faults(1, ["2", "2", "5"]), None);
    assert_eq!(faults(1, ["2", "3", "5"]), Some(FaultKind::Support));
    assert_eq!(faults(2, ["2", "2", "5"]), Some(FaultKind::Support));
}

#[test]
fn a_cylinder_stands_by_default_and_a_pipe_that_may_lie_is_stacked_with_a_caution() {
    let read = |keys: &str| {
        let item = format!(
            r#"{{"id": "pipe", "shape": "cylinder", "length": 10, "width": 10, "height": 60, "quantity": 4{keys}}}"#
        );
        read_problem(&format!(r#"{{"containers": [{{"id": "bin", "length": 60, "width": 20, "height": 20}}], "items": [{item}]}}"#)).unwrap()
    };
    assert_eq!(pack_with(DEFAULT_RECIPE, &read(""), 20).placed(), 0);
    let plan = pack_with(DEFAULT_RECIPE, &read(r#", "orientations": "any""#), 20);
    assert_eq!(read_plan(&plan_to_json(&plan)).unwrap(), plan);
    assert!((plan.fill() - std::f64::consts::FRAC_PI_4).abs() < 1e-9);
    assert!(moapack_standard::report::summary(&plan).contains("4 boxes may roll"));
}
