//! What one more lightpath, or one fewer, is worth to each pair, going by the prices of the flow.

use crate::network::Network;
use crate::routing::{Instance, metric};
use crate::tuning::TUNING;

/// By pair. Each is a running mean, since the prices of one flow see only its worst bottleneck.
pub struct Worth {
    /// A pair's first lightpath also spares its own demand a second hop.
    first: Vec<f64>,
    further: Vec<f64>,
}

impl Worth {
    pub fn new(network: &Network) -> Self {
        Self { first: vec![0.0; network.traffic.len()], further: vec![0.0; network.traffic.len()] }
    }

    /// Of a pair's lightpath after `others` of them.
    pub fn of(&self, pair: usize, others: u32) -> f64 {
        if others == 0 { self.first[pair] } else { self.further[pair] }
    }

    /// Takes in the distances of a flow that carries `alpha`.
    pub fn learn(&mut self, instance: &Instance, distance: &[f64], alpha: f64) {
        let Instance { nodes: n, capacity, traffic } = instance;
        let longest = metric::longest(distance);
        let distance: Vec<f64> = distance.iter().map(|distance| (distance / longest).min(2.0)).collect();
        let total: f64 = traffic.iter().zip(&distance).map(|(amount, distance)| amount * distance).sum();
        let (at, wanted) =
            (|from: usize, to: usize| distance[from * n + to], |from: usize, to: usize| traffic[from * n + to] > 0.0);
        for (from, to) in (0..n * n).map(|pair| (pair / n, pair % n)).filter(|(from, to)| from != to) {
            let (pair, mut indirect, mut saving) = (from * n + to, 2.0 * at(from, to) + 1.0, 0.0_f64);
            for other in (0..*n).filter(|&other| other != from && other != to) {
                indirect = indirect.min(at(from, other) + at(other, to));
                saving = saving.max(if wanted(from, other) { at(from, other) - at(to, other) } else { 0.0 });
                saving = saving.max(if wanted(other, to) { at(other, to) - at(other, from) } else { 0.0 });
            }
            let (fare, own) =
                (if capacity[pair] > 0 { at(from, to) } else { saving }, (alpha * traffic[pair]).min(1.0));
            for (mean, latest) in
                [(&mut self.first[pair], own * indirect + (1.0 - own) * fare), (&mut self.further[pair], fare)]
            {
                *mean += TUNING.grow.learning * (latest / total.max(f64::MIN_POSITIVE) - *mean);
            }
        }
    }
}
