//! `moapack snapshot`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use moapack_formats::instances::{expand, is_built_in};
use moapack_formats::{Destination, Source};
use moapack_framework::host::{PackError, Packer, Registry, RunContext};
use moapack_framework::text::counted;
use moapack_lab::snapshot::paths::{folder_of, resolved, stored};
use moapack_lab::snapshot::{self, PlanText, changes};
use moapack_standard::options::{EFFORT, Given, PARTS, PROBLEM, RECIPE as RECIPES, specs};
use moapack_standard::snapshot::{ITERATIONS, SEED, plan_text};
use moapack_standard::{DEFAULT_RECIPE, open_recipe, recipe_file};

use super::arguments::{PluginArgs, Shared};
use crate::{Error, Result, terminal};

const EXAMPLES: &str = "\
Examples:
  moapack snapshot record paper.snap br1-7:1 --recipe moa-paper --iterations 500
  moapack snapshot check paper.snap
  moapack snapshot accept paper.snap

A snapshot never loads a plugin: give --plugin again when you check or accept.";

/// The setting that holds an instance spec; all others are options.
const INSTANCES: &str = "instances";
/// The options that a snapshot keeps.
const KEPT: u16 = RECIPES | PARTS | PROBLEM | EFFORT;
const FLEET: &str = "fleet";
const RECIPE: &str = "recipe";
/// The setting that names a loaded plugin whose parts made the plans. It only serves the error when that is missing.
const MADE_WITH: &str = "made-with-plugin";

/// Record a variant's plans, and check later that they are the same
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Snapshot {
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, Subcommand)]
enum Action {
    /// Write a variant's plans at a fixed seed and iteration count to a new file
    #[command(after_help = EXAMPLES)]
    Record(Box<Record>),
    /// Make the plans again, and fail with a report if any changed
    #[command(after_help = EXAMPLES)]
    Check(Review),
    /// Make the plans again, and replace the recorded ones
    #[command(after_help = EXAMPLES)]
    Accept(Review),
}

// The file keeps the defaults too, so that it stands if they change.
#[derive(Debug, Args)]
#[command(mut_arg("recipe", |recipe| recipe.default_value(DEFAULT_RECIPE)))]
#[command(mut_arg("seed", |seed| seed.default_value(SEED.to_string()).help("The seed of all random choices")))]
#[command(mut_arg("iterations", |loads| loads.default_value(ITERATIONS.to_string()).help("The number of loads to try on each instance")))]
struct Record {
    /// The snapshot to write
    file: PathBuf,
    /// br7:1-20, br1-10, OR-Library files, problems, packing lists or folders of them
    #[arg(required = true)]
    instances: Vec<String>,
    /// Replace the file if it is a snapshot already
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    settings: Shared<KEPT>,
    #[command(flatten)]
    plugins: PluginArgs,
}

#[derive(Debug, Args)]
struct Review {
    /// Snapshots
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    plugins: PluginArgs,
}

impl Snapshot {
    pub fn run(self) -> Result<()> {
        match self.action {
            Action::Record(record) => record.run(),
            Action::Check(review) => review.run(false),
            Action::Accept(review) => review.run(true),
        }
    }
}

impl Record {
    fn run(self) -> Result<()> {
        let destination = self.destination()?;
        let folder = folder_of(&self.file);
        let mut settings = Vec::new();
        for spec in &self.instances {
            settings.push((INSTANCES.to_owned(), stored(spec, folder)?));
        }
        for (key, mut value) in self.settings.words {
            if key == FLEET || (key == RECIPE && recipe_file(&value).is_some()) {
                value = stored(&value, folder)?;
            }
            settings.push((key, value));
        }
        let (plans, plugins) = make_plans(&settings, folder, &self.plugins.registry()?)?;
        settings.extend(plugins.into_iter().map(|name| (MADE_WITH.to_owned(), name)));
        let count = counted(plans.len(), "plan");
        destination.write(snapshot::Snapshot::new(settings, plans).to_string())?;
        terminal::print_line(format_args!("{}: recorded {count}.", self.file.display()))
    }

    /// Only a snapshot is ever replaced, so a forgotten file name cannot cost a problem.
    fn destination(&self) -> Result<Destination> {
        let destination = Destination::check(&self.file, &[])?;
        let cause = if is_built_in(&self.file) {
            "this names instances; the snapshot's file comes first"
        } else if !self.file.exists() {
            return Ok(destination);
        } else if !Source::open(&self.file).is_ok_and(|it| snapshot::is_snapshot(it.bytes())) {
            "it exists and is no snapshot; name a new file first, then the instances"
        } else if !self.force {
            "it exists; `moapack snapshot accept` renews its plans, and --force replaces it"
        } else {
            return Ok(destination);
        };
        Err(Error::input(cause).within(self.file.display()))
    }
}

impl Review {
    fn run(self, accepts: bool) -> Result<()> {
        let registry = self.plugins.registry()?;
        let mut changed = 0;
        for file in &self.files {
            changed += review(file, &registry, accepts)?;
        }
        match changed {
            1.. if !accepts => Err(Error::check(format!(
                "{} changed; if that is intended, run `moapack snapshot accept`",
                counted(changed, "plan")
            ))),
            _ => Ok(()),
        }
    }
}

