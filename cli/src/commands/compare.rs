//! `moapack compare`.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::ProgressBar;
use moapack_formats::Source;
use moapack_formats::instances::{Instance, expand, files_of};
use moapack_framework::text::{counted, printable, suggestion};
use moapack_lab::{
    Analysis, BestKnown, Event, Format, Outcome, Plot, Record, Report, Results, Runner, Selection,
    Shard, Study, Sweep, Variants, Workers, find_variant,
};
use moapack_standard::options::values::{seconds, thread_count};
use moapack_standard::options::{BUDGET, PARTS, PROBLEM, specs};
use moapack_standard::{DEFAULT_RECIPE, DEFAULT_SEED, Outputs, open_recipes, recipe_file};

use super::arguments::{PluginArgs, Shared};
use crate::{Error, Program, Result, terminal};

const EXAMPLES: &str = "\
Examples:
  moapack compare br1-7:1-10 --recipe moa-paper,moa-blocks --time 0.3 -o report.html
  moapack compare br7:1-20 --sweep placement --iterations 500 --seeds 3
  moapack compare br7:1-20 --sweep merge.join=true,false --time 1
  moapack compare br1-10 --recipe a.toml,b.toml --shard 3/8 --results part3.jsonl
  moapack compare --report part*.jsonl --format markdown
  moapack compare --report results.jsonl --best-known best.csv -o table.tex --plot profile=profile.svg

Run the same command again to resume an interrupted study.";

const BY_NAME: [(&str, Format); 6] = [
    ("text", Format::Text),
    ("markdown", Format::Markdown),
    ("csv", Format::Csv),
    ("json", Format::Json),
    ("html", Format::Html),
    ("latex", Format::Latex),
];

/// The options that `--report` has no use for, besides those on parts.
#[rustfmt::skip]
const FOR_RUNS: [&str; 10] = ["recipes", "sweeps", "plugins", "seeds", "seed", "results", "shard", "jobs", "timeout", "retry_failed"];

/// Run several variants on the same instances with the same time limit, and rank them
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("seed", |seed| seed.help("The first seed; 1 by default")))]
#[command(mut_arg("threads", |threads| threads.help("The number of threads per run; 1 by default")))]
pub struct Compare {
    /// br7:1-20, br1-10, OR-Library files, problems, packing lists or folders of them
    #[arg(required_unless_present = "reports")]
    instances: Vec<PathBuf>,
    /// The recipes to compare, by name or file; can be repeated, or takes a list with commas
    #[arg(long = "recipe", value_name = "NAME|FILE.toml", value_delimiter = ',', default_value = DEFAULT_RECIPE, help_heading = "Parts")]
    recipes: Vec<String>,
    /// Try each recipe with every part of a SLOT, with SLOT=NAME,NAME or with SLOT.KEY=VALUE,VALUE;
    /// can be repeated, for all combinations
    #[arg(long = "sweep", value_name = "SWEEP", help_heading = "Parts")]
    sweeps: Vec<Sweep>,
    #[command(flatten)]
    options: Shared<{ PARTS | BUDGET }>,
    #[command(flatten)]
    plugins: PluginArgs,
    #[command(flatten)]
    overrides: Shared<PROBLEM>,
    /// How many seeds to run on each instance
    #[arg(long, value_name = "N", default_value = "1", help_heading = "Budget")]
    seeds: NonZero<u32>,
    /// The file that results are appended to, and resumed from
    #[arg(
        long,
        value_name = "FILE.jsonl",
        default_value = "moapack-results.jsonl",
        help_heading = "Running"
    )]
    results: PathBuf,
    /// Run only part I of N of the study, without a report
    #[arg(long, value_name = "I/N", conflicts_with_all = ["outputs", "plots", "format", "json"], help_heading = "Running")]
    shard: Option<Shard>,
    /// The number of runs in parallel
    #[arg(long, value_name = "N", default_value = "1", value_parser = thread_count, help_heading = "Running")]
    jobs: NonZero<usize>,
    /// The time after which a run counts as hung [default: twice --time and 10 s, or else 60 s without a new load]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Running")]
    timeout: Option<Duration>,
    /// Repeat the runs that are recorded as failed
    #[arg(long, help_heading = "Running")]
    retry_failed: bool,
    /// Run nothing, and report on these files; instances and a budget, if given, choose among them
    #[arg(long = "report", value_name = "FILE.jsonl", num_args = 1.., conflicts_with_all = specs(PARTS).map(|spec| spec.name).chain(FOR_RUNS), help_heading = "Report")]
    reports: Vec<PathBuf>,
    /// Write the report as .html, .md, .tex, .csv, .json or .txt, by file extension; can be repeated
    #[arg(short, long = "output", value_name = "FILE", help_heading = "Report")]
    outputs: Vec<PathBuf>,
    /// Write one plot as SVG. PLOT is time, iterations, class or profile; can be repeated
    #[arg(long = "plot", value_name = "PLOT=FILE.svg", value_parser = plot_file, help_heading = "Report")]
    plots: Vec<(Plot, PathBuf)>,
    /// Show the gap to the values in this file, which has the columns instance and fill, containers or cost
    #[arg(long, value_name = "FILE.csv", help_heading = "Report")]
    best_known: Option<PathBuf>,
    /// The form of the report on stdout
    #[arg(long, default_value = "text", value_parser = format_parser(), help_heading = "Report")]
    format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format", help_heading = "Report")]
    json: bool,
    /// Also show the minimum and maximum of fill and time
    #[arg(long, help_heading = "Report")]
    extremes: bool,
    /// Test the others against this variant only, and not every pair. Part of its name is enough
    #[arg(long, value_name = "VARIANT", help_heading = "Report")]
    baseline: Option<String>,
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(BY_NAME.map(|(name, _)| name)).map(|typed| {
        let found = BY_NAME.into_iter().find(|(name, _)| *name == typed);
        found.expect("clap admits these names only").1
    })
}

