//! Records laid out as instances by variants, over the seeds that all variants have.

use std::collections::{BTreeMap, BTreeSet};

use moapack_framework::model::Figure;
use moapack_framework::text::counted;

use super::score::Score;
use crate::record::{Budget, InstanceRecord, Record, VariantRecord};
use crate::{Error, Result};

const CHOOSE: &str = "choose by giving the study's instances and options before --report";

pub struct Grid<'a> {
    pub budget: Budget,
    pub variants: Vec<VariantRecord>,
    /// In the order of classes and names.
    pub lines: Vec<Line<'a>>,
    pub by_fill: bool,
    /// One of the figure that every plan has.
    pub figure: Option<&'a Figure>,
    pub notes: Vec<String>,
}

/// One instance, with a cell for each variant.
pub struct Line<'a> {
    pub instance: &'a InstanceRecord,
    pub cells: Vec<Cell<'a>>,
}

/// The seeds of one variant on one instance. Their mean is one sample.
pub struct Cell<'a> {
    pub runs: Vec<Run<'a>>,
    pub mean: Score,
}

pub struct Run<'a> {
    pub record: &'a Record,
    pub score: Score,
}

impl<'a> Grid<'a> {
    pub fn new(records: &'a [Record]) -> Result<Self> {
        let budget = one_budget(records)?;
        let mut variants = variants_of(records);
        let mut instances: BTreeMap<_, Vec<&Record>> = BTreeMap::new();
        for record in records {
            let InstanceRecord { class, name, .. } = &record.instance;
            let place = (natural(class), natural(name));
            instances.entry(place).or_default().push(record);
        }
        let (mut lines, figure) = (Vec::new(), shared_figure(records));
        for records in instances.into_values() {
            lines.extend(Line::new(&records, &variants, figure)?);
        }
        let cells = lines.iter().flat_map(|line| &line.cells);
        let unpaired = records.len() - cells.map(|cell| cell.runs.len()).sum::<usize>();
        if lines.is_empty() {
            return Err(Error::input(
                "no instance and seed has a result for every variant: finish the study, or report on its files alone",
            ));
        }
        let mut notes = Vec::from_iter((unpaired > 0).then(|| {
            let runs = counted(unpaired, "run");
            format!("left out {runs} on instances or seeds that another variant has no result for")
        }));
        notes.extend(tell_namesakes_apart(&mut variants));
        let has_figure = |it: &Record| it.outcome.measures().is_some_and(|it| it.figure.is_some());
        if figure.is_none() && records.iter().any(has_figure) {
            notes.push(
                "the variants' objectives share no figure, so none is used to rank them".to_owned(),
            );
        }
        Ok(Self {
            budget,
            variants,
            figure,
            by_fill: figure.is_none() && lines.iter().all(|line| line.instance.by_fill),
            lines,
            notes,
        })
    }

    pub fn runs(&self, variant: usize) -> impl Iterator<Item = &Run<'a>> {
        let lines = self.lines.iter();
        lines.flat_map(move |line| &line.cells[variant].runs)
    }

    pub fn seeds(&self) -> Vec<u64> {
        let seeds: BTreeSet<u64> = self.runs(0).map(|run| run.record.seed).collect();
        seeds.into_iter().collect()
    }
}

