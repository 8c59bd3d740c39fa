//! Fibercut plans IP-over-WDM networks that must survive a fiber cut.
//!
//! It finds the load factor α, the greatest multiple of a traffic matrix that is still carried
//! after any one failure, together with a bound that no plan can beat.
//!
//! ```
//! use fibercut::{Options, Scenario, Scheme};
//!
//! let scenario = Scenario::builtin("ring11")?.with_wavelengths(8);
//! let plan = fibercut::plan(&scenario, &Options::new(Scheme::Ip))?;
//! assert!(0.0 < plan.alpha && plan.alpha <= plan.bound);
//! fibercut::verify(&scenario, &plan)?;
//! # Ok::<(), fibercut::Error>(())
//! ```

// Without the command line, what serves only it is unused. The default build finds real dead code.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod analysis;
mod bounds;
mod claims;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod clock;
mod drafting;
mod error;
mod formats;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod lessons;
mod linked;
mod lp;
mod methods;
mod network;
mod packing;
mod plan;
mod presets;
mod random;
mod recipe;
mod routing;
mod sorting;
#[cfg(test)]
mod testing;
mod tolerance;
mod tuning;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod words;

pub use analysis::availability::{Availability, Reliability};
pub use analysis::fast_reroute::FastReroute;
pub use analysis::recovery::{FiberRecovery, Recovery};
pub use analysis::routes::Routes;
pub use analysis::timing::Timing;
pub use analysis::upgrades::{Needed, Upgrade, Upgrades};
pub use bounds::Bounds;
pub use claims::Verification;
pub use error::Error;
pub use methods::assign::Assignment;
pub use methods::{Method, Options, Progress};
pub use network::builder::ScenarioBuilder;
pub use network::equipment::{Equipment, Mode, Transponder};
pub use network::scenario::{Fiber, Node, RiskGroup, Scenario, Transceivers};
pub use network::traffic::Pattern;
pub use plan::build::file::{Build, Circuit, CostParts, Segment};
pub use plan::file::{Leg, Lightpath, Plan, Status};
pub use plan::policy::{Reroute, Routing};
pub use plan::{Limit, Scheme};
pub use routing::tunnels::Tunnel;

use network::Network;
use plan::Deployment;
use std::ops::ControlFlow;

/// Finds a verified plan. A scenario that allows none gives [`Status::NoPlan`], not an error.
pub fn plan(scenario: &Scenario, options: &Options) -> Result<Plan, Error> {
    plan_with_progress(scenario, options, methods::unobserved)
}

/// As [`plan()`], and tells `observer` of progress and of each better plan.
/// If it breaks, the best plan so far is returned.
pub fn plan_with_progress(
    scenario: &Scenario,
    options: &Options,
    mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Plan, Error> {
    recipe::plan(&Network::new(scenario)?, options, &mut observer)
}

/// Gives each pair its traffic, rounded up, as direct lightpaths, in as few wavelengths as it can.
/// The scenario's own number of wavelengths plays no part.
pub fn assign(scenario: &Scenario, options: &Options) -> Result<Assignment, Error> {
    methods::assign::assign(scenario, options, &mut methods::unobserved)
}

/// Finds what to buy from the scenario's catalogue so that all traffic survives any one failure, at the least cost.
/// A scenario that allows no build gives [`Status::NoPlan`] and the reason, not an error.
pub fn dimension(scenario: &Scenario, options: &Options) -> Result<Build, Error> {
    methods::dimension::dimension(scenario, options, &mut |_, _| ControlFlow::Continue(()))
}

/// Upper bounds on α, each with the cut or node that sets it.
pub fn bounds(scenario: &Scenario) -> Result<Bounds, Error> {
    Ok(bounds::all(&Network::new(scenario)?))
}

/// Checks a plan's routes, wavelengths and transceivers, and works out each of its claims again: the load
/// factors, the bound with its reason, and the status. One that fails or cannot be confirmed is [`Error::InvalidPlan`].
pub fn verify(scenario: &Scenario, plan: &Plan) -> Result<Verification, Error> {
    claims::verify(&Network::new(scenario)?, plan, None)
}

/// The paths that deliver a plan's load factor after the `cuts`, which are indices into the fibers and may be none.
pub fn routes(scenario: &Scenario, plan: &Plan, cuts: &[usize]) -> Result<Routes, Error> {
    analysis::routes::routes(&Deployment::of_plan(Network::new(scenario)?, plan)?, cuts)
}

/// How fast a plan recovers from the cut of each fiber.
pub fn recovery(scenario: &Scenario, plan: &Plan, timing: &Timing) -> Result<Recovery, Error> {
    analysis::recovery::by_fiber(&Deployment::of_plan(Network::new(scenario)?, plan)?, timing)
}

/// A plan's expected losses at `alpha`, or at its own load factor, over single and double failures.
pub fn availability(
    scenario: &Scenario,
    plan: &Plan,
    alpha: Option<f64>,
    reliability: &Reliability,
) -> Result<Availability, Error> {
    analysis::availability::availability(&Deployment::of_plan(Network::new(scenario)?, plan)?, alpha, reliability)
}

/// The fewest wavelengths that guarantee the load factor `target`.
pub fn fewest_wavelengths(scenario: &Scenario, options: &Options, target: f64) -> Result<Needed, Error> {
    analysis::upgrades::fewest_wavelengths(scenario, options, target)
}

/// Which one new fiber or extra transceiver raises the load factor most.
pub fn upgrades(scenario: &Scenario, options: &Options) -> Result<Upgrades, Error> {
    analysis::upgrades::rank(scenario, options, &mut methods::unobserved)
}

/// The same checks and analyses as for a plan. A build's load factor is 1.
impl Build {
    /// Checks its routes, reach and slots, that all traffic fits after each failure, its costs, and its bound.
    pub fn verify(&self, scenario: &Scenario) -> Result<Verification, Error> {
        claims::build::verify(scenario, self)
    }

    /// As [`routes`].
    pub fn routes(&self, scenario: &Scenario, cuts: &[usize]) -> Result<Routes, Error> {
        analysis::routes::routes(&Deployment::of_build(scenario, self)?, cuts)
    }

    /// As [`recovery`].
    pub fn recovery(&self, scenario: &Scenario, timing: &Timing) -> Result<Recovery, Error> {
        analysis::recovery::by_fiber(&Deployment::of_build(scenario, self)?, timing)
    }

    /// As [`availability`].
    pub fn availability(
        &self,
        scenario: &Scenario,
        alpha: Option<f64>,
        reliability: &Reliability,
    ) -> Result<Availability, Error> {
        analysis::availability::availability(&Deployment::of_build(scenario, self)?, alpha, reliability)
    }
}

/// Reads a catalogue from JSON, or from a table or workbook with a row for each mode.
/// What a table does not say, such as the price of a port, is as in the built-in catalogue.
pub fn import_catalogue(bytes: &[u8]) -> Result<Equipment, Error> {
    formats::import::catalogue::read(bytes, &Equipment::default())
}

/// Reads a network file in any format that Fibercut knows, with the default for each open choice.
/// The notes say what was assumed or left out.
pub fn import(bytes: &[u8]) -> Result<(Scenario, Vec<String>), Error> {
    let file = formats::import::File { name: "network", bytes };
    let import = formats::import::import(file.into(), &Default::default(), &mut Default::default())?;
    // A scenario file is taken as it is.
    let notes = if import.counts.format == "fibercut" { Vec::new() } else { import.counts.notes.texts() };
    Ok((import.scenario, notes))
}
