//! The INPUT of a command, and the options on how to read it.

use std::path::PathBuf;

use clap::Args;
use moapack_formats::instances::files_of;
use moapack_formats::paths::name_of;
use moapack_formats::{Destination, Orders, Reading, Source, read_each};
use moapack_standard::options::{PROBLEM, READING};

use super::Shared;
use crate::{Error, Result, terminal};

/// The arguments of a command that reads one problem. Use it with `#[command(flatten)]`.
#[derive(Clone, Debug, Default, Args)]
pub struct InputArgs {
    /// A problem in JSON, a packing list (CSV, TSV, xlsx, xls, ods), an OR-Library file, - for
    /// stdin, or a built-in instance from br0:1 to br15:100
    input: PathBuf,
    #[command(flatten)]
    options: Shared<{ PROBLEM | READING }>,
}

impl InputArgs {
    /// Reads and validates the problem, prints the notes and warnings on stderr, and saves the
    /// reading. `outputs` are the command's other files.
    pub fn load(&self, outputs: &[PathBuf], preview_rows: usize) -> Result<Reading> {
        let destination = self.reading_destination(outputs)?;
        let mut options = self.options.given.read_options()?;
        options.preview_rows = preview_rows;
        let reading = moapack_formats::read(&self.input, &options)?;
        self.tell_and_save(&reading, destination)?;
        Ok(reading)
    }

    /// The same for a list of many orders.
    pub fn load_each(&self, outputs: &[PathBuf], heading: &str) -> Result<Orders> {
        let destination = self.reading_destination(outputs)?;
        let orders = read_each(
            &Source::open(&self.input)?,
            heading,
            &self.options.given.read_options()?,
        )?;
        self.tell_and_save(&orders.reading, destination)?;
        Ok(orders)
    }

    fn tell_and_save(&self, reading: &Reading, destination: Option<Destination>) -> Result<()> {
        reading.notes.iter().for_each(terminal::note);
        reading.warnings.iter().for_each(terminal::warn);
        if let Some(destination) = destination {
            let saved = reading.saved.as_ref().ok_or_else(|| {
                Error::input("--save-reading is for a packing list, and this is none")
                    .within(name_of(&self.input))
            })?;
            destination.write(saved.to_json())?;
        }
        Ok(())
    }

    /// The files that are read, which no output may replace.
    pub fn files(&self) -> Vec<PathBuf> {
        let mut files = files_of(std::slice::from_ref(&self.input));
        files.extend(self.options.given.files_read());
        files
    }

    /// It may be the file of `--reading`, which then gains the new answers.
    fn reading_destination(&self, outputs: &[PathBuf]) -> Result<Option<Destination>> {
        let Some(path) = self.options.given.file("save-reading") else {
            return Ok(None);
        };
        let mut inputs = self.files();
        if let Some(at) = inputs
            .iter()
            .rposition(|input| Some(input.as_path()) == self.options.given.file("reading"))
        {
            inputs.remove(at);
        }
        let destination = Destination::check(path, &inputs)?;
        for output in outputs {
            if Destination::check(output, &[])?.is_same_as(&destination) {
                return Err(Error::output(format!(
                    "cannot write {}: it is named as an output twice",
                    path.display()
                )));
            }
        }
        Ok(Some(destination))
    }
}
