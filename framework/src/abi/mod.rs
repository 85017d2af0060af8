//! The binary interface between host and plugin. Authors never name these items.
//!
//! Everything reachable from [`Root`] is frozen: abi_stable refuses a library after any change to
//! a name, field or method, even an appended one. A later ability is an *extension*: a new
//! `repr(C)` table under a versioned name, which either side asks for and may lack.

// abi_stable's macros expand to unsafe code and to impls inside functions.
#![allow(unsafe_code, non_local_definitions, missing_docs)]

mod adapter;
mod export;
mod guide;
mod guide_adapter;
mod log;
mod objects;
mod plan;
mod root;

#[cfg(feature = "host")]
pub(crate) use adapter::{Guarded, guard};
pub use adapter::{adjuster, constraint, encoding, merge, objective, placement, planner, search};
pub use export::{LibHeader, RootModuleResult, header, open};
pub use guide::*;
pub use log::{LOG_EXTENSION, LogExtension};
pub use objects::*;
pub use plan::*;
pub use root::{ABI_VERSION, Entries, Instance, PartEntry, Plugin, Root, RootRef};