/// Tells what changed, and gives the number of such plans.
fn review(file: &Path, registry: &Registry, accepts: bool) -> Result<usize> {
    let source = Source::open(file)?;
    let name = source.name();
    let destination = accepts.then(|| Destination::check(file, &[])).transpose()?;
    let parsed = source
        .text(None)
        .map_err(Error::from)
        .and_then(|text| Ok(snapshot::Snapshot::parse(&text)?));
    let old = parsed.map_err(|error| error.within(name))?;
    let plans = make_plans(&old.settings, folder_of(file), registry);
    let (plans, _) = plans.map_err(|error| error.within(name))?;
    let (accounts, all) = (changes(&old.plans, &plans), counted(plans.len(), "plan"));
    accounts
        .iter()
        .flatten()
        .try_for_each(terminal::print_line)?;
    let count = counted(accounts.len(), "change");
    let outcome = match destination {
        _ if accounts.is_empty() => format!("{all} as recorded"),
        None => format!("{count} in {all}"),
        Some(destination) => {
            destination.write(snapshot::Snapshot::new(old.settings, plans).to_string())?;
            format!("accepted {count} in {all}")
        }
    };
    terminal::print_line(format_args!("{name}: {outcome}."))?;
    Ok(accounts.len())
}

/// Also gives the names of the loaded plugins that had a part in them.
fn make_plans(
    settings: &[(String, String)],
    folder: &Path,
    registry: &Registry,
) -> Result<(Vec<PlanText>, BTreeSet<String>)> {
    let is_loaded = |plugin: &str| {
        let mut parts = registry.all_parts().iter();
        parts.any(|part| part.plugin() == plugin && part.path().is_some())
    };
    let (made_with, settings): (Vec<_>, Vec<_>) =
        settings.iter().partition(|(key, _)| key == MADE_WITH);
    if let Some((_, plugin)) = made_with.iter().find(|(_, plugin)| !is_loaded(plugin)) {
        return Err(Error::input(format!(
            "it was made with the plugin {plugin:?}: give its library with --plugin, as a snapshot loads none by itself"
        )));
    }
    let (specs, options): (Vec<_>, Vec<_>) =
        (settings.into_iter().cloned()).partition(|(key, _)| key == INSTANCES);
    let specs = Vec::from_iter(specs.iter().map(|(_, spec)| resolved(spec, folder)));
    if specs.is_empty() {
        return Err(Error::input("it names no instances"));
    }
    let given = given(&options, folder)?;
    let recipe = open_recipe(given.recipe.as_deref().unwrap_or(DEFAULT_RECIPE))?;
    let recipe = given.changes().apply(&recipe)?;
    let packer = Packer::new(registry, &recipe).map_err(with_plugin_hint)?;
    let found = expand(&specs, &given.read_options()?)?;
    found.notes.iter().for_each(terminal::note);
    found.warnings.iter().for_each(terminal::warn);
    let mut context = RunContext::with_iterations(given.iterations.unwrap_or(ITERATIONS));
    context.seed = given.seed.unwrap_or(SEED);
    let bar = terminal::progress_bar(found.instances.len(), "runs");
    let mut plugins = BTreeSet::new();
    let plans = bar.wrap_iter(found.instances.into_iter()).map(|instance| {
        let (name, plan) = (instance.name, packer.pack(&instance.problem, &context));
        let plan = plan.map_err(|cause| with_plugin_hint(cause).within(&name))?;
        let parts = plan.run.iter().flat_map(|run| &run.parts);
        plugins.extend(
            parts
                .map(|part| part.plugin.clone())
                .filter(|name| is_loaded(name)),
        );
        let text = plan_text(&name, &plan);
        Ok(PlanText { name, text })
    });
    let plans: Result<_> = plans.collect();
    bar.finish_and_clear();
    Ok((plans?, plugins))
}

/// Reads the options of a snapshot in this folder.
fn given(options: &[(String, String)], folder: &Path) -> Result<Given> {
    let mut given = Given::default();
    for (key, value) in options {
        let spec = specs(KEPT).find(|spec| spec.name == key);
        let spec =
            spec.ok_or_else(|| Error::input(format!("--{key} is no option of a snapshot")))?;
        let taken = match key.as_str() {
            FLEET => given.take(spec, folder.join(value)),
            RECIPE if recipe_file(value).is_some() => given.take(spec, resolved(value, folder)),
            _ => given.take(spec, value),
        };
        taken.map_err(|cause| Error::input(format!("--{key} {value}: {cause}")))?;
    }
    Ok(given)
}

/// A part that cannot be found is most likely in a library that was not given again.
fn with_plugin_hint(error: PackError) -> Error {
    match error {
        PackError::Refused(cause)
            if cause.starts_with("unknown ") || cause.contains("is not loaded") =>
        {
            Error::input(format!(
                "{cause}; if it is a plugin's, give --plugin: a snapshot loads none by itself"
            ))
        }
        other => other.into(),
    }
}
