//! Why something could not be read or written.

use std::fmt::Display;

use moapack_framework::text::{names_a_limit, printable};

use crate::finding::{Code, Finding, Fragment, Mention, mention};
use crate::list::{ListTable, Refusal};

/// Why something could not be read or written. It prints as one line with the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.line(Finding::to_string))]
pub struct Error {
    kind: ErrorKind,
    finding: Box<Finding>,
    list: Option<Box<Refusal>>,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or an option is at fault.
    Input,
    /// A plan names an item or a container that its problem lacks.
    InvalidPlan,
    /// A file cannot be written.
    Output,
}

pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// What it is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Its code, its place and cause, and its remedies.
    pub fn finding(&self) -> &Finding {
        &self.finding
    }

    /// Its message, with each option in a front end's own words.
    pub fn worded(&self, word: impl Fn(&Mention) -> String) -> String {
        self.line(|finding| finding.worded(&word))
    }

    /// Every open question of a packing list that was refused. Any other error has none.
    ///
    /// Each was found with the first answer taken for those before it, so the first answers
    /// together get the list read, unless a question has none.
    pub fn questions(&self) -> &[Finding] {
        self.list.as_ref().map_or(&[], |list| &list.questions)
    }

    /// The warnings that the list would be read with, given those first answers.
    pub fn warnings(&self) -> &[Finding] {
        self.list.as_ref().map_or(&[], |list| &list.warnings)
    }

    /// The list's tables as they would then be understood, if a header was found.
    pub fn tables(&self) -> &[ListTable] {
        self.list.as_ref().map_or(&[], |list| &list.tables)
    }

    fn line(&self, words: impl Fn(&Finding) -> String) -> String {
        let mut line = words(&self.finding);
        let questions = Some(self.questions()).filter(|all| all.len() > 1);
        for (number, question) in (1..).zip(questions.unwrap_or_default()) {
            let mark = if number == 1 { ':' } else { ';' };
            line += &format!("{mark} ({number}) {}", words(question));
        }
        line
    }

    pub(crate) fn refusal(list: Refusal) -> Self {
        let mut error = Self::from(match &list.questions[..] {
            [only] => only.clone(),
            all => Finding::new(format_args!("{} questions", all.len())).coded(Code::Questions),
        });
        error.list = Some(Box::new(list));
        error
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self {
            kind,
            ..Self::input(message)
        }
    }

    pub(crate) fn input(message: impl Display) -> Self {
        Finding::new(message).into()
    }

    /// For an error of the framework, which holds only text.
    #[doc(hidden)]
    pub fn of_framework(error: impl Display) -> Self {
        let finding = Finding::new(error);
        match names_a_limit(&finding.message) {
            true => finding.coded(Code::Limit).into(),
            false => finding.into(),
        }
    }

    /// The same error, with the file that it is about in front.
    #[doc(hidden)]
    #[must_use]
    pub fn within(mut self, place: impl Display) -> Self {
        *self.finding = self
            .finding
            .behind(Fragment::File(printable(&place.to_string())));
        self
    }

    /// The same with an option and its value.
    #[doc(hidden)]
    #[must_use]
    pub fn within_option(mut self, option: &str, value: &str) -> Self {
        let place = Fragment::Option(mention(option, value));
        *self.finding = self.finding.after(": ").behind(place);
        if self.finding.code == Code::General {
            self.finding.code = Code::Option;
        }
        self
    }
}

impl From<Finding> for Error {
    fn from(finding: Finding) -> Self {
        Self {
            kind: ErrorKind::Input,
            finding: Box::new(finding),
            list: None,
        }
    }
}
