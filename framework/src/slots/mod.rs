//! The six slots: the traits that a plugin author implements, and what each is handed.

mod adjuster;
mod constraint;
mod encoding;
mod merge;
mod options;
mod part;
mod placement;
mod search;
mod workshop;

pub use adjuster::Adjuster;
pub use constraint::{Constraint, Steering};
pub use encoding::{BOX_ORDER, Encoding, Pieces};
pub use merge::MergeRule;
pub use options::{Options, Setting};
pub use part::{Part, Slot};
pub use placement::{Placement, Proposals};
pub use search::{Run, Search};
pub use workshop::Workshop;
