//! A run with its trace.

use std::sync::{Arc, OnceLock};

use moapack_framework::host::trace::Trace;
use moapack_framework::model::{Plan, Problem};

use super::error::Result;
use super::pack::{PackOptions, pack};

/// Like [`pack`], and also gives the [trace](moapack_framework::host::trace) of the plan's loads.
///
/// ```
/// use moapack_standard::{PackOptions, ReadOptions, read, report, trace};
/// let problem = read("br1:1", &ReadOptions::default())?.problem;
/// let (_, trace) = trace(&problem, &PackOptions::with_iterations(1))?;
/// assert!(report::trace_html(&trace, None).contains("lost_share"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn trace(problem: &Problem, options: &PackOptions) -> Result<(Plan, Trace)> {
    let (found, mut options) = (Arc::new(OnceLock::new()), options.clone());
    let slot = Arc::clone(&found);
    options.on_trace = Some(Arc::new(move |trace| _ = slot.set(trace)));
    let plan = pack(problem, &options)?;
    Ok((
        plan,
        found
            .get()
            .cloned()
            .expect("a run that gives a plan has a trace"),
    ))
}
