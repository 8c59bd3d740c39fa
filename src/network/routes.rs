//! Routes over fibers: the paper's disjoint tables, and wider sets for the search.

use super::{FiberId, LinkId, Network, NodeId};
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use typed_index_collections::{TiVec, ti_vec};

/// The paper's k.
const TABLE_ROUTES: usize = 3;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Route {
    pub from: NodeId,
    pub to: NodeId,
    pub links: Vec<LinkId>,
    /// The failures that break it while both its ends live on, in order.
    pub risks: Vec<usize>,
}

impl Route {
    pub fn new(network: &Network, links: Vec<LinkId>) -> Self {
        let (from, to) = network.ends_of(&links);
        Self { from, to, risks: risks(network, from, to, links.iter().copied()), links }
    }

    pub fn fibers(&self) -> Vec<FiberId> {
        self.links.iter().map(|link| link.fiber()).collect()
    }

    /// Over the same fibers, from its target to its source.
    pub fn reversed(&self) -> Self {
        let links = self.links.iter().rev().map(|link| link.opposite()).collect();
        Self { from: self.to, to: self.from, links, risks: self.risks.clone() }
    }

    pub fn shares_risk(&self, other: &Self) -> bool {
        self.risks.iter().any(|risk| other.risks.contains(risk))
    }

    /// How many wavelengths exist on all of its fibers.
    pub fn wavelengths(&self, network: &Network) -> usize {
        self.links.iter().map(|link| network.fibers[link.fiber()].wavelengths).min().unwrap_or(0)
    }

    /// The shortest route between the same ends that no failure takes together with this one.
    pub fn detour(&self, network: &Network) -> Option<Self> {
        let banned: Vec<FiberId> =
            self.risks.iter().flat_map(|&risk| &network.failures[risk].fibers).copied().collect();
        shortest_route(network, self.from, self.to, &banned)
    }
}

/// The failures that break a route while both its ends live on, in order.
pub fn risks(network: &Network, from: NodeId, to: NodeId, links: impl Iterator<Item = LinkId>) -> Vec<usize> {
    let hits = links.flat_map(|link| &network.failures_of_fiber[link.fiber()]).copied();
    let mut risks: Vec<usize> = hits.filter(|&failure| !network.failures[failure].excuses(from, to)).collect();
    risks.sort_unstable();
    risks.dedup();
    risks
}

/// A fewest-hop route that avoids the `banned` fibers.
pub fn shortest_route(network: &Network, from: NodeId, to: NodeId, banned: &[FiberId]) -> Option<Route> {
    let mut entered_by: TiVec<NodeId, _> = ti_vec![None; network.node_count()];
    let mut queue = VecDeque::from([from]);
    while entered_by[to].is_none() {
        for &(link, next) in &network.exits[queue.pop_front()?] {
            if next != from && entered_by[next].is_none() && !banned.contains(&link.fiber()) {
                entered_by[next] = Some(link);
                queue.push_back(next);
            }
        }
    }
    let mut links: Vec<LinkId> =
        std::iter::successors(entered_by[to], |&link| entered_by[network.link_ends(link).0]).collect();
    links.reverse();
    Some(Route::new(network, links))
}

/// The links of the cheapest route that costs less than `most`. A link with no price is closed.
pub fn cheapest_route(
    network: &Network,
    from: NodeId,
    to: NodeId,
    most: f64,
    mut price: impl FnMut(LinkId) -> Option<f64>,
) -> Option<Vec<LinkId>> {
    let mut best: TiVec<NodeId, _> = ti_vec![(most, None); network.node_count()];
    best[from].0 = 0.0;
    // The bits of numbers that are not negative sort as the numbers do.
    let mut heap = BinaryHeap::from([Reverse((0, from))]);
    while let Reverse((bits, node)) = heap.pop()?
        && node != to
    {
        let cost = f64::from_bits(bits);
        for &(link, next) in if cost == best[node].0 { network.exits[node].as_slice() } else { &[] } {
            if cost < best[next].0
                && let Some(onward) = price(link).map(|price| cost + price).filter(|&onward| onward < best[next].0)
            {
                best[next] = (onward, Some(link));
                heap.push(Reverse((onward.to_bits(), next)));
            }
        }
    }
    let mut links: Vec<LinkId> = std::iter::successors(best[to].1, |&link| best[network.link_ends(link).0].1).collect();
    links.reverse();
    Some(links)
}

