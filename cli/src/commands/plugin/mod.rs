//! `moapack plugin`.

mod check;
mod list;
mod new;

use clap::{Args, Subcommand};

use crate::Result;

/// Work with plugins and their parts
#[derive(Debug, Args)]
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
