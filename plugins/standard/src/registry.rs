//! The shipped plugin sets.

use moapack_framework::AnySlot;
use moapack_framework::host::Registry;
use moapack_planners::{DEFAULT_OBJECTIVE, DEFAULT_PLANNER};

/// A registry of the shipped sets, linked in.
///
/// ```
/// use moapack_framework::host::{Packer, RunContext, br_instance};
/// use moapack_standard::{DEFAULT_RECIPE, recipe, registry};
///
/// let packer = Packer::new(&registry(), &recipe(DEFAULT_RECIPE)?)?;
/// let plan = packer.pack(&br_instance(7, 1).unwrap(), &RunContext::with_iterations(200))?;
/// assert!(plan.fill() > 0.8);
/// # Ok::<(), moapack_framework::host::PackError>(())
/// ```
pub fn registry() -> Registry {
    let mut registry = Registry::default();
    for plugin in [
        moapack_blocks::plugin(),
        moapack_moa::plugin(),
        moapack_classic::plugin(),
        moapack_constraints::plugin(),
    ] {
        registry
            .link(plugin)
            .expect("the shipped parts are well declared");
    }
    // An outsider's part may have had one of these names before they were shipped.
    (registry.link_giving_way(moapack_planners::plugin()))
        .and_then(|()| registry.link_giving_way(moapack_shipping::plugin()))
        .and_then(|()| registry.link_giving_way(moapack_blocks::online_plugin()))
        .and_then(|()| registry.set_default(AnySlot::Planner, DEFAULT_PLANNER))
        .and_then(|()| registry.set_default(AnySlot::Objective, DEFAULT_OBJECTIVE))
        .expect("the shipped parts are well declared");
    registry.set_palletiser(moapack_pallets::BestTactic);
    registry
}
