//! A study's figures as people and programs read them.

mod chart;
mod content;
mod escape;
mod latex;
mod page;
mod plots;
mod tables;
mod text;

use crate::analysis::Analysis;
use content::Content;
pub use plots::Plot;

/// The forms of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Aligned tables for a terminal.
    Text,
    /// The same in Markdown.
    Markdown,
    /// The table by class, unrounded.
    Csv,
    /// The whole [`Analysis`].
    Json,
    /// A page with charts that needs nothing else.
    Html,
    /// Two tables for a LaTeX document: the classes by variants, and the paired differences.
    Latex,
}

impl Format {
    /// Each format with the ending of its files.
    pub const BY_ENDING: &[(&str, Self)] = &[
        ("html", Self::Html),
        ("md", Self::Markdown),
        ("csv", Self::Csv),
        ("json", Self::Json),
        ("txt", Self::Text),
        ("tex", Self::Latex),
    ];
}

/// An analysis, and how much of it to show.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Report<'a> {
    /// The figures.
    pub analysis: &'a Analysis,
    /// Whether tables have the least and greatest fill and time. CSV and JSON always do.
    pub extremes: bool,
}

impl<'a> Report<'a> {
    /// A report without the extremes.
    pub fn new(analysis: &'a Analysis) -> Self {
        Self {
            analysis,
            extremes: false,
        }
    }

    /// One plot as an SVG file, with its legend.
    pub fn plot(&self, plot: Plot) -> String {
        plot.chart(self.analysis).file()
    }

    /// The whole report.
    pub fn render(&self, format: Format) -> String {
        let Self { analysis, extremes } = *self;
        let content = Content { analysis, extremes };
        match format {
            Format::Text => text::plain(&content),
            Format::Markdown => text::markdown(&content),
            Format::Latex => latex::tables(&content),
            Format::Html => page::html(&content),
            Format::Csv => String::from_utf8(tables::csv(analysis)).expect("its cells are text"),
            Format::Json => {
                serde_json::to_string_pretty(analysis).expect("an analysis is plain data") + "\n"
            }
        }
    }
}
