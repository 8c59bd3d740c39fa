//! IP fast reroute (TI-LFA, RFC 9855): where the traffic goes between a failure and convergence.
//!
//! Every router keeps its old table. One that has lost some of its next hops uses the others. One that has lost all
//! sends their traffic over repair paths, which it worked out before it knew what would fail.

use super::igp::Tables;
use crate::network::state::{State, losing};
use crate::network::{Network, NodeId};
use crate::plan::{Design, Lightpath};
use std::collections::BTreeMap;

/// What a repair path keeps off, besides the lightpath that it protects.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Avoided {
    /// Each lightpath that one failure takes with it.
    AllRisks,
    /// The same, but for the failures of nodes.
    FiberRisks,
    /// Of those, the ones that leave the same router.
    LocalRisks,
    Nothing,
}

/// The tables once the protected lightpath and what is avoided are gone, and the number of each that is left.
type Detour = (Tables, Vec<usize>);

/// The traffic between a failure and convergence, at α = 1.
pub struct Interim {
    /// By lightpath: the share of it that is filled.
    pub loads: Vec<f64>,
    /// Each demand that crossed a lost lightpath: its pair, and the share of it that arrives.
    pub demands: Vec<(usize, f64)>,
    /// By lightpath: whether it is lost, and some of its traffic does not arrive.
    pub is_uncovered: Vec<bool>,
}

pub struct Repairs<'a> {
    network: &'a Network,
    design: &'a Design,
    tables: Tables,
    /// By lightpath: the failures that take it down, but for that of its own source.
    risks: Vec<Vec<usize>>,
    /// A router takes the first that leaves it a path.
    choices: &'static [Avoided],
    detours: BTreeMap<(usize, Avoided), Detour>,
}

impl<'a> Repairs<'a> {
    /// Routers know which lightpaths share a fiber only if they are told.
    pub fn new(network: &'a Network, design: &'a Design, knows_risks: bool) -> Self {
        use Avoided::{AllRisks, FiberRisks, LocalRisks, Nothing};
        let states: Vec<State<'_>> = State::after_each(network).collect();
        let risks = |path: &Lightpath| {
            let all = losing(&states, &path.primary.route(network, path.from), path.backup.is_some());
            all.into_iter().filter(|&failure| network.failures[failure].node != Some(path.from)).collect()
        };
        Self {
            tables: Tables::new(network.node_count(), &design.iter().collect::<Vec<_>>()),
            risks: design.iter().map(risks).collect(),
            choices: if knows_risks { &[AllRisks, FiberRisks, LocalRisks, Nothing] } else { &[Nothing] },
            detours: BTreeMap::new(),
            network,
            design,
        }
    }

    fn detour(&self, protected: usize, avoided: Avoided) -> Detour {
        let counts = |&&failure: &&usize| avoided == Avoided::AllRisks || self.network.failures[failure].node.is_none();
        let shares_risk =
            |other: usize| self.risks[protected].iter().filter(counts).any(|risk| self.risks[other].contains(risk));
        let is_avoided = |other: usize| match avoided {
            Avoided::AllRisks | Avoided::FiberRisks => shares_risk(other),
            Avoided::LocalRisks => self.design[other].from == self.design[protected].from && shares_risk(other),
            Avoided::Nothing => false,
        };
        let left: Vec<usize> =
            (0..self.design.len()).filter(|&other| other != protected && !is_avoided(other)).collect();
        let lightpaths: Vec<&Lightpath> = left.iter().map(|&number| &self.design[number]).collect();
        (Tables::new(self.network.node_count(), &lightpaths), left)
    }

    /// Sends `amount` round a lost lightpath, and returns the share that arrives. A repair is not repaired again.
    fn repair(&mut self, lost: usize, target: usize, amount: f64, is_up: &[bool], loads: &mut [f64]) -> f64 {
        let source = self.design[lost].from.index();
        for &avoided in self.choices {
            if !self.detours.contains_key(&(lost, avoided)) {
                self.detours.insert((lost, avoided), self.detour(lost, avoided));
            }
            let (tables, numbers) = &self.detours[&(lost, avoided)];
            if tables.distance(source, target).is_finite() {
                let (mut held, mut dropped) = (vec![0.0; self.network.node_count()], 0.0);
                held[source] = 1.0;
                tables.forward(target, held, |place, share| {
                    let number = numbers[place];
                    if is_up[number] {
                        loads[number] += amount * share
                    } else {
                        dropped += share
                    }
                    is_up[number]
                });
                return f64::max(0.0, 1.0 - dropped);
            }
        }
        0.0
    }

    pub fn after(&mut self, state: &State<'_>) -> Interim {
        let (count, traffic) = (self.design.len(), state.traffic());
        let is_up: Vec<bool> = self.design.iter().map(|path| path.survives(state)).collect();
        let mut interim = Interim { loads: vec![0.0; count], demands: Vec::new(), is_uncovered: vec![false; count] };
        self.detours.clear();
        self.network.nodes().for_each(|target| self.send(target, &traffic, &is_up, &mut interim));
        interim.loads.iter_mut().zip(self.design).for_each(|(load, path)| *load /= f64::from(path.size));
        interim.demands.sort_by_cached_key(|&(pair, _)| pair);
        interim
    }

    /// The traffic for one target: forwards to find the loads, and backwards to find how much of it arrives.
    fn send(&mut self, target: NodeId, traffic: &[f64], is_up: &[bool], interim: &mut Interim) {
        let (network, design, order) = (self.network, self.design, self.tables.towards(target.index()));
        let mut held: Vec<f64> = network.nodes().map(|source| traffic[network.pair(source, target)]).collect();
        let (mut arrives, mut is_hit) = (vec![1.0; held.len()], vec![false; held.len()]);
        let mut hops: Vec<(Vec<usize>, Vec<usize>)> = Vec::new();
        for &node in &order {
            let (up, lost): (Vec<usize>, Vec<usize>) =
                self.tables.next_hops(node, target.index()).partition(|&hop| is_up[hop]);
            for &hop in &up {
                let share = held[node] / up.len() as f64;
                interim.loads[hop] += share;
                held[design[hop].to.index()] += share;
            }
            if up.is_empty() && held[node] > 0.0 {
                let each = held[node] / lost.len() as f64;
                let repaired =
                    lost.iter().map(|&hop| self.repair(hop, target.index(), each, is_up, &mut interim.loads));
                arrives[node] = repaired.sum::<f64>() / lost.len() as f64;
            }
            hops.push((up, lost));
        }
        for (&node, (up, lost)) in order.iter().zip(hops).rev() {
            let onward = || up.iter().map(|&hop| design[hop].to.index());
            if !up.is_empty() {
                arrives[node] = onward().map(|next| arrives[next]).sum::<f64>() / up.len() as f64;
            }
            is_hit[node] = !lost.is_empty() || onward().any(|next| is_hit[next]);
            lost.iter().for_each(|&hop| interim.is_uncovered[hop] |= held[node] > 0.0 && arrives[node] < 1.0);
            let pair = network.pair(node.into(), target);
            if is_hit[node] && traffic[pair] > 0.0 {
                interim.demands.push((pair, arrives[node]));
            }
        }
    }
}
