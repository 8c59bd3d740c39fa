//! A failure is a set of fibers, so cuts, ducts and nodes share one code path.

use super::Network;
use super::scenario::Scenario;

#[derive(Debug, Clone, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Failure {
    /// As it reads in a sentence: "fiber 0–2".
    pub name: String,
    pub fibers: Vec<usize>,
    /// The node that fails with these fibers. Its own traffic is excused.
    pub node: Option<usize>,
}

impl Failure {
    pub fn hits(&self, fibers: &[usize]) -> bool {
        fibers.iter().any(|fiber| self.fibers.contains(fiber))
    }

    pub fn excuses(&self, from: usize, to: usize) -> bool {
        self.node == Some(from) || self.node == Some(to)
    }
}

/// Lists the failures, and sets aside the demands that one of them disconnects.
pub(super) fn attach(network: &mut Network, scenario: &Scenario) {
    let all_fibers = 0..network.fibers.len();
    let mut failures: Vec<Failure> = all_fibers
        .clone()
        .map(|fiber| Failure { name: format!("fiber {}", network.fiber_name(fiber)), fibers: vec![fiber], node: None })
        .collect();
    for group in &scenario.risk_groups {
        let fibers = all_fibers.clone().filter(|fiber| group.fibers.contains(fiber)).collect();
        failures.push(Failure { name: format!("risk group {}", group.name), fibers, node: None });
    }
    for (node, name) in network.names.iter().enumerate().filter(|_| scenario.node_failures) {
        let touches = |&fiber: &usize| network.fibers[fiber].a == node || network.fibers[fiber].b == node;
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

    let n = network.node_count();
    let mut separated = vec![false; n * n];
    let intact = Failure { name: String::new(), fibers: Vec::new(), node: None };
    for failure in failures.iter().chain([&intact]) {
        let labels = network.components(&failure.fibers);
        if labels.iter().any(|&label| label != labels[0]) {
            for (pair, separated) in separated.iter_mut().enumerate() {
                *separated |= labels[pair / n] != labels[pair % n] && !failure.excuses(pair / n, pair % n);
            }
        }
    }
    for (pair, amount) in network.traffic.iter_mut().enumerate() {
        if separated[pair] && *amount > 0.0 {
            *amount = 0.0;
            network.unprotectable.push((pair / n, pair % n));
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
        assert!(network.unprotectable.contains(&(0, 3)) && !network.unprotectable.contains(&(0, 2)));
    }
}
