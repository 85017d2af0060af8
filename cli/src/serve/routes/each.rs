//! `/v1/pack-each`.

use std::future::pending;

use axum::extract::{Request, State};
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use moapack_standard::{EachFormat, EachWriter, PackOptions, pack_each, read_each};

use super::{Shared, answers};
use crate::serve::error::{Refusal, Result};
use crate::serve::parameters::{OfEach, parameter};
use crate::serve::schemas;
use crate::serve::search::Limit;

/// Pack each order of a list by itself
///
/// The body is a packing list, and `each` is the heading of its column of orders. A form may have the
/// file fields `articles`, `fleet` and `tariff`. At the server's limit on time, the answer has the
/// orders that are done.
#[utoipa::path(
    post, path = "/v1/pack-each", tag = "packing", params(OfEach),
    request_body(content = String, content_type = "text/csv"),
    responses((status = 200, description = "A plan on each line, in the order of the list",
        body = schemas::Plan, content_type = "application/jsonl", headers(
        ("Moapack-Orders" = String, description = "The orders that are done and all orders, as in `4980/5000`"),
        ("Moapack-Warnings" = u64, description = "The number of the list's warnings. The first plan has them"),
        ("Moapack-Stopped-By" = String, description = "`time_limit` or `shutdown`, if the server ended the run early"),
    )))
)]
pub async fn each(State(server): Shared, request: Request) -> Result<Response> {
    let limits = &server.limits;
    let taken = server.take(request, OfEach::ALL, |server, source, asked| {
        let heading = asked.given.each.as_ref().ok_or_else(|| {
            Refusal::bad_request("each is needed: the heading of the column of orders")
        })?;
        let options = server.pack_options(&asked.given, server.limits.max_time)?;
        let orders = read_each(&source, heading, &asked.read)?;
        server.check_count(orders.boxes())?;
        Ok((
            orders,
            options,
            asked.each_format.unwrap_or(EachFormat::JsonLines),
        ))
    });
    let ((orders, options, format), place) = taken.await?;
    let worker = server.turn(place, limits.max_wait).await?;
    let work = move |options: PackOptions| {
        let (mut writer, mut body, mut done) =
            (EachWriter::new(format, &orders, false)?, Vec::new(), 0);
        let mut warnings = Vec::from_iter(
            orders
                .reading
                .warnings
                .iter()
                .map(|one| one.stated(parameter)),
        );
        let counted = ("moapack-warnings", warnings.len().to_string());
        pack_each(orders.iter(), &options, |mut plan| {
            plan.warnings = std::mem::take(&mut warnings);
            body.append(&mut writer.add(&plan)?);
            done += 1;
            Ok(())
        })?;
        body.append(&mut writer.finish()?);
        Ok((
            [
                counted,
                ("moapack-orders", format!("{done}/{}", orders.len())),
            ],
            body,
        ))
    };
    let limit = Limit::Server(limits.max_time);
    let ((counts, body), stopped_by) = server
        .supervise(worker, options, limit, pending::<()>(), work)
        .await?;
    let media_type = match format {
        EachFormat::Csv => "text/csv; charset=utf-8",
        EachFormat::Xlsx => answers::XLSX,
        _ => "application/jsonl",
    };
    let stopped_by = stopped_by.map(|cause| [("moapack-stopped-by", cause.name())]);
    Ok((counts, stopped_by, [(CONTENT_TYPE, media_type)], body).into_response())
}
