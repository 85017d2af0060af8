//! `--trace`.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use clap::Args;
use moapack_framework::host::Packer;
use moapack_framework::host::trace::Trace;
use moapack_framework::model::Problem;
use moapack_report::{trace_html, trace_json};
use moapack_standard::{Outputs, PackOptions, open_recipe};

use crate::Result;

type Writer = fn(&Trace, Option<&Trace>) -> String;

#[derive(Debug, Args)]
pub struct TraceArgs {
    /// Explain each move of the plan's loads, in a page (.html) or as data (.json); can be repeated
    #[arg(long, value_name = "FILE")]
    trace: Vec<PathBuf>,
    /// Also pack with this recipe, and show in the trace where its loads first differ
    #[arg(long, value_name = "NAME|FILE.toml", requires = "trace")]
    trace_against: Option<String>,
}

pub struct Tracing {
    files: Outputs<Writer>,
    trace: Arc<OnceLock<Trace>>,
    against: Option<PackOptions>,
}

impl TraceArgs {
    /// Has the run keep its trace, if one is wanted.
    pub fn begin(&self, inputs: &[PathBuf], options: &mut PackOptions) -> Result<Option<Tracing>> {
        if self.trace.is_empty() {
            return Ok(None);
        }
        let files = Outputs::check(
            &self.trace,
            &[("html", trace_html as Writer), ("json", trace_json)],
            inputs,
        )?;
        let mut against = None;
        if let Some(name) = &self.trace_against {
            let other = against.insert(options.clone());
            other.recipe = open_recipe(name)?;
            Packer::new(&other.registry, &other.recipe)?;
        }
        let trace = Arc::new(OnceLock::new());
        let slot = Arc::clone(&trace);
        options.on_trace = Some(Arc::new(move |trace| _ = slot.set(trace)));
        Ok(Some(Tracing {
            files,
            trace,
            against,
        }))
    }
}

impl Tracing {
    pub fn write(self, problem: &Problem) -> Result<()> {
        let other = self
            .against
            .map(|options| moapack_standard::trace(problem, &options))
            .transpose()?;
        let other = other.as_ref().map(|(_, trace)| trace);
        (self.trace.get()).map_or(Ok(()), |trace| {
            self.files
                .write(|write| Ok(write(trace, other).into_bytes()))
        })
    }
}
