//! The routes that the search may give to primaries, found as each pair first needs them.

use crate::network::routes::{Route, disjoint_routes, short_routes};
use crate::network::state::{State, losing};
use crate::network::{Network, NodeId};
use crate::plan::Rules;
use crate::tuning::TUNING;
use std::ops::Range;
use typed_index_collections::TiVec;

pub struct Entry {
    pub route: Route,
    pub pair: usize,
    /// The scheme's states in which a lightpath on this route is down.
    pub lost_in: Vec<usize>,
    /// Where lightpaths come in pairs: the route of the opposite one, and its pair.
    pub back: Option<(Route, usize)>,
}

impl Entry {
    /// The pairs of nodes that a lightpath on this route joins.
    pub fn pairs(&self) -> impl Iterator<Item = usize> + use<> {
        [self.pair].into_iter().chain(self.back.as_ref().map(|(_, pair)| *pair))
    }
}

pub struct Catalog<'a> {
    network: &'a Network,
    rules: Rules,
    pub is_two_way: bool,
    states: Vec<State<'a>>,
    /// Equal for two nodes that no bridge separates.
    parts: TiVec<NodeId, usize>,
    pub entries: Vec<Entry>,
    by_pair: Vec<Option<Range<usize>>>,
}

impl<'a> Catalog<'a> {
    pub fn new(network: &'a Network, rules: Rules, is_two_way: bool) -> Self {
        Self {
            is_two_way,
            states: rules.states(network),
            parts: network.components(&network.bridges()),
            entries: Vec::new(),
            by_pair: vec![None; network.traffic.len()],
            network,
            rules,
        }
    }

    /// Shortest first.
    pub fn routes(&mut self, pair: usize, work: &mut u64) -> Range<usize> {
        if let Some(known) = &self.by_pair[pair] {
            return known.clone();
        }
        let (network, first) = (self.network, self.entries.len());
        let (from, to) = network.pair_ends(pair);
        let is_large = network.is_large();
        let mut routes = short_routes(network, from, to, TUNING.moves.short_routes / if is_large { 3 } else { 1 });
        // On a large network the disjoint routes take longer than all the rest, so a detour stands in for them.
        let others = match is_large.then(|| routes.first().and_then(|route| route.detour(network))) {
            Some(Some(detour)) => vec![detour],
            Some(None) if self.parts[from] != self.parts[to] => Vec::new(),
            Some(None) | None => disjoint_routes(network, from, to),
        };
        for route in others {
            if !routes.contains(&route) {
                routes.push(route);
            }
        }
        routes.retain(|route| !self.rules.has_backups() || route.detour(network).is_some());
        routes.sort_by_cached_key(|route| route.links.len());
        for route in routes {
            self.add(route);
        }
        *work += if is_large { 200 } else { 1000 } * network.link_count() as u64;
        self.by_pair[pair].insert(first..self.entries.len()).clone()
    }

    pub fn add(&mut self, route: Route) -> usize {
        let lost_in = losing(&self.states, &route, self.rules.has_backups());
        let back = self.is_two_way.then(|| (route.reversed(), self.network.pair(route.to, route.from)));
        self.entries.push(Entry { pair: self.network.pair(route.from, route.to), route, lost_in, back });
        self.entries.len() - 1
    }
}
