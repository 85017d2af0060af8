//! From the arguments to an exit status.

use std::ffi::OsString;
use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use moapack_standard::ErrorKind;
use tracing::Level;

use crate::commands::{Cli, Command};
use crate::status::{BAD_INPUT, CHECK_FAILED, DONE, PLUGIN_FAILED};
use crate::{questions, terminal};

/// Runs the program. The first argument is its name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    status(arguments).into()
}

pub fn status(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let started = Instant::now();
    moapack_formats::silence_caught_panics();
    let arguments: Vec<OsString> = arguments.into_iter().collect();
    let cli = match Cli::try_parse_from(&arguments) {
        Ok(cli) => cli,
        Err(usage) => return show_usage(&usage),
    };
    start_logging(cli.verbose);
    let takes_answers = matches!(cli.command, Command::Pack(_) | Command::Convert(_));
    match cli.command.run(started) {
        Ok(()) => DONE,
        Err(error) => {
            match error.refusal().filter(|_| takes_answers) {
                Some(refusal) => questions::show(refusal, &arguments),
                None => terminal::tell(format_args!("error: {error}")),
            }
            match error.kind() {
                ErrorKind::Check => CHECK_FAILED,
                ErrorKind::Plugin => PLUGIN_FAILED,
                _ => BAD_INPUT,
            }
        }
    }
}

fn show_usage(usage: &clap::Error) -> u8 {
    if usage.use_stderr() {
        // The message quotes the user's arguments, which must stay text.
        usage.to_string().lines().for_each(terminal::tell);
        return BAD_INPUT;
    }
    // Help that is piped into `head` is no failure.
    let _ = usage.print();
    DONE
}

fn start_logging(verbose: u8) {
    let level = match verbose {
        0 => Level::WARN,
        1 => Level::INFO,
        2 => Level::DEBUG,
        _ => Level::TRACE,
    };
    // It fails only if the caller has a subscriber already, which then gets the events.
    let _ = tracing_subscriber::fmt()
        .with_max_level(level)
        .with_writer(std::io::stderr)
        .with_timer(tracing_subscriber::fmt::time::uptime())
        .log_internal_errors(false)
        .try_init();
}
