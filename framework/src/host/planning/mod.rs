//! The host's side of a planner's run: from the problem to a shipment, and from the best
//! allocation to a plan.

mod appraisal;
mod assemble;
mod bound;
mod fill;
mod groups;
mod leftovers;
mod manifest;
mod mix;
mod patterns;
mod plan_rules;
mod ranking;
mod session;
mod shortage;
mod spending;
mod watchdog;

use abi_stable::sabi_trait::TD_Opaque;

use super::engine::Engine;
use super::packer::Values;
use super::scale::Scale;
use super::{PackError, RunContext};
use crate::abi::RawPlanning_TO;
use crate::model::{Plan, RunRecord};
use crate::{Allocation, AnySlot, Planning};
use ranking::Ranking;
use session::Session;
use shortage::Shortage;
use spending::Spending;
use watchdog::Watchdog;

pub(super) use {appraisal::Appraisal, manifest::Manifest, patterns::Patterns, spending::GRACE};

/// `verified` completes a plan's record and checks it. `replayed` checks it further by calling
/// parts, which the rescue from a hang must not do.
pub(super) fn plan(
    engine: &Engine,
    scale: &Scale,
    values: Values,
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
        let rules = leftovers::set_hopeless_aside(engine, &mut all)?;
        let objective = ranking::appraise(engine, &mut all.shipment, values)?;
        let manifest = manifest.get_or_init(|| all);
        let ranking = Ranking::new(&engine.factory, manifest, objective, rules);
        let spending = Spending::new(manifest, context);
        let mut session = Session::new(engine, manifest, ranking, spending, &watchdog, &checked);
        run_planner(engine, &mut session)?;
        let plan = session.into_plan();
        engine.factory.check().and(plan)
    })?;
    checked(plan)
}

fn run_planner(engine: &Engine, session: &mut Session) -> Result<(), PackError> {
    let shipment = &session.manifest.shipment;
    if shipment.items().is_empty() {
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
