//! From an upload to what the library takes, within the server's limits.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::Request;
use moapack_formats::Reading;
use moapack_framework::host::Packer;
use moapack_framework::model::{Plan, Problem};
use moapack_framework::text::excerpt;
use moapack_standard::options::Given;
use moapack_standard::{PackOptions, PlanFormat, Source, read_plan, read_source, recipe};

use super::Server;
use super::error::{Refusal, Result};
use super::parameters::{Accepted, Options, parameter};
use super::pool::Place;

/// A problem that is ready to be packed.
pub struct Order {
    pub problem: Problem,
    /// Of its packing list, for the plan. Whoever reads its page has no use for their remedies.
    pub warnings: Vec<String>,
    pub options: PackOptions,
    pub format: PlanFormat,
    /// When the server stops the run, if it has no time of its own.
    pub time_limit: Duration,
}

impl Server {
    /// Does work on files, which is short but too long for the thread that serves all connections.
    pub async fn work<T: Send + 'static>(
        self: &Arc<Self>,
        work: impl FnOnce(&Self) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let server = Arc::clone(self);
        let worker = self.file_work.enter()?.worker(self.limits.max_wait).await?;
        worker.run(move || work(&server)).await
    }

    /// Receives a request, and does work on its file and options.
    pub async fn work_on<T: Send + 'static>(
        self: &Arc<Self>,
        request: Request,
        accepted: Accepted,
        work: impl FnOnce(&Self, Source, Options) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let upload = self.uploads.receive(request).await?;
        self.work(move |server| {
            let (source, options) = upload.open(accepted)?;
            work(server, source, options)
        })
        .await
    }

    /// Receives an order, with its place in the queue. A full queue refuses it unread.
    pub async fn take_order(
        self: &Arc<Self>,
        request: Request,
        accepted: Accepted,
        time_limit: Duration,
    ) -> Result<(Order, Place)> {
        self.take(request, accepted, move |server, source, options| {
            let pack_options = server.pack_options(&options.given, time_limit)?;
            let reading = server.read_problem(&source, &options)?;
            Ok(Order {
                warnings: Vec::from_iter(reading.warnings.iter().map(|one| one.stated(parameter))),
                problem: reading.problem,
                options: pack_options,
                format: options.format.unwrap_or(PlanFormat::Json),
                time_limit,
            })
        })
        .await
    }

    /// The same for anything that `read` makes of the request.
    pub async fn take<T: Send + 'static>(
        self: &Arc<Self>,
        request: Request,
        accepted: Accepted,
        read: impl FnOnce(&Self, Source, Options) -> Result<T> + Send + 'static,
    ) -> Result<(T, Place)> {
        let upload = self.uploads.receive(request).await?;
        self.shutdown.check()?;
        let place = self.searches.enter()?;
        let taken = self.work(move |server| {
            let (source, options) = upload.open(accepted)?;
            read(server, source, options)
        });
        Ok((taken.await?, place))
    }

    /// Reads any input, if it is within the limit on boxes.
    pub fn read_problem(&self, source: &Source, options: &Options) -> Result<Reading> {
        let reading = read_source(source, &options.read)?;
        self.check_boxes(&reading.problem)?;
        Ok(reading)
    }

    /// Reads a plan, which is not yet verified.
    pub fn read_plan(&self, source: &Source) -> Result<Result<Plan, moapack_formats::Error>> {
        let plan = read_plan(source);
        plan.iter()
            .try_for_each(|plan| self.check_boxes(plan.order()))?;
        Ok(plan)
    }

    pub fn check_boxes(&self, problem: &Problem) -> Result<()> {
        self.check_count(
            problem
                .items
                .iter()
                .map(|item| u64::from(item.most_boxes()))
                .sum(),
        )
    }

    pub fn check_count(&self, boxes: u64) -> Result<()> {
        let most = self.limits.max_boxes;
        match boxes <= most {
            true => Ok(()),
            false => Err(Refusal::past_limit(format_args!(
                "the problem has {boxes} boxes, but this server's limit is {most}"
            ))),
        }
    }

    pub fn pack_options(&self, asked: &Given, time_limit: Duration) -> Result<PackOptions> {
        if let Some(time) = asked.time.filter(|time| *time > time_limit) {
            let most_of_job = self.limits.max_job_time;
            let remedy = match time <= most_of_job {
                true => format!(
                    "; a job at /v1/jobs may take {} s",
                    most_of_job.as_secs_f64()
                ),
                false => String::new(),
            };
            return Err(Refusal::past_limit(format_args!(
                "time is {} s, but this server's limit is {} s{remedy}",
                time.as_secs_f64(),
                time_limit.as_secs_f64()
            )));
        }
        let mut options = self.defaults.clone();
        options.stop = Arc::default();
        asked.limit(&mut options);
        options.keep = asked.kept_plan().map_err(Refusal::of_parameter)?;
        (options.keep.iter()).try_for_each(|plan| self.check_boxes(plan.order()))?;
        let most = self.limits.threads;
        options.threads = Some(asked.threads.map_or(most, |threads| threads.min(most)));
        if let Some(name) = asked
            .recipe
            .as_ref()
            .filter(|name| *name != options.recipe.name())
        {
            options.recipe = recipe(&excerpt(name)).map_err(Refusal::bad_request)?;
        }
        options.recipe = (asked.changes().apply(&options.recipe)).map_err(Refusal::bad_request)?;
        Packer::new(&options.registry, &options.recipe).map_err(Refusal::bad_request)?;
        Ok(options)
    }
}
