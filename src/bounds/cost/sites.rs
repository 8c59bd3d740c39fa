//! Bounds from what each site must have, since lightpaths come whole.

use super::everywhere;
use super::tariff::{Offer, Tariff};
use crate::network::{Network, NodeId};
use crate::plan::{Limit, Rules};
use crate::tolerance::SAME_ALPHA;
use crate::tuning::TUNING;
use petgraph::unionfind::UnionFind;

/// The least price of offers whose sizes add up to `need`.
fn cover(offers: &[Offer], need: f64) -> f64 {
    if need * offers.len() as f64 > TUNING.cost_bound.cover_steps {
        return need * offers.iter().map(Offer::unit_price).fold(f64::INFINITY, f64::min);
    }
    let mut least = vec![0.0];
    for size in 1..=need as usize {
        let with = |offer: &Offer| offer.price + least[size.saturating_sub(offer.size as usize)];
        least.push(offers.iter().map(with).fold(f64::INFINITY, f64::min));
    }
    least[least.len() - 1]
}

/// The least price of the lightpaths that end at a node.
fn at_site(network: &Network, rules: Rules, tariff: &Tariff, node: NodeId) -> f64 {
    let sum = |pair: &dyn Fn(NodeId) -> usize| network.nodes().map(|other| network.traffic[pair(other)]).sum::<f64>();
    let busier = sum(&|other| network.pair(node, other)).max(sum(&|other| network.pair(other, node)));
    let need = (busier * (1.0 - SAME_ALPHA)).ceil();
    let mut offers: Vec<Offer> = network.nodes().flat_map(|other| tariff.offers(node, other)).copied().collect();
    offers.sort_by(|a, b| a.kind.cmp(&b.kind).then(a.price.total_cmp(&b.price)));
    offers.dedup_by_key(|offer| offer.kind);
    let (price, fibers) = (cover(&offers, need), network.exits[node].len() as f64);
    if !rules.restores() || need == 0.0 {
        return price;
    }
    // Without the fiber whose lightpaths cost most, the others still carry it all.
    let cheapest = offers.iter().map(|offer| offer.price).fold(f64::INFINITY, f64::min);
    price + cheapest.max(price / (fibers - 1.0).max(1.0))
}

pub fn limit(network: &Network, rules: Rules, tariff: &Tariff) -> Limit {
    let ends: f64 = network.nodes().map(|node| at_site(network, rules, tariff, node)).sum();
    let reason = match rules.restores() {
        true => "each needs whole lightpaths for it, even after the cut of one of its fibers",
        false => "each needs whole lightpaths for it",
    };
    everywhere(ends / 2.0, "the sites' own traffic", reason)
}

/// Joining sites takes one lightpath fewer than there are of them, however little they send.
pub fn connections(network: &Network, tariff: &Tariff) -> Limit {
    let mut joined = UnionFind::new(network.node_count());
    let demands = (0..network.traffic.len()).filter(|&pair| network.traffic[pair] > 0.0);
    let joins = demands.map(|pair| network.pair_ends(pair)).filter(|(a, b)| joined.union(a.index(), b.index())).count();
    let offers = network.equipped_pairs().flat_map(|(from, to)| tariff.offers(from, to));
    let cheapest = offers.map(|offer| offer.price).reduce(f64::min).unwrap_or(0.0);
    everywhere(joins as f64 * cheapest, "the number of sites", "lightpaths must join them, however little they send")
}
