//! Lightpaths without wavelengths, with what they supply and what they take.

use super::change::Change;
use super::needs::Needs;
use super::stroke::{Pen, Stroke};
use super::supplies::Supplies;
use crate::methods::Options;
use crate::network::state::State;
use crate::network::{Network, NodeId};
use crate::plan::Rules;
use crate::random::Random;
use crate::routing::flow::Flow;
use crate::tuning::TUNING;
use typed_index_collections::{TiVec, ti_vec};

/// By source.
pub type Strokes = TiVec<NodeId, Vec<Stroke>>;

pub struct Drawing<'a> {
    pub network: &'a Network,
    pub rules: Rules,
    pub states: Vec<State<'a>>,
    pub pen: Pen<'a>,
    pub strokes: Strokes,
    pub needs: Needs<'a>,
    pub supplies: Supplies<'a>,
    /// By pair: the fewest fibers between the two.
    pub hops: Vec<f64>,
    pub flow: Flow,
    pub random: Random,
    /// The share of its price by which a change may raise the cost, and the share by which it must lower it.
    pub heat: f64,
    pub inertia: f64,
    pub work: u64,
    goal: f64,
    rounds: usize,
    /// The work that flows may still take, or have taken too much.
    flow_credit: f64,
}

impl<'a> Drawing<'a> {
    pub fn new(network: &'a Network, options: &Options, goal: f64) -> Self {
        let (rules, n) = (options.scheme.rules(), network.node_count());
        let mut drawing = Self {
            pen: Pen::new(network, rules),
            states: rules.states(network),
            strokes: ti_vec![Vec::new(); n],
            needs: Needs::new(network, rules, TUNING.sketch.first_target * goal),
            supplies: Supplies::new(network, rules),
            hops: network.hop_distances().into_iter().map(|hops| hops.min(n as f64)).collect(),
            flow: Flow::default(),
            random: Random::new(options.seed),
            heat: 0.0,
            inertia: 0.0,
            work: 0,
            rounds: 0,
            flow_credit: 0.0,
            network,
            rules,
            goal,
        };
        drawing.copy_fibers();
        for (node, side) in (0..n).flat_map(|node| [(node, true), (node, false)]) {
            drawing.needs.add_cut((0..n).map(|other| (other == node) == side).collect(), &drawing.strokes);
        }
        drawing
    }

    fn copy_fibers(&mut self) {
        let (spans, copies) = (self.pen.spans.clone(), TUNING.sketch.first_fill * self.network.spectrum() as f64);
        for span in (0..=copies as usize).flat_map(|_| &spans) {
            let mut stroke = self.pen.stroke(&span.links);
            if self.supplies.has_room(&stroke) && (!self.rules.has_backups() || self.supplies.protect(&mut stroke, 1.0))
            {
                self.supplies.count(&stroke, true);
                self.strokes[span.from].push(stroke);
            }
        }
    }

    /// Looks for what is supplied worst, tries changes, and adjusts the prices and the target. Returns its work.
    pub fn round(&mut self, progress: f64) -> u64 {
        let [first, last] = TUNING.sketch.powers;
        self.heat = TUNING.sketch.heat * (1.0 - progress);
        self.needs.sharpen(first * libm::pow(last / first, progress), self.rounds, &self.strokes);
        let level = self.needs.alpha().max(self.needs.target()).min(self.goal);
        self.find_cuts(level);
        let before_flow = self.work;
        if self.flow_credit > 0.0 && progress > TUNING.sketch.flows_start {
            self.learn_from_flow(level);
        }
        let flow_work = (self.work - before_flow) as f64;
        for _ in 0..TUNING.sketch.moves_per_node * self.network.node_count() {
            self.step();
        }
        self.supplies.adjust_prices();
        self.needs.balance(self.goal);
        self.rounds += 1;
        let work: u64 =
            [&mut self.work, &mut self.needs.work, &mut self.supplies.work].map(std::mem::take).iter().sum();
        self.flow_credit = self.flow_credit.min(0.0) + TUNING.sketch.flow_share * work as f64 - flow_work;
        work
    }

    /// One more round, with `rise` added to the share of each resource that may be filled. It changes only what
    /// clearly pays, since each change makes work for the packer.
    pub fn refill(&mut self, rise: f64) -> u64 {
        let factor = self.supplies.refill(rise);
        self.needs.aim(self.needs.target() * factor);
        self.inertia = TUNING.sketch.inertia;
        self.round(1.0)
    }

    /// The α that the known rows allow without the `missing` strokes, less a little for each, since they leave holes
    /// that no row has looked for.
    pub fn alpha_without(&mut self, missing: &[&Stroke]) -> f64 {
        let each = || missing.iter().map(|&stroke| std::slice::from_ref(stroke));
        each().for_each(|stroke| self.needs.apply(&Change::new(stroke, &[])));
        let alpha = self.needs.alpha();
        each().for_each(|stroke| self.needs.apply(&Change::new(&[], stroke)));
        alpha * (1.0 - missing.len() as f64 / self.strokes.iter().flatten().count().max(1) as f64)
    }
}
