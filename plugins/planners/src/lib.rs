//! The planners and objectives of moapack as plugins.

mod backlog;
mod close;
mod competition;
mod first;
mod groups;
mod improve;
mod loading;
mod objectives;
mod partition;
mod patience;
mod planners;
mod pool;
mod prices;
mod searcher;
mod selection;
mod sequence;
mod steps;
mod tactics;
mod tiers;

use moapack_framework::Part;

moapack_framework::carry_sources!();

/// The name of the planner that suits any problem.
pub const DEFAULT_PLANNER: &str = planners::Auto::NAME;
/// The name of the objective that the problem's format describes.
pub const DEFAULT_OBJECTIVE: &str = objectives::MostValue::NAME;

/// The `planners` plugin set.
///
/// ```
/// assert_eq!(moapack_planners::plugin().name(), "planners");
/// ```
pub fn plugin() -> moapack_framework::Plugin {
    moapack_framework::plugin! {
        name: "planners",
        planner: [
            planners::Auto,
            planners::Sequential,
            planners::SetCover,
            planners::WeightedEjection
        ],
        objective: [objectives::MostValue, objectives::MostBoxes]
    }
}
