//! One run on a worker, and all that may stop it.

use std::future::pending;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use moapack_framework::host::Hang;
use moapack_framework::model::Plan;
use moapack_standard::{Error, PackOptions, pack};
use serde::Serialize;
use tokio::sync::oneshot;
use tokio::time::sleep;
use utoipa::ToSchema;

use super::Server;
use super::error::Result;
use super::hangs::HangAlarm;
use super::order::Order;
use super::pool::{Place, Worker};
use super::shutdown::{Shutdown, TIME_TO_FINISH};

/// What ended a run before it had spent its time or its iterations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum StoppedBy {
    Request,
    TimeLimit,
    Shutdown,
}

impl StoppedBy {
    pub fn name(self) -> &'static str {
        match self {
            Self::Request => "request",
            Self::TimeLimit => "time_limit",
            Self::Shutdown => "shutdown",
        }
    }
}

/// How long work may take.
pub enum Limit {
    /// It ends by itself after this time.
    Own(Duration),
    /// The server stops it then.
    Server(Duration),
}

/// Stops a run when it is dropped, as it is when the client leaves.
struct Stop {
    flag: Arc<AtomicBool>,
    /// The watch for a run that overstays wakes when this is dropped.
    _watched: oneshot::Sender<()>,
}

impl Drop for Stop {
    fn drop(&mut self) {
        self.flag.store(true, Ordering::Relaxed);
    }
}

impl Server {
    /// Waits for a worker, unless the server shuts down first.
    pub async fn turn(&self, place: Place, patience: Duration) -> Result<Worker> {
        tokio::select! {
            biased;
            () = self.shutdown.begun() => Err(Shutdown::refusal()),
            worker = place.worker(patience) => worker,
        }
    }

    /// Packs the order, and calls `finish` on the same worker. `cancelled` stops the search.
    pub async fn search<T: Send + 'static>(
        &self,
        worker: Worker,
        order: Order,
        cancelled: impl Future,
        finish: impl FnOnce(Plan) -> Result<T> + Send + 'static,
    ) -> Result<(T, Option<StoppedBy>)> {
        let Order {
            problem,
            warnings,
            options,
            time_limit,
            ..
        } = order;
        let limit = options.time.map_or(Limit::Server(time_limit), Limit::Own);
        let work = move |options: PackOptions| {
            let mut plan = pack(&problem, &options)?;
            plan.warnings = warnings;
            finish(plan)
        };
        self.supervise(worker, options, limit, cancelled, work)
            .await
    }

    /// Does work on a worker, and stops it through its options.
    pub async fn supervise<T: Send + 'static>(
        &self,
        worker: Worker,
        mut options: PackOptions,
        limit: Limit,
        cancelled: impl Future,
        work: impl FnOnce(PackOptions) -> Result<T> + Send + 'static,
    ) -> Result<(T, Option<StoppedBy>)> {
        let (_watched, stopped) = oneshot::channel();
        let flag = Arc::clone(&options.stop);
        let stop = Stop { flag, _watched };
        let (time, time_limit) = match limit {
            Limit::Own(time) => (Some(time), None),
            Limit::Server(time) => (None, Some(time)),
        };
        let (alarm, mut hangs) = HangAlarm::new(self.metrics.hung_runs.clone());
        let time = after(time);
        let at_work = alarm.watch(async move {
            tokio::select! {
                () = time => {}
                _ = stopped => {}
            }
        });
        options.on_hang = Some(Arc::new(move |hang: Hang| {
            alarm.raise(Error::from(hang.error).into())
        }));
        let packed = worker.run(move || {
            let _at_work = at_work;
            work(options)
        });
        let mut ended = pin!(async {
            tokio::select! {
                outcome = packed => outcome,
                Some(hang) = hangs.recv() => Err(hang),
            }
        });
        let stopped_by = tokio::select! {
            biased;
            outcome = &mut ended => return Ok((outcome?, None)),
            _ = cancelled => StoppedBy::Request,
            () = after(time_limit) => StoppedBy::TimeLimit,
            () = async { self.shutdown.begun().await; sleep(TIME_TO_FINISH).await } => StoppedBy::Shutdown,
        };
        drop(stop);
        Ok((ended.await?, Some(stopped_by)))
    }
}

async fn after(time: Option<Duration>) {
    match time {
        Some(time) => sleep(time).await,
        None => pending().await,
    }
}
