//! The planner's app: its files, which the program carries, and the policy that they run under.
//!
//! Nothing under `/app` is part of the API.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::HeaderValue;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use base64::prelude::{BASE64_STANDARD, Engine};
use include_dir::{Dir, include_dir};
use moapack_formats::list::column_labels;
use moapack_formats::{Equipment, equipment};
use moapack_framework::model::{LengthUnit, Plan, Problem, StandardPallet, Units, WeightUnit};
use serde_json::json;
use sha2::{Digest, Sha256};

use super::{Shared, answers, no_route};
use crate::serve::Server;

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/app");

const MEDIA_TYPES: [(&str, &str); 5] = [
    (".html", "text/html; charset=utf-8"),
    (".js", "text/javascript; charset=utf-8"),
    (".css", "text/css; charset=utf-8"),
    (".svg", "image/svg+xml"),
    (".csv", "text/csv; charset=utf-8"),
];

pub fn router() -> Router<Arc<Server>> {
    Router::new()
        .route("/", get(file))
        .route("/app/settings.json", get(settings))
        .route("/app/{*file}", get(file))
}

async fn file(request: Request) -> Response {
    let name = request
        .uri()
        .path()
        .strip_prefix("/app/")
        .unwrap_or("index.html");
    let media_type = MEDIA_TYPES
        .iter()
        .find(|(ending, _)| name.ends_with(ending));
    match FILES.get_file(name).zip(media_type) {
        Some((file, (_, media_type))) => {
            ([(CONTENT_TYPE, *media_type)], file.contents()).into_response()
        }
        None => no_route().await.into_response(),
    }
}

/// What the app must know before its first request.
async fn settings(State(server): Shared) -> Response {
    let containers = equipment::STANDARD.iter().filter_map(|one| {
        let mut units = Units { length: Some(one.units.0), weight: Some(one.units.1) };
        let container = one.name.parse::<Equipment>().ok()?.container(&[], &mut units, None).ok()?;
        Some(json!({"title": one.title, "isVehicle": one.is_vehicle, "units": units, "container": container}))
    });
    let pallets = StandardPallet::ALL.map(
        |one| json!({"id": one.name, "title": one.title, "unit": one.units.0, "sides": one.sides}),
    );
    let millimetres = LengthUnit::ALL.map(|unit| (unit.name(), unit.micrometres() as f64 / 1e3));
    answers::json(&json!({
        "version": env!("CARGO_PKG_VERSION"),
        "needsToken": server.access.needs_token(),
        "maxBody": server.limits.max_body,
        "maxBoxes": server.limits.max_boxes,
        "maxSeconds": server.limits.max_job_time.as_secs_f64(),
        "containers": Vec::from_iter(containers),
        "pallets": pallets,
        "lengthUnits": millimetres,
        "weightUnits": WeightUnit::ALL.map(|unit| (unit.name(), unit.micrograms() as f64 / 1e9)),
        "columns": Vec::from_iter(column_labels()),
    }))
}

/// The app shows a plan's page in a frame, which inherits this policy. So the page's own script
/// and style are allowed by their hashes, and nothing else that is inline.
pub fn content_security_policy() -> HeaderValue {
    let page = moapack_report::html(&Plan::new(Problem::default(), Vec::new(), Vec::new()));
    let hash = |opening: &str, closing: &str| {
        let text = page
            .split_once(opening)
            .and_then(|(_, rest)| rest.split_once(closing));
        let (text, _) = text.expect("the page has one script and one style");
        format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(text)))
    };
    let script = hash("<script type=\"module\">", "</script>");
    let style = hash("<style>", "</style>");
    let policy = format!(
        "default-src 'none'; script-src 'self' {script}; style-src 'self' {style}; img-src 'self' data:; \
         connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'; \
         require-trusted-types-for 'script'; trusted-types plan-page"
    );
    policy.try_into().expect("it is ASCII")
}
