//! Many orders in one call.

use std::path::PathBuf;
use std::sync::Arc;

use moapack_standard::report::parcels::{Summary, csv_header, csv_rows};
use moapack_standard::{EachFormat, Outputs, read_each};
use pyo3::prelude::*;

use crate::choice::Choice;
use crate::error::raise;
use crate::options::Options;
use crate::plan::Plan;
use crate::read::{Input, Lines, lines};
use crate::watch::Status;

/// The orders of a list.
#[pyclass(frozen, module = "moapack._native")]
pub struct Orders(Arc<moapack_standard::formats::Orders>);

/// The orders, the notes and the warnings.
#[pyfunction]
pub fn read_orders(
    py: Python,
    input: Input,
    heading: String,
    options: Options,
) -> PyResult<(Orders, Lines, Lines)> {
    input.read_with(py, move |input| {
        let options = options.0.read_options().map_err(raise)?;
        let orders = read_each(&input.source()?, &heading, &options).map_err(raise)?;
        let (notes, warnings) = (
            lines(&orders.reading.remarks),
            lines(&orders.reading.warnings),
        );
        Ok((Orders(Arc::new(orders)), notes, warnings))
    })
}

/// What a call takes besides its parts and limits.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Batch {
    orders: Py<Orders>,
    recipe: Option<String>,
    outputs: Vec<PathBuf>,
    keeps_plans: bool,
}

/// The summary as text and as JSON, the table of parcels as CSV, and the plans that were to be kept.
#[pyfunction]
pub fn pack_each(
    py: Python,
    batch: Batch,
    mut choice: Choice,
    limits: Options,
    observer: Option<Py<PyAny>>,
) -> PyResult<(String, String, Vec<u8>, Vec<Plan>)> {
    let watch = choice.watch(observer);
    Arc::clone(&watch).run(py, move || {
        let orders = &batch.orders.get().0;
        let mut options = choice.pack_options(batch.recipe.as_deref(), &limits, &watch)?;
        let polled = Arc::clone(&watch);
        options.on_progress = Some(Arc::new(move |_| polled.report(None)));
        let outputs = Outputs::check(&batch.outputs, EachFormat::BY_ENDING, &[]).map_err(raise)?;
        let mut files = outputs.begin(orders).map_err(raise)?;
        let (mut summary, mut table, mut plans) =
            (Summary::default(), csv_header(true), Vec::new());
        let mut warnings = lines(&orders.reading.warnings);
        let packed = moapack_standard::pack_each(orders.iter(), &options, |mut plan| {
            plan.warnings = std::mem::take(&mut warnings);
            files.add(&plan)?;
            summary.add(&plan);
            table.append(&mut csv_rows(&plan));
            plans.extend(batch.keeps_plans.then(|| Plan(Arc::new(plan))));
            watch.report(Some(Status::Study(summary.orders as usize, orders.len())));
            Ok(())
        });
        packed.and_then(|()| files.finish()).map_err(raise)?;
        let totals = serde_json::to_string(&summary).expect("a summary is plain data");
        Ok((summary.to_string(), totals, table, plans))
    })
}
