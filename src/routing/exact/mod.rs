//! The load factor of given lightpaths, as a linear program.

use super::Instance;
use super::equations::{Bundle, Carried, Offered, route_traffic, route_with_spare};
use crate::clock::Deadline;
use crate::error::{Error, Result};
use crate::lp::Model;
use crate::lp::solve::{Outcome, branch};
use crate::network::state::{State, losing};
use crate::network::{Network, NodeId};
use crate::plan::{Design, Lightpath};
use crate::tolerance::SOLVER_SLACK;
use std::collections::BTreeMap;

/// The number of flow variables, which decides whether the LP is quick.
pub fn size(instance: &Instance) -> usize {
    instance.nodes * instance.arcs().len()
}

/// Maximum concurrent flow. Infinite where there is no traffic.
pub fn load_factor(instance: &Instance) -> Result<f64> {
    // The LP's tolerance would let a tiny demand through without a path.
    if !instance.disconnected().is_empty() {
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
    .map(|solved| solved.alpha)
    .ok_or_else(|| Error::Solver("the flow LP was left unsolved".into()))
}

/// Under IP restoration with the `spare` rule. `None` if the deadline comes first.
pub fn spare_load_factor(network: &Network, design: &Design, deadline: Deadline) -> Result<Option<f64>> {
    let states: Vec<State<'_>> = State::after_each(network).collect();
    if states.iter().any(|state| !Instance::of(state, design).disconnected().is_empty()) {
        return Ok(Some(0.0));
    }
    let mut counts: BTreeMap<_, f64> = BTreeMap::new();
    for path in design {
        let lost_in = losing(&states, &path.primary.route(network, path.from), path.backup.is_some());
        *counts.entry((path.from, path.to, lost_in)).or_default() += 1.0;
    }
    let bundles: Vec<Bundle> =
        counts.into_iter().map(|((from, to, lost_in), count)| fixed(from, to, count, lost_in)).collect();
    let rows = |model: &mut Model, offered: Offered<'_>| route_with_spare(model, offered, &bundles, &states);
    Ok(maximize(network.node_count(), &network.traffic, deadline, rows)?.map(|solved| solved.alpha))
}

/// A routing that reaches that load factor: by pair, the amount on each lightpath, where the demand is 1.
pub fn spare_shares(network: &Network, design: &Design) -> Result<Vec<Vec<f64>>> {
    let states: Vec<State<'_>> = State::after_each(network).collect();
    let alone = |path: &Lightpath| {
        fixed(path.from, path.to, 1.0, losing(&states, &path.primary.route(network, path.from), path.backup.is_some()))
    };
    let (bundles, mut carried) = (design.iter().map(alone).collect::<Vec<_>>(), Vec::new());
    let rows = |model: &mut Model, offered: Offered<'_>| {
        carried = route_with_spare(model, offered, &bundles, &states);
        // A toll too small to lower α keeps the traffic out of loops.
        model.charge(carried.iter().map(|carried| (carried.flow, -SOLVER_SLACK)));
    };
    let solved = maximize(network.node_count(), &network.traffic, Deadline::NEVER, rows)?;
    let mut shares = vec![vec![0.0; design.len()]; network.traffic.len()];
    if let Some(Solved { alpha, values }) = solved.filter(|solved| solved.alpha > 0.0) {
        for Carried { pair, bundle, flow } in carried {
            shares[pair][bundle] = values[flow] / (alpha * network.traffic[pair]);
        }
    }
    Ok(shares)
}

struct Solved {
    alpha: f64,
    values: Vec<f64>,
}

fn fixed(from: NodeId, to: NodeId, fixed: f64, lost_in: Vec<usize>) -> Bundle {
    Bundle { name: String::new(), count: Vec::new(), from, to, fixed, lost_in }
}

fn maximize<T>(
    nodes: usize,
    traffic: &[f64],
    deadline: Deadline,
    rows: impl FnOnce(&mut Model, Offered<'_>) -> T,
) -> Result<Option<Solved>> {
    let peak = traffic.iter().copied().fold(0.0, f64::max);
    if peak == 0.0 {
        return Ok(Some(Solved { alpha: f64::INFINITY, values: Vec::new() }));
    }
    let mut model = Model { maximize: true, ..Model::default() };
    let alpha = model.real("alpha".into(), f64::INFINITY);
    model.charge([(alpha, 1.0)]);
    rows(&mut model, Offered { nodes, traffic, factor: 1.0 / peak, alpha: Some(alpha) });
    match branch(&model, None, 0, deadline)? {
        Outcome::Optimal(values) => Ok(Some(Solved { alpha: values[alpha].max(0.0) / peak, values })),
        _ if deadline.passed() => Ok(None),
        _ => Err(Error::Solver("the flow LP has no optimum".into())),
    }
}

#[cfg(test)]
mod tests;
