//! The OpenAPI document: what the routes say of themselves, and what holds for several of them.

use utoipa::openapi::path::Operation;
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityRequirement, SecurityScheme};
use utoipa::openapi::{
    Content, HeaderBuilder, KnownFormat, ObjectBuilder, OpenApi, Ref, RefOr, ResponseBuilder,
    Schema, SchemaFormat, Type,
};

use super::answers::XLSX;
use crate::serve::error::{self, Refusal};

const TOKEN: &str = "token";

/// Each with the start of the paths that may answer with it.
#[rustfmt::skip]
const REFUSALS: [(&str, &str, &str); 11] = [
    ("400", "/", "A header, a parameter or the form is at fault"),
    ("401", "/v1", "The token is missing or wrong"),
    ("403", "/", "The Host or Origin header is foreign to a server on loopback"),
    ("404", "/v1/jobs/", "There is no such job, or it has no plan"),
    ("408", "/v1", "The body came too slowly"),
    ("413", "/v1", "The request is past a limit"),
    ("415", "/v1", "The body is compressed, or in an unknown charset"),
    ("422", "/v1", "The input is at fault"),
    ("429", "/v1/jobs", "Too many jobs wait or run"),
    ("500", "/v1", "A plugin failed"),
    ("503", "/", "The server is busy, or shuts down"),
];

#[derive(utoipa::OpenApi)]
#[openapi(
    info(title = "moapack", description = "Loads boxes into containers. Parameters mean what the options of `moapack pack` mean."),
    servers((url = "/")),
    components(schemas(Refusal)),
    tags(
        (name = "packing", description = "A plan in one request"),
        (name = "jobs", description = "Long runs, which live in one server's memory"),
        (name = "files", description = "Reading, checking and writing"),
        (name = "operators", description = "Health and metrics"),
    )
)]
struct Outline;

pub fn outline() -> OpenApi {
    <Outline as utoipa::OpenApi>::openapi()
}

/// The document as JSON.
pub fn completed(mut document: OpenApi, needs_token: bool) -> String {
    let bearer = SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer));
    document
        .components
        .get_or_insert_default()
        .add_security_scheme(TOKEN, bearer);
    for (path, item) in &mut document.paths.paths {
        for operation in [&mut item.get, &mut item.post, &mut item.delete]
            .into_iter()
            .flatten()
        {
            // An empty requirement makes the token optional.
            let is_api = path.starts_with("/v1");
            let token = is_api.then(|| SecurityRequirement::new(TOKEN, [""; 0]));
            let none = (!is_api || !needs_token).then(SecurityRequirement::default);
            operation.security = Some(token.into_iter().chain(none).collect());
            add_files(operation);
            add_refusals(operation, path);
        }
    }
    document.to_pretty_json().expect("it is plain data") + "\n"
}

/// Any body may be a form. A route that reads lists takes any file, and one with a `format` may answer with any.
fn add_files(operation: &mut Operation) {
    let has = |name: &str| {
        let mut parameters = operation.parameters.iter().flatten();
        parameters.any(|one| matches!(one, RefOr::T(one) if one.name == name))
    };
    let (reads_lists, has_formats, has_page) = (has("sheet"), has("format"), !has("each"));
    let text = || ObjectBuilder::new().schema_type(Type::String);
    let bytes = || text().format(Some(SchemaFormat::KnownFormat(KnownFormat::Binary)));
    let content =
        |schema: ObjectBuilder| RefOr::T(Content::new(Some(RefOr::<Schema>::from(schema))));
    if let Some(RefOr::T(body)) = operation.request_body.as_mut() {
        let form = ObjectBuilder::new()
            .property("file", bytes())
            .required("file");
        let form = form.description(Some("Any parameter may be a further field."));
        let lists = ["articles", "fleet", "tariff"]
            .into_iter()
            .filter(|_| reads_lists);
        let form = lists.fold(form, |form, name| form.property(name, bytes()));
        if reads_lists {
            body.content
                .insert("application/octet-stream".into(), content(bytes()));
        }
        body.content
            .insert("multipart/form-data".into(), content(form));
    }
    if let Some(RefOr::T(plan)) = operation
        .responses
        .responses
        .get_mut("200")
        .filter(|_| has_formats)
    {
        for (media_type, schema) in [("text/html", text()), ("text/csv", text()), (XLSX, bytes())]
            .into_iter()
            .skip(usize::from(!has_page))
        {
            plan.content.insert(media_type.into(), content(schema));
        }
    }
}

fn add_refusals(operation: &mut Operation, path: &str) {
    for (status, _, meaning) in REFUSALS
        .iter()
        .filter(|(_, start, _)| path.starts_with(start))
    {
        let content = Content::new(Some(Ref::from_schema_name("Refusal")));
        let mut response = ResponseBuilder::new()
            .description(*meaning)
            .content(error::MEDIA_TYPE, content);
        if ["429", "503"].contains(status) {
            let seconds =
                HeaderBuilder::new().schema(Some(ObjectBuilder::new().schema_type(Type::Integer)));
            response = response.header(
                "Retry-After",
                seconds.description(Some("In seconds")).build(),
            );
        }
        operation
            .responses
            .responses
            .insert((*status).into(), response.into());
    }
}
