//! Which containers to use, and what to offer each.

use super::engine::{Budget, Engine};
use super::loading_order::loading_order;
use super::scale::{Offer, Scale};
use super::{PackError, RunContext};
use crate::model::{LoadedContainer, Plan, Reason, RunRecord, Unplaced};

/// An unverified plan, whose run record has its iterations and whether it is repeatable.
pub(super) fn plan(
    engine: &Engine,
    scale: &Scale,
    context: &RunContext,
) -> Result<Plan, PackError> {
    let problem = scale.problem;
    let mut offers: Vec<Offer> = problem
        .items
        .iter()
        .enumerate()
        .map(|(item, boxes)| Offer {
            item,
            quantity: boxes.quantity,
            price: 1.0,
        })
        .collect();
    let deadline = context.time.map(|time| context.start + time);
    let budget = Budget {
        seed: context.seed,
        iterations: context.iterations.unwrap_or(u64::MAX),
        deadline,
        last_call: deadline.map(|at| at + std::time::Duration::from_secs(2)),
    };
    let outcome: super::engine::Outcome = engine.search(
        scale.task(0, &offers),
        budget,
        None::<&super::engine::Layout>,
        &mut |iterations, best| {
            context.on_progress.iter().for_each(|report| {
                report(super::Progress {
                    iterations,
                    fill: best.score(),
                    containers: 1,
                })
            })
        },
    )?;
    tracing::debug!(outcome.is_optimal, outcome.is_interrupted);
    let mut placements = Vec::new();
    for grid in &outcome.layout.grids {
        offers[grid.item].quantity -= grid.count();
        placements.extend(
            grid.boxes()
                .map(|cuboid| scale.placed_box(grid.item, cuboid)),
        );
    }
    loading_order(problem, &mut placements);
    let reason = if outcome.is_cut_short {
        Reason::Stopped
    } else {
        Reason::NoRoom
    };
    let unplaced = offers
        .iter()
        .filter(|offer| offer.quantity > 0)
        .map(|offer| Unplaced {
            item: offer.item,
            quantity: offer.quantity,
            reason: reason.clone(),
        });
    let mut plan = Plan::new(
        problem.clone(),
        vec![LoadedContainer {
            container: 0,
            placements,
        }],
        unplaced.collect(),
    );
    plan.run = Some(RunRecord {
        iterations: outcome.iterations,
        repeatable: !outcome.is_rushed,
        ..RunRecord::default()
    });
    Ok(plan)
}
