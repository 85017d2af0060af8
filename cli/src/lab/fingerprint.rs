//! Short names for settings, by which results are told apart.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::Serialize;
use xxhash_rust::xxh64::xxh64;

use crate::{Error, Result};

/// Sixteen hexadecimal digits that change with any part of `settings`.
pub fn of(settings: &impl Serialize) -> String {
    of_bytes(&serde_json::to_vec(settings).expect("settings are plain data"))
}

/// The same for bytes.
pub fn of_bytes(bytes: &[u8]) -> String {
    format!("{:016x}", xxh64(bytes, 0))
}

/// The program or a library, as it was when a study began.
#[derive(Clone, Debug)]
pub struct Code {
    pub path: PathBuf,
    /// Of its content, since a rebuilt heuristic seldom gets a new version number.
    pub fingerprint: String,
    modified: Option<SystemTime>,
}

impl Code {
    /// Reads the file.
    pub fn read(path: &Path) -> Result<Self> {
        let modified = modified(path);
        let content = fs::read(path).map_err(|cause| Error::input(cause).within(path.display()))?;
        Ok(Self {
            path: path.to_owned(),
            fingerprint: of_bytes(&content),
            modified,
        })
    }

    /// Fails if a process started now would run other code.
    pub fn check_unchanged(&self) -> Result<()> {
        if modified(&self.path) == self.modified
            || Self::read(&self.path)?.fingerprint == self.fingerprint
        {
            return Ok(());
        }
        let cause = "it was rebuilt during the study, which stops so as not to mix results";
        Err(Error::input(cause).within(self.path.display()))
    }
}

fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|file| file.modified()).ok()
}
