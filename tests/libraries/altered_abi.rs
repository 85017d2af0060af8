//! A plugin that claims this version of the ABI, and has other definitions.

const VERSION: &str = "1.0.0";
include!("other_abi.rs");
