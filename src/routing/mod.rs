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

/// The traffic that must still be carried after `failures`, by pair.
pub fn traffic_in<'a>(network: &Network, failures: impl IntoIterator<Item = &'a Failure>) -> Vec<f64> {
    let n = network.node_count();
    let mut traffic = network.traffic.clone();
    for node in failures.into_iter().filter_map(|failure| failure.node) {
        for other in 0..n {
            traffic[node * n + other] = 0.0;
            traffic[other * n + node] = 0.0;
        }
    }
    traffic
}

/// Traffic to be carried over arcs of whole capacities. Both are indexed by pair.
#[derive(Clone)]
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

    /// Removes the demands that have no path, and returns their share of the traffic.
    pub fn drop_disconnected(&mut self) -> f64 {
        let mut distance: Vec<f64> =
            self.capacity.iter().map(|&count| if count > 0 { 0.0 } else { f64::INFINITY }).collect();
        metric::close(&mut distance, self.nodes);
        let (total, mut lost) = (self.traffic.iter().sum::<f64>(), 0.0);
        for (amount, _) in self.traffic.iter_mut().zip(distance).filter(|(_, distance)| distance.is_infinite()) {
            lost += std::mem::take(amount);
        }
        if lost > 0.0 { lost / total } else { 0.0 }
    }

    pub fn arcs(&self) -> Vec<usize> {
        (0..self.capacity.len()).filter(|&pair| self.capacity[pair] > 0).collect()
    }
}
