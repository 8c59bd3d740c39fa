//! What capacity between each two nodes is worth to the traffic. A design whose lightpaths are worth less than the
//! traffic needs cannot carry it: this is the metric inequality, made stronger for demands that fill no lightpath.

use crate::network::{Network, NodeId};
use crate::routing::metric;

pub struct Worth<'a> {
    network: &'a Network,
    /// By pair: the price of a grain on the cheapest path, and what its own demand pays more if it has no lightpath.
    carriage: Vec<f64>,
    premium: Vec<f64>,
    /// What the traffic pays if none of it has a lightpath of its own.
    pub need: f64,
}

impl<'a> Worth<'a> {
    /// From a price for each grain that is carried directly, by pair.
    pub fn new(network: &'a Network, mut carriage: Vec<f64>) -> Self {
        let n = network.node_count();
        metric::close(&mut carriage, n);
        let premium_of = |pair: usize| {
            let (from, to) = (pair / n, pair % n);
            let detours = (0..n)
                .filter(|&via| via != from && via != to)
                .map(|via| carriage[from * n + via] + carriage[via * n + to]);
            Some(detours.fold(f64::INFINITY, f64::min) - carriage[pair])
                .filter(|premium| premium.is_finite())
                .unwrap_or(0.0)
        };
        let premium: Vec<f64> = (0..n * n).map(premium_of).collect();
        carriage.iter_mut().filter(|price| price.is_infinite()).for_each(|price| *price = 0.0);
        let need = (0..n * n).map(|pair| network.traffic[pair] * (carriage[pair] + premium[pair])).sum();
        Self { network, carriage, premium, need }
    }

    /// Of so many grains in each direction.
    pub fn of(&self, a: NodeId, b: NodeId, capacity: f64) -> f64 {
        let one_way = |pair: usize| {
            capacity * self.carriage[pair] + capacity.min(self.network.traffic[pair]) * self.premium[pair]
        };
        one_way(self.network.pair(a, b)) + one_way(self.network.pair(b, a))
    }
}
