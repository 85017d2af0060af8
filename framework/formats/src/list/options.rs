//! What the user says about a list that the list does not say itself.

use moapack_framework::model::{LengthUnit, WeightUnit};

use super::answer::Answer;
use super::cell::DecimalMark;
use super::edit::CellEdit;
use super::finding::{Finding, Result, mention};
use super::role::Role;
use super::text::words;
use crate::equipment::{length_unit, weight_unit};

/// How to read a list.
#[derive(Clone, Debug, Default)]
pub struct ListOptions {
    /// Of two that speak of the same thing, the later holds.
    pub answers: Vec<Answer>,
    /// Made before anything is read.
    pub edits: Vec<CellEdit>,
    /// Whether every warning is a question.
    pub strict: bool,
    /// Whether the containers' sizes have a unit, so that the cargo's need one.
    pub needs_length_unit: bool,
    /// The same of their payloads.
    pub needs_weight_unit: bool,
    /// How many rows to keep as they were understood.
    pub preview_rows: usize,
    /// Whether the rows are lines of orders, so that rows of one article keep one id.
    pub has_order_lines: bool,
}

/// The answers, checked and sorted by what they are about.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub choices: Vec<Choice>,
    length_units: Vec<(Role, LengthUnit)>,
    weight_units: Vec<(Role, WeightUnit)>,
    pub unit: Option<LengthUnit>,
    pub weight_unit: Option<WeightUnit>,
    pub decimal: Option<DecimalMark>,
    pub sheet: Option<String>,
    pub charset: Option<String>,
    pub skips_unsized: bool,
    /// The column that splits the list into orders.
    pub order_column: Option<usize>,
}

impl Settings {
    pub fn new(answers: &[Answer]) -> Result<Self> {
        let mut settings = Self::default();
        answers
            .iter()
            .try_for_each(|answer| settings.take(answer))?;
        Ok(settings)
    }

    pub fn take(&mut self, answer: &Answer) -> Result<()> {
        match answer {
            Answer::Column { key, header } => {
                let choice = Choice::new(key, header)?;
                self.choices.retain(|earlier| !choice.replaces(earlier));
                self.choices.push(choice);
            }
            Answer::ColumnUnit { key, unit } => {
                let fault = |cause: String| {
                    Finding::about(mention("column-unit", key), format_args!(": {cause}"))
                };
                match Role::named(key, "column-unit")? {
                    role if role.is_size() => self
                        .length_units
                        .push((role, length_unit(unit.trim()).map_err(fault)?)),
                    role if role.is_weight() || role == Role::MaxLoad => {
                        self.weight_units
                            .push((role, weight_unit(unit.trim()).map_err(fault)?));
                    }
                    _ => {
                        return Err(fault("only sizes, weights and max_load have a unit".into()));
                    }
                }
            }
            Answer::Unit(unit) => self.unit = Some(*unit),
            Answer::WeightUnit(unit) => self.weight_unit = Some(*unit),
            Answer::Decimal(mark) => self.decimal = Some(*mark),
            Answer::Sheet(name) => self.sheet = Some(name.clone()),
            Answer::Charset(name) => self.charset = Some(name.clone()),
            Answer::SkipUnsized => self.skips_unsized = true,
        }
        Ok(())
    }

    /// Whether an answer could be added to the command line without a clash.
    pub fn admits(&self, answer: &Answer) -> bool {
        match answer {
            Answer::Column { key, header } => Choice::new(key, header).is_ok_and(|choice| {
                self.choices
                    .iter()
                    .all(|earlier| !choice.replaces(earlier) && earlier.header != *header)
            }),
            Answer::ColumnUnit { key, .. } => Role::named(key, "").is_ok_and(|role| {
                self.length_unit_of(&role).is_none() && self.weight_unit_of(&role).is_none()
            }),
            Answer::Unit(_) => self.unit.is_none(),
            Answer::WeightUnit(_) => self.weight_unit.is_none(),
            Answer::Decimal(_) => self.decimal.is_none(),
            Answer::Sheet(_) => self.sheet.is_none(),
            Answer::Charset(_) => self.charset.is_none(),
            Answer::SkipUnsized => !self.skips_unsized,
        }
    }

    /// The unit that `--column-unit` gives a size.
    pub fn length_unit_of(&self, role: &Role) -> Option<LengthUnit> {
        unit_of(
            &self.length_units,
            role,
            role.is_size().then_some(Role::Size),
        )
    }

    /// The unit that `--column-unit` gives a weight or a load.
    pub fn weight_unit_of(&self, role: &Role) -> Option<WeightUnit> {
        unit_of(
            &self.weight_units,
            role,
            role.is_weight().then_some(Role::CartonWeight),
        )
    }

    /// The keys that `--column-unit` was given for.
    pub fn roles_with_units(&self) -> impl Iterator<Item = &Role> {
        let lengths = self.length_units.iter().map(|(role, _)| role);
        lengths.chain(self.weight_units.iter().map(|(role, _)| role))
    }
}

fn unit_of<U: Copy>(units: &[(Role, U)], role: &Role, family: Option<Role>) -> Option<U> {
    let last = |wanted: &Role| {
        units
            .iter()
            .rfind(|(role, _)| role == wanted)
            .map(|(_, unit)| *unit)
    };
    last(role).or_else(|| last(&family?))
}

/// One `--column KEY=HEADER`.
#[derive(Clone, Debug)]
pub struct Choice {
    pub role: Role,
    pub header: String,
    plain_header: String,
}

impl Choice {
    pub fn new(key: &str, header: &str) -> Result<Self> {
        Ok(Self {
            role: Role::named(key, "column")?,
            header: header.trim().to_owned(),
            plain_header: plain(header),
        })
    }

    /// Whether both give a key that only one column can have.
    pub fn replaces(&self, other: &Self) -> bool {
        self.role == other.role && !matches!(self.role, Role::Ignored | Role::Remarks)
    }

    /// Whether a heading is the one meant, whatever its case, spacing and punctuation.
    pub fn names(&self, text: &str) -> bool {
        let without_unit = text.split(['(', '[', '（']).next().unwrap_or_default();
        self.header == text
            || (!self.plain_header.is_empty()
                && [text, without_unit]
                    .into_iter()
                    .any(|text| plain(text) == self.plain_header))
    }
}

fn plain(text: &str) -> String {
    words(text).replace(' ', "")
}

/// Reads the `KEY=HEADER` pairs of `--column`, in which no key may come twice.
pub fn column_answers(pairs: &[impl AsRef<str>]) -> Result<Vec<Answer>> {
    let mut choices: Vec<Choice> = Vec::new();
    let mut answers = Vec::new();
    let fault = |cause: String| Finding::about(mention("column", ""), format_args!(": {cause}"));
    for pair in pairs {
        let answer = Answer::parse("column", pair.as_ref()).map_err(fault)?;
        if let Answer::Column { key, header } = &answer {
            let choice = Choice::new(key, header)?;
            if choices.iter().any(|earlier| choice.replaces(earlier)) {
                return Err(fault(format!("{} is given twice", choice.role.key())));
            }
            choices.push(choice);
        }
        answers.push(answer);
    }
    Ok(answers)
}
