//! Problems from files and text, and files out.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use moapack_standard::Source;
use moapack_standard::formats::{Destination, Finding, instances, json};
use moapack_standard::framework::model;
use pyo3::prelude::*;

use crate::error::raise;
use crate::options::{Options, keyword};
use crate::watch::{detached, interruptible};

/// Less than this is read before a thread has started.
const SHORT_INPUT_BYTES: usize = 1 << 16;

#[derive(FromPyObject)]
pub enum Input {
    /// A name for messages, and the content.
    Bytes(String, Vec<u8>),
    Path(PathBuf),
}

impl Input {
    /// Does `work` on it without the GIL, and so that Ctrl-C ends a long wait.
    pub fn read_with<T: Send + 'static>(
        self,
        py: Python,
        work: impl FnOnce(Self) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        match &self {
            Self::Bytes(_, bytes) if bytes.len() < SHORT_INPUT_BYTES => detached(py, || work(self)),
            _ => interruptible(py, || work(self)),
        }
    }

    pub fn source(self) -> PyResult<Source> {
        match self {
            Self::Bytes(name, bytes) => Source::new(name, bytes),
            Self::Path(path) => Source::open(path),
        }
        .map_err(raise)
    }
}

/// A validated problem.
#[pyclass(frozen, module = "moapack._native")]
pub struct Problem(pub Arc<model::Problem>);

#[pymethods]
impl Problem {
    fn to_json(&self) -> String {
        json::problem_to_json(&self.0)
    }
}

pub type Lines = Vec<String>;

pub fn lines(findings: &[Finding]) -> Lines {
    findings.iter().map(|one| one.worded(keyword)).collect()
}

/// The problem, the notes, the warnings, and a packing list's reading as JSON.
#[pyfunction]
pub fn read(
    py: Python,
    input: Input,
    options: Options,
) -> PyResult<(Problem, Lines, Lines, Option<String>)> {
    input.read_with(py, move |input| {
        let options = options.0.read_options().map_err(raise)?;
        let reading = match input {
            Input::Path(path) => moapack_standard::read(path, &options),
            bytes => moapack_standard::read_source(&bytes.source()?, &options),
        };
        let reading = reading.map_err(raise)?;
        Ok((
            Problem(Arc::new(reading.problem)),
            lines(&reading.remarks),
            lines(&reading.warnings),
            reading.saved.map(|saved| saved.to_json()),
        ))
    })
}

/// A class, a name and a problem.
type Instance = (String, String, Problem);

/// The instances that these names stand for, the notes and the warnings.
#[pyfunction]
pub fn expand(
    py: Python,
    names: Vec<PathBuf>,
    options: Options,
) -> PyResult<(Vec<Instance>, Lines, Lines)> {
    interruptible(py, move || {
        let options = options.0.read_options().map_err(raise)?;
        let found = instances::expand(&names, &options).map_err(raise)?;
        let instances = found.instances.into_iter();
        let instances = instances.map(|one| (one.class, one.name, Problem(Arc::new(one.problem))));
        Ok((instances.collect(), found.notes, lines(&found.findings)))
    })
}

/// A problem's JSON as moapack writes it. Its keys and their types are checked, and no more.
#[pyfunction]
pub fn normalise(py: Python, text: &str) -> PyResult<String> {
    detached(py, || {
        let problem = json::read_problem(text).map_err(raise)?;
        Ok(json::problem_to_json(&problem))
    })
}

/// The form of each of an item's keys, such as `Flag`.
#[pyfunction]
pub fn item_forms() -> BTreeMap<&'static str, String> {
    let keys = model::keys::ITEM.keys.iter();
    BTreeMap::from_iter(keys.map(|key| (key.name, format!("{:?}", key.form))))
}

/// Fails if the file cannot be written, or is one of `inputs`.
#[pyfunction]
pub fn check_file(path: PathBuf, inputs: Vec<PathBuf>) -> PyResult<()> {
    Destination::check(&path, &inputs).map(drop).map_err(raise)
}

/// Replaces the file whole, or not at all.
#[pyfunction]
pub fn write_file(py: Python, path: PathBuf, text: &str) -> PyResult<()> {
    detached(py, || {
        let written = Destination::check(&path, &[]).and_then(|file| file.write(text));
        written.map_err(raise)
    })
}
