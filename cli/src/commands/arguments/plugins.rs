//! Where plugin libraries come from. A library is native code, so only the user names one: never a
//! file's content, and never the working folder.

use std::env::{self, consts::DLL_EXTENSION};
use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use moapack_formats::paths::has_ending;
use moapack_framework::host::Registry;
use moapack_standard::registry_with;

use crate::{Error, Result, terminal};

const SEARCH_PATH: &str = "MOAPACK_PLUGIN_PATH";

/// `--plugin`.
#[derive(Clone, Debug, Default, Args)]
pub struct PluginArgs {
    /// Load a plugin library, besides those on MOAPACK_PLUGIN_PATH and in your plugin folder; can be repeated
    #[arg(long = "plugin", value_name = "PATH", help_heading = "Parts")]
    pub plugins: Vec<PathBuf>,
}

impl PluginArgs {
    /// The folder whose libraries are always loaded.
    pub fn user_folder() -> Option<PathBuf> {
        let data = dirs::data_dir().filter(|folder| folder.is_absolute())?;
        Some(data.join("moapack").join("plugins"))
    }

    /// The libraries of the user's folder, the search path and the command line, in that order.
    pub fn libraries(&self) -> Result<Vec<PathBuf>> {
        let mut found = Vec::new();
        if let Some(folder) = Self::user_folder().filter(|folder| folder.is_dir()) {
            found.extend(libraries_in(&folder)?);
        }
        let search_path = env::var_os(SEARCH_PATH).filter(|path| !path.is_empty());
        for entry in search_path.iter().flat_map(env::split_paths) {
            let ignore = |cause| {
                terminal::tell(format_args!(
                    "warning: {SEARCH_PATH}: ignored {entry:?}, which {cause}"
                ))
            };
            if !entry.is_absolute() {
                ignore("is no absolute path");
            } else if entry.is_dir() {
                found.extend(libraries_in(&entry)?);
            } else if entry.exists() {
                found.push(entry);
            } else {
                ignore("does not exist");
            }
        }
        found.extend(self.plugins.iter().cloned());
        Ok(found)
    }

    /// The shipped parts and those of every library.
    pub fn registry(&self) -> Result<Registry> {
        registry_with(&self.libraries()?)
    }
}

fn libraries_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let listing =
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = listing.map_err(|cause| {
        Error::plugin(format!("cannot list its plugins: {cause}")).within(folder.display())
    })?;
    files.retain(|file| has_ending(file, DLL_EXTENSION));
    files.sort();
    Ok(files)
}
