//! Fixed boxes, kept plans, and the room that is left.

use moapack_framework::host::{FaultKind, PackError, Packer, RunContext, revise, spare_room};
use moapack_framework::model::{BoxState, FixedBox, Plan};

use crate::*;

pub fn packer(name: &str) -> Packer {
    Packer::new(&registry(), &recipe(name).unwrap()).unwrap()
}

pub fn keep(problem: &Problem, earlier: &Plan) -> Result<Plan, PackError> {
    packer(DEFAULT_RECIPE).pack_keeping(problem, earlier, &RunContext::with_iterations(60))
}

/// A crate in a hold that has room for three more boxes: one before it, and two on top.
fn with_crate(aboard: bool) -> Problem {
    let mut problem = problem([20, 10, 20], [boxes([10; 3], 4, 1)]);
    let mut fixed = FixedBox::new(&problem.items[0].id, [10, 0, 0], [10; 3]);
    fixed.aboard = aboard;
    problem.containers[0].fixed = vec![fixed];
    problem
}

#[test]
fn a_fixed_box_carries_and_one_that_is_aboard_bars_the_way() {
    for name in recipe_names() {
        assert!(
            pack_with(name, &with_crate(false), 20).placed() >= 3,
            "{name}"
        );
        let plan = pack_with(name, &with_crate(true), 20);
        assert!(
            plan.containers[0]
                .placements
                .iter()
                .all(|placed| placed.at[0] == 10.into()),
            "{name}"
        );
    }
    assert_eq!(
        pack_with(DEFAULT_RECIPE, &with_crate(false), 20).placed(),
        4
    );
    assert_eq!(pack_with(DEFAULT_RECIPE, &with_crate(true), 20).placed(), 2);
}

#[test]
fn the_verifier_misses_no_fixed_box() {
    let mut plan = pack_with(DEFAULT_RECIPE, &with_crate(false), 20);
    plan.problem.containers[0].fixed[0].aboard = true;
    assert!(
        verify(&plan)
            .iter()
            .any(|fault| fault.kind == FaultKind::Fixed)
    );
    plan.problem.containers[0].fixed[0] =
        FixedBox::new(&plan.problem.items[0].id, [5, 0, 0], [10; 3]);
    assert!(verify(&plan)[0].to_string().contains("is not in its place"));
}

#[test]
fn contradictory_fixed_boxes_are_refused_by_name() {
    let refusal = |change: fn(&mut Container)| {
        let problem = with(with_crate(false), |problem| {
            change(&mut problem.containers[0])
        });
        packer(DEFAULT_RECIPE)
            .pack(&problem, &RunContext::with_iterations(1))
            .unwrap_err()
            .to_string()
    };
    assert!(
        refusal(|hold| hold.fixed[0].at[2] = 1.into())
            .contains("its fixed boxes break a rule: box 1")
    );
    assert!(refusal(|hold| hold.fixed.push(hold.fixed[0].clone())).contains("overlaps box"));
    assert!(
        refusal(|hold| hold.fixed[0].item = "ghost".into())
            .contains("\"ghost\", which the problem does not have")
    );
    assert!(refusal(|hold| hold.count = Stock::Unlimited).contains("its count must be 1"));
}

fn order() -> Problem {
    let mut order = problem(
        [40, 20, 20],
        [boxes([10, 10, 10], 18, 1), boxes([10, 5, 5], 12, 1)],
    );
    order.containers[0].count = Stock::Unlimited;
    order
}

#[test]
fn a_kept_plan_takes_more_boxes_and_loses_cancelled_ones_with_few_moves() {
    let earlier = pack_with(DEFAULT_RECIPE, &order(), 60);
    let changes = |change: fn(&mut Problem)| {
        let plan = keep(&with(order(), change), &earlier).unwrap();
        let changes = plan.changes.unwrap();
        assert_eq!((plan.unplaced.len(), plan.containers.len()), (0, 2));
        (changes.added, changes.removed, changes.moved)
    };
    assert_eq!(changes(|_| {}), (0, 0, 0));
    assert_eq!(changes(|order| order.items[1].quantity += 2), (2, 0, 0));
    assert_eq!(changes(|order| order.items[0].quantity -= 1), (0, 1, 0));
    // One container now holds all, so the second must go.
    let less = with(order(), |order| order.items[0].quantity = 12);
    assert_eq!(keep(&less, &earlier).unwrap().containers.len(), 1);
}

#[test]
fn a_pinned_box_stays_even_at_the_cost_of_a_container() {
    let mut earlier = pack_with(DEFAULT_RECIPE, &order(), 60);
    (0..2).for_each(|container| earlier.set_state(container, 0, Some(BoxState::Pinned)));
    let plan = keep(
        &with(order(), |order| order.items[0].quantity = 5),
        &earlier,
    )
    .unwrap();
    for (new, old) in plan.containers.iter().zip(&earlier.containers) {
        assert!(new.placements.contains(&old.placements[0]));
    }
    assert_eq!(plan.containers.len(), 2);
}

#[test]
fn an_edit_is_judged_and_recorded() {
    let mut plan = pack_with(DEFAULT_RECIPE, &order(), 60);
    plan.containers[0].placements.pop();
    plan.containers[0].placements.reverse();
    assert_eq!(revise(&mut plan), []);
    assert!(
        plan.run.as_ref().unwrap().edited
            && plan.unplaced[0].quantity == 1
            && verify(&plan).is_empty()
    );
    plan.containers[0].placements[0].at[0] = 35.into();
    assert!(
        revise(&mut plan)
            .iter()
            .any(|fault| fault.kind == FaultKind::Outside)
    );
}

#[test]
fn the_room_left_keeps_the_rules() {
    let more = |change: fn(&mut Problem)| {
        let problem = with(problem([20, 10, 20], [boxes([10; 3], 1, 5)]), change);
        spare_room(&pack_with(DEFAULT_RECIPE, &problem, 1), &[0], usize::MAX)
            .remove(0)
            .unwrap()
            .more
    };
    assert_eq!(more(|_| {}), [(0, 3)]);
    assert_eq!(
        more(|problem| problem.items[0].max_load = Some(4.into())),
        [(0, 1)]
    );
    assert_eq!(
        more(|problem| problem.containers[0].max_weight = Some(15.into())),
        [(0, 2)]
    );
    assert_eq!(
        more(|problem| problem.containers[0].max_boxes = Some(1)),
        []
    );
}
