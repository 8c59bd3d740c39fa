//! Bounds from cuts. Traffic that leaves a set of nodes needs channels on the fibers that leave it,
//! transmitters inside it and receivers outside.

use super::{Limit, nodes};
use crate::clock::Deadline;
use crate::network::ids::numbers;
use crate::network::state::State;
use crate::network::{FiberId, Network, NodeId};
use crate::plan::{Backups, Rules};
use crate::routing::Instance;
use crate::routing::tight_cuts::{CutFinder, cuts_along};
use crate::tolerance::{HAIR, SAME_RATIO};
use crate::tuning::TUNING;
use crate::words::{counted, listed, room_for};
use typed_index_collections::{TiVec, ti_vec};

/// Stands for unlimited, and still sums over all nodes in 64 bits.
const PLENTY: u64 = 1 << 24;
/// No network within the limits has more channels, and this keeps products within 32 bits.
const MOST_USED: u64 = 1 << 21;

/// Which nodes are inside a cut.
pub type Side = TiVec<NodeId, bool>;

#[derive(Clone)]
struct Tightest {
    inside: Side,
    room: usize,
    traffic: f64,
}

pub struct CutSearch<'a> {
    network: &'a Network,
    rules: Rules,
    /// Over all wavelengths, by node.
    transceivers: TiVec<NodeId, u64>,
    groups: Vec<&'a [FiberId]>,
    by_fibers: Option<Tightest>,
    by_transceivers: Option<Tightest>,
}

impl<'a> CutSearch<'a> {
    /// With no cut tried yet.
    pub fn empty(network: &'a Network, rules: Rules) -> Self {
        let total = |node: NodeId| {
            network.transceivers[node]
                .map_or(PLENTY, |count| u64::from(count) * nodes::widest_fiber(network, node) as u64)
        };
        let groups = network.failures[network.fibers.len()..].iter().filter(|failure| failure.node.is_none());
        Self {
            transceivers: network.nodes().map(total).collect(),
            groups: groups.map(|failure| failure.fibers.as_slice()).collect(),
            by_fibers: None,
            by_transceivers: None,
            network,
            rules,
        }
    }

    pub fn new(network: &'a Network, rules: Rules, deadline: Deadline) -> Self {
        let (mut search, n) = (Self::empty(network, rules), network.node_count());
        let steps_per_cut =
            2 * n + network.fibers.len() + 4 * search.groups.iter().map(|group| group.len()).sum::<usize>();
        for node in network.nodes() {
            search.offer(network.nodes().map(|other| other == node).collect());
        }
        if libm::exp2(n as f64 - 1.0) * steps_per_cut as f64 <= TUNING.bounds.most_cut_steps {
            search.try_all(deadline);
        } else {
            for fiber in &network.fibers {
                search.offer(network.nodes().map(|node| fiber.touches(node)).collect());
            }
            search.try_regions(deadline);
        }
        search
    }

    /// Tightens the sets of nodes around some centres, and for each fiber those that are nearer to one of its ends.
    fn try_regions(&mut self, deadline: Deadline) {
        let (network, hops) = (self.network, self.network.hop_distances());
        let intact = Instance::on_fibers(&State::intact(network));
        cuts_along(&intact, &hops).into_iter().for_each(|inside| self.offer(inside.into()));
        let mut finder = CutFinder::new(&intact);
        for span in network.fibers.iter().take_while(|_| !deadline.passed()) {
            let is_nearer = |node: NodeId| hops[network.pair(span.a, node)] < hops[network.pair(span.b, node)];
            let lost = vec![network.pair(span.a, span.b); if self.rules.survives() { span.wavelengths } else { 0 }];
            let (_, inside) =
                finder.without(&lost, &[], |finder| finder.tighten(network.nodes().map(is_nearer).collect()));
            self.offer(inside.into());
        }
    }

    /// In Gray-code order, so that each cut differs from the last by one node.
    fn try_all(&mut self, deadline: Deadline) {
        let (network, n, traffic) = (self.network, self.network.node_count(), &self.network.traffic);
        let mut inside: Side = ti_vec![false; n];
        let (mut leaving, mut entering) = (0.0, 0.0);
        // The running sums drift, so they only pick the cuts that are then summed afresh.
        let noise = HAIR * traffic.iter().sum::<f64>();
        for step in 1..1_u32 << (n - 1) {
            let node = NodeId::from(step.trailing_zeros() as usize);
            inside[node] = !inside[node];
            let sign = if inside[node] { 1.0 } else { -1.0 };
            for other in network.nodes() {
                let (sent, received) =
                    (sign * traffic[network.pair(node, other)], sign * traffic[network.pair(other, node)]);
                leaving += if inside[other] { -received } else { sent };
                entering += if inside[other] { -sent } else { received };
            }
            let (most, (channels, lightpaths)) = (f64::max(leaving, entering), self.rooms(&inside));
            if most > noise
                && (beats(&self.by_fibers, Some(channels), most) || beats(&self.by_transceivers, lightpaths, most))
            {
                self.offer(inside.clone());
            }
            if step % 4096 == 0 && deadline.passed() {
                break;
            }
        }
    }

