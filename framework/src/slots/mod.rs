//! The slots: the traits that a plugin author implements, and what each is handed.

mod adjuster;
mod budget;
mod constraint;
mod draft;
mod encoding;
mod merge;
mod objective;
mod offers;
mod options;
mod part;
mod placement;
mod plan_rules;
mod planner;
mod request;
mod search;
mod slot;
mod workshop;

pub use adjuster::Adjuster;
pub use budget::Budget;
pub use constraint::{Constraint, Stage, Steering};
pub use draft::Draft;
pub use encoding::{BOX_ORDER, Encoding, Pieces};
pub use merge::MergeRule;
pub use objective::Objective;
pub use options::{Options, Setting};
pub use part::{LIKE_ROWS_MERGE, Part};
pub use placement::{Placement, Proposals};
pub use plan_rules::{Objections, PlanSteering};
pub use planner::{INTERLOCKS, Planner, Planning};
pub use request::{Lot, Pinned, Request};
pub use search::{Run, Search};
pub use slot::{AnySlot, Slot};
pub use workshop::Workshop;
