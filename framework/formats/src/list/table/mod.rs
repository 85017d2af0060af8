//! From the rows under the headers of a sheet to items.

mod cargo;
mod column_doubts;
mod counts;
mod cylinders;
mod description;
mod equipment;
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
mod tariff;
mod totals;
mod units;
mod unread;
mod vehicle;
mod volumes;
mod weights;

pub use cargo::read;
pub use equipment::read_fleet;
pub use evidence::{CLEAR_LEAD, Evidence, Sign, Topic};
pub use tariff::read_tariff;
pub use totals::is_total;
pub use vehicle::lists_vehicles;
