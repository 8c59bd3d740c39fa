//! What a step asks for, and what a student gives in answer.

use crate::error::{Result, refuse};
use crate::network::scenario::Scenario;
use crate::plan::Scheme;
use crate::plan::build::file::Build;
use crate::plan::file::Lightpath;
use crate::plan::policy::Routing;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase", deny_unknown_fields)]
pub enum Goal {
    Alpha {
        scheme: Scheme,
        at_least: f64,
    },
    /// While all of the traffic is carried.
    Wavelengths {
        scheme: Scheme,
        at_most: usize,
    },
    Cost {
        scheme: Scheme,
        below: f64,
    },
    /// A figure that Fibercut works out, `within` a share of it.
    Predict {
        scheme: Scheme,
        of: Quantity,
        within: f64,
    },
    /// A number that the lesson gives.
    Number {
        value: f64,
        within: f64,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Quantity {
    Alpha,
    /// The mean over all cuts, in ms.
    Recovery,
    Wavelengths,
    Cost,
}

/// A student's answers, by step.
#[derive(Debug, Clone, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
pub struct Work {
    pub name: String,
    /// The title of the lesson.
    pub lesson: String,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "(Attempt | null)[]"))]
    pub answers: Vec<Option<Attempt>>,
}

/// It holds no figure that is believed: lightpaths are measured, and a build is verified.
#[derive(Debug, Clone, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
pub struct Attempt {
    /// If missing, it is the step's own.
    pub scenario: Option<Scenario>,
    pub routing: Routing,
    pub lightpaths: Vec<Lightpath<String>>,
    pub build: Option<Build>,
    pub guess: Option<f64>,
}

impl Goal {
    pub fn check(&self) -> Result<()> {
        match *self {
            Self::Alpha { at_least, .. } if at_least <= 0.0 => refuse!("at_least: {at_least} is not above 0"),
            Self::Wavelengths { at_most: 0, .. } => refuse!("at_most: no traffic fits in 0 wavelengths"),
            Self::Cost { below, .. } if below <= 0.0 => refuse!("below: {below} is not above 0"),
            Self::Predict { within, .. } | Self::Number { within, .. } if !(0.0..=1.0).contains(&within) => {
                refuse!("within: {within} is not a share from 0 to 1")
            }
            Self::Predict { scheme, of: Quantity::Recovery, .. } if !scheme.rules().survives() => {
                refuse!("scheme: with {} nothing recovers", scheme.rules().name)
            }
            Self::Predict { scheme, of: Quantity::Wavelengths, .. } if scheme.rules().restores() => {
                refuse!("scheme: wavelengths are not assigned for {}", scheme.rules().name)
            }
            _ => Ok(()),
        }
    }
}