fn plot_file(typed: &str) -> Result<(Plot, PathBuf), String> {
    let (name, path) = typed
        .split_once('=')
        .ok_or("it must be PLOT=FILE.svg, such as profile=profile.svg")?;
    let plot = Plot::BY_NAME.iter().find(|(known, _)| *known == name);
    let unknown = || {
        format!(
            "there is no such plot: {}",
            suggestion(name, Plot::BY_NAME.iter().map(|plot| plot.0))
        )
    };
    Ok((plot.ok_or_else(unknown)?.1, path.into()))
}

/// What one output file holds.
#[derive(Clone, Copy)]
enum Content {
    Report(Format),
    Plot(Plot),
}

impl Compare {
    pub fn run(self) -> Result<()> {
        let mut inputs = files_of(&self.instances);
        inputs.extend(
            self.overrides
                .given
                .files_read()
                .chain(self.best_known.clone()),
        );
        inputs.extend(self.recipes.iter().filter_map(|it| recipe_file(it)));
        let results = std::slice::from_ref(&self.results);
        let read = [&inputs[..], &self.reports, results].concat();
        let outputs = self.outputs(&read)?;
        let best_known = self.best_known.as_ref().map(Source::open).transpose()?;
        let best_known = best_known.as_ref().map(BestKnown::read).transpose()?;
        let report = |records: &[Record]| self.report(records, best_known.as_ref(), &outputs);
        if !self.reports.is_empty() {
            return report(&self.stored_records()?);
        }
        let records = run_with_bar(&self.study(inputs)?)?;
        match self.shard {
            None => report(&records)?,
            Some(shard) => terminal::print_line(format_args!(
                "Shard {shard}: {} in {}. `moapack compare --report` reads the shards' files.",
                counted(records.len(), "result"),
                self.results.display(),
            ))?,
        }
        check_no_failure(&records)
    }

    fn outputs(&self, inputs: &[PathBuf]) -> Result<Outputs<Content>> {
        let formats = Vec::from_iter(
            Format::BY_ENDING
                .iter()
                .map(|&(ending, format)| (ending, Content::Report(format))),
        );
        let mut outputs = Outputs::check(&self.outputs, &formats, inputs)?;
        for (plot, path) in &self.plots {
            outputs.add(path, &[("svg", Content::Plot(*plot))], inputs)?;
        }
        Ok(outputs)
    }

