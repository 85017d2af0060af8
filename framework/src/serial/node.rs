//! JSON values that know their place in the file, so that every error can name it.

use std::borrow::Cow;
use std::fmt::{self, Display};

use crate::model::keys::Rounding;
use crate::model::{Decimal, DecimalError};
use crate::text::{nearest, suggestion};
use serde_json::value::RawValue;

use super::error::{Error, Result};
use super::syntax::{self, Entry, Text};
use crate::text::excerpt;

/// The version of the problem and plan formats.
pub const VERSION: u32 = 1;
/// Keys in one object.
const MAX_KEYS: usize = 1_000;

/// Where a value stands, such as `items[3] "kettles": weight`.
#[derive(Clone, Copy)]
enum Place<'a> {
    Top,
    Key(&'a Place<'a>, &'a str),
    Index(&'a Place<'a>, usize),
    Named(&'a Place<'a>, &'a str),
}

impl Display for Place<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Top => write!(out, "the file"),
            Self::Key(Self::Top, key) => write!(out, "{key}"),
            Self::Key(named @ Self::Named(..), key) => write!(out, "{named}: {}", excerpt(key)),
            Self::Key(parent, key) => write!(out, "{parent}.{}", excerpt(key)),
            Self::Index(parent, index) => write!(out, "{parent}[{index}]"),
            Self::Named(parent, id) => write!(out, "{parent} \"{}\"", excerpt(id)),
        }
    }
}

/// A value of any type.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    raw: &'a RawValue,
    place: Place<'a>,
}

impl<'a> Node<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let raw = syntax::parse(text)?;
        Ok(Self {
            raw,
            place: Place::Top,
        })
    }

    /// The value as it is written.
    pub fn json(self) -> &'a str {
        self.raw.get()
    }

    pub fn is_text(self) -> bool {
        self.json().starts_with('"')
    }

    fn is_number(self) -> bool {
        self.json()
            .starts_with(|first: char| first == '-' || first.is_ascii_digit())
    }

    /// An error that gives the place and the value, and then `complaint`.
    pub fn error(self, complaint: impl Display) -> Error {
        let value = match self.json().as_bytes().first() {
            Some(b'{') => "an object".to_owned(),
            Some(b'[') => "a list".to_owned(),
            _ => excerpt(self.json()),
        };
        Error::malformed(format!("{} is {value}, {complaint}", self.place))
    }

    pub fn must_be(self, kind: impl Display) -> Error {
        self.error(format_args!("but must be {kind}"))
    }

    pub fn text(self) -> Result<Cow<'a, str>> {
        match serde_json::from_str(self.json()) {
            Ok(Text(text)) => Ok(text),
            Err(_) if self.is_text() => Err(self.error("which has a broken \\u escape")),
            Err(_) => Err(self.must_be("text in quotes")),
        }
    }

    /// Text, or a number read as the text that it is written with.
    pub fn id(self) -> Result<Cow<'a, str>> {
        if self.is_number() {
            Ok(self.json().into())
        } else {
            self.text()
        }
    }

    pub fn flag(self) -> Result<bool> {
        self.json()
            .parse()
            .map_err(|_| self.must_be("true or false, without quotes"))
    }

    /// A length or a position, which is never rounded.
    pub fn exact(self) -> Result<Decimal> {
        self.number(Rounding::Refuse)
    }

    pub fn number(self, rounding: Rounding) -> Result<Decimal> {
        match self.json().parse() {
            Ok(number) => Ok(number),
            Err(
                cause @ DecimalError::TooPrecise {
                    below,
                    above,
                    nearest,
                },
            ) => match rounding {
                Rounding::Up => Ok(above),
                Rounding::Down => Ok(below),
                Rounding::Nearest => Ok(nearest),
                Rounding::Refuse => {
                    Err(self.error(format!("which {cause}; did you mean {nearest}?")))
                }
            },
            Err(_) if self.is_text() => Err(self.must_be("a plain number, without quotes")),
            Err(cause @ DecimalError::TooLarge) => Err(self.error(format!("which {cause}"))),
            Err(_) => Err(self.must_be("a number")),
        }
    }

    /// A whole number, which may be written as `5.0` or `1e3`.
    pub fn whole(self) -> Result<u32> {
        let one = Decimal::ONE.billionths();
        let billionths = self.json().parse().ok().map(Decimal::billionths);
        billionths
            .filter(|billionths| billionths % one == 0)
            .and_then(|billionths| u32::try_from(billionths / one).ok())
            .ok_or_else(|| match self.is_text() {
                true => self.must_be("a whole number, without quotes"),
                false => self.must_be(format!("a whole number from 0 to {}", u32::MAX)),
            })
    }

    /// The meaning of one of some known words.
    pub fn choice<T: Copy>(self, known: &[(&str, T)]) -> Result<T> {
        let word = self.text()?;
        let found = known.iter().find(|(name, _)| *name == word);
        found.map(|&(_, meaning)| meaning).ok_or_else(|| {
            let hint = suggestion(&excerpt(&word), known.iter().map(|&(name, _)| name));
            self.error(format!("which is unknown; {hint}"))
        })
    }

    /// The same for values that have names.
    pub fn named<T: Copy>(self, all: &[T], name: fn(T) -> &'static str) -> Result<T> {
        self.choice(&Vec::from_iter(all.iter().map(|&one| (name(one), one))))
    }

    /// Reads each entry of a list of at most `limit`.
    pub fn list<T>(self, limit: usize, mut read: impl FnMut(Node) -> Result<T>) -> Result<Vec<T>> {
        let entries = self.entries('[', "a list in [ ]", limit)?;
        let nodes = entries.into_iter().enumerate().map(|(index, (_, raw))| {
            read(Node {
                raw,
                place: Place::Index(&self.place, index),
            })
        });
        nodes.collect()
    }

    pub fn object(self) -> Result<Object<'a>> {
        self.unchecked_object()?.without_duplicates()
    }

    /// The object of a problem or a plan. A newer version is reported before any other fault.
    pub fn document(self) -> Result<Object<'a>> {
        let object = self.unchecked_object()?;
        if let Some(node) = object.get("version") {
            match node.json().parse::<Decimal>() {
                Ok(version) if version == i64::from(VERSION).into() => {}
                Ok(version) if version > i64::from(VERSION).into() => {
                    return Err(node.error(format!(
                        "which is newer than this moapack reads (version {VERSION}); update moapack"
                    )));
                }
                _ => return Err(node.must_be(format!("the number {VERSION}"))),
            }
        }
        object.without_duplicates()
    }

    fn unchecked_object(self) -> Result<Object<'a>> {
        let members = self.entries('{', "an object in { }", MAX_KEYS)?;
        Ok(Object {
            members,
            place: self.place,
        })
    }

    fn entries(self, bracket: char, kind: &str, limit: usize) -> Result<Vec<Entry<'a>>> {
        if !self.json().starts_with(bracket) {
            return Err(self.must_be(kind));
        }
        syntax::entries(self.raw, limit)
            .map_err(|cause| Error::malformed(format!("{} {cause}", self.place)))
    }
}

