//! The routes that read, check and write files, and search nothing.

use axum::extract::{Request, State};
use axum::response::{IntoResponse, Response};
use moapack_formats::json::problem_to_json;
use moapack_formats::{ErrorKind, Finding, ListSheet, ListTable, read_sheets};
use moapack_framework::Slot;
use moapack_framework::model::Problem;
use moapack_report::item_rules;
use moapack_standard::{Error, PlanFormat, check_required, read_source, verify_with};
use serde::Serialize;
use utoipa::ToSchema;

use super::{Shared, answers};
use crate::serve::error::Result;
use crate::serve::parameters::{OfConvert, OfRead, OfRender, OfVerify, parameter, worded};
use crate::serve::schemas;

/// Read any input, and answer with the problem
#[utoipa::path(
    post, path = "/v1/convert", tag = "files", params(OfConvert), request_body = schemas::Problem,
    responses((status = 200, description = "The problem", body = schemas::Problem, headers(
        ("Moapack-Warnings" = u32, description = "How many warnings the list has. `/v1/read` gives them, and `strict` refuses them"),
    )))
)]
pub async fn convert(State(server): Shared, request: Request) -> Result<Response> {
    let converted = server.work_on(request, OfConvert::ALL, |server, source, options| {
        let reading = server.read_problem(&source, &options)?;
        let warnings = [("moapack-warnings", reading.warnings.len())];
        Ok((
            warnings,
            answers::json_text(problem_to_json(&reading.problem)),
        )
            .into_response())
    });
    converted.await
}

/// How an input is understood. It has either a `problem` or a `refusal`.
#[derive(Default, Serialize, ToSchema)]
struct Reading {
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = schemas::Problem, required = false)]
    problem: Option<Problem>,
    /// The rules of each of its items, in words.
    item_rules: Vec<String>,
    /// Why `/v1/convert` and `/v1/pack` would refuse it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    refusal: Option<String>,
    /// The same as data, if the reader refused it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    error: Option<Finding>,
    /// What must be answered or mended in a packing list.
    questions: Vec<Finding>,
    /// What may have been misread or passed over.
    warnings: Vec<Finding>,
    /// How it was read.
    notes: Vec<String>,
    /// The same as data.
    remarks: Vec<Finding>,
    /// With the first answer taken for each question.
    tables: Vec<ListTable>,
    /// The cells before any `edit`, if `rows` is given.
    sheets: Vec<ListSheet>,
}

/// Show how an input is understood, with its questions and warnings
///
/// This is for programs that let a person correct a packing list, so a list that is refused is no error here.
#[utoipa::path(
    post, path = "/v1/read", tag = "files", params(OfRead), request_body = schemas::Problem,
    responses((status = 200, description = "The reading", body = Reading))
)]
pub async fn read(State(server): Shared, request: Request) -> Result<Response> {
    let read = server.work_on(request, OfRead::ALL, |server, source, options| {
        let mut shown = match read_source(&source, &options.read) {
            Ok(reading) => {
                let refusal = server.check_boxes(&reading.problem).err();
                let items = reading.problem.items.iter().filter(|_| refusal.is_none());
                Reading {
                    item_rules: Vec::from_iter(
                        items.map(|item| item_rules(item, &reading.problem)),
                    ),
                    problem: refusal.is_none().then_some(reading.problem),
                    refusal: refusal.map(|refusal| refusal.detail),
                    warnings: worded(&reading.warnings),
                    notes: Vec::from_iter(reading.remarks.iter().map(|one| one.worded(parameter))),
                    remarks: worded(&reading.remarks),
                    tables: reading.tables,
                    ..Reading::default()
                }
            }
            Err(refusal) => Reading {
                refusal: Some(refusal.worded(parameter)),
                error: worded(std::slice::from_ref(refusal.finding())).pop(),
                questions: worded(refusal.questions()),
                warnings: worded(refusal.warnings()),
                tables: refusal.tables().to_vec(),
                ..Reading::default()
            },
        };
        if options.read.preview_rows > 0 {
            // Of a file that does not open, the refusal says why.
            shown.sheets = read_sheets(&source, &options.read).unwrap_or_default();
        }
        Ok(answers::json(&shown))
    });
    read.await
}

/// What is wrong with a plan, if anything.
#[derive(Default, Serialize, ToSchema)]
struct Verdict {
    /// Whether it keeps every rule that was checked.
    valid: bool,
    /// Up to 100, one line each.
    faults: Vec<String>,
    /// Whether it is valid and loads every required box. `moapack verify` then exits with 0.
    required_loaded: bool,
    /// The plugins' constraints that were run.
    checked: Vec<String>,
    /// Those that the plan records, and this server has not loaded.
    unchecked: Vec<String>,
}

/// Check a plan, from moapack or another program, against every rule of its problem
#[utoipa::path(
    post, path = "/v1/verify", tag = "files", params(OfVerify), request_body = schemas::Plan,
    responses((status = 200, description = "The verdict, also on a plan that is invalid", body = Verdict))
)]
pub async fn verify(State(server): Shared, request: Request) -> Result<Response> {
    let verified = server.work_on(request, OfVerify::ALL, |server, source, options| {
        let plan = match server.read_plan(&source)? {
            Err(fault) if fault.kind() == ErrorKind::InvalidPlan => {
                return Ok(answers::json(&Verdict {
                    faults: vec![fault.to_string()],
                    ..Verdict::default()
                }));
            }
            read => read?,
        };
        let verdict = verify_with(
            &plan,
            &server.defaults.registry,
            &options.given.parts(Slot::Constraint),
        );
        let verdict = verdict.map_err(Error::from)?;
        let valid = verdict.faults.is_empty();
        Ok(answers::json(&Verdict {
            valid,
            faults: verdict.faults.iter().map(ToString::to_string).collect(),
            required_loaded: valid && check_required(&plan).is_ok(),
            checked: verdict.checked,
            unchecked: verdict
                .unchecked
                .into_iter()
                .map(|(name, _)| name)
                .collect(),
        }))
    });
    verified.await
}

/// Verify a stored plan, and answer with it in another format
///
/// The format is `html` by default.
#[utoipa::path(
    post, path = "/v1/render", tag = "files", params(OfRender), request_body = schemas::Plan,
    responses((status = 200, description = "The plan", body = schemas::Plan))
)]
pub async fn render(State(server): Shared, request: Request) -> Result<Response> {
    let rendered = server.work_on(request, OfRender::ALL, |server, source, options| {
        answers::plan(
            &server.read_plan(&source)??,
            options.format.unwrap_or(PlanFormat::Html),
        )
    });
    rendered.await
}
