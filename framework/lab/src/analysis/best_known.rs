//! The best known value of each instance, from a file.

use std::collections::BTreeMap;

use moapack_formats::Source;
use moapack_framework::text::{counted, excerpt, quoted};

use super::grid::{Grid, Line};
use super::measure::Measure;
use crate::{Error, Result};

const COLUMNS: [&str; 5] = ["fill", "loaded", "containers", "cost", "figure"];

/// A CSV file with the column `instance`, and one or more of `fill`, `loaded`, `containers`, `cost`
/// and `figure`. The first two are in per cent. Other columns are not read, and of several rows for
/// one instance the best counts.
///
/// ```
/// use moapack_formats::Source;
/// let file = Source::new("best.csv", "instance,fill\nbr7:1,96.3\nbr7:2,95.9")?;
/// moapack_lab::BestKnown::read(&file)?;
/// # Ok::<(), moapack_lab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BestKnown {
    file: String,
    /// By column, and then by instance.
    values: BTreeMap<&'static str, BTreeMap<String, Vec<f64>>>,
}

impl BestKnown {
    /// Reads the file.
    pub fn read(source: &Source) -> Result<Self> {
        let file = source.name().to_owned();
        let refuse = |cause: String| Error::input(format!("{file}: {cause}"));
        let text = source.text(None).map_err(|error| error.within(&file))?;
        let mut reader = csv::ReaderBuilder::new()
            .trim(csv::Trim::All)
            .from_reader(text.as_bytes());
        let header = reader
            .headers()
            .map_err(|cause| refuse(cause.to_string()))?;
        let column = |name: &str| {
            header
                .iter()
                .position(|heading| heading.eq_ignore_ascii_case(name))
        };
        let measures = Vec::from_iter(
            COLUMNS
                .into_iter()
                .filter_map(|name| Some((name, column(name)?))),
        );
        let Some(instance) = column("instance").filter(|_| !measures.is_empty()) else {
            return Err(refuse(format!(
                "its first line must name the columns, with commas: instance, and one of {}",
                COLUMNS.join(", ")
            )));
        };
        let mut values: BTreeMap<_, BTreeMap<_, Vec<_>>> = BTreeMap::new();
        for row in reader.records() {
            let row = row.map_err(|cause| refuse(cause.to_string()))?;
            for &(name, column) in measures
                .iter()
                .filter(|(_, column)| !row[*column].is_empty())
            {
                let value = number(name, &row[column]).map_err(|cause| {
                    let line = row.position().map_or(0, csv::Position::line);
                    refuse(format!(
                        "line {line}: {name} is {}, but must be {cause}",
                        quoted(&excerpt(&row[column]))
                    ))
                })?;
                values
                    .entry(name)
                    .or_default()
                    .entry(row[instance].to_owned())
                    .or_default()
                    .push(value);
            }
        }
        Ok(Self { file, values })
    }

    /// The values of the study's measure, with a note on the instances that have none.
    pub(super) fn reference(
        &self,
        grid: &Grid,
        measure: Measure,
        notes: &mut Vec<String>,
    ) -> Reference {
        let known = self.values.get(measure.name()).into_iter().flatten();
        let best = known.filter_map(|(name, values)| {
            Some((name.clone(), measure.best(values.iter().copied())?))
        });
        let values = BTreeMap::from_iter(best);
        let names = grid.lines.iter().map(|line| &line.instance.name);
        let lacking = Vec::from_iter(names.filter(|name| !values.contains_key(*name)));
        notes.extend(lacking.first().map(|first| {
            let count = counted(lacking.len(), "instance");
            format!(
                "the gap leaves out {count} for which {} has no {}, such as {first}",
                self.file,
                measure.name()
            )
        }));
        Reference { measure, values }
    }
}

fn number(column: &str, text: &str) -> Result<f64, &'static str> {
    let value = text
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .ok_or("a number")?;
    match column {
        "fill" | "loaded" if !(value > 1.0 && value <= 100.0) => {
            Err("in per cent, above 1 and up to 100")
        }
        "containers" | "cost" if value <= 0.0 => Err("above 0"),
        _ => Ok(value),
    }
}

pub struct Reference {
    measure: Measure,
    values: BTreeMap<String, f64>,
}

impl Reference {
    /// The mean gap over the instances that have a best known value. A variant that has no value
    /// on one of them has no gap, since leaving that instance out would flatter it.
    pub fn mean_gap(&self, lines: &[Line], variant: usize) -> Option<f64> {
        let gaps = lines.iter().filter_map(|line| {
            let best = *self.values.get(&line.instance.name)?;
            Some(
                self.measure
                    .on(line, variant)
                    .and_then(|value| self.measure.gap(value, best)),
            )
        });
        let gaps: Vec<f64> = gaps.collect::<Option<_>>()?;
        (!gaps.is_empty()).then(|| gaps.iter().sum::<f64>() / gaps.len() as f64)
    }
}
