//! The design as the routers see it: the lightpaths of each pair are one bundle, with one weight.

use super::super::board::{Lit, Tally};
use super::super::catalog::Entry;
use crate::routing::spread::Arc;

pub struct Bundle {
    pub pair: usize,
    from: usize,
    to: usize,
    pub count: u16,
    /// By state.
    pub lost: Vec<u16>,
}

/// One step of a move, so that it can be undone.
pub enum Change {
    Added(Lit),
    Removed(Lit),
    /// A pair, and the weight that it had.
    Weighed(usize, u16),
}

pub struct Bundles {
    nodes: usize,
    states: usize,
    /// In the order of their pairs. None is empty.
    pub all: Vec<Bundle>,
    /// By pair.
    pub weights: Vec<u16>,
    pub changes: Vec<Change>,
}

impl Bundles {
    pub fn new(nodes: usize, states: usize) -> Self {
        Self { all: Vec::new(), weights: vec![1; nodes * nodes], changes: Vec::new(), nodes, states }
    }

    pub fn of(&self, pair: usize) -> Option<&Bundle> {
        self.all.binary_search_by_key(&pair, |bundle| bundle.pair).ok().map(|place| &self.all[place])
    }

    pub fn weigh(&mut self, pair: usize, weight: u16) {
        self.changes.push(Change::Weighed(pair, std::mem::replace(&mut self.weights[pair], weight)));
    }

    /// Counts a lightpath in or out, whether or not it has a wavelength.
    pub fn shift(&mut self, entry: &Entry, add: bool) {
        let step = |count: &mut u16| *count = if add { *count + 1 } else { *count - 1 };
        for pair in entry.pairs() {
            let place = self.all.binary_search_by_key(&pair, |bundle| bundle.pair).unwrap_or_else(|place| {
                let (from, to, lost) = (pair / self.nodes, pair % self.nodes, vec![0; self.states]);
                self.all.insert(place, Bundle { pair, from, to, count: 0, lost });
                place
            });
            let bundle = &mut self.all[place];
            step(&mut bundle.count);
            entry.lost_in.iter().for_each(|&state| step(&mut bundle.lost[state]));
            if bundle.count == 0 {
                self.all.remove(place);
            }
        }
    }

    /// One arc for each bundle. One that `state` takes whole is infinitely long.
    pub fn arcs(&self, state: Option<usize>, arcs: &mut Vec<Arc>) {
        arcs.clear();
        arcs.extend(self.all.iter().map(|bundle| {
            let count = bundle.count - state.map_or(0, |state| bundle.lost[state]);
            let weight = if count > 0 { f32::from(self.weights[bundle.pair]) } else { f32::INFINITY };
            Arc { from: bundle.from, to: bundle.to, weight, count: count.into() }
        }));
    }
}

impl Tally for Bundles {
    fn note(&mut self, entry: &Entry, lit: &Lit, add: bool) -> u64 {
        self.shift(entry, add);
        self.changes.push(if add { Change::Added(lit.clone()) } else { Change::Removed(lit.clone()) });
        80
    }
}
