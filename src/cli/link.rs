//! Flags that take the place of what a link's settings say.

use crate::Timing;
use crate::analysis::timing::Era;
use crate::error::Result;
use crate::formats::json;
use crate::linked::Settings;
use clap::parser::ValueSource;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

#[derive(clap::Args)]
pub struct TimingArgs {
    /// The set of constants that the other flags change [default: paper]
    #[arg(long, value_name = "SET")]
    timings: Option<Era>,
    #[command(flatten)]
    constants: Typed<Timing>,
}

impl TimingArgs {
    /// Flags come first, then a named set, then a link's constants.
    pub fn over(&self, link: Option<&Settings>) -> Result<Timing> {
        self.constants.over(self.timings.map(Era::timing).or(link.map(|link| link.timing)))
    }
}

/// A group of flags that remembers which of them were typed.
pub struct Typed<T> {
    values: T,
    typed: Vec<String>,
}

impl<T: Serialize + DeserializeOwned> Typed<T> {
    /// `base`, with the typed flags in place of its own values.
    pub fn over(&self, base: Option<T>) -> Result<T> {
        let values = json!(self.values);
        let mut merged = base.map_or_else(|| values.clone(), |base| json!(base));
        for name in self.typed.iter().filter(|name| values.get(name).is_some()) {
            merged[name] = values[name].clone();
        }
        json::parse(&merged.to_string())
    }
}

impl<T: clap::FromArgMatches> clap::FromArgMatches for Typed<T> {
    fn from_arg_matches(matches: &clap::ArgMatches) -> std::result::Result<Self, clap::Error> {
        let typed = matches.ids().filter(|id| matches.value_source(id.as_str()) == Some(ValueSource::CommandLine));
        Ok(Self { values: T::from_arg_matches(matches)?, typed: typed.map(ToString::to_string).collect() })
    }

    fn update_from_arg_matches(&mut self, matches: &clap::ArgMatches) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|updated| *self = updated)
    }
}

impl<T: clap::Args> clap::Args for Typed<T> {
    fn augment_args(command: clap::Command) -> clap::Command {
        T::augment_args(command)
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        T::augment_args_for_update(command)
    }
}
