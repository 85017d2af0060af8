//! One error for all the crates behind this one.

use std::fmt::Display;

use moapack_formats::{Finding, Mention};
use moapack_framework::host::PackError;

/// Why a call did not succeed. It prints as one line with the place and the cause. The errors of
/// moapack's other crates convert into it with `?`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{1}")]
pub struct Error(ErrorKind, moapack_formats::Error);

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or an option is at fault.
    Input,
    /// A file cannot be written.
    Output,
    /// A plan is invalid, or leaves required cargo behind.
    Check,
    /// A plugin did not load, or broke the rules of its slot.
    Plugin,
}

pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// What it is about.
    pub fn kind(&self) -> ErrorKind {
        self.0
    }

    /// The same error, with the file or option that it is about in front.
    #[must_use]
    pub fn within(self, place: impl Display) -> Self {
        Self(self.0, self.1.within(place))
    }

    /// Its code, its place and cause, and its remedies.
    pub fn finding(&self) -> &Finding {
        self.1.finding()
    }

    /// Its message, with each option in a front end's own words.
    pub fn worded(&self, word: impl Fn(&Mention) -> String) -> String {
        self.1.worded(word)
    }

    /// The reader's own error if a packing list was refused, with the questions as data.
    pub fn refusal(&self) -> Option<&moapack_formats::Error> {
        Some(&self.1).filter(|error| !error.questions().is_empty())
    }
}

#[doc(hidden)]
impl Error {
    pub fn input(message: impl Display) -> Self {
        Self(ErrorKind::Input, Finding::new(message).into())
    }

    pub fn output(message: impl Display) -> Self {
        Self(ErrorKind::Output, Finding::new(message).into())
    }

    pub fn check(message: impl Display) -> Self {
        Self(ErrorKind::Check, Finding::new(message).into())
    }

    pub fn plugin(message: impl Display) -> Self {
        Self(ErrorKind::Plugin, Finding::new(message).into())
    }
}

impl From<PackError> for Error {
    fn from(error: PackError) -> Self {
        moapack_lab::Error::from(error).into()
    }
}

impl From<moapack_formats::Error> for Error {
    fn from(error: moapack_formats::Error) -> Self {
        let kind = match error.kind() {
            moapack_formats::ErrorKind::InvalidPlan => ErrorKind::Check,
            moapack_formats::ErrorKind::Output => ErrorKind::Output,
            _ => ErrorKind::Input,
        };
        Self(kind, error)
    }
}

impl From<moapack_report::Error> for Error {
    fn from(error: moapack_report::Error) -> Self {
        Self::output(error)
    }
}

impl From<moapack_lab::Error> for Error {
    fn from(error: moapack_lab::Error) -> Self {
        match error.kind() {
            moapack_lab::ErrorKind::Plugin => Self::plugin(error),
            _ => moapack_formats::Error::of_framework(error).into(),
        }
    }
}
