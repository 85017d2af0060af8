//! A file or stdin, read whole within a limit, and its text.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::finding::{Code, Finding, mention};
use crate::or_library;
use crate::paths::{has_ending, is_dash, name_of};
use crate::size::{MAX_FILE_BYTES, MEBIBYTE, check_size};
use crate::{Error, Result};

/// Of a text in a code page, whose decoder sets aside three times as much.
const MAX_CODE_PAGE_BYTES: usize = 100 * MEBIBYTE;
const SNIFFED_BYTES: usize = 4096;

/// The kinds of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Json,
    OrLibrary,
    PackingList,
}

/// The content of a file, of stdin or of an upload, with the name that messages give it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

impl Source {
    /// Takes bytes that the caller has read. No file is opened, whatever the name.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<Self> {
        let (name, bytes) = (name.into(), bytes.into());
        let cause = match bytes.len() {
            size if size > MAX_FILE_BYTES => too_large(),
            _ if bytes.trim_ascii().is_empty() => Error::input("the file is empty"),
            _ => return Ok(Self { name, bytes }),
        };
        Err(cause.within(name))
    }

    /// Reads a file, or stdin for `-`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let read = if is_dash(path) {
            read_within_limit(io::stdin().lock(), 0)
        } else {
            read_file(path)
        };
        let cause = match read {
            Ok(bytes) => return Self::new(name_of(path), bytes),
            Err(cause) if cause.kind() == ErrorKind::NotFound => "there is no such file".to_owned(),
            Err(cause) if cause.kind() == ErrorKind::FileTooLarge => {
                return Err(too_large().within(name_of(path)));
            }
            Err(_) if path.is_dir() => "this is a folder, not a file".to_owned(),
            Err(cause) => format!("cannot be read: {cause}"),
        };
        Err(Error::input(cause).within(name_of(path)))
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The kind by content, since stdin has no ending and `.txt` may be anything.
    pub(crate) fn kind(&self) -> Kind {
        let (encoding, body) = self.encoding(UTF_8);
        let (head, _) =
            encoding.decode_without_bom_handling(&body[..body.len().min(SNIFFED_BYTES)]);
        let opens_object = head.trim_start().strip_prefix('{').is_some_and(|rest| {
            rest.trim_start().starts_with(['"', '}']) || rest.starts_with(['\r', '\n'])
        });
        if opens_object || has_ending(Path::new(&self.name), "json") {
            Kind::Json
        } else if or_library::is_start_of_file(&head) {
            Kind::OrLibrary
        } else {
            Kind::PackingList
        }
    }

    /// The text of JSON or an OR-Library file: UTF-8 or UTF-16, unless `charset` names another.
    #[doc(hidden)]
    pub fn text(&self, charset: Option<&str>) -> Result<Cow<'_, str>> {
        let label = charset.unwrap_or("utf-8");
        let asked = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Finding::about(
                mention("charset", label),
                " is unknown; try windows-1252 or gbk",
            )
        })?;
        let (encoding, body) = self.encoding(asked);
        if ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding) {
            check_size(body.len(), MAX_CODE_PAGE_BYTES, encoding.name())?;
        }
        encoding
            .decode_without_bom_handling_and_without_replacement(body)
            .ok_or_else(|| {
                let place = match std::str::from_utf8(body) {
                    Err(error) if encoding == UTF_8 => {
                        let lines = body[..error.valid_up_to()].split(|&byte| byte == b'\n');
                        format!("line {}", lines.count())
                    }
                    _ => "the file".to_owned(),
                };
                let action = "save the file as UTF-8, or name a problem's encoding with";
                let finding = Finding::new(format_args!("{place} is not {} text", encoding.name()));
                finding
                    .coded(Code::Encoding)
                    .remedy(action, [mention("charset", "")])
                    .into()
            })
    }

    /// The encoding that the bytes themselves show, or else `unmarked`, and the bytes after any mark.
    fn encoding(&self, unmarked: &'static Encoding) -> (&'static Encoding, &[u8]) {
        // These formats start with an ASCII letter, half of which is zero in UTF-16.
        let (encoding, mark) = Encoding::for_bom(&self.bytes).unwrap_or(match self.bytes[..] {
            [1..=127, 0, ..] => (UTF_16LE, 0),
            [0, 1..=127, ..] => (UTF_16BE, 0),
            _ => (unmarked, 0),
        });
        (encoding, &self.bytes[mark..])
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    read_within_limit(file, size)
}

/// `expected` is 0 for a pipe, whose size shows only as it is read.
fn read_within_limit(reader: impl Read, expected: u64) -> io::Result<Vec<u8>> {
    let limit = MAX_FILE_BYTES as u64;
    if expected <= limit {
        let mut bytes = Vec::with_capacity(expected as usize);
        let mut limited = reader.take(limit);
        limited.read_to_end(&mut bytes)?;
        if limited.into_inner().read(&mut [0])? == 0 {
            return Ok(bytes);
        }
    }
    Err(ErrorKind::FileTooLarge.into())
}

fn too_large() -> Error {
    let limit = MAX_FILE_BYTES / MEBIBYTE;
    Finding::new(format_args!("it is larger than the limit of {limit} MiB"))
        .coded(Code::Limit)
        .into()
}
