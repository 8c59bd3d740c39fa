//! What lightpaths carry, under any routing. A new routing is one more case in each match here.

use super::flow::{Bracket, Flow, Goal};
use super::igp::Tables;
use super::judge::Judge;
use super::shortest::Routed;
use super::{Instance, Verified, exact};
use crate::clock::Deadline;
use crate::error::Result;
use crate::network::Network;
use crate::network::state::State;
use crate::plan::policy::{Policy, Routing};
use crate::plan::{Design, Lightpath, Rules};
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
        Policy::Shortest => {
            least(rules.states(network), deadline, |state| Routed::new(&Instance::of(state, design)).load_factor())
        }
        Policy::Igp => least(rules.states_and_intact(network), deadline, |state| igp_load_factor(state, design)),
        Policy::Flow => {
            let goal = Goal { deadline, ..Goal::within(HAIR, TUNING.flow.most_rounds) };
            Judge::new(network, rules).assess(design, goal, 1)?.verified.map(|found| found.alpha)
        }
        Policy::Spare => exact::spare_load_factor(network, design, deadline)?,
    };
    Ok(alpha.map(|alpha| if alpha.is_finite() { alpha } else { 0.0 }))
}

fn least(states: Vec<State<'_>>, deadline: Deadline, carried: impl Fn(&State<'_>) -> f64) -> Option<f64> {
    states.iter().try_fold(f64::INFINITY, |least, state| (!deadline.passed()).then(|| least.min(carried(state))))
}

/// In one state, after at most one failure. Infinite where there is no traffic.
pub fn igp_load_factor(state: &State<'_>, design: &Design) -> f64 {
    let alive: Vec<&Lightpath> = design.iter().filter(|path| path.survives(state)).collect();
    Tables::new(state.network.node_count(), &alive).load_factor(&state.traffic())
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
    /// For each lightpath that is alive: the share of it that is filled at α = 1.
    pub load: Vec<f64>,
    /// And its share of the traced demand.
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

    /// The load factor, as closely as `goal` asks. `instance` is made of the lightpaths that are `alive`.
    pub fn carry(&mut self, instance: &Instance, alive: &[&Lightpath], goal: Goal) -> Bracket {
        match self.routing {
            Routing::Igp => {
                self.work += (instance.nodes * (instance.nodes.pow(2) + 5 * alive.len())) as u64;
                Bracket::exactly(Tables::new(instance.nodes, alive).load_factor(&instance.traffic))
            }
            Routing::Shortest => Bracket::exactly(Routed::new(instance).load_factor()),
            Routing::Flow => {
                let solved = self.flow.solve(instance, goal);
                self.work += solved.work;
                solved.alpha
            }
        }
    }

    /// The loads, and the way that the demand of the `traced` pair takes.
    pub fn spread(mut self, instance: &Instance, alive: &[&Lightpath], traced: Option<usize>) -> Spread {
        let n = instance.nodes;
        let (mut load, mut share) = (vec![0.0; n * n], vec![0.0; n * n]);
        let alpha = match self.routing {
            Routing::Igp => {
                let tables = Tables::new(n, alive);
                let traced = traced.filter(|&pair| instance.traffic[pair] > 0.0);
                let share = traced.map_or_else(|| vec![0.0; alive.len()], |pair| tables.shares(pair / n, pair % n));
                let (alpha, load) = (tables.load_factor(&instance.traffic), tables.loads(&instance.traffic));
                return Spread { alpha, load, share };
            }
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
        // These routings fill the lightpaths of a pair alike.
        let part = |by_pair: &[f64], path: &Lightpath| {
            let pair = path.from.index() * n + path.to.index();
            by_pair[pair] / f64::from(instance.capacity[pair])
        };
        let share = alive.iter().map(|path| f64::from(path.size) * part(&share, path)).collect();
        Spread { alpha, load: alive.iter().map(|path| part(&load, path)).collect(), share }
    }
}
