//! `moapack plugin`.

mod check;
mod list;
mod new;

use clap::{Args, Subcommand};

use crate::Result;

const EXAMPLES: &str = "\
Examples:
  moapack plugin list
  moapack plugin new snug --slot placement
  moapack plugin check snug/target/debug/libsnug.so";

/// List the available heuristics, create a plugin, or check one
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Plugin {
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, Subcommand)]
enum Action {
    List(list::List),
    New(new::New),
    Check(check::Check),
}

impl Plugin {
    pub fn run(self) -> Result<()> {
        match self.action {
            Action::List(action) => action.run(),
            Action::New(action) => action.run(),
            Action::Check(action) => action.run(),
        }
    }
}
