//! A request's file and options, read within the limits on size, time and memory.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use axum::body::{Body, Bytes, HttpBody};
use axum::extract::Request;
use axum::http::{HeaderMap, StatusCode, header};
use encoding_rs::{Encoding, UTF_8};
use futures_util::{StreamExt, stream};
use mime::Mime;
use moapack_framework::text::{excerpt, quoted};
use moapack_standard::Source;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::{Instant, timeout_at};

use super::Limits;
use super::error::{Refusal, Result};
use super::parameters::{Accepted, Options, query_pairs};

/// All bodies in memory may be this many times the largest.
const BODIES_HELD: usize = 16;
/// But at least this, so that a low limit on one does not limit their number.
const LEAST_BYTES_HELD: usize = 16 << 20;
/// What a body must keep up on average, once the timeout has passed.
const LEAST_BYTES_A_SECOND: f64 = 16_384.0;
/// Each has a few bytes of its own in memory, and takes a few microseconds.
const MOST_FIELDS: usize = 100_000;
const FILE_FIELD: &str = "file";
/// Names the charset of a form's other fields (RFC 7578).
const CHARSET_FIELD: &str = "_charset_";

/// Receives bodies.
pub struct Uploads {
    most_bytes: usize,
    patience: Duration,
    /// A permit for each byte.
    memory: Arc<Semaphore>,
}

/// A body that has arrived. It counts against the memory for bodies until it is dropped.
pub struct Upload {
    query: String,
    media_type: String,
    bytes: Bytes,
    _memory: Option<OwnedSemaphorePermit>,
}

impl Uploads {
    pub fn new(limits: &Limits) -> Self {
        let held = limits.max_body.saturating_mul(BODIES_HELD);
        Self {
            most_bytes: limits.max_body,
            patience: limits.timeout,
            memory: Arc::new(Semaphore::new(
                held.clamp(LEAST_BYTES_HELD, Semaphore::MAX_PERMITS),
            )),
        }
    }

    pub async fn receive(&self, request: Request) -> Result<Upload> {
        let (head, body) = request.into_parts();
        let codings = head.headers.get_all(header::CONTENT_ENCODING).iter();
        let mut codings = codings.flat_map(|value| {
            value
                .as_bytes()
                .split(|byte| *byte == b',')
                .map(<[u8]>::trim_ascii)
        });
        if !codings.all(|name| name.is_empty() || name.eq_ignore_ascii_case(b"identity")) {
            return Err(unsupported(
                "the body is compressed; send it without a Content-Encoding",
            ));
        }
        let (bytes, memory) = self.collect(body).await?;
        Ok(Upload {
            query: head.uri.query().unwrap_or_default().to_owned(),
            media_type: text_of(&head.headers, header::CONTENT_TYPE),
            bytes: bytes.into(),
            _memory: memory,
        })
    }

    async fn collect(&self, body: Body) -> Result<(Vec<u8>, Option<OwnedSemaphorePermit>)> {
        self.check_size(body.size_hint().lower())?;
        let (began, mut chunks) = (Instant::now(), body.into_data_stream());
        let (mut bytes, mut held) = (Vec::new(), None::<OwnedSemaphorePermit>);
        loop {
            let earned = Duration::from_secs_f64(bytes.len() as f64 / LEAST_BYTES_A_SECOND);
            let end = (began + earned).min(Instant::now()) + self.patience;
            let chunk = match timeout_at(end, chunks.next()).await {
                Ok(None) => return Ok((bytes, held)),
                Ok(Some(Ok(chunk))) => chunk,
                Ok(Some(Err(_))) => {
                    return Err(Refusal::bad_request("the body is cut short or malformed"));
                }
                Err(_) => {
                    return Err(Refusal::new(
                        StatusCode::REQUEST_TIMEOUT,
                        "the body came too slowly",
                    ));
                }
            };
            self.check_size((bytes.len() + chunk.len()) as u64)?;
            let more = Arc::clone(&self.memory)
                .try_acquire_many_owned(chunk.len() as u32)
                .map_err(|_| Refusal::busy("the server is busy: it holds too many large bodies"))?;
            match &mut held {
                Some(held) => held.merge(more),
                None => held = Some(more),
            }
            bytes.extend_from_slice(&chunk);
        }
    }

    fn check_size(&self, bytes: u64) -> Result<()> {
        match bytes <= self.most_bytes as u64 {
            true => Ok(()),
            false => Err(Refusal::past_limit(format_args!(
                "the body is too large: this server's limit is {} bytes",
                self.most_bytes
            ))),
        }
    }
}

