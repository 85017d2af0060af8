//! The options that the commands share with HTTP and Python.

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use moapack_standard::options::{BUDGET, EACH, Given, Kind, PROBLEM, READING, RUN, Spec, specs};

/// Those of some groups.
#[derive(Clone, Debug, Default)]
pub struct Shared<const GROUPS: u16> {
    pub given: Given,
    /// Each option's name and its value as typed, in a form that a file can keep.
    pub words: Vec<(String, String)>,
}

impl<const GROUPS: u16> Args for Shared<GROUPS> {
    fn augment_args(command: Command) -> Command {
        command.args(specs(GROUPS).map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

fn argument(spec: &'static Spec) -> Arg {
    let flag = Arg::new(spec.name).long(spec.name).help(spec.help);
    let flag = flag.help_heading(match spec.group {
        PROBLEM => "Problem",
        READING | EACH => "Reading",
        RUN => "Options",
        group if group & BUDGET != 0 => "Budget",
        _ => "Parts",
    });
    let option = (flag
        .clone()
        .value_name(spec.value)
        .allow_negative_numbers(true))
    .value_parser(OsStringValueParser::new().try_map(|value| Given::default().take(spec, value)));
    match spec.kind {
        Kind::Flag => flag.action(ArgAction::SetTrue),
        Kind::Choice(words) => option
            .value_parser(PossibleValuesParser::new(words))
            .ignore_case(true),
        Kind::Texts | Kind::Pairs => option
            .action(ArgAction::Append)
            .help(format!("{}; can be repeated", spec.help)),
        _ => option,
    }
}

impl<const GROUPS: u16> FromArgMatches for Shared<GROUPS> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut shared = Self::default();
        for spec in specs(GROUPS) {
            for value in matches.get_raw(spec.name).into_iter().flatten() {
                (shared.given.take(spec, value)).map_err(|cause| {
                    clap::Error::raw(clap::error::ErrorKind::InvalidValue, cause)
                })?;
                (shared.words).push((spec.name.into(), value.to_string_lossy().into()));
            }
        }
        Ok(shared)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|updated| *self = updated)
    }
}
