//! A plan or a build, where either will do.

use super::build::file::Build;
use super::file::Plan;
use super::policy::Routing;
use super::{Deployment, Scheme};
use crate::error::Result;
use crate::network::Network;
use crate::network::scenario::Scenario;

pub enum Outcome {
    Plan(Plan),
    Build(Build),
}

impl Outcome {
    pub fn scheme(&self) -> Scheme {
        match self {
            Self::Plan(plan) => plan.scheme,
            Self::Build(build) => build.scheme,
        }
    }

    pub fn routing(&self) -> Routing {
        match self {
            Self::Plan(plan) => plan.routing,
            Self::Build(build) => build.routing,
        }
    }

    /// What it is called in a sentence.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Plan(_) => "plan",
            Self::Build(_) => "build",
        }
    }

    pub fn deployed(&self, scenario: &Scenario) -> Result<Deployment> {
        match self {
            Self::Plan(plan) => Deployment::of_plan(Network::new(scenario)?, plan),
            Self::Build(build) => Deployment::of_build(scenario, build),
        }
    }
}
