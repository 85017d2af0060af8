//! Boxes that arrive one by one.

use moapack_framework::host::{FaultKind, RunContext, online_instance};
use moapack_framework::{Random, Slot};

use crate::fixed::packer;
use crate::*;

/// Gives a problem these arrivals, by the items' indexes.
pub fn arriving(mut problem: Problem, order: &[usize]) -> Problem {
    problem.items.iter_mut().for_each(|item| item.quantity = 0);
    order
        .iter()
        .for_each(|&item| problem.items[item].quantity += 1);
    problem.arrivals = order
        .iter()
        .map(|&item| problem.items[item].id.clone())
        .collect();
    problem
}

#[test]
fn later_arrivals_never_change_the_first_placements() {
    let mut random = Random::new(5);
    let mut draw = |count: usize| Vec::from_iter((0..count).map(|_| random.below(125)));
    for part in registry()
        .parts()
        .iter()
        .filter(|part| part.slot() == Slot::Placement)
    {
        let mut recipe = recipe(DEFAULT_RECIPE).unwrap();
        recipe.choose(Slot::Placement, [part.name()]);
        for (lookahead, placed) in [(1, 6), (4, 5)] {
            let first = draw(placed + lookahead - 1);
            let plans = [draw(3), draw(60)].map(|later| {
                let mut problem = arriving(online_instance(1), &[first.clone(), later].concat());
                problem.rules.lookahead = lookahead as u32;
                pack_by(&recipe, &problem, 1).containers[0]
                    .placements
                    .iter()
                    .take(placed)
                    .copied()
                    .collect::<Vec<_>>()
            });
            assert_eq!(plans[0], plans[1], "{}", part.name());
        }
    }
}

#[test]
fn a_container_is_closed_for_good_when_no_box_in_view_fits() {
    let mut problem = arriving(
        problem(
            [10, 10, 10],
            [boxes([10, 10, 6], 1, 0), boxes([10, 10, 4], 1, 0)],
        ),
        &[0, 0, 1, 1],
    );
    problem.containers[0].count = Stock::Unlimited;
    let loads = |problem: &Problem| {
        Vec::from_iter(
            pack_with(DEFAULT_RECIPE, problem, 1)
                .containers
                .iter()
                .map(|one| one.placements.len()),
        )
    };
    assert_eq!(loads(&problem), [1, 2, 1]);
    problem.rules.lookahead = 2;
    assert_eq!(loads(&problem), [2, 2]);
}

#[test]
fn the_verifier_holds_a_plan_to_the_order_of_arrival() {
    let mut plan = pack_with(DEFAULT_RECIPE, &online_instance(1), 1);
    plan.problem.arrivals.reverse();
    assert_eq!(verify(&plan)[0].kind, FaultKind::Arrival);
    let mut row = pack_with(
        DEFAULT_RECIPE,
        &arriving(problem([20, 10, 10], [boxes([10; 3], 1, 0)]), &[0, 0]),
        1,
    );
    row.containers[0].placements.reverse();
    assert!(
        verify(&row)[0]
            .to_string()
            .contains("is there first and lies between it and the door")
    );
}

#[test]
fn rules_of_the_whole_load_and_arrivals_that_are_not_the_cargo_are_refused() {
    let refusal = |change: fn(&mut Problem)| {
        packer(DEFAULT_RECIPE)
            .pack(
                &with(online_instance(1), change),
                &RunContext::with_iterations(1),
            )
            .unwrap_err()
            .to_string()
    };
    assert!(
        refusal(|problem| problem.rules.balance = Some(number("0.1")))
            .contains("balance cannot be kept")
    );
    assert!(refusal(|problem| problem.arrivals[3] = "ghost".into()).contains("arrival 4"));
    assert!(refusal(|problem| _ = problem.arrivals.pop()).contains("but arrivals has it"));
}
