//! The routes, and what every request passes on its way to one.

mod answers;
mod app;
mod each;
mod files;
mod jobs;
mod openapi;
mod operators;
mod pack;
mod revise;

use std::sync::Arc;
use std::time::Instant;

use axum::Router;
use axum::extract::{MatchedPath, Request, State};
use axum::http::{HeaderName, HeaderValue, Method, StatusCode, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::set_header::SetResponseHeaderLayer;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use super::Server;
use super::error::Refusal;

type Shared = State<Arc<Server>>;

const HEADERS: [(HeaderName, &str); 4] = [
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "same-origin"),
    (header::CACHE_CONTROL, "no-store"),
    (
        HeaderName::from_static("cross-origin-resource-policy"),
        "same-origin",
    ),
];

pub fn router(server: &Arc<Server>) -> Router {
    let (api, document) = OpenApiRouter::with_openapi(openapi::outline())
        .routes(routes!(pack::pack))
        .routes(routes!(each::each))
        .routes(routes!(files::convert))
        .routes(routes!(files::read))
        .routes(routes!(files::verify))
        .routes(routes!(files::render))
        .routes(routes!(revise::revise))
        .routes(routes!(jobs::create_job))
        .routes(routes!(jobs::get_job, jobs::stop_job))
        .routes(routes!(jobs::get_job_plan))
        .routes(routes!(operators::health))
        .routes(routes!(operators::metrics))
        .split_for_parts();
    let document = openapi::completed(document, server.access.needs_token());
    let document = axum::body::Bytes::from(document);
    let router = api
        .route(
            "/openapi.json",
            get(|| async { answers::json_text(document) }),
        )
        .merge(app::router())
        .fallback(no_route)
        .method_not_allowed_fallback(no_method)
        .layer(CatchPanicLayer::custom(|_| {
            Refusal::panic().into_response()
        }))
        .layer(middleware::from_fn_with_state(Arc::clone(server), admit));
    let headers = HEADERS.map(|(name, value)| (name, HeaderValue::from_static(value)));
    let policy = (
        header::CONTENT_SECURITY_POLICY,
        app::content_security_policy(),
    );
    let router = headers
        .into_iter()
        .chain([policy])
        .fold(router, |router, (name, value)| {
            router.layer(SetResponseHeaderLayer::overriding(name, value))
        });
    router.with_state(Arc::clone(server))
}

/// Checks who asks, and records the answer. The log has the route's pattern, never the URL or a header.
async fn admit(State(server): Shared, request: Request, next: Next) -> Response {
    let (began, method) = (Instant::now(), request.method().clone());
    let route = request.extensions().get::<MatchedPath>().cloned();
    let route = route.as_ref().map_or("unknown", MatchedPath::as_str);
    let response = match server.access.check(&request) {
        Ok(()) => next.run(request).await,
        Err(refusal) => refusal.into_response(),
    };
    let (status, took) = (response.status(), began.elapsed());
    server.metrics.count(route, status, took);
    tracing::info!(%method, route, status = status.as_u16(), ?took, "answered");
    response
}

async fn no_route() -> Refusal {
    Refusal::new(
        StatusCode::NOT_FOUND,
        "there is no such route; /openapi.json lists them",
    )
}

async fn no_method(method: Method) -> Refusal {
    let cause = format!("this route does not take {method}; the Allow header has its methods");
    Refusal::new(StatusCode::METHOD_NOT_ALLOWED, cause)
}
