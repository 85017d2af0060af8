//! The options of requests, for reading them and for the OpenAPI document.
//!
//! None of them names a file: what a route does not list cannot be asked for.

use moapack_formats::{Finding, Mention, ReadOptions, Source};
use moapack_framework::text::{excerpt, nearest, quoted};
use moapack_standard::options::values::{flag, whole};
use moapack_standard::options::{Kind::*, *};
use moapack_standard::{EachFormat, PlanFormat};
use utoipa::IntoParams;
use utoipa::openapi::path::{self, ParameterBuilder, ParameterIn};
use utoipa::openapi::{ObjectBuilder, RefOr, Required, Schema, Type};

use super::error::{Refusal, Result};

const MOST_ROWS: usize = 10_000;
/// More would only slow the reader, which holds each against the others.
const MOST_REPEATS: usize = 1_000;
/// There may be one of these for each row.
const UNLIMITED: [&str; 3] = ["edit", "quantity", "extra"];
/// The options whose file may come as a field of a form.
const UPLOADS: [&str; 4] = ["keep", "articles", "fleet", "tariff"];

#[rustfmt::skip]
const FORMAT: Spec = spec(0, "format", "", Choice(&["json", "html", "csv", "xlsx"]), "The form in which the plan comes",
    |_, text| PlanFormat::of_ending(text).map(drop).ok_or("it must be json, html, csv or xlsx".into()));
#[rustfmt::skip]
const EACH_FORMAT: Spec = spec(0, "format", "", Choice(&["jsonl", "csv", "xlsx"]), "A plan on each line, which is the default, or a table with a row for each parcel",
    |_, text| each_format(text).map(drop).ok_or("it must be jsonl, csv or xlsx".into()));
#[rustfmt::skip]
const ROWS: Spec = spec(0, "rows", "", Integer, "How many rows of a packing list to show, up to 10,000; none by default",
    |all, text| whole(text, 0, MOST_ROWS).map(|rows| all.read.preview_rows = rows));
#[rustfmt::skip]
const PLAN: Spec = spec(0, "plan", "", Flag, "`false` leaves the plan out, for cheap polling", |_, text| flag(text).map(drop));

fn each_format(name: &str) -> Option<EachFormat> {
    EachFormat::BY_ENDING
        .iter()
        .find(|(ending, _)| ending.eq_ignore_ascii_case(name))
        .map(|&(_, format)| format)
}

/// What a request asks for.
#[derive(Default)]
pub struct Options {
    pub given: Given,
    pub read: ReadOptions,
    pub format: Option<PlanFormat>,
    pub each_format: Option<EachFormat>,
    pub omits_plan: bool,
}

/// The parameters of one route: groups of shared options, and its own.
#[derive(Clone, Copy)]
pub struct Accepted(u16, &'static [Spec]);

impl Accepted {
    fn specs(self) -> impl Iterator<Item = &'static Spec> {
        specs(self.0).filter(|spec| !is_local(spec)).chain(self.1)
    }

    /// The option that a further file of a form is for.
    pub fn upload(self, field: &str) -> Option<&'static str> {
        specs(self.0)
            .map(|spec| spec.name)
            .find(|name| *name == field && UPLOADS.contains(name))
    }
}

/// Whether it names a file, or could take all memory.
fn is_local(spec: &Spec) -> bool {
    spec.kind == File || spec.name == "set"
}

/// A type for each route, as utoipa wants one.
macro_rules! accepted {
    ($($route:ident: $groups:expr, $own:expr;)+) => {$(
        pub struct $route;

        impl $route {
            pub const ALL: Accepted = Accepted($groups, &$own);
        }

        impl IntoParams for $route {
            fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<path::Parameter> {
                Self::ALL.specs().map(described).collect()
            }
        }
    )+};
}

accepted! {
    OfPack: ALL & !EACH, [FORMAT];
    OfEach: ALL & !RUN, [EACH_FORMAT];
    OfNewJob: ALL & !EACH, [];
    OfJob: 0, [PLAN];
    OfConvert: PROBLEM | READING, [];
    OfRead: PROBLEM | READING, [ROWS];
    OfVerify: CONSTRAINT, [];
    OfRevise: 0, [];
    OfRender: 0, [FORMAT];
}

