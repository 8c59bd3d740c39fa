//! The network after some failures: which traffic must still be carried, and which lightpaths are left.

use super::failures::Failure;
use super::routes::Route;
use super::{FiberId, Network, NodeId};
use std::borrow::Cow;

#[derive(Clone)]
pub struct State<'a> {
    pub network: &'a Network,
    /// In the order in which they struck.
    failures: Vec<&'a Failure>,
}

impl<'a> State<'a> {
    pub fn intact(network: &'a Network) -> Self {
        Self::after(network, [])
    }

    pub fn after(network: &'a Network, failures: impl IntoIterator<Item = &'a Failure>) -> Self {
        Self { network, failures: failures.into_iter().collect() }
    }

    /// The state after each of the network's failures, in their order.
    pub fn after_each(network: &'a Network) -> impl Iterator<Item = Self> {
        network.failures.iter().map(|failure| Self::after(network, [failure]))
    }

    /// "fiber 0–2 and node 4", or `None` while nothing has failed.
    pub fn name(&self) -> Option<String> {
        let names: Vec<&str> = self.failures.iter().map(|failure| failure.name.as_str()).collect();
        (!names.is_empty()).then(|| names.join(" and "))
    }

    /// Which of the failures, counted in order, first cut one of `fibers`.
    pub fn first_to_cut(&self, fibers: &[FiberId]) -> Option<usize> {
        self.failures.iter().position(|failure| failure.hits(fibers))
    }

    /// Whether a fiber has wavelengths and is not cut.
    pub fn is_usable(&self, fiber: FiberId) -> bool {
        self.network.fibers[fiber].wavelengths > 0 && self.first_to_cut(&[fiber]).is_none()
    }

    pub fn failed_nodes(&self) -> impl Iterator<Item = NodeId> {
        self.failures.iter().filter_map(|failure| failure.node)
    }

    /// Whether one of two nodes has failed, which excuses the traffic between them.
    pub fn excuses(&self, from: NodeId, to: NodeId) -> bool {
        self.failures.iter().any(|failure| failure.excuses(from, to))
    }

    /// The traffic that must still be carried, by pair.
    pub fn traffic(&self) -> Cow<'a, [f64]> {
        let (network, mut traffic) = (self.network, Cow::from(&self.network.traffic));
        for (node, other) in self.failed_nodes().flat_map(|node| network.nodes().map(move |other| (node, other))) {
            traffic.to_mut()[network.pair(node, other)] = 0.0;
            traffic.to_mut()[network.pair(other, node)] = 0.0;
        }
        traffic
    }

    /// Whether a lightpath is still up after one failure. A backup saves it from all but the loss of
    /// an end. After two, backups compete, which `analysis::outage` works out.
    pub fn keeps(&self, from: NodeId, to: NodeId, primary: &[FiberId], has_backup: bool) -> bool {
        !self.excuses(from, to) && (has_backup || self.first_to_cut(primary).is_none())
    }
}

/// The places in `states` of those that take down a lightpath on `route`.
pub fn losing(states: &[State<'_>], route: &Route, has_backup: bool) -> Vec<usize> {
    let fibers = route.fibers();
    (0..states.len()).filter(|&index| !states[index].keeps(route.from, route.to, &fibers, has_backup)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{network, scenario_of};

    #[test]
    fn a_failed_node_takes_its_traffic_and_its_lightpaths_even_those_with_backups() {
        let triangle = network(&scenario_of(&[(0, 1), (1, 2), (2, 0)], 1).with_node_failures(true));
        let states: Vec<State<'_>> = State::after_each(&triangle).collect();
        assert_eq!(states[4].name().unwrap(), "node 1");
        assert_eq!(*states[4].traffic(), [0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
        assert_eq!(*states[0].traffic(), triangle.traffic);
        let through_node_1 =
            crate::network::routes::shortest_route(&triangle, 0.into(), 2.into(), &[2.into()]).unwrap();
        assert_eq!(losing(&states, &through_node_1, false), [0, 1, 3, 4, 5]);
        assert_eq!(losing(&states, &through_node_1, true), [3, 5]);
    }
}
