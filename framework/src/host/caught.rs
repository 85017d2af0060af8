//! Some crates panic where they should fail: calamine at damaged workbooks, and rust_xlsxwriter on a
//! full disk. Here such a panic becomes an error.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

thread_local!(static IS_GUARDED: Cell<bool> = const { Cell::new(false) });

/// Runs a call into another crate, and gives nothing if it panics. Keep other code out of it, so
/// that its faults stay in sight.
pub fn caught<T>(call: impl FnOnce() -> T) -> Option<T> {
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(call));
    IS_GUARDED.set(was_guarded);
    outcome.ok()
}

/// Keeps the panics that a damaged workbook or a full disk causes off stderr. Each is returned as an
/// error either way.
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
