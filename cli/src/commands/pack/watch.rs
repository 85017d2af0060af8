//! The user's view of a running search, and their way to end it.

use std::io::{IsTerminal, stderr};
use std::process;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use moapack_framework::host::{Hang, Progress};
use moapack_framework::model::{Plan, Problem};
use moapack_framework::text::counted;
use moapack_standard::PackOptions;

use crate::status::{ECHO, INTERRUPTED, PLUGIN_FAILED};
use crate::{Result, terminal};

const REDRAW: Duration = Duration::from_millis(100);
const BAR_STEPS: u64 = 1000;

/// Packs with a bar on the terminal, until the budget is spent or the user interrupts. If a
/// plugin hangs, the best plan so far goes to `deliver` and the program ends.
pub fn pack(
    problem: &Problem,
    mut options: PackOptions,
    deliver: impl Fn(&mut Plan) -> Result<()> + Send + Sync + 'static,
) -> Result<Plan> {
    stop_on_signal(&options);
    let bar = show_progress(&mut options);
    let shown = bar.clone();
    options.on_hang = Some(Arc::new(move |mut hang: Hang| {
        shown.iter().for_each(ProgressBar::finish_and_clear);
        let fate = match hang.plan.as_mut().map(&deliver) {
            Some(Ok(())) => "the plan is the best so far".to_owned(),
            Some(Err(error)) => error.to_string(),
            None => "there is no plan yet".to_owned(),
        };
        terminal::tell(format_args!("error: {}; {fate}", hang.error));
        process::exit(PLUGIN_FAILED.into());
    }));
    let plan = moapack_standard::pack(problem, &options);
    bar.iter().for_each(ProgressBar::finish_and_clear);
    let plan = plan?;
    if options.stop.load(Ordering::Relaxed) {
        terminal::note("interrupted; this is the best plan so far");
    }
    Ok(plan)
}

/// Makes Ctrl-C, SIGTERM and a hang-up end the search, and a second one the program.
pub fn stop_on_signal(options: &PackOptions) {
    let stop = Arc::clone(&options.stop);
    let mut first: Option<Instant> = None;
    let handler = move || {
        stop.store(true, Ordering::Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
            process::exit(INTERRUPTED);
        }
    };
    // The first try fails if a signal is ignored, as under `nohup`.
    let installed = ctrlc::try_set_handler(handler.clone()).or_else(|_| {
        #[cfg(unix)]
        super::hang_up::keep_ignoring();
        ctrlc::set_handler(handler)
    });
    match installed {
        Ok(()) => tracing::info!("searching; Ctrl-C ends with the best plan so far"),
        Err(cause) => tracing::warn!("Ctrl-C will not save the plan: {cause}"),
    }
}

/// Draws a bar while the search runs, if stderr is a terminal. The caller clears it.
fn show_progress(options: &mut PackOptions) -> Option<ProgressBar> {
    if !stderr().is_terminal() {
        return None;
    }
    let style = ProgressStyle::with_template("{bar:30} {wide_msg}").ok()?;
    let bar = ProgressBar::new(BAR_STEPS).with_style(style);
    let start = options.start.unwrap_or_else(Instant::now);
    let (time, iterations) = (options.time_limit(), options.iterations);
    let (shown, drawn) = (bar.clone(), Mutex::new(start));
    options.on_progress = Some(Arc::new(move |progress: Progress| {
        match drawn.lock() {
            Ok(mut drawn) if drawn.elapsed() >= REDRAW => *drawn = Instant::now(),
            _ => return,
        }
        let by_time = time.map_or(0.0, |time| start.elapsed().div_duration_f64(time));
        let by_count = iterations.map_or(0.0, |most| progress.iterations as f64 / most as f64);
        shown.set_position((by_time.max(by_count).min(1.0) * BAR_STEPS as f64) as u64);
        shown.set_message(format!(
            "{:.2}% full, {}, {}",
            100.0 * progress.fill,
            counted(progress.containers, "container"),
            counted(progress.iterations, "iteration"),
        ));
    }));
    Some(bar)
}