impl Upload {
    /// The file and the options. A form has the file as a field, and may have more options.
    /// Call it on a worker: it takes time in proportion to the body.
    pub fn open(self, accepted: Accepted) -> Result<(Source, Options)> {
        let mut pairs = query_pairs(&self.query);
        let (media_type, mut uploads) = (self.media_type.to_ascii_lowercase(), Vec::new());
        let (name, bytes) = if media_type.starts_with("multipart/form-data") {
            let form = read_form(
                &self.media_type,
                self.bytes,
                accepted,
                &mut pairs,
                &mut uploads,
            );
            tokio::runtime::Handle::current().block_on(form)?
        } else if media_type.contains("json") {
            // JSON has no charset parameter (RFC 8259).
            ("body.json".to_owned(), self.bytes)
        } else {
            (
                "body".to_owned(),
                in_utf8(self.bytes, self.media_type.parse().ok().as_ref())?,
            )
        };
        let options = Options::parse(&pairs, uploads, accepted)?;
        let source = Source::new(name, bytes).map_err(Refusal::bad_request)?;
        Ok((source, options))
    }
}

/// Gives the file's name, which only serves messages, and its content.
async fn read_form(
    media_type: &str,
    body: Bytes,
    accepted: Accepted,
    pairs: &mut Vec<(String, String)>,
    uploads: &mut Vec<(&'static str, Source)>,
) -> Result<(String, Bytes)> {
    let malformed = |cause| Refusal::bad_request(format_args!("the form is malformed: {cause}"));
    let boundary = multer::parse_boundary(media_type).map_err(malformed)?;
    let mut form = multer::Multipart::new(stream::iter([Ok::<_, Infallible>(body)]), boundary);
    let (mut file, mut texts) = (None, Vec::new());
    while let Some(field) = form.next_field().await.map_err(malformed)? {
        let key = field.name().unwrap_or_default().to_owned();
        let name = field
            .file_name()
            .filter(|name| !name.is_empty())
            .map(excerpt_of_name);
        let media_type = field.content_type().cloned();
        let bytes = field.bytes().await.map_err(malformed)?;
        if key == FILE_FIELD {
            if file
                .replace((name.unwrap_or(key), in_utf8(bytes, media_type.as_ref())?))
                .is_some()
            {
                return Err(Refusal::bad_request(
                    "the form has two files, but one is read at a time",
                ));
            }
        } else if let Some(option) = accepted.upload(&key).filter(|_| name.is_some()) {
            let source = Source::new(name.unwrap_or(key), in_utf8(bytes, media_type.as_ref())?);
            uploads.push((option, source.map_err(Refusal::bad_request)?));
        } else if name.is_some() {
            return Err(no_text(&key));
        } else {
            texts.push((key, charset_of(media_type.as_ref())?, bytes));
        }
        if texts.len() > MOST_FIELDS {
            return Err(Refusal::past_limit(format_args!(
                "the form has too many fields: the limit is {MOST_FIELDS}"
            )));
        }
    }
    let named = texts
        .extract_if(.., |(key, ..)| key == CHARSET_FIELD)
        .last();
    let usual = named
        .map(|(.., label)| encoding(&label))
        .transpose()?
        .unwrap_or(UTF_8);
    for (key, own, bytes) in texts {
        let value = own
            .unwrap_or(usual)
            .decode_without_bom_handling_and_without_replacement(&bytes);
        let value = value.ok_or_else(|| no_text(&key))?;
        pairs.push((key, value.into_owned()));
    }
    file.ok_or_else(|| Refusal::bad_request(format_args!("the form has no field \"{FILE_FIELD}\"")))
}

fn no_text(key: &str) -> Refusal {
    Refusal::bad_request(format_args!(
        "the field {} is no text; the file belongs in the field \"{FILE_FIELD}\"",
        quoted(&excerpt(key))
    ))
}

fn unsupported(cause: impl std::fmt::Display) -> Refusal {
    Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, cause)
}

fn encoding(label: &[u8]) -> Result<&'static Encoding> {
    let name = || quoted(&excerpt(&String::from_utf8_lossy(label)));
    Encoding::for_label_no_replacement(label)
        .ok_or_else(|| unsupported(format_args!("the charset {} is not known", name())))
}

fn charset_of(media_type: Option<&Mime>) -> Result<Option<&'static Encoding>> {
    let label = media_type.and_then(|own| own.get_param(mime::CHARSET));
    label
        .map(|label| encoding(label.as_str().as_bytes()))
        .transpose()
}

/// Many clients name a charset unasked. So it only counts for text that is valid in it, and is not
/// plainly UTF-8.
fn in_utf8(bytes: Bytes, media_type: Option<&Mime>) -> Result<Bytes> {
    let is_workbook = bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0");
    let is_utf8 =
        |named: &'static Encoding| named.is_ascii_compatible() && str::from_utf8(&bytes).is_ok();
    let named = charset_of(media_type)?.filter(|named| !is_workbook && !is_utf8(named));
    Ok(match named.map(|named| named.decode(&bytes)) {
        Some((text, _, false)) => text.into_owned().into(),
        _ => bytes,
    })
}

/// Keeps the ending of a long name, which tells JSON apart.
fn excerpt_of_name(name: &str) -> String {
    match name.rsplit_once('.') {
        Some((stem, ending)) => format!("{}.{}", excerpt(stem), excerpt(ending)),
        None => excerpt(name),
    }
}

fn text_of(headers: &HeaderMap, name: header::HeaderName) -> String {
    let value = headers.get(name).map_or(&[][..], |value| value.as_bytes());
    String::from_utf8_lossy(value).into_owned()
}
