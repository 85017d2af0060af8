//! What the server takes on.

use std::num::NonZero;
use std::time::Duration;

use clap::{Args, value_parser};
use moapack_formats::size::{MAX_FILE_BYTES, MEBIBYTE};
use moapack_framework::host::limits::MAX_BOXES;

use moapack_standard::options::values::{seconds, thread_count};

/// The server's limits, as options.
#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// The number of runs in parallel [default: the cores, divided by --threads]
    #[arg(long, value_name = "N", value_parser = thread_count)]
    runs: Option<NonZero<usize>>,
    /// The number of threads per run
    #[arg(long, value_name = "N", default_value = "1", value_parser = thread_count)]
    pub threads: NonZero<usize>,
    /// The number of runs that may wait in the queue
    #[arg(long, value_name = "N", default_value_t = 64, value_parser = value_parser!(u32).range(..=100_000))]
    pub queue: u32,
    /// How long a request may wait in the queue; jobs wait without limit
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub max_wait: Duration,
    /// The maximum request size, in bytes or as in 512KiB
    #[arg(long, value_name = "SIZE", default_value = "16MiB", value_parser = size)]
    pub max_body: usize,
    /// The maximum number of boxes in a problem
    #[arg(long, value_name = "N", default_value_t = 50_000, value_parser = value_parser!(u64).range(1..=MAX_BOXES))]
    pub max_boxes: u64,
    /// The maximum run time of /v1/pack
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub max_time: Duration,
    /// The maximum run time of a job
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    pub max_job_time: Duration,
    /// The maximum number of waiting and running jobs
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = value_parser!(u32).range(1..))]
    pub max_jobs: u32,
    /// How long a finished job is kept
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    pub keep: Duration,
    /// How long a client may be idle, or slow to send or to receive
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
}

impl Limits {
    pub fn runs(&self) -> usize {
        let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
        self.runs
            .map_or((cores / self.threads).max(1), NonZero::get)
    }
}

fn size(text: &str) -> Result<usize, String> {
    let units = [("MiB", MEBIBYTE), ("KiB", 1024), ("", 1)];
    let bytes = units.into_iter().find_map(|(name, bytes)| {
        let count: usize = text.strip_suffix(name)?.trim().parse().ok()?;
        count.checked_mul(bytes)
    });
    let most = MAX_FILE_BYTES / MEBIBYTE;
    bytes
        .filter(|bytes| (1..=MAX_FILE_BYTES).contains(bytes))
        .ok_or_else(|| format!("it must be a size up to {most}MiB, such as 100000 or 512KiB"))
}
