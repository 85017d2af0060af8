//! Options that several commands share. Use each with `#[command(flatten)]`.

mod input;
mod output;
mod plugins;
mod shared;

pub use input::InputArgs;
pub use output::OutputArgs;
pub use plugins::PluginArgs;
pub use shared::Shared;
