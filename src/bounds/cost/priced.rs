//! A bound from prices on traffic. If no lightpath can earn more than it costs, a build costs at least what all the
//! traffic must pay. Any prices give a valid bound, so the search for good ones need not be exact.
//!
//! Each pair has a price for all that its lightpaths carry, and a premium on its own demand. A lightpath earns the
//! premium on no more than that demand, which is what makes a half-empty lightpath dear.

use super::everywhere;
use super::tariff::{Offer, Tariff};
use crate::network::routes::cheapest_route;
use crate::network::{Network, NodeId};
use crate::plan::{Limit, Rules};
use crate::routing::metric;
use crate::sorting::Sorting;
use crate::tolerance::SAME_ALPHA;
use crate::tuning::TUNING;

const CARRIAGE: usize = 0;
const PREMIUM: usize = 1;

/// The prices in one state. Each array is for carriage and the premium, and then by pair.
#[derive(Clone)]
struct Market {
    prices: [Vec<f64>; 2],
    /// Running means of the traffic that pays each price, and of the room that the pair's lightpaths have for it.
    wanted: [Vec<f64>; 2],
    offered: [Vec<f64>; 2],
    /// The room for each unit of money that is spent on the pair.
    room: [Vec<f64>; 2],
}

struct Pricing<'a> {
    network: &'a Network,
    tariff: &'a Tariff,
    /// One for the intact network, or else one for the cut of each fiber.
    markets: Vec<Market>,
    work: u64,
}

impl Market {
    /// What the traffic pays on its cheapest paths. It is spread over those within `slack` of that for `wanted`.
    fn route(&mut self, traffic: &[f64], n: usize, slack: f64) -> f64 {
        let [carriage, premium] = &self.prices;
        // Carriage as a row of distances towards each target, which keeps the inner loops in order.
        let mut distance: Vec<f64> = (0..n * n).map(|pair| carriage[pair % n * n + pair / n]).collect();
        metric::close(&mut distance, n);
        let keep = 1.0 - TUNING.cost_bound.learning;
        self.wanted.iter_mut().flatten().for_each(|mean| *mean *= keep);
        let (mut paid, mut shares, mut order) = (0.0, vec![0.0; n], Vec::from_iter(0..n));
        for (target, rest) in distance.chunks_mut(n).enumerate() {
            rest[target] = 0.0;
            let mut held = vec![0.0; n];
            let mut pass_on = |node: usize, amount: f64, is_own: bool, held: &mut [f64]| {
                for ((share, price), &onward) in shares.iter_mut().zip(&carriage[node * n..]).zip(&*rest) {
                    *share = if is_own || onward < rest[node] { price + onward } else { f64::INFINITY };
                }
                shares[target] += if is_own { premium[node * n + target] } else { 0.0 };
                let least = soften(&mut shares, amount, slack);
                for ((wanted, held), share) in self.wanted[CARRIAGE][node * n..].iter_mut().zip(held).zip(&shares) {
                    (*wanted, *held) = (*wanted + (1.0 - keep) * share, *held + share);
                }
                self.wanted[PREMIUM][node * n + target] += if is_own { (1.0 - keep) * shares[target] } else { 0.0 };
                amount * least
            };
            for source in (0..n).filter(|&source| traffic[source * n + target] > 0.0) {
                paid += pass_on(source, traffic[source * n + target], true, &mut held);
            }
            order.sort_falling(|&node| rest[node]);
            for &node in order.iter().filter(|&&node| node != target) {
                if held[node] > 0.0 {
                    pass_on(node, held[node], false, &mut held);
                }
            }
        }
        paid
    }
}

/// Turns prices into shares of `amount`, which go to those within `slack` of the least. Returns the least.
fn soften(prices: &mut [f64], amount: f64, slack: f64) -> f64 {
    let least = prices.iter().fold(f64::INFINITY, |least, &price| if price < least { price } else { least });
    let steepness = 1.0 / (slack * least);
    prices.iter_mut().for_each(|price| *price = (1.0 - (*price - least) * steepness).max(0.0).powi(2));
    let scale = amount / prices.iter().sum::<f64>().max(1.0);
    prices.iter_mut().for_each(|share| *share *= scale);
    least
}

impl<'a> Pricing<'a> {
    fn new(network: &'a Network, tariff: &'a Tariff) -> Self {
        let zeros = || [0; 2].map(|_| vec![0.0; network.traffic.len()]);
        let first = |pair: usize| {
            let (from, to) = network.pair_ends(pair);
            tariff.best_value(from, to).map_or(f64::INFINITY, |offer| offer.unit_price() / 4.0)
        };
        let prices = [0; 2].map(|_| (0..network.traffic.len()).map(first).collect());
        Self {
            markets: vec![Market { prices, wanted: zeros(), offered: zeros(), room: zeros() }],
            work: 0,
            network,
            tariff,
        }
    }

    /// The traffic on which one lightpath earns each price, in one direction.
    fn earning(&self, offer: &Offer, pair: usize) -> [f64; 2] {
        [offer.size.into(), self.network.traffic[pair].min(offer.size.into())]
    }

    /// The most that a lightpath earns for each unit of its price, and by market whether it then survives.
    fn yield_of(&self, offer: &Offer, from: NodeId, to: NodeId) -> (f64, Vec<bool>) {
        let pairs =
            [self.network.pair(from, to), self.network.pair(to, from)].map(|pair| (pair, self.earning(offer, pair)));
        let earned = |Market { prices, .. }: &Market| -> f64 {
            pairs.iter().map(|&(pair, [all, own])| all * prices[CARRIAGE][pair] + own * prices[PREMIUM][pair]).sum()
        };
        let (earnings, mut survives): (Vec<f64>, _) =
            (self.markets.iter().map(earned).collect(), vec![true; self.markets.len()]);
        if self.markets.len() > 1 {
            let route =
                cheapest_route(self.network, from, to, f64::INFINITY, |link| Some(earnings[link.fiber().index()]));
            route.into_iter().flatten().for_each(|link| survives[link.fiber().index()] = false);
        }
        let total: f64 =
            earnings.iter().zip(&survives).filter(|(_, survives)| **survives).map(|(earned, _)| earned).sum();
        (total / offer.price, survives)
    }

