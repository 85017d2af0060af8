//! One column, with the role that it plays.

use crate::list::answer::Answer;
use crate::list::finding::Finding;
use crate::list::header::role_of;
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::text::{column_letters, quoted};
use crate::list::vocabulary::{Hint, Idea, Phrase};

/// The rows that are looked at where a heading alone leaves doubt.
pub const SAMPLE_ROWS: usize = 50;
/// So many counts do not go up by one by chance.
pub const ROWS_THAT_PROVE_NUMBERING: usize = 5;
/// So many seldom do.
pub const ROWS_THAT_SUGGEST_NUMBERING: usize = 3;

#[derive(Clone, Debug)]
pub struct Column {
    pub index: usize,
    pub heading: Phrase,
    /// What `--column` can call it.
    pub header: String,
    pub role: Role,
    /// Its role before another column was preferred.
    pub offered: Role,
    /// Whether `--column` gave the role.
    pub is_chosen: bool,
    /// Whether its cells gave the role, which the heading leaves in doubt.
    pub is_inferred: bool,
    pub is_hidden: bool,
}

pub fn find<'a>(all: &'a [Column], role: &Role) -> Option<&'a Column> {
    all.iter().find(|column| column.role == *role)
}

impl Column {
    /// Its heading in quotes, or its letter if it has none.
    pub fn name(&self) -> String {
        match self.heading.text.as_str() {
            "" => column_letters(self.index),
            text => quoted(text),
        }
    }

    /// Whether it is read as a weight, and its heading does not say of what.
    pub fn is_bare_weight(&self) -> bool {
        self.role == Role::BareWeight
            || (self.role.is_weight() && role_of(&self.heading, Idea::Carton) == Role::BareWeight)
    }

    /// The option that gives it a role.
    pub fn answer(&self, role: &Role) -> Answer {
        Answer::column(role.key(), &self.header)
    }

    /// A finding that begins with its name, and offers it some roles.
    pub fn finding(&self, cause: impl std::fmt::Display, lead: &str, roles: &[Role]) -> Finding {
        let finding =
            Finding::new(format_args!("column {} {cause}", self.name())).at_columns([self.index]);
        finding.offer(lead, roles.iter().map(|role| self.answer(role)))
    }

    /// Its cells that say something.
    pub fn sample<'a>(
        &self,
        rows: &'a [&'a Row],
    ) -> impl Iterator<Item = &'a Cell> + Clone + use<'a> {
        let index = self.index;
        rows.iter()
            .map(move |row| row.cell(index))
            .filter(|cell| !cell.is_blank())
    }

    pub fn holds_sizes(&self, rows: &[&Row]) -> bool {
        self.sample(rows).any(Cell::is_size)
    }

    /// Its numbers, if it has some and all are whole.
    pub fn whole_numbers(&self, rows: &[&Row]) -> Option<Vec<f64>> {
        let numeric = self.sample(rows).filter(|cell| cell.is_numeric());
        let whole = numeric.map(|cell| {
            cell.value()
                .filter(|number| number.fract() == 0.0 && *number >= 0.0)
        });
        whole
            .collect::<Option<Vec<f64>>>()
            .filter(|numbers| !numbers.is_empty())
    }

    /// In how many rows it counts up by one, if it does so throughout.
    pub fn rows_counted_up(&self, rows: &[&Row]) -> usize {
        let numbers = self.whole_numbers(rows).unwrap_or_default();
        if numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0) {
            numbers.len()
        } else {
            0
        }
    }

    /// Whether it has several numbers, each greater than the one before.
    pub fn rises(&self, rows: &[&Row]) -> bool {
        self.whole_numbers(rows).is_some_and(|numbers| {
            numbers.len() > 1 && numbers.is_sorted_by(|one, next| one < next)
        })
    }

    /// Whether its numbers lie too far apart to number anything.
    pub fn is_scattered(&self, rows: &[&Row]) -> bool {
        let mut numbers = self.whole_numbers(rows).unwrap_or_default();
        numbers.sort_by(f64::total_cmp);
        numbers.dedup();
        let neighbours = numbers
            .windows(2)
            .filter(|pair| pair[1] == pair[0] + 1.0)
            .count();
        neighbours * 2 + 1 < numbers.len()
    }

    /// Whether it counts up from 1 more than once, as 1, 2, 3, 1, 2 does.
    pub fn counts_up_anew(&self, rows: &[&Row]) -> bool {
        let numbers = self.whole_numbers(rows).unwrap_or_default();
        let rises = numbers
            .windows(2)
            .filter(|pair| pair[1] == pair[0] + 1.0)
            .count();
        let restarts = numbers.iter().filter(|number| **number == 1.0).count();
        rises > 1 && restarts > 1 && rises + restarts == numbers.len()
    }

    /// Whether nothing stands to its left.
    pub fn is_first(&self, rows: &[&Row]) -> bool {
        rows.iter()
            .all(|row| row.cells.iter().take(self.index).all(Cell::is_empty))
    }

    /// Whether it only numbers the rows, as its place or its heading bears out.
    pub fn is_serial(&self, rows: &[&Row]) -> bool {
        let Some(numbers) = self.whole_numbers(rows) else {
            return false;
        };
        let heading = &self.heading;
        let is_called_so =
            heading.hints_at(Hint::Serial) && !heading.has_any(&[Idea::Count, Idea::Plural]);
        let counted_up = self.rows_counted_up(rows);
        let step = numbers.get(1).map_or(1.0, |second| second - numbers[0]);
        // Such as 10, 20, 30, or 1, 2, 1, 2 in two sections.
        let has_steps = step > 0.0
            && numbers
                .windows(2)
                .all(|pair| pair[1] == pair[0] + step || pair[1] == numbers[0]);
        let is_regular = has_steps && (step == 1.0 || step == numbers[0]);
        // What is left of a numbering when rows were deleted.
        let has_gaps = self.rises(rows) && (numbers[0] == 0.0 || numbers.len() > 2);
        match self.is_first(rows) {
            true if heading.text.is_empty() || is_called_so => is_regular || has_gaps,
            true => {
                counted_up > 0 && (numbers[0] <= 1.0 || counted_up >= ROWS_THAT_PROVE_NUMBERING)
            }
            false => is_called_so && is_regular && heading.unknown_words <= 1,
        }
    }
}
