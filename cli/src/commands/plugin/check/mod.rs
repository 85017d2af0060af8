//! `moapack plugin check`. Only child processes open the library.

mod child;

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use moapack_formats::instances::expand;
use moapack_framework::AnySlot;
use moapack_framework::host::{Packer, PartInfo, Registry};
use moapack_framework::text::counted;
use moapack_framework::text::suggestion;
use moapack_lab::check::{Findings, Speed, Trial, check_assignment};
use moapack_standard::options::values::seconds;
use moapack_standard::{DEFAULT_RECIPE, recipe, recipe_names, registry_with};
use serde::{Deserialize, Serialize};

use crate::{Error, Result, terminal};
use child::{Failure, Role};

const EXAMPLES: &str = "\
Examples:
  moapack plugin check target/debug/libsnug.so
  moapack plugin check liblow_centre.so --problem truck.json --set constraint.share=0.4

A library is native code with your rights. The child process contains a crash; it is no sandbox.";

/// Test each part of a library for valid plans, repeatability, time limits and speed
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    /// The library
    path: PathBuf,
    /// Try only the part of this name; can be repeated
    #[arg(long = "part", value_name = "NAME")]
    parts: Vec<String>,
    /// Also try these problems: a file, a folder or instances such as br7:1-5; can be repeated
    #[arg(long = "problem", value_name = "INSTANCES")]
    problems: Vec<PathBuf>,
    /// Set an option, in each tried part that has it; can be repeated
    #[arg(long = "set", value_name = "SLOT.KEY=VALUE")]
    assignments: Vec<String>,
    /// A run that takes longer has hung, and one that passes its time limit by a twentieth of this is late
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "10")]
    patience: Duration,
}

/// What the parent knows of a part.
#[derive(Serialize, Deserialize)]
struct Entry {
    /// In the child's registry.
    index: usize,
    slot: String,
    name: String,
}

impl Check {
    pub fn run(self) -> Result<()> {
        match child::role() {
            Some(Role::List) => child::serve(|| self.list_parts()),
            Some(Role::Try(index)) => child::serve(|| self.try_part(index)),
            None => return self.supervise(),
        }
        Ok(())
    }

    fn supervise(&self) -> Result<()> {
        let notes = expand(&self.problems, &Default::default())?.notes;
        notes.iter().for_each(terminal::note);
        let plugin = format!("plugin {}", self.path.display());
        let entries = match child::ask::<Result<Vec<Entry>, String>>(Role::List, self.patience)? {
            Ok(entries) => entries.map_err(Error::input)?,
            Err(Failure::Reported(error)) => return Err(Error::plugin(error)),
            Err(Failure::Lost(how)) => return Err(Error::plugin(format!("{plugin}: it {how}"))),
        };
        let mut faults = Vec::new();
        for Entry { index, slot, name } in &entries {
            let part = format!("{slot} {name:?}");
            match child::ask(Role::Try(*index), self.patience)? {
                Ok(report) => print_report(&part, &report)?,
                Err(Failure::Reported(deed) | Failure::Lost(deed)) => {
                    terminal::print_line(format_args!("FAILED  {part} {deed}"))?;
                    faults.push((part, deed));
                }
            }
        }
        let cause = match &faults[..] {
            [] if entries.is_empty() => "it has no parts".to_owned(),
            [] => return print_default_speed(),
            [(part, deed)] => format!("{part} {deed}"),
            _ => {
                let parts: Vec<&str> = faults.iter().map(|(part, _)| part.as_str()).collect();
                format!("{} parts failed: {}", parts.len(), parts.join(", "))
            }
        };
        Err(Error::plugin(cause).within(plugin))
    }

    fn open(&self) -> Result<Registry> {
        child::begin("while it was loaded");
        registry_with(std::slice::from_ref(&self.path))
    }

    /// The parts to try, or else what is wrong with the command line.
    fn list_parts(&self) -> Result<Result<Vec<Entry>, String>> {
        let registry = self.open()?;
        let mut parts: Vec<(usize, &PartInfo<AnySlot>)> =
            registry.all_parts().iter().enumerate().collect();
        parts.retain(|(_, part)| part.path().is_some());
        let names: Vec<&str> = parts.iter().map(|(_, part)| part.name()).collect();
        if let Some(name) = self
            .parts
            .iter()
            .find(|name| !names.contains(&name.as_str()))
        {
            let hint = suggestion(name, names);
            return Ok(Err(format!("the library has no part {name:?}: {hint}")));
        }
        parts.retain(|(_, part)| self.parts.is_empty() || self.parts.contains(&part.name().into()));
        for assignment in &self.assignments {
            let mut verdicts = parts
                .iter()
                .filter_map(|(_, part)| check_assignment(assignment, part));
            let no_taker = || Err("no tried part has that option".to_owned());
            if let Err(cause) = verdicts.next().unwrap_or_else(no_taker) {
                return Ok(Err(format!("--set {assignment}: {cause}")));
            }
        }
        let entry = |(index, part): (usize, &PartInfo<AnySlot>)| Entry {
            index,
            slot: part.slot().to_string(),
            name: part.name().to_owned(),
        };
        Ok(Ok(parts.into_iter().map(entry).collect()))
    }

    fn try_part(&self, index: usize) -> Result<Findings> {
        let registry = self.open()?;
        let part = registry.all_parts().get(index);
        let part = part.ok_or_else(|| Error::plugin("is gone from the library"))?;
        let recipes = recipe_names().map(recipe).collect::<Result<Vec<_>, _>>()?;
        let mut trial = Trial::new(&registry, part, &recipes);
        trial.instances = expand(&self.problems, &Default::default())?.instances;
        trial.assignments.clone_from(&self.assignments);
        trial.patience = self.patience;
        Ok(trial.run(|step| child::begin(step))?)
    }
}

fn print_report(part: &str, report: &Findings) -> Result<()> {
    let valid = counted(report.valid, "valid plan");
    let verdict = if report.is_unexercised {
        "untried"
    } else {
        "ok"
    };
    terminal::print_line(format_args!(
        "{verdict:7} {part}: {valid}, {} repeated exactly",
        report.repeated
    ))?;
    let untold = report.valid - report.repeated;
    let slow = (untold > 0).then(|| format!("{untold} too slow to repeat: raise --patience"));
    let refused = report.refused.first().map(|first| {
        format!(
            "declined {}, first {first}",
            counted(report.refused.len(), "run")
        )
    });
    let unexercised = (report.is_unexercised).then(|| {
        "no problem exercised its rule: it refused nothing in the plans made without it; add one with --problem".to_owned()
    });
    let speed = report.speed.as_ref().map(Speed::to_string);
    let mut details = [unexercised, slow, refused, speed].into_iter().flatten();
    details.try_for_each(|detail| terminal::print_line(format_args!("        {detail}")))
}

fn print_default_speed() -> Result<()> {
    let packer = Packer::new(&moapack_standard::registry(), &recipe(DEFAULT_RECIPE)?)?;
    let figures = Speed::of(&packer)?;
    terminal::print_line(format_args!(
        "For comparison, {DEFAULT_RECIPE} on {figures}"
    ))
}