/// An object, in which a key that is `null` counts as absent.
pub struct Object<'a> {
    members: Vec<Entry<'a>>,
    place: Place<'a>,
}

impl Object<'_> {
    fn without_duplicates(self) -> Result<Self> {
        let mut keys: Vec<&str> = self.keys().collect();
        keys.sort_unstable();
        match keys.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => {
                Err(self.error(format!("the key \"{}\" is given twice", excerpt(pair[0]))))
            }
            None => Ok(self),
        }
    }

    fn keys(&self) -> impl Iterator<Item = &str> {
        self.members.iter().map(|(key, _)| key.as_ref())
    }

    pub fn error(&self, complaint: impl Display) -> Error {
        match self.place {
            Place::Top => Error::malformed(complaint),
            place => Error::malformed(format_args!("{place}: {complaint}")),
        }
    }

    /// Reads an object that has an id and only `known` keys. Errors give the id.
    pub fn with_id<T>(self, known: &[&str], read: impl FnOnce(&Object) -> Result<T>) -> Result<T> {
        if self.get("id").is_none() {
            self.allow_only(known)?;
        }
        let id = self.need("id")?.id()?.into_owned();
        let named = Object {
            members: self.members,
            place: Place::Named(&self.place, &id),
        };
        named.allow_only(known)?;
        read(&named)
    }

    pub fn allow_only(&self, known: &[&str]) -> Result<()> {
        let Some(key) = self.keys().find(|key| !known.contains(key)).map(excerpt) else {
            return Ok(());
        };
        let hint = suggestion(&key, known.iter().copied());
        Err(self.error(format!("unknown key \"{key}\"; {hint}")))
    }

    /// Every key and its value, `null` included.
    pub fn members(&self) -> impl Iterator<Item = (&str, Node<'_>)> {
        self.members.iter().map(|(key, raw)| {
            (
                key.as_ref(),
                Node {
                    raw,
                    place: Place::Key(&self.place, key),
                },
            )
        })
    }

    pub fn get(&self, key: &str) -> Option<Node<'_>> {
        let (_, node) = self.members().find(|&(name, _)| name == key)?;
        (node.json() != "null").then_some(node)
    }

    pub fn need(&self, key: &str) -> Result<Node<'_>> {
        self.get(key).ok_or_else(|| {
            let keys: Vec<String> = self.keys().map(excerpt).collect();
            self.error(match nearest(key, keys.iter().map(String::as_str)) {
                Some(near) if near == key => format!("\"{key}\" is null, but needs a value"),
                // A near key is shown only if it starts alike: "dx" is no misspelling of "x".
                Some(near) if near.to_lowercase().get(..2) == key.get(..2) => {
                    format!("\"{key}\" is missing; is \"{near}\" a misspelling of it?")
                }
                _ => format!("\"{key}\" is missing"),
            })
        })
    }

    /// The entries of a list, none if it is absent.
    pub fn list<T>(
        &self,
        key: &str,
        limit: usize,
        read: impl FnMut(Node) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.get(key)
            .map_or(Ok(Vec::new()), |node| node.list(limit, read))
    }

    /// Three lengths that must all be there.
    pub fn lengths(&self, keys: [&str; 3]) -> Result<[Decimal; 3]> {
        let length = |axis: usize| self.need(keys[axis])?.exact();
        Ok([length(0)?, length(1)?, length(2)?])
    }
}
