//! The model, the plugin traits and the host of moapack.

#[cfg(feature = "host")]
pub mod host;
pub mod model;
pub mod text;
