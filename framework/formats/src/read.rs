//! Reads a problem from any kind of input, and a plan from JSON.

use std::path::Path;

use moapack_framework::model::{Container, Plan, Problem};

use crate::finding::{Code, mention};
use crate::list::{
    self, Answer, Finding, ListOptions, ListSheet, ListTable, PackingList, Refusal, SavedReading,
};
use crate::options::no_container;
use crate::or_library::OrLibrary;
use crate::paths::name_of;
use crate::source::Kind;
use crate::spec::{self, Span, Spec};
use crate::{Error, ReadOptions, Result, Source, json, orders};

const SEVERAL: &str =
    "this names several instances, but one is needed; `moapack compare` runs several";

/// A validated problem, and what the user should know of how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// What is to be loaded, and into what.
    pub problem: Problem,
    /// How it was read and what was assumed, one line each. Show them to the user.
    pub notes: Vec<String>,
    /// The same notes as data.
    pub remarks: Vec<Finding>,
    /// What may have been misread in a packing list, or passed over. Show them with the plan.
    pub warnings: Vec<Finding>,
    /// A packing list's first table, and any others that have preview rows, as they were understood.
    pub tables: Vec<ListTable>,
    /// The options that a packing list was read with, for the next one of its kind.
    pub saved: Option<SavedReading>,
}

/// Reads what `moapack pack` takes as its input: a file of any kind, `-` for stdin, an OR-Library
/// file's instance such as `thpack9.txt:3`, or a built-in one such as `br7:12`.
pub fn read(input: impl AsRef<Path>, options: &ReadOptions) -> Result<Reading> {
    let input = input.as_ref();
    let in_input = |error: Error| error.within(name_of(input));
    let number = |numbers| one_number(numbers, options.instance).map_err(in_input);
    let reading = match Spec::parse(input)? {
        Spec::BuiltIn { classes, numbers } => {
            built_in(&classes, number(numbers)?, options).map_err(in_input)?
        }
        Spec::Path { path, numbers } => {
            read_instance(&Source::open(path)?, number(numbers)?, options)?
        }
    };
    let (items, boxes) = (reading.problem.items.len(), reading.problem.boxes());
    tracing::info!(items, boxes, "read the problem");
    Ok(reading)
}

/// Reads a problem in JSON, a packing list or an OR-Library file, whichever the bytes hold. It
/// opens no file.
pub fn read_source(source: &Source, options: &ReadOptions) -> Result<Reading> {
    read_instance(source, options.instance, options)
}

/// The cells of a packing list, for a program that lets the user [correct](ReadOptions::edits)
/// them. Any other kind of input has no sheets.
pub fn read_sheets(source: &Source, options: &ReadOptions) -> Result<Vec<ListSheet>> {
    if source.kind() != Kind::PackingList {
        return Ok(Vec::new());
    }
    list::read_sheets(&source.bytes, &options.for_list()?)
        .map_err(|cause| Error::from(cause).within(&source.name))
}

/// Reads a plan in JSON, whoever made it, and validates its problem. The plan is not yet verified.
pub fn read_plan(source: &Source) -> Result<Plan> {
    let plan = match source.kind() {
        Kind::Json => source.text(None).and_then(|text| json::read_plan(&text)),
        _ => Err(Error::input(
            "this is not JSON; only a plan saved as .json can be read again",
        )),
    };
    plan.map_err(|error| error.within(&source.name))
}

/// Reads a file that [`SavedReading::to_json`] wrote.
pub fn read_saved_reading(source: &Source) -> Result<SavedReading> {
    let saved = source
        .text(None)
        .and_then(|text| Ok(SavedReading::parse(&text)?));
    saved.map_err(|error| error.within(&source.name))
}

fn one_number(numbers: Option<Span>, instance: Option<u32>) -> Result<Option<u32>> {
    match (numbers, instance) {
        (None, instance) => Ok(instance),
        (Some(span), _) if span.start() != span.end() => Err(Error::input(SEVERAL)),
        (Some(span), Some(other)) if *span.start() != other => {
            Err(Finding::about(mention("instance", ""), " names another instance").into())
        }
        (Some(span), _) => Ok(Some(*span.start())),
    }
}

fn built_in(classes: &Span, number: Option<u32>, options: &ReadOptions) -> Result<Reading> {
    refuse_list_options(options)?;
    let class = *classes.start();
    match number {
        _ if class != *classes.end() => Err(Error::input(SEVERAL)),
        None => Err(Error::input(format!(
            "name one of its instances, as in {}:1",
            spec::class_name(class)
        ))),
        Some(number) => finish(spec::built_in(class, number)?, Vec::new(), options),
    }
}

pub fn read_instance(
    source: &Source,
    number: Option<u32>,
    options: &ReadOptions,
) -> Result<Reading> {
    let reading = match source.kind() {
        Kind::OrLibrary => or_library(source, number, options),
        _ if number.is_some() => Err(Error::input(
            "it is no OR-Library file, so it has no instances to choose from",
        )),
        Kind::Json => json(source, options),
        Kind::PackingList => packing_list(source, options),
    };
    reading.map_err(|error| error.within(&source.name))
}

