//! A lightpath that has routes but no wavelength yet.

use crate::network::routes::{Route, risks, spans};
use crate::network::state::State;
use crate::network::{FiberId, LinkId, Network, NodeId};
use crate::plan::Rules;
use smallvec::SmallVec;
use typed_index_collections::TiVec;

pub type Links = SmallVec<[LinkId; 12]>;

#[derive(Clone)]
pub struct Stroke {
    /// Its own, for as long as its route stays.
    pub number: usize,
    pub from: NodeId,
    pub to: NodeId,
    pub links: Links,
    /// The scheme's states in which it is down.
    pub lost_in: SmallVec<[usize; 6]>,
    /// Where there are backups: the failures that switch this one on, and its links once it has some.
    pub risks: Vec<usize>,
    pub backup: Links,
}

/// Makes strokes, faster than by asking every state about every route.
pub struct Pen<'a> {
    network: &'a Network,
    has_backups: bool,
    /// The routes between neighbouring routers, by source.
    pub spans: Vec<Route>,
    /// The states that take down a lightpath on each fiber, and one that ends at each node.
    by_fiber: TiVec<FiberId, Vec<usize>>,
    by_end: TiVec<NodeId, Vec<usize>>,
    drawn: usize,
}

impl<'a> Pen<'a> {
    pub fn new(network: &'a Network, rules: Rules) -> Self {
        let (states, has_backups, mut spans) = (rules.states(network), rules.has_backups(), spans(network));
        spans.retain(|span| span.wavelengths(network) > 0);
        spans.sort_by_cached_key(|span| span.from);
        let those = |loses: &dyn Fn(&State<'_>) -> bool| (0..states.len()).filter(|&at| loses(&states[at])).collect();
        let on_fiber = |fiber: FiberId| those(&|state| !has_backups && state.first_to_cut(&[fiber]).is_some());
        Self {
            by_fiber: network.fibers.keys().map(on_fiber).collect(),
            by_end: network.nodes().map(|node| those(&|state| state.excuses(node, node))).collect(),
            drawn: 0,
            network,
            has_backups,
            spans,
        }
    }

    pub fn spans_from(&self, node: NodeId) -> &[Route] {
        let spans = &self.spans[self.spans.partition_point(|span| span.from < node)..];
        &spans[..spans.partition_point(|span| span.from == node)]
    }

    /// Whether a walk passes no node twice.
    pub fn is_simple(&self, links: &[LinkId]) -> bool {
        let ends = |link: &LinkId| self.network.link_ends(*link);
        (0..links.len()).all(|at| links[..=at].iter().all(|earlier| ends(earlier).0 != ends(&links[at]).1))
    }

    pub fn stroke(&mut self, links: &[LinkId]) -> Stroke {
        let (from, to) = self.network.ends_of(links);
        let on_way = links.iter().map(|link| &self.by_fiber[link.fiber()]);
        let mut lost_in: SmallVec<_> =
            on_way.chain([from, to].map(|end| &self.by_end[end])).flatten().copied().collect();
        lost_in.sort_unstable();
        lost_in.dedup();
        let risks = if self.has_backups { risks(self.network, from, to, links.iter().copied()) } else { Vec::new() };
        self.drawn += 1;
        Stroke { number: self.drawn, from, to, links: links.into(), lost_in, risks, backup: Links::new() }
    }
}
