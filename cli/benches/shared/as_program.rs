//! A benchmark stands in for the program, as only a process itself can tell its peak memory.

use std::process::ExitCode;

/// If the arguments are those of `moapack pack`, runs that and prints the peak megabytes in a last line.
pub fn pack_if_asked() -> Option<ExitCode> {
    std::env::args().nth(1).filter(|word| word == "pack")?;
    let status = moapack::run(std::env::args_os());
    println!(
        "{}",
        peak_megabytes().map_or("unknown".into(), |peak| peak.to_string())
    );
    Some(status)
}

/// The process's peak resident memory, where the system tells it.
fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find(|line| line.starts_with("VmHWM:"))?;
    Some(line.split_whitespace().nth(1)?.parse::<u64>().ok()? / 1024)
}
