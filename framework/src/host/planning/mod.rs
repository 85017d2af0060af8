//! The host's side of a planner's run: from the problem to a shipment, and from the best
//! allocation to a plan.

mod appraisal;
mod assemble;
mod bound;
mod fill;
mod groups;
mod judge;
mod leftovers;
mod manifest;
mod mix;
mod orientations;
mod patterns;
mod plan_rules;
mod ranking;
mod seeds;
mod session;
mod shortage;
mod spending;
mod traced;
mod watchdog;

use abi_stable::sabi_trait::TD_Opaque;

use super::engine::Engine;
use super::packer::Role;
use super::scale::Scale;
use super::{PackError, RunContext};
use crate::abi::RawPlanning_TO;
use crate::model::{Plan, RunRecord};
use crate::{Allocation, AnySlot, Planning};
use judge::Judge;
use ranking::Ranking;
use session::Session;
use shortage::Shortage;
use spending::Spending;
use watchdog::Watchdog;

pub(super) use {
    appraisal::Appraisal, assemble::NO_WHOLE_SET, manifest::Manifest, orientations::Turns,
    patterns::Patterns, seeds::shadows, spending::GRACE,
};

/// `verified` completes a plan's record and checks it. `replayed` checks it further by calling
/// parts, which the rescue from a hang must not do.
pub(super) fn plan(
    engine: &Engine,
    scale: &Scale,
    role: Role,
    context: &RunContext,
    verified: &(dyn Fn(Plan) -> Result<Plan, PackError> + Sync),
    replayed: &dyn Fn(Plan) -> Result<Plan, PackError>,
) -> Result<Plan, PackError> {
    let checked = |plan| verified(plan).and_then(replayed);
    let watchdog = Watchdog::default();
    // The watchdog borrows the manifest, which is made under its watch.
    let manifest = std::sync::OnceLock::<Manifest>::new();
    let rescue = |best: &Allocation| {
        let mut plan = assemble::plan(manifest.get()?, best, &Shortage::STOPPED).ok()?;
        plan.run = Some(RunRecord::default());
        verified(plan).ok()
    };
    let plan = watchdog.watch(engine, context, &rescue, || {
        let mut all = Manifest::new(engine, scale, engine.factory.chosen.may_merge_rows());
        let mut rules = leftovers::set_hopeless_aside(engine, &mut all)?;
        leftovers::set_surplus_aside(&mut all.shipment, &mut rules);
        let mut judge = Judge::new(engine, &mut all, role)?;
        let is_priced =
            ranking::enter_least_prices(&mut all.shipment, &mut judge, &mut rules, role);
        let manifest = manifest.get_or_init(|| all);
        let ranking = Ranking::new(&engine.factory, manifest, judge, rules, is_priced);
        let spending = Spending::new(manifest, context);
        let mut session = Session::new(engine, manifest, ranking, spending, &watchdog, &checked);
        run_planner(engine, &mut session)?;
        if let Some(on_trace) = &context.on_trace {
            on_trace(traced::trace(engine, manifest, &session.ranking.best)?);
        }
        let plan = session.into_plan(role);
        engine.factory.check().and(plan)
    })?;
    checked(plan)
}

fn run_planner(engine: &Engine, session: &mut Session) -> Result<(), PackError> {
    let shipment = &session.manifest.shipment;
    if shipment.cargo().is_empty() {
        return Ok(());
    }
    let mut planner = engine.factory.planners(shipment.task())?.remove(0);
    planner.plan(&mut Planning {
        shipment,
        host: RawPlanning_TO::from_ptr(&mut *session, TD_Opaque),
    });
    drop(planner);
    if !session.spending.has_plan && !session.spending.is_cut_short && !session.is_settled() {
        (engine.factory).blame(AnySlot::Planner, 0, "ended without handing in a plan");
    }
    engine.factory.check()
}
