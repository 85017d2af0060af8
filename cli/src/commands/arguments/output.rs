//! The files that `-o` names.

use std::path::PathBuf;

use clap::Args;
use moapack_standard::{Outputs, PlanFormat};

use crate::Result;

/// The `-o` of a command that writes a plan. Use it with `#[command(flatten)]`.
#[derive(Clone, Debug, Default, Args)]
pub struct OutputArgs {
    /// Write the plan as .json, .html, .csv or .xlsx, by file extension; can be repeated. With pack --each: .jsonl, .csv or .xlsx
    #[arg(short, long = "output", value_name = "FILE")]
    outputs: Vec<PathBuf>,
}

impl OutputArgs {
    pub fn paths(&self) -> &[PathBuf] {
        &self.outputs
    }

    /// Checks every path. Call it before any long work.
    pub fn check(&self, inputs: &[PathBuf]) -> Result<Outputs<PlanFormat>> {
        Outputs::for_plan(&self.outputs, inputs)
    }
}
