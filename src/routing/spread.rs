//! Per-hop equal splitting for the search, eight targets at a time so that every loop vectorises. It is in single
//! precision, and `routing::igp` has the last word on any plan.

use crate::network::{Network, NodeId};
use std::array::from_fn;

const LANES: usize = 8;
type Lanes = [f32; LANES];
const NONE: Lanes = [0.0; LANES];

/// The lightpaths of one pair that a state leaves.
#[derive(Clone, Copy)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub weight: f32,
    pub count: f32,
}

pub struct Spreader {
    nodes: usize,
    /// By block of targets, then source.
    traffic: Vec<Lanes>,
    /// By node: its arcs' places.
    leaving: Vec<std::ops::Range<usize>>,
    distance: Vec<Lanes>,
    /// By node: traffic that it has yet to pass on, the share that each next hop gets, and all that each has got.
    held: Vec<Lanes>,
    share: Vec<Lanes>,
    sent: Vec<Lanes>,
    /// By arc: how many of its lightpaths are next hops, and the load on them all.
    hops: Vec<Lanes>,
    loads: Vec<Lanes>,
    /// Roughly the nanoseconds spent, counted so that budgets are reproducible.
    pub work: u64,
}

impl Spreader {
    /// The traffic is offered at `alpha`.
    pub fn new(network: &Network, alpha: f64) -> Self {
        let nodes = network.node_count();
        let demand = |source: usize, target: usize| match target < nodes {
            true => (alpha * network.traffic[source * nodes + target]) as f32,
            false => 0.0,
        };
        let block = |first: usize| (0..nodes).map(move |source| from_fn(|lane| demand(source, first + lane)));
        Self {
            traffic: (0..nodes).step_by(LANES).flat_map(block).collect(),
            leaving: vec![0..0; nodes],
            distance: vec![NONE; nodes],
            held: vec![NONE; nodes],
            share: vec![NONE; nodes],
            sent: vec![NONE; nodes],
            hops: Vec::new(),
            loads: Vec::new(),
            work: 0,
            nodes,
        }
    }

    /// `arcs` are in the order of their sources. Returns the traffic that has no path.
    pub fn route(&mut self, arcs: &[Arc], failed: Option<NodeId>) -> f32 {
        self.index(arcs);
        self.hops.resize(arcs.len(), NONE);
        self.loads.clear();
        self.loads.resize(arcs.len(), NONE);
        let mut cut_off = 0.0;
        for first in (0..self.nodes).step_by(LANES) {
            self.measure(arcs, first);
            cut_off += self.offer(first, failed);
            self.find_next_hops(arcs);
            self.forward(arcs);
            for ((load, hops), arc) in self.loads.iter_mut().zip(&self.hops).zip(arcs) {
                let sent = self.sent[arc.from];
                *load = from_fn(|lane| load[lane] + hops[lane] * sent[lane]);
            }
        }
        cut_off
    }

    /// On each arc of the last call.
    pub fn loads(&self) -> impl Iterator<Item = f32> {
        self.loads.iter().map(|&[a, b, c, d, e, f, g, h]| ((a + e) + (c + g)) + ((b + f) + (d + h)))
    }

    pub fn distance(&mut self, arcs: &[Arc], from: usize, to: usize) -> f32 {
        self.index(arcs);
        self.measure(arcs, to);
        self.distance[from][0]
    }

    fn index(&mut self, arcs: &[Arc]) {
        self.leaving.fill(0..0);
        let mut start = 0;
        for own in arcs.chunk_by(|a, b| a.from == b.from) {
            self.leaving[own[0].from] = start..start + own.len();
            start += own.len();
        }
    }

    /// Visits the nodes forwards and backwards in turn, until `visit` changes nothing.
    fn sweep(&mut self, arcs: &[Arc], mut visit: impl FnMut(&mut Self, usize) -> bool) {
        for pass in 0.. {
            let mut has_changed = false;
            for place in 0..self.nodes {
                has_changed |= visit(self, if pass % 2 == 0 { place } else { self.nodes - 1 - place });
            }
            self.work += (2 * arcs.len() + 3 * self.nodes) as u64;
            if !has_changed {
                break;
            }
        }
    }

    /// The distances to the targets from `first` on, by Bellman and Ford.
    fn measure(&mut self, arcs: &[Arc], first: usize) {
        self.distance.fill([f32::INFINITY; LANES]);
        self.distance[first..].iter_mut().zip(0..LANES).for_each(|(own, lane)| own[lane] = 0.0);
        self.sweep(arcs, |this, node| {
            let known = this.distance[node];
            let least = arcs[this.leaving[node].clone()].iter().fold(known, |least, arc| {
                let through = this.distance[arc.to].map(|rest| rest + arc.weight);
                from_fn(|lane| if through[lane] < least[lane] { through[lane] } else { least[lane] })
            });
            this.distance[node] = least;
            differ(least, known)
        });
    }