impl<'a> Line<'a> {
    /// Nothing if no seed has all variants.
    fn new(
        records: &[&'a Record],
        variants: &[VariantRecord],
        figure: Option<&Figure>,
    ) -> Result<Option<Self>> {
        let instance = &records[0].instance;
        let mut seeds: BTreeMap<u64, Vec<Option<&Record>>> = BTreeMap::new();
        for &record in records {
            if record.instance.fingerprint != instance.fingerprint {
                return Err(Error::input(format!(
                    "the results hold different problems called {}, perhaps from another --support or --container; {CHOOSE}",
                    instance.name
                )));
            }
            let is_its = |variant| identity(variant) == identity(&record.variant);
            let column = variants.iter().position(is_its).expect("all are listed");
            let row = seeds.entry(record.seed);
            row.or_insert_with(|| vec![None; variants.len()])[column] = Some(record);
        }
        let whole = seeds.into_values().filter_map(Option::from_iter);
        let whole: Vec<Vec<&Record>> = whole.collect();
        let scores = whole
            .iter()
            .flatten()
            .map(|it| Score::of(&it.outcome, figure));
        let mut rivals: Vec<Score> = scores.collect();
        rivals.sort_by(|a, b| b.room.total_cmp(&a.room));
        let cell = |column: usize| {
            let runs = whole
                .iter()
                .map(|row| Run::new(row[column], &rivals, figure));
            let runs: Vec<Run> = runs.collect();
            let mean = Score::mean(&Vec::from_iter(runs.iter().map(|run| run.score)));
            Cell { runs, mean }
        };
        Ok((!whole.is_empty()).then(|| Self {
            instance,
            cells: (0..variants.len()).map(cell).collect(),
        }))
    }

    /// Whether the variant failed, or another loaded more.
    pub fn falls_short(&self, variant: usize) -> bool {
        let own = &self.cells[variant].mean;
        own.failed > 0.0 || (self.cells.iter()).any(|cell| own.compare_cargo(&cell.mean).is_lt())
    }
}

impl<'a> Run<'a> {
    /// Leaving cargo behind to save a container must not raise the fill, so a run is measured
    /// against the containers of any rival that loads more. `rivals` has the roomiest first.
    fn new(record: &'a Record, rivals: &[Score], figure: Option<&Figure>) -> Self {
        let mut score = Score::of(&record.outcome, figure);
        let mut roomier = rivals.iter().take_while(|rival| rival.room > score.room);
        if let Some(fuller) = roomier.find(|rival| score.compare_cargo(rival).is_lt()) {
            score.fill *= score.room / fuller.room;
        }
        Self { record, score }
    }
}

fn shared_figure(records: &[Record]) -> Option<&Figure> {
    let mut figures = records
        .iter()
        .filter_map(|it| it.outcome.measures())
        .map(|it| it.figure.as_ref());
    let first = figures.next()??;
    let is_alike = |other: &Figure| other.name == first.name && other.maximise == first.maximise;
    figures
        .all(|other| other.is_some_and(is_alike))
        .then_some(first)
}

fn one_budget(records: &[Record]) -> Result<Budget> {
    let first = records.first();
    let first = first.ok_or_else(|| Error::input("there are no results to report on"))?;
    if records.iter().all(|record| record.budget == first.budget) {
        return Ok(first.budget);
    }
    let budgets: BTreeSet<String> = records.iter().map(|it| it.budget.to_string()).collect();
    Err(Error::input(format!(
        "the results come from different budgets ({}); {CHOOSE}",
        Vec::from_iter(budgets).join("; ")
    )))
}

fn identity(variant: &VariantRecord) -> (&str, &str) {
    (&variant.name, &variant.fingerprint)
}

fn variants_of(records: &[Record]) -> Vec<VariantRecord> {
    let mut found: BTreeMap<_, &VariantRecord> = BTreeMap::new();
    for Record { variant, .. } in records {
        let known = found.entry(identity(variant)).or_insert(variant);
        if variant.position < known.position {
            *known = variant;
        }
    }
    let mut variants: Vec<VariantRecord> = found.into_values().cloned().collect();
    variants.sort_by_key(|variant| variant.position);
    variants
}

fn tell_namesakes_apart(variants: &mut [VariantRecord]) -> Option<String> {
    let names: Vec<String> = variants.iter().map(|it| it.name.clone()).collect();
    let mut note = None;
    for variant in variants {
        if names.iter().filter(|name| **name == variant.name).count() > 1 {
            variant.name = format!("{} #{:.6}", variant.name, variant.fingerprint);
            note = Some("variants of one name differ in their options or builds; # marks each");
        }
    }
    note.map(str::to_owned)
}

/// A key under which `br2` comes before `br10`.
fn natural(name: &str) -> (&str, usize, &str) {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    (stem, name.len(), name)
}
