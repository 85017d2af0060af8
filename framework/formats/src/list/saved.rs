//! How one list was read, kept for the next list of its kind.

use serde::{Deserialize, Serialize};

use super::answer::Answer;
use super::finding::{Finding, Result, refuse};
use super::options::{Choice, Settings};
use super::text::{column_index, column_letters, quoted};
use super::understood::ListTable;

const VERSION: u32 = 1;

/// The answers that a packing list was read with, to use again on the same supplier's next list.
///
/// [`Reading::saved`](crate::Reading::saved) gives one, and
/// [`ReadOptions::saved`](crate::ReadOptions::saved) takes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SavedReading(Stored);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    version: u32,
    answers: Vec<Answer>,
    /// What a column that is named by its letter is held against.
    #[serde(default)]
    headings: Vec<String>,
}

impl SavedReading {
    /// Names columns by their headings where it can, as the next list may have them in another order.
    pub(crate) fn new(answers: &[Answer], table: Option<&ListTable>) -> Self {
        let columns = table.map_or(&[][..], |table| &table.columns);
        let is_heading =
            |choice: &Choice| columns.iter().any(|column| choice.names(&column.heading));
        let by_heading = |answer: &Answer| {
            let Answer::Column { key, header } = answer else {
                return None;
            };
            let choice = Choice::new(key, header)
                .ok()
                .filter(|choice| !is_heading(choice))?;
            let column = columns.get(column_index(&choice.header)?)?;
            // "H" may have meant the heading "H cm", and not the letter.
            (column.key == choice.role.shown_key()).then(|| Answer::column(key, &column.header))
        };
        Self(Stored {
            version: VERSION,
            answers: answers
                .iter()
                .map(|answer| by_heading(answer).unwrap_or_else(|| answer.clone()))
                .collect(),
            headings: columns
                .iter()
                .map(|column| column.heading.clone())
                .collect(),
        })
    }

    pub(crate) fn parse(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let fault = |cause| Finding::new(format_args!("this is no saved reading: {cause}"));
        let Versioned { version } = serde_json::from_str(text).map_err(fault)?;
        if version != VERSION {
            refuse!(
                "the reading is of version {version}, and this moapack reads version {VERSION}"
            );
        }
        let stored: Stored = serde_json::from_str(text).map_err(fault)?;
        Settings::new(&stored.answers)?;
        Ok(Self(stored))
    }

    /// The text of its file, which [`read_saved_reading`](crate::read_saved_reading) reads.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(&self.0).expect("texts and numbers can be written") + "\n"
    }

    /// Its answers, less those about a column that `newer` speaks of.
    pub(crate) fn answers_beside(&self, newer: &[Answer]) -> Vec<Answer> {
        let choice = |answer: &Answer| match answer {
            Answer::Column { key, header } => Choice::new(key, header).ok(),
            _ => None,
        };
        let newer: Vec<Choice> = newer.iter().filter_map(choice).collect();
        let is_overruled = |old: Choice| {
            newer
                .iter()
                .any(|new| new.replaces(&old) || new.names(&old.header))
        };
        let kept = self
            .0
            .answers
            .iter()
            .filter(|answer| !choice(answer).is_some_and(is_overruled));
        kept.cloned().collect()
    }

    /// Asks about the first column that is named by its letter and has another heading now.
    pub(crate) fn check_letters(&self, answers: &[Answer], table: &ListTable) -> Result<()> {
        for answer in answers
            .iter()
            .filter(|answer| self.0.answers.contains(answer))
        {
            let Answer::Column { header, .. } = answer else {
                continue;
            };
            let Some(index) = column_index(header).filter(|index| {
                *index < self.0.headings.len() && !self.0.headings.contains(header)
            }) else {
                continue;
            };
            let now = |index: usize| table.columns.get(index).map(|column| &column.heading);
            // Its neighbours tell a column without a heading from one that has moved.
            if (0..=index).any(|index| now(index) != self.0.headings.get(index)) {
                let cause = format!(
                    "the saved reading names a column by its letter, but the headings up to column {} ({}) are not those of the list that it was saved from: name the column anew",
                    column_letters(index),
                    quoted(now(index).map_or("", String::as_str))
                );
                return Err(Finding::new(cause).at_columns([index]));
            }
        }
        Ok(())
    }
}
