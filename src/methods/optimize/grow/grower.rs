//! Chooses pairs by their worth over their price, and leaves routes and wavelengths to the packer. It grows while all
//! fits, sheds when the packer stalls, and goes back to a good design when it has strayed.

use super::topology::Topology;
use crate::methods::Options;
use crate::network::Network;
use crate::packing::{Packer, Snapshot};
use crate::plan::Lightpath;
use crate::tuning::TUNING;

pub struct Grower<'a> {
    network: &'a Network,
    topology: Topology<'a>,
    packer: Packer<'a>,
    /// How many lightpaths to add or shed at once.
    stride: f64,
    /// The design to go back to, with its α, and the rounds since it was set or gone back to.
    anchor: Option<(f64, Snapshot)>,
    misses: usize,
}

impl<'a> Grower<'a> {
    pub fn new(network: &'a Network, options: &Options) -> Self {
        let mut grower = Self {
            topology: Topology::new(network, options),
            packer: Packer::new(network, options.scheme.rules(), network.spectrum(), options.seed),
            anchor: None,
            misses: 0,
            stride: network.node_count() as f64 * TUNING.grow.first_stride,
            network,
        };
        grower.learn_prices();
        grower.topology.copy_fibers();
        grower
    }

    /// The work done since the last call.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.topology.work) + std::mem::take(&mut self.packer.work)
    }

    fn learn_prices(&mut self) {
        let strains = self.packer.strains();
        for pair in self.network.equipped_pairs().map(|(from, to)| self.network.pair(from, to)) {
            self.topology.prices[pair] = self.packer.price(pair) + strains[pair];
        }
    }

    fn ask_packer(&mut self) {
        for (pair, (asked, &wanted)) in self.packer.requests().into_iter().zip(self.topology.counts()).enumerate() {
            let (from, to) = self.network.pair_ends(pair);
            (wanted..asked).for_each(|_| self.packer.cancel(pair));
            (asked..wanted).for_each(|_| self.packer.request(from, to));
        }
    }

    /// One round. If everything finds a place, it returns that design, and about what it carries.
    pub fn step(&mut self, progress: f64) -> Option<(Vec<Lightpath>, f64)> {
        self.ask_packer();
        let (lightpaths, alpha) = (self.packer.lightpaths() as f64, self.topology.alpha);
        let anchored = self.anchor.as_ref().map_or(0.0, |&(alpha, _)| alpha);
        let patience = lightpaths * TUNING.grow.patience * (1.0 + TUNING.grow.patience_rise * progress * progress);
        self.packer.pack((patience * if alpha < anchored { TUNING.grow.hopeless_patience } else { 1.0 }) as u64);
        let waiting = self.packer.waiting();
        let found = (waiting == 0).then(|| (self.packer.design(), alpha));
        self.learn_prices();

        let [first, last] = TUNING.grow.heat;
        let allowed = (first + progress * (last - first)) / lightpaths * self.topology.random.exponential();
        self.misses += 1;
        if waiting == 0 && alpha >= anchored * (1.0 - allowed) {
            (self.anchor, self.misses) = (Some((alpha, self.packer.snapshot())), 0);
        }
        if self.go_back() || waiting == 0 {
            self.topology.grow(self.stride as usize);
        } else {
            self.stride = (TUNING.grow.stride_kept * self.stride).max(1.0 + lightpaths * TUNING.grow.least_stride);
            self.topology.shed((self.stride as usize).max(waiting / TUNING.grow.waiting_per_shed));
        }
        self.topology.measure();
        found
    }

    /// Tells whether it was time to.
    fn go_back(&mut self) -> bool {
        let Some((_, snapshot)) = self.anchor.as_ref().filter(|_| self.misses > TUNING.grow.most_misses) else {
            return false;
        };
        self.packer.restore(snapshot);
        self.topology.set_counts(&self.packer.requests());
        self.misses = 0;
        true
    }
}
