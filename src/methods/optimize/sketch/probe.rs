//! Looks for the cuts and metrics that a drawing supplies worst. `level` is about the α that it is thought to carry.

use super::drawing::Drawing;
use crate::network::NodeId;
use crate::network::state::State;
use crate::routing::Instance;
use crate::routing::flow::Goal;
use crate::routing::inequalities::{Cut, sweep_cuts};
use crate::routing::tight_cuts::CutFinder;
use crate::tuning::TUNING;

impl Drawing<'_> {
    /// In one of the scheme's states, or intact.
    pub fn instance(&self, state: Option<usize>) -> Instance {
        let up = self.strokes.iter().flatten().filter(|stroke| state.is_none_or(|at| !stroke.lost_in.contains(&at)));
        let arcs = up.map(|stroke| (stroke.from, stroke.to, 1));
        Instance::new(state.map_or(&State::intact(self.network), |at| &self.states[at]), arcs)
    }

    fn offer(&mut self, (alpha, inside): Cut, level: f64) {
        if alpha < TUNING.sketch.slack * level {
            self.needs.add_cut(inside, &self.strokes);
        }
    }

    /// The nodes nearest to `centre`, blurred, and often drawn away from another node so that they make a half and
    /// not a ball. Every order of size is as likely.
    fn region(&mut self, centre: usize) -> Vec<usize> {
        let n = self.network.node_count();
        let (far, blur) = (self.random.below(n), 2.0 * self.random.unit());
        let push = if self.random.chance(0.5) { self.random.unit() } else { 0.0 };
        let key = |node: usize| self.hops[centre * n + node] - push * self.hops[far * n + node];
        let mut order: Vec<(f64, usize)> = (0..n).map(|node| (key(node) + blur * self.random.unit(), node)).collect();
        order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        self.work += 40 * n as u64;
        order.into_iter().take(libm::pow(n as f64, self.random.unit()) as usize).map(|(_, node)| node).collect()
    }

    /// Tightens sets of nodes, each in one state: a region around a failure, or a dear cut with a patch changed.
    pub fn find_cuts(&mut self, level: f64) {
        let (n, mut finder) = (self.network.node_count(), CutFinder::new(&self.instance(None)));
        let mut lost = vec![Vec::new(); self.states.len()];
        for stroke in self.strokes.iter().flatten() {
            stroke.lost_in.iter().for_each(|&state| lost[state].push(self.network.pair(stroke.from, stroke.to)));
        }
        for _ in 0..n {
            let known = self.random.chance(TUNING.sketch.known_starts).then(|| self.needs.dear_cut(&mut self.random));
            let (known, side) = (known.flatten(), self.random.chance(0.5));
            let state = known.as_ref().map_or_else(|| self.random.below(lost.len()), |&(_, state)| state);
            let centre = match lost[state].get(self.random.below(lost[state].len())) {
                Some(pair) if known.is_none() || self.random.chance(0.5) => pair / n,
                _ => self.random.below(n),
            };
            let mut region = self.region(centre);
            region.truncate(if known.is_some() { region.len() / 4 } else { n });
            let mut inside = known.map_or_else(|| vec![!side; n], |(inside, _)| inside);
            region.into_iter().for_each(|node| inside[node] = side);
            let failed: Vec<usize> = self.states[state].failed_nodes().map(NodeId::index).collect();
            let found = finder.without(&lost[state], &failed, |finder| finder.tighten(inside));
            self.offer(found, level);
        }
        self.work += finder.work;
    }

    /// Cuts do not see that traffic takes detours, so a rough flow in a strained state adds a metric.
    pub fn learn_from_flow(&mut self, level: f64) {
        let state = self.needs.strained_state(&mut self.random);
        let instance = self.instance(Some(state));
        let within = Goal::within(TUNING.sketch.learning_bracket, TUNING.sketch.learning_rounds);
        let solved = self.flow.solve(&instance, Goal { accept: TUNING.sketch.claim * level, ..within });
        self.work += solved.work;
        if solved.alpha.upper < TUNING.sketch.slack * level {
            self.learn(&instance, &solved.distance, level);
        }
    }

    /// Takes in the distances that limit a flow, and the cuts that they point to.
    pub fn learn(&mut self, instance: &Instance, distance: &[f64], level: f64) {
        let (mut finder, n) = (CutFinder::new(instance), instance.nodes);
        for (_, inside) in sweep_cuts(instance, distance).into_iter().take(TUNING.sketch.flow_cuts) {
            self.offer(finder.tighten(inside), level);
        }
        self.needs.add_metric(distance, &self.strokes);
        self.work += finder.work + (3 * n * n * n.min(64)) as u64;
    }
}
