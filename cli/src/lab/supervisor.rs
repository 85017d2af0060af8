//! The parent's side of a worker: starting it, waiting for it, and replacing it.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use tracing::Level;

use super::fingerprint::Code;
use super::record::Outcome;
use super::worker::{Job, MARK, Message};
use crate::{Error, Result};

/// Without a time budget, a run that completes no load for this long has hung.
const LONGEST_SILENCE: Duration = Duration::from_secs(60);
/// With one, a run has hung after twice its budget and this.
const GRACE: Duration = Duration::from_secs(10);
const MOST_LINE_BYTES: u64 = 1 << 20;

/// Runs jobs one after another in a worker, which lives as long as it is well.
pub(super) struct Supervisor<'a> {
    program: &'a Code,
    libraries: &'a [Code],
    timeout: Option<Duration>,
    worker: Option<Worker>,
}

enum Trouble {
    Hung(Duration),
    Died(Option<ExitStatus>),
}

impl<'a> Supervisor<'a> {
    pub fn new(program: &'a Code, libraries: &'a [Code], timeout: Option<Duration>) -> Self {
        Self {
            program,
            libraries,
            timeout,
            worker: None,
        }
    }

    /// Fails only if no worker can be started.
    pub fn run(&mut self, job: &Job) -> Result<Outcome> {
        let mut attempt = self.attempt(job)?;
        // A scheduler that ends the study may reach the worker first. That is no fault of the variant.
        if matches!(attempt, Err(Trouble::Died(Some(status))) if was_ended_from_outside(status)) {
            attempt = self.attempt(job)?;
        }
        Ok(attempt.unwrap_or_else(|trouble| Outcome::Failed {
            error: match trouble {
                Trouble::Hung(limit) => {
                    format!("it hung, and was ended after {} s", limit.as_secs_f64())
                }
                Trouble::Died(Some(status)) => format!("it crashed ({status})"),
                Trouble::Died(None) => "it crashed".to_owned(),
            },
        }))
    }

    fn attempt(&mut self, job: &Job) -> Result<Result<Outcome, Trouble>> {
        let mut worker = self.worker.take().map_or_else(|| self.start(), Ok)?;
        let by_budget = |seconds| 2 * Duration::from_secs_f64(seconds) + GRACE;
        let answer = worker.ask(job, self.timeout.or(job.budget.seconds.map(by_budget)));
        // A part that failed may have left the process in any state.
        if matches!(answer, Ok(Outcome::Done(_) | Outcome::Refused { .. })) {
            self.worker = Some(worker);
        }
        Ok(answer)
    }

    fn start(&self) -> Result<Worker> {
        let mut all_code = self.libraries.iter().chain([self.program]);
        all_code.try_for_each(Code::check_unchanged)?;
        let levels = [Level::INFO, Level::DEBUG, Level::TRACE].into_iter();
        let wanted =
            levels.filter(|level| *level <= tracing::level_filters::LevelFilter::current());
        let mut child = Command::new(&self.program.path)
            .arg("worker")
            .args(wanted.map(|_| "-v"))
            .args(self.libraries.iter().map(|library| &library.path))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .map_err(|cause| Error::input(format!("cannot start a worker process: {cause}")))?;
        let (sender, messages) = mpsc::channel();
        let output = child.stdout.take().expect("stdout is piped");
        thread::spawn(move || listen(output, &sender));
        Ok(Worker { child, messages })
    }
}

struct Worker {
    child: Child,
    messages: Receiver<Message>,
}

impl Worker {
    fn ask(&mut self, job: &Job, limit: Option<Duration>) -> Result<Outcome, Trouble> {
        let line = serde_json::to_string(job).expect("a job is plain data") + "\n";
        let input = self.child.stdin.as_mut().expect("stdin is piped");
        // If the worker is gone, the wait below finds out.
        let _ = input.write_all(line.as_bytes());
        let start = Instant::now();
        loop {
            let wait = limit.map_or(LONGEST_SILENCE, |all| all.saturating_sub(start.elapsed()));
            match self.messages.recv_timeout(wait) {
                Ok(Message::Alive) => {}
                Ok(Message::Ended(outcome)) => return Ok(outcome),
                Err(RecvTimeoutError::Timeout) => {
                    return Err(Trouble::Hung(limit.unwrap_or(LONGEST_SILENCE)));
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Trouble::Died(self.child.wait().ok()));
                }
            }
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Passes on the worker's messages, and logs whatever else its plugins print.
fn listen(output: ChildStdout, messages: &Sender<Message>) {
    let (mut output, mut line) = (BufReader::new(output), Vec::new());
    while let Ok(1..) = (&mut output)
        .take(MOST_LINE_BYTES)
        .read_until(b'\n', &mut line)
    {
        let text = String::from_utf8_lossy(&line);
        let marked = text.rsplit_once(MARK);
        match marked.and_then(|(_, json)| serde_json::from_str(json).ok()) {
            Some(message) => _ = messages.send(message),
            None => tracing::info!(text = text.trim_end(), "a plugin printed"),
        }
        line.clear();
    }
}

#[cfg(unix)]
fn was_ended_from_outside(status: ExitStatus) -> bool {
    /// SIGHUP, SIGINT, SIGKILL and SIGTERM, as POSIX numbers them.
    const SIGNALS: [i32; 4] = [1, 2, 9, 15];
    std::os::unix::process::ExitStatusExt::signal(&status).is_some_and(|it| SIGNALS.contains(&it))
}

#[cfg(not(unix))]
fn was_ended_from_outside(status: ExitStatus) -> bool {
    /// What Windows reports after Ctrl-C.
    const CONTROL_C_EXIT: u32 = 0xC000_013A;
    status.code() == Some(CONTROL_C_EXIT.cast_signed())
}
