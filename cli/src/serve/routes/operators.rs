//! Health and metrics. Neither waits for a worker, or needs the token.

use axum::extract::State;
use axum::http::header::CONTENT_TYPE;
use axum::response::IntoResponse;

use super::Shared;
use crate::serve::error::{Refusal, Result};

/// Tell whether the server takes requests
///
/// A busy server is healthy. One that shuts down is not, nor one that has lost all its workers to runs that hang.
#[utoipa::path(
    get, path = "/healthz", tag = "operators",
    responses((status = 200, description = "It does", body = String, content_type = "text/plain"))
)]
pub async fn health(State(server): Shared) -> Result<&'static str> {
    server.shutdown.check()?;
    match server.metrics.hung_runs.get() < server.searches.size as i64 {
        true => Ok("ok\n"),
        false => Err(Refusal::busy(
            "a run hangs on every worker; restart the server",
        )),
    }
}

/// Get the metrics, in Prometheus's text format
#[utoipa::path(
    get, path = "/metrics", tag = "operators",
    responses((status = 200, description = "The metrics", body = String, content_type = "text/plain"))
)]
pub async fn metrics(State(server): Shared) -> impl IntoResponse {
    (
        [(CONTENT_TYPE, prometheus::TEXT_FORMAT)],
        server.metrics.text(&server),
    )
}
