//! The outcome of asking a method for one value of α.

use crate::error::Result;
use crate::network::Network;
use crate::plan::verify::{Usage, check_design};
use crate::plan::{Design, Rules};
use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum TrialOutcome {
    Feasible,
    /// Proved to have no solution.
    Infeasible,
    /// The budget ran out.
    Undecided,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Trial {
    pub alpha: f64,
    pub outcome: TrialOutcome,
    /// What the verified solution takes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub usage: Option<Usage>,
    /// Why there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

impl Trial {
    pub fn carried(network: &Network, rules: Rules, alpha: f64, design: &Design) -> Result<Self> {
        Ok(Self {
            alpha,
            outcome: TrialOutcome::Feasible,
            usage: Some(check_design(network, rules, design)?),
            reason: None,
        })
    }

    pub fn without_plan(alpha: f64, outcome: TrialOutcome, reason: &str) -> Self {
        Self { alpha, outcome, usage: None, reason: Some(reason.into()) }
    }
}
