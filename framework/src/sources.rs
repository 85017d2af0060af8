//! Crates that carry their own sources, so that an installed program can give them to a new plugin.
//!
//! Each crate embeds itself, as a packaged crate cannot reach the files of another.

#[cfg(feature = "sources")]
pub use include_dir;

/// One crate's files.
#[cfg(feature = "sources")]
pub struct Sources {
    pub package: &'static str,
    /// As in the checkout, or as `cargo package` rewrote it.
    pub manifest: &'static str,
    pub folders: &'static [(&'static str, include_dir::Dir<'static>)],
    /// The other crates that go with it.
    pub with: &'static [&'static Sources],
}

/// Defines `SOURCES` if the `sources` feature is on.
#[cfg(feature = "sources")]
#[doc(hidden)]
#[macro_export]
macro_rules! carry_sources {
    ($(folders: [$($folder:literal at $place:tt),*], with: [$($other:ident),*],)?) => {
        #[doc(hidden)]
        pub static SOURCES: $crate::sources::Sources = {
            use $crate::sources::include_dir::{self, include_dir as embed};
            $crate::sources::Sources {
                package: env!("CARGO_PKG_NAME"),
                manifest: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml")),
                folders: &[("src", embed!("$CARGO_MANIFEST_DIR/src")), $($(($folder, embed!($place))),*)?],
                with: &[$($(&$other::SOURCES),*)?],
            }
        };
    };
}

#[cfg(not(feature = "sources"))]
#[doc(hidden)]
#[macro_export]
macro_rules! carry_sources {
    ($($ignored:tt)*) => {};
}
