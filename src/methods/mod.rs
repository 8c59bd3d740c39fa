//! The ways to make a plan. None looks inside another.

pub mod branch_exchange;
mod run;

use crate::clock::Deadline;
use crate::error::{Result, refuse};
use crate::network::Network;
use crate::plan::Scheme;
use crate::plan::file::Plan;
pub use run::{Progress, Run};
use serde::{Deserialize, Serialize};
use std::ops::ControlFlow;

/// How a plan is found.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The paper's branch exchange (Figs. 4 and 5), with `shortest` routing
    #[default]
    Heuristic,
}

impl Method {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Heuristic => "heuristic",
        }
    }
}

/// What to plan for, and how hard to try.
#[derive(Debug, Clone, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// How the plan survives a failure.
    pub scheme: Scheme,
    /// How it is found.
    #[serde(default)]
    pub method: Method,
    /// Seeds the search.
    #[serde(default = "Options::first_seed")]
    pub seed: u64,
    /// Seconds to use. With none, a run does a fixed amount of work and is reproducible.
    #[serde(default)]
    pub time_limit: Option<f64>,
}

impl Options {
    /// The default method for a scheme.
    pub fn new(scheme: Scheme) -> Self {
        Self { scheme, method: Method::default(), seed: Self::first_seed(), time_limit: None }
    }

    fn first_seed() -> u64 {
        1
    }

    pub(crate) fn deadline(&self) -> Result<Deadline> {
        if let Some(limit) = self.time_limit.filter(|limit| !(*limit > 0.0 && *limit <= 1e9)) {
            refuse!("time limit: {limit} is not a positive number of seconds");
        }
        Ok(Deadline::after(self.time_limit))
    }
}

pub type Observer<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

pub fn solve(network: &Network, options: &Options, observer: Observer<'_>) -> Result<Plan> {
    let mut run = Run::new(network, options, observer)?;
    if !run.is_over() {
        match options.method {
            Method::Heuristic => branch_exchange::solve(&mut run).map(drop)?,
        }
    }
    Ok(run.plan())
}
