//! A smooth cost for a design: a high power of each lightpath's load, summed over all lightpaths and states.
//! It falls when any busy lightpath is eased, where the maximum would see only one.

use super::bundles::{Bundle, Bundles};
use crate::network::state::State;
use crate::network::{Network, NodeId};
use crate::routing::spread::{Arc, Spreader};
use crate::sorting::Sorting;
use crate::tuning::TUNING;

/// For each unit of traffic with no path. It is far above the cost of any load.
const CUT_OFF: f64 = 1e250;
/// Its highest power must stay far below that.
const MOST_LOAD: f32 = 1e3;

/// How hard one bundle works.
#[derive(Clone, Copy)]
pub struct Strain {
    pub pair: usize,
    pub count: u16,
    /// The greatest load on one of its lightpaths, and the state that brings it.
    pub peak: f32,
    pub state: usize,
    pub cost: f64,
}

#[derive(Default)]
pub struct Standing {
    pub strains: Vec<Strain>,
    by_state: Vec<f64>,
    pub cost: f64,
    /// Infinite if some traffic has no path.
    pub peak: f32,
}

impl Standing {
    pub fn of(&self, pair: usize) -> Option<&Strain> {
        self.strains.binary_search_by_key(&pair, |strain| strain.pair).ok().map(|place| &self.strains[place])
    }
}

pub struct Gauge {
    pub spreader: Spreader,
    /// Each state's number and failed node, the costliest first.
    states: Vec<(usize, Option<NodeId>)>,
    arcs: Vec<Arc>,
    /// Loads are squared this many times.
    pub squarings: u32,
}

impl Gauge {
    /// Loads are those at `alpha`.
    pub fn new(network: &Network, states: &[State<'_>], alpha: f64) -> Self {
        let states = states.iter().map(|state| state.failed_nodes().next()).enumerate().collect();
        Self { spreader: Spreader::new(network, alpha), arcs: Vec::new(), squarings: 0, states }
    }

    pub fn power(&self) -> f64 {
        f64::from(1 << self.squarings)
    }

    /// Fills in `found`, and tells whether its cost is within `limit`. It stops once that is unlikely, going by
    /// what the other states cost `before`.
    pub fn assess(&mut self, bundles: &Bundles, before: &Standing, limit: f64, found: &mut Standing) -> bool {
        found.strains.clear();
        let idle = |bundle: &Bundle| Strain { pair: bundle.pair, count: bundle.count, peak: 0.0, state: 0, cost: 0.0 };
        found.strains.extend(bundles.all.iter().map(idle));
        found.by_state.resize(self.states.len(), 0.0);
        (found.cost, found.peak) = (0.0, 0.0);
        let mut others = before.cost;
        for (place, &(state, failed)) in self.states.iter().enumerate() {
            bundles.arcs(Some(state), &mut self.arcs);
            let cut_off = self.spreader.route(&self.arcs, failed);
            let mut cost = CUT_OFF * f64::from(cut_off);
            for ((strain, arc), load) in found.strains.iter_mut().zip(&self.arcs).zip(self.spreader.loads()) {
                let each = load / arc.count.max(1.0);
                let own = f64::from(arc.count)
                    * (0..self.squarings).fold(f64::from(each.min(MOST_LOAD)), |power, _| power * power);
                if each > strain.peak {
                    (strain.peak, strain.state, found.peak) = (each, state, found.peak.max(each));
                }
                (strain.cost, cost) = (strain.cost + own, cost + own);
            }
            self.spreader.work += 12 * self.arcs.len() as u64;
            found.peak = if cut_off > 0.0 { f32::INFINITY } else { found.peak };
            (found.by_state[state], found.cost) = (cost, found.cost + cost);
            others -= before.by_state.get(state).unwrap_or(&0.0);
            let expected = if place + 1 < self.states.len() { TUNING.anneal.others_kept * others } else { 0.0 };
            if found.cost + expected > limit {
                // The state that told against this move may well tell against the next.
                self.states[..=place].rotate_right(1);
                return false;
            }
        }
        true
    }

    /// Whether in every state all traffic has a path, and no lightpath's load is above `level`.
    pub fn peaks_within(&mut self, bundles: &Bundles, level: f32) -> bool {
        self.states.iter().all(|&(state, failed)| {
            bundles.arcs(Some(state), &mut self.arcs);
            self.spreader.route(&self.arcs, failed) == 0.0
                && self.arcs.iter().zip(self.spreader.loads()).all(|(arc, load)| load / arc.count.max(1.0) <= level)
        })
    }

    pub fn rank_states(&mut self, standing: &Standing) {
        self.states.sort_falling(|state| standing.by_state[state.0]);
    }

    /// With nothing cut.
    pub fn distance(&mut self, bundles: &Bundles, from: NodeId, to: NodeId) -> f32 {
        bundles.arcs(None, &mut self.arcs);
        self.spreader.distance(&self.arcs, from.index(), to.index())
    }
}
