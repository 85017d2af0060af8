//! Refusals, as `application/problem+json` (RFC 9457).

use std::fmt::Display;

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use moapack_formats::{Code, Finding, Remedy};
use moapack_framework::text::printable;
use moapack_standard::{Error, ErrorKind};
use serde::Serialize;
use utoipa::ToSchema;

use super::parameters::{parameter, worded};

pub const MEDIA_TYPE: &str = "application/problem+json";

pub type Result<T, E = Refusal> = std::result::Result<T, E>;

/// Why a request was not served (RFC 9457).
#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct Refusal {
    /// Always `about:blank`: the status tells the kind.
    r#type: &'static str,
    /// The name of the status.
    title: &'static str,
    /// The HTTP status.
    status: u16,
    /// One line with the place and the cause.
    pub detail: String,
    /// The kind of cause, such as `limit` or `no_container`.
    code: Code,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    #[schema(value_type = Vec<Remedy>, required = false)]
    remedies: Box<[Remedy]>,
    /// Every open question of a packing list.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    questions: Vec<Finding>,
    #[serde(skip)]
    retry_after: Option<u64>,
}

impl Refusal {
    pub fn new(status: StatusCode, detail: impl Display) -> Self {
        Self {
            r#type: "about:blank",
            title: status.canonical_reason().unwrap_or_default(),
            status: status.as_u16(),
            detail: printable(&detail.to_string()),
            code: match status {
                StatusCode::PAYLOAD_TOO_LARGE => Code::Limit,
                _ => Code::General,
            },
            remedies: Box::default(),
            questions: Vec::new(),
            retry_after: None,
        }
    }

    pub fn bad_request(detail: impl Display) -> Self {
        Self::new(StatusCode::BAD_REQUEST, detail)
    }

    pub fn of_parameter(error: moapack_formats::Error) -> Self {
        Self::of(StatusCode::BAD_REQUEST, &error.into())
    }

    fn of(status: StatusCode, error: &Error) -> Self {
        Self {
            code: error.finding().code,
            remedies: error.finding().remedies.clone().into(),
            questions: worded(error.refusal().map_or(&[], |list| list.questions())),
            ..Self::new(status, error.worded(parameter))
        }
    }

    pub fn past_limit(detail: impl Display) -> Self {
        Self::new(StatusCode::PAYLOAD_TOO_LARGE, detail)
    }

    pub fn busy(cause: impl Display) -> Self {
        Self::new(StatusCode::SERVICE_UNAVAILABLE, cause).retry_after(1)
    }

    /// A fault of moapack's own. The panic's message has gone to stderr.
    pub fn panic() -> Self {
        let detail = "moapack failed at this request; the server's log says where";
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, detail)
    }

    pub fn retry_after(mut self, seconds: u64) -> Self {
        self.retry_after = Some(seconds);
        self
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let questions = error.refusal().map_or(&[][..], |list| list.questions());
        let mut findings = questions.iter().chain([error.finding()]);
        let status = match error.kind() {
            ErrorKind::Input if findings.any(|one| one.code == Code::Limit) => {
                StatusCode::PAYLOAD_TOO_LARGE
            }
            ErrorKind::Input | ErrorKind::Check => StatusCode::UNPROCESSABLE_ENTITY,
            _ => {
                tracing::error!("{error}");
                StatusCode::INTERNAL_SERVER_ERROR
            }
        };
        Self::of(status, &error)
    }
}

impl From<moapack_formats::Error> for Refusal {
    fn from(error: moapack_formats::Error) -> Self {
        Error::from(error).into()
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).expect("it came from a status");
        let retry = (self.retry_after).map(|seconds| [(header::RETRY_AFTER, seconds)]);
        let challenge = (status == StatusCode::UNAUTHORIZED)
            .then_some([(header::WWW_AUTHENTICATE, "Bearer realm=\"moapack\"")]);
        let body = serde_json::to_string(&self).expect("it is plain data") + "\n";
        let media_type = [(header::CONTENT_TYPE, MEDIA_TYPE)];
        (status, retry, challenge, media_type, body).into_response()
    }
}
