//! The limits on the size of a file.

use crate::{Code, Finding, Result};

/// The unit of the limits on files.
pub const MEBIBYTE: usize = 1 << 20;
/// The size of any input. A plan of the most boxes allowed takes about 100 MiB.
pub const MAX_FILE_BYTES: usize = 256 * MEBIBYTE;

/// Refuses a file that is past a lower limit of its own kind, in whole mebibytes.
pub fn check_size(bytes: usize, limit: usize, kind: &str) -> Result<()> {
    if bytes > limit {
        return Err(Finding::new(format_args!(
            "it is larger than the limit of {} MiB for {kind}",
            limit / MEBIBYTE
        ))
        .coded(Code::Limit)
        .into());
    }
    Ok(())
}
