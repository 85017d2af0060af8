//! `moapack plugin`.

mod list;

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
}

impl Plugin {
    pub fn run(self) -> Result<()> {
        match self.action {
            Action::List(action) => action.run(),
        }
    }
}