/// The routes between routers that are neighbours: each link that leaves one, and on from there through nodes that
/// have no transceivers, to each router that can be reached so.
pub fn spans(network: &Network) -> Vec<Route> {
    let (is_router, mut routes) = (|node: NodeId| network.transceivers[node] != Some(0), Vec::new());
    for first in network.links().filter(|&link| is_router(network.link_ends(link).0)) {
        let (from, next) = network.link_ends(first);
        let (mut seen, mut queue) = (vec![from, next], VecDeque::from([(next, vec![first])]));
        while let Some((at, links)) = queue.pop_front() {
            if is_router(at) {
                routes.push(Route::new(network, links));
                continue;
            }
            for &(link, next) in &network.exits[at] {
                if !seen.contains(&next) {
                    seen.push(next);
                    queue.push_back((next, [links.as_slice(), &[link]].concat()));
                }
            }
        }
    }
    routes
}

/// Every route between any two nodes, shortest first, unless there are more than `most`.
pub fn all_routes(network: &Network, most: usize) -> Option<Vec<Route>> {
    let mut routes: Vec<Route> =
        network.exits.iter().flatten().map(|&(link, _)| Route::new(network, vec![link])).collect();
    let mut extended = 0;
    while let Some(Route { links, to, .. }) = routes.get(extended).filter(|_| routes.len() <= most).cloned() {
        let is_new = |next: NodeId| links.iter().all(|&link| network.link_ends(link).0 != next);
        let onward = network.exits[to].iter().filter(|&&(_, next)| is_new(next));
        routes.extend(onward.map(|&(link, _)| Route::new(network, [links.as_slice(), &[link]].concat())));
        extended += 1;
    }
    (routes.len() <= most).then_some(routes)
}

/// Up to `count` short routes, shortest first, found by banning the fibers of shorter ones in turn.
pub fn short_routes(network: &Network, from: NodeId, to: NodeId, count: usize) -> Vec<Route> {
    let mut found: Vec<Route> = Vec::new();
    let mut waiting: Vec<(Route, Vec<FiberId>)> =
        shortest_route(network, from, to, &[]).map(|route| (route, Vec::new())).into_iter().collect();
    while found.len() < count {
        let Some(next) = (0..waiting.len()).min_by_key(|&index| waiting[index].0.links.len()) else { break };
        let (route, banned) = waiting.remove(next);
        for fiber in route.fibers() {
            let banned = [banned.as_slice(), &[fiber]].concat();
            if let Some(other) = shortest_route(network, from, to, &banned)
                && !found.iter().chain(waiting.iter().map(|(known, _)| known)).any(|known| known.links == other.links)
            {
                waiting.push((other, banned));
            }
        }
        found.push(route);
    }
    found
}

/// The paper's route table for one pair, shortest first.
///
/// Risk groups make disjointness NP-hard, so where they tie all the fiber-disjoint routes
/// together, the first short route that has a detour stands in, with that detour.
pub fn disjoint_routes(network: &Network, from: NodeId, to: NodeId) -> Vec<Route> {
    let routes = least_cost_disjoint(network, from, to);
    let protectable = routes.iter().any(|a| routes.iter().any(|b| !a.shares_risk(b)));
    if protectable || routes.len() < 2 {
        return routes;
    }
    let with_detour = |route: Route| route.detour(network).map(|detour| vec![route, detour]);
    short_routes(network, from, to, 12).into_iter().find_map(with_detour).unwrap_or(routes)
}

