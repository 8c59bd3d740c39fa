//! The cuts and metrics that a drawing must supply, each with a cost that rises steeply as it nears its need.

use super::change::{Change, Factors};
use super::drawing::Strokes;
use super::soft::SoftRows;
use crate::network::{Network, NodeId};
use crate::plan::Rules;
use crate::random::Random;
use crate::routing::metric;
use crate::tolerance::meets;
use crate::tuning::TUNING;
use std::collections::BTreeSet;

/// The first rows are metrics, and the rest are cuts.
const METRICS: usize = 64;

#[derive(Clone, Default)]
struct Row {
    /// A metric's lengths by pair, or which nodes are inside a cut. A row that is not in use has neither.
    lengths: Vec<f32>,
    inside: Vec<bool>,
    /// `Σ traffic · length`, and the part of it that each failed node's state excuses.
    demand: f64,
    excused: Vec<(usize, f64)>,
    /// The supply that changes the cost e-fold.
    width: f64,
}

impl Row {
    fn may_leave(&self, node: NodeId) -> bool {
        self.inside.get(node.index()) != Some(&false)
    }

    fn length(&self, nodes: usize, from: NodeId, to: NodeId) -> f64 {
        match self.lengths.get(from.index() * nodes + to.index()) {
            Some(&length) => length.into(),
            None => f64::from(u8::from(self.inside[from.index()] & !self.inside[to.index()])),
        }
    }
}

pub struct Needs<'a> {
    network: &'a Network,
    /// Each state in which a node has failed, with that node.
    failed: Vec<(usize, NodeId)>,
    rows: Vec<Row>,
    soft: SoftRows,
    /// By row: the factors of one more lightpath across a cut, and of one fewer.
    steps: Vec<[f64; 2]>,
    /// By node, a bit for each row: whether the node is inside that cut.
    members: Vec<Vec<u64>>,
    known: BTreeSet<Vec<bool>>,
    /// The α that the needs are for, and how steeply costs rise.
    target: f64,
    power: f64,
    pub work: u64,
}

impl<'a> Needs<'a> {
    pub fn new(network: &'a Network, rules: Rules, target: f64) -> Self {
        let count = METRICS + (TUNING.sketch.cuts_per_node * network.node_count()).next_multiple_of(64);
        let states = rules.states(network);
        Self {
            failed: (0..states.len()).filter_map(|at| Some((at, states[at].failed_nodes().next()?))).collect(),
            rows: vec![Row::default(); count],
            soft: SoftRows::new(count, states.len(), TUNING.sketch.idle_states.min(states.len() as f64)),
            steps: vec![[1.0; 2]; count],
            members: vec![vec![0; count / 64]; network.node_count()],
            known: BTreeSet::new(),
            power: TUNING.sketch.powers[0],
            work: 0,
            network,
            target,
        }
    }

    pub fn target(&self) -> f64 {
        self.target
    }

    fn in_use(&self) -> impl Iterator<Item = (usize, &Row)> {
        self.rows.iter().enumerate().filter(|(_, row)| row.demand > 0.0)
    }

    /// The greatest α at which every row is met. Where nodes fail, it is right only near the target.
    pub fn alpha(&mut self) -> f64 {
        let strain = |at: usize| libm::log(self.soft.bases[at]) + self.soft.worst(at).1;
        let alphas = self.in_use().map(|(at, row)| self.target - row.width * strain(at) / row.demand);
        let least = alphas.fold(f64::INFINITY, f64::min);
        self.work += (self.known.len() * (30 + self.soft.states())) as u64;
        least
    }

    /// The dearest of a few random rows, with the state that strains it most, if it is a cut.
    pub fn dear_cut(&self, random: &mut Random) -> Option<(Vec<bool>, usize)> {
        let entrants = [(); 4].map(|()| random.below(self.rows.len()));
        let at = entrants.into_iter().max_by(|&a, &b| self.soft.cost(a).total_cmp(&self.soft.cost(b)))?;
        (!self.rows[at].inside.is_empty()).then(|| (self.rows[at].inside.clone(), self.soft.worst(at).0))
    }

    /// The worst state of a random row, more often a dear one.
    pub fn strained_state(&self, random: &mut Random) -> usize {
        self.soft.worst(random.weighted((0..self.rows.len()).map(|at| self.soft.cost(at).sqrt()))).0
    }

    fn cheapest(&self, rows: std::ops::Range<usize>) -> usize {
        rows.min_by(|&a, &b| self.soft.cost(a).total_cmp(&self.soft.cost(b))).unwrap_or(0)
    }

    /// In place of the cut that costs least, unless it is known.
    pub fn add_cut(&mut self, mut inside: Vec<bool>, strokes: &Strokes) {
        // The side of a node with no router makes no difference.
        inside.iter_mut().zip(&self.network.transceivers).for_each(|(inside, count)| *inside &= *count != Some(0));
        if !self.known.insert(inside.clone()) {
            return;
        }
        let at = self.cheapest(METRICS..self.rows.len());
        self.known.remove(&self.rows[at].inside);
        for (members, &is_inside) in self.members.iter_mut().zip(&inside) {
            members[at / 64] = members[at / 64] & !(1 << (at % 64)) | u64::from(is_inside) << (at % 64);
        }
        self.put(at, Row { inside, ..Row::default() }, strokes);
    }

    /// In place of the metric that costs least.
    pub fn add_metric(&mut self, distance: &[f64], strokes: &Strokes) {
        let longest = metric::longest(distance);
        let lengths = distance.iter().map(|distance| (distance / longest).min(1.0) as f32).collect();
        self.put(self.cheapest(0..METRICS), Row { lengths, ..Row::default() }, strokes);
    }