    /// Tries a cut in both directions.
    pub fn offer(&mut self, side: Side) {
        let n = side.len();
        let (channels, lightpaths) = self.rooms(&side);
        let other_side = side.iter().map(|inside| !inside).collect();
        for inside in [side, other_side] {
            let rows = self.network.traffic.chunks(n).zip(&inside).filter(|(_, inside)| **inside);
            let traffic: f64 = rows
                .flat_map(|(row, _)| row.iter().zip(&inside))
                .filter(|(_, inside)| !**inside)
                .map(|(amount, _)| amount)
                .sum();
            for (best, room) in [(&mut self.by_fibers, Some(channels)), (&mut self.by_transceivers, lightpaths)] {
                if beats(best, room, traffic) {
                    *best = room.map(|room| Tightest { inside: inside.clone(), room, traffic });
                }
            }
        }
    }

    fn crosses(&self, inside: &Side, fiber: FiberId) -> bool {
        let span = &self.network.fibers[fiber];
        inside[span.a] != inside[span.b] && span.wavelengths > 0
    }

    /// The most lightpaths across the cut that a plan can count on.
    pub fn room(&self, inside: &Side) -> usize {
        let (channels, lightpaths) = self.rooms(inside);
        lightpaths.map_or(channels, |lightpaths| lightpaths.min(channels))
    }

    /// The lightpaths across the cut that its channels guarantee, and that the transceivers do.
    fn rooms(&self, inside: &Side) -> (usize, Option<usize>) {
        let width =
            |fiber: FiberId| if self.crosses(inside, fiber) { self.network.fibers[fiber].wavelengths } else { 0 };
        let (mut total, mut lost, mut fibers) = (0, 0, 0);
        for width in self.network.fibers.keys().map(width) {
            (total, lost, fibers) = (total + width, lost.max(width), fibers + usize::from(width > 0));
        }
        // One group stands in for its fibers among the failures that cover the cut.
        let mut failures = fibers;
        for group in &self.groups {
            lost = lost.max(group.iter().map(|&fiber| width(fiber)).sum());
            failures = failures.min(fibers + 1 - group.iter().filter(|&&fiber| width(fiber) > 0).count());
        }
        let channels = match self.rules.backups {
            Backups::Dedicated => (total - lost).min(total / 2),
            Backups::Shared | Backups::None if self.rules.survives() => total - lost,
            Backups::Shared | Backups::None => total,
        };
        let fewer = self.transceivers_on(inside, true).min(self.transceivers_on(inside, false));
        (channels, (fewer < PLENTY).then(|| nodes::room(self.rules, fewer.min(MOST_USED) as usize, failures)))
    }

    fn transceivers_on(&self, inside: &Side, side: bool) -> u64 {
        self.transceivers.iter().zip(inside).map(|(&count, &inside)| if inside == side { count } else { 0 }).sum()
    }

    pub fn by_fibers(&self) -> Option<Limit> {
        let Tightest { inside, room, traffic } = self.by_fibers.as_ref()?;
        let leaving = 2 * members(inside, true).len() <= inside.len();
        let nodes = members(inside, leaving);
        let fibers: Vec<FiberId> = self.network.fibers.keys().filter(|&fiber| self.crosses(inside, fiber)).collect();
        let names = listed(nodes.iter().map(|&node| self.network.names[node].clone()).collect());
        let reason = match self.rules.backups {
            Backups::Dedicated => "once the backups have theirs they leave",
            Backups::Shared | Backups::None if self.rules.survives() => "after the worst cut they leave",
            Backups::Shared | Backups::None => "they have",
        };
        Some(Limit {
            value: *room as f64 / traffic,
            place: format!(
                "the {} {} {}{names}",
                counted(fibers.len(), "fiber"),
                if leaving { "out of" } else { "into" },
                if nodes.len() == 1 { "node " } else { "" }
            ),
            reason: format!("{reason} {}", room_for(*room, "channel", *traffic)),
            nodes: numbers(&nodes),
            fibers: numbers(&fibers),
        })
    }

    pub fn by_transceivers(&self) -> Option<Limit> {
        let Tightest { inside, room, traffic } = self.by_transceivers.as_ref()?;
        let sending = self.transceivers_on(inside, true) <= self.transceivers_on(inside, false);
        let side = members(inside, sending);
        let equipped: Vec<NodeId> = side.iter().copied().filter(|&node| self.transceivers[node] > 0).collect();
        let named = if equipped.is_empty() { &side } else { &equipped };
        Some(Limit { nodes: numbers(&side), ..nodes::limit(self.network, self.rules, named, sending, *room, *traffic) })
    }
}

/// The bounds that the cut around `nodes` gives. Where both directions tie, each is worded.
pub fn limits_around(network: &Network, rules: Rules, nodes: &[usize]) -> impl Iterator<Item = Limit> {
    [true, false].into_iter().flat_map(move |inside| {
        let mut search = CutSearch::empty(network, rules);
        search.offer((0..network.node_count()).map(|node| nodes.contains(&node) == inside).collect());
        [search.by_fibers(), search.by_transceivers()].into_iter().flatten()
    })
}

fn members(inside: &Side, side: bool) -> Vec<NodeId> {
    inside.keys().filter(|&node| inside[node] == side).collect()
}

fn beats(best: &Option<Tightest>, room: Option<usize>, traffic: f64) -> bool {
    traffic > 0.0
        && room.is_some_and(|room| {
            best.as_ref()
                .is_none_or(|best| room as f64 * best.traffic < best.room as f64 * traffic * (1.0 - SAME_RATIO))
        })
}
