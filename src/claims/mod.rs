//! Holds everything that a plan claims against what can be computed again. What cannot be confirmed is a fault.

pub mod build;
mod load;

use crate::bounds;
use crate::clock::Deadline;
use crate::error::Result;
use crate::methods::ilp::proof::{self, Proof};
use crate::network::Network;
use crate::network::scenario::Scenario;
use crate::plan::file::{Plan, Status, gap_between};
use crate::plan::policy::Policy;
use crate::plan::verify::{design_of, reject};
use crate::plan::{Design, Outcome};
use crate::routing::evaluate;
use crate::tolerance::{SAME_ALPHA, meets};
use load::Depth;
pub use load::Verification;

/// `proof_time` is the seconds allowed for repeating an ILP's proof, in place of a fixed amount of work.
pub fn verify(network: &Network, plan: &Plan, proof_time: Option<f64>) -> Result<Verification> {
    let design = design_of(network, plan)?;
    let report = check_figures(network, plan, &design, Depth::Report)?;
    if plan.status == Status::OptimalForModel {
        match proof::repeat(network, plan, &design, proof_time)? {
            Proof::Holds => {}
            Proof::Beaten(alpha) => {
                reject!("status: it is not `optimal-for-model`, since another solution carries {alpha}")
            }
            Proof::Undecided => reject!(
                "status: `optimal-for-model` cannot be confirmed, since the proof did not end; \
                 `fibercut verify --time-limit` gives it longer"
            ),
        }
    }
    Ok(report)
}

/// As [`verify`], for a plan or a build.
pub fn verify_either(scenario: &Scenario, outcome: &Outcome, proof_time: Option<f64>) -> Result<Verification> {
    match outcome {
        Outcome::Plan(plan) => verify(&Network::new(scenario)?, plan, proof_time),
        Outcome::Build(build) => build::verify(scenario, build),
    }
}

/// All that [`verify_either`] checks but an ILP's proof, which may take long.
pub fn check(scenario: &Scenario, outcome: &Outcome) -> Result<()> {
    match outcome {
        Outcome::Plan(plan) => {
            let network = Network::new(scenario)?;
            check_figures(&network, plan, &design_of(&network, plan)?, Depth::Verdict).map(drop)
        }
        Outcome::Build(build) => build::check(scenario, build),
    }
}

/// A plan from outside, ready to be shown at once: with the tightest bound, and without an ILP's proof.
pub fn adopt(network: &Network, plan: Plan) -> Result<Plan> {
    let design = design_of(network, &plan)?;
    check_figures(network, &plan, &design, Depth::Verdict)?;
    let alpha_shortest = Some(shortest_alpha(network, &plan, &design)?);
    let limit = bounds::tightest(network, plan.scheme.rules(), Deadline::NEVER);
    Plan { status: Status::Feasible, alpha_shortest, ..plan }.bounded_by(limit)
}

fn check_figures(network: &Network, plan: &Plan, design: &Design, depth: Depth) -> Result<Verification> {
    check_status(plan)?;
    let report = load::check(network, plan, design, depth)?;
    if let Some(claim) = plan.alpha_shortest {
        let carried = shortest_alpha(network, plan, design)?;
        if !are_equal(claim, carried) {
            reject!("alpha_shortest: it claims {claim} but carries {carried} under `shortest` routing");
        }
    }
    check_unprotectable(network, plan)?;
    check_bound(network, plan)?;
    check_gap(plan)?;
    Ok(report)
}

fn are_equal(a: f64, b: f64) -> bool {
    meets(a, b) && meets(b, a)
}

fn shortest_alpha(network: &Network, plan: &Plan, design: &Design) -> Result<f64> {
    Ok(evaluate(network, plan.scheme.rules(), design, Policy::Shortest, Deadline::NEVER)?.unwrap_or(0.0))
}

fn check_status(plan: &Plan) -> Result<()> {
    if !(plan.alpha >= 0.0 && meets(plan.bound, plan.alpha)) {
        reject!("alpha: {} is not between 0 and the plan's own bound, {}", plan.alpha, plan.bound);
    }
    if (plan.status == Status::NoPlan) != (plan.alpha == 0.0) {
        reject!("status: `no-plan` goes with an alpha of 0, and with nothing else");
    }
    if plan.status == Status::Optimal && !meets(plan.alpha, plan.bound) {
        reject!("status: `optimal` needs alpha to meet the bound, but {} is below {}", plan.alpha, plan.bound);
    }
    Ok(())
}

fn check_unprotectable(network: &Network, plan: &Plan) -> Result<()> {
    let known = std::collections::BTreeSet::from_iter(network.unprotectable_names());
    match plan.unprotectable.iter().enumerate().find(|(_, demand)| !known.contains(demand)) {
        Some((index, (from, to))) => reject!("unprotectable[{index}]: there is no traffic from {from} to {to}"),
        None => Ok(()),
    }
}

fn check_bound(network: &Network, plan: &Plan) -> Result<()> {
    let rules = plan.scheme.rules();
    if let Some(limit) = &plan.limit
        && are_equal(limit.value, plan.bound)
        && bounds::is_proved(network, rules, limit)
    {
        return Ok(());
    }
    let tightest = bounds::tightest(network, rules, Deadline::NEVER);
    if !meets(plan.bound, tightest.value) {
        reject!(
            "bound: {} cannot be confirmed; the tightest that Fibercut proves is {}, set by {}",
            plan.bound,
            tightest.value,
            tightest.place
        );
    }
    if let Some(limit) = &plan.limit {
        reject!("limit: it cannot be confirmed that the bound {} is set by {} as stated", plan.bound, limit.place);
    }
    Ok(())
}

fn check_gap(plan: &Plan) -> Result<()> {
    let gap = gap_between(plan.alpha, plan.bound);
    match plan.gap {
        Some(claim) if claim.is_nan() || (claim - gap).abs() > 2.0 * SAME_ALPHA => {
            reject!("gap: it claims {claim}, but alpha and bound give {gap}")
        }
        _ => Ok(()),
    }
}
