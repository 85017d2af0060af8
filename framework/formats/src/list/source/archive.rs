//! The zip archive of an xlsx or ods workbook, and the XML in it.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use encoding_rs::{Encoding, WINDOWS_1252};
use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::workbook::{check_size, damaged};
use crate::list::finding::{Finding, Result, past_limit, refuse};

/// Far above a spreadsheet's 32,767 letters a cell.
const MAX_RUN_BYTES: u64 = 1_000_000;
const MAX_DEPTH: usize = 200;

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// In lower case and with forward slashes, by index.
    pub names: Vec<String>,
}

/// A piece of XML. Elements come with their local names, and an empty one as a start and an end.
pub enum Node<'a> {
    Start(&'a str, &'a BytesStart<'a>),
    End(&'a str),
    Text(&'a str),
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut names = Vec::new();
        let mut unpacked = 0u64;
        for index in 0..zip.len() {
            let part = zip.by_index_raw(index).map_err(damaged)?;
            if part.encrypted() {
                refuse!("this zip archive has a password: unpack it");
            }
            let name = String::from_utf8_lossy(part.name_raw());
            names.push(name.to_lowercase().replace('\\', "/"));
            unpacked = unpacked.saturating_add(part.size());
            check_size(unpacked)?;
        }
        Ok(Self { zip, names })
    }

    /// The part of this file name that lies in the fewest folders.
    pub fn find(&self, file_name: &str) -> Option<usize> {
        let named = (0..self.names.len())
            .filter(|at| self.names[*at].rsplit('/').next() == Some(file_name));
        named.min_by_key(|at| self.names[*at].matches('/').count())
    }

    fn text(&mut self, index: usize) -> Result<String> {
        let part = self.zip.by_index(index).map_err(damaged)?;
        // The declared size may be false.
        let declared = part.size();
        let mut bytes =
            Vec::with_capacity(declared.min(part.compressed_size().saturating_mul(20)) as usize);
        part.take(declared + 1)
            .read_to_end(&mut bytes)
            .map_err(damaged)?;
        if bytes.len() as u64 > declared {
            return Err(damaged("a part is larger than it claims"));
        }
        String::from_utf8(bytes).or_else(|error| {
            let bytes = error.as_bytes();
            // Decoding may make three bytes of one.
            check_size(3 * bytes.len() as u64)?;
            let encoding = Encoding::for_bom(bytes).map_or(WINDOWS_1252, |(encoding, _)| encoding);
            Ok(encoding.decode(bytes).0.into_owned())
        })
    }

    /// Shows each node of an XML part to `visit`.
    pub fn walk(&mut self, index: usize, mut visit: impl FnMut(Node) -> Result<()>) -> Result<()> {
        let text = self.text(index)?;
        let mut reader = quick_xml::Reader::from_str(&text);
        reader.config_mut().check_end_names = false;
        let mut depth = 0usize;
        loop {
            let start = reader.buffer_position();
            let event = reader.read_event().map_err(damaged)?;
            let bytes = reader.buffer_position() - start;
            if bytes > MAX_RUN_BYTES {
                past_limit!(
                    "the workbook holds a text of {bytes} bytes, but the limit is {MAX_RUN_BYTES}"
                );
            }
            match &event {
                Event::Start(element) | Event::Empty(element) => {
                    let name = local(element.name().0);
                    visit(Node::Start(name, element))?;
                    match event {
                        Event::Start(_) => depth += 1,
                        _ => visit(Node::End(name))?,
                    }
                }
                Event::End(element) => {
                    depth = depth.saturating_sub(1);
                    visit(Node::End(local(element.name().0)))?;
                }
                Event::Text(text) => visit(Node::Text(text))?,
                Event::CData(text) => visit(Node::Text(text))?,
                Event::GeneralRef(name) => match name.resolve_char_ref().map_err(damaged)? {
                    Some(letter) => visit(Node::Text(letter.encode_utf8(&mut [0; 4])))?,
                    None => visit(Node::Text(
                        resolve_xml_entity(name).ok_or_else(|| damaged("an entity is unknown"))?,
                    ))?,
                },
                Event::Eof if depth > 0 => return Err(damaged("a part ends too soon")),
                Event::Eof => return Ok(()),
                _ => {}
            }
            if depth > MAX_DEPTH {
                past_limit!(
                    "the workbook's XML is nested too deeply: the limit is {MAX_DEPTH} levels"
                );
            }
        }
    }
}

fn local(name: &str) -> &str {
    name.bytes()
        .position(|byte| byte == b':')
        .map_or(name, |colon| &name[colon + 1..])
}

/// Each attribute of an element, with its local name.
pub fn attributes<'a>(element: &'a BytesStart) -> impl Iterator<Item = (&'a str, Attribute<'a>)> {
    let mut all = element.attributes();
    all.with_checks(false);
    all.map_while(|one| one.ok())
        .map(|one| (local(one.key.0), one))
}

/// The value of an attribute, whatever its namespace.
pub fn attribute<'a>(element: &'a BytesStart, name: &str) -> Option<Cow<'a, str>> {
    let (_, found) = attributes(element).find(|(key, _)| *key == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok()
}

pub fn number<T: std::str::FromStr>(element: &BytesStart, name: &str) -> Option<T> {
    attribute(element, name)?.trim().parse().ok()
}

pub fn is_set(element: &BytesStart, name: &str) -> bool {
    matches!(attribute(element, name).as_deref(), Some("1" | "true"))
}