    /// Scales a pair's prices until its best lightpath just pays for itself.
    fn balance(&mut self, from: NodeId, to: NodeId) {
        let offers = self.tariff.offers(from, to);
        let yields: Vec<_> = offers.iter().map(|offer| self.yield_of(offer, from, to)).collect();
        let best = yields.iter().map(|(gain, _)| *gain).fold(f64::MIN_POSITIVE, f64::max);
        let mut shares: Vec<f64> = yields.iter().map(|(gain, _)| best / gain).collect();
        soften(&mut shares, 1.0, TUNING.cost_bound.offer_slack);
        let ceiling = TUNING.cost_bound.dearest * offers[0].price;
        for pair in [self.network.pair(from, to), self.network.pair(to, from)] {
            for part in [CARRIAGE, PREMIUM] {
                let rooms: Vec<f64> = offers
                    .iter()
                    .zip(&shares)
                    .map(|(offer, share)| share * self.earning(offer, pair)[part] / offer.price)
                    .collect();
                for (place, market) in self.markets.iter_mut().enumerate() {
                    market.prices[part][pair] = (market.prices[part][pair] / best).min(ceiling);
                    market.room[part][pair] = rooms
                        .iter()
                        .zip(&yields)
                        .map(|(room, (_, survives))| if survives[place] { *room } else { 0.0 })
                        .sum();
                }
            }
        }
    }

    /// Raises the prices of a pair for which more is wanted than its takings would buy, and lowers the others.
    fn adjust(&mut self, from: NodeId, to: NodeId, step: f64) {
        let pairs = [self.network.pair(from, to), self.network.pair(to, from)];
        let places = || pairs.into_iter().flat_map(|pair| [(CARRIAGE, pair), (PREMIUM, pair)]);
        let taken = |market: &Market| {
            places().map(|(part, pair)| market.prices[part][pair] * market.wanted[part][pair]).sum::<f64>()
        };
        let (takings, tuning) = (self.markets.iter().map(taken).sum::<f64>(), &TUNING.cost_bound);
        for market in self.markets.iter_mut().filter(|_| takings > tuning.least_takings) {
            for (part, pair) in places() {
                let offered = &mut market.offered[part][pair];
                *offered += tuning.learning * (takings * market.room[part][pair] - *offered);
                let (wanted, price) = (market.wanted[part][pair], &mut market.prices[part][pair]);
                let excess = (wanted - *offered) / (wanted + *offered).max(f64::MIN_POSITIVE);
                *price =
                    (*price * (1.0 + step * excess)).max(self.tariff.offers(from, to)[0].unit_price() / tuning.dearest);
            }
        }
    }

    /// Returns the bound that the prices prove at its start.
    fn round(&mut self, number: usize) -> f64 {
        let (network, tariff, n, tuning) = (self.network, self.tariff, self.network.node_count(), &TUNING.cost_bound);
        let pairs = || network.equipped_pairs().filter(|&(from, to)| from < to && !tariff.offers(from, to).is_empty());
        let cooling = 1.0 / (1.0 + number as f64 / tuning.halving_rounds);
        pairs().for_each(|(from, to)| self.balance(from, to));
        let paid: f64 =
            self.markets.iter_mut().map(|market| market.route(&network.traffic, n, tuning.slack * cooling)).sum();
        pairs().for_each(|(from, to)| self.adjust(from, to, tuning.step * cooling.sqrt()));
        self.work += round_work(network, self.markets.len());
        paid * (1.0 - SAME_ALPHA)
    }
}

fn round_work(network: &Network, markets: usize) -> u64 {
    let n = network.node_count() as u64;
    n * n * (300 + markets as u64 * (100 + 5 * n))
}

/// With the prices for carriage in the intact network. `goes_on` hears of the bound and the work before each round.
pub fn limit(
    network: &Network,
    rules: Rules,
    tariff: &Tariff,
    mut goes_on: impl FnMut(f64, u64) -> bool,
) -> (Limit, Vec<f64>) {
    let (mut pricing, mut value, tuning) = (Pricing::new(network, tariff), 0.0, &TUNING.cost_bound);
    let mut intact = pricing.markets[0].prices[CARRIAGE].clone();
    let is_free = tariff.kinds.iter().any(|kind| kind.price(1.0) == 0.0);
    let by_cuts = (rules.restores() && network.fibers.len() > 1).then_some(network.fibers.len());
    for markets in [1].into_iter().chain(by_cuts).filter(|_| !is_free) {
        let rounds = (tuning.stage_work / round_work(network, markets)).min(tuning.most_rounds) as usize;
        if markets > 1 && rounds < tuning.least_rounds {
            break;
        }
        pricing.markets.resize(markets, pricing.markets[0].clone());
        for number in 0..rounds {
            if !goes_on(value, pricing.work) {
                break;
            }
            value = Some(pricing.round(number)).filter(|paid| paid.is_finite()).map_or(value, |paid| paid.max(value));
        }
        if markets == 1 {
            intact.clone_from(&pricing.markets[0].prices[CARRIAGE]);
        }
    }
    (
        everywhere(value, "the traffic's paths", "each demand needs a lightpath of its own, or room on two or more"),
        intact,
    )
}
