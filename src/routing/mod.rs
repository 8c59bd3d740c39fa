//! How much traffic a given set of lightpaths carries.

pub mod claims;
pub mod equations;
pub mod exact;
pub mod flow;
pub mod inequalities;
pub mod judge;
pub mod metric;
pub mod shortest;

use crate::network::Network;
use crate::network::failures::Failure;

/// The traffic that must be carried in a state, by pair.
pub fn traffic_in(network: &Network, state: Option<&Failure>) -> Vec<f64> {
    let n = network.node_count();
    let mut traffic = network.traffic.clone();
    if let Some(node) = state.and_then(|failure| failure.node) {
        for other in 0..n {
            traffic[node * n + other] = 0.0;
            traffic[other * n + node] = 0.0;
        }
    }
    traffic
}

/// Traffic to be carried over arcs of whole capacities. Both are indexed by pair.
pub struct Instance {
    pub nodes: usize,
    pub capacity: Vec<u32>,
    pub traffic: Vec<f64>,
}

impl Instance {
    /// What the routers see of `design` in a state.
    pub fn of(network: &Network, design: &crate::plan::Design, state: Option<&Failure>) -> Self {
        Self {
            nodes: network.node_count(),
            capacity: crate::plan::surviving(network, design, state),
            traffic: traffic_in(network, state),
        }
    }

    pub fn arcs(&self) -> Vec<usize> {
        (0..self.capacity.len()).filter(|&pair| self.capacity[pair] > 0).collect()
    }
}
