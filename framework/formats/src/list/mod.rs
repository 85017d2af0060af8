//! Packing lists: the spreadsheets and text tables that suppliers send.
//!
//! `source` turns a file into sheets of cells. `header` finds the headings and the roles that
//! they propose, in the words of `vocabulary`. `columns` holds those roles against the cells, and
//! `table` makes items of the rows. Each reports what it cannot settle as a `Finding`, and `readings`
//! tries the answers to those against the evidence.

mod answer;
mod articles;
mod cell;
mod columns;
mod edit;
mod entry;
mod finding;
mod header;
mod ids;
pub mod limits;
mod options;
mod orders;
mod outcome;
mod packingsolver;
mod readings;
mod rewrite;
mod role;
mod saved;
mod sheet;
mod sheets;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod understood;
mod vocabulary;

pub use crate::finding::Finding;
pub use answer::Answer;
pub use articles::Articles;
pub use cell::DecimalMark;
pub use edit::CellEdit;
pub use entry::{has_heading, read, read_bins, read_fleet, read_sheets, read_tariff};
pub use moapack_framework::host::silence_caught_panics;
pub use options::{ListOptions, column_answers};
pub use orders::{OrderLine, OrderLines, read_lines};
pub use outcome::{PackingList, Refusal};
pub use role::column_labels;
pub use saved::SavedReading;
pub use understood::{ListColumn, ListRow, ListSheet, ListTable, RowKind};
