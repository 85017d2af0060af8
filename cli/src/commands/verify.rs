//! `moapack verify`.

use std::path::PathBuf;

use clap::Args;
use moapack_formats::paths::name_of;
use moapack_framework::Slot;
use moapack_framework::host::Verdict;
use moapack_framework::model::{PartRecord, Plan};
use moapack_framework::text::counted;
use moapack_standard::{
    Source, check_required, constraints_to_check, invalid_plan, read_plan, registry, verify_with,
};

use super::arguments::PluginArgs;
use crate::{Result, terminal};

const EXAMPLES: &str = "\
Examples:
  moapack verify plan.json
  moapack verify plan.json --plugin libhazard_gap.so
  moapack pack br7:1 --json | moapack verify -";

/// Check a plan, from moapack or another program, against every rule of its problem
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Verify {
    /// The plan, or - for stdin
    #[arg(value_name = "PLAN.json")]
    plan: PathBuf,
    /// Also run this constraint, besides those that the plan records or demands; can be repeated
    #[arg(long = "constraint", value_name = "NAME", help_heading = "Parts")]
    constraints: Vec<String>,
    #[command(flatten)]
    plugins: PluginArgs,
}

impl Verify {
    pub fn run(self) -> Result<()> {
        let plan = read_plan(&Source::open(&self.plan)?)?;
        let checked = self
            .check(&plan)
            .and_then(|verdict| report(&plan, &verdict));
        checked.map_err(|error| error.within(name_of(&self.plan)))
    }

    fn check(&self, plan: &Plan) -> Result<Verdict> {
        let records = || plan.run.iter().flat_map(|run| &run.parts);
        let shipped = registry();
        let is_shipped = |record: &PartRecord| {
            let mut parts = shipped.all_parts().iter();
            parts.any(|part| part.plugin() == record.plugin && part.name() == record.name)
        };
        // The user's standing libraries are opened only where they may have a say.
        let order = plan.order();
        let rooms = order.pallets.iter().map(|pallet| &pallet.room);
        let has_use = !self.plugins.plugins.is_empty()
            || !order.constraints.is_empty()
            || order.items.iter().any(|item| !item.attributes.is_empty())
            || (order.containers.iter().chain(rooms)).any(|one| !one.attributes.is_empty())
            || records()
                .any(|record| record.slot == Slot::Constraint.name() && !is_shipped(record));
        let registry = if has_use {
            self.plugins.registry()?
        } else {
            shipped
        };

        let also = match &self.constraints[..] {
            [] => constraints_to_check(plan, &registry, &self.plugins.plugins),
            named => named.iter().map(String::as_str).collect(),
        };
        Ok(verify_with(plan, &registry, &also)?)
    }
}

fn report(plan: &Plan, verdict: &Verdict) -> Result<()> {
    if !verdict.faults.is_empty() {
        verdict.faults.iter().try_for_each(terminal::print_line)?;
        return Err(invalid_plan(&verdict.faults));
    }
    let scope = if verdict.unchecked.is_empty() {
        ""
    } else {
        " that was checked"
    };
    let placements = plan.containers.iter().flat_map(|one| &one.placements);
    let pallets = placements.filter_map(|placed| plan.pallet_of(placed.item));
    let (stages, pallets) = match plan.first_stage() {
        Some(_) => (
            " in both stages",
            format!(", with {},", counted(pallets.count(), "pallet")),
        ),
        None => ("", String::new()),
    };
    terminal::print_line(format_args!(
        "The plan keeps every rule{scope}{stages}: {}{pallets} in {}, {:.2}% full.",
        moapack_report::boxes_loaded(plan),
        counted(plan.containers.len(), "container"),
        100.0 * plan.fill(),
    ))?;
    for name in &verdict.checked {
        terminal::print_line(format_args!(
            "Checked by replaying the load: constraint {name:?}."
        ))?;
    }
    for (name, plugin) in &verdict.unchecked {
        let advice = match verdict.hidden.contains(name) {
            true => {
                "It states no stage, and so cannot see the attributes of the boxes on mixed pallets"
            }
            false => "Give its library with --plugin",
        };
        terminal::print_line(format_args!(
            "Not checked: constraint {name:?} of plugin {plugin:?}. {advice}."
        ))?;
    }
    check_required(plan)
}
