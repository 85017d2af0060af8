//! Keywords, by the table of options that the command has too.

use std::collections::BTreeMap;
use std::ffi::OsString;

use moapack_standard::formats::{Fleet, Mention, Source};
use moapack_standard::framework::text::{excerpt, quoted};
use moapack_standard::options::{ALL, Given, Kind, Spec, specs};
use pyo3::prelude::*;

use crate::error::{raise, refuse};

fn spec(keyword: &str) -> Option<&'static Spec> {
    specs(ALL).find(|spec| spec.name == keyword.replace('_', "-"))
}

/// The kind of value of each keyword, such as `Flag` or `Pairs`.
#[pyfunction]
pub fn kinds() -> BTreeMap<String, String> {
    let entry = |spec: &Spec| (spec.name.replace('-', "_"), format!("{:?}", spec.kind));
    specs(ALL).map(entry).collect()
}

/// Keywords that have been read and checked.
#[derive(Clone)]
#[pyclass(frozen, from_py_object, module = "moapack._native")]
pub struct Options(pub Given);

#[pymethods]
impl Options {
    /// Each keyword with a value as it would be typed. A container or a pallet may bring a fleet that has it.
    #[new]
    fn new(values: Vec<(String, OsString, Option<Vec<u8>>)>) -> PyResult<Self> {
        let mut given = Given::default();
        for (keyword, value, fleet) in values {
            let spec = spec(&keyword).ok_or_else(|| refuse(&keyword, "there is no such option"))?;
            given.take(spec, &value).map_err(|cause| {
                refuse(written(&keyword, &excerpt(&value.to_string_lossy())), cause)
            })?;
            let named = match spec.name {
                "pallet" => given.pallets.last_mut(),
                _ => given.containers.last_mut(),
            };
            if let Some(((_, own), bytes)) = named.zip(fleet) {
                let source = Source::new(keyword, bytes);
                *own = Some(
                    source
                        .and_then(|source| Fleet::read(&source))
                        .map_err(raise)?,
                );
            }
        }
        Ok(Self(given))
    }
}

/// An option as a call gives it.
pub fn keyword(mention: &Mention) -> String {
    written(&mention.option.replace('-', "_"), &mention.value)
}

fn written(keyword: &str, value: &str) -> String {
    match (spec(keyword).map(|spec| spec.kind), value.split_once('=')) {
        (Some(Kind::Flag), _) => format!("{keyword}=True"),
        _ if value.is_empty() => keyword.to_owned(),
        (Some(Kind::Integer | Kind::Number), _) => format!("{keyword}={value}"),
        (Some(Kind::Choice(_)), _) => {
            format!("{keyword}={}", quoted(value).replace('|', "\" or \""))
        }
        (Some(Kind::Pairs), Some((key, rest))) => {
            format!("{keyword}={{{}: {}}}", quoted(key), quoted(rest))
        }
        _ => format!("{keyword}={}", quoted(value)),
    }
}
