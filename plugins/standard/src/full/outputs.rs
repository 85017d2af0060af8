//! Several files to be written, each in the format of its ending.

use std::path::{Path, PathBuf};

use moapack_formats::paths::has_ending;
use moapack_formats::{Destination, Orders, Unfinished};
use moapack_framework::model::Plan;

use super::each::{EachFormat, EachWriter};
use super::error::{Error, Result};

/// Checked files, each with the format that its ending stands for.
#[derive(Clone, Debug)]
pub struct Outputs<F>(Vec<(Destination, F)>);

impl<F: Copy> Outputs<F> {
    /// Checks that each path has the ending of one of `formats`, can be written and is no input.
    pub fn check(paths: &[PathBuf], formats: &[(&str, F)], inputs: &[PathBuf]) -> Result<Self> {
        let mut outputs = Self(Vec::new());
        paths
            .iter()
            .try_for_each(|path| outputs.add(path, formats, inputs))?;
        Ok(outputs)
    }

    /// The same for one more path.
    pub fn add(&mut self, path: &Path, formats: &[(&str, F)], inputs: &[PathBuf]) -> Result<()> {
        let destination = Destination::check(path, inputs)?;
        if self
            .0
            .iter()
            .any(|(earlier, _)| earlier.is_same_as(&destination))
        {
            return Err(refusal(path, "it is named as an output twice"));
        }
        self.0.push((destination, format_of(path, formats)?));
        Ok(())
    }

    /// Whether no file was named.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The format of each file.
    pub fn formats(&self) -> impl Iterator<Item = F> {
        self.0.iter().map(|&(_, format)| format)
    }

    /// Writes each file whole. One that fails does not keep the others from being written.
    pub fn write(&self, mut content: impl FnMut(F) -> Result<Vec<u8>>) -> Result<()> {
        let written = self
            .0
            .iter()
            .map(|(file, format)| Ok(file.write(content(*format)?)?));
        written.fold(Ok(()), Result::and)
    }
}

/// Open files that take the plans of many orders.
pub struct EachFiles(Vec<(EachWriter, Unfinished)>);

impl Outputs<EachFormat> {
    /// Opens the files for these orders.
    pub fn begin(&self, orders: &Orders) -> Result<EachFiles> {
        let files = self
            .0
            .iter()
            .map(|(file, format)| Ok((EachWriter::new(*format, orders, true)?, file.begin()?)));
        files.collect::<Result<_>>().map(EachFiles)
    }
}

impl EachFiles {
    /// Writes one order's plan.
    pub fn add(&mut self, plan: &Plan) -> Result<()> {
        self.0
            .iter_mut()
            .try_for_each(|(writer, file)| Ok(file.append(&writer.add(plan)?)?))
    }

    /// Gives each file its name. One that fails does not keep the others from being written.
    pub fn finish(&mut self) -> Result<()> {
        let written = self.0.drain(..).map(|(writer, mut file)| {
            file.append(&writer.finish()?)?;
            Ok(file.finish()?)
        });
        written.fold(Ok(()), Result::and)
    }
}

fn refusal(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::output(format!("cannot write {}: {cause}", path.display()))
}

fn format_of<F: Copy>(path: &Path, formats: &[(&str, F)]) -> Result<F> {
    let found = formats.iter().find(|(ending, _)| has_ending(path, ending));
    found.map(|&(_, format)| format).ok_or_else(|| {
        let endings: Vec<&str> = formats.iter().map(|&(ending, _)| ending).collect();
        refusal(
            path,
            format!(
                "the ending picks the format, and must be .{}",
                endings.join(" or .")
            ),
        )
    })
}
