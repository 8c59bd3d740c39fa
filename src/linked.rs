//! The page's settings, as a link or a lesson brings them.

use crate::analysis::availability::Reliability;
use crate::analysis::timing::Timing;
use crate::error::Result;
use crate::formats::json;
use crate::network::scenario::Scenario;
use crate::plan::Scheme;
use crate::plan::build::file::Build;
use crate::plan::file::{Lightpath, Plan};
use crate::recipe::settings::Search;
use crate::recipe::sweep::{is_swept_unasked, wavelengths_for};
use serde::Deserialize;
use serde_json::Value;
use std::collections::BTreeMap;

/// What bears on the numbers. The rest of a link's settings is for the page alone.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Settings {
    #[serde(skip)]
    pub search: Search,
    pub timing: Timing,
    pub reliability: Reliability,
    pub planning: Planning,
    include: Include,
    /// Plans and builds from files, which stand in for computed ones.
    pub opened: BTreeMap<Scheme, Plan>,
    pub builds: BTreeMap<Scheme, Build>,
    /// The lightpaths that were drawn by hand.
    pub designs: BTreeMap<Scheme, Vec<Lightpath<String>>>,
}

#[derive(Default, Deserialize)]
pub struct Planning {
    /// The load factor for availability.
    pub alpha: Option<f64>,
}

#[derive(Default, Deserialize)]
struct Include {
    sweep: Option<bool>,
}

impl Settings {
    pub fn read(settings: &Value) -> Result<Self> {
        if settings.is_null() {
            return Ok(Self::default());
        }
        Ok(Self { search: json::parse_part(settings)?, ..json::parse_part(settings)? })
    }

    /// The values of W that the page sweeps, if it does.
    pub fn sweep(&self, scenario: &Scenario) -> Option<Vec<usize>> {
        self.include
            .sweep
            .unwrap_or_else(|| is_swept_unasked(scenario))
            .then(|| wavelengths_for(scenario.wavelengths, self.search.routing))
    }

    /// Those below the scenario's own, whose plans the page's plan for `scheme` may go on from.
    pub fn smaller(&self, scenario: &Scenario, scheme: Scheme) -> Vec<usize> {
        let swept = self.sweep(scenario).filter(|_| Scheme::PAPERS.contains(&scheme));
        swept.into_iter().flatten().filter(|&count| count < scenario.wavelengths).collect()
    }
}
