//! Plans as people read them. Every function here takes a plan that has been verified.

mod escape;
mod figures;
mod page;
mod rows;
mod steps;
mod summary;
#[cfg(test)]
mod tests;
mod text_table;
mod workbook;

pub(crate) use escape::{csv_file, csv_text, html_text};
pub use page::html;
pub use summary::summary;
pub use text_table::csv;
pub use workbook::xlsx;
