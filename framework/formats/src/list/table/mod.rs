//! From the rows under the headers of a sheet to items.

mod cargo;
mod column_doubts;
mod counts;
mod description;
mod evidence;
mod figures;
mod handling;
mod line;
mod margins;
mod mixed;
mod numbering;
mod reader;
mod report;
mod rivals;
mod rows;
mod rules;
mod shipping;
mod sizes;
mod stated_units;
mod statements;
mod stops;
mod totals;
mod units;
mod unread;
mod vehicle;
mod volumes;
mod weights;

pub use cargo::read;
pub use evidence::{CLEAR_LEAD, Evidence, Sign, Topic};
pub use totals::is_total;
pub use vehicle::lists_vehicles;
