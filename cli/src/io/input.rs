//! The INPUT of a command and the options on how to read it.

use std::path::{Path, PathBuf};

use clap::Args;
use moapack_framework::model::{Container, Problem};

use super::instances::{self, Spec};
use super::list::{self, DecimalMark, ListOptions, PackingList};
use super::or_library::OrLibrary;
use super::source::{Kind, Source, name_of};
use super::{Overrides, json, terminal};
use crate::{Error, Result};

const SEVERAL: &str =
    "this names several instances, but one is needed; `moapack compare` runs several";

/// The arguments of a command that reads one problem. Use it with `#[command(flatten)]`.
#[derive(Clone, Debug, Default, Args)]
pub struct InputArgs {
    /// A problem in JSON, a packing list (CSV, TSV, xlsx, xls, ods), an OR-Library file, - for
    /// stdin, or a built-in instance from br0:1 to br15:100
    pub input: PathBuf,
    #[command(flatten)]
    pub overrides: Overrides,
    /// Which instance of an OR-Library file to read
    #[arg(long, value_name = "N", help_heading = "Reading")]
    pub instance: Option<u32>,
    /// What a packing list's column holds, as in weight="Gross kg"; repeats
    #[arg(long = "column", value_name = "KEY=HEADER", help_heading = "Reading")]
    pub columns: Vec<String>,
    /// The sheet of a workbook that holds the list, by name or number
    #[arg(long, help_heading = "Reading")]
    pub sheet: Option<String>,
    /// The decimal mark of a packing list, where a number such as 1,100 could be read both ways
    #[arg(long, value_name = "MARK", help_heading = "Reading")]
    pub decimal: Option<DecimalMark>,
    /// The encoding of a text file, such as windows-1252 or gbk
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    pub charset: Option<String>,
    /// PackingSolver's bins file, when INPUT is its items file
    #[arg(
        long,
        value_name = "FILE",
        conflicts_with = "containers",
        help_heading = "Reading"
    )]
    pub bins: Option<PathBuf>,
}

/// A validated problem, and what the user should know of how it was read.
#[derive(Clone, Debug)]
pub struct Input {
    pub problem: Problem,
    pub notes: Vec<String>,
}

impl InputArgs {
    /// Reads and validates the problem, and prints the notes on stderr.
    pub fn load(&self) -> Result<Problem> {
        let input = self.read()?;
        input.notes.iter().for_each(terminal::note);
        Ok(input.problem)
    }

    /// Reads and validates the problem.
    pub fn read(&self) -> Result<Input> {
        let spec = Spec::parse(&self.input)?;
        let input = match &spec {
            Spec::BuiltIn { classes, numbers } => {
                let read = self.built_in(classes, self.one_number(numbers.as_ref())?);
                read.map_err(|error| error.within(name_of(&self.input)))?
            }
            Spec::Path { path, numbers } => {
                self.read_source(&Source::open(path)?, self.one_number(numbers.as_ref())?)?
            }
        };
        let problem = &input.problem;
        tracing::info!(
            items = problem.items.len(),
            boxes = problem.boxes(),
            "read the problem"
        );
        Ok(input)
    }

    /// The files that are read, which no output may replace.
    pub fn files(&self) -> Vec<PathBuf> {
        let input = match Spec::parse(&self.input) {
            Ok(Spec::Path { path, .. }) => Some(path),
            _ => None,
        };
        input.into_iter().chain(self.bins.clone()).collect()
    }

    fn one_number(&self, numbers: Option<&instances::Span>) -> Result<Option<u32>> {
        let cause = match (numbers, self.instance) {
            (None, instance) => return Ok(instance),
            (Some(span), _) if span.start() != span.end() => SEVERAL,
            (Some(span), Some(other)) if *span.start() != other => {
                "--instance names another instance"
            }
            (Some(span), _) => return Ok(Some(*span.start())),
        };
        Err(Error::input(cause).within(name_of(&self.input)))
    }

    fn built_in(&self, classes: &instances::Span, number: Option<u32>) -> Result<Input> {
        self.refuse_list_options()?;
        let class = *classes.start();
        match number {
            _ if class != *classes.end() => Err(Error::input(SEVERAL)),
            None => Err(Error::input(format!(
                "name one of its instances, as in br{class}:1"
            ))),
            Some(number) => self.finish(instances::built_in(class, number)?, Vec::new()),
        }
    }

    pub(super) fn read_source(&self, source: &Source, number: Option<u32>) -> Result<Input> {
        let input = match source.kind() {
            Kind::OrLibrary => self.or_library(source, number),
            _ if number.is_some() => Err(Error::input(
                "it is no OR-Library file, so it has no instances to choose from",
            )),
            Kind::Json => self.json(source),
            Kind::PackingList => self.packing_list(source),
        };
        input.map_err(|error| error.within(&source.name))
    }

    fn json(&self, source: &Source) -> Result<Input> {
        self.refuse_list_options()?;
        let problem = json::read_problem(&source.text(self.charset.as_deref())?)?;
        self.finish(problem, Vec::new())
    }

    fn or_library(&self, source: &Source, number: Option<u32>) -> Result<Input> {
        self.refuse_list_options()?;
        let text = source.text(self.charset.as_deref())?;
        let file = OrLibrary::split(&text)?;
        let number = match (number, &file.numbers()[..]) {
            (Some(number), _) | (None, &[number]) => number,
            (None, all) => {
                let count = all.len();
                return Err(Error::input(format!(
                    "it has {count} instances; choose one with --instance N"
                )));
            }
        };
        self.finish(
            file.instance(number)?,
            file.miscount().into_iter().collect(),
        )
    }

    fn packing_list(&self, source: &Source) -> Result<Input> {
        let options = ListOptions {
            unit: self.overrides.unit,
            weight_unit: self.overrides.weight_unit,
            columns: self.columns.clone(),
            sheet: self.sheet.clone(),
            charset: self.charset.clone(),
            decimal: self.decimal,
        };
        let PackingList {
            items,
            units,
            mut notes,
        } = list::read(&source.bytes, &options).map_err(Error::input)?;
        let bins = self
            .bins
            .as_deref()
            .map(|path| read_bins(path, options))
            .transpose();
        let mut problem = Problem::new(
            bins.map_err(|error| error.within("--bins"))?
                .unwrap_or_default(),
            items,
        );
        problem.units = units;
        let problem = self.overrides.complete(problem, &mut notes)?;
        Ok(Input { problem, notes })
    }

    /// Completes a problem that did not come from a packing list.
    pub(super) fn finish(&self, mut problem: Problem, mut notes: Vec<String>) -> Result<Input> {
        self.overrides.name_units(&mut problem)?;
        let problem = self.overrides.complete(problem, &mut notes)?;
        Ok(Input { problem, notes })
    }

    fn refuse_list_options(&self) -> Result<()> {
        let options = [
            ("--column", !self.columns.is_empty()),
            ("--sheet", self.sheet.is_some()),
            ("--decimal", self.decimal.is_some()),
            ("--bins", self.bins.is_some()),
        ];
        match options.iter().find(|(_, given)| *given) {
            Some((option, _)) => Err(Error::input(format!(
                "{option} is for a packing list, and this is none"
            ))),
            None => Ok(()),
        }
    }
}

fn read_bins(path: &Path, options: ListOptions) -> Result<Vec<Container>> {
    let source = Source::open(path)?;
    let options = ListOptions {
        sheet: None,
        ..options
    };
    list::read_bins(&source.bytes, &options)
        .map_err(|cause| Error::input(cause).within(&source.name))
}
