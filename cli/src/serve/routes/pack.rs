//! `/v1/pack`.

use std::future::pending;

use axum::extract::{Request, State};
use axum::response::{IntoResponse, Response};
use moapack_standard::check_required;

use super::{Shared, answers};
use crate::serve::error::Result;
use crate::serve::parameters::OfPack;
use crate::serve::schemas;

/// Load the cargo, and answer with the plan
///
/// The body is a problem, a packing list or an OR-Library file. The plan has been verified, and
/// may leave cargo over. A form may have an earlier plan to start from in the file field `keep`.
/// A client that leaves stops its run.
#[utoipa::path(
    post, path = "/v1/pack", tag = "packing", params(OfPack), request_body = schemas::Problem,
    responses((status = 200, description = "The plan", body = schemas::Plan, headers(
        ("Moapack-Required-Loaded" = bool, description = "Whether every required box is loaded"),
        ("Moapack-Stopped-By" = String, description = "`time_limit` or `shutdown`, if the server ended the run early"),
    )))
)]
pub async fn pack(State(server): Shared, request: Request) -> Result<Response> {
    let limits = &server.limits;
    let (mut order, place) = server
        .take_order(request, OfPack::ALL, limits.max_time)
        .await?;
    let format = order.format;
    order.options.reserve_for = vec![format];
    let worker = server.turn(place, limits.max_wait).await?;
    let finish = move |plan| {
        let required = [(
            "moapack-required-loaded",
            check_required(&plan).is_ok().to_string(),
        )];
        Ok((required, answers::plan(&plan, format)?))
    };
    let ((required, plan), stopped_by) = server
        .search(worker, order, pending::<()>(), finish)
        .await?;
    let stopped_by = stopped_by.map(|cause| [("moapack-stopped-by", cause.name())]);
    Ok((required, stopped_by, plan).into_response())
}
