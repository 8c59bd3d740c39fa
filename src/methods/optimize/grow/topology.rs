//! How many lightpaths each pair has, whether or not they have a place yet, and what they carry.

use super::worth::Worth;
use crate::methods::Options;
use crate::network::Network;
use crate::network::routes::{Route, spans};
use crate::network::state::State;
use crate::random::Random;
use crate::routing::Instance;
use crate::routing::flow::{Flow, Goal};
use crate::tuning::TUNING;

pub struct Topology<'a> {
    network: &'a Network,
    instance: Instance,
    flow: Flow,
    /// What the flow proves.
    pub alpha: f64,
    worth: Worth,
    /// By pair: how hard a lightpath is to fit in. Infinite where there can be none.
    pub prices: Vec<f64>,
    /// By node: how many more lightpaths can leave it, and enter it.
    rooms: [Vec<usize>; 2],
    pub random: Random,
    pub work: u64,
}

impl<'a> Topology<'a> {
    pub fn new(network: &'a Network, options: &Options) -> Self {
        let rooms = crate::bounds::node_rooms(network, options.scheme.rules());
        Self {
            instance: Instance::of(&State::intact(network), &[]),
            flow: Flow::default(),
            alpha: 0.0,
            worth: Worth::new(network),
            prices: vec![f64::INFINITY; network.traffic.len()],
            rooms: [rooms.clone(), rooms],
            random: Random::new(options.seed),
            work: 0,
            network,
        }
    }

    pub fn counts(&self) -> &[u32] {
        &self.instance.capacity
    }

    fn ends(&self, pair: usize) -> [usize; 2] {
        [pair / self.instance.nodes, pair % self.instance.nodes]
    }

    fn has_room(&self, pair: usize) -> bool {
        self.prices[pair].is_finite() && self.rooms.iter().zip(self.ends(pair)).all(|(rooms, end)| rooms[end] > 0)
    }

    fn change(&mut self, pair: usize, by: i32) {
        self.instance.capacity[pair] = self.instance.capacity[pair].wrapping_add_signed(by);
        for (end, rooms) in self.ends(pair).into_iter().zip(&mut self.rooms) {
            rooms[end] = rooms[end].wrapping_add_signed(-by as isize);
        }
    }

    /// One lightpath between each two neighbours.
    pub fn copy_fibers(&mut self) {
        for Route { from, to, .. } in spans(self.network) {
            let pair = self.network.pair(from, to);
            if self.has_room(pair) && self.counts()[pair] == 0 {
                self.change(pair, 1);
            }
        }
        self.measure();
    }

    pub fn measure(&mut self) {
        let solved = self.flow.solve(&self.instance, Goal::within(TUNING.grow.flow_gap, TUNING.grow.flow_rounds));
        self.alpha = solved.alpha.lower;
        self.worth.learn(&self.instance, &solved.distance, self.alpha);
        self.work += solved.work + 3 * self.instance.nodes.pow(3) as u64;
    }

    /// Adds or sheds a lightpath of each of the best few pairs, no two with the same end.
    fn change_best(&mut self, count: usize, by: i32) {
        let mut ranked: Vec<(f64, usize)> = Vec::new();
        for pair in 0..self.prices.len() {
            let others = if by > 0 {
                self.has_room(pair).then_some(self.counts()[pair])
            } else {
                self.counts()[pair].checked_sub(1)
            };
            if let Some(others) = others {
                let merit = (self.worth.of(pair, others) + TUNING.grow.least_worth) / self.prices[pair];
                ranked.push((f64::from(by) * merit * (1.0 + TUNING.grow.blur * self.random.unit()), pair));
            }
        }
        for _ in 0..count {
            let Some(&(_, pair)) = ranked.iter().max_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            self.work += 10 * ranked.len() as u64;
            self.change(pair, by);
            let [from, to] = self.ends(pair);
            ranked.retain(|&(_, other)| self.ends(other)[0] != from && self.ends(other)[1] != to);
        }
        self.work += 20 * self.prices.len() as u64;
    }

    pub fn set_counts(&mut self, counts: &[u32]) {
        for (pair, &count) in counts.iter().enumerate() {
            self.change(pair, count as i32 - self.counts()[pair] as i32);
        }
        self.measure();
    }

    pub fn grow(&mut self, count: usize) {
        self.change_best(count, 1);
    }

    pub fn shed(&mut self, count: usize) {
        self.change_best(count, -1);
    }
}
