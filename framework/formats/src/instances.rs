//! Names for many problems at once: `br1-10`, `br7:1-20`, `thpack9.txt:1-5`, files and folders.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use moapack_framework::model::Problem;

use crate::or_library::OrLibrary;
use crate::paths::has_ending;
use crate::read::{finish, read_instance};
use crate::source::Kind;
use crate::spec::{Span, Spec, built_in};
use crate::{Error, Finding, Fragment, ReadOptions, Reading, Result, Source};

const BUILT_IN_NUMBERS: Span = 1..=100;
/// The files of a folder that are taken for problems.
const PROBLEM_ENDINGS: [&str; 7] = ["json", "txt", "csv", "tsv", "xlsx", "xls", "ods"];

/// One validated problem of a study.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Instance {
    /// `br7`, an OR-Library file's or a folder's name, or a lone file's own.
    pub class: String,
    /// `br7:12`, `thpack9:3`, `orders/may.json` or `may.json`: unique, and the same on any machine.
    pub name: String,
    /// What is to be loaded, and into what.
    pub problem: Problem,
}

impl Instance {
    /// A problem of the caller's own. A study ranks its variants within each class, and over all.
    pub fn new(class: impl Into<String>, name: impl Into<String>, problem: Problem) -> Self {
        Self {
            class: class.into(),
            name: name.into(),
            problem,
        }
    }
}

/// What some specs stand for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Expansion {
    /// In the order named, each once.
    pub instances: Vec<Instance>,
    /// How files were read, and which malformed instances were left out. Show them to the user.
    pub notes: Vec<String>,
    /// What may have been misread in a packing list, each with the file's name.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub findings: Vec<Finding>,
}

/// Reads every problem that `specs` name, and applies `options` to each.
///
/// A malformed instance among several of an OR-Library file is left out with a note. Any other
/// fault is an error.
pub fn expand(specs: &[impl AsRef<Path>], options: &ReadOptions) -> Result<Expansion> {
    let mut expander = Expander {
        options,
        found: Expansion::default(),
        positions: HashMap::new(),
    };
    for spec in specs.iter().map(AsRef::as_ref) {
        match Spec::parse(spec)? {
            Spec::BuiltIn { classes, numbers } => expander
                .built_in(classes, numbers.unwrap_or(BUILT_IN_NUMBERS))
                .map_err(|error| error.within(spec.display()))?,
            Spec::Path {
                path,
                numbers: None,
            } if path.is_dir() => expander.folder(&path)?,
            Spec::Path { path, numbers } => expander.file(&path, numbers, None)?,
        }
    }
    Ok(expander.found)
}

/// Whether a spec names built-in instances, and no file.
#[doc(hidden)]
pub fn is_built_in(spec: &Path) -> bool {
    matches!(Spec::parse(spec), Ok(Spec::BuiltIn { .. }))
}

/// The files that `specs` read, which no output may replace.
#[doc(hidden)]
pub fn files_of(specs: &[PathBuf]) -> Vec<PathBuf> {
    let files = specs.iter().flat_map(|spec| match Spec::parse(spec) {
        Ok(Spec::Path { path, .. }) => problem_files(&path).unwrap_or(vec![path]),
        _ => Vec::new(),
    });
    files.collect()
}

fn problem_files(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut files: Vec<PathBuf> = entries.collect::<std::io::Result<_>>()?;
    files.retain(|file| {
        // Office programs keep lock files whose names start with `~$` or `.~`.
        let is_hidden = last_part(file).starts_with(['.', '~']);
        !is_hidden
            && file.is_file()
            && PROBLEM_ENDINGS
                .iter()
                .any(|ending| has_ending(file, ending))
    });
    Ok(files)
}

struct Expander<'a> {
    options: &'a ReadOptions,
    found: Expansion,
    /// Where each name stands in `found`.
    positions: HashMap<String, usize>,
}

