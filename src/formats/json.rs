//! Fibercut's own JSON: scenarios, plans and builds.

use crate::error::{Error, Result, refuse};
use crate::network::Network;
use crate::network::scenario::Scenario;
use crate::plan::Outcome;
use crate::plan::build::file::Build;
use crate::plan::file::Plan;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// Parses JSON, and names the field where that fails.
pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    let mut reader = serde_json::Deserializer::from_str(text.trim_start_matches('\u{feff}'));
    let value =
        serde_path_to_error::deserialize(&mut reader).map_err(|error| match error.path().to_string().as_str() {
            "." | "?" => Error::Input(error.inner().to_string()),
            path => Error::Input(format!("{path}: {}", error.inner())),
        })?;
    reader.end().map_err(|error| Error::Input(error.to_string()))?;
    Ok(value)
}

/// The same for a part of a file or link, whose lines and columns are no longer known.
pub fn parse_part<T: DeserializeOwned>(part: &serde_json::Value) -> Result<T> {
    parse(&part.to_string()).map_err(|error| {
        let text = error.to_string();
        Error::Input(text.rsplit_once(" at line 1 column").map_or(&*text, |(fault, _)| fault).into())
    })
}

/// Looked at first, since a newer file may have fields that would only confuse the message.
pub fn check_version(text: &str, known: RangeInclusive<u32>) -> Result<()> {
    #[derive(Deserialize)]
    struct Header {
        version: u64,
    }
    if !text.trim_start_matches('\u{feff}').trim_start().starts_with('{') {
        refuse!("expected a JSON object, which starts with `{{`");
    }
    let (oldest, newest) = known.into_inner();
    match serde_json::from_str(text.trim_start_matches('\u{feff}')) {
        Ok(Header { version }) if version > u64::from(newest) => {
            refuse!("version: {version} is newer than this Fibercut reads ({newest}); update Fibercut to open it")
        }
        Ok(Header { version }) if version < u64::from(oldest) => {
            refuse!("version: there is no version {version}; write {oldest}")
        }
        _ => Ok(()),
    }
}

/// Indented JSON with each node, fiber, lightpath and traffic row on one line.
pub fn readable(value: &impl Serialize) -> String {
    let compact = serde_json::to_string(value).unwrap_or_default();
    let (mut text, mut depth, mut quoted, mut escaped) = (String::new(), 0, false, false);
    let mut letters = compact.chars().peekable();
    while let Some(letter) = letters.next() {
        let is_mark = !quoted;
        (quoted, escaped) = (quoted != (letter == '"' && !escaped), letter == '\\' && !escaped);
        let (opens, closes) = (is_mark && "[{".contains(letter), is_mark && "]}".contains(letter));
        if closes {
            depth -= 1;
            if depth < 2 && !text.ends_with(['[', '{']) {
                text.extend(["\n", &" ".repeat(depth)]);
            }
        }
        text.push(letter);
        depth += usize::from(opens);
        let starts_item =
            (opens && !letters.peek().is_some_and(|next| "]}".contains(*next))) || (is_mark && letter == ',');
        if starts_item && depth <= 2 {
            text.extend(["\n", &" ".repeat(depth)]);
        } else if is_mark && ",:".contains(letter) {
            text.push(' ');
        }
    }
    text + "\n"
}

impl Scenario {
    /// Reads and checks a scenario.
    pub fn from_json(text: &str) -> Result<Self> {
        check_version(text, Self::VERSIONS)?;
        let scenario: Self = parse(text)?;
        Network::new(&scenario)?;
        Ok(scenario.versioned())
    }

    /// The scenario as [`Self::from_json`] reads it.
    pub fn to_json(&self) -> String {
        readable(self)
    }
}

impl Plan {
    /// Reads a plan. [`crate::verify`] tells whether it is valid.
    pub fn from_json(text: &str) -> Result<Self> {
        if is_build(text) {
            refuse!("this is a build, not a plan");
        }
        check_version(text, Self::VERSION..=Self::VERSION)?;
        parse(text)
    }

    /// The plan as [`Self::from_json`] reads it.
    pub fn to_json(&self) -> String {
        readable(self)
    }
}

/// Only a build has a cost.
fn is_build(text: &str) -> bool {
    let fields: BTreeMap<String, IgnoredAny> =
        serde_json::from_str(text.trim_start_matches('\u{feff}')).unwrap_or_default();
    fields.contains_key("cost") || fields.contains_key("cost_bound")
}

impl Build {
    /// Reads a build. [`Self::verify`] tells whether it is valid.
    pub fn from_json(text: &str) -> Result<Self> {
        check_version(text, Self::VERSION..=Self::VERSION)?;
        parse(text)
    }

    /// The build as [`Self::from_json`] reads it.
    pub fn to_json(&self) -> String {
        readable(self)
    }
}

impl Outcome {
    pub fn from_json(text: &str) -> Result<Self> {
        if is_build(text) { Build::from_json(text).map(Self::Build) } else { Plan::from_json(text).map(Self::Plan) }
    }
}