    fn put(&mut self, at: usize, row: Row, strokes: &Strokes) {
        let (network, n) = (self.network, self.network.node_count());
        let need = |from: NodeId, to: NodeId| network.traffic[network.pair(from, to)] * row.length(n, from, to);
        let sources = network.nodes().filter(|&from| row.may_leave(from));
        let demand = sources.map(|from| network.nodes().map(|to| need(from, to)).sum::<f64>()).sum();
        let of_node = |node: NodeId| network.nodes().map(|other| need(node, other) + need(other, node)).sum::<f64>();
        let excused = self.failed.iter().map(|&(state, node)| (state, of_node(node))).collect();
        self.rows[at] = Row { demand, excused, ..row };
        self.work += (n * (n + 4 * self.failed.len()) + 3 * self.rows.len()) as u64;
        self.measure(at, strokes);
    }

    /// Some rows take up the new power in each round.
    pub fn sharpen(&mut self, power: f64, round: usize, strokes: &Strokes) {
        self.power = power;
        for at in (round % TUNING.sketch.renewal..self.rows.len()).step_by(TUNING.sketch.renewal) {
            self.measure(at, strokes);
        }
    }

    fn measure(&mut self, at: usize, strokes: &Strokes) {
        let (row, n) = (&mut self.rows[at], self.network.node_count());
        if row.demand == 0.0 {
            return self.soft.bases[at] = 0.0;
        }
        let (mut supply, mut lost) = (0.0, vec![0.0; self.soft.states()]);
        let leaving = strokes.iter_enumerated().filter(|&(from, _)| row.may_leave(from));
        for stroke in leaving.flat_map(|(_, strokes)| strokes) {
            let length = row.length(n, stroke.from, stroke.to);
            if length > 0.0 {
                supply += length;
                stroke.lost_in.iter().for_each(|&state| lost[state] += length);
            }
            self.work += 4;
        }
        for &(state, excused) in &row.excused {
            lost[state] -= if meets(excused, row.demand) { f64::INFINITY } else { self.target * excused };
        }
        let need = self.target * row.demand;
        // A row that is far oversupplied gets wider, so that its powers stay within range.
        row.width = (need.max(supply / 2.0) / self.power).max(TUNING.sketch.least_width);
        self.soft.set(at, (need - supply) / row.width, lost.iter().map(|lost| lost / row.width));
        self.steps[at] = [1.0, -1.0].map(|sign| libm::exp(sign / row.width));
        self.work += 100 + 3 * lost.len() as u64;
    }

    /// Moves the target towards a pressure of 1: the rise in cost with the target's logarithm. That keeps the costs on
    /// the scale of the prices.
    pub fn balance(&mut self, goal: f64) {
        let pressures = self.in_use().map(|(at, row)| self.soft.cost(at) * self.target * row.demand / row.width);
        let step = -libm::log(pressures.sum()) / (2.0 * self.power);
        self.aim(goal.min(self.target * libm::exp(step.clamp(-TUNING.sketch.target_step, TUNING.sketch.target_step))));
    }

    pub fn aim(&mut self, target: f64) {
        for (base, row) in self.soft.bases.iter_mut().zip(&self.rows).filter(|(_, row)| row.demand > 0.0) {
            *base *= libm::exp((target - self.target) * row.demand / row.width);
        }
        self.target = target;
        self.work += 20 * self.rows.len() as u64;
    }

    /// A bit for each of 64 cuts: whether a lightpath crosses it.
    fn crossed(&self, from: NodeId, to: NodeId, word: usize) -> u64 {
        self.members[from.index()][word] & !self.members[to.index()][word]
    }

    /// The same for the rows that a change touches.
    fn touched(&self, change: &Change, word: usize) -> u64 {
        match word < METRICS / 64 {
            true => u64::MAX,
            false => change.ends().fold(0, |all, (from, to)| all | self.crossed(from, to, word)),
        }
    }

    #[inline]
    fn factors(&self, at: usize, change: &Change) -> Factors {
        change.factors(|from, to, sign| match at < METRICS {
            true => libm::exp(sign * self.rows[at].length(self.network.node_count(), from, to) / self.rows[at].width),
            false if self.crossed(from, to, at / 64) >> (at % 64) & 1 == 1 => self.steps[at][usize::from(sign < 0.0)],
            false => 1.0,
        })
    }

    /// What the change would add to the cost. Rows that cost less than `negligible` are passed over.
    pub fn quote(&mut self, change: &Change, negligible: f64) -> f64 {
        let mut rise = 0.0;
        for word in 0..self.rows.len() / 64 {
            for at in ones(self.touched(change, word)).map(|bit| 64 * word + bit) {
                self.work += 3;
                if self.soft.cost(at) > negligible.max(0.0) {
                    let factors = self.factors(at, change);
                    rise += self.soft.quote(at, factors.base(), factors.cells(change));
                    self.work += 40;
                }
            }
        }
        rise
    }

    pub fn apply(&mut self, change: &Change) {
        for word in 0..self.rows.len() / 64 {
            for at in ones(self.touched(change, word)).map(|bit| 64 * word + bit) {
                if self.soft.bases[at] > 0.0 {
                    let factors = self.factors(at, change);
                    self.soft.multiply(at, factors.base(), factors.cells(change));
                    self.work += 50;
                }
            }
        }
    }
}

fn ones(bits: u64) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(bits), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}