    /// Hands each node its own traffic, less what has no path, which it returns.
    fn offer(&mut self, first: usize, failed: Option<NodeId>) -> f32 {
        self.held.copy_from_slice(&self.traffic[first / LANES * self.nodes..][..self.nodes]);
        if let Some(node) = failed.map(NodeId::index) {
            self.held[node] = NONE;
            if (first..first + LANES).contains(&node) {
                self.held.iter_mut().for_each(|held| held[node - first] = 0.0);
            }
        }
        let mut cut_off = NONE;
        for (held, distance) in self.held.iter_mut().zip(&self.distance) {
            let kept: Lanes = from_fn(|lane| if distance[lane] < f32::INFINITY { held[lane] } else { 0.0 });
            cut_off = from_fn(|lane| cut_off[lane] + (held[lane] - kept[lane]));
            *held = kept;
        }
        cut_off.iter().sum()
    }

    fn find_next_hops(&mut self, arcs: &[Arc]) {
        for (node, leaving) in self.leaving.iter().enumerate() {
            let (own, mut all) = (self.distance[node], NONE);
            for (arc, hops) in arcs[leaving.clone()].iter().zip(&mut self.hops[leaving.clone()]) {
                let rest = self.distance[arc.to];
                *hops = from_fn(|lane| if rest[lane] + arc.weight == own[lane] { arc.count } else { 0.0 });
                all = from_fn(|lane| all[lane] + hops[lane]);
            }
            // The target itself has no next hop, so its share goes nowhere.
            self.share[node] = all.map(|count| 1.0 / if count > 1.0 { count } else { 1.0 });
        }
        self.work += 6 * arcs.len() as u64;
    }

    fn forward(&mut self, arcs: &[Arc]) {
        self.sent.fill(NONE);
        self.sweep(arcs, |this, node| {
            let held = std::mem::replace(&mut this.held[node], NONE);
            if !differ(held, NONE) {
                return false;
            }
            let (leaving, each): (_, Lanes) =
                (this.leaving[node].clone(), from_fn(|lane| held[lane] * this.share[node][lane]));
            this.sent[node] = from_fn(|lane| this.sent[node][lane] + each[lane]);
            for (arc, hops) in arcs[leaving.clone()].iter().zip(&this.hops[leaving]) {
                let next = &mut this.held[arc.to];
                *next = from_fn(|lane| next[lane] + hops[lane] * each[lane]);
            }
            true
        });
    }
}

/// Without a branch for each lane.
fn differ(a: Lanes, b: Lanes) -> bool {
    (0..LANES).fold(false, |differ, lane| differ | (a[lane] != b[lane]))
}

#[cfg(test)]
mod tests {
    use super::{Arc, Spreader};
    use crate::network::state::State;
    use crate::random::Random;
    use crate::routing::igp::Tables;
    use crate::testing::{network, weighted};

    #[test]
    fn it_agrees_with_the_routers_tables() {
        let network = network(&crate::Scenario::builtin("ring11").unwrap().with_node_failures(true));
        let (mut random, mut spreader, mut connected) = (Random::new(4), Spreader::new(&network, 1.0), 0);
        let states: Vec<State<'_>> = State::after_each(&network).collect();
        for state in states.iter().cycle().take(200) {
            let (mut arcs, mut links) = (Vec::new(), Vec::new());
            for (from, to) in network.equipped_pairs().filter(|&(from, to)| !state.excuses(from, to)) {
                let (from, to, weight, count) =
                    (from.index(), to.index(), 1 + random.below(3) as u16, 1 + random.below(3));
                if random.chance(0.3) {
                    arcs.push(Arc { from, to, weight: weight.into(), count: count as f32 });
                    links.extend(vec![(from, to, weight); count]);
                }
            }
            let cut_off = spreader.route(&arcs, state.failed_nodes().next());
            let tables = Tables::new(11, &weighted(&links).iter().collect::<Vec<_>>());
            let mut exact = tables.loads(&state.traffic()).into_iter();
            for (arc, load) in arcs.iter().zip(spreader.loads()) {
                assert!((exact.by_ref().take(arc.count as usize).sum::<f64>() - f64::from(load)).abs() < 1e-4);
            }
            assert_eq!(cut_off > 0.0, tables.load_factor(&state.traffic()) == 0.0);
            connected += usize::from(cut_off == 0.0);
        }
        assert!((50..190).contains(&connected), "{connected}");
    }
}
