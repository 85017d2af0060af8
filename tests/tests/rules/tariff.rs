//! A carrier's prices by billed weight.

use crate::*;

/// Cartons of 30 x 20 x 10 in any number, for cubes of 10 that weigh 2.
fn order(cubes: u32, bands: &[(i64, i64)]) -> Problem {
    with(
        problem([30, 20, 10], [boxes([10; 3], cubes, 2)]),
        |problem| {
            (problem.containers[0].count, problem.containers[0].cost) =
                (Stock::Unlimited, 0.into());
            let bands = bands.iter().map(|&(up_to, price)| Band::new(up_to, price));
            problem.tariff = Some(Tariff::new(bands.collect()));
        },
    )
}

fn cost(problem: &Problem) -> f64 {
    let plan = pack_with(DEFAULT_RECIPE, problem, 1500);
    assert_eq!(plan.unplaced, []);
    plan.cost().to_f64()
}

#[test]
fn an_order_is_split_where_two_parcels_are_cheaper_than_one() {
    assert_eq!(cost(&order(6, &[(6, 5), (12, 11)])), 10.0);
    assert_eq!(cost(&order(6, &[(6, 5), (12, 9)])), 9.0);
}

#[test]
fn the_tare_and_the_walls_are_billed() {
    let mut problem = order(3, &[(6, 5), (12, 9)]);
    problem.tariff.as_mut().unwrap().divisor = Some(1000.into());
    assert_eq!(cost(&problem), 5.0);
    let changed =
        |change: fn(&mut Container)| with(problem.clone(), |own| change(&mut own.containers[0]));
    assert_eq!(cost(&changed(|carton| carton.tare = number("0.001"))), 9.0);
    assert_eq!(cost(&changed(|carton| carton.wall = number("0.1"))), 9.0);
}

#[test]
fn a_carton_that_shrinks_is_billed_as_it_is_cut() {
    let mut problem = order(1, &[(2, 3), (6, 5)]);
    problem.tariff.as_mut().unwrap().divisor = Some(1000.into());
    assert_eq!(cost(&problem), 5.0);
    problem.containers[0].shrink = [true; 3];
    assert_eq!(cost(&problem), 3.0);
}

#[test]
fn no_recipe_goes_past_the_last_band() {
    for name in recipe_names() {
        let plan = pack_with(name, &order(6, &[(5, 1)]), 100);
        assert_eq!(plan.containers.len(), 3, "{name}");
    }
    let left = pack(&order(1, &[(1, 1)])).unplaced;
    assert_eq!(
        left[0].reason.to_string(),
        "it is past the tariff's last band"
    );
}

#[test]
fn the_verifier_finds_a_parcel_past_the_last_band() {
    let mut plan = pack(&order(6, &[(12, 1)]));
    plan.problem.containers[0].tare = 1.into();
    let kinds = Vec::from_iter(verify(&plan).iter().map(|fault| fault.kind));
    assert_eq!(kinds, [FaultKind::Tariff]);
}
