//! Options as a front end is given them, and what the library takes for them.

mod table;
pub mod values;

use std::ffi::OsStr;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use moapack_formats::{Bands, Error, Fleet, ReadOptions, Source, read_plan, read_saved_reading};
use moapack_framework::AnySlot;
use moapack_framework::model::Plan;
use moapack_lab::{Budget, Changes};

use super::PackOptions;
pub use table::*;

/// The value of `container` or `pallet`, and the fleet that has it if it brings its own.
pub type Named = (String, Option<Fleet>);

/// The options of one command, request or call.
#[derive(Clone, Debug, Default)]
pub struct Given {
    /// Without the equipment and the files, which [`read_options`](Self::read_options) adds.
    pub read: ReadOptions,
    pub containers: Vec<Named>,
    pub pallets: Vec<Named>,
    /// By the names of their options.
    pub files: Vec<(&'static str, PathBuf)>,
    /// The same for files that came with a request.
    pub uploads: Vec<(&'static str, Source)>,
    pub time: Option<Duration>,
    pub iterations: Option<u64>,
    pub seed: Option<u64>,
    pub threads: Option<NonZero<usize>>,
    pub recipe: Option<String>,
    pub name: Option<String>,
    pub each: Option<String>,
    parts: Vec<(AnySlot, String)>,
    assignments: Vec<String>,
}

impl Given {
    /// Reads one value of an option. An error gives the cause alone.
    pub fn take(&mut self, spec: &Spec, value: impl AsRef<OsStr>) -> Result<(), String> {
        if spec.kind == Kind::File {
            self.files.push((spec.name, value.as_ref().into()));
            return Ok(());
        }
        (spec.take)(self, value.as_ref().to_str().ok_or("it is no text")?)
    }

    /// The path that an option names.
    pub fn file(&self, option: &str) -> Option<&Path> {
        let found = self.files.iter().find(|(name, _)| *name == option);
        found.map(|(_, path)| path.as_path())
    }

    /// The files that the options name for reading the input, which no output may replace.
    pub fn files_read(&self) -> impl Iterator<Item = PathBuf> {
        let read = self
            .files
            .iter()
            .filter(|(name, _)| !["keep", "save-reading"].contains(name));
        read.map(|(_, path)| path.clone())
    }

    /// How to read the input. This opens the files that the options name.
    pub fn read_options(&self) -> Result<ReadOptions, Error> {
        let mut options = self.read.clone();
        let fleet = self
            .opened("fleet", |source| Fleet::read(&source))?
            .unwrap_or_default();
        for (typed, own) in &self.containers {
            let picked = own.as_ref().unwrap_or(&fleet).pick(typed);
            (options.containers).push(picked.map_err(|it| it.within_option("container", typed))?);
        }
        for (typed, own) in &self.pallets {
            let picked = own.as_ref().unwrap_or(&fleet).pick_pallet(typed);
            (options.pallets).push(picked.map_err(|it| it.within_option("pallet", typed))?);
        }
        if options.containers.is_empty() {
            options.containers = fleet.all();
        }
        options.saved = self.opened("reading", |source| read_saved_reading(&source))?;
        options.bins = self.opened("bins", Ok)?;
        options.articles = self.opened("articles", Ok)?;
        options.tariff = self
            .opened("tariff", |source| Bands::read(&source))?
            .or(options.tariff);
        Ok(options)
    }

    fn opened<T>(
        &self,
        option: &str,
        read: fn(Source) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let upload = self
            .uploads
            .iter()
            .find(|(name, _)| *name == option)
            .map(|(_, source)| Ok(source.clone()));
        let content = upload
            .or_else(|| self.file(option).map(Source::open))
            .map(|source| read(source?));
        (content.transpose()).map_err(|error| error.within_option(option, ""))
    }

    /// The plan that `keep` names.
    pub fn kept_plan(&self) -> Result<Option<Arc<Plan>>, Error> {
        self.opened("keep", |source| read_plan(&source).map(Arc::new))
    }

    /// Sets the limits, and the seed and the threads if they were given.
    pub fn limit(&self, options: &mut PackOptions) {
        (options.time, options.iterations) = (self.time, self.iterations);
        options.name.clone_from(&self.name);
        options.seed = self.seed.unwrap_or(options.seed);
        options.threads = self.threads.or(options.threads);
    }

    /// The same for each run of a study, which has one thread by default.
    pub fn budget(&self) -> Budget {
        let time = super::pack::time_limit(self.time, self.iterations);
        let mut budget = time.map_or(Budget::with_iterations(0), Budget::with_time);
        budget.iterations = self.iterations;
        budget.threads = self.threads.unwrap_or(budget.threads);
        budget
    }

    /// The parts that are named for a slot.
    pub fn parts(&self, slot: impl Into<AnySlot>) -> Vec<&str> {
        let slot = slot.into();
        let chosen = self.parts.iter().filter(|(other, _)| *other == slot);
        chosen.map(|(_, name)| name.as_str()).collect()
    }

    /// What is to change in a recipe.
    pub fn changes(&self) -> Changes {
        let mut changes = Changes::default();
        AnySlot::all().for_each(|slot| changes.choose(slot, self.parts(slot)));
        self.assignments.iter().for_each(|one| changes.set(one));
        changes
    }
}
