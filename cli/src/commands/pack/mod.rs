//! `moapack pack`.

mod each;
#[cfg(unix)]
mod hang_up;
mod trace;
mod watch;

use std::time::Instant;

use clap::Args;
use moapack_formats::json;
use moapack_framework::host::Packer;
use moapack_framework::model::Plan;
use moapack_framework::text::counted;
use moapack_standard::options::{BUDGET, EACH, PARTS, RECIPE, RUN};
use moapack_standard::{
    DEFAULT_RECIPE, PackOptions, PlanFormat, check_required, open_recipe, recipe_file,
};

use super::arguments::{InputArgs, OutputArgs, PluginArgs, Shared};
use crate::{Result, terminal};

const EXAMPLES: &str = "\
Examples:
  moapack pack br7:1
  moapack pack order.xlsx --container 40hc --count unlimited -o plan.html
  moapack pack order.xlsx --pallet eur-pallet:1600mm --container 40hc --count unlimited -o plan.html
  moapack pack changed.xlsx --container 40hc --count unlimited --keep plan.json -o plan.json
  moapack pack orders.csv --each Order --articles articles.csv --fleet cartons.csv --count unlimited -o parcels.xlsx
  moapack pack problem.json --time 0.5 --json
  moapack pack br7:1 --recipe moa-paper --iterations 1000 --seed 7
  moapack pack br7:1 --plugin libmine.so --placement mine

--time covers the whole command. Ctrl-C writes the best plan so far; a second one quits.";

/// Make a load plan and print its summary
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("each", |each| each.conflicts_with_all(["trace", "keep", "name"])))]
pub struct Pack {
    #[command(flatten)]
    outputs: OutputArgs,
    /// Print the plan as JSON, in place of the summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    trace: trace::TraceArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    options: Shared<{ BUDGET | RECIPE | PARTS | RUN | EACH }>,
    #[command(flatten)]
    plugins: PluginArgs,
}

impl Pack {
    pub fn run(self, started: Instant) -> Result<()> {
        let mut inputs = self.input.files();
        inputs.extend(recipe_file(self.recipe()));
        if let Some(heading) = &self.options.given.each {
            return self.run_each(heading, &inputs);
        }
        let outputs = self.outputs.check(&inputs)?;
        let mut options = self.options()?;
        let tracing = self.trace.begin(&inputs, &mut options)?;
        options.start = Some(started);
        let printed_format = self.json.then_some(PlanFormat::Json);
        options.reserve_for = outputs.formats().chain(printed_format).collect();
        let reading = self.input.load(self.outputs.paths(), 0)?;
        let warnings: Vec<String> = reading.warnings.iter().map(ToString::to_string).collect();
        let prints_json = self.json;
        let deliver = move |plan: &mut Plan| {
            plan.warnings.clone_from(&warnings);
            // Neither a file nor stdout that fails may cost the user the other.
            let written = outputs.write_plan(plan);
            let printed = match prints_json {
                true => terminal::print(json::plan_to_json(plan)),
                false => print_summary(plan),
            };
            written.and(printed)
        };
        let mut plan = watch::pack(&reading.problem, options, deliver.clone())?;
        deliver(&mut plan)?;
        tracing.map_or(Ok(()), |tracing| tracing.write(&reading.problem))?;
        check_required(&plan)
    }

    fn recipe(&self) -> &str {
        (self.options.given.recipe.as_deref()).unwrap_or(DEFAULT_RECIPE)
    }

    fn options(&self) -> Result<PackOptions> {
        let (given, mut options) = (&self.options.given, PackOptions::default());
        given.limit(&mut options);
        options.recipe = given.changes().apply(&open_recipe(self.recipe())?)?;
        options.keep = given.kept_plan()?;
        options.registry = self.plugins.registry()?;
        // A mistyped part is reported before a long input is read.
        Packer::new(&options.registry, &options.recipe)?;
        Ok(options)
    }
}

fn print_summary(plan: &Plan) -> Result<()> {
    terminal::print(moapack_report::summary(plan))?;
    plan.run.iter().try_for_each(|run| {
        terminal::print_line(format_args!(
            "Recipe {}, seed {}, {}.",
            run.recipe,
            run.seed,
            counted(run.iterations, "iteration"),
        ))
    })
}
