//! The parts that a call names or brings, and what its runs may spend.

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;

use moapack_standard::framework::host::Registry;
use moapack_standard::registry_with;
use pyo3::prelude::*;

use crate::error::raise;
use crate::options::Options;
use crate::parts::PythonPart;
use crate::watch::Watch;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Choice {
    pub libraries: Vec<PathBuf>,
    python: Vec<PythonPart>,
    /// The keywords that name parts and set their options.
    pub options: Options,
}

impl Choice {
    pub fn watch(&self, observer: Option<Py<PyAny>>) -> Arc<Watch> {
        Watch::new(observer, !self.python.is_empty())
    }

    /// One with parts in Python, as more would only queue for the GIL.
    pub fn threads(&self, wanted: Option<NonZero<usize>>) -> Option<NonZero<usize>> {
        if self.python.is_empty() {
            wanted
        } else {
            NonZero::new(1)
        }
    }

    /// Adds the libraries' parts and those in Python, unless there are none.
    pub fn extend(&mut self, shipped: &mut Registry, watch: &Arc<Watch>) -> PyResult<()> {
        if !self.libraries.is_empty() {
            *shipped = registry_with(&self.libraries).map_err(raise)?;
        }
        (self.python.drain(..)).try_for_each(|part| part.link(shipped, watch).map_err(raise))
    }
}
