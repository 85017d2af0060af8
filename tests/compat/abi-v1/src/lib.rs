//! Version 1.0 of the ABI as it was released, and a plugin written straight against it. Every later
//! host must load this library. If one does not, mend the host.

#![allow(non_local_definitions)]

mod data;
mod interface;
mod plugin;

use std::ffi::c_void;

use abi_stable::library::RootModule;
use abi_stable::sabi_types::{RMut, RRef, VersionStrings};
use abi_stable::std_types::*;
use abi_stable::{StableAbi, declare_root_module_statics, sabi_trait};

pub use {data::*, interface::*};

impl RootModule for RootRef {
    declare_root_module_statics! {RootRef}
    const BASE_NAME: &'static str = "moapack_plugin";
    const NAME: &'static str = "moapack plugin";
    const VERSION_STRINGS: VersionStrings = VersionStrings::new("1.0.0");
}