/// Successive shortest paths. Node v is split into 2v and 2v + 1, so that its use can be limited
/// when nodes fail. Edge 2k is an arc and 2k + 1 its residual twin; the links come first.
fn least_cost_disjoint(network: &Network, from: NodeId, to: NodeId) -> Vec<Route> {
    let mut graph = DiGraph::<(), f64>::new();
    for _ in 0..2 * network.node_count() {
        graph.add_node(());
    }
    let mut add_arc = |tail: usize, head: usize, cost: f64| {
        graph.add_edge(NodeIndex::new(tail), NodeIndex::new(head), cost);
        graph.add_edge(NodeIndex::new(head), NodeIndex::new(tail), f64::INFINITY);
    };
    for link in network.links() {
        let ((tail, head), fiber) = (network.link_ends(link), &network.fibers[link.fiber()]);
        // Whole numbers keep the sums exact. Hops count first, then length.
        let cost = if fiber.wavelengths > 0 { 1e9 + fiber.length().round() } else { f64::INFINITY };
        add_arc(2 * tail.index() + 1, 2 * head.index(), cost);
    }
    let passes = if network.failures.iter().any(|failure| failure.node.is_some()) { 1 } else { TABLE_ROUTES };
    for node in (0..network.node_count()).flat_map(|node| std::iter::repeat_n(node, passes)) {
        add_arc(2 * node, 2 * node + 1, 1.0);
    }

    let (source, sink) = (NodeIndex::new(2 * from.index() + 1), NodeIndex::new(2 * to.index()));
    for _ in 0..TABLE_ROUTES {
        let Ok(tree) = petgraph::algo::bellman_ford(&graph, source) else { break };
        let mut at = sink;
        while let Some(before) = tree.predecessors[at.index()] {
            let Some(edge) = graph
                .edges_connecting(before, at)
                .min_by(|a, b| a.weight().total_cmp(b.weight()))
                .map(|edge| edge.id())
            else {
                break;
            };
            graph[EdgeIndex::new(edge.index() ^ 1)] = -graph[edge];
            graph[edge] = f64::INFINITY;
            at = before;
        }
    }

    let mut used: TiVec<LinkId, bool> =
        (0..network.link_count()).map(|link| graph[EdgeIndex::new(2 * link + 1)].is_finite()).collect();
    let mut routes = Vec::new();
    loop {
        let (mut at, mut links) = (from, Vec::new());
        while let Some(&(link, next)) = network.exits[at].iter().find(|&&(link, _)| used[link] && at != to) {
            used[link] = false;
            links.push(link);
            at = next;
        }
        if links.is_empty() {
            routes.sort_by_cached_key(|route: &Route| route.links.len());
            return routes;
        }
        routes.push(Route::new(network, links));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{network, scenario_of};

    /// The shortest path 0-1-2-3 blocks both members of the only disjoint pair.
    const TRAP: &[(usize, usize)] = &[(0, 1), (1, 2), (2, 3), (0, 4), (4, 5), (5, 2), (1, 6), (6, 7), (7, 3)];

    #[test]
    fn finds_the_disjoint_pair_that_the_shortest_path_blocks() {
        let trap = network(&scenario_of(TRAP, 1));
        assert!(shortest_route(&trap, 0.into(), 3.into(), &[]).unwrap().detour(&trap).is_none());
        let routes = disjoint_routes(&trap, 0.into(), 3.into());
        assert_eq!(
            routes.iter().map(|route| crate::network::ids::numbers(&route.fibers())).collect::<Vec<_>>(),
            [[0, 6, 7, 8], [3, 4, 5, 2]]
        );
    }

    #[test]
    fn the_cheapest_route_keeps_off_closed_links_and_within_its_limit() {
        let (trap, mut random) = (network(&scenario_of(TRAP, 1)), crate::random::Random::new(1));
        let all = all_routes(&trap, 1000).unwrap();
        for (from, to) in trap.equipped_pairs() {
            let prices: Vec<_> =
                trap.links().map(|_| Some(random.below(6) as f64).filter(|&price| price < 5.0)).collect();
            let price = |links: &[LinkId]| links.iter().map(|link| prices[link.index()]).sum::<Option<f64>>();
            let routes = all.iter().filter(|route| (route.from, route.to) == (from, to));
            let least = routes.filter_map(|route| price(&route.links)).reduce(f64::min).filter(|&least| least < 7.0);
            let found = cheapest_route(&trap, from, to, 7.0, |link| prices[link.index()]);
            assert_eq!(found.as_deref().and_then(price), least);
            assert!(found.is_none_or(|links| trap.ends_of(&links) == (from, to)));
        }
    }

    #[test]
    fn parallel_fibers_are_separate_routes_up_to_three() {
        assert_eq!(disjoint_routes(&network(&scenario_of(&[(0, 1); 4], 1)), 1.into(), 0.into()).len(), 3);
    }

    #[test]
    fn routes_share_no_node_when_nodes_fail() {
        let bow_tie = scenario_of(&[(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)], 1);
        assert_eq!(disjoint_routes(&network(&bow_tie), 0.into(), 4.into()).len(), 2);
        assert_eq!(disjoint_routes(&network(&bow_tie.with_node_failures(true)), 0.into(), 4.into()).len(), 1);
    }

    #[test]
    fn short_routes_lists_every_path_of_a_small_network_in_order() {
        let hops: Vec<usize> = short_routes(&network(&scenario_of(TRAP, 1)), 0.into(), 3.into(), 10)
            .iter()
            .map(|r| r.links.len())
            .collect();
        assert_eq!(hops, [3, 4, 4, 7]);
    }
}
