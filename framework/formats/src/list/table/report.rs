//! Gathers what there is to say of a list while it is read.

use super::evidence::Evidence;
use crate::list::finding::{Finding, Findings, Result};
use crate::list::outcome::Doubt;
use crate::list::sheet::Row;

#[derive(Default)]
pub struct Report {
    /// What stops the reading.
    pub questions: Findings,
    /// What may have been misread or passed over.
    pub warnings: Findings,
    /// What was done, and needs no look.
    pub notes: Findings,
    /// The rows that the user left out.
    pub left_out: Findings,
    pub evidence: Evidence,
    pub doubts: Vec<Doubt>,
}

impl Report {
    pub fn ask(&mut self, question: Finding) {
        self.questions.add(question);
    }

    /// The value of a result, whose error is a question.
    pub fn or_ask<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|question| self.ask(question)).ok()
    }

    pub fn warn(&mut self, warning: Finding) {
        self.warnings.add(warning);
    }

    pub fn note(&mut self, row: &Row, text: &str) {
        self.notes.add(Finding::in_row(row.number, text));
    }
}