impl Expander<'_> {
    fn built_in(&mut self, classes: Span, numbers: Span) -> Result<()> {
        for class in classes {
            for number in numbers.clone() {
                let reading = finish(built_in(class, number)?, Vec::new(), self.options)?;
                let class = crate::spec::class_name(class);
                self.add(&class, format!("{class}:{number}"), reading, &class)?;
            }
        }
        Ok(())
    }

    fn folder(&mut self, folder: &Path) -> Result<()> {
        let refuse = |cause: &dyn std::fmt::Display| Error::input(cause).within(folder.display());
        let mut files = problem_files(folder).map_err(|cause| refuse(&cause))?;
        if files.is_empty() {
            return Err(refuse(&format!(
                "the folder has no file that ends in {}",
                PROBLEM_ENDINGS.join(", ")
            )));
        }
        files.sort();
        let class = last_part(&fs::canonicalize(folder).map_err(|cause| refuse(&cause))?);
        files
            .iter()
            .try_for_each(|file| self.file(file, None, Some(&class)))
    }

    fn file(&mut self, path: &Path, numbers: Option<Span>, folder: Option<&str>) -> Result<()> {
        let source = Source::open(path)?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        if source.kind() == Kind::OrLibrary {
            let added = self.or_library(&source, &stem, numbers);
            return added.map_err(|error| error.within(&source.name));
        }
        let reading = read_instance(&source, numbers.map(|span| *span.start()), self.options)?;
        let name = match folder {
            Some(folder) => format!("{folder}/{}", last_part(path)),
            None => last_part(path),
        };
        self.add(folder.unwrap_or(&stem), name, reading, &source.name)
    }

    fn or_library(&mut self, source: &Source, class: &str, numbers: Option<Span>) -> Result<()> {
        let text = source.text(self.options.charset.as_deref())?;
        let file = OrLibrary::split(&text)?;
        let mut chosen = file.numbers();
        if let Some(span) = numbers {
            let known: HashSet<u32> = chosen.into_iter().collect();
            if let Some(missing) = span.clone().find(|number| !known.contains(number)) {
                return file.instance(missing).map(drop);
            }
            chosen = span.collect();
        }
        let mut faults = Vec::new();
        for &number in &chosen {
            match file.instance(number) {
                Ok(problem) => {
                    let reading = finish(problem, Vec::new(), self.options);
                    let reading =
                        reading.map_err(|error| error.within(format!("instance {number}")))?;
                    self.add(class, format!("{class}:{number}"), reading, &source.name)?;
                }
                Err(fault) => faults.push(fault),
            }
        }
        if faults.len() == chosen.len() {
            return Err(faults.swap_remove(0));
        }
        let left_out = faults.iter().map(|fault| format!("left out {fault}"));
        self.note(&source.name, left_out.chain(file.miscount()));
        Ok(())
    }

    fn add(&mut self, class: &str, name: String, reading: Reading, origin: &str) -> Result<()> {
        let Reading {
            problem,
            notes,
            warnings,
            ..
        } = reading;
        for warning in warnings {
            let warning = warning.behind(Fragment::File(origin.to_owned()));
            self.found.warnings.push(warning.to_string());
            self.found.findings.push(warning);
        }
        self.note(origin, notes);
        match self.positions.get(&name) {
            Some(&earlier) if self.found.instances[earlier].problem == problem => {}
            Some(_) => {
                return Err(Error::input(format!(
                    "two different problems would both be called {name}; rename a file or folder"
                )));
            }
            None => {
                self.positions
                    .insert(name.clone(), self.found.instances.len());
                self.found
                    .instances
                    .push(Instance::new(class, name, problem));
            }
        }
        Ok(())
    }

    fn note(&mut self, origin: &str, notes: impl IntoIterator<Item = String>) {
        for note in notes.into_iter().map(|note| format!("{origin}: {note}")) {
            if !self.found.notes.contains(&note) {
                self.found.notes.push(note);
            }
        }
    }
}

fn last_part(path: &Path) -> String {
    path.file_name()
        .unwrap_or(path.as_os_str())
        .to_string_lossy()
        .into_owned()
}