    fn instances(&self) -> Result<Vec<Instance>> {
        let found = expand(&self.instances, &self.overrides.given.read_options()?)?;
        found.notes.iter().for_each(terminal::note);
        found.warnings.iter().for_each(terminal::warn);
        Ok(found.instances)
    }

    fn variants(&self) -> Result<Variants> {
        let (registry, recipes) = (self.plugins.registry()?, open_recipes(&self.recipes)?);
        let variants = Variants::swept(
            &registry,
            &recipes,
            &self.options.given.changes(),
            &self.sweeps,
        )?;
        variants.notes().iter().for_each(terminal::note);
        if let Some(name) = &self.baseline {
            find_variant(name, variants.names())?;
        }
        Ok(variants)
    }

    fn study(&self, inputs: Vec<PathBuf>) -> Result<Study> {
        let variants = self.variants()?;
        let seed = self.options.given.seed.unwrap_or(DEFAULT_SEED);
        let last_seed = seed.checked_add(u64::from(self.seeds.get() - 1));
        let last_seed = last_seed.ok_or_else(|| Error::input("--seed is too large for --seeds"))?;
        let program = Program::current()
            .map_err(|cause| Error::input(format!("cannot find the program's file: {cause}")))?;
        let mut workers = Workers::new(program.executable);
        workers.arguments.splice(..0, program.prefix);
        workers.timeout = self.timeout;
        let mut study = Study::new(variants, self.instances()?, self.options.given.budget());
        study.seeds = seed..=last_seed;
        study.shard = self.shard;
        study.runner = Runner::Workers(workers);
        study.code = Some(program.code);
        study.jobs = self.jobs;
        study.results = Some(self.results.clone());
        study.inputs = inputs;
        study.retry_failed = self.retry_failed;
        Ok(study)
    }

    fn stored_records(&self) -> Result<Vec<Record>> {
        if self.instances.is_empty() && !self.overrides.words.is_empty() {
            return Err(Error::input(
                "with --report, options on the problem only choose among results; name the instances too",
            ));
        }
        let mut results = Results::default();
        for file in &self.reports {
            results.read(file)?.iter().for_each(terminal::note);
        }
        let mut selection = Selection::default();
        selection.instances = self.instances()?;
        let given = &self.options.given;
        selection.limits =
            (given.time.is_some() || given.iterations.is_some()).then(|| given.budget());
        selection.threads = given.threads;
        let mut records = results.into_records();
        selection
            .apply(&mut records)
            .iter()
            .for_each(terminal::note);
        Ok(records)
    }

    fn report(
        &self,
        records: &[Record],
        best_known: Option<&BestKnown>,
        outputs: &Outputs<Content>,
    ) -> Result<()> {
        let analysis = Analysis::with_best_known(records, self.baseline.as_deref(), best_known)?;
        let mut report = Report::new(&analysis);
        report.extremes = self.extremes;
        let written = outputs.write(|content| match content {
            Content::Report(format) => Ok(report.render(format).into()),
            Content::Plot(plot) => Ok(report.plot(plot).into()),
        });
        let format = if self.json { Format::Json } else { self.format };
        written.and(terminal::print(report.render(format)))
    }
}

fn run_with_bar(study: &Study) -> Result<Vec<Record>> {
    let mut bar = ProgressBar::hidden();
    let records = study.run_with(|event| match event {
        Event::Note(note) => terminal::note(note),
        Event::Started(runs) => bar = terminal::progress_bar(runs, "runs"),
        Event::Finished(record) => {
            bar.set_message(printable(&record.instance.name));
            bar.inc(1);
        }
        _ => {}
    });
    bar.finish_and_clear();
    Ok(records?)
}

fn check_no_failure(records: &[Record]) -> Result<()> {
    let has_failed = |record: &&Record| matches!(record.outcome, Outcome::Failed { .. });
    let failed: Vec<&Record> = records.iter().filter(has_failed).collect();
    failed.first().map_or(Ok(()), |first| {
        Err(Error::plugin(format!(
            "{} of {} failed, first {} on {}; --retry-failed does them again",
            failed.len(),
            counted(records.len(), "run"),
            first.variant.name,
            first.instance.name,
        )))
    })
}
