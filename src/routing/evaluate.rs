//! What lightpaths carry, under any routing. A new routing is one more case in each match here.

use super::flow::{Bracket, Flow, Goal};
use super::judge::Judge;
use super::shortest::Routed;
use super::{Instance, Verified, exact};
use crate::clock::Deadline;
use crate::error::Result;
use crate::network::Network;
use crate::plan::policy::{Policy, Routing};
use crate::plan::{Design, Rules};
use crate::tolerance::{HAIR, ROUND_OFF};
use crate::tuning::TUNING;

/// The α that `design` guarantees in all of a scheme's states, or `None` if the deadline comes first.
/// It is 0 where there is no traffic.
pub fn evaluate(
    network: &Network,
    rules: Rules,
    design: &Design,
    policy: Policy,
    deadline: Deadline,
) -> Result<Option<f64>> {
    let alpha = match policy {
        Policy::Shortest => rules.states(network).iter().try_fold(f64::INFINITY, |least, state| {
            (!deadline.passed()).then(|| least.min(Routed::new(&Instance::of(state, design)).load_factor()))
        }),
        Policy::Flow => {
            let goal = Goal { deadline, ..Goal::within(HAIR, TUNING.flow.most_rounds) };
            Judge::new(network, rules).assess(design, goal, 1)?.verified.map(|found| found.alpha)
        }
        Policy::Spare => exact::spare_load_factor(network, design, deadline)?,
    };
    Ok(alpha.map(|alpha| if alpha.is_finite() { alpha } else { 0.0 }))
}

impl Verified {
    /// Checks a design and evaluates it. If the deadline comes first, nothing is proved.
    pub fn measure(
        network: &Network,
        rules: Rules,
        design: &Design,
        policy: Policy,
        deadline: Deadline,
    ) -> Result<Self> {
        let alpha = evaluate(network, rules, design, policy, deadline)?;
        Self::new(network, rules, design, alpha.unwrap_or(0.0), policy)
    }
}

/// Where the traffic goes in one state.
pub struct Spread {
    pub alpha: f64,
    /// By pair: the load at α = 1.
    pub load: Vec<f64>,
    /// By pair: the share of the traced demand.
    pub share: Vec<f64>,
}

/// Routes one state after another, each warm from the last.
pub struct Router {
    routing: Routing,
    flow: Flow,
    /// Roughly the nanoseconds spent, counted so that budgets are reproducible.
    pub work: u64,
}

impl Router {
    pub fn new(routing: Routing) -> Self {
        Self { routing, flow: Flow::default(), work: 0 }
    }

    /// The load factor, as closely as `goal` asks.
    pub fn carry(&mut self, instance: &Instance, goal: Goal) -> Bracket {
        match self.routing {
            Routing::Shortest => Bracket::exactly(Routed::new(instance).load_factor()),
            Routing::Flow => {
                let solved = self.flow.solve(instance, goal);
                self.work += solved.work;
                solved.alpha
            }
        }
    }

    /// The loads, and the way that the demand of the `traced` pair takes.
    pub fn spread(mut self, instance: &Instance, traced: Option<usize>) -> Spread {
        let n = instance.nodes;
        let (mut load, mut share) = (vec![0.0; n * n], vec![0.0; n * n]);
        let alpha = match self.routing {
            Routing::Shortest => {
                let routed = Routed::new(instance);
                for (&(pair, count), each) in routed.arcs.iter().zip(&routed.loads) {
                    load[usize::from(pair)] = count * each;
                }
                for (pair, part) in traced.map(|pair| routed.shares(pair / n, pair % n)).unwrap_or_default() {
                    share[pair] = part;
                }
                routed.load_factor()
            }
            Routing::Flow => {
                let goal =
                    Goal::within(ROUND_OFF, (TUNING.flow.loads_effort / n.pow(3)).clamp(60, TUNING.flow.most_rounds));
                self.flow.straighten(instance, goal.rounds / 10);
                self.flow.solve(instance, goal);
                for (pair, arcs, amount) in self.flow.paths() {
                    let part = if traced == Some(pair) { amount / instance.traffic[pair] } else { 0.0 };
                    for arc in arcs.iter().map(|&arc| usize::from(arc)) {
                        load[arc] += amount;
                        share[arc] += part;
                    }
                }
                self.flow.audit(instance)
            }
        };
        Spread { alpha, load, share }
    }
}
