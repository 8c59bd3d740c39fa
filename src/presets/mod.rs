//! The built-in scenarios.

use crate::error::{Result, refuse};
use crate::network::scenario::Scenario;

const PRESETS: &[(&str, &str)] = &[
    ("ring11", include_str!("ring11.json")),
    ("ring4", include_str!("ring4.json")),
    ("ring5", include_str!("ring5.json")),
    ("two-demands", include_str!("two-demands.json")),
    ("wdm-beats-ip", include_str!("wdm-beats-ip.json")),
    // From TopoHub; see LICENSE-topohub.
    ("nsfnet", include_str!("nsfnet.json")),
    ("polska", include_str!("polska.json")),
    ("nobel-germany", include_str!("nobel-germany.json")),
    ("nobel-eu", include_str!("nobel-eu.json")),
    ("germany50", include_str!("germany50.json")),
];

pub fn names() -> Vec<&'static str> {
    PRESETS.iter().map(|(name, _)| *name).collect()
}

impl Scenario {
    /// A built-in scenario, such as `ring11`, the paper's network. The error lists the others.
    pub fn builtin(name: &str) -> Result<Self> {
        match PRESETS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, text)) => Self::from_json(text),
            None => refuse!("{name:?} is not a built-in scenario; those are {}", names().join(", ")),
        }
    }
}
