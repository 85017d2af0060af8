//! A file to be written: checked before the work starts, and replaced whole or not at all.

use std::fmt::Display;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::paths::{is_dash, name_of};
use crate::{Error, Result};

/// A path that could be written when it was checked.
#[derive(Clone, Debug)]
pub struct Destination {
    typed: PathBuf,
    /// The same with links followed, so that a link stays one.
    real: PathBuf,
}

impl Destination {
    /// Checks that `path` can be written and is none of `inputs`, under any name. It leaves no file.
    pub fn check(path: &Path, inputs: &[PathBuf]) -> Result<Self> {
        let real = resolve(path).map_err(|cause| refusal(path, cause))?;
        let destination = Self {
            typed: path.to_owned(),
            real,
        };
        destination
            .try_out(inputs)
            .map_err(|cause| refusal(path, cause))?;
        Ok(destination)
    }

    /// Whether both are one file.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.real == other.real
    }

    /// Replaces the file in one step, and keeps its permissions.
    pub fn write(&self, content: impl AsRef<[u8]>) -> Result<()> {
        let mut file = self.begin()?;
        file.append(content.as_ref())?;
        file.finish()
    }

    /// The same for content that comes bit by bit.
    pub fn begin(&self) -> Result<Unfinished> {
        let file = self
            .temporary()
            .map_err(|cause| refusal(&self.typed, cause))?;
        if let Ok(old) = fs::metadata(&self.real) {
            // Some file systems have no permissions to set.
            let _ = file.as_file().set_permissions(old.permissions());
        }
        Ok(Unfinished {
            file: BufWriter::new(file),
            destination: self.clone(),
        })
    }

    fn try_out(&self, inputs: &[PathBuf]) -> io::Result<()> {
        let refuse = |cause: &str| Err(io::Error::other(cause));
        match fs::metadata(&self.real) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => {}
            Err(cause) => return Err(cause),
            Ok(old) if old.is_dir() => return refuse("it is a folder"),
            Ok(old) if !old.is_file() => return refuse("it is not an ordinary file"),
            Ok(old) => {
                if let Some(input) = inputs.iter().find(|input| self.is_input(input)) {
                    return refuse(&format!(
                        "it is the input ({}); choose another name",
                        name_of(input)
                    ));
                }
                if old.permissions().readonly() {
                    return refuse("it is read-only");
                }
                OpenOptions::new().append(true).open(&self.real)?;
            }
        }
        self.temporary().map(drop)
    }

    fn is_input(&self, input: &Path) -> bool {
        let handle = match is_dash(input) {
            true => Handle::stdin(),
            // Opening a named pipe would take its content away from the reader.
            false if !input.is_file() => return false,
            false => Handle::from_path(input),
        };
        matches!((handle, Handle::from_path(&self.real)), (Ok(input), Ok(output)) if input == output)
    }

    fn temporary(&self) -> io::Result<NamedTempFile> {
        let folder = self.real.parent().unwrap_or(&self.real);
        // Made like any new file: tempfile's own way would keep everyone else from reading it.
        tempfile::Builder::new()
            .prefix(".moapack-")
            .make_in(folder, |path| File::create_new(path))
    }
}

/// A file that is being written. It takes its name when it is finished, and leaves nothing if it is dropped.
#[derive(Debug)]
pub struct Unfinished {
    file: BufWriter<NamedTempFile>,
    destination: Destination,
}

impl Unfinished {
    /// Adds to its end.
    pub fn append(&mut self, content: &[u8]) -> Result<()> {
        self.file
            .write_all(content)
            .map_err(|cause| refusal(&self.destination.typed, cause))
    }

    /// Replaces the destination with it.
    pub fn finish(self) -> Result<()> {
        let Destination { typed, real } = self.destination;
        let file = self
            .file
            .into_inner()
            .map_err(|cause| refusal(&typed, cause.error()))?;
        file.persist(real)
            .map_err(|cause| refusal(&typed, cause.error))?;
        tracing::info!(path = ?typed, "wrote");
        Ok(())
    }
}

/// The absolute path with all links followed, even to a file that is not there yet.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    match fs::canonicalize(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => {}
        found => return found,
    }
    let folder = path
        .parent()
        .filter(|folder| folder != &Path::new(""))
        .unwrap_or(Path::new("."));
    if let Ok(target) = fs::read_link(path) {
        return resolve(&folder.join(target));
    }
    let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    match path.file_name().filter(|_| !names_folder) {
        Some(name) if folder.is_dir() => Ok(fs::canonicalize(folder)?.join(name)),
        Some(_) => Err(io::Error::other(format!(
            "there is no folder {}",
            folder.display()
        ))),
        None => Err(io::Error::other("it names a folder")),
    }
}

fn refusal(path: &Path, cause: impl Display) -> Error {
    let message = format!("cannot write {}: {cause}", path.display());
    Error::new(crate::ErrorKind::Output, message)
}
