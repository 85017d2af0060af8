//! The parts that a call names or brings, and what its runs may spend.

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;

use moapack_standard::framework::host::Registry;
use moapack_standard::{PackOptions, open_recipe, registry_with};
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

    /// The options of a run with these parts.
    pub fn pack_options(
        &mut self,
        recipe: Option<&str>,
        limits: &Options,
        watch: &Arc<Watch>,
    ) -> PyResult<PackOptions> {
        let mut options = PackOptions::default();
        limits.0.limit(&mut options);
        if let Some(name) = recipe {
            options.recipe = open_recipe(name).map_err(raise)?;
        }
        options.recipe = self
            .options
            .0
            .changes()
            .apply(&options.recipe)
            .map_err(raise)?;
        options.threads = self.threads(limits.0.threads);
        options.stop = Arc::clone(&watch.stop);
        self.extend(&mut options.registry, watch)?;
        Ok(options)
    }

    /// Adds the libraries' parts and those in Python, unless there are none.
    pub fn extend(&mut self, shipped: &mut Registry, watch: &Arc<Watch>) -> PyResult<()> {
        if !self.libraries.is_empty() {
            *shipped = registry_with(&self.libraries).map_err(raise)?;
        }
        (self.python.drain(..)).try_for_each(|part| part.link(shipped, watch).map_err(raise))
    }
}
