//! Lessons: views with text, locks and goals. The page plays them, and the command line grades work on them.

pub mod goal;
#[cfg(any(feature = "cli", test, fuzzing))]
pub mod hand_in;
mod locks;
pub mod marking;

use crate::analysis::timing::Era;
use crate::error::{Result, refuse};
use crate::formats::json;
use crate::linked::Settings;
use crate::network::Network;
use crate::network::scenario::Scenario;
use goal::Goal;
pub use locks::Lock;
use serde::{Deserialize, Deserializer, Serialize, de};
use serde_json::{Value, json};

const MOST_STEPS: usize = 100;

/// The page has these too, and its menu gives their order.
#[cfg(feature = "cli")]
pub const BUILT_IN: &[(&str, &str)] = &[
    ("two-demands", include_str!("built_in/two-demands.json")),
    ("few-transceivers", include_str!("built_in/few-transceivers.json")),
    ("many-transceivers", include_str!("built_in/many-transceivers.json")),
    ("non-premium", include_str!("built_in/non-premium.json")),
    ("recovery", include_str!("built_in/recovery.json")),
    ("todays-routers", include_str!("built_in/todays-routers.json")),
    ("optics-or-ports", include_str!("built_in/optics-or-ports.json")),
    ("first-backup", include_str!("built_in/first-backup.json")),
    ("share-backups", include_str!("built_in/share-backups.json")),
    ("set-weights", include_str!("built_in/set-weights.json")),
];

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    version: u32,
    pub title: String,
    pub steps: Vec<LessonStep>,
}

/// It holds the page's whole state, so that a lesson can be entered anywhere.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct LessonStep {
    text: String,
    #[serde(deserialize_with = "scenario_or_built_in")]
    scenario: Scenario,
    #[serde(default, deserialize_with = "settings_with_era", skip_serializing_if = "Value::is_null")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "unknown"))]
    settings: Value,
    #[serde(default, skip_serializing_if = "Value::is_null")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "unknown"))]
    view: Value,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    lock: Vec<Lock>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub goal: Option<Goal>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    figure: Option<Inset>,
}

/// A figure beside a step's text.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
enum Inset {
    NonPremium,
    TableOne,
}

/// `builtin` names a built-in scenario, whose fields the others replace.
fn scenario_or_built_in<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Scenario, D::Error> {
    let mut given = serde_json::Map::deserialize(deserializer)?;
    let mut read = || {
        let mut whole = match given.remove("builtin") {
            Some(name) => json!(Scenario::builtin(&json::parse_part::<String>(&name)?)?),
            None => json!({}),
        };
        std::mem::take(&mut given).into_iter().for_each(|(name, value)| whole[name] = value);
        json::check_version(&whole.to_string(), Scenario::VERSIONS)?;
        json::parse_part(&whole).map(Scenario::versioned)
    };
    read().map_err(de::Error::custom)
}

/// `timing` may name a set of constants.
fn settings_with_era<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Value, D::Error> {
    let mut settings = Value::deserialize(deserializer)?;
    if let Some(timing) = settings.get_mut("timing").filter(|timing| timing.is_string()) {
        *timing = json!(json::parse_part::<Era>(timing).map_err(de::Error::custom)?.timing());
    }
    Ok(settings)
}

impl Lesson {
    const VERSION: u32 = 1;

    /// One that is still being written, as the page's address holds it.
    pub fn unfinished(text: &str) -> Result<Self> {
        json::check_version(text, Self::VERSION..=Self::VERSION)?;
        let lesson: Self = json::parse(text)?;
        if lesson.steps.len() > MOST_STEPS {
            refuse!("steps: a lesson has at most {MOST_STEPS}");
        }
        Ok(lesson)
    }

    pub fn from_json(text: &str) -> Result<Self> {
        let lesson = Self::unfinished(text)?;
        if lesson.steps.is_empty() {
            refuse!("steps: a lesson needs at least one");
        }
        for (index, step) in lesson.steps.iter().enumerate() {
            let place = |field: &str| format!("steps[{index}].{field}");
            Network::new(&step.scenario).map_err(|error| error.within(&place("scenario")))?;
            Settings::read(&step.settings).map_err(|error| error.within(&place("settings")))?;
            step.goal.iter().try_for_each(Goal::check).map_err(|error| error.within(&place("goal")))?;
        }
        Ok(lesson)
    }
}
