//! calamine panics at some damaged workbooks. Here such a panic becomes the usual error.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use super::workbook::damaged;
use crate::list::finding::Result;

thread_local!(static IS_GUARDED: Cell<bool> = const { Cell::new(false) });

/// Runs one call into calamine. Keep other code out of it, so that its faults stay in sight.
pub fn guarded<T>(call: impl FnOnce() -> T) -> Result<T> {
    IS_GUARDED.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(call));
    IS_GUARDED.set(false);
    outcome.map_err(|_| damaged("a record is malformed"))
}

/// Keeps the panics that a damaged workbook causes off stderr. Each is returned as an error either way.
///
/// This wraps the panic hook of the whole process, so it is for a program to call, once at its start.
pub fn silence_caught_panics() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !IS_GUARDED.get() {
            report(panic);
        }
    }));
}
