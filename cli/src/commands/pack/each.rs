//! `moapack pack --each`.

use std::path::PathBuf;
use std::process;
use std::sync::{Arc, Mutex, PoisonError};

use moapack_formats::json::plan_to_line;
use moapack_framework::host::Hang;
use moapack_framework::text::excerpt;
use moapack_report::parcels::Summary;
use moapack_standard::{EachFormat, ErrorKind, Outputs, check_required, pack_each};

use super::{Pack, watch};
use crate::status::PLUGIN_FAILED;
use crate::{Result, terminal};

impl Pack {
    /// Whatever ends the run, the files keep the orders that are done.
    pub(super) fn run_each(&self, heading: &str, inputs: &[PathBuf]) -> Result<()> {
        let outputs = Outputs::check(self.outputs.paths(), EachFormat::BY_ENDING, inputs)?;
        let mut options = self.options()?;
        let orders = self.input.load_each(self.outputs.paths(), heading)?;
        watch::stop_on_signal(&options);
        let files = Arc::new(Mutex::new(outputs.begin(&orders)?));
        let shared = Arc::clone(&files);
        options.on_hang = Some(Arc::new(move |hang: Hang| {
            let written = shared
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .finish();
            let fate = written.map_or_else(
                |error| error.to_string(),
                |()| "the earlier orders are written".to_owned(),
            );
            terminal::tell(format_args!("error: {}; {fate}", hang.error));
            process::exit(PLUGIN_FAILED.into());
        }));
        let files = || files.lock().unwrap_or_else(PoisonError::into_inner);
        let bar = terminal::progress_bar(orders.len(), "orders");
        let (mut summary, mut required) = (Summary::default(), Ok(()));
        let mut warnings = Vec::from_iter(orders.reading.warnings.iter().map(ToString::to_string));
        let packed = pack_each(orders.iter(), &options, |mut plan| {
            plan.warnings = std::mem::take(&mut warnings);
            files().add(&plan)?;
            summary.add(&plan);
            bar.inc(1);
            if required.is_ok() {
                let name = excerpt(plan.name.as_deref().unwrap_or_default());
                required = check_required(&plan)
                    .map_err(|error| error.within(format_args!("order {name}")));
            }
            if self.json {
                terminal::print(plan_to_line(&plan))
            } else {
                Ok(())
            }
        });
        bar.finish_and_clear();
        // After a failed write, a file may lack a part of an order.
        if packed
            .as_ref()
            .is_err_and(|error| error.kind() == ErrorKind::Output)
        {
            return packed;
        }
        let written = files().finish();
        if summary.orders < orders.len() as u64 {
            terminal::note(format_args!(
                "stopped after {} of {} orders",
                summary.orders,
                orders.len()
            ));
        }
        let printed = if self.json {
            Ok(())
        } else {
            terminal::print(summary.to_string())
        };
        packed.and(written).and(printed).and(required)
    }
}
