//! The load factor of given lightpaths, as a linear program.

use super::Instance;
use super::equations::{Bundle, Offered, route_traffic, route_with_spare};
use crate::clock::Deadline;
use crate::error::{Error, Result};
use crate::lp::Model;
use crate::lp::solve::{Outcome, branch};
use crate::network::state::{State, losing};
use crate::network::{Network, NodeId};
use crate::plan::Design;
use std::collections::BTreeMap;

/// The number of flow variables, which decides whether the LP is quick.
pub fn size(instance: &Instance) -> usize {
    instance.nodes * instance.arcs().len()
}

/// Maximum concurrent flow. Infinite where there is no traffic.
pub fn load_factor(instance: &Instance) -> Result<f64> {
    // The LP's tolerance would let a tiny demand through without a path.
    if instance.clone().drop_disconnected() > 0.0 {
        return Ok(0.0);
    }
    let n = instance.nodes;
    let bundles: Vec<Bundle> = instance
        .arcs()
        .into_iter()
        .map(|arc| fixed((arc / n).into(), (arc % n).into(), f64::from(instance.capacity[arc]), Vec::new()))
        .collect();
    maximize(n, &instance.traffic, Deadline::NEVER, |model, offered| {
        route_traffic(model, offered, &bundles, [26, 28], "")
    })?
    .ok_or_else(|| Error::Solver("the flow LP was left unsolved".into()))
}

/// Under IP restoration with the `spare` rule. `None` if the deadline comes first.
pub fn spare_load_factor(network: &Network, design: &Design, deadline: Deadline) -> Result<Option<f64>> {
    let states: Vec<State<'_>> = State::after_each(network).collect();
    if states.iter().any(|state| Instance::of(state, design).drop_disconnected() > 0.0) {
        return Ok(Some(0.0));
    }
    let mut counts: BTreeMap<_, f64> = BTreeMap::new();
    for path in design {
        let lost_in = losing(&states, &path.primary.route(network, path.from), path.backup.is_some());
        *counts.entry((path.from, path.to, lost_in)).or_default() += 1.0;
    }
    let bundles: Vec<Bundle> =
        counts.into_iter().map(|((from, to, lost_in), count)| fixed(from, to, count, lost_in)).collect();
    maximize(network.node_count(), &network.traffic, deadline, |model, offered| {
        route_with_spare(model, offered, &bundles, &states)
    })
}

fn fixed(from: NodeId, to: NodeId, fixed: f64, lost_in: Vec<usize>) -> Bundle {
    Bundle { name: String::new(), count: Vec::new(), from, to, fixed, lost_in }
}

fn maximize<T>(
    nodes: usize,
    traffic: &[f64],
    deadline: Deadline,
    rows: impl FnOnce(&mut Model, Offered<'_>) -> T,
) -> Result<Option<f64>> {
    let peak = traffic.iter().copied().fold(0.0, f64::max);
    if peak == 0.0 {
        return Ok(Some(f64::INFINITY));
    }
    let mut model = Model { maximize: true, ..Model::default() };
    let alpha = model.real("alpha".into(), f64::INFINITY);
    model.charge([(alpha, 1.0)]);
    rows(&mut model, Offered { nodes, traffic, factor: 1.0 / peak, alpha: Some(alpha) });
    match branch(&model, None, 0, deadline)? {
        Outcome::Optimal(values) => Ok(Some(values[alpha].max(0.0) / peak)),
        _ if deadline.passed() => Ok(None),
        _ => Err(Error::Solver("the flow LP has no optimum".into())),
    }
}

#[cfg(test)]
mod tests;
