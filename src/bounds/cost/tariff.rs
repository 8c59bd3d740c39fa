//! The least that a lightpath of each kind adds to a build's cost, between each two nodes, whatever its routes.

use crate::network::equipment::divisor;
use crate::network::state::State;
use crate::network::{Network, NodeId};
use crate::plan::build::bill::tidied;
use crate::plan::build::kinds::Kind;
use crate::plan::{Backups, Rules};
use crate::routing::metric;
use crate::tolerance::{less_round_off, rounded_up};
use crate::tuning::TUNING;

#[derive(Debug, Clone, Copy)]
pub struct Offer {
    /// Its place among the kinds.
    pub kind: usize,
    pub size: u32,
    pub price: f64,
}

pub struct Tariff {
    pub kinds: Vec<Kind>,
    /// By pair, the largest first. Each is cheaper than all before it.
    offers: Vec<Vec<Offer>>,
    nodes: usize,
}

/// By kind, then pair: a number of segments, which is infinite where there is no route.
type Segments = Vec<Vec<f32>>;

impl Offer {
    pub fn unit_price(&self) -> f64 {
        self.price / f64::from(self.size)
    }
}

fn fewest_segments(state: &State<'_>, kinds: &[Kind]) -> Segments {
    let (network, n, node_km) = (state.network, state.network.node_count(), state.network.equipment.node_km);
    let mut km = vec![f64::INFINITY; n * n];
    for link in network.links().filter(|link| state.is_usable(link.fiber())) {
        let (from, to) = network.link_ends(link);
        let known = &mut km[network.pair(from, to)];
        *known = known.min(network.fibers[link.fiber()].length() + node_km);
    }
    metric::close(&mut km, n);
    let of_kind = |kind: &Kind| {
        let one = |&km: &f64| kind.width(less_round_off(km) - node_km).map_or(f64::INFINITY, |_| 1.0);
        let mut segments: Vec<f64> = km.iter().map(one).collect();
        if segments.iter().any(|count| count.is_infinite()) {
            metric::close(&mut segments, n);
        }
        segments.into_iter().map(|count| count as f32).collect()
    };
    kinds.iter().map(of_kind).collect()
}

/// The segments after each of the failures that there is time for. A pair that a failure excuses keeps its `intact` count.
fn after_failures<'a>(network: &'a Network, kinds: &'a [Kind], intact: &'a Segments) -> impl Iterator<Item = Segments> {
    let work = (network.node_count() as f64).powi(3) * (1 + kinds.len()) as f64 * network.failures.len() as f64;
    let stride = 1 + (work / TUNING.cost_bound.tariff_work) as usize;
    State::after_each(network).step_by(stride).map(move |state| {
        let mut segments = fewest_segments(&state, kinds);
        for (node, other) in state.failed_nodes().flat_map(|node| network.nodes().map(move |other| (node, other))) {
            for pair in [network.pair(node, other), network.pair(other, node)] {
                segments.iter_mut().zip(intact).for_each(|(counts, intact)| counts[pair] = intact[pair]);
            }
        }
        segments
    })
}

fn combine(own: &mut Segments, other: &Segments, rule: impl Fn(f32, f32) -> f32) {
    own.iter_mut().flatten().zip(other.iter().flatten()).for_each(|(own, &other)| *own = rule(*own, other));
}

/// The segments that a lightpath must pay for. Whatever fails, one of its two legs goes round.
fn paid_segments(network: &Network, rules: Rules, kinds: &[Kind]) -> Segments {
    let intact = fewest_segments(&State::intact(network), kinds);
    if !rules.has_backups() {
        return intact;
    }
    let price_of_traffic = |segments: &Segments| -> f64 {
        let unit_price = |pair: usize| {
            let prices =
                kinds.iter().zip(segments).map(|(kind, counts)| kind.price(counts[pair].into()) / f64::from(kind.size));
            prices.filter(|price| price.is_finite()).reduce(f64::min).unwrap_or(0.0)
        };
        network.traffic.iter().enumerate().map(|(pair, amount)| amount * unit_price(pair)).sum()
    };
    let (mut most, mut dearest) = (intact.clone(), (0.0, intact.clone()));
    for segments in after_failures(network, kinds, &intact) {
        combine(&mut most, &segments, f32::max);
        let price = price_of_traffic(&segments);
        if price > dearest.0 {
            dearest = (price, segments);
        }
    }
    match rules.backups {
        Backups::Dedicated => combine(&mut most, &intact, |backup, primary| backup + primary),
        // Shared regenerators are sure to be there for one failure at a time, so all pairs must count the same one.
        Backups::Shared | Backups::None => {
            combine(&mut most, &dearest.1, |most, own| if most.is_finite() { own } else { most });
        }
    }
    most
}

impl Tariff {
    pub fn new(network: &Network, rules: Rules) -> Self {
        let (kinds, nodes) = (Kind::all(&network.equipment), network.node_count());
        let segments = paid_segments(network, rules, &kinds);
        let offers_for = |pair: usize| {
            let possible =
                (0..kinds.len()).filter(|&kind| segments[kind][pair].is_finite() && !pair.is_multiple_of(nodes + 1));
            let offer = |kind: usize| Offer {
                kind,
                size: kinds[kind].size,
                price: kinds[kind].price(segments[kind][pair].into()),
            };
            let mut offers: Vec<Offer> = possible.map(offer).collect();
            offers.sort_by(|a, b| b.size.cmp(&a.size).then(a.price.total_cmp(&b.price)));
            offers.dedup_by(|next, kept| next.price >= kept.price);
            offers
        };
        Self { offers: (0..nodes * nodes).map(offers_for).collect(), kinds, nodes }
    }

    /// No lightpath between the two is both larger and cheaper than all of these. It is empty where there can be none.
    pub fn offers(&self, from: NodeId, to: NodeId) -> &[Offer] {
        &self.offers[from.index() * self.nodes + to.index()]
    }

    /// The least cost from `bound` up that the prices could add up to, if they are whole millionths.
    pub fn rounded_up(&self, bound: f64) -> f64 {
        let prices =
            self.kinds.iter().flat_map(|kind| [kind.segment_price, kind.port_price]).map(|price| tidied(1e6 * price));
        let step = prices
            .map(|price| (price.fract() == 0.0).then_some(price as u64))
            .try_fold(0, |step, price| Some(divisor(step, price?)));
        tidied(
            step.filter(|&step| step > 0)
                .map(|step| step as f64 / 1e6)
                .map_or(bound, |step| step * rounded_up(bound / step)),
        )
    }

    /// The offer whose capacity is cheapest, and of several such the smallest.
    pub fn best_value(&self, from: NodeId, to: NodeId) -> Option<Offer> {
        let offers = self.offers(from, to).iter().rev().copied();
        offers.reduce(|best, next| if next.unit_price() < less_round_off(best.unit_price()) { next } else { best })
    }
}
