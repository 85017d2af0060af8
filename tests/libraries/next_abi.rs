//! A plugin for the next major version of the ABI.

const VERSION: &str = "2.0.0";
include!("other_abi.rs");
