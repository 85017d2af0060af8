//! Finds the headers of a sheet's tables, and what their headings propose.

mod extent;
mod headings;
mod locate;
mod missing;
mod naming;
mod search;

pub use extent::is_mostly_words;
pub use headings::Header;
pub use locate::{locate, names_of_columns};
pub use naming::{names_order, role_of};
pub use search::{all, first, heading_cell};
