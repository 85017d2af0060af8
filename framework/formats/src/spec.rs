//! What an input's name stands for: built-in instances, or a file and perhaps some of its instances.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use moapack_framework::host::{br_instance, online_instance};
use moapack_framework::model::Problem;

use crate::{Error, Result};

pub type Span = RangeInclusive<u32>;

/// The class that `online` stands for. It can be typed in no other way.
const ONLINE: u32 = u32::MAX;

pub enum Spec {
    BuiltIn {
        classes: Span,
        numbers: Option<Span>,
    },
    Path {
        path: PathBuf,
        numbers: Option<Span>,
    },
}

impl Spec {
    /// A built-in name wins over a file of that name, which `./br7` reaches.
    pub fn parse(typed: &Path) -> Result<Self> {
        let text = typed.to_str().unwrap_or_default();
        let (stem, numbers) = match text.rsplit_once(':').map(|(stem, tail)| (stem, span(tail))) {
            Some((stem, Some(numbers))) => (stem, Some(numbers)),
            _ => (text, None),
        };
        let classes = match stem.to_lowercase().as_str() {
            // A released command read a file or a folder of this name.
            "online" if !typed.exists() && !Path::new(stem).exists() => Some(ONLINE..=ONLINE),
            other => other
                .strip_prefix("br")
                .and_then(span)
                .filter(|classes| !classes.contains(&ONLINE)),
        };
        if classes.iter().chain(&numbers).any(Span::is_empty) && !typed.exists() {
            return Err(Error::input("a range must run upwards, as in 1-10").within(text));
        }
        Ok(match classes {
            Some(classes) => Self::BuiltIn { classes, numbers },
            None if numbers.is_some() && !typed.exists() => Self::Path {
                path: stem.into(),
                numbers,
            },
            None => Self::Path {
                path: typed.to_owned(),
                numbers: None,
            },
        })
    }
}

fn span(text: &str) -> Option<Span> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Some(first.parse().ok()?..=last.trim_start_matches("br").parse().ok()?)
}

pub fn built_in(class: u32, number: u32) -> Result<Problem> {
    if class == ONLINE {
        return Ok(online_instance(number));
    }
    br_instance(class, number).ok_or_else(|| {
        Error::input(format!(
            "class {class} has no instance {number}; the built-in ones run from br0:1 to br15:100"
        ))
    })
}

pub fn class_name(class: u32) -> String {
    match class {
        ONLINE => "online".to_owned(),
        _ => format!("br{class}"),
    }
}
