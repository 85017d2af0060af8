//! Questions and warnings about a list, each with its rows and columns.

use std::fmt::Display;

use rustc_hash::FxHashMap;

use super::text::listed;
pub use crate::finding::{Code, Finding, Fragment, mention};

pub type Result<T> = std::result::Result<T, Finding>;

/// Returns a [`Finding`] made as `format!` makes a string.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err(Finding::new(format!($($message)*)))
    };
}
pub(super) use refuse;

/// The same for a list that is past a limit.
macro_rules! past_limit {
    ($($message:tt)*) => {
        return Err(Finding::new(format!($($message)*)).coded($crate::Code::Limit))
    };
}
pub(super) use past_limit;

impl Finding {
    pub(super) fn in_row(row: usize, cause: impl Display) -> Self {
        Self::new(cause)
            .after(format_args!("row {row}: "))
            .at_rows([row])
    }

    pub(super) fn at_rows(mut self, rows: impl IntoIterator<Item = usize>) -> Self {
        self.rows.extend(rows);
        match self.code {
            Code::General => self.coded(Code::Row),
            _ => self,
        }
    }

    pub(super) fn at_columns(mut self, columns: impl IntoIterator<Item = usize>) -> Self {
        self.columns.extend(columns);
        match self.code {
            Code::General => self.coded(Code::Column),
            _ => self,
        }
    }

    /// Says how to name the column that is missing.
    pub(super) fn name_column(self, key: &str) -> Self {
        let option = mention("column", format_args!("{key}=HEADER"));
        self.coded(Code::Column).remedy("name it with", [option])
    }

    /// Names all its rows, where it was made for the first.
    fn name_rows(&mut self) {
        let numbers = |rows: &[usize]| listed(rows.iter().map(usize::to_string));
        self.rows.dedup();
        let (&[first, ref others @ ..], Fragment::Text(place)) =
            (&self.rows[..], &mut self.statement[0])
        else {
            return;
        };
        if others.is_empty() || !place.starts_with("row ") {
            return;
        }
        if let Some(rest) = place.strip_prefix(&format!("row {first}: ")) {
            *place = format!("rows {}: {rest}", numbers(&self.rows));
        } else {
            let plural = if others.len() > 1 { "s" } else { "" };
            let likewise = format!(" (likewise in row{plural} {})", numbers(others));
            self.statement.push(Fragment::Text(likewise));
        }
    }
}

/// Findings in the order found. Those of one cause in the same columns become one, with all rows.
#[derive(Default)]
pub struct Findings {
    kept: Vec<Finding>,
    positions: FxHashMap<(Vec<usize>, String), usize>,
    /// Rows of the findings for which there was no room.
    further_rows: Option<Vec<usize>>,
}

impl Findings {
    const MOST_KEPT: usize = 50;

    pub fn add(&mut self, finding: Finding) {
        let key = (finding.columns.clone(), finding.cause.clone());
        match self.positions.get(&key) {
            Some(position) => self.kept[*position].rows.extend(finding.rows),
            None if self.kept.len() == Self::MOST_KEPT => {
                self.further_rows
                    .get_or_insert_default()
                    .extend(finding.rows);
            }
            None => {
                self.positions.insert(key, self.kept.len());
                self.kept.push(finding);
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }

    pub fn into_vec(self) -> Vec<Finding> {
        let mut kept = Vec::from_iter(
            self.kept
                .into_iter()
                .map(|one| one.changed(Finding::name_rows)),
        );
        if let Some(rows) = self.further_rows {
            let most = Self::MOST_KEPT;
            kept.push(
                Finding::new(format_args!("only the first {most} findings are shown"))
                    .at_rows(rows),
            );
        }
        kept
    }
}
