//! What the reader has to say: errors, questions, warnings and notes.
//!
//! An option is never spelt out in a sentence, since each front end has its own way to give one.

use std::fmt::{self, Display};

use moapack_framework::text::{printable, quoted};
use serde::{Deserialize, Serialize};

use crate::list::Answer;

/// An error, a question, a warning or a note. It prints as its `message`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Finding {
    /// What kind it is.
    pub code: Code,
    /// One printable line with the place, the cause and the remedy, for the command line.
    pub message: String,
    /// The cause alone, to show at the cells.
    pub cause: String,
    /// The place and the cause, in pieces.
    pub statement: Vec<Fragment>,
    /// The rows that it is about, from 1. None if it is about whole columns, or the file.
    pub rows: Vec<usize>,
    /// The columns that it is about, with 0 for A. None if it is about whole rows, or the file.
    pub columns: Vec<usize>,
    /// Each of these settles it, and the likeliest is first. None if the list must be mended.
    #[cfg_attr(feature = "openapi", schema(value_type = Vec<Mention>))]
    pub answers: Vec<Answer>,
    /// What else the user can do. Unlike an answer, a remedy may need a value from them.
    pub remedies: Vec<Remedy>,
    /// The words before the answers, such as "say which with".
    #[serde(skip)]
    lead: String,
}

/// The kind of a [`Finding`]. Unlike its words, it stays the same between releases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub enum Code {
    /// The input as a whole, or anything that has no code of its own.
    General,
    /// The input is past a limit.
    Limit,
    /// An option's value is wrong, or does not suit the input.
    Option,
    /// Neither the input nor an option names a container.
    NoContainer,
    /// The cargo's sizes or weights need a unit.
    NoUnit,
    /// The text's encoding is not known.
    Encoding,
    /// An OR-Library file has several instances.
    SeveralInstances,
    /// What a list's column holds.
    Column,
    /// A row of a list, or a cell in it.
    Row,
    /// Some of the equipment has a cost, and some has none.
    MissingCost,
    /// Classes that keep nothing apart.
    IdleClasses,
    /// A list has several open [questions](crate::Error::questions).
    Questions,
}

/// A piece of a [statement](Finding::statement).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub enum Fragment {
    /// Words.
    Text(String),
    /// The name of the file that the rest is about.
    File(String),
    /// The name of the sheet that the rest is about.
    Sheet(String),
    /// An option.
    Option(Mention),
}

/// An option in a message. It prints as on the command line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = Answer))]
pub struct Mention {
    /// Its name, such as `weight-unit`.
    pub option: String,
    /// As it was given, or an example. Capitals stand for what the user knows, as in
    /// `length=HEADER`, and `|` parts a choice. It is empty where the option itself is meant.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub value: String,
}

/// Something that the user can do about a [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Remedy {
    /// The words before the options, such as "name it with".
    pub action: String,
    /// Any one of them will do.
    pub options: Vec<Mention>,
}

pub fn mention(option: &str, value: impl Display) -> Mention {
    Mention {
        option: option.to_owned(),
        value: printable(&value.to_string()),
    }
}

impl Display for Mention {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(format!("--{} {}", self.option, self.value).trim_end())
    }
}

impl Finding {
    /// Its message, with each option in a front end's own words.
    pub fn worded(&self, word: impl Fn(&Mention) -> String) -> String {
        self.line(&word, |answer| word(&answer.clone().into()))
    }

    /// The same without its remedies and answers.
    pub fn stated(&self, word: impl Fn(&Mention) -> String) -> String {
        String::from_iter(self.statement.iter().map(|fragment| match fragment {
            Fragment::Text(text) => text.clone(),
            Fragment::File(name) => format!("{name}: "),
            Fragment::Sheet(name) => format!("sheet {}: ", quoted(name)),
            Fragment::Option(option) => word(option),
        }))
    }

    fn line(&self, word: impl Fn(&Mention) -> String, typed: impl Fn(&Answer) -> String) -> String {
        let mut line = self.stated(&word);
        for Remedy { action, options } in &self.remedies {
            line += &format!(
                "; {action} {}",
                Vec::from_iter(options.iter().map(&word)).join(" or ")
            );
        }
        if !self.answers.is_empty() {
            let answers = Vec::from_iter(self.answers.iter().map(typed));
            line += &format!(": {} {}", self.lead, answers.join(" or "));
        }
        printable(&line)
    }

    /// Makes a change, and words the message anew.
    pub(crate) fn changed(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self.message = self.line(Mention::to_string, Answer::to_string);
        self
    }

    #[doc(hidden)]
    pub fn new(cause: impl Display) -> Self {
        let cause = printable(&cause.to_string());
        Self {
            code: Code::General,
            message: cause.clone(),
            statement: vec![Fragment::Text(cause.clone())],
            cause,
            rows: Vec::new(),
            columns: Vec::new(),
            answers: Vec::new(),
            remedies: Vec::new(),
            lead: String::new(),
        }
    }

    /// One that begins with an option. `rest` has its own first space or colon.
    pub(crate) fn about(option: Mention, rest: impl Display) -> Self {
        let finding = Self::new(rest).coded(Code::Option);
        let cause = format!("{option}{}", finding.cause);
        Self { cause, ..finding }.behind(Fragment::Option(option))
    }

    pub(crate) fn coded(self, code: Code) -> Self {
        Self { code, ..self }
    }

    /// Goes on with an option, and more words.
    pub(crate) fn then(self, option: Mention, rest: impl Display) -> Self {
        let rest = printable(&rest.to_string());
        self.changed(|own| {
            own.cause += &format!("{option}{rest}");
            (own.statement).extend([Fragment::Option(option), Fragment::Text(rest)]);
        })
    }

    /// Puts a place in front.
    pub(crate) fn behind(self, place: Fragment) -> Self {
        self.changed(|own| own.statement.insert(0, place))
    }

    /// The same for a place in words.
    pub(crate) fn after(self, place: impl Display) -> Self {
        self.behind(Fragment::Text(printable(&place.to_string())))
    }

    pub(crate) fn remedy(self, action: &str, options: impl IntoIterator<Item = Mention>) -> Self {
        let (action, options) = (action.to_owned(), Vec::from_iter(options));
        self.changed(|own| own.remedies.push(Remedy { action, options }))
    }

    /// Ends the message with words such as "say which with", and the answers.
    pub(crate) fn offer(self, lead: &str, answers: impl IntoIterator<Item = Answer>) -> Self {
        self.changed(|own| {
            own.lead = lead.to_owned();
            own.answers.extend(answers);
        })
    }
}

impl Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.message)
    }
}
