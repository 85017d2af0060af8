//! Names for many problems at once: `br1-10`, `br7:1-20`, `thpack9.txt:1-5`, files and folders.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use moapack_framework::host::br_instance;
use moapack_framework::model::Problem;

use super::or_library::OrLibrary;
use super::source::{Kind, Source, has_ending};
use super::{Input, InputArgs, Overrides};
use crate::{Error, Result};

const BUILT_IN_NUMBERS: Span = 1..=100;
/// The files of a folder that are taken for problems.
const PROBLEM_ENDINGS: [&str; 7] = ["json", "txt", "csv", "tsv", "xlsx", "xls", "ods"];

pub(super) type Span = RangeInclusive<u32>;

/// One validated problem of a study.
#[derive(Clone, Debug)]
pub struct Instance {
    /// `br7`, an OR-Library file's or a folder's name, or a lone file's own.
    pub class: String,
    /// `br7:12`, `thpack9:3`, `orders/may.json` or `may.json`: unique, and the same on any machine.
    pub name: String,
    pub problem: Problem,
}

/// What some specs stand for.
#[derive(Clone, Debug, Default)]
pub struct Expansion {
    /// In the order named, each once.
    pub instances: Vec<Instance>,
    /// How files were read, and which malformed instances were left out. Show them to the user.
    pub notes: Vec<String>,
}

/// Reads every problem that `specs` name, and applies `overrides` to each.
///
/// A malformed instance among several of an OR-Library file is left out with a note. Any other
/// fault is an error.
pub fn expand(specs: &[impl AsRef<Path>], overrides: &Overrides) -> Result<Expansion> {
    let mut expander = Expander {
        reader: InputArgs {
            overrides: overrides.clone(),
            ..InputArgs::default()
        },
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
pub fn is_built_in(spec: &Path) -> bool {
    matches!(Spec::parse(spec), Ok(Spec::BuiltIn { .. }))
}

/// The files that `specs` read, which no output may replace.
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

pub(super) enum Spec {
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
        let classes = stem.to_lowercase().strip_prefix("br").and_then(span);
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

pub(super) fn built_in(class: u32, number: u32) -> Result<Problem> {
    br_instance(class, number).ok_or_else(|| {
        Error::input(format!(
            "class {class} has no instance {number}; the built-in ones run from br0:1 to br15:100"
        ))
    })
}

struct Expander {
    reader: InputArgs,
    found: Expansion,
    /// Where each name stands in `found`.
    positions: HashMap<String, usize>,
}

impl Expander {
    fn built_in(&mut self, classes: Span, numbers: Span) -> Result<()> {
        for class in classes {
            for number in numbers.clone() {
                let input = self.reader.finish(built_in(class, number)?, Vec::new())?;
                let class = format!("br{class}");
                self.add(&class, format!("{class}:{number}"), input, &class)?;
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
        let input = self
            .reader
            .read_source(&source, numbers.map(|span| *span.start()))?;
        let name = match folder {
            Some(folder) => format!("{folder}/{}", last_part(path)),
            None => last_part(path),
        };
        self.add(folder.unwrap_or(&stem), name, input, &source.name)
    }

    fn or_library(&mut self, source: &Source, class: &str, numbers: Option<Span>) -> Result<()> {
        let text = source.text(None)?;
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
                    let input = self.reader.finish(problem, Vec::new());
                    let input =
                        input.map_err(|error| error.within(format!("instance {number}")))?;
                    self.add(class, format!("{class}:{number}"), input, &source.name)?;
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

    fn add(&mut self, class: &str, name: String, input: Input, origin: &str) -> Result<()> {
        let Input { problem, notes } = input;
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
                self.found.instances.push(Instance {
                    class: class.to_owned(),
                    name,
                    problem,
                });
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
