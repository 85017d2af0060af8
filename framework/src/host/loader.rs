//! Opening plugin libraries.

#![allow(unsafe_code)]

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use abi_stable::library::{
    AbiHeaderRef, LibraryError, ROOT_MODULE_LOADER_NAME_WITH_NUL, RootModule,
};
use abi_stable::std_types::RStr;
use libloading::Library;
use tracing::level_filters::LevelFilter;

use crate::Plugin;
use crate::abi::{ABI_VERSION, LOG_EXTENSION, LogExtension, RootRef};

/// Opens a library for good. `RootModule::load_from_file` would answer every path with the first library.
pub(super) fn open(path: &Path) -> Result<Plugin, String> {
    // A bare file name would send the system's loader through its search path.
    let unreadable = |error| format!("cannot open the file: {error}");
    let path = path.canonicalize().map_err(unreadable)?;
    if !path.is_file() {
        return Err("it is no file; name the library itself".to_owned());
    }
    if is_cut_short(&path).map_err(unreadable)? {
        return Err("the library is cut short: build or copy it again".to_owned());
    }
    check_unchanged(&path)?;
    // SAFETY: none can be had: a library's code runs with the user's rights, and the user named this one.
    let library = unsafe { Library::new(&path) }.map_err(|error| {
        let cause = std::error::Error::source(&error)
            .map_or_else(|| error.to_string(), ToString::to_string);
        format!("the system cannot load it as a library: {cause}")
    })?;
    // Parts and their texts point into the library, so it is never closed.
    let library: &'static Library = Box::leak(Box::new(library));
    // SAFETY: abi_stable puts a header at this symbol, and `upgrade` checks its magic bytes first.
    let header = unsafe { library.get::<AbiHeaderRef>(ROOT_MODULE_LOADER_NAME_WITH_NUL) }
        .map_err(|_| "it is a library but no moapack plugin: it lacks export_plugin!")?;
    let header = (*header)
        .upgrade()
        .map_err(|_| must_rebuild("another abi_stable"))?;
    if header.root_mod_consts().name().as_str() != RootRef::NAME {
        return Err("it is a plugin of another program".to_owned());
    }
    if header.layout().is_none() {
        return Err(must_rebuild("an ABI that it does not describe"));
    }
    let version = header.version_strings().version;
    let root: RootRef = header.init_root_module().map_err(|error| {
        tracing::debug!("{error}");
        match error {
            LibraryError::IncompatibleVersionNumber { .. } => {
                must_rebuild(&format!("ABI {version}"))
            }
            LibraryError::AbiInstability(_) => must_rebuild(&format!("an altered ABI {version}")),
            _ => "it panicked while it listed its parts".to_owned(),
        }
    })?;
    forward_events(root.plugin());
    Ok(root.plugin().clone())
}

/// The system answers a path that it has loaded before with the old code.
fn check_unchanged(path: &Path) -> Result<(), String> {
    type Stamp = Option<(u64, Option<SystemTime>)>;
    static LOADED: Mutex<BTreeMap<PathBuf, Stamp>> = Mutex::new(BTreeMap::new());
    let stamp = path
        .metadata()
        .ok()
        .map(|file| (file.len(), file.modified().ok()));
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    match *loaded.entry(path.to_owned()).or_insert(stamp) == stamp {
        true => Ok(()),
        false => Err("the file has changed since this process loaded it, and a library cannot be loaded twice; restart the process, or copy the file to a new name".to_owned()),
    }
}

/// Loaders of ELF files map them unchecked, and the process dies at the first missing page.
fn is_cut_short(path: &Path) -> io::Result<bool> {
    const ELF_64_LITTLE_ENDIAN: &[u8] = b"\x7fELF\x02\x01";
    let (mut file, mut header) = (File::open(path)?, [0; 64]);
    if file.read_exact(&mut header).is_err() || !header.starts_with(ELF_64_LITTLE_ENDIAN) {
        return Ok(false);
    }
    let field = |at: Range<usize>| {
        let bytes = header[at].iter();
        bytes.rfold(0, |value, &byte| value << 8 | u64::from(byte))
    };
    // Linkers put the table of sections last.
    let [table_start, entry_size, entries] = [40..48, 58..60, 60..62].map(field);
    Ok(file.metadata()?.len() < table_start.saturating_add(entry_size * entries))
}

fn must_rebuild(built_for: &str) -> String {
    format!(
        "it was built for {built_for}, and this moapack has ABI {ABI_VERSION}: rebuild it against this moapack's framework"
    )
}

fn forward_events(plugin: &Plugin) {
    extern "C" fn sink(level: u8, source: RStr<'_>, text: RStr<'_>) {
        let (source, text) = (source.as_str(), crate::text::printable(&text));
        match level {
            1 => tracing::error!(target: "plugin", "{source}: {text}"),
            2 => tracing::warn!(target: "plugin", "{source}: {text}"),
            3 => tracing::info!(target: "plugin", "{source}: {text}"),
            4 => tracing::debug!(target: "plugin", "{source}: {text}"),
            _ => tracing::trace!(target: "plugin", "{source}: {text}"),
        }
    }
    let table = (plugin.extension)(LOG_EXTENSION.into()).cast::<LogExtension>();
    // SAFETY: an extension's name fixes its layout, and its table is static.
    if let Some(table) = unsafe { table.as_ref() } {
        let wanted = LogExtension::LEVELS
            .iter()
            .filter(|&&level| level <= LevelFilter::current());
        (table.forward)(wanted.count() as u8, sink);
    }
}
