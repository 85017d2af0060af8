//! Options together with the words that they were typed as.

use clap::{ArgMatches, Args, Command, FromArgMatches};

/// The options of `T`, in a form that a file can keep.
#[derive(Clone, Debug)]
pub struct Typed<T> {
    pub parsed: T,
    /// Each long option without its dashes, and its value. Defaults are among them.
    pub words: Vec<(String, String)>,
}

impl<T: Args> Typed<T> {
    /// Reads [`words`](Self::words) again. Any that is no option of `T` is an error.
    pub fn from_words(words: &[(String, String)]) -> Result<Self, clap::Error> {
        let options = words.iter().map(|(key, value)| format!("--{key}={value}"));
        let command = Self::augment_args(Command::default().no_binary_name(true));
        Self::from_arg_matches(&command.try_get_matches_from(options)?)
    }
}

impl<T: Args> FromArgMatches for Typed<T> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut words = Vec::new();
        for option in T::augment_args(Command::default()).get_arguments() {
            let values = matches.get_raw(option.get_id().as_str()).into_iter();
            let named = option.get_long().into_iter().cycle().zip(values.flatten());
            words.extend(named.map(|(key, value)| (key.into(), value.to_string_lossy().into())));
        }
        let parsed = T::from_arg_matches(matches)?;
        Ok(Self { parsed, words })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|updated| *self = updated)
    }
}

impl<T: Args> Args for Typed<T> {
    fn augment_args(command: Command) -> Command {
        T::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        T::augment_args_for_update(command)
    }
}
