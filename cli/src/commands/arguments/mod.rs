//! Options that several commands share. Use each with `#[command(flatten)]`.

mod budget;
mod plugins;
mod recipe;
mod typed;

pub use budget::{BudgetArgs, seconds, thread_count};
pub use plugins::{PluginArgs, registry_with};
pub use recipe::{PartArgs, RecipeSource};
pub use typed::Typed;
