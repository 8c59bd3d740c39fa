//! Recomputes what a plan carries, and holds its α against that.

use crate::clock::Deadline;
use crate::error::{Error, Result};
use crate::network::Network;
use crate::network::state::State;
use crate::plan::file::Plan;
use crate::plan::policy::{Policy, Routing};
use crate::plan::verify::{Usage, check_design, reject};
use crate::plan::{Design, Rules};
use crate::routing::flow::{Bracket, Flow, Goal};
use crate::routing::{Instance, evaluate, exact, igp_load_factor};
use crate::tolerance::{SAME_ALPHA, meets};
use crate::tuning::TUNING;
use serde::Serialize;

/// Flow variables up to which the LP is solved at once, and up to which it settles a close call.
const QUICK_LP: usize = 1500;
const SLOW_LP: usize = 20_000;
/// How closely a state is solved for the report, where the LP is too large.
const REPORTED_BRACKET: f64 = 1e-3;

/// What a valid plan or build carries: under `igp` routing if that is its own, and else under `flow`.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Verification {
    /// The routing under which these figures hold.
    pub routing: Routing,
    /// The load factor that the lightpaths guarantee.
    pub alpha: f64,
    /// The load factor while nothing has failed.
    pub alpha_before: f64,
    /// Each failure that the routers notice, with the load factor after it.
    pub after: Vec<(String, f64)>,
    /// Whether the figures are exact. If not, they are lower limits.
    pub exact: bool,
    pub(crate) usage: Usage,
}

/// How far each state is solved. The verdict is the same.
#[derive(Clone, Copy)]
pub enum Depth {
    /// Until the claim is decided, so the figures may say no more than the claim.
    Verdict,
    /// Until its figure is worth showing, which takes far longer on a large network.
    Report,
}

/// The α that is said to be carried in every state.
#[derive(Clone, Copy)]
pub struct Claim {
    pub alpha: f64,
    pub routing: Routing,
    pub depth: Depth,
}

pub fn check(network: &Network, plan: &Plan, design: &Design, depth: Depth) -> Result<Verification> {
    // `igp`, or else `flow` under the rule `all`, is checked state by state below.
    let stricter = match Policy::new(plan.routing, plan.reroute.unwrap_or_default()) {
        None => reject!("reroute: the `spare` rule needs `flow` routing"),
        Some(Policy::Spare) if !plan.scheme.rules().restores() => {
            reject!("reroute: the `spare` rule belongs to IP restoration")
        }
        Some(policy @ Policy::Spare) => Some((policy, "under the `spare` rule")),
        Some(policy @ Policy::Shortest) => Some((policy, "under `shortest` routing")),
        Some(Policy::Flow | Policy::Igp) => None,
    };
    if let Some((policy, when)) = stricter.filter(|_| plan.alpha > 0.0) {
        let carried = evaluate(network, plan.scheme.rules(), design, policy, Deadline::NEVER)?.unwrap_or(0.0);
        if !meets(carried, plan.alpha) {
            return Err(overclaim(plan.alpha, carried, when));
        }
    }
    let routing = if plan.routing == Routing::Igp { Routing::Igp } else { Routing::Flow };
    let (rules, claim) = (plan.scheme.rules(), Claim { alpha: plan.alpha, routing, depth });
    let usage = check_design(network, rules, design)?;
    let report = carried(network, rules, design, claim, usage, |alpha, when| overclaim(plan.alpha, alpha, when))?;
    if !meets(plan.bound, report.alpha) {
        reject!("bound: the lightpaths carry {}, which is above the bound {}", report.alpha, plan.bound);
    }
    Ok(report)
}

fn overclaim(claim: f64, carried: f64, when: &str) -> Error {
    Error::InvalidPlan(format!("alpha: it claims {claim} but carries {carried} {when}"))
}

/// `shortfall` words the fault where a state carries less than `claim`.
pub fn carried(
    network: &Network,
    rules: Rules,
    design: &Design,
    Claim { alpha: claim, routing, depth }: Claim,
    usage: Usage,
    shortfall: impl Fn(f64, &str) -> Error,
) -> Result<Verification> {
    let exact = routing == Routing::Igp || exact::size(&Instance::of(&State::intact(network), design)) <= QUICK_LP;
    let mut flow = Flow::default();
    let mut measure = |state: &State<'_>| -> Result<f64> {
        let instance = Instance::of(state, design);
        let alpha = match exact {
            _ if !network.has_traffic() => Bracket::exactly(0.0),
            _ if routing == Routing::Igp => Bracket::exactly(igp_load_factor(state, design)),
            true => Bracket::exactly(exact::load_factor(&instance)?),
            false => settle(&mut flow, &instance, claim, depth)?,
        };
        let when = state.name().map_or("with nothing cut".into(), |name| format!("after the loss of {name}"));
        if !meets(alpha.upper, claim) {
            return Err(shortfall(alpha.upper, &when));
        }
        if !meets(alpha.lower, claim) {
            reject!(
                "alpha: {claim} cannot be confirmed; {when} the plan carries between {} and {}",
                alpha.lower,
                alpha.upper
            );
        }
        Ok(alpha.lower)
    };
    let alpha_before = measure(&State::intact(network))?;
    let mut after = Vec::new();
    for state in rules.states(network) {
        if let Some(name) = state.name() {
            after.push((name, measure(&state)?));
        }
    }
    // A failed node may be an end of every demand, which leaves nothing to limit α.
    after.retain(|(_, alpha)| alpha.is_finite());
    let alpha = after.iter().map(|(_, alpha)| *alpha).fold(alpha_before, f64::min);
    Ok(Verification { routing, alpha, alpha_before, after, exact, usage })
}

/// Brackets α, and goes on until `claim` lies outside the bracket.
fn settle(flow: &mut Flow, instance: &Instance, claim: f64, depth: Depth) -> Result<Bracket> {
    let edge = claim * (1.0 - SAME_ALPHA);
    let accept = match depth {
        Depth::Verdict => claim,
        Depth::Report => f64::INFINITY,
    };
    let mut alpha = flow.solve(instance, Goal { accept, ..Goal::within(REPORTED_BRACKET, 100) }).alpha;
    let undecided = |alpha: Bracket| alpha.lower < edge && edge <= alpha.upper;
    if undecided(alpha) {
        let goal = Goal { accept: edge, reject: edge, ..Goal::within(0.0, TUNING.flow.last_resort_rounds) };
        alpha = flow.solve(instance, goal).alpha;
    }
    if undecided(alpha) && exact::size(instance) <= SLOW_LP {
        return exact::load_factor(instance).map(Bracket::exactly);
    }
    Ok(Bracket { lower: flow.audit(instance), ..alpha })
}
