//! A failure is a set of fibers, so cuts, ducts and nodes share one code path.

use super::scenario::Scenario;
use super::{FiberId, Network, NodeId};

#[derive(Debug, Clone, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Failure {
    /// As it reads in a sentence: "fiber 0–2".
    pub name: String,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[]"))]
    pub fibers: Vec<FiberId>,
    /// The node that fails with these fibers. Its own traffic is excused.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub node: Option<NodeId>,
}

impl Failure {
    pub fn hits(&self, fibers: &[FiberId]) -> bool {
        fibers.iter().any(|fiber| self.fibers.contains(fiber))
    }

    pub fn excuses(&self, from: NodeId, to: NodeId) -> bool {
        self.node == Some(from) || self.node == Some(to)
    }
}

/// Lists the failures, and sets aside the demands that one of them disconnects.
pub(super) fn attach(network: &mut Network, scenario: &Scenario) {
    let all_fibers = network.fibers.keys();
    let mut failures: Vec<Failure> = all_fibers
        .clone()
        .map(|fiber| Failure { name: format!("fiber {}", network.fiber_name(fiber)), fibers: vec![fiber], node: None })
        .collect();
    for group in &scenario.risk_groups {
        let fibers = all_fibers.clone().filter(|fiber| group.fibers.contains(&fiber.index())).collect();
        failures.push(Failure { name: format!("risk group {}", group.name), fibers, node: None });
    }
    for (node, name) in network.names.iter_enumerated().filter(|_| scenario.node_failures) {
        let touches = |&fiber: &FiberId| network.fibers[fiber].touches(node);
        failures.push(Failure {
            name: format!("node {name}"),
            fibers: all_fibers.clone().filter(touches).collect(),
            node: Some(node),
        });
    }
    for (index, failure) in failures.iter().enumerate() {
        for &fiber in &failure.fibers {
            network.failures_of_fiber[fiber].push(index);
        }
    }

    let mut separated = vec![false; network.traffic.len()];
    let intact = Failure { name: String::new(), fibers: Vec::new(), node: None };
    for failure in failures.iter().chain([&intact]) {
        let labels = network.components(&failure.fibers);
        if labels.iter().any(|label| Some(label) != labels.first()) {
            for (pair, separated) in separated.iter_mut().enumerate() {
                let (from, to) = network.pair_ends(pair);
                *separated |= labels[from] != labels[to] && !failure.excuses(from, to);
            }
        }
    }
    for pair in (0..separated.len()).filter(|&pair| separated[pair]) {
        if std::mem::take(&mut network.traffic[pair]) > 0.0 {
            network.unprotectable.push(network.pair_ends(pair));
        }
    }
    network.failures = failures;
}

#[cfg(test)]
mod tests {
    use crate::testing::{network, scenario_of};

    #[test]
    fn bridges_and_cut_nodes_are_the_failures_that_split() {
        let bow_tie_with_spur = scenario_of(&[(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2), (4, 5)], 1);
        let network = network(&bow_tie_with_spur.with_node_failures(true));
        let names: Vec<&str> = network.splitting_failures().map(|failure| failure.name.as_str()).collect();
        assert_eq!(names, ["fiber 4–5", "node 2", "node 4"]);
        let is_set_aside = |to: usize| network.unprotectable.contains(&(0.into(), to.into()));
        assert!(is_set_aside(3) && !is_set_aside(2));
    }
}
