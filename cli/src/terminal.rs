//! Standard output and standard error. Unlike `println!`, nothing here panics at a closed pipe.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use indicatif::{ProgressBar, ProgressStyle};
use moapack_framework::text::printable;

use crate::{Error, Result};

/// Writes to stdout as it stands. A reader that has gone away is no error; a full disk is.
pub fn print(output: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(output.as_ref())
        .and_then(|()| stdout.flush())
    {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::output(format!("cannot write to stdout: {cause}")))
        }
        _ => Ok(()),
    }
}

/// Writes one line to stdout, with control characters spelt out.
pub fn print_line(line: impl Display) -> Result<()> {
    print(printable(&line.to_string()) + "\n")
}

/// Writes one line to stderr, with control characters spelt out.
pub fn tell(line: impl Display) {
    // There is nowhere left to report a failure.
    let _ = writeln!(io::stderr(), "{}", printable(&line.to_string()));
}

/// Tells the user something that is no error, on stderr.
pub fn note(note: impl Display) {
    tell(format_args!("note: {note}"));
}

/// A bar that counts runs or orders. It draws nothing unless stderr is a terminal.
pub fn progress_bar(count: usize, noun: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!(
        "{{bar:30}} {{pos}}/{{len}} {noun}, {{eta}} left {{wide_msg}}"
    ));
    ProgressBar::new(count as u64).with_style(style.expect("the template is well formed"))
}

/// Tells the user that the result may be wrong, on stderr.
pub fn warn(warning: impl Display) {
    tell(format_args!("warning: {warning}"));
}
