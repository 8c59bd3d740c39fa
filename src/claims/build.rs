//! Holds everything that a build claims against what can be computed again.

use super::are_equal;
use super::load::{Claim, Depth, Verification, carried};
use crate::bounds::cost;
use crate::error::{Error, Result};
use crate::network::Network;
use crate::network::scenario::Scenario;
use crate::plan::Limit;
use crate::plan::build::bill::Bill;
use crate::plan::build::file::{Build, CostParts, status_of};
use crate::plan::build::lightpaths;
use crate::plan::build::verify::{circuits_of, network_of, usage_of};
use crate::plan::file::Status;
use crate::plan::verify::{Usage, reject};
use crate::tolerance::meets;

pub fn verify(scenario: &Scenario, build: &Build) -> Result<Verification> {
    examine(scenario, build, Depth::Report)
}

/// The same verdict, sooner.
pub fn check(scenario: &Scenario, build: &Build) -> Result<()> {
    examine(scenario, build, Depth::Verdict).map(drop)
}

fn examine(scenario: &Scenario, build: &Build, depth: Depth) -> Result<Verification> {
    if build.status == Status::NoPlan {
        return verify_none(&network_of(scenario, build)?, build);
    }
    let ((network, circuits), rules) = (circuits_of(scenario, build)?, build.scheme.rules());
    let Some((cost, bound)) = build.cost.zip(build.cost_bound) else {
        reject!("cost: a build needs `cost` and `cost_bound`, unless its status is `no-plan`")
    };
    check_costs(build, cost, &Bill::new(&network, rules, &circuits))?;
    if !(bound >= 0.0 && meets(cost, bound)) {
        reject!("cost_bound: {bound} is not between 0 and the build's own cost, {cost}");
    }
    if build.status != Status::Feasible && build.status != status_of(cost, bound) {
        reject!("status: a build that costs {cost}, with a bound of {bound}, is no more than `feasible`");
    }
    let shortfall = |alpha: f64, when: &str| {
        Error::InvalidPlan(format!("lightpaths: they carry only {alpha} of the traffic {when}"))
    };
    let (design, usage) = (lightpaths(&network, &circuits), usage_of(&network, rules, &circuits)?);
    let claim = Claim { alpha: f64::from(network.has_traffic()), routing: build.routing, depth };
    let report = carried(&network, rules, &design, claim, usage, shortfall)?;
    check_bound(&network, build, bound).map(|()| report)
}

fn check_costs(build: &Build, cost: f64, bill: &Bill) -> Result<()> {
    if !are_equal(cost, bill.total()) {
        reject!("cost: it claims {cost} but its equipment costs {}", bill.total());
    }
    let figures = |CostParts { transponders, regenerators, backups, ports }| {
        [("transponders", transponders), ("regenerators", regenerators), ("backups", backups), ("ports", ports)]
    };
    for ((name, claim), (_, cost)) in build.parts.into_iter().flat_map(figures).zip(figures(bill.parts())) {
        if !are_equal(claim, cost) {
            reject!("parts.{name}: it claims {claim} but they cost {cost}");
        }
    }
    Ok(())
}

fn words(limit: &Limit) -> Limit {
    Limit { value: 0.0, ..limit.clone() }
}

fn check_bound(network: &Network, build: &Build, bound: f64) -> Result<()> {
    let floors = cost::floors_up_to(network, build.scheme.rules(), bound);
    let greatest = floors.iter().map(|floor| floor.value).fold(0.0, f64::max);
    if !meets(greatest, bound) {
        reject!("cost_bound: {bound} cannot be confirmed; the greatest that Fibercut proves is {greatest}");
    }
    let is_proved = |claim: &Limit| {
        are_equal(claim.value, bound)
            && floors.iter().any(|floor| meets(floor.value, bound) && words(floor) == words(claim))
    };
    match build.limit.as_ref().filter(|claim| !is_proved(claim)) {
        Some(claim) => {
            reject!("limit: it cannot be confirmed that the bound {bound} is set by {} as stated", claim.place)
        }
        None => Ok(()),
    }
}

/// A result without a build claims a bound, or else that there can be none.
fn verify_none(network: &Network, build: &Build) -> Result<Verification> {
    if build.cost.is_some() || build.parts.is_some() || !build.lightpaths.is_empty() {
        reject!("status: `no-plan` goes with no cost and no lightpaths");
    }
    match (build.cost_bound, &build.limit) {
        (Some(bound), _) => check_bound(network, build, bound)?,
        (None, Some(claim)) if cost::is_obstacle(network, build.scheme.rules(), claim) => {}
        (None, _) => reject!("limit: it cannot be confirmed that this rules out every build"),
    }
    let (routing, usage) = (build.routing, Usage::default());
    Ok(Verification { routing, alpha: 0.0, alpha_before: 0.0, after: Vec::new(), exact: true, usage })
}