pub fn query_pairs(query: &str) -> Vec<(String, String)> {
    form_urlencoded::parse(query.as_bytes())
        .into_owned()
        .collect()
}

impl Options {
    /// Names may have the commands' hyphens in place of underscores.
    pub fn parse(
        pairs: &[(String, String)],
        uploads: Vec<(&'static str, Source)>,
        accepted: Accepted,
    ) -> Result<Self> {
        let known = Vec::from_iter(accepted.specs());
        let (mut options, mut uses) = (Self::default(), vec![0; known.len()]);
        options.given.uploads = uploads;
        for (name, value) in pairs {
            let own = name.replace('_', "-");
            let Some(index) = known.iter().position(|one| one.name == own) else {
                return Err(Refusal::bad_request(unknown(name, &known)));
            };
            uses[index] += 1;
            if uses[index] > 1 && !matches!(known[index].kind, Texts | Pairs) {
                return Err(Refusal::bad_request(format_args!("{name} is given twice")));
            }
            if uses[index] > MOST_REPEATS && !UNLIMITED.contains(&name.as_str()) {
                return Err(Refusal::past_limit(format_args!(
                    "{name} is given too often: the limit is {MOST_REPEATS} times"
                )));
            }
            options.given.take(known[index], value).map_err(|cause| {
                Refusal::bad_request(format_args!("{name}={}: {cause}", excerpt(value)))
            })?;
            match name.as_str() {
                "format" => {
                    (options.format, options.each_format) =
                        (PlanFormat::of_ending(value), each_format(value))
                }
                "plan" => options.omits_plan = flag(value) == Ok(false),
                _ => {}
            }
        }
        if let Some((name, _)) = options.given.files.first() {
            return Err(Refusal::bad_request(format_args!(
                "{name} must be as in 1kg=3.90,2kg=4.60, or a file field of a form"
            )));
        }
        options.read = options
            .given
            .read_options()
            .map_err(Refusal::of_parameter)?;
        Ok(options)
    }
}

/// An option as a request gives it.
pub fn parameter(Mention { option, value, .. }: &Mention) -> String {
    let pair = format!("{}={}", option.replace('-', "_"), excerpt(value));
    pair.trim_end_matches('=').to_owned()
}

/// Findings whose messages name parameters.
pub fn worded(findings: &[Finding]) -> Vec<Finding> {
    let mut findings = findings.to_vec();
    (findings.iter_mut()).for_each(|one| one.message = one.worded(parameter));
    findings
}

fn unknown(name: &str, known: &[&Spec]) -> String {
    let names = Vec::from_iter(known.iter().map(|one| one.name.replace('-', "_")));
    let mut local = (specs(ALL)
        .filter(|spec| is_local(spec))
        .map(|spec| spec.name))
    .chain(["plugin", "output"]);
    let remedy = match nearest(&excerpt(name), names.iter().map(String::as_str)) {
        _ if name == "each" => "/v1/pack-each takes it".to_owned(),
        _ if UPLOADS.contains(&name) => "send it as a file field of a form".to_owned(),
        _ if local.any(|own| own == name.replace('_', "-")) => {
            "files, libraries and parts' options come from the server's command line only"
                .to_owned()
        }
        Some(near) => format!("did you mean \"{near}\"?"),
        None => format!("this route takes {}", names.join(", ")),
    };
    format!("unknown parameter {}; {remedy}", quoted(&excerpt(name)))
}

fn described(spec: &Spec) -> path::Parameter {
    let of = |kind| ObjectBuilder::new().schema_type(kind);
    let schema: RefOr<Schema> = match spec.kind {
        Text | File => of(Type::String).into(),
        Texts | Pairs => of(Type::String).to_array_builder().into(),
        Number => of(Type::Number).into(),
        Integer => of(Type::Integer).into(),
        Flag => of(Type::Boolean).into(),
        Choice(words) => of(Type::String)
            .enum_values(Some(words.iter().copied()))
            .into(),
    };
    ParameterBuilder::new()
        .name(spec.name.replace('-', "_"))
        .parameter_in(ParameterIn::Query)
        .required(Required::False)
        .description(Some(format!("{}.", spec.help)))
        .schema(Some(schema))
        .build()
}