fn json(source: &Source, options: &ReadOptions) -> Result<Reading> {
    refuse_list_options(options)?;
    let text = source.text(options.charset.as_deref())?;
    let mut reading = finish(json::read_problem(&text)?, Vec::new(), options)?;
    // A plan stands for its problem, and keeps the warnings of the list that it came from.
    if text.contains("\"warnings\"")
        && let Ok(plan) = json::read_plan(&text)
    {
        reading
            .warnings
            .extend(plan.warnings.iter().map(Finding::new));
    }
    Ok(reading)
}

fn or_library(source: &Source, number: Option<u32>, options: &ReadOptions) -> Result<Reading> {
    refuse_list_options(options)?;
    let text = source.text(options.charset.as_deref())?;
    let file = OrLibrary::split(&text)?;
    let number = match (number, &file.numbers()[..]) {
        (Some(number), _) | (None, &[number]) => number,
        (None, all) => {
            let finding = Finding::new(format_args!("it has {} instances", all.len()));
            let finding = finding.remedy("choose one with", [mention("instance", "N")]);
            return Err(finding.coded(Code::SeveralInstances).into());
        }
    };
    let notes = Vec::from_iter(file.miscount().map(Finding::new));
    finish(file.instance(number)?, notes, options)
}

fn packing_list(source: &Source, options: &ReadOptions) -> Result<Reading> {
    let list_options = options.for_list()?;
    let mut read = match options.articles {
        Some(_) => Ok(orders::lines(source, options, None)?.list),
        None => list::read(&source.bytes, &list_options),
    };
    let tables = read
        .as_ref()
        .map_or_else(|refusal| &refusal.tables, |list| &list.tables);
    let saved = options.saved.as_ref().zip(tables.first());
    if let Some(Err(question)) =
        saved.map(|(saved, table)| saved.check_letters(&list_options.answers, table))
    {
        read = Err(Refusal::from(question));
    }
    let list = read.map_err(|mut refusal| {
        if options.containers.is_empty()
            && options.pallets.is_empty()
            && options.bins.is_none()
            && !refusal.tables.is_empty()
        {
            refusal.questions.push(no_container());
        }
        Error::refusal(refusal)
    })?;
    let order_column = list.order_column.clone();
    let mut reading = reading_of(list, options)?;
    if let Some(note) =
        order_column.and_then(|heading| orders::note_on_column(&heading, &reading.problem))
    {
        reading.notes.push(note.to_string());
        reading.remarks.push(note);
    }
    Ok(reading)
}

pub fn reading_of(mut list: PackingList, options: &ReadOptions) -> Result<Reading> {
    let list_options = options.for_list()?;
    let saved = SavedReading::new(&list_options.answers, list.tables.first());
    let containers = match &options.bins {
        Some(bins) => {
            read_bins(bins, list_options).map_err(|error| error.within_option("bins", ""))?
        }
        None => Vec::new(),
    };
    let mut problem = Problem::new(containers, list.items);
    problem.units = list.units;
    Ok(Reading {
        problem: options.complete(problem, &mut list.notes)?,
        notes: list.notes.iter().map(Finding::to_string).collect(),
        remarks: list.notes,
        warnings: list.warnings,
        tables: list.tables,
        saved: Some(saved),
    })
}

fn read_bins(source: &Source, options: ListOptions) -> Result<Vec<Container>> {
    list::read_bins(&source.bytes, &options)
        .map_err(|cause| Error::from(cause).within(&source.name))
}

/// Completes a problem that did not come from a packing list.
pub fn finish(
    mut problem: Problem,
    mut notes: Vec<Finding>,
    options: &ReadOptions,
) -> Result<Reading> {
    options.name_units(&mut problem)?;
    let problem = options.complete(problem, &mut notes)?;
    Ok(Reading {
        problem,
        notes: notes.iter().map(Finding::to_string).collect(),
        remarks: notes,
        warnings: Vec::new(),
        tables: Vec::new(),
        saved: None,
    })
}

fn refuse_list_options(options: &ReadOptions) -> Result<()> {
    let list_options = [
        ("column", !options.columns.is_empty()),
        ("sheet", options.sheet.is_some()),
        ("decimal", options.decimal.is_some()),
        ("bins", options.bins.is_some()),
        ("articles", options.articles.is_some()),
        ("reading", options.saved.is_some()),
        ("edit", !options.edits.is_empty()),
    ];
    let given = list_options
        .iter()
        .find(|(_, given)| *given)
        .map(|(option, _)| mention(option, ""));
    match given.or_else(|| options.answers.first().cloned().map(Answer::into)) {
        Some(option) => {
            Err(Finding::about(option, " is for a packing list, and this is none").into())
        }
        None => Ok(()),
    }
}
