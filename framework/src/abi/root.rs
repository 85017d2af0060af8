//! What a library exports: its name, its parts and its extensions.

use std::fmt;

use abi_stable::library::RootModule;
use abi_stable::sabi_types::VersionStrings;
use abi_stable::std_types::{RBox, RResult, RSlice, RStr, RString};
use abi_stable::{StableAbi, declare_root_module_statics};

use super::log::{LOG_EXTENSION, LOG_TABLE};
use super::objects::*;
use crate::{List, Options, Setting, Slot, Task};

/// A host loads the libraries that have its first number.
pub const ABI_VERSION: &str = "1.0.0";

#[derive(StableAbi)]
#[repr(C)]
#[sabi(kind(Prefix(prefix_ref = RootRef)))]
pub struct Root {
    #[sabi(last_prefix_field)]
    pub plugin: &'static Plugin,
}

impl RootModule for RootRef {
    declare_root_module_statics! {RootRef}
    const BASE_NAME: &'static str = "moapack_plugin";
    const NAME: &'static str = "moapack plugin";
    const VERSION_STRINGS: VersionStrings = VersionStrings::new(ABI_VERSION);
}

/// A named set of parts, linked in or loaded from a library. [`export_plugin!`](crate::export_plugin) makes one.
///
/// ```
/// let plugin = moapack_framework::plugin! { name: "empty" };
/// assert_eq!(plugin.name(), "empty");
/// ```
#[derive(Clone, StableAbi)]
#[repr(C)]
pub struct Plugin {
    pub(crate) name: RStr<'static>,
    pub(crate) version: RStr<'static>,
    pub(crate) parts: List<PartEntry>,
    pub(crate) extension: extern "C" fn(RStr<'_>) -> Extension,
}

impl Plugin {
    #[doc(hidden)]
    pub fn new(name: &'static str, version: &'static str, parts: Vec<PartEntry>) -> Self {
        extern "C" fn extension(name: RStr<'_>) -> Extension {
            if name.as_str() == LOG_EXTENSION {
                (&raw const LOG_TABLE).cast()
            } else {
                std::ptr::null()
            }
        }
        Self {
            name: name.into(),
            version: version.into(),
            parts: parts.into(),
            extension,
        }
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.name.as_str()
    }

    /// The version of its crate.
    pub fn version(&self) -> &'static str {
        self.version.as_str()
    }
}

impl fmt::Debug for Plugin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Plugin({} {})", self.name, self.version)
    }
}

#[derive(Clone, StableAbi)]
#[repr(C)]
pub struct PartEntry {
    pub(crate) slot: Slot,
    pub(crate) name: RStr<'static>,
    pub(crate) about: RStr<'static>,
    pub(crate) options: RSlice<'static, Setting>,
    pub(crate) provides: List<RStr<'static>>,
    pub(crate) needs: List<RStr<'static>>,
    pub(crate) create: extern "C" fn(&Task, &Options, Alarm) -> RResult<Instance, RString>,
}

#[derive(StableAbi)]
#[repr(u8)]
pub enum Instance {
    Search(RawSearch_TO<'static, RBox<()>>),
    Encoding(RawEncoding_TO<'static, RBox<()>>),
    Placement(RawPlacement_TO<'static, RBox<()>>),
    Merge(RawMergeRule_TO<'static, RBox<()>>),
    Adjuster(RawAdjuster_TO<'static, RBox<()>>),
    Constraint(RawConstraint_TO<'static, RBox<()>>),
}
