//! Finds the backup that reserves the least, over any route and all wavelengths at once.

use crate::network::routes::Route;
use crate::network::{FiberId, LinkId, Network, NodeId, Wavelength};
use crate::plan::ledger::Ledger;
use crate::plan::mask::Mask;
use crate::plan::resources::Resource;
use crate::random::Random;
use crate::tuning::TUNING;
use smallvec::SmallVec;
use typed_index_collections::TiVec;

#[derive(Clone, Default)]
pub struct Backup {
    /// From the target back to the source.
    pub links: SmallVec<[LinkId; 12]>,
    pub wavelength: Wavelength,
}

impl Backup {
    pub fn links(&self) -> impl DoubleEndedIterator<Item = LinkId> {
        self.links.iter().copied()
    }
}

/// Wavelengths on which a node was first reached, and by which link.
#[derive(Clone, Copy)]
struct Arrival<const WORDS: usize> {
    node: NodeId,
    link: LinkId,
    mask: Mask<WORDS>,
}

#[derive(Default)]
pub struct Finder<const WORDS: usize> {
    shareable: TiVec<Resource, Mask<WORDS>>,
    banned: TiVec<FiberId, bool>,
    reached: TiVec<NodeId, Mask<WORDS>>,
    arrivals: Vec<Arrival<WORDS>>,
}

impl<const WORDS: usize> Finder<WORDS> {
    /// A breadth-first search in which a shared channel is free and a new one costs 1.
    /// With `fewest_hops`, shared channels cost 1 too.
    pub fn find(
        &mut self,
        network: &Network,
        ledger: &Ledger<WORDS>,
        primary: &Route,
        fewest_hops: bool,
        random: &mut Random,
        work: &mut u64,
    ) -> Option<Backup> {
        let ends = ledger.resources.ends(primary.from, primary.to);
        let [cheap_start, cheap_end] = ends.map(|end| match ledger.is_limited(end) && !fewest_hops {
            true => ledger.shareable(end, &primary.risks),
            false => ledger.shareable(end, &primary.risks) | ledger.free(end),
        });
        let usable = (cheap_start | ledger.free(ends[0])) & (cheap_end | ledger.free(ends[1]));
        *work += 20;
        if usable.is_empty() {
            return None;
        }
        self.prepare(network, ledger, primary);
        // Paying for both transceivers at the start lets the first arrival win.
        let starts = [usable & cheap_start & cheap_end, usable & (cheap_start | cheap_end), usable];

        let mut done = 0;
        for cost in 0.. {
            let fresh = self.arrivals.len();
            for index in done..fresh {
                self.extend(network, index, |link, shareable| shareable | ledger.free(link.into()));
            }
            done = fresh;
            self.arrive(primary.from, LinkId::default(), starts[(cost / TUNING.moves.transceiver_toll).min(2)]);
            let mut index = fresh;
            while index < self.arrivals.len() && !fewest_hops {
                self.extend(network, index, |_, shareable| shareable);
                index += 1;
            }
            if !self.reached[primary.to].is_empty()
                || (cost >= 2 * TUNING.moves.transceiver_toll && self.arrivals.len() == done)
            {
                break;
            }
        }
        *work += 45 * self.arrivals.len() as u64 + network.link_count() as u64;
        let found = self.reached[primary.to];
        let wavelength = if random.chance(TUNING.moves.last_fit) { found.last() } else { found.any(random) }?;
        let (mut at, mut links) = (primary.to, SmallVec::new());
        for arrival in self.arrivals.iter().rev() {
            if at != primary.from && arrival.node == at && arrival.mask.has(wavelength) {
                links.push(arrival.link);
                at = network.link_ends(arrival.link).0;
            }
        }
        Some(Backup { links, wavelength })
    }

    fn prepare(&mut self, network: &Network, ledger: &Ledger<WORDS>, primary: &Route) {
        ledger.all_shareable(&primary.risks, &mut self.shareable);
        self.banned.clear();
        self.banned.resize(network.fibers.len(), false);
        for &fiber in primary.risks.iter().flat_map(|&risk| &network.failures[risk].fibers) {
            self.banned[fiber] = true;
        }
        self.reached.clear();
        self.reached.resize(network.node_count(), Mask::EMPTY);
        self.arrivals.clear();
    }

    fn extend(&mut self, network: &Network, index: usize, open: impl Fn(LinkId, Mask<WORDS>) -> Mask<WORDS>) {
        let Arrival { node, mask, .. } = self.arrivals[index];
        for &(link, next) in &network.exits[node] {
            if !self.banned[link.fiber()] {
                self.arrive(next, link, mask & open(link, self.shareable[Resource::from(link)]));
            }
        }
    }

    fn arrive(&mut self, node: NodeId, link: LinkId, mask: Mask<WORDS>) {
        let mask = mask & !self.reached[node];
        if !mask.is_empty() {
            self.reached[node] |= mask;
            self.arrivals.push(Arrival { node, link, mask });
        }
    }
}
