//! `/v1/jobs`.

use std::sync::Arc;
use std::time::Instant;

use axum::extract::rejection::PathRejection;
use axum::extract::{Path, RawQuery, Request, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use moapack_formats::json::read_plan;
use moapack_standard::PlanFormat;
use serde::Serialize;
use serde_json::value::RawValue;
use utoipa::ToSchema;

use super::{Shared, answers};
use crate::serve::error::{Refusal, Result};
use crate::serve::jobs::{self, JobState, Jobs};
use crate::serve::parameters::{Accepted, OfJob, OfNewJob, OfRender, Options, query_pairs};
use crate::serve::search::StoppedBy;
use crate::serve::{Server, schemas};

type Id = Result<Path<String>, PathRejection>;

/// A long run.
#[derive(Serialize, ToSchema)]
struct Job<'a> {
    id: &'a str,
    state: JobState,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = StoppedBy, required = false)]
    stopped_by: Option<StoppedBy>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Refusal, required = false)]
    error: Option<Refusal>,
    progress: Progress,
    /// It grows with each new plan, from 0 before the first.
    revision: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = schemas::Plan, required = false)]
    plan: Option<&'a RawValue>,
}

/// How far a run has come.
#[derive(Serialize, ToSchema)]
struct Progress {
    /// Since it got its turn.
    seconds: f64,
    iterations: u64,
    /// Of the best plan so far, from 0 to 1.
    fill: f64,
    /// Those that it uses.
    containers: usize,
}

fn shown(job: &jobs::Job, with_plan: bool) -> Response {
    let now = job.fetch(with_plan);
    let until = now.ended.unwrap_or_else(Instant::now);
    answers::json(&Job {
        id: &job.id,
        state: now.state,
        stopped_by: now.stopped_by,
        error: now.error,
        progress: Progress {
            seconds: now.began.map_or(0, |began| (until - began).as_millis()) as f64 / 1000.0,
            iterations: now.progress.iterations,
            fill: now.progress.fill,
            containers: now.progress.containers,
        },
        revision: now.revision,
        plan: now.plan.as_deref().filter(|_| with_plan),
    })
}

fn find(
    server: &Server,
    id: Id,
    query: RawQuery,
    accepted: Accepted,
) -> Result<(Arc<jobs::Job>, Options)> {
    let options = Options::parse(
        &query_pairs(&query.0.unwrap_or_default()),
        Vec::new(),
        accepted,
    )?;
    let id = id.map(|id| id.0).unwrap_or_default();
    Ok((server.jobs.find(&id)?, options))
}

/// Start a long run
///
/// It takes what `/v1/pack` takes, and goes on when the client leaves.
#[utoipa::path(
    post, path = "/v1/jobs", tag = "jobs", params(OfNewJob), request_body = schemas::Problem,
    responses((status = 202, description = "The job", body = Job, headers(("Location" = String, description = "Its URL"))))
)]
pub async fn create_job(State(server): Shared, request: Request) -> Result<Response> {
    server.jobs.check_room()?;
    let (order, place) = server
        .take_order(request, OfNewJob::ALL, server.limits.max_job_time)
        .await?;
    let job = Jobs::start(server, order, place)?;
    let location = [(header::LOCATION, format!("/v1/jobs/{}", job.id))];
    Ok((StatusCode::ACCEPTED, location, shown(&job, false)).into_response())
}

/// Get a job's progress, and its best plan so far
#[utoipa::path(
    get, path = "/v1/jobs/{id}", tag = "jobs", params(("id" = String, Path), OfJob),
    responses((status = 200, description = "The job", body = Job))
)]
pub async fn get_job(State(server): Shared, id: Id, query: RawQuery) -> Result<Response> {
    let (job, options) = find(&server, id, query, OfJob::ALL)?;
    Ok(shown(&job, !options.omits_plan))
}

/// Stop a job, and get its best plan
///
/// The job is kept like any that has ended, so this may be repeated.
#[utoipa::path(
    delete, path = "/v1/jobs/{id}", tag = "jobs", params(("id" = String, Path), OfJob),
    responses((status = 200, description = "The job, which has ended", body = Job))
)]
pub async fn stop_job(State(server): Shared, id: Id, query: RawQuery) -> Result<Response> {
    let (job, options) = find(&server, id, query, OfJob::ALL)?;
    job.stop().await;
    Ok(shown(&job, !options.omits_plan))
}

/// Get a job's best plan so far as a file
///
/// The format is `json` by default.
#[utoipa::path(
    get, path = "/v1/jobs/{id}/plan", tag = "jobs", params(("id" = String, Path), OfRender),
    responses((status = 200, description = "The plan", body = schemas::Plan))
)]
pub async fn get_job_plan(State(server): Shared, id: Id, query: RawQuery) -> Result<Response> {
    let (job, options) = find(&server, id, query, OfRender::ALL)?;
    let now = job.fetch(true);
    let Some(plan) = now.plan else {
        return Err(match now.ended {
            Some(_) => Refusal::new(StatusCode::NOT_FOUND, "the job has ended without a plan"),
            None => Refusal::new(StatusCode::NOT_FOUND, "the job has no plan yet").retry_after(1),
        });
    };
    match options.format {
        None | Some(PlanFormat::Json) => Ok(answers::json_text(format!("{}\n", plan.get()))),
        Some(format) => {
            server
                .work(move |_| answers::plan(&read_plan(plan.get())?, format))
                .await
        }
    }
}
