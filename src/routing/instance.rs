//! What the routers face in one state.

use super::metric;
use crate::network::NodeId;
use crate::network::state::State;
use crate::plan::Design;

/// Traffic to be carried over arcs of whole capacities. Both are indexed by pair.
#[derive(Clone)]
pub struct Instance {
    pub nodes: usize,
    pub capacity: Vec<u32>,
    pub traffic: Vec<f64>,
}

impl Instance {
    /// The state's traffic over `arcs`, each a source, a target and a capacity.
    pub fn new(state: &State<'_>, arcs: impl Iterator<Item = (NodeId, NodeId, u32)>) -> Self {
        let nodes = state.network.node_count();
        let mut capacity = vec![0; nodes * nodes];
        arcs.for_each(|(from, to, count)| capacity[state.network.pair(from, to)] += count);
        Self { nodes, capacity, traffic: state.traffic().into_owned() }
    }

    /// Over the lightpaths of `design` that the state leaves.
    pub fn of(state: &State<'_>, design: &Design) -> Self {
        Self::new(state, design.iter().filter(|path| path.survives(state)).map(|path| (path.from, path.to, path.size)))
    }

    /// Over every channel of the fibers that the state leaves.
    pub fn on_fibers(state: &State<'_>) -> Self {
        let fibers = state.network.fibers.iter_enumerated().filter(|&(fiber, _)| state.is_usable(fiber));
        let both_ways = |span: &crate::network::Span| {
            [(span.a, span.b), (span.b, span.a)].map(|(from, to)| (from, to, span.wavelengths as u32))
        };
        Self::new(state, fibers.flat_map(|(_, span)| both_ways(span)))
    }

    /// The pairs whose demand has no path.
    pub fn disconnected(&self) -> Vec<usize> {
        let mut distance: Vec<f64> =
            self.capacity.iter().map(|&count| if count > 0 { 0.0 } else { f64::INFINITY }).collect();
        metric::close(&mut distance, self.nodes);
        (0..distance.len()).filter(|&pair| self.traffic[pair] > 0.0 && distance[pair].is_infinite()).collect()
    }

    /// Removes those demands, and returns their share of the traffic.
    pub fn drop_disconnected(&mut self) -> f64 {
        let total: f64 = self.traffic.iter().sum();
        let lost: f64 = self.disconnected().into_iter().map(|pair| std::mem::take(&mut self.traffic[pair])).sum();
        if lost > 0.0 { lost / total } else { 0.0 }
    }

    /// The traffic from the nodes that are `inside` to the others.
    pub fn traffic_leaving(&self, inside: &[bool]) -> f64 {
        let rows = self.traffic.chunks(self.nodes).zip(inside).filter(|(_, inside)| **inside);
        rows.flat_map(|(row, _)| row.iter().zip(inside)).filter(|(_, inside)| !**inside).map(|(amount, _)| amount).sum()
    }

    pub fn arcs(&self) -> Vec<usize> {
        (0..self.capacity.len()).filter(|&pair| self.capacity[pair] > 0).collect()
    }
}
