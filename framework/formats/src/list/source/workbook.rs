//! What xlsx, xls and ods have in common.

use std::fmt::Display;

use crate::list::finding::{Finding, Result, past_limit};
use crate::list::limits::{MAX_SHEETS, MAX_UNPACKED_BYTES};
use crate::list::sheet::Sheet;
use crate::list::text::quoted;
use crate::list::vocabulary::{Hint, hints_at};

pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_UNPACKED_BYTES {
        past_limit!(
            "the file is too large: the limit is {} MB unpacked",
            MAX_UNPACKED_BYTES / 1_000_000
        );
    }
    Ok(())
}

pub fn check_sheets(count: usize) -> Result<()> {
    if count > MAX_SHEETS {
        past_limit!("the workbook has too many sheets: the limit is {MAX_SHEETS}");
    }
    Ok(())
}

pub fn damaged(cause: impl Display) -> Finding {
    Finding::new(format_args!(
        "the workbook cannot be read; it may be damaged ({cause})"
    ))
}

/// Excel encrypts a protected workbook under a password of its own, and opens it without asking.
pub fn encrypted(kind: &str) -> Finding {
    Finding::new(format_args!(
        "this {kind} workbook is encrypted, with a password or, if Excel opens it without asking, with Excel's default password for protected workbooks: open it and save it unprotected, as xlsx or CSV"
    ))
}

pub fn empty_sheet(kind: &str, name: &str, hidden: bool) -> Sheet {
    Sheet {
        name: Some(name.to_owned()),
        origin: format!("{kind} sheet {}", quoted(name)),
        hidden,
        ..Sheet::default()
    }
}

/// Keeps the text of a comment or a text box, if it could be a handling instruction.
pub fn annotate(sheet: &mut Sheet, text: &str) {
    const MOST_KEPT: usize = 20;
    if sheet.annotations.len() < MOST_KEPT && hints_at(text, Hint::Handling) {
        sheet.annotations.push(text.to_owned());
    }
}

/// Runs one call into calamine.
pub fn guarded<T>(call: impl FnOnce() -> T) -> Result<T> {
    moapack_framework::host::caught(call).ok_or_else(|| damaged("a record is malformed"))
}
